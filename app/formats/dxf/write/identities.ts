/** Finds, for each record of a file that is not an entity, the record of the drawing or the foreign data that it stands for. */

import { Report } from '../../../base/report';
import type { Drawing, NamedRecord } from '../../../model/document/drawing';
import type { Entity } from '../../../model/entities/registry';
import type { Foreign } from '../../../model/records/foreign';
import type { Identity } from '../../../model/records/identity';
import { findNamed, nameKey } from '../../../model/records/tables';
import { TABLE_TYPES, valueIn } from '../foreign-rules';
import type { DxfVersion } from '../versions';
import type { WriteContext } from './context';
import { type ForeignPlan, recordOf } from './foreign-plan';
import { type Layout, MODEL_SPACE } from './layouts';
import { legalNames } from './names';

/** What goes into a file. */
export interface Contents {
  readonly drawing: Drawing;
  readonly layouts: readonly Layout[];
  readonly blocks: readonly NamedRecord[];
  readonly entities: readonly Entity[];
  readonly version: DxfVersion;
}

type Table = keyof typeof TABLE_TYPES;
type Keyed = readonly [key: string, record: Identity];

const TABLES = Object.keys(TABLE_TYPES) as Table[];

/** Each record with the writer's key for it. `nameOf` gives the name that a record has in the file. */
function keyedRecords(
  contents: Contents,
  nameOf: (table: Table | 'blocks', name: string) => string | undefined,
): Keyed[] {
  const { drawing, layouts, blocks, version } = contents;
  const old = version === 'r12';
  const model = recordOf(drawing.foreign?.layouts.find(({ place }) => place === 0)?.foreign);
  const isWritten = (key: string): boolean => !old || key === 'vport *active';
  return [
    ...Object.entries(drawing.foreign?.parts ?? {}).flatMap(([key, part]): Keyed[] =>
      isWritten(key) ? [[key, recordOf(part)]] : [],
    ),
    ...TABLES.flatMap((table) =>
      drawing[table].map((record): Keyed => [`${TABLE_TYPES[table]} ${nameOf(table, record.name)}`, record]),
    ),
    ...blocks.flatMap((block): Keyed[] => [
      [`BLOCK ${nameOf('blocks', block.name)}`, recordOf(block.foreign?.parts?.BLOCK)],
      [`BLOCK_RECORD ${nameOf('blocks', block.name)}`, old ? {} : block],
    ]),
    ...(old ? [] : [{ block: MODEL_SPACE, record: model }, ...layouts]).flatMap(({ block, record }): Keyed[] => [
      [`LAYOUT ${block}`, record],
      ...['BLOCK', 'BLOCK_RECORD'].map((type): Keyed => [`${type} ${block}`, recordOf(record.foreign?.parts?.[type])]),
    ]),
  ];
}

/** A foreign table record gives way to a record of the drawing that has taken its name. */
function heldTableRecords({ drawing, version }: Contents, report: Report): Identity[] {
  const holds = ({ type, groups }: Foreign): boolean => {
    const name = String(valueIn(groups, 2) ?? '').trim();
    const [legal] = name && version === 'r12' ? legalNames('views', [name], version, new Report()).values() : [name];
    if (type === 'VIEW' && findNamed(drawing.views, name)) return false;
    if (nameKey(legal) === nameKey(name)) return true;
    report.note(`Left out {n} ${type} records, whose names R12 does not allow`);
    return false;
  };
  return (drawing.foreign?.records ?? []).filter(holds).map(recordOf);
}

export function surveyRecords(contents: Contents, plan: ForeignPlan, report: Report): void {
  const { drawing, layouts, entities, version } = contents;
  // R12 may leave these out, so nothing is allowed to point to them.
  const mayGo = (entity: Entity): boolean =>
    entity.invisible === true || entity.kind === 'hatch' || entity.kind === 'mtext';
  plan.tableRecords = heldTableRecords(contents, report);
  plan.survey([
    ...keyedRecords(contents, (_, name) => name).map(([, record]) => record),
    ...plan.tableRecords,
    ...layouts.map(({ record }) => recordOf(record.foreign?.parts?.VIEWPORT)),
    ...(version === 'r12'
      ? entities.map((entity) => (mayGo(entity) ? { foreign: entity.foreign } : entity))
      : entities),
  ]);
  const root = drawing.foreign?.parts.root;
  // R12 has no root dictionary, and asking for its objects reports what that held.
  if (version === 'r12' && root) plan.objectsOf(recordOf(root));
}

export function identifyRecords(contents: Contents, context: WriteContext): void {
  for (const [key, record] of keyedRecords(contents, (table, name) => context.nameIn(table, name)))
    context.identify(key, record);
}
