import { MAX_SPLINE_DEGREE } from '../base/limits';
import type { Vec3 } from './vector';

export interface Nurbs {
  readonly degree: number;
  readonly points: readonly Vec3[];
  readonly knots: readonly number[];
  readonly weights?: readonly number[];
}

/** Returns the reason why a NURBS definition is invalid, or undefined if it is valid. */
export function nurbsFault({ degree, points, knots, weights }: Nurbs): string | undefined {
  if (!Number.isInteger(degree) || degree < 1 || degree > MAX_SPLINE_DEGREE) {
    return `its degree is not between 1 and ${MAX_SPLINE_DEGREE}`;
  }
  if (points.length <= degree) return 'it has too few control points for its degree';
  if (knots.length !== points.length + degree + 1) return 'its knots do not match its control points';
  if (knots.some((knot, i) => i > 0 && knot < knots[i - 1])) return 'its knots decrease';
  if (knots[degree] === knots[points.length]) return 'its knots span nothing';
  if (weights && (weights.length !== points.length || weights.some((weight) => weight <= 0))) {
    return 'it lacks a positive weight for each control point';
  }
  return undefined;
}

export function clampedUniformKnots(count: number, degree: number): number[] {
  return Array.from({ length: count + degree + 1 }, (_, i) => Math.min(Math.max(i - degree, 0), count - degree));
}

/**
 * The curve as one rational Bézier a knot span. Control point j of the span [a, b] is the blossom at j b's and the
 * rest a's, which holds for clamped, unclamped and periodic knots alike.
 */
export function toBeziers({ degree, points, knots, weights }: Nurbs): Float64Array[] {
  const beziers: Float64Array[] = [];
  const work = new Float64Array(4 * (degree + 1));
  for (let span = degree; span < points.length; span++) {
    if (knots[span] === knots[span + 1]) continue;
    const bezier = new Float64Array(work.length);
    for (let j = 0; j <= degree; j++) {
      for (let i = 0; i <= degree; i++) {
        const weight = weights?.[span - degree + i] ?? 1;
        for (let k = 0; k < 3; k++) work[4 * i + k] = points[span - degree + i][k] * weight;
        work[4 * i + 3] = weight;
      }
      for (let level = 1; level <= degree; level++) {
        const t = knots[level <= j ? span + 1 : span];
        for (let i = degree; i >= level; i--) {
          const low = knots[span - degree + i];
          const share = (t - low) / (knots[span + i - level + 1] - low);
          for (let k = 4 * i; k < 4 * i + 4; k++) work[k] = work[k - 4] * (1 - share) + work[k] * share;
        }
      }
      bezier.set(work.subarray(4 * degree), 4 * j);
    }
    beziers.push(bezier);
  }
  return beziers;
}

/**
 * This scratch array holds homogeneous control points relative to one of them, to keep precision far from the origin.
 */
const local = new Float64Array(4 * (MAX_SPLINE_DEGREE + 1));
const rate = new Float64Array(4);

/** The point and derivative at a knot value, by de Boor's algorithm. */
export function evaluateNurbs({ degree, points, knots, weights }: Nurbs, t: number): [point: Vec3, derivative: Vec3] {
  let span = degree;
  for (let high = points.length - 1; span < high; ) {
    const middle = (span + high + 1) >> 1;
    if (knots[middle] <= t) span = middle;
    else high = middle - 1;
  }
  while (span > degree && knots[span] === knots[span + 1]) span--;
  while (knots[span] === knots[span + 1]) span++;
  const origin = points[span];
  for (let i = 0; i <= degree; i++) {
    const weight = weights ? weights[span - degree + i] : 1;
    const point = points[span - degree + i];
    for (let k = 0; k < 3; k++) local[4 * i + k] = (point[k] - origin[k]) * weight;
    local[4 * i + 3] = weight;
  }
  for (let level = 1; level <= degree; level++) {
    for (let i = degree; i >= level; i--) {
      const low = knots[span - degree + i];
      const perKnot = 1 / (knots[span + i - level + 1] - low);
      for (let k = 4 * i; k < 4 * i + 4; k++) {
        const step = local[k] - local[k - 4];
        rate[k & 3] = step * degree * perKnot;
        local[k] = local[k - 4] + step * (t - low) * perKnot;
      }
    }
  }
  const w = local[4 * degree + 3];
  const x = local[4 * degree] / w;
  const y = local[4 * degree + 1] / w;
  const z = local[4 * degree + 2] / w;
  return [
    [origin[0] + x, origin[1] + y, origin[2] + z],
    [(rate[0] - x * rate[3]) / w, (rate[1] - y * rate[3]) / w, (rate[2] - z * rate[3]) / w],
  ];
}
