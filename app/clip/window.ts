import type { Box } from '../geometry/box';
import { boxCorners } from '../geometry/box';
import type { Matrix } from '../geometry/matrix';
import { transformInto } from '../geometry/matrix';
import type { Vec2, Vec3 } from '../geometry/vector';

/**
 * What the clippers clip to. In 2D it is this rectangle. In 3D it is the volume over it in homogeneous coordinates:
 * minX w <= x <= maxX w, minY w <= y <= maxY w and 0 <= z <= w. A point on the boundary is inside.
 */
export interface ClipWindow {
  minX: number;
  minY: number;
  maxX: number;
  maxY: number;
}

/**
 * A boundary's number is also its bit in an outcode. Number 1, which has no constant, is the boundary at the greatest
 * x.
 */
export const MIN_X = 0;
export const MIN_Y = 2;
export const MAX_Y = 3;
export const NEAR = 4;
export const FAR = 5;

/**
 * A coordinate that is not a number lies beyond both of its boundaries. The comparisons become bits without a branch,
 * since which way each goes cannot be foreseen.
 */
export function outcode2d(window: ClipWindow, x: number, y: number): number {
  return (
    15 ^ (+(x >= window.minX) | (+(x <= window.maxX) << 1) | (+(y >= window.minY) << 2) | (+(y <= window.maxY) << 3))
  );
}

/** The outcode of the (x, y, z, w) at `at`. */
export function outcode3d(window: ClipWindow, points: Float64Array, at: number): number {
  const x = points[at];
  const y = points[at + 1];
  const z = points[at + 2];
  const w = points[at + 3];
  return (
    (x >= window.minX * w ? 0 : 1) |
    (x <= window.maxX * w ? 0 : 2) |
    (y >= window.minY * w ? 0 : 4) |
    (y <= window.maxY * w ? 0 : 8) |
    (z >= 0 ? 0 : 16) |
    (z <= w ? 0 : 32)
  );
}

/** The value of x, y or z on a boundary, where w is 1. */
export function limitOf(window: ClipWindow, boundary: number): number {
  if (boundary < MIN_Y) return boundary === MIN_X ? window.minX : window.maxX;
  if (boundary < NEAR) return boundary === MIN_Y ? window.minY : window.maxY;
  return boundary === NEAR ? 0 : 1;
}

/** How far inside a boundary the (x, y, z, w) at `at` lies. It is linear, so it serves for directions too. */
export function insideBy(window: ClipWindow, boundary: number, points: Float64Array, at: number): number {
  const above = points[at + (boundary >> 1)] - limitOf(window, boundary) * points[at + 3];
  return boundary & 1 ? -above : above;
}

export function padWindow(window: ClipWindow, padding: number, out: ClipWindow = { ...window }): ClipWindow {
  out.minX = window.minX - padding;
  out.minY = window.minY - padding;
  out.maxX = window.maxX + padding;
  out.maxY = window.maxY + padding;
  return out;
}

/** Makes the window that has `a` and `b` as opposite corners. */
export function between(a: Vec2, b: Vec2): ClipWindow {
  return {
    minX: Math.min(a[0], b[0]),
    minY: Math.min(a[1], b[1]),
    maxX: Math.max(a[0], b[0]),
    maxY: Math.max(a[1], b[1]),
  };
}

/** Intersects two windows. If they do not meet, the result has a minimum greater than its maximum. */
export function overlapOf(a: ClipWindow, b: ClipWindow): ClipWindow {
  return {
    minX: Math.max(a.minX, b.minX),
    minY: Math.max(a.minY, b.minY),
    maxX: Math.min(a.maxX, b.maxX),
    maxY: Math.min(a.maxY, b.maxY),
  };
}

/** Returns the screen bounds of a box, or undefined if part of the box is behind the eye. */
export function windowRoundBox(box: Box, toClip: Matrix): ClipWindow | undefined {
  const seen = { minX: Infinity, minY: Infinity, maxX: -Infinity, maxY: -Infinity };
  const point = new Float64Array(4);
  for (const corner of boxCorners(box)) {
    transformInto(toClip, ...corner, 1, point, 0);
    if (point[2] < 0) return undefined;
    seen.minX = Math.min(seen.minX, point[0] / point[3]);
    seen.maxX = Math.max(seen.maxX, point[0] / point[3]);
    seen.minY = Math.min(seen.minY, point[1] / point[3]);
    seen.maxY = Math.max(seen.maxY, point[1] / point[3]);
  }
  return seen;
}

export const cornersOfWindow = ({ minX, minY, maxX, maxY }: ClipWindow): Vec3[] =>
  [0, 1, 3, 2].map((corner) => [corner & 1 ? maxX : minX, corner & 2 ? maxY : minY, 0]);

export const holdsWindow = (outer: ClipWindow, inner: ClipWindow): boolean =>
  inner.minX >= outer.minX && inner.minY >= outer.minY && inner.maxX <= outer.maxX && inner.maxY <= outer.maxY;
