import { testEveryCommand } from '../support/every-command';

testEveryCommand("through a sheet's viewport");
