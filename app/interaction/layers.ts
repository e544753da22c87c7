/** Changes to layers that both commands and panels make. */

import { withLayer } from '../editing/tables';
import type { Layer } from '../model/records/tables';
import { findNamed, newLayer } from '../model/records/tables';
import type { Workspace } from './workspace';

export function changeLayers(workspace: Workspace, layers: readonly Layer[], change: Partial<Layer>): void {
  workspace.update((now) => layers.reduce((drawing, layer) => withLayer(drawing, { ...layer, ...change }), now));
}

export function makeCurrent(workspace: Workspace, layer: Layer): void {
  if (!layer.on || layer.frozen || !findNamed(workspace.tables.layers, layer.name))
    changeLayers(workspace, [layer], { on: true, frozen: false });
  workspace.changeSettings({ currentLayer: layer.name });
}

/** New layers take these in turn: amber, cyan, green, pink, violet, red. */
const NEW_COLOURS = [40, 141, 91, 221, 191, 11];

export function addLayer(workspace: Workspace): void {
  const { layers } = workspace.tables;
  let number = 1;
  while (findNamed(layers, `Layer ${number}`)) number++;
  makeCurrent(workspace, {
    ...newLayer(`Layer ${number}`),
    colour: NEW_COLOURS[(layers.length - 1) % NEW_COLOURS.length],
  });
}
