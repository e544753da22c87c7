/** Quick changes to layers, by pointing at what is on them, and saved states of all layers. */

import { UserError } from '../../base/errors';
import { layerStateOf, needNamed, withLayerState, withRecord } from '../../editing/tables';
import type { Command } from '../../interaction/command';
import { changeLayers, makeCurrent } from '../../interaction/layers';
import type { Workspace } from '../../interaction/workspace';
import type { Entity } from '../../model/entities/registry';
import type { Layer, LayerState } from '../../model/records/tables';
import { nameKey, namesOf } from '../../model/records/tables';

function byPicking(name: string, title: string, change: Partial<Layer>): Command {
  return {
    name,
    title: `${title} layers by picking`,
    summary: `${title} the layers of the objects that are picked`,
    group: 'Format',
    async run({ ask, workspace, say, keep }) {
      function apply(entities: readonly Entity[]): void {
        const { layers, settings } = workspace.tables;
        const chosen = [...new Set(entities.map(({ layer }) => needNamed(layers, layer, 'layer')))];
        const isCurrent = chosen.some((layer) => nameKey(layer.name) === nameKey(settings.currentLayer));
        changeLayers(workspace, chosen, change);
        const warning =
          isCurrent && (change.frozen || change.on === false)
            ? '. That is the current layer, so what is drawn next will not show'
            : '';
        say(`${title}: ${namesOf(chosen).join(', ')}${warning}`);
      }
      if (workspace.selection.size > 0)
        return apply(workspace.entries(workspace.selection).map(([, entity]) => entity));
      const marks: number[] = [];
      for (;;) {
        const picked = await ask.entity('Object on the layer', ({ entity }) => entity, {
          options: marks.length > 0 ? ['Undo'] : [],
          ends: true,
        });
        if (!picked) return;
        if (picked === 'Undo') workspace.store.rollBack(marks.pop());
        else {
          marks.push(workspace.store.mark);
          apply([picked]);
        }
        keep();
      }
    },
  };
}

const forAll = (name: string, title: string, key: 'on' | 'frozen', value: boolean): Command => ({
  name,
  title,
  summary: title,
  group: 'Format',
  run: ({ workspace }) =>
    changeLayers(
      workspace,
      workspace.tables.layers.filter((layer) => layer[key] !== value),
      { [key]: value },
    ),
});

export function saveLayerState(workspace: Workspace, name: string): void {
  const { layerStates = [] } = workspace.tables.settings;
  if (!name) throw new UserError('A layer state needs a name');
  workspace.changeSettings({ layerStates: withRecord(layerStates, layerStateOf(workspace.tables, name)) });
}

export const removeLayerState = (workspace: Workspace, state: LayerState): void =>
  workspace.changeSettings({
    layerStates: workspace.tables.settings.layerStates?.filter(({ name }) => name !== state.name),
  });

export const LAYER_TOOL_COMMANDS: readonly Command[] = [
  byPicking('layoff', 'Switch off', { on: false }),
  byPicking('layfrz', 'Freeze', { frozen: true }),
  byPicking('laylck', 'Lock', { locked: true }),
  byPicking('layulk', 'Unlock', { locked: false }),
  forAll('layon', 'Switch on all layers', 'on', true),
  forAll('laythw', 'Thaw all layers', 'frozen', false),
  {
    name: 'laymcur',
    title: "Make an object's layer current",
    summary: 'Draw next on the layer of an object',
    group: 'Format',
    async run({ ask, workspace }) {
      const entity =
        workspace.entries(workspace.selection)[0]?.[1] ?? (await ask.entity('Object', (picked) => picked.entity));
      makeCurrent(workspace, needNamed(workspace.tables.layers, entity.layer, 'layer'));
    },
  },
  {
    name: 'layerp',
    title: 'Previous layer settings',
    summary: 'Take back the last change to the layers, and keep what was drawn since',
    group: 'Format',
    run({ workspace }) {
      const { memory } = workspace;
      const state = memory.earlierLayers.at(-1);
      if (!state) throw new UserError('The layers have not been changed');
      memory.earlierLayers = memory.earlierLayers.slice(0, -1);
      memory.isRestoringLayers = true;
      workspace.update((drawing) => withLayerState(drawing, state));
    },
  },
  {
    name: 'layerstate',
    aliases: ['las'],
    title: 'Layer states…',
    summary: 'Save how all the layers are under a name, or go back to that',
    group: 'Format',
    async run({ ask, workspace }) {
      const option = await ask.option('Layer state', ['Save', 'Restore', 'Delete'], { fallback: 'Save' });
      const { layerStates = [] } = workspace.tables.settings;
      const suggestions = namesOf(layerStates);
      if (option === 'Save') return saveLayerState(workspace, (await ask.text('Name', { suggestions })).trim());
      if (layerStates.length === 0) throw new UserError('No layer state has been saved');
      const state = await ask.parsed('Name', (name) => needNamed(layerStates, name, 'layer state'), { suggestions });
      if (option === 'Delete') removeLayerState(workspace, state);
      else workspace.update((drawing) => withLayerState(drawing, state));
    },
  },
];
