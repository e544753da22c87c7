import type { Report } from '../../../base/report';
import type { Vec3 } from '../../../geometry/vector';
import type { Entity, Shape } from '../../../model/entities/registry';
import { pairsOf } from '../../../model/records/foreign';
import type { DxfIdentities } from './identities';
import { keptGroupsOf } from './kept-groups';
import type { DxfObjects } from './objects';
import type { DxfRecord } from './record';
import type { StoredPictures } from './stored-pictures';
import type { DxfTables } from './tables';

export interface ReadContext {
  readonly tables: DxfTables;
  readonly objects: DxfObjects;
  readonly identities: DxfIdentities;
  readonly report: Report;
  readonly pictures: StoredPictures;
  /** A block of the file. It gives its members only if none of them depends on the file's objects. */
  blockNamed(name: string): { readonly base: Vec3; readonly members?: readonly Entity[] } | undefined;
}

/** Gives an entity that has just been made the handle and the foreign data of its record. */
export function identify(
  entity: Entity,
  record: DxfRecord,
  { tables, identities }: Pick<ReadContext, 'tables' | 'identities'>,
): void {
  identities.identify(entity, record, entity.kind === 'foreign' ? undefined : keptGroupsOf(record, tables));
  if (!entity.foreign?.extended) return;
  for (const [code, name] of pairsOf(entity.foreign.extended)) if (code === 1003) tables.layerName(String(name));
}

/** Reads one entity's geometry, or the entities that it is made of, or throws `Unusable`. */
export type EntityReader = (record: DxfRecord, context: ReadContext) => Shape | Shape[];

/** `{ [field]: value }`, or nothing where the value is the one that leaving the field out means. */
export function unless<K extends string, V>(usual: unknown, field: K, value: V): { [P in K]?: V } {
  return value === usual ? {} : ({ [field]: value } as { [P in K]?: V });
}
