/**
 * The check at each commit, which keeps the promise that what can be saved can be opened. It holds a step to the rules
 * that `audit` mends and the reader refuses. The drawing before the step kept them, so only what differs is looked at.
 */

import * as v from 'valibot';
import { UserError } from '../../base/errors';
import { quoted } from '../../base/file-error';
import { MAX_PRIMITIVES } from '../../base/limits';
import { type Entity, entitySchema, kindOf, mapReferences } from '../entities/registry';
import type { Handle } from '../records/identity';
import { REFERRED_TABLE_NAMES, type ReferenceMap, type ReferredTable, visitingNames } from '../records/references';
import { BASE_LAYER, CONTINUOUS, findNamed, nameKey, STANDARD_STYLE, settingsSchema } from '../records/tables';
import { checkExpansion, expansionOf } from './blocks';
import { type Drawing, type NamedRecord, TABLE_NAMES } from './drawing';
import { changesBetween, type EntityTable, idOfHandle, nextId } from './entity-table';
import { RECORD_NOUNS, RECORD_SCHEMAS } from './record-schemas';
import { mapAllReferences, mapTableReferences, type SpaceKey } from './spaces';

/** The records that every drawing has, since references that are dropped fall back on them. */
export const STANDING_RECORDS = { layers: BASE_LAYER, linetypes: CONTINUOUS, textStyles: STANDARD_STYLE } as const;

/** An image may be missing: another program's drawing only names its files, and the name must go back out. */
export const isMissing = (drawing: Drawing, table: ReferredTable, name: string): boolean =>
  table !== 'images' && !findNamed<NamedRecord>(drawing[table], name);

export function checkEntity(entity: Entity): void {
  if (!v.is(entitySchema, entity)) throw new UserError('The result would have no size, or lie out of range');
  kindOf(entity).check?.(entity);
}

/** Throws the reason where a step breaks a rule or passes a limit. */
export function checkStep(before: Drawing, after: Drawing): void {
  const references = visitingNames((table, name) => {
    if (isMissing(after, table, name))
      throw new UserError(`There would be no ${RECORD_NOUNS[table]} ${quoted(name)}, which is still used`);
  });
  const handles = new NewHandles(before, after);
  checkTables(before, after, references, handles);
  checkSpace(before.entities, after.entities, 'model', references, handles);
  for (const type of ['sheets', 'blocks'] as const) {
    if (before[type] === after[type]) continue;
    const old = new Map(before[type].map(({ handle, entities }) => [handle, entities]));
    for (const { handle, entities } of after[type])
      checkSpace(old.get(handle) ?? [], entities, type, references, handles);
  }
  checkLimits(before, after);
}

/** Each handle that is new to its place must have come from the drawing's counter, and be taken once. */
class NewHandles {
  private readonly taken = new Set<Handle>();

  constructor(
    private readonly before: Drawing,
    private readonly after: Drawing,
  ) {}

  /** `isBack` tells whether an old handle has only come back to where it was, as when changes to a block are discarded. */
  take(handle: Handle | undefined, isBack: () => boolean = () => false): void {
    if (handle === undefined || handle >= this.after.nextHandle) throw new UserError('A record would have no handle');
    if (handle < this.before.nextHandle ? !isBack() : this.taken.has(handle))
      throw new UserError('Two records would have the same handle');
    this.taken.add(handle);
  }
}

function checkTables(before: Drawing, after: Drawing, references: ReferenceMap, handles: NewHandles): void {
  const changed = TABLE_NAMES.filter((name) => before[name] !== after[name]);
  for (const name of changed) {
    const table: readonly NamedRecord[] = after[name];
    const old = new Map<Handle | undefined, NamedRecord>(before[name].map((record) => [record.handle, record]));
    const keys = new Set<string>();
    for (const record of table) {
      const what = `${RECORD_NOUNS[name]} ${quoted(record.name)}`;
      if (keys.has(nameKey(record.name))) throw new UserError(`There is a ${what} already`);
      keys.add(nameKey(record.name));
      if (!old.has(record.handle)) handles.take(record.handle);
      if (old.get(record.handle) !== record && !v.is(RECORD_SCHEMAS[name], record))
        throw new UserError(`The ${what} would have a value that is out of range`);
      old.delete(record.handle);
    }
  }
  if (before.settings !== after.settings && !v.is(settingsSchema, after.settings))
    throw new UserError('That value is out of range');
  for (const [table, name] of Object.entries(STANDING_RECORDS) as [ReferredTable, string][])
    references.name(table, name);
  // Finding what still uses a name that has gone takes the whole drawing, as the renaming or purging itself did.
  const lostAName = REFERRED_TABLE_NAMES.some(
    (table) => changed.includes(table) && before[table].some(({ name }) => isMissing(after, table, name)),
  );
  if (lostAName) mapAllReferences(after, references);
  else if (changed.length > 0 || before.settings !== after.settings) mapTableReferences(after, references);
}

function checkSpace(
  before: EntityTable,
  after: EntityTable,
  space: SpaceKey['type'],
  references: ReferenceMap,
  handles: NewHandles,
): void {
  for (const [id, was, now] of changesBetween(before, after)) {
    if (!now) continue;
    checkEntity(now);
    if (!was && now.kind === 'viewport' && space !== 'sheets')
      throw new UserError('A viewport can lie only on a sheet');
    mapReferences(now, references);
    if (!was || was.handle !== now.handle)
      handles.take(now.handle, () => space === 'blocks' && idOfHandle(after, now.handle) === id);
  }
  if (nextId(after) > MAX_PRIMITIVES)
    throw new UserError(`A space cannot hold more than ${MAX_PRIMITIVES / 1e6} million entities`);
}

function checkLimits(before: Drawing, after: Drawing): void {
  if (before.blocks !== after.blocks) {
    const { cyclic } = expansionOf(after.blocks);
    if (cyclic.size > expansionOf(before.blocks).cyclic.size) throw new UserError('A block cannot contain itself');
  }
  if (after.blocks.length > 0) checkExpansion(after);
}
