import * as v from 'valibot';
import { Unusable } from '../../../base/report';
import { scale } from '../../../geometry/vector';
import type { ForeignEntity } from '../../../model/entities/foreign';
import type { Shape } from '../../../model/entities/registry';
import { type Entity, entitySchema } from '../../../model/entities/registry';
import { AUTOMATIC } from '../../../model/records/colour';
import { mapGroups } from '../../../model/records/foreign';
import { ACIS_TYPES, ENTITY_GROUPS, endOfCommonGroups } from '../foreign-rules';
import { READERS } from '../mappings';
import { attachedTo } from './attached';
import { identify, type ReadContext } from './context';
import type { DxfRecord } from './record';
import { trueColour } from './tables';

/** With their numbers in range these are always valid, and checking them would be half the time of reading them. */
const SIMPLE = new Set(['LINE', 'POINT', 'CIRCLE', 'ARC', 'LWPOLYLINE']);
/** The common groups that the writer makes from an entity's appearance, its space and its foreign data. */
// biome-ignore format: a list
const APPEARANCE_CODES = new Set([
  6, 8, 48, 60, 62, 67, 100, 370, 410, 420, 430, 440, ...ENTITY_GROUPS.early, ...ENTITY_GROUPS.late,
]);
const THICK = new Set(['line', 'circle', 'arc', 'polyline', 'hatch']);

function entityOf(shape: Shape, record: DxfRecord, { tables, report }: ReadContext): Entity {
  const entity = Object.assign({ kind: shape.kind }, tables.appearanceOf(record), shape) as Entity;
  // A white fill is a mask, which would print black in the automatic colour.
  if (entity.kind === 'hatch' && !entity.pattern && record.has(420) && entity.colour === AUTOMATIC)
    Object.assign(entity, { colour: trueColour(record.number(420)) });
  const thickness = record.number(39);
  if (thickness !== 0 && THICK.has(shape.kind)) Object.assign(entity, { thickness: scale(record.normal, thickness) });
  else if (thickness !== 0) report.note('Left the thickness off {n} texts and points');
  if ((record.numbersInRange && SIMPLE.has(record.type)) || v.is(entitySchema, entity)) return entity;
  throw new Unusable('a value is not a number, or is out of range');
}

/** Undefined where the file's reader cannot give all the record's groups. */
export function foreignEntityOf(record: DxfRecord, { tables, identities }: ReadContext): ForeignEntity | undefined {
  if (!record.type || !identities.isWhole(record.type)) return undefined;
  const { groups: all = [] } = attachedTo(record);
  const end = endOfCommonGroups(all);
  // A proxy's picture lies among the common groups. Before R13 there are no subclasses to tell those from the rest.
  const rest = mapGroups(all.slice(0, end), (code, value) => (APPEARANCE_CODES.has(code) ? undefined : value));
  const groups = [...rest, ...all.slice(end)];
  const entity: ForeignEntity = { kind: 'foreign', ...tables.appearanceOf(record), type: record.type, groups };
  identify(entity, record, { tables, identities });
  return entity;
}

/** A record that shows the picture which it stores, if it stores one. */
function readStoredPicture(record: DxfRecord, context: ReadContext): Entity[] | undefined {
  const picture = context.pictures.pictureOf(record);
  if (!picture) return undefined;
  const whole = foreignEntityOf(record, context);
  if (whole) return [Object.assign(whole, { picture })];
  const shown: Entity = {
    kind: 'foreign',
    ...context.tables.appearanceOf(record),
    type: record.type,
    groups: [],
    picture,
  };
  identify(shown, record, context);
  return [shown];
}

function readUnknown(record: DxfRecord, context: ReadContext): Entity[] {
  const { type, place } = record;
  const entity = foreignEntityOf(record, context);
  const reason = `Casement does not read ${ACIS_TYPES.test(type) ? 'ACIS solids' : 'this kind'}`;
  if (!entity) throw new Unusable(reason);
  context.report.noteName(`Kept {n} {names} without showing them: ${reason}`, type, place);
  return [entity];
}

/**
 * Gives the entities, or reports why there are none. What it gives can always be saved and opened again. Where a record
 * becomes several entities, the first has its identity.
 */
export function readEntities(record: DxfRecord, context: ReadContext): Entity[] {
  try {
    const read = READERS.get(record.type);
    if (!read) return readStoredPicture(record, context) ?? readUnknown(record, context);
    const shapes = read(record, context);
    const entities = Array.isArray(shapes)
      ? shapes.map((shape) => entityOf(shape, record, context))
      : [entityOf(shapes, record, context)];
    if (entities.length > 0) identify(entities[0], record, context);
    return entities;
  } catch (error) {
    if (!(error instanceof Unusable)) throw error;
    const shown = READERS.has(record.type) && readStoredPicture(record, context);
    if (shown) return shown;
    context.identities.noteLost(record.type);
    context.report.noteName(`Skipped {n} {names}: ${error.message}`, record.type, record.place);
    return [];
  }
}
