import * as v from 'valibot';
import { Unusable } from '../../../base/report';
import { scale } from '../../../geometry/vector';
import type { Shape } from '../../../model/entities/registry';
import { type Entity, entitySchema } from '../../../model/entities/registry';
import type { EntityReader, ReadContext } from './context';
import { readArc, readCircle, readEllipse, readEndless, readLine, readPoint, readSpline } from './curves';
import { readDimension, readLeader, readTolerance } from './dimensions';
import { readHatch } from './hatches';
import { readImage, readWipeout } from './images';
import { readAttributeDefinition, readInsert, readTable } from './inserts';
import { readFace, readMesh } from './meshes';
import { readMultileader } from './multileaders';
import { readMultiline } from './multilines';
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
    '3DFACE': readFace,
    IMAGE: readImage,
    WIPEOUT: readWipeout,
    MLINE: readMultiline,
    MULTILEADER: readMultileader,
    MLEADER: readMultileader,
    TOLERANCE: readTolerance,
    ACAD_TABLE: readTable,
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

const ACIS = /^(3DSOLID|BODY|REGION|\w*SURFACE)$/;
/** From tame numbers these can only come out sound, and checking would be half the time of reading them. */
const SIMPLE = new Set(['LINE', 'POINT', 'CIRCLE', 'ARC', 'LWPOLYLINE']);
const THICK = new Set(['line', 'circle', 'arc', 'polyline', 'hatch']);

function entityOf(shape: Shape, record: DxfRecord, { tables, report }: ReadContext): Entity {
  const entity = Object.assign({ kind: shape.kind }, tables.appearanceOf(record), shape) as Entity;
  const thickness = record.number(39);
  if (thickness !== 0 && THICK.has(shape.kind)) Object.assign(entity, { thickness: scale(record.normal, thickness) });
  else if (thickness !== 0) report.note('Left the thickness off {n} texts and points');
  if ((record.numbersInRange && SIMPLE.has(record.type)) || v.is(entitySchema, entity)) return entity;
  throw new Unusable('a value is not a number, or is out of range');
}

/** Gives the entities, or reports why there are none. What it gives can always be saved and opened again. */
export function readEntities(record: DxfRecord, context: ReadContext): Entity[] {
  try {
    const read = READERS.get(record.type);
    if (!read)
      throw new Unusable(
        ACIS.test(record.type) ? 'Casement does not read ACIS solids' : 'Casement does not read this kind',
      );
    const shapes = read(record, context);
    return Array.isArray(shapes)
      ? shapes.map((shape) => entityOf(shape, record, context))
      : [entityOf(shapes, record, context)];
  } catch (error) {
    if (!(error instanceof Unusable)) throw error;
    context.report.note(`Skipped {n} ${record.type}: ${error.message}`, record.place);
    return [];
  }
}
