/**
 * The one tolerance policy. Two places are the same when they are closer than a fixed floor plus a few hundred
 * rounding errors of their coordinates, so that a part drawn at survey coordinates behaves like one at the origin.
 */

import type { Box } from './box';
import { diagonalOf, middleOf } from './box';
import { distance, magnitude, type Vec3 } from './vector';

const FLOOR = 1e-9;
const RELATIVE = 1e-13;

/** This tolerance is for quantities without a unit: radians, sines, ratios and curve parameters. */
export const UNITLESS_TOLERANCE = 1e-10;

export function toleranceAt(point: Vec3): number {
  return FLOOR + RELATIVE * Math.max(Math.abs(point[0]), Math.abs(point[1]), Math.abs(point[2]));
}

export function samePoint(a: Vec3, b: Vec3): boolean {
  return distance(a, b) <= toleranceAt(a);
}

/**
 * Curves this close count as meeting. The distance is wider than `toleranceAt`, to allow for error in solving for a
 * crossing.
 */
export const touchAt = (point: Vec3): number => 50 * toleranceAt(point);

export const touches = (a: Vec3, b: Vec3): boolean => distance(a, b) <= touchAt(a);

/** Returns the distance below which two points count as one, in geometry the size of this box. */
export const toleranceIn = (box: Box): number => 1e-9 * diagonalOf(box) + 1e-14 * magnitude(middleOf(box));
