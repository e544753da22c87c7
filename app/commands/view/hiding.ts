import { UserError } from '../../base/errors';
import type { Command, CommandContext } from '../../interaction/command';
import { askToUse, shownIds } from '../../interaction/selection';

async function hide(context: CommandContext, isolating: boolean): Promise<void> {
  const { workspace, say } = context;
  if (workspace.sheet || workspace.block)
    throw new UserError('Objects are hidden in the Model tab. Here, turn their layers off');
  const chosen = new Set(await askToUse(context));
  const ids = isolating ? shownIds(workspace).filter((id) => !chosen.has(id)) : chosen;
  workspace.hiding.hide(workspace.entries(ids).map(([, entity]) => entity));
  say(`${workspace.hiding.count} hidden. They are still saved, and still show on sheets`);
}

export const HIDING_COMMANDS: readonly Command[] = [
  {
    name: 'hideobjects',
    title: 'Hide objects',
    summary: 'Hide objects for the moment',
    group: 'View',
    run: (context) => hide(context, false),
  },
  {
    name: 'isolateobjects',
    aliases: ['isolate'],
    title: 'Isolate objects',
    summary: 'Hide all but some objects for the moment',
    group: 'View',
    run: (context) => hide(context, true),
  },
  {
    name: 'unisolateobjects',
    aliases: ['unhide'],
    title: 'Show hidden objects',
    summary: 'Show the objects that were hidden',
    group: 'View',
    run: ({ workspace }) => workspace.hiding.showAll(),
  },
];
