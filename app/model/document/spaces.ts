/** A drawing's spaces: the model, each sheet and each block. Each is a table of entities, and they all follow the same rules. */

import { quoted } from '../../base/file-error';
import { type Entity, mapReferences } from '../entities/registry';
import type { Handle } from '../records/identity';
import { mapList, type ReferenceMap, withField } from '../records/references';
import { mapDimensionStyleReferences, mapLayerReferences, mapSettingsReferences } from '../records/table-references';
import type { Drawing } from './drawing';
import { type EntityId, type EntityTable, mapTable } from './entity-table';

/** Which space. A handle names a sheet or block, so it stays the same space when that is renamed or moved. */
export type SpaceKey =
  { readonly type: 'model' } | { readonly type: 'sheets' | 'blocks'; readonly handle: Handle | undefined };

export const MODEL: SpaceKey = { type: 'model' };

export interface Space {
  readonly key: SpaceKey;
  /** How a message names it. */
  readonly title: string;
  readonly entities: EntityTable;
}

export function spacesOf({ entities, sheets, blocks }: Drawing): Space[] {
  const space = (type: 'sheets' | 'blocks', record: Drawing[typeof type][number]): Space => ({
    key: { type, handle: record.handle },
    title: `${type === 'sheets' ? 'sheet' : 'block'} ${quoted(record.name)}`,
    entities: record.entities,
  });
  return [
    { key: MODEL, title: 'the model', entities },
    ...sheets.map((sheet) => space('sheets', sheet)),
    ...blocks.map((block) => space('blocks', block)),
  ];
}

/** What holds a space's entities: the drawing itself, a sheet or a block. For an immer draft it is a draft too. */
export function holderOf(drawing: Drawing, key: SpaceKey): { readonly entities: EntityTable } | undefined {
  return key.type === 'model' ? drawing : drawing[key.type].find(({ handle }) => handle === key.handle);
}

/** It is empty where the space does not exist. */
export const entitiesOfSpace = (drawing: Drawing, key: SpaceKey): EntityTable => holderOf(drawing, key)?.entities ?? [];

/** Maps the entities of every space, and keeps each page, sheet and block in which nothing changes. */
export function mapEntities(drawing: Drawing, map: (entity: Entity, id: EntityId) => Entity | null): Drawing {
  const mapped = <T extends { readonly entities: EntityTable }>(holder: T): T =>
    withField(holder, 'entities', mapTable(holder.entities, map));
  return withField(
    withField(mapped(drawing), 'sheets', mapList(drawing.sheets, mapped)),
    'blocks',
    mapList(drawing.blocks, mapped),
  );
}

/** Maps the references of the settings and the table records. */
export function mapTableReferences(drawing: Drawing, map: ReferenceMap): Drawing {
  const layers = mapList(drawing.layers, (layer) => mapLayerReferences(layer, map));
  const dimensionStyles = mapList(drawing.dimensionStyles, (style) => mapDimensionStyleReferences(style, map));
  const settings = mapSettingsReferences(drawing, map);
  return withField(
    withField(withField(drawing, 'layers', layers), 'dimensionStyles', dimensionStyles),
    'settings',
    settings,
  );
}

/** Maps every reference that a drawing holds. */
export const mapAllReferences = (drawing: Drawing, map: ReferenceMap): Drawing =>
  mapEntities(mapTableReferences(drawing, map), (entity) => mapReferences(entity, map));
