/** Giving records their handles. */

import { type Entity, mapReferences } from '../entities/registry';
import { type Handle, type HandleSource, withIdentityOf, withoutIdentity } from '../records/identity';
import { mapList, mappingHandles, withField } from '../records/references';
import { findNamed } from '../records/tables';
import { type Drawing, type NamedRecord, TABLE_NAMES } from './drawing';
import { type EntityTable, entriesOf, mapTable } from './entity-table';
import { mapEntities, spacesOf } from './spaces';

/** An entity that follows nothing and has no handle or place in the drawing order, as a loose copy. */
export function unlinked<E extends Entity>(entity: E): E {
  return withField(
    withoutIdentity(
      mapReferences(
        entity,
        mappingHandles(() => undefined),
      ),
    ),
    'order',
    undefined,
  );
}

/** No two groups have a handle in common, so one makes a name that is not taken. */
export const unnamedGroup = (handle: Handle): string => `*G${handle}`;

/** Copies of entities, each with a new handle. The copies of a group's members make a new group. A copy follows the copies of what its original follows in its own space. */
function cloner(originals: Iterable<Entity>, newHandle: HandleSource): (entity: Entity) => Entity {
  const handles = new Map<Handle | undefined, Handle>();
  for (const { handle } of originals) if (handle !== undefined) handles.set(handle, newHandle());
  const map = mappingHandles((handle, space) => (space === 'own' ? handles.get(handle) : handle));
  const groups = new Map<string, string>();
  return (entity) => {
    const { group } = entity;
    const handle = handles.get(entity.handle) ?? newHandle();
    if (group && !groups.has(group)) groups.set(group, unnamedGroup(handle));
    return { ...withoutIdentity(mapReferences(entity, map)), handle, ...(group && { group: groups.get(group) }) };
  };
}

/** For entities in drawing order, which the copies keep by their places alone. */
export function clonesOf(entities: readonly Entity[], newHandle: HandleSource): Entity[] {
  const clone = cloner(entities, newHandle);
  return entities.map((entity) => withField(clone(entity), 'order', undefined));
}

function clonedTable(table: EntityTable, newHandle: HandleSource): EntityTable {
  return mapTable(
    table,
    cloner(
      Array.from(entriesOf(table), ([, entity]) => entity),
      newHandle,
    ),
  );
}

/**
 * Settles which record is which after a change to the tables. A record stays the one whose handle it has, or failing that
 * the one whose name it has. Any other is new, and so are the entities that it brings.
 */
export function withRecordsIdentified(before: Drawing, after: Drawing, newHandle: HandleSource): Drawing {
  let drawing = after;
  for (const name of TABLE_NAMES) {
    const [old, table]: (readonly NamedRecord[])[] = [before[name], after[name]];
    if (old === table) continue;
    const unclaimed = new Map(old.map((record) => [record.handle, record]));
    const claims = new Map<NamedRecord, NamedRecord>();
    const claim = (find: (record: NamedRecord) => NamedRecord | undefined): void => {
      for (const record of table) {
        const earlier = claims.has(record) ? undefined : find(record);
        if (earlier && unclaimed.delete(earlier.handle)) claims.set(record, earlier);
      }
    };
    claim((record) =>
      findNamed(old, record.name)?.handle === record.handle ? unclaimed.get(record.handle) : undefined,
    );
    claim((record) => unclaimed.get(record.handle));
    claim((record) => findNamed(old, record.name));
    const identified = mapList(table, (record) => {
      const earlier = claims.get(record);
      if (earlier) return withIdentityOf(earlier, record);
      const fresh = { ...withoutIdentity(record), handle: newHandle() };
      return 'entities' in record
        ? { ...fresh, entities: clonedTable(record.entities as EntityTable, newHandle) }
        : fresh;
    });
    if (identified !== table) drawing = { ...drawing, [name]: identified };
  }
  return drawing;
}

function forEachHandle(drawing: Drawing, visit: (handle: Handle | undefined) => void): void {
  for (const name of TABLE_NAMES) for (const { handle } of drawing[name]) visit(handle);
  for (const { entities } of spacesOf(drawing))
    for (const page of entities) for (const entity of page) if (entity) visit(entity.handle);
}

export interface Identified {
  readonly drawing: Drawing;
  /** How many records had no handle, and how many had one that an earlier record has. */
  readonly missing: number;
  readonly repeated: number;
}

/**
 * Gives a handle to each record that has none of its own. With `inPlace` the entities themselves are changed, which a
 * reader may do to those that it has just made: copying a million costs a third of a second.
 */
export function withHandles(given: Drawing, inPlace = false): Identified {
  const handles: Handle[] = [];
  let missing = 0;
  forEachHandle(given, (handle) => (handle === undefined ? missing++ : handles.push(handle)));
  const sorted = Float64Array.from(handles).sort();
  const shared = sorted.filter((handle, i) => handle === sorted[i - 1]);
  let next = Math.max(given.nextHandle, (sorted.at(-1) ?? 0) + 1);
  if (missing + shared.length === 0) return { drawing: withField(given, 'nextHandle', next), missing, repeated: 0 };

  const claimed = new Map(Array.from(shared, (handle) => [handle, false]));
  function keeps(handle: Handle | undefined): boolean {
    if (handle === undefined || claimed.get(handle)) return false;
    if (claimed.has(handle)) claimed.set(handle, true);
    return true;
  }
  let drawing = given;
  for (const name of TABLE_NAMES) {
    const table = mapList<NamedRecord>(drawing[name], (record) =>
      keeps(record.handle) ? record : { ...record, handle: next++ },
    );
    drawing = { ...drawing, [name]: table };
  }
  drawing = mapEntities(drawing, (entity) => {
    if (keeps(entity.handle)) return entity;
    return inPlace && entity.handle === undefined
      ? Object.assign(entity, { handle: next++ })
      : { ...entity, handle: next++ };
  });
  return { drawing: { ...drawing, nextHandle: next }, missing, repeated: shared.length };
}

/** For a drawing that was put together in code, and may not have been given its handles. */
export const identified = (drawing: Drawing): Drawing =>
  drawing.nextHandle > 0 ? drawing : withHandles(drawing).drawing;
