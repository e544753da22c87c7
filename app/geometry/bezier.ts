/**
 * Rational Bézier curves in flat arrays. A control point is (wx, wy, wz, w), so that an affine or perspective map of
 * the control points is the same map of the curve, and the curve lies in their hull while the weights are positive.
 */
import { MAX_SPLINE_DEGREE } from '../base/limits';
import { integrate } from './integrate';

const work = new Float64Array(4 * (MAX_SPLINE_DEGREE + 1));
const local = new Float64Array(work.length);

/** De Casteljau's halving. The second half replaces the curve at `at`, and the first is written at `firstAt`. */
export function halveBezier(points: Float64Array, at: number, degree: number, firstAt: number): void {
  for (let level = 0; level <= degree; level++) {
    for (let k = 0; k < 4; k++) points[firstAt + 4 * level + k] = points[at + k];
    for (let i = at, end = at + 4 * (degree - level); i < end; i++) points[i] = (points[i] + points[i + 4]) / 2;
  }
}

/** The length of the curve's derivative at `t`. */
function speed(points: Float64Array, degree: number, t: number): number {
  for (let i = 0; i < 4 * (degree + 1); i++) work[i] = points[i];
  for (let level = degree; level > 1; level--) {
    for (let i = 0; i < 4 * level; i++) work[i] += (work[i + 4] - work[i]) * t;
  }
  const w = work[3] + (work[7] - work[3]) * t;
  const dx = work[4] * work[3] - work[0] * work[7];
  const dy = work[5] * work[3] - work[1] * work[7];
  const dz = work[6] * work[3] - work[2] * work[7];
  return (degree * Math.sqrt(dx * dx + dy * dy + dz * dz)) / (w * w);
}

export function bezierLength(points: Float64Array, degree: number, from = 0, to = 1): number {
  // Coordinates are taken relative to the curve's start, so that a small curve far from the origin keeps its precision.
  for (let i = 0; i < 4 * (degree + 1); i += 4) {
    for (let k = 0; k < 3; k++) local[i + k] = points[i + k] - (points[k] / points[3]) * points[i + 3];
    local[i + 3] = points[i + 3];
  }
  return integrate((t) => speed(local, degree, t), from, to);
}

/** Evaluates one of a Bézier's four homogeneous coordinates at `t`. */
export function bezierCoordinate(points: Float64Array, degree: number, coordinate: number, t: number): number {
  for (let i = 0; i <= degree; i++) work[i] = points[4 * i + coordinate];
  for (let level = degree; level > 0; level--) {
    for (let i = 0; i < level; i++) work[i] += (work[i + 1] - work[i]) * t;
  }
  return work[0];
}
