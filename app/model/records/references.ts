/**
 * What one record says of others. A record maps its references in one function, so that listing, renaming, dropping and
 * checking them are all that one walk with different maps.
 */

import type { Foreign } from './foreign';
import type { Handle } from './identity';

/** The tables that are referred to by name, each with what a message calls its records. */
export const REFERRED_TABLES = {
  blocks: 'block',
  layers: 'layer',
  linetypes: 'linetype',
  dimensionStyles: 'dimension style',
  textStyles: 'text style',
  images: 'image',
} as const;

export type ReferredTable = keyof typeof REFERRED_TABLES;

export const REFERRED_TABLE_NAMES = Object.keys(REFERRED_TABLES) as ReferredTable[];

/** Says what each reference becomes. Undefined drops it: the record then falls back on a default, where it has one. */
export interface ReferenceMap {
  name(table: ReferredTable, name: string): string | undefined;
  /** An entity of the record's own space, or for a dimension on a sheet, of the model. */
  entity(handle: Handle, space: 'own' | 'model'): Handle | undefined;
  /** Only for a map that takes records into another drawing. */
  foreign?(data: Foreign): Foreign;
}

export const mappingNames = (name: ReferenceMap['name']): ReferenceMap => ({ name, entity: (handle) => handle });

export const mappingHandles = (entity: ReferenceMap['entity']): ReferenceMap => ({ name: (_, name) => name, entity });

/** A map that changes nothing, and tells of each name. */
export function visitingNames(visit: (table: ReferredTable, name: string) => void): ReferenceMap {
  return mappingNames((table, name) => {
    visit(table, name);
    return name;
  });
}

/** The record with one field set. It is the same object where that changes nothing, so a walk that only looks is cheap. */
export function withField<T extends object, K extends keyof T>(record: T, key: K, value: T[K]): T {
  if (record[key] === value) return record;
  const next = { ...record, [key]: value };
  if (value === undefined) delete next[key];
  return next;
}

/** The list with each item mapped, and without those that map to undefined. It is the same list where none changes. */
export function mapList<T>(list: readonly T[], map: (item: T) => T | undefined): readonly T[] {
  const mapped = list.map(map);
  return mapped.every((item, i) => item === list[i]) ? list : mapped.filter((item) => item !== undefined);
}

/** Maps a field that names a record of a table, and that may be left out. */
export function mapOptionalName<K extends string, T extends { readonly [P in K]?: string }>(
  record: T,
  key: K,
  table: ReferredTable,
  map: ReferenceMap,
): T {
  const name = record[key];
  return name === undefined ? record : withField(record, key, map.name(table, name) as T[K]);
}

/** A kind of record that refers to nothing uses this as its `mapReferences`. */
export const noReferences = <T>(record: T): T => record;
