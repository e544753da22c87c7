/** Finds points on one curve by its parameter t, and cuts pieces from it. */

import { leastBy } from '../base/collections';
import { TURN, wrap } from './angle';
import {
  type Conic,
  type Curve,
  conicPoint,
  curveLength,
  derivativeAt,
  type NurbsCurve,
  pointAt,
  reverseCurve,
  sampleParameters,
  segment,
} from './curve';
import { toBeziers } from './nurbs';
import { rootBetween, rootsAmong } from './roots';
import { isSquarePair } from './transforms';
import { cross, distance, dot, normalize, scale, subtract, type Vec2, type Vec3, X_AXIS } from './vector';

/** A curve between two values of t, which for a segment or a conic may lie beyond its own ends. */
export interface Span {
  readonly curve: Curve;
  readonly from: number;
  readonly to: number;
}

export const spanOf = (curve: Curve): Span => ({ curve, from: 0, to: 1 });

/** Extends a curve to its carrier, the whole line or ellipse that it lies on. A spline cannot be extended. */
export function carrierOf(curve: Curve): Span {
  if (curve.type === 'segment') return { curve, from: -Infinity, to: Infinity };
  const half = curve.type === 'conic' ? Math.PI / Math.abs(curve.sweep) : 0.5;
  return { curve, from: 0.5 - half, to: 0.5 + half };
}

/** A conic that is known to be circular. The brand stops the type guard from narrowing other conics to `never`. */
export type Circular = Conic & { readonly [CIRCULAR]: true };
declare const CIRCULAR: unique symbol;

export const isCircular = (curve: Curve): curve is Circular => curve.type === 'conic' && isSquarePair(curve.u, curve.v);

export const tangentAt = (curve: Curve, t: number): Vec3 => normalize(derivativeAt(curve, t), X_AXIS);

/** A vector in terms of a conic's u and v. */
export function inConicAxes({ u, v }: Conic, vector: Vec3): Vec2 {
  const normal = cross(u, v);
  return [dot(cross(vector, v), normal) / dot(normal, normal), dot(cross(u, vector), normal) / dot(normal, normal)];
}

/** The point of a whole conic that lies furthest in a unit direction. There is none where that is square to its plane. */
export function extremeOf(conic: Conic, direction: Vec3): Vec3 | undefined {
  const [x, y] = [dot(conic.u, direction), dot(conic.v, direction)];
  return x * x + y * y > 1e-12 * dot(conic.u, conic.u) ? conicPoint(conic, Math.atan2(y, x)) : undefined;
}

/** The t of a point on a conic, within half a turn of the span's middle. */
export function conicParameter({ from, to }: Span, conic: Conic, point: Vec3): number {
  const [x, y] = inConicAxes(conic, subtract(point, conic.centre));
  const period = TURN / Math.abs(conic.sweep);
  const first = (from + to - period) / 2;
  return first + wrap((Math.atan2(y, x) - conic.start) / conic.sweep - first, period);
}

/** Returns values of t across a finite span, close enough that the curve turns little between neighbours. */
export function samplesOf({ curve, from, to }: Span): number[] {
  if (curve.type === 'nurbs') return [from, ...sampleParameters(curve).filter((t) => t > from && t < to), to];
  return sampleParameters(subCurve(curve, from, to)).map((share) => from + share * (to - from));
}

function axisEndsOf(span: Span, conic: Conic): number[] {
  const { u, v } = conic;
  const toMajor = Math.atan2(2 * dot(u, v), dot(u, u) - dot(v, v)) / 2;
  const ts = [0, 1, 2, 3].map((quarter) =>
    conicParameter(span, conic, conicPoint(conic, toMajor + (quarter * Math.PI) / 2)),
  );
  return ts.filter((t) => t > span.from && t < span.to);
}

/** Returns each t at which a perpendicular from `point` meets the span. */
export function feetOf(span: Span, point: Vec3): number[] {
  const { curve, from, to } = span;
  let feet: number[];
  if (curve.type === 'segment') {
    const along = subtract(curve.to, curve.from);
    feet = [dot(subtract(point, curve.from), along) / dot(along, along) || 0];
  } else if (isCircular(curve)) {
    feet = [point, subtract(curve.centre, subtract(point, curve.centre))].map((side) =>
      conicParameter(span, curve, side),
    );
  } else {
    // Near the tip of a thin ellipse two feet lie close together, but the end of an axis always lies between them.
    const samples = [...samplesOf(span), ...(curve.type === 'conic' ? axisEndsOf(span, curve) : [])].sort(
      (a, b) => a - b,
    );
    feet = rootsAmong((t) => dot(subtract(pointAt(curve, t), point), derivativeAt(curve, t)), samples);
  }
  return feet.filter((t) => t >= from && t <= to);
}

export function nearestOn(span: Span, point: Vec3): number {
  const candidates = [...feetOf(span, point), span.from, span.to].filter(Number.isFinite);
  return leastBy(candidates, (t) => distance(pointAt(span.curve, t), point)) ?? 0;
}

export const distanceTo = (span: Span, point: Vec3): number =>
  distance(pointAt(span.curve, nearestOn(span, point)), point);

/** Returns each t at which a line from `point` is tangent to the span. */
export function tangentsFrom(span: Span, point: Vec3, normal: Vec3): number[] {
  const { curve } = span;
  if (curve.type === 'segment') return [];
  return rootsAmong(
    (t) => dot(normal, cross(subtract(pointAt(curve, t), point), derivativeAt(curve, t))),
    samplesOf(span),
  );
}

/** A Bézier's control points for the part between two of its parameters. */
function subBezier(bezier: Float64Array, degree: number, from: number, to: number): Float64Array {
  const part = new Float64Array(bezier.length);
  for (let j = 0; j <= degree; j++) {
    const work = bezier.slice();
    for (let level = 1; level <= degree; level++) {
      const t = level <= j ? to : from;
      for (let i = 0; i < 4 * (degree - level + 1); i++) work[i] = work[i] * (1 - t) + work[i + 4] * t;
    }
    part.set(work.subarray(0, 4), 4 * j);
  }
  return part;
}

/** Joins consecutive Béziers of one degree into a spline. `widths` gives the length of each one's knot span. */
export function joinBeziers(beziers: readonly Float64Array[], widths: readonly number[] = []): NurbsCurve {
  const degree = beziers[0].length / 4 - 1;
  const [points, weights, knots]: [Vec3[], number[], number[]] = [[], [], new Array(degree + 1).fill(0)];
  beziers.forEach((bezier, i) => {
    const rescale = (weights.at(-1) ?? bezier[3]) / bezier[3];
    for (let at = i === 0 ? 0 : 4; at < bezier.length; at += 4) {
      points.push(scale([bezier[at], bezier[at + 1], bezier[at + 2]], 1 / bezier[at + 3]));
      weights.push(bezier[at + 3] * rescale);
    }
    knots.push(...new Array(degree).fill(knots[knots.length - 1] + (widths[i] ?? 1)));
  });
  knots.push(knots[knots.length - 1]);
  return {
    type: 'nurbs',
    degree,
    points,
    knots,
    ...(weights.some((weight) => Math.abs(weight - 1) > 1e-14) && { weights }),
  };
}

function subNurbs(curve: NurbsCurve, from: number, to: number): NurbsCurve {
  const knots = [...new Set(curve.knots.slice(curve.degree, curve.points.length + 1))];
  const breaks = knots.map((knot) => (knot - knots[0]) / (knots[knots.length - 1] - knots[0]));
  const parts = toBeziers(curve).map((bezier, i) => {
    const [low, high, width] = [Math.max(from, breaks[i]), Math.min(to, breaks[i + 1]), breaks[i + 1] - breaks[i]];
    return {
      width: high - low,
      cut: (): Float64Array => subBezier(bezier, curve.degree, (low - breaks[i]) / width, (high - breaks[i]) / width),
    };
  });
  const real = parts.filter(({ width }) => width > 1e-12);
  const kept = real.length > 0 ? real : [leastBy(parts, ({ width }) => -width) ?? parts[0]];
  return joinBeziers(
    kept.map(({ cut }) => cut()),
    kept.map(({ width }) => Math.max(width, 1e-12)),
  );
}

/** Returns the exact part of a curve between two values of t. The part runs backwards if `to` is less than `from`. */
export function subCurve(curve: Curve, from: number, to: number): Curve {
  if (from === 0 && to === 1) return curve;
  if (curve.type === 'segment') return segment(pointAt(curve, from), pointAt(curve, to));
  if (curve.type === 'conic')
    return { ...curve, start: curve.start + from * curve.sweep, sweep: (to - from) * curve.sweep };
  return from <= to ? subNurbs(curve, from, to) : reverseCurve(subNurbs(curve, to, from));
}

/** Returns the t reached by moving a signed length along the curve, or undefined if a spline ends first. */
export function stepAlong(curve: Curve, from: number, length: number): number | undefined {
  if (curve.type === 'segment' || isCircular(curve)) return from + length / curveLength(curve);
  if (length === 0) return from;
  const limit = curve.type === 'conic' ? from + (Math.sign(length) * TURN) / Math.abs(curve.sweep) : length > 0 ? 1 : 0;
  const over = (t: number): number => (t === from ? 0 : curveLength(subCurve(curve, from, t))) - Math.abs(length);
  return over(limit) < 0 ? undefined : rootBetween(over, from, limit);
}

/** The curve and the t at each of some lengths along a chain. The lengths must be in order. */
export function placesAlong(curves: readonly Curve[], lengths: readonly number[]): { curve: Curve; t: number }[] {
  const sizes = curves.map(curveLength);
  let [index, passed] = [0, 0];
  return lengths.map((length) => {
    while (index < curves.length - 1 && length > passed + sizes[index]) passed += sizes[index++];
    return { curve: curves[index], t: Math.min(1, stepAlong(curves[index], 0, length - passed) ?? 1) || 0 };
  });
}
