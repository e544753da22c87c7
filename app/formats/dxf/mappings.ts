/** How each kind of entity is read from DXF and DWG records, and written. The type checker demands a line for every kind. */

import type { Entity, KindName } from '../../model/entities/registry';
import { readTable } from './read/acad-tables';
import type { EntityReader } from './read/context';
import { readArc, readCircle, readEllipse, readEndless, readLine, readPoint, readSpline } from './read/curves';
import { readDimension, readLeader, readTolerance } from './read/dimensions';
import { readHatch } from './read/hatches';
import { readImage, readWipeout } from './read/images';
import { readAttributeDefinition, readInsert } from './read/inserts';
import { readFace, readMesh } from './read/meshes';
import { readMultileader } from './read/multileaders';
import { readMultiline } from './read/multilines';
import { readLightPolyline, readPolyline, readSolid } from './read/polylines';
import { readMText, readText } from './read/texts';
import { readShape, writeShape } from './shapes';
import { writeTable } from './write/acad-tables';
import type { WriteContext } from './write/context';
import {
  writeEllipse,
  writeEndless,
  writeHatch,
  writeLine,
  writePoint,
  writePolyline,
  writeRound,
  writeSpline,
} from './write/curves';
import { writeDimension } from './write/dimensions';
import { writeForeign } from './write/foreign';
import { writeImage, writeWipeout } from './write/images';
import { writeViewport } from './write/layouts';
import { writeMesh } from './write/meshes';
import { writeMultileader } from './write/multileaders';
import { writeMultiline } from './write/multilines';
import { writeLeader, writeTolerance } from './write/notation';
import { writeInsert, writeMText, writeText } from './write/texts';

interface Mapping<K extends KindName> {
  /** By the type of the record. A reader may give entities of other kinds besides. */
  readonly read: Readonly<Record<string, EntityReader>>;
  readonly write: (entity: Extract<Entity, { kind: K }>, owner: string, context: WriteContext) => void;
}

export const MAPPINGS: { readonly [K in KindName]: Mapping<K> } = {
  line: { read: { LINE: readLine }, write: writeLine },
  polyline: {
    read: { LWPOLYLINE: readLightPolyline, POLYLINE: readPolyline },
    write: writePolyline,
  },
  circle: { read: { CIRCLE: readCircle }, write: writeRound },
  arc: { read: { ARC: readArc }, write: writeRound },
  ellipse: { read: { ELLIPSE: readEllipse }, write: writeEllipse },
  spline: { read: { SPLINE: readSpline }, write: writeSpline },
  point: { read: { POINT: readPoint }, write: writePoint },
  xline: { read: { XLINE: readEndless }, write: writeEndless },
  ray: { read: { RAY: readEndless }, write: writeEndless },
  text: { read: { TEXT: readText, ATTDEF: readAttributeDefinition }, write: writeText },
  mtext: { read: { MTEXT: readMText }, write: writeMText },
  hatch: { read: { HATCH: readHatch, SOLID: readSolid, TRACE: readSolid }, write: writeHatch },
  dimension: {
    read: { DIMENSION: readDimension, ARC_DIMENSION: readDimension, LARGE_RADIAL_DIMENSION: readDimension },
    write: writeDimension,
  },
  leader: { read: { LEADER: readLeader }, write: writeLeader },
  multileader: { read: { MULTILEADER: readMultileader, MLEADER: readMultileader }, write: writeMultileader },
  multiline: { read: { MLINE: readMultiline }, write: writeMultiline },
  table: { read: { ACAD_TABLE: readTable }, write: writeTable },
  insert: { read: { INSERT: readInsert }, write: writeInsert },
  image: { read: { IMAGE: readImage }, write: writeImage },
  wipeout: { read: { WIPEOUT: readWipeout }, write: writeWipeout },
  shape: { read: { SHAPE: readShape }, write: writeShape },
  tolerance: { read: { TOLERANCE: readTolerance }, write: writeTolerance },
  mesh: { read: { MESH: readMesh, '3DFACE': readFace }, write: writeMesh },
  // A solid goes out as a mesh, and comes back as one.
  solid: { read: {}, write: writeMesh },
  // Viewports are read with their layouts, whose paper they need.
  viewport: { read: {}, write: writeViewport },
  // Any type that has no reader becomes one of these.
  foreign: { read: {}, write: writeForeign },
};

export const READERS: ReadonlyMap<string, EntityReader> = new Map(
  Object.values(MAPPINGS).flatMap(({ read }) => Object.entries(read)),
);
