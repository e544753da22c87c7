/** The few entities that are not drawn in the order of their ids. */

import { type EntityId, PAGE_SIZE } from '../../model/document/entity-table';
import type { Chunk } from './display-list';
import { APPEARANCE_INDEX } from './ops';

export interface Reordered {
  readonly id: EntityId;
  readonly order: number;
}

export function orderAt({ ops, starts, appearances }: Chunk, slot: number): number | undefined {
  return starts[slot] < starts[slot + 1] ? appearances[ops[starts[slot] + APPEARANCE_INDEX]].order : undefined;
}

const known = new WeakMap<readonly Chunk[], Reordered[]>();

/** Lists the entities that have an explicit drawing order, from back to front. */
export function reorderedIn(chunks: readonly Chunk[]): readonly Reordered[] {
  const cached = known.get(chunks);
  if (cached) return cached;
  const found: Reordered[] = [];
  chunks.forEach((chunk, page) => {
    if (chunk.appearances.every(({ order }) => order === undefined)) return;
    for (let slot = 0; slot < chunk.starts.length - 1; slot++) {
      const order = orderAt(chunk, slot);
      if (order !== undefined) found.push({ id: page * PAGE_SIZE + slot, order });
    }
  });
  known.set(
    chunks,
    found.sort((a, b) => a.order - b.order || a.id - b.id),
  );
  return found;
}
