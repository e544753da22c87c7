import { defineCommand } from '../command';
import { askForSelection } from '../selection';

export const select = defineCommand({
  name: 'select',
  title: 'Select',
  summary: 'Select objects for the next command',
  group: 'Edit',
  variants: [{ title: 'Select all', answers: ['all', ''], shortcut: 'CmdOrCtrl+A' }],
  keepsSelection: true,
  async run(context) {
    await askForSelection(context, 'Select objects');
    context.workspace.previousSelection = [...context.workspace.selection];
  },
});
