/**
 * Measures and nests loops, which are closed chains of curves in a plane. A gap in a loop counts as a straight line.
 */

import type { Box } from './box';
import { boxOfPoints, diagonalOf, growByBox } from './box';
import type { Segment } from './curve';
import { type Curve, derivativeAt, pointAt, sampleParameters, segment, segmentsThrough } from './curve';
import { integrate } from './integrate';
import { areaVector, coordinatesIn, type Plane, pointIn } from './plane';
import { samePoint, touchAt, touches } from './tolerance';
import type { Vec2 } from './vector';
import { addScaled, cross, dot, normalize, subtract, type Vec3 } from './vector';

export type Loop = readonly Curve[];

/** Twice the area that a ray from `origin` sweeps as it follows the curve. */
function sweptArea(curve: Curve, origin: Vec3, normal: Vec3): number {
  const offset = (t: number): Vec3 => subtract(pointAt(curve, t), origin);
  if (curve.type === 'segment') return dot(normal, cross(offset(0), offset(1)));
  if (curve.type === 'conic') {
    const chord = subtract(offset(1), offset(0));
    return (
      dot(normal, cross(subtract(curve.centre, origin), chord)) + dot(normal, cross(curve.u, curve.v)) * curve.sweep
    );
  }
  const local = { ...curve, points: curve.points.map((point) => subtract(point, origin)) };
  const rate = (t: number): number => dot(normal, cross(pointAt(local, t), derivativeAt(local, t)));
  const steps = sampleParameters(curve);
  // A stretch that runs straight away from the origin sweeps only rounding errors, which no halving would settle.
  const negligible = 1e-13 * local.points.reduce((most, point) => Math.max(most, dot(point, point)), 0);
  return steps.slice(1).reduce((sum, to, i) => sum + integrate(rate, steps[i], to, negligible), 0);
}

/** Returns a loop's area, which is positive if it runs anticlockwise about the unit `normal`. */
export function signedArea(loop: Loop, normal: Vec3): number {
  if (loop.length === 0) return 0;
  const origin = pointAt(loop[0], 0);
  let twice = 0;
  loop.forEach((curve, i) => {
    const gap: Curve = { type: 'segment', from: pointAt(curve, 1), to: pointAt(loop[(i + 1) % loop.length], 0) };
    twice += sweptArea(curve, origin, normal) + sweptArea(gap, origin, normal);
  });
  return twice / 2;
}

/** A polygon close to the loop, in the plane's coordinates. */
export function loopPolygon(loop: Loop, plane: Plane): Vec3[] {
  return loop.flatMap((curve) => sampleParameters(curve).map((t) => coordinatesIn(plane, pointAt(curve, t))));
}

/** Tests a point against a polygon by the even-odd rule, ignoring z. */
export function polygonContains(polygon: readonly Vec3[], [x, y]: Vec3): boolean {
  let inside = false;
  for (let i = 0, j = polygon.length - 1; i < polygon.length; j = i++) {
    const [a, b] = [polygon[i], polygon[j]];
    if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) inside = !inside;
  }
  return inside;
}

/** The x of each place where a polygon's sides pass a height, in order. */
export function crossingsAtHeight(polygon: readonly Vec3[], y: number): number[] {
  const xs: number[] = [];
  for (let i = 0, a = polygon[polygon.length - 1]; i < polygon.length; a = polygon[i++]) {
    const b = polygon[i];
    if (a[1] > y !== b[1] > y) xs.push(a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1]));
  }
  return xs.sort((a, b) => a - b);
}

/** Finds a point inside a polygon: the middle of its widest span on the horizontal line at `share` of its height. */
function pointWithin(polygon: readonly Vec3[], share: number): Vec3 {
  const box = boxOfPoints(polygon.flat());
  const y = box[1] + share * (box[4] - box[1]);
  const xs = crossingsAtHeight(polygon, y);
  let widest = 0;
  for (let i = 2; i < xs.length; i += 2) if (xs[i + 1] - xs[i] > xs[widest + 1] - xs[widest]) widest = i;
  return xs.length > 1 ? [(xs[widest] + xs[widest + 1]) / 2, y, 0] : polygon[0];
}

/**
 * Counts, for each loop, the others that contain it. Several interior points vote, since loops may share a side or
 * cross a little.
 */
export function nestingDepths(loops: readonly Loop[], plane: Plane): number[] {
  const polygons = loops.map((loop) => loopPolygon(loop, plane));
  const normal = cross(plane.x, plane.y);
  const sizes = loops.map((loop) => Math.abs(signedArea(loop, normal)));
  return polygons.map((own, i) => {
    const voters = [0.1, 0.3, 0.5, 0.7, 0.9].map((share) => pointWithin(own, share));
    const holds = (polygon: readonly Vec3[], j: number): boolean =>
      sizes[j] > sizes[i] && voters.filter((voter) => polygonContains(polygon, voter)).length >= 3;
    return polygons.filter(holds).length;
  });
}

export const loopThrough = (corners: readonly Vec3[]): Segment[] =>
  segmentsThrough([...corners, ...corners.slice(0, 1)]);

export function rectangleIn(plane: Plane, left: number, bottom: number, right: number, top: number): Segment[] {
  return loopThrough(
    [0, 1, 3, 2].map((corner) => pointIn(plane, corner & 1 ? right : left, corner & 2 ? top : bottom)),
  );
}

/** The loop with a line across each of its gaps. */
export function bridged(loop: Loop): Loop {
  return loop.flatMap((curve, i) => {
    const gap = segment(pointAt(curve, 1), pointAt(loop[(i + 1) % loop.length], 0));
    return touches(gap.from, gap.to) ? [curve] : [curve, gap];
  });
}

/**
 * Makes one polygon that covers the part of a box outside `polygon`. A doubled edge joins its outer and inner
 * boundaries.
 */
export function outsideOf(polygon: readonly Vec2[], box: Box): Vec2[] {
  const inner = polygon.map(([x, y]): Vec3 => [x, y, 0]);
  const both = boxOfPoints(inner.flat());
  growByBox(both, box);
  const margin = diagonalOf(both) / 100;
  const outer = [0, 1, 3, 2, 0].map(
    (corner): Vec2 => [
      corner & 1 ? both[3] + margin : both[0] - margin,
      corner & 2 ? both[4] + margin : both[1] - margin,
    ],
  );
  const hole = areaVector(inner)[2] > 0 ? [...polygon].reverse() : polygon;
  const first = hole.indexOf(hole.reduce((best, point) => (point[0] + point[1] < best[0] + best[1] ? point : best)));
  return [...outer, ...hole.slice(first), ...hole.slice(0, first + 1)];
}

/** The simplicity test compares every pair of sides, so it costs more than it saves beyond this many. */
const MOST_SIDES_TESTED = 64;

/** Returns true only if the loops are certainly one horizontal polygon that neither crosses nor touches itself. */
export function isSimplePolygon(loops: readonly Loop[]): boolean {
  const [loop] = loops;
  if (loops.length !== 1 || loop.length < 3 || loop.length > MOST_SIDES_TESTED) return false;
  const sides = loop as readonly Segment[];
  const next = (i: number): Segment => sides[(i + 1) % sides.length];
  if (
    !sides.every((side) => side.type === 'segment') ||
    !sides.every(({ to }, i) => samePoint(to, next(i).from) && to[2] === sides[0].from[2])
  )
    return false;
  const turn = ({ from, to }: Segment, point: Vec3): number =>
    (to[0] - from[0]) * (point[1] - from[1]) - (to[1] - from[1]) * (point[0] - from[0]);
  const isBeside = (side: Segment, other: Segment): boolean => turn(side, other.from) * turn(side, other.to) > 0;
  for (let i = 0; i < sides.length; i++)
    for (let k = i + 2; k < sides.length - (i === 0 ? 1 : 0); k++)
      if (!isBeside(sides[i], sides[k]) && !isBeside(sides[k], sides[i])) return false;
  return true;
}

/** The centre of the area that a flat loop encloses, or undefined if it has none. */
export function centroidOfLoop(loop: Loop): Vec3 | undefined {
  const origin = pointAt(loop[0], 0);
  const normal = normalize(areaVector(loop.flatMap((curve) => sampleParameters(curve).map((t) => pointAt(curve, t)))));
  // Each step of the boundary sweeps a thin triangle from the origin, whose centre lies two thirds of the way out.
  const moments = [0, 1, 2].map((k) =>
    loop.reduce((sum, curve) => {
      const moment = (t: number): number => {
        const arm = subtract(pointAt(curve, t), origin);
        return (arm[k] * dot(cross(arm, derivativeAt(curve, t)), normal)) / 3;
      };
      const ts = sampleParameters(curve);
      return ts.slice(1).reduce((total, t, i) => total + integrate(moment, ts[i], t, touchAt(origin) ** 2), sum);
    }, 0),
  );
  const area = signedArea(loop, normal);
  return Math.abs(area) > touchAt(origin) ** 2
    ? addScaled(origin, [moments[0], moments[1], moments[2]], 1 / area)
    : undefined;
}
