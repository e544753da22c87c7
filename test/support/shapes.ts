import fc from 'fast-check';
import { expect } from 'vitest';
import { Contours } from '../../app/geometry/contours';

/** Whole numbers come up often, so that points fall on boundaries and on each other. */
export const between = (low, high) =>
  fc.oneof(
    Math.ceil(low) > high ? fc.constant(low) : fc.integer({ min: Math.ceil(low), max: Math.floor(high) }),
    fc.integer({ min: Math.ceil(low * 1009), max: Math.floor(high * 1009) }).map((n) => n / 1009),
  );

export const point2 = (low, high) => fc.tuple(between(low, high), between(low, high));
export const point3 = (low, high) => fc.tuple(between(low, high), between(low, high), between(low, high));

/** Any loop at all: most are concave, and cross themselves. */
export const loop = (low, high, most = 12) => fc.array(point2(low, high), { minLength: 3, maxLength: most });

export function contoursOf(loops) {
  const contours = new Contours(loops[0][0].length);
  for (const points of loops) {
    for (const point of points) {
      const at = contours.extend(1);
      contours.data.set(point, at);
    }
    contours.endContour();
  }
  return contours;
}

export function loopsOf(contours) {
  const vertex = (i) => [...contours.data.subarray(i * contours.stride, (i + 1) * contours.stride)];
  return Array.from({ length: contours.contourCount }, (_, c) =>
    Array.from({ length: contours.ends[c] - contours.startOf(c) }, (_, i) => vertex(contours.startOf(c) + i)),
  );
}

export const edgesOf = (loops) =>
  loops.flatMap((points) => points.map((point, i) => [point, points[(i + 1) % points.length]]));

export const areaOf = (loops) => edgesOf(loops).reduce((sum, [a, b]) => sum + (a[0] * b[1] - b[0] * a[1]) / 2, 0);

export function windingAt(edges, x, y) {
  let winding = 0;
  for (const [a, b] of edges) {
    if (a[1] <= y !== b[1] <= y && a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1]) <= x)
      winding += b[1] > a[1] ? 1 : -1;
  }
  return winding;
}

export function distanceToSegment([x, y], [ax, ay], [bx, by]) {
  const t = Math.max(
    0,
    Math.min(1, ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2) || 0),
  );
  return Math.hypot(x - ax - t * (bx - ax), y - ay - t * (by - ay));
}

/** Matches numbers, and lists of them, to within a distance. */
export function near(actual, wanted, within = 1e-9) {
  const [a, b] = [[actual].flat(9), [wanted].flat(9)];
  if (a.length !== b.length || !a.every((value, i) => Math.abs(value - b[i]) <= within)) {
    throw new Error(`${JSON.stringify(actual)} is not within ${within} of ${JSON.stringify(wanted)}`);
  }
}

/** Matches numbers, or lists of them at any depth, to nine decimals. */
export const about = (wanted) => (Array.isArray(wanted) ? wanted.map(about) : expect.closeTo(wanted, 8.7));
