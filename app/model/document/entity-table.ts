/**
 * The model's entities, in pages. immer copies every container on the way to a change, so one long list would make
 * each edit cost as much as the whole drawing. An entity's id is its place: it never moves, and erasing leaves a null.
 * Entities are drawn in order of id.
 */
import type { Entity } from '../entities/registry';

const PAGE_BITS = 10;
export const PAGE_SIZE = 1 << PAGE_BITS;

export type EntityId = number;
export type Page = readonly (Entity | null)[];
export type EntityTable = readonly Page[];
type MutableTable = (Entity | null)[][];

export const pageOf = (id: EntityId): number => id >> PAGE_BITS;
export const slotOf = (id: EntityId): number => id & (PAGE_SIZE - 1);

export function entityAt(table: EntityTable, id: EntityId): Entity | undefined {
  return table[pageOf(id)]?.[slotOf(id)] ?? undefined;
}

export function nextId(table: EntityTable): EntityId {
  return table.length === 0 ? 0 : (table.length - 1) * PAGE_SIZE + table[table.length - 1].length;
}

export function* entriesOf(table: EntityTable): Generator<[EntityId, Entity]> {
  for (let page = 0; page < table.length; page++) {
    for (let slot = 0; slot < table[page].length; slot++) {
      const entity = table[page][slot];
      if (entity) yield [page * PAGE_SIZE + slot, entity];
    }
  }
}

/** For an immer draft, or a table that is being read from a file. */
export function putEntity(table: EntityTable, id: EntityId, entity: Entity | null): void {
  const pages = table as MutableTable;
  while (pages.length <= pageOf(id)) pages.push([]);
  const page = pages[pageOf(id)];
  while (page.length < slotOf(id)) page.push(null);
  page[slotOf(id)] = entity;
}

export function toPages(entities: readonly Entity[]): EntityTable {
  const pages = Math.ceil(entities.length / PAGE_SIZE);
  return Array.from({ length: pages }, (_, page) => entities.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE));
}
