/** Compares a drawing with what comes back from its DWG, since acad-ts can drop or change a record in silence. */

import type { Report } from '../../base/report';
import type { Drawing } from '../../model/document/drawing';
import { entitiesIn } from '../../model/document/entity-table';
import { spacesOf } from '../../model/document/spaces';
import type { Entity } from '../../model/entities/registry';
import type { ForeignObject } from '../../model/records/foreign';
import { pairsOf } from '../../model/records/foreign';
import type { Identity } from '../../model/records/identity';
import { findNamed, type Named } from '../../model/records/tables';
import { WHOLE_TYPES } from './objects';

/** These are compared apart, or tell only how a record was stored. acad-ts writes `showLineweights`, and cannot read it. */
const UNCOMPARED = new Set(['shapeFiles', 'foreign', 'handle', 'entities', 'source', 'groups', 'showLineweights']);

const isRecord = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

/** A DWG has the tab itself where a DXF has its code. */
const plain = (value: unknown): unknown => (typeof value === 'string' ? value.replaceAll('^I', '\t') : value);

/** The path of the first field that differs. A field that is absent equals one that is zero, false or empty. */
function differenceOf(a: unknown, b: unknown, path = ''): string | undefined {
  if (isRecord(a) && isRecord(b)) {
    for (const key of new Set([...Object.keys(a), ...Object.keys(b)])) {
      const found = !UNCOMPARED.has(key) && differenceOf(a[key], b[key], Array.isArray(a) ? path : `${path}.${key}`);
      if (found) return found;
    }
    return undefined;
  }
  const isSame =
    typeof a !== 'object' && typeof b !== 'object' && (typeof a === 'number' || typeof b === 'number')
      ? Math.abs(Number(a ?? 0) - Number(b ?? 0)) <= 1e-9 * Math.max(1, Math.abs(Number(a ?? 0)))
      : plain(a) === plain(b) || (!a && !b);
  return isSame ? undefined : path || '.kind';
}

/** The DWG reader does not carry the other objects, so they cannot be looked for. */
const comesBack = ({ type, groups }: ForeignObject): boolean =>
  WHOLE_TYPES.has(type) && !(type === 'XRECORD' && [...pairsOf(groups)].some(([code]) => code >= 320 && code <= 369));

const attachedOf = ({ foreign }: Identity): unknown => ({
  'extended data': foreign?.extended?.map((value) => (typeof value === 'string' ? value.toLowerCase() : value)) ?? [],
  'attached objects': foreign?.objects?.filter(comesBack).length,
});

function noteChange(noun: string, before: Identity, after: Identity | undefined, report: Report): void {
  const path =
    after && noun !== 'shape' && (differenceOf(before, after) ?? differenceOf(attachedOf(before), attachedOf(after)));
  if (!after) report.noteName('Left out {n} records that the DWG library cannot write: {names}', noun);
  else if (path) report.noteName('The DWG library changed {n} records: {names}', `${noun} (${path.slice(1)})`);
}

export function noteDifferences(before: Drawing, after: Drawing, report: Report): void {
  const entitiesOf = (drawing: Drawing): Entity[] => spacesOf(drawing).flatMap(({ entities }) => entitiesIn(entities));
  const written = new Map(entitiesOf(after).map((entity) => [entity.handle, entity]));
  for (const entity of entitiesOf(before))
    noteChange(entity.kind === 'foreign' ? entity.type : entity.kind, entity, written.get(entity.handle), report);
  const tables = {
    layers: 'layer',
    linetypes: 'linetype',
    textStyles: 'text style',
    dimensionStyles: 'dimension style',
    blocks: 'block',
    sheets: 'sheet',
    views: 'view',
  } as const;
  for (const [table, noun] of Object.entries(tables) as [keyof typeof tables, string][])
    for (const record of before[table])
      noteChange(noun, record, findNamed<Named & Identity>(after[table], record.name), report);
  noteChange('settings', before.settings as Identity, after.settings as Identity, report);
  const kept = new Set(after.foreign?.parts?.root?.objects?.map(({ handle }) => handle));
  for (const object of before.foreign?.parts?.root?.objects ?? [])
    if (comesBack(object) && !kept.has(object.handle)) noteChange(object.type, {}, undefined, report);
}
