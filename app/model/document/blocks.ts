import type { Entity } from '../entities/registry';
import { findNamed, nameKey } from '../records/tables';
import { blockNameOf } from './block-limits';
import type { Drawing } from './drawing';
import { type EntityId, entriesOf } from './entity-table';

/** An entity that follows nothing and has no place of its own in the drawing order, as a block's member or a loose copy. */
export function unlinked(entity: Entity): Entity {
  const {
    order: _order,
    links: _links,
    regions: _regions,
    through: _through,
    parent: _parent,
    ...rest
  } = entity as Entity & Partial<Record<'links' | 'regions' | 'through' | 'parent', unknown>>;
  return rest as Entity;
}

export function inDrawingOrder(entries: Iterable<readonly [EntityId, Entity]>): (readonly [EntityId, Entity])[] {
  return [...entries].sort(([a, first], [b, second]) => (first.order ?? a) - (second.order ?? b) || a - b);
}

/** The keys of the blocks that these entities show, at any depth. */
export function blocksUsedBy(entities: Iterable<Entity>, drawing: Drawing, found = new Set<string>()): Set<string> {
  for (const entity of entities) {
    const key = nameKey(blockNameOf(entity) ?? '');
    if (!key || found.has(key)) continue;
    found.add(key);
    blocksUsedBy(findNamed(drawing.blocks, key)?.entities ?? [], drawing, found);
  }
  return found;
}

/** The drawing with its model back, where a block is being edited. With `keep`, the block gets what was drawn. */
export function withBlockClosed(drawing: Drawing, keep: boolean): Drawing {
  const { editing, ...rest } = drawing;
  if (!editing) return drawing;
  const entities = inDrawingOrder(entriesOf(drawing.entities)).map(([, entity]) => unlinked(entity));
  const blocks = keep
    ? rest.blocks.map((block) => (block.name === editing.block ? { ...block, entities } : block))
    : rest.blocks;
  return { ...rest, blocks, entities: editing.model };
}
