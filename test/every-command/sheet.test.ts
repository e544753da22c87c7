import { testEveryCommand } from '../support/every-command';

testEveryCommand('on a sheet');
