import type { Vec3 } from '../../geometry/vector';
import type { Tables } from './tables';

interface ValueTypes {
  length: number;
  area: number;
  volume: number;
  angle: number;
  number: number;
  point: Vec3;
  text: string;
  choice: string;
  flag: boolean;
}

export type PropertyType = keyof ValueTypes;
export type PropertyValue = ValueTypes[PropertyType];

/** One row of a properties panel. It can be edited if it has `set`. */
export interface Property<T> {
  readonly label: string;
  readonly type: PropertyType;
  /** Returns undefined if the property does not apply to this record. */
  get(record: T, tables: Tables): PropertyValue | undefined;
  set?(record: T, value: PropertyValue, tables: Tables): T;
  choices?(tables: Tables): readonly string[];
}

export function property<T, K extends PropertyType>(
  label: string,
  type: K,
  get: (record: T, tables: Tables) => ValueTypes[K] | undefined,
  set?: (record: T, value: ValueTypes[K], tables: Tables) => T,
): Property<T> {
  return { label, type, get, set } as Property<T>;
}

/** Makes a property from one field of a record. `usual` is the value of an optional field that is absent. */
export function field<T, K extends PropertyType>(
  label: string,
  type: K,
  key: keyof T,
  usual?: ValueTypes[K],
): Property<T> {
  return property<T, K>(
    label,
    type,
    (record) => (record[key] as ValueTypes[K] | undefined) ?? usual,
    (record, value) => ({ ...record, [key]: value === usual ? undefined : value }),
  );
}

/** Makes a property from a field that takes one of a fixed list of values. */
export function choice<T>(
  label: string,
  key: keyof T,
  choices: readonly string[] | ((tables: Tables) => readonly string[]),
  usual?: string,
): Property<T> {
  return {
    ...field<T, 'choice'>(label, 'choice', key, usual),
    choices: typeof choices === 'function' ? choices : () => choices,
  };
}
