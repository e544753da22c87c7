import type { Report } from '../../../base/report';
import type { Shape } from '../../../model/entities/registry';
import type { DxfObjects } from './objects';
import type { DxfRecord } from './record';
import type { DxfTables } from './tables';

export interface ReadContext {
  readonly tables: DxfTables;
  readonly objects: DxfObjects;
  readonly report: Report;
}

/** Reads one entity's geometry, or the entities that it is made of, or throws `Unusable`. */
export type EntityReader = (record: DxfRecord, context: ReadContext) => Shape | Shape[];

/** `{ [field]: value }`, or nothing where the value is the one that leaving the field out means. */
export function unless<K extends string, V>(usual: unknown, field: K, value: V): { [P in K]?: V } {
  return value === usual ? {} : ({ [field]: value } as { [P in K]?: V });
}
