/** The geometric fields of the curve entities, which hatch boundaries and profiles share, and the curves that they give. */

import * as v from 'valibot';
import { TURN, toRadians } from '../../geometry/angle';
import type { Conic, Curve, NurbsCurve, Segment } from '../../geometry/curve';
import { bulgeCurve, segment } from '../../geometry/curve';
import type { Nurbs } from '../../geometry/nurbs';
import { nurbsFault } from '../../geometry/nurbs';
import { planeOf } from '../../geometry/plane';
import { cross, scale, Z_AXIS } from '../../geometry/vector';
import { count, direction, flag, listOf, normal, notNegative, positive, real, vec3 } from './values';

export const lineFields = { kind: v.literal('line'), from: vec3, to: vec3 };
export type LineGeometry = Readonly<v.InferOutput<v.ObjectSchema<typeof lineFields, undefined>>>;

export const lineCurves = ({ from, to }: LineGeometry): Curve[] => [segment(from, to)];

export const circleFields = { kind: v.literal('circle'), centre: vec3, radius: positive, normal };
export type CircleGeometry = Readonly<v.InferOutput<v.ObjectSchema<typeof circleFields, undefined>>>;

export function circleConic(shape: Omit<CircleGeometry, 'kind'>): Conic {
  const { x, y } = planeOf(shape.normal);
  return {
    type: 'conic',
    centre: shape.centre,
    u: scale(x, shape.radius),
    v: scale(y, shape.radius),
    start: 0,
    sweep: TURN,
  };
}

/** Anticlockwise about the normal; a negative sweep runs clockwise. */
export const sweepFields = { startDegrees: real, sweepDegrees: v.pipe(real, v.minValue(-360), v.maxValue(360)) };

export const arcFields = { ...circleFields, kind: v.literal('arc'), ...sweepFields };
export type ArcGeometry = Readonly<v.InferOutput<v.ObjectSchema<typeof arcFields, undefined>>>;

export function arcConic(shape: ArcGeometry): Conic {
  return { ...circleConic(shape), start: toRadians(shape.startDegrees), sweep: toRadians(shape.sweepDegrees) };
}

/** The angles are those of the circle that was squashed into the ellipse, counted from the major axis. */
export const ellipseFields = {
  kind: v.literal('ellipse'),
  centre: vec3,
  /** This vector leads from the centre to an end of the major axis. */
  major: direction,
  /** The minor axis over the major. */
  ratio: positive,
  ...sweepFields,
  normal,
};
export type EllipseGeometry = Readonly<v.InferOutput<v.ObjectSchema<typeof ellipseFields, undefined>>>;

export function ellipseConic(shape: EllipseGeometry): Conic {
  return {
    type: 'conic',
    centre: shape.centre,
    u: shape.major,
    v: scale(cross(shape.normal ?? Z_AXIS, shape.major), shape.ratio),
    start: toRadians(shape.startDegrees),
    sweep: toRadians(shape.sweepDegrees),
  };
}

export const splineFields = {
  kind: v.literal('spline'),
  degree: count,
  points: listOf(vec3, 2),
  knots: listOf(real),
  weights: v.optional(listOf(positive)),
  /** A spline that was drawn through points keeps them here. Its control points are derived from them. */
  fit: v.optional(
    v.strictObject({
      points: listOf(vec3, 2),
      closed: flag,
      startTangent: v.optional(direction),
      endTangent: v.optional(direction),
    }),
  ),
};

/** Adds the check that a spline's numbers agree with each other. */
export function soundSpline<T extends Nurbs>(fields: v.GenericSchema<T>): v.GenericSchema<T> {
  return v.pipe(
    fields,
    v.check(
      (nurbs) => !nurbsFault(nurbs),
      (issue) => `Invalid spline: ${nurbsFault(issue.input)}`,
    ),
  );
}

export function splineCurve({ degree, points, knots, weights }: Nurbs): NurbsCurve {
  return { type: 'nurbs', degree, points, knots, weights };
}

/** The bulge and widths belong to the piece that leaves the vertex. */
const vertexSchema = v.strictObject({
  at: vec3,
  bulge: v.optional(real),
  startWidth: v.optional(notNegative),
  endWidth: v.optional(notNegative),
});
export type Vertex = Readonly<v.InferOutput<typeof vertexSchema>>;

export const polylineFields = {
  kind: v.literal('polyline'),
  vertices: listOf(vertexSchema, 2),
  closed: flag,
  /** The linetype runs on through the vertices, and does not start again at each. */
  dashesRunOn: flag,
  normal,
};
export type PolylineGeometry = Readonly<v.InferOutput<v.ObjectSchema<typeof polylineFields, undefined>>>;

/** Returns a polyline's pieces as curves, one for each vertex that a piece starts from. */
export function polylineCurves({ vertices, closed, normal = Z_AXIS }: PolylineGeometry): (Segment | Conic)[] {
  return (closed ? vertices : vertices.slice(0, -1)).map((vertex, i) =>
    bulgeCurve(vertex.at, vertices[(i + 1) % vertices.length].at, vertex.bulge ?? 0, normal),
  );
}
