import { ORIGIN, unpack } from '../../../geometry/vector';
import type { Mesh } from '../../../model/entities/mesh';
import { bodyOfMesh } from '../../../model/entities/mesh';
import type { Solid } from '../../../model/entities/solid';
import { bodyOfPart } from '../../../model/solid/evaluate';
import type { Polygons } from '../../../model/solid/polygons';
import { polygonsOf } from '../../../model/solid/polygons';
import { OWN_APPLICATION } from '../group-codes';
import { isAtLeast } from '../versions';
import type { EntityWriter } from './entity-properties';
import { beginEntity } from './entity-properties';
import { MOST_IN_16_BITS } from './tags';

/** Faces of up to four corners, counted from 1. The edge that leaves a negative one is not drawn. */
function smallFacesOf(entity: Solid | Mesh): { points: ArrayLike<number>; faces: number[][] } {
  if (entity.kind === 'mesh' && entity.undrawn) {
    const { points, faces: list } = entity;
    const [hidden, faces] = [new Set(entity.undrawn), [] as number[][]];
    for (let at = 0; at < list.length; at += list[at] + 1)
      faces.push(
        list.slice(at + 1, at + 1 + list[at]).map((point, k) => (hidden.has(at + 1 + k) ? -1 : 1) * (point + 1)),
      );
    if (faces.every((face) => face.length <= 4)) return { points, faces };
  }
  const {
    positions,
    triangles,
    creased,
    drawn = creased,
  } = entity.kind === 'mesh' ? bodyOfMesh(entity) : bodyOfPart(entity);
  const faces = Array.from({ length: triangles.length / 3 }, (_, t) =>
    [0, 1, 2].map((k) => (drawn[3 * t + k] ? 1 : -1) * (triangles[3 * t + k] + 1)),
  );
  return { points: positions, faces };
}

const writeFaces: EntityWriter<'solid' | 'mesh'> = (entity, owner, context) => {
  const { out } = context;
  const { points, faces } = smallFacesOf(entity);
  const count = points.length / 3;
  if ((faces.length <= 1 && entity.foreign?.type !== 'POLYLINE') || count > MOST_IN_16_BITS) {
    for (const face of faces) {
      const corners = [0, 1, 2, 3].map((k) => face[Math.min(k, face.length - 1)]);
      beginEntity('3DFACE', entity, owner, context);
      out.put(100, 'AcDbFace', ...corners.flatMap((corner, k) => [10 + k, unpack(points, Math.abs(corner) - 1)]));
      out.put(
        70,
        corners.reduce((flags, corner, k) => flags + (corner < 0 ? 1 << k : 0), 0),
      );
    }
    return;
  }
  const handle = beginEntity('POLYLINE', entity, owner, context);
  out.put(100, 'AcDbPolyFaceMesh', 66, 1, 10, ORIGIN, 70, 64, 71, count, 72, Math.min(faces.length, MOST_IN_16_BITS));
  for (let i = 0; i < count; i++) {
    beginEntity('VERTEX', { layer: entity.layer }, handle, context);
    out.put(100, 'AcDbVertex', 100, 'AcDbPolyFaceMeshVertex', 10, unpack(points, i), 70, 192);
  }
  for (const face of faces) {
    beginEntity('VERTEX', { layer: entity.layer, colour: entity.colour }, handle, context);
    out.put(100, 'AcDbFaceRecord', 10, ORIGIN, 70, 128, ...face.flatMap((corner, k) => [71 + k, corner]));
  }
  beginEntity('SEQEND', { layer: entity.layer }, handle, context);
};

/** A MESH came with version 2010, and cannot leave edges out. */
export const writeMesh: EntityWriter<'solid' | 'mesh'> = (entity, owner, context) => {
  const { out, report } = context;
  const { points, faces, undrawn }: Polygons = entity.kind === 'mesh' ? entity : polygonsOf(bodyOfPart(entity));
  if (entity.kind === 'solid') report.note('Wrote {n} solids as meshes, without their recipes');
  else if (entity.colours) report.note('Wrote {n} meshes without the colours of their points');
  const given = entity.foreign?.type;
  const asFaces = given === 'POLYLINE' || (faces.length <= 5 && given !== 'MESH');
  if (!isAtLeast(context.version, '2010') || undrawn?.length || asFaces) return writeFaces(entity, owner, context);
  beginEntity('MESH', entity, owner, context);
  out.put(100, 'AcDbSubDMesh', 71, 2, 72, 0, 91, 0, 92, points.length / 3);
  for (let i = 0; 3 * i < points.length; i++) out.put(10, unpack(points, i));
  out.put(93, faces.length);
  for (const value of faces) out.put(90, value);
  out.put(94, 0, 95, 0, 90, 0);
  if (!undrawn && context.hasOwnData) out.put(1001, OWN_APPLICATION, 1000, 'SHARP_EDGES');
};
