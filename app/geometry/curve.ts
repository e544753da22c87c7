/** The exact curves that every entity is made of. An affine map takes each kind to the same kind. */

import { bezierLength } from './bezier';
import { integrate } from './integrate';
import { evaluateNurbs, type Nurbs, toBeziers } from './nurbs';
import { samePoint, UNITLESS_TOLERANCE } from './tolerance';
import { addScaled, cross, distance, dot, lerp, magnitude, normalize, scale, subtract, type Vec3 } from './vector';

export interface Segment {
  readonly type: 'segment';
  readonly from: Vec3;
  readonly to: Vec3;
}

/** centre + u cos t + v sin t, a circle's or an ellipse's arc. `start` and the signed `sweep` are radians of t. */
export interface Conic {
  readonly type: 'conic';
  readonly centre: Vec3;
  readonly u: Vec3;
  readonly v: Vec3;
  readonly start: number;
  readonly sweep: number;
}

export interface NurbsCurve extends Nurbs {
  readonly type: 'nurbs';
}

export type Curve = Segment | Conic | NurbsCurve;

export const segment = (from: Vec3, to: Vec3): Segment => ({ type: 'segment', from, to });

export function segmentsThrough(points: readonly Vec3[]): Segment[] {
  return points.slice(1).map((point, i) => segment(points[i], point));
}

export function conicPoint({ centre, u, v }: Conic, t: number): Vec3 {
  return addScaled(addScaled(centre, u, Math.cos(t)), v, Math.sin(t));
}

export function conicDerivative({ u, v }: Conic, t: number): Vec3 {
  return addScaled(scale(u, -Math.sin(t)), v, Math.cos(t));
}

/** Below this bulge an arc's centre is so far away that rounding there moves the arc more than straightening it does. */
const LEAST_BULGE = 1e-8;

/** A polyline's piece. The bulge is the tangent of a quarter of the sweep, anticlockwise about the unit `normal`. */
export function bulgeCurve(from: Vec3, to: Vec3, bulge: number, normal: Vec3): Segment | Conic {
  if (Math.abs(bulge) < LEAST_BULGE || samePoint(from, to)) return segment(from, to);
  const centre = addScaled(lerp(from, to, 0.5), cross(normal, subtract(to, from)), (1 / bulge - bulge) / 4);
  const u = subtract(from, centre);
  return { type: 'conic', centre, u, v: cross(normal, u), start: 0, sweep: 4 * Math.atan(bulge) };
}

function knotAt({ knots, degree, points }: Nurbs, t: number): number {
  return knots[degree] * (1 - t) + knots[points.length] * t;
}

/** Every curve runs from t = 0 to t = 1. A segment and a conic carry on beyond that. */
export function pointAt(curve: Curve, t: number): Vec3 {
  if (curve.type === 'segment') return t === 1 ? curve.to : lerp(curve.from, curve.to, t);
  if (curve.type === 'conic') return conicPoint(curve, curve.start + t * curve.sweep);
  return evaluateNurbs(curve, knotAt(curve, t))[0];
}

export function derivativeAt(curve: Curve, t: number): Vec3 {
  if (curve.type === 'segment') return subtract(curve.to, curve.from);
  if (curve.type === 'conic') return scale(conicDerivative(curve, curve.start + t * curve.sweep), curve.sweep);
  return scale(evaluateNurbs(curve, knotAt(curve, t))[1], knotAt(curve, 1) - knotAt(curve, 0));
}

const splineSamples = new WeakMap<Curve, readonly number[]>();

/** Returns values of t from 0 to 1, close enough that the curve is smooth and turns little between neighbours. */
export function sampleParameters(curve: Curve): readonly number[] {
  const evenly = (from: number, to: number, steps: number): number[] =>
    Array.from({ length: steps }, (_, i) => from + ((to - from) * i) / steps);
  if (curve.type === 'segment') return [0, 1];
  if (curve.type === 'conic') return [...evenly(0, 1, Math.max(2, Math.ceil(Math.abs(curve.sweep) * 10))), 1];
  const known = splineSamples.get(curve);
  if (known) return known;
  const [first, last] = [knotAt(curve, 0), knotAt(curve, 1)];
  const breaks = [...new Set(curve.knots.slice(curve.degree, curve.points.length + 1))].map(
    (k) => (k - first) / (last - first),
  );
  const even = [
    ...breaks.slice(1).flatMap((to, i) => evenly(breaks[i], to, curve.degree === 1 ? 1 : 4 * curve.degree)),
    1,
  ];
  const heading = (t: number): Vec3 => normalize(derivativeAt(curve, t));
  // An interval in which the curve turns sharply is halved again.
  const refined = (from: number, to: number, halvings: number): number[] =>
    halvings === 0 || curve.degree === 1 || dot(heading(from + 1e-9), heading(to - 1e-9)) > 0.97
      ? [to]
      : [...refined(from, (from + to) / 2, halvings - 1), ...refined((from + to) / 2, to, halvings - 1)];
  const samples = [0, ...even.slice(1).flatMap((to, i) => refined(even[i], to, 6))];
  splineSamples.set(curve, samples);
  return samples;
}

export function reverseCurve(curve: Curve): Curve {
  if (curve.type === 'segment') return segment(curve.to, curve.from);
  if (curve.type === 'conic') return { ...curve, start: curve.start + curve.sweep, sweep: -curve.sweep };
  return {
    ...curve,
    points: [...curve.points].reverse(),
    knots: curve.knots.map((knot) => -knot).reverse(),
    weights: curve.weights && [...curve.weights].reverse(),
  };
}

export function curveLength(curve: Curve): number {
  if (curve.type === 'segment') return distance(curve.from, curve.to);
  if (curve.type === 'nurbs')
    return toBeziers(curve).reduce((sum, bezier) => sum + bezierLength(bezier, curve.degree), 0);
  return Math.abs(integrate((t) => magnitude(conicDerivative(curve, t)), curve.start, curve.start + curve.sweep));
}

export const isFullTurn = (conic: Conic): boolean => Math.abs(conic.sweep) >= 2 * Math.PI - UNITLESS_TOLERANCE;

/** Returns the four points at the centre plus and minus u and v. */
export function quadrantsOf({ centre, u, v }: Conic): Vec3[] {
  return [addScaled(centre, u, 1), addScaled(centre, v, 1), addScaled(centre, u, -1), addScaled(centre, v, -1)];
}

export const lengthOfAll = (curves: readonly Curve[]): number =>
  curves.reduce((sum, curve) => sum + curveLength(curve), 0);
