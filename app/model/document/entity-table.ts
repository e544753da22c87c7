/**
 * The entities of one space, in pages. immer copies every container on the way to a change, so one long list would make
 * each edit cost as much as the whole drawing. An entity's id is its place in its space, which gives the drawing order
 * and addresses the display list. Erasing leaves a null there. What refers to an entity for longer holds its handle.
 */
import { memoize } from '../../base/memoize';
import type { Entity } from '../entities/registry';
import type { Handle } from '../records/identity';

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

const slotsByKind = memoize<Page, Map<Entity['kind'], number[]>>();

/** The entities of one kind. Each page is searched for a kind only once. */
export function entriesOfKind<K extends Entity['kind']>(
  table: EntityTable,
  kind: K,
): [EntityId, Extract<Entity, { kind: K }>][] {
  return table.flatMap((page, index) => {
    const known = slotsByKind(page, () => new Map());
    const slots = known.get(kind) ?? [...page.keys()].filter((slot) => page[slot]?.kind === kind);
    known.set(kind, slots);
    return slots.map((slot): [EntityId, Extract<Entity, { kind: K }>] => [
      index * PAGE_SIZE + slot,
      page[slot] as Extract<Entity, { kind: K }>,
    ]);
  });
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

export type Entry = readonly [EntityId, Entity];

export function inDrawingOrder(entries: Iterable<Entry>): Entry[] {
  return [...entries].sort(([a, first], [b, second]) => (first.order ?? a) - (second.order ?? b) || a - b);
}

/** In drawing order. */
export const entitiesIn = (table: EntityTable): Entity[] =>
  inDrawingOrder(entriesOf(table)).map(([, entity]) => entity);

/** Maps every entity, where null erases it. A page in which nothing changes stays the same object, and so does the table. */
export function mapTable(table: EntityTable, map: (entity: Entity, id: EntityId) => Entity | null): EntityTable {
  const pages = table.map((page, index) => {
    let changed: (Entity | null)[] | undefined;
    for (let slot = 0; slot < page.length; slot++) {
      const entity = page[slot];
      const next = entity && map(entity, index * PAGE_SIZE + slot);
      if (next === entity) continue;
      changed ??= [...page];
      changed[slot] = next;
    }
    return changed ?? page;
  });
  return pages.every((page, i) => page === table[i]) ? table : pages;
}

export type TableChange = readonly [id: EntityId, was: Entity | undefined, now: Entity | undefined];

/** The places at which two tables differ. It costs one comparison a page, and one a slot in the pages that differ. */
export function* changesBetween(before: EntityTable, after: EntityTable): Generator<TableChange> {
  for (let index = 0; before !== after && index < Math.max(before.length, after.length); index++) {
    if (before[index] === after[index]) continue;
    const [old, page] = [before[index] ?? [], after[index] ?? []];
    for (let slot = 0; slot < Math.max(old.length, page.length); slot++) {
      const [was, now] = [old[slot] ?? undefined, page[slot] ?? undefined];
      if (was !== now) yield [index * PAGE_SIZE + slot, was, now];
    }
  }
}

const handleRanges = memoize<Page, readonly [least: Handle, greatest: Handle]>();

function handleRangeOf(page: Page): readonly [Handle, Handle] {
  let [least, greatest] = [Infinity, 0];
  for (const entity of page) {
    least = Math.min(least, entity?.handle ?? Infinity);
    greatest = Math.max(greatest, entity?.handle ?? 0);
  }
  return [least, greatest];
}

/** Handles mostly grow with the ids, so the range of each page rules out all but a few. */
export function idOfHandle(table: EntityTable, handle: Handle | undefined): EntityId | undefined {
  for (let index = 0; handle !== undefined && index < table.length; index++) {
    const page = table[index];
    const [least, greatest] = handleRanges(page, () => handleRangeOf(page));
    const slot = handle < least || handle > greatest ? -1 : page.findIndex((entity) => entity?.handle === handle);
    if (slot >= 0) return index * PAGE_SIZE + slot;
  }
  return undefined;
}

export function entityWithHandle(table: EntityTable, handle: Handle | undefined): Entity | undefined {
  const id = idOfHandle(table, handle);
  return id === undefined ? undefined : entityAt(table, id);
}

/** Of an entity that is in the table. */
export const handleAt = (table: EntityTable, id: EntityId): Handle => entityAt(table, id)?.handle as Handle;
