/**
 * Foreign data: what another program attached to a record, and Casement carries without acting on it. It is kept in
 * DXF's own terms, with the record that owns it, so it is saved, undone and erased along with that record. Its pointers
 * are not kept up to date. The DXF writer settles them against what is in the drawing by then.
 */

import * as v from 'valibot';
import { flag, listOf } from './values';

/** A number that belongs to one record of a drawing. It never changes, and is not used again. DXF writes it in hexadecimal. */
export type Handle = number;

export const handle = v.pipe(v.number(), v.safeInteger(), v.minValue(1));

/** DXF's group codes, each followed by its value. Binary values and pointers are hexadecimal text. */
export type Groups = readonly (string | number)[];

const LAST_CODE = 1071;

function isGroupItem(item: unknown, index: number): boolean {
  if (index % 2 === 1) return typeof item === 'string' || Number.isFinite(item);
  return typeof item === 'number' && Number.isInteger(item) && item >= 1 && item <= LAST_CODE;
}

export const groups = v.custom<Groups>(
  (input) => Array.isArray(input) && input.length % 2 === 0 && input.every(isGroupItem),
  'Invalid groups: each is a code from 1 to 1071 and a value',
);

export const isPointerCode = (code: number): boolean =>
  (code >= 330 && code <= 369) || (code >= 390 && code <= 399) || code === 480 || code === 481 || code === 1005;

export const handleIn = (value: string | number): Handle => Number.parseInt(String(value), 16);

export function* pairsOf(list: Groups = []): Generator<[code: number, value: string | number]> {
  for (let i = 0; i < list.length; i += 2) yield [list[i] as number, list[i + 1]];
}

/** Maps each value, where undefined drops its group. It is the same list where nothing changes. */
export function mapGroups(
  list: Groups,
  map: (code: number, value: string | number) => string | number | undefined,
): Groups {
  let changed: (string | number)[] | undefined;
  for (let i = 0; i < list.length; i += 2) {
    const value = map(list[i] as number, list[i + 1]);
    if (value !== list[i + 1]) changed ??= list.slice(0, i);
    if (changed && value !== undefined) changed.push(list[i], value);
  }
  return changed ?? list;
}

const attachedFields = {
  /** The reactors and other lists that DXF puts between braces, with their groups 102. */
  links: v.optional(groups),
  /** The extension dictionary. */
  dictionary: v.optional(handle),
  /** The groups that Casement does not interpret. For a record of an unknown type that is all of them. */
  groups: v.optional(groups),
  /** Extended data, in which group 1001 names each application. */
  extended: v.optional(groups),
};

export type Attached = Readonly<v.InferOutput<v.ObjectSchema<typeof attachedFields, undefined>>>;

export const ATTACHED_LISTS = ['links', 'groups', 'extended'] as const;

const objectSchema = v.strictObject({ type: v.string(), handle, owner: handle, ...attachedFields });
export type ForeignObject = Readonly<v.InferOutput<typeof objectSchema>>;

const partFields = {
  /** The handle that the record had in its file, by which its objects point to it. */
  handle: v.optional(handle),
  /** The record's DXF type, where Casement would otherwise write another. */
  type: v.optional(v.string()),
  ...attachedFields,
  /** All the objects that the record owns, at any depth. Each comes after its owner. */
  objects: v.optional(listOf(objectSchema)),
  /** The handle of an object that Casement writes afresh for the record: a space's draw order, or an image's reactor. */
  companion: v.optional(handle),
  /** The record's entries in the ACDSDATA section, which holds the geometry of ACIS solids from version 2013 on. */
  stored: v.optional(listOf(groups)),
  /** Checksums of the record and of its text as they were read. Data that repeats them is stale once they differ. */
  digest: v.optional(v.number()),
  textDigest: v.optional(v.number()),
};

export const partSchema = v.strictObject(partFields);

export const foreignSchema = v.strictObject({
  ...partFields,
  /** The other records that DXF has for a sheet or a block, by their types. */
  parts: v.optional(v.record(v.string(), partSchema)),
  /** The data came from another record, so its objects go out under new handles, and its reactors do not. */
  isCopy: flag,
  /** The data came through the clipboard or from another file, so the handles outside it mean nothing here. */
  isImported: flag,
});
export type Foreign = Readonly<v.InferOutput<typeof foreignSchema>>;

/** What a copy of a record keeps: its extended data, its unknown groups and its objects. */
export function copyOfForeign(foreign: Foreign): Foreign {
  if (foreign.isCopy) return foreign;
  const { links: _links, companion: _companion, parts: _parts, ...rest } = foreign;
  return { ...rest, isCopy: true };
}

export const importedForeign = (foreign: Foreign): Foreign => ({ ...copyOfForeign(foreign), isImported: true });
