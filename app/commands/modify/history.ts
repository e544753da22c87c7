import { type CommandContext, defineCommand } from '../../interaction/command';

function undoOne({ workspace, say }: CommandContext): void {
  const label = workspace.store.undo();
  say(label ? `Undid ${label}` : 'Nothing to undo');
}

export const u = defineCommand({
  name: 'u',
  title: 'Undo',
  summary: 'Take back the last command',
  group: 'Edit',
  shortcut: 'CmdOrCtrl+Z',
  run: undoOne,
});

export const undo = defineCommand({
  name: 'undo',
  title: 'Undo several',
  summary: 'Take back a number of commands',
  group: 'Edit',
  variants: [],
  async run(context) {
    const count = await context.ask.integer('Number of commands', [1, 100_000], { fallback: 1 });
    for (let i = 0; i < count && (i === 0 || context.workspace.store.undoLabel); i++) undoOne(context);
  },
});

export const redo = defineCommand({
  name: 'redo',
  title: 'Redo',
  summary: 'Bring back what was last undone',
  group: 'Edit',
  shortcut: 'CmdOrCtrl+Y',
  run({ workspace, say }) {
    const label = workspace.store.redo();
    say(label ? `Redid ${label}` : 'Nothing to redo');
  },
});
