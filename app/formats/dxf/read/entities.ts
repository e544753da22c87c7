import * as v from 'valibot';
import { type Entity, entitySchema } from '../../../entities/registry';
import { Unusable } from '../../report';
import type { EntityReader, ReadContext } from './context';
import { readArc, readCircle, readEllipse, readEndless, readLine, readPoint, readSpline } from './curves';
import { readHatch } from './hatches';
import { readAttributeDefinition, readDimension, readInsert, readLeader } from './inserts';
import { readMesh } from './meshes';
import { readLightPolyline, readPolyline, readSolid } from './polylines';
import type { DxfRecord } from './record';
import { readMText, readText } from './texts';

const READERS = new Map<string, EntityReader>(
  Object.entries({
    LINE: readLine,
    POINT: readPoint,
    CIRCLE: readCircle,
    ARC: readArc,
    ELLIPSE: readEllipse,
    SPLINE: readSpline,
    RAY: readEndless,
    XLINE: readEndless,
    LWPOLYLINE: readLightPolyline,
    POLYLINE: readPolyline,
    SOLID: readSolid,
    TRACE: readSolid,
    HATCH: readHatch,
    MESH: readMesh,
    TEXT: readText,
    MTEXT: readMText,
    ATTDEF: readAttributeDefinition,
    INSERT: readInsert,
    DIMENSION: readDimension,
    ARC_DIMENSION: readDimension,
    LARGE_RADIAL_DIMENSION: readDimension,
    LEADER: readLeader,
  }),
);

/** Gives the entity, or reports why there is none. What it gives can always be saved and opened again. */
export function readEntity(record: DxfRecord, context: ReadContext): Entity | undefined {
  try {
    const read = READERS.get(record.type);
    if (!read) throw new Unusable('Casement does not read this kind');
    const shape = read(record, context);
    const entity = { kind: shape.kind, ...context.tables.appearanceOf(record), ...(shape as object) };
    if (!v.is(entitySchema, entity)) throw new Unusable('a value is not a number, or is out of range');
    if (record.number(39) !== 0) context.report.note('Left the thickness off {n} entities');
    return entity;
  } catch (error) {
    if (!(error instanceof Unusable)) throw error;
    context.report.note(`Skipped {n} ${record.type}: ${error.message}`, record.place);
    return undefined;
  }
}
