/** Changes the drawing order. An entity with no explicit order is drawn in order of its id. */

import type { EntityId, EntityTable } from '../model/document/entity-table';
import { entriesOf, inDrawingOrder, nextId } from '../model/document/entity-table';
import type { Entity } from '../model/entities/registry';

export function orderBehindAll(entities: EntityTable): number {
  let least = 0;
  for (const [, entity] of entriesOf(entities)) least = Math.min(least, entity.order ?? 0);
  return least - 1;
}

/**
 * Moves entities just before or after `mark`, or without one before or after everything. They keep their order among
 * themselves.
 */
export function reordered(
  entities: EntityTable,
  ids: readonly EntityId[],
  after: boolean,
  mark?: EntityId,
): [EntityId, Entity][] {
  const moving = new Set(ids);
  const all = inDrawingOrder(entriesOf(entities));
  const others = all.filter(([id]) => !moving.has(id));
  const keys = others.map(([id, entity]) => entity.order ?? id);
  const next =
    mark === undefined ? (after ? keys.length : 0) : others.findIndex(([id]) => id === mark) + (after ? 1 : 0);
  // Entities that are added later must still come on top, so no order may exceed the next id.
  const high = keys[next] ?? nextId(entities);
  const low = keys[next - 1] ?? high - 1;
  return all
    .filter(([id]) => moving.has(id))
    .map(([id, entity], i) => [id, { ...entity, order: low + ((high - low) * (i + 1)) / (ids.length + 1) }]);
}
