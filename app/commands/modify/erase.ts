import { defineCommand } from '../../interaction/command';
import { askToChange } from '../../interaction/selection';

export const erase = defineCommand({
  name: 'erase',
  aliases: ['e', 'delete'],
  title: 'Erase',
  summary: 'Remove objects',
  group: 'Modify',
  shortcut: 'Delete',
  async run(context) {
    const ids = await askToChange(context);
    context.workspace.put(ids.map((id) => [id, null]));
  },
});
