import { Unusable } from '../../../base/report';
import { normalField, pointIn } from '../../../geometry/plane';
import { samePoint } from '../../../geometry/tolerance';
import { type Vec3, Z_AXIS } from '../../../geometry/vector';
import type { Shape } from '../../../model/entities/registry';
import type { Vertex } from '../../../model/records/curve-fields';
import { type EntityReader, unless } from './context';
import { readPolyface, readPolygonMesh } from './meshes';
import type { DxfRecord } from './record';

const [CLOSED, IN_3D, MESH, POLYFACE, DASHES_RUN_ON] = [1, 8, 16, 64, 128];
/** Either bit says that the vertices were fitted through, or near, fewer points. */
const SMOOTHED = 2 | 4;
const SPLINE_FRAME_VERTEX = 16;

export function vertexOf(record: DxfRecord, at: Vec3, startWidth = 0, endWidth = 0): Vertex {
  return {
    at,
    ...unless(0, 'bulge', record.number(42)),
    ...unless(0, 'startWidth', Math.abs(record.number(40, startWidth))),
    ...unless(0, 'endWidth', Math.abs(record.number(41, endWidth))),
  };
}

function polylineOf(record: DxfRecord, vertices: readonly Vertex[], normal: Vec3): Shape {
  if (vertices.length < 2) throw new Unusable('it has fewer than two vertices');
  const flags = record.number(70);
  return {
    kind: 'polyline',
    vertices,
    ...unless(false, 'closed', (flags & CLOSED) !== 0),
    ...unless(false, 'dashesRunOn', (flags & DASHES_RUN_ON) !== 0),
    ...normalField(normal),
  };
}

export const readLightPolyline: EntityReader = (record) => {
  const plane = record.plane(record.number(38));
  const width = record.number(43);
  const vertices = record
    .splitAt(10)
    .map((part) => vertexOf(part, pointIn(plane, part.number(10), part.number(20)), width, width));
  // A constant width overrules the vertices' own only where those are all zero.
  const constant = width !== 0 && vertices.every((vertex) => !vertex.startWidth && !vertex.endWidth);
  const widened = (vertex: Vertex): Vertex => ({ ...vertex, startWidth: Math.abs(width), endWidth: Math.abs(width) });
  return polylineOf(record, constant ? vertices.map(widened) : vertices, record.normal);
};

export const readPolyline: EntityReader = (record, context) => {
  const flags = record.number(70);
  if (flags & (MESH | POLYFACE)) return (flags & POLYFACE ? readPolyface : readPolygonMesh)(record, context);
  if (flags & SMOOTHED) context.identities.noteLost('smoothing');
  const shown = record.children.filter((vertex) => !(vertex.number(70) & SPLINE_FRAME_VERTEX));
  if (flags & IN_3D)
    return polylineOf(
      record,
      shown.map((vertex) => ({ at: vertex.point(10) })),
      Z_AXIS,
    );
  const plane = record.plane(record.number(30, record.number(38)));
  const vertices = shown.map((vertex) =>
    vertexOf(vertex, pointIn(plane, vertex.number(10), vertex.number(20)), record.number(40), record.number(41)),
  );
  return polylineOf(record, vertices, record.normal);
};

/** A SOLID or TRACE is a filled quadrilateral, with its last two corners swapped. */
export const readSolid: EntityReader = (record) => {
  const corners = [10, 11, 13, 12]
    .filter((code) => code !== 13 || record.has(13))
    .map((code) => record.objectPoint(code));
  const vertices = corners.filter((at, i) => i === 0 || !samePoint(at, corners[i - 1])).map((at) => ({ at }));
  if (vertices.length < 2) throw new Unusable('its corners are all one point');
  return { kind: 'hatch', loops: [[{ kind: 'polyline', vertices, closed: true }]], ...normalField(record.normal) };
};
