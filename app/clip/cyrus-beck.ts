/**
 * Cyrus-Beck line clipping, against any convex region. Each side is a plane whose normal points inwards, and bounds the
 * parameter t of origin + t direction from below where the line enters by it, or from above where it leaves.
 */

import type { Matrix } from '../geometry/matrix';
import { columnOf, inverse } from '../geometry/matrix';
import type { HalfSpace } from '../geometry/plane';
import { dot } from '../geometry/vector';
import type { Range } from './liang-barsky';
import { clipByRange, narrow } from './liang-barsky';
import type { LineClipper } from './line-clipper';
import type { ClipWindow } from './window';

/**
 * A convex region, as four plane coefficients for each side. A point (x, y, z, w) is inside if no dot product is
 * negative.
 */
export type Sides = Float64Array;

export function insideSide(sides: Sides, side: number, points: Float64Array, at: number): number {
  return (
    sides[side] * points[at] +
    sides[side + 1] * points[at + 1] +
    sides[side + 2] * points[at + 2] +
    sides[side + 3] * points[at + 3]
  );
}

/** `line` is an origin and a direction, each (x, y, z, w). Narrows `range`, and says whether anything is left. */
export function rangeWithin(sides: Sides, line: Float64Array, range: Range): boolean {
  for (let side = 0; side < sides.length; side += 4) {
    if (!narrow(range, insideSide(sides, side, line, 0), insideSide(sides, side, line, 4))) return false;
  }
  return true;
}

/** Clips a segment in place, as a `LineClipper` does. */
export const clipWithin = clipByRange(rangeWithin);

const frustum = new Float64Array(24);
const rectangle = frustum.subarray(0, 16);

function setFrustum({ minX, minY, maxX, maxY }: ClipWindow): void {
  frustum[0] = frustum[9] = frustum[18] = frustum[23] = 1;
  frustum[4] = frustum[13] = frustum[22] = -1;
  frustum[3] = -minX;
  frustum[7] = maxX;
  frustum[11] = -minY;
  frustum[15] = maxY;
}

export const cyrusBeck: LineClipper = {
  clip2d(window, segment) {
    setFrustum(window);
    segment[2] = segment[6] = 0;
    segment[3] = segment[7] = 1;
    return clipWithin(rectangle, segment);
  },
  clip3d(window, segment) {
    setFrustum(window);
    return clipWithin(frustum, segment);
  },
};

/** Converts half-spaces in the world to `Sides` in the space that `fromWorld` maps to. */
export function sidesOf(planes: readonly HalfSpace[], fromWorld: Matrix, slack = 0): Sides {
  const toWorld = inverse(fromWorld);
  return Float64Array.from(
    planes.flatMap(({ origin, normal }) =>
      [0, 1, 2, 3].map((k) => (dot(normal, origin) + slack) * toWorld[12 + k] - dot(normal, columnOf(toWorld, k))),
    ),
  );
}
