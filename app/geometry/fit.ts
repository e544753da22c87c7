/** Cubic splines through given points. */
import type { Nurbs } from './nurbs';
import { samePoint } from './tolerance';
import { addScaled, distance, ORIGIN, scale, subtract, type Vec3 } from './vector';

/**
 * Solves for the derivative at each point of a C2 cubic spline. An end with no given derivative gets zero curvature.
 */
function derivatives(points: readonly Vec3[], chords: readonly number[], start?: Vec3, end?: Vec3): Vec3[] {
  const last = points.length - 1;
  const slope = (i: number): Vec3 => scale(subtract(points[i + 1], points[i]), 3 / chords[i]);
  const row = (i: number): [number, number, number, Vec3] => {
    if (i === 0) return start ? [0, 1, 0, start] : [0, 2, 1, slope(0)];
    if (i === last) return end ? [0, 1, 0, end] : [1, 2, 0, slope(last - 1)];
    const [before, after] = [chords[i - 1], chords[i]];
    return [after, 2 * (before + after), before, addScaled(scale(slope(i - 1), after), slope(i), before)];
  };
  const upper: number[] = [];
  const result: Vec3[] = [];
  for (let i = 0; i <= last; i++) {
    const [below, diagonal, above, right] = row(i);
    const pivot = diagonal - below * (upper[i - 1] ?? 0);
    upper.push(above / pivot);
    result.push(scale(addScaled(right, result[i - 1] ?? ORIGIN, -below), 1 / pivot));
  }
  for (let i = last - 1; i >= 0; i--) result[i] = addScaled(result[i], result[i + 1], -upper[i]);
  return result;
}

/**
 * Finds the derivative at the seam that makes a closed spline C2 there. A point's influence at least halves with each
 * span.
 */
function seamDerivative(ring: readonly Vec3[]): Vec3 {
  const reach = 40;
  const count = ring.length - 1;
  const unrolled = Array.from({ length: 2 * reach + 1 }, (_, i) => ring[(i - reach + reach * count) % count]);
  return derivatives(unrolled, chordsOf(unrolled))[reach];
}

const chordsOf = (points: readonly Vec3[]): number[] => points.slice(1).map((point, i) => distance(points[i], point));

export interface FitOptions {
  readonly closed?: boolean;
  /** The tangents must be unit vectors. */
  readonly startTangent?: Vec3;
  readonly endTangent?: Vec3;
}

/** The cubic through `fitPoints` with chord-length knots, as AutoCAD fits it; undefined without two distinct points. */
export function fitNurbs(fitPoints: readonly Vec3[], options: FitOptions = {}): Nurbs | undefined {
  const all = options.closed ? [...fitPoints, ...fitPoints.slice(0, 1)] : fitPoints;
  const through = all.filter((point, i) => i === 0 || !samePoint(point, all[i - 1]));
  if (through.length < 2) return undefined;
  const chords = chordsOf(through);
  const bodyEdge = options.closed ? seamDerivative(through) : undefined;
  const slopes = derivatives(through, chords, options.startTangent ?? bodyEdge, options.endTangent ?? bodyEdge);
  const last = through.length - 1;
  // A control point is the blossom at three knots in a row: Bézier point 1 of a span, carried back to the knot before.
  const points = [through[0], addScaled(through[0], slopes[0], chords[0] / 3)];
  const knots = [0, 0, 0, 0];
  for (let i = 1; i < last; i++) {
    const first = addScaled(through[i], slopes[i], chords[i] / 3);
    const second = addScaled(through[i + 1], slopes[i + 1], -chords[i] / 3);
    points.push(addScaled(first, subtract(first, second), chords[i - 1] / chords[i]));
    knots.push(knots[knots.length - 1] + chords[i - 1]);
  }
  points.push(addScaled(through[last], slopes[last], -chords[last - 1] / 3), through[last]);
  const total = knots[knots.length - 1] + chords[last - 1];
  return { degree: 3, points, knots: [...knots, total, total, total, total] };
}
