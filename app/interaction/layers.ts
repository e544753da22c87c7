/** Changes to layers that both commands and panels make. */

import { withLayer } from '../editing/tables';
import type { Layer } from '../model/records/tables';
import { findNamed } from '../model/records/tables';
import type { Workspace } from './workspace';

export function changeLayers(workspace: Workspace, layers: readonly Layer[], change: Partial<Layer>): void {
  workspace.update((now) => layers.reduce((drawing, layer) => withLayer(drawing, { ...layer, ...change }), now));
}

export function makeCurrent(workspace: Workspace, layer: Layer): void {
  if (!layer.on || layer.frozen || !findNamed(workspace.tables.layers, layer.name))
    changeLayers(workspace, [layer], { on: true, frozen: false });
  workspace.changeSettings({ currentLayer: layer.name });
}
