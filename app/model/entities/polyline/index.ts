import { bulgeThrough } from '../../../geometry/circles';
import { type Curve, lengthOfAll, pointAt } from '../../../geometry/curve';
import { signedArea } from '../../../geometry/loops';
import { add, subtract, type Vec3, Z_AXIS } from '../../../geometry/vector';
import { polylineCurves, type Vertex } from '../../records/curve-fields';
import { field, property } from '../../records/property';
import { noReferences } from '../../records/references';
import type { EntityKind, Grip } from '../kind';
import { polylineOutline } from './outline';
import { type Polyline, polylineSchema, transformPolyline, withWidth } from './record';

function withVertices(entity: Polyline, change: (vertex: Vertex, index: number) => Vertex): Polyline {
  return { ...entity, vertices: entity.vertices.map(change) };
}

/** The pieces on both sides of the new vertex are straight. */
function withVertexAfter(entity: Polyline, index: number, at: Vec3): Polyline {
  const { bulge: _, ...before } = entity.vertices[index];
  return {
    ...entity,
    vertices: entity.vertices.flatMap((vertex, i) => (i === index ? [before, { ...before, at }] : [vertex])),
  };
}

function vertexGrip(entity: Polyline, index: number): Grip<Polyline> {
  const { vertices, closed } = entity;
  const before = (index || (closed ? vertices.length : 0)) - 1;
  return {
    at: vertices[index].at,
    move: (to) => withVertices(entity, (vertex, k) => (k === index ? { ...vertex, at: to } : vertex)),
    options() {
      const straightened = withVertices(entity, (vertex, k) =>
        k === before ? { ...vertex, bulge: undefined } : vertex,
      );
      const without = { ...entity, vertices: straightened.vertices.filter((_, k) => k !== index) };
      return {
        'Add vertex': (to) => withVertexAfter(entity, index, to),
        ...(vertices.length > (closed ? 3 : 2) && { 'Remove vertex': without }),
      };
    },
  };
}

/** Makes the grip in the middle of a piece. It bends an arc, and moves a straight piece with both its ends. */
function middleGrip(entity: Polyline, curve: Curve, index: number): Grip<Polyline> {
  const at = pointAt(curve, 0.5);
  const next = (index + 1) % entity.vertices.length;
  const moved = (vertex: Vertex, i: number, to: Vec3): Vertex => {
    if (curve.type === 'segment')
      return i === index || i === next ? { ...vertex, at: add(vertex.at, subtract(to, at)) } : vertex;
    return i === index
      ? { ...vertex, bulge: bulgeThrough(vertex.at, to, entity.vertices[next].at, entity.normal ?? Z_AXIS) }
      : vertex;
  };
  const bent = (bulge: number | undefined): Polyline =>
    withVertices(entity, (vertex, i) => (i === index ? { ...vertex, bulge } : vertex));
  const [from, end] = [entity.vertices[index].at, entity.vertices[next].at];
  return {
    at,
    move: (to) => withVertices(entity, (vertex, i) => moved(vertex, i, to)),
    options: () => ({
      'Add vertex': (to) => withVertexAfter(entity, index, to),
      ...(curve.type === 'segment'
        ? { ARc: (to: Vec3) => bent(bulgeThrough(from, to, end, entity.normal ?? Z_AXIS)) }
        : { Line: bent(undefined) }),
    }),
  };
}

export const polyline: EntityKind<Polyline> = {
  schema: polylineSchema,
  role: 'geometry',
  mapReferences: noReferences,
  curves: polylineCurves,
  describe(entity, sink) {
    const curves = polylineCurves(entity);
    const closed = entity.closed ?? false;
    const leaving = entity.vertices.slice(0, curves.length);
    if (!leaving.some((vertex) => vertex.startWidth || vertex.endWidth)) {
      sink.stroke(curves, closed, !entity.dashesRunOn);
      return;
    }
    const width = leaving[0].startWidth ?? 0;
    if (leaving.every((vertex) => vertex.startWidth === width && vertex.endWidth === width)) {
      sink.ribbon(curves, closed, width, polylineOutline(entity));
    } else {
      sink.fill(polylineOutline(entity), 'non-zero');
      sink.stroke(curves, closed, !entity.dashesRunOn);
    }
  },
  transform: transformPolyline,
  stretch: (entity, moved) => withVertices(entity, (vertex) => ({ ...vertex, at: moved(vertex.at) })),
  explode: (entity) => ({ curves: polylineCurves(entity) }),
  grips: (entity) => [
    ...entity.vertices.map((_, i) => vertexGrip(entity, i)),
    ...polylineCurves(entity).map((curve, i) => middleGrip(entity, curve, i)),
  ],
  properties: [
    field('Closed', 'flag', 'closed', false),
    property('Width', 'length', ({ vertices }) => vertices[0].startWidth ?? 0, withWidth),
    property('Length', 'length', (entity) => lengthOfAll(polylineCurves(entity))),
    property('Area', 'area', (entity) =>
      entity.closed ? Math.abs(signedArea(polylineCurves(entity), entity.normal ?? Z_AXIS)) : undefined,
    ),
  ],
};
