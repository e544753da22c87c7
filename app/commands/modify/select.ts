import { defineCommand } from '../../interaction/command';
import { askForSelection, shownIds } from '../../interaction/selection';
import type { Entity } from '../../model/entities/registry';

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

export const selectSimilar = defineCommand({
  name: 'selectsimilar',
  title: 'Select similar',
  summary: 'Select everything of the same kind, layer and block as what is selected',
  group: 'Edit',
  keepsSelection: true,
  async run(context) {
    const { workspace } = context;
    if (workspace.selection.size === 0) await askForSelection(context, 'Select objects');
    const keyOf = (entity: Entity): string =>
      JSON.stringify([entity.kind, entity.layer, entity.kind === 'insert' && entity.block]);
    const wanted = new Set(workspace.entries(workspace.selection).map(([, entity]) => keyOf(entity)));
    workspace.select(
      workspace
        .entries(shownIds(workspace))
        .filter(([, entity]) => wanted.has(keyOf(entity)))
        .map(([id]) => id),
    );
  },
});
