import { testEveryCommand } from '../support/every-command';

testEveryCommand('in the block editor');
