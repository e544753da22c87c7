/**
 * Fits a cone to points by least squares, with Gauss-Newton steps on their true distances. A cylinder is the cone whose
 * slope is held at zero. The points are corners of facets, which lie on the surface, so the radius is not that of the
 * chords.
 */

import { coordinatesIn, planeOf, pointIn, vectorIn } from '../../../geometry/plane';
import type { Vec3 } from '../../../geometry/vector';
import { add, addScaled, cross, dot, normalize, ORIGIN, scale, subtract } from '../../../geometry/vector';

export interface Cone {
  readonly origin: Vec3;
  readonly axis: Vec3;
  /** The radius at the origin. */
  readonly radius: number;
  /** The growth of the radius for each unit along the axis. */
  readonly slope: number;
}

/** What a fit leaves as it is. */
export type Held = 'place' | 'direction' | 'radius' | 'slope';
const UNKNOWNS: readonly Held[] = ['place', 'place', 'direction', 'direction', 'radius', 'slope'];
const MOST_STEPS = 8;

export const centroidOf = (points: readonly Vec3[]): Vec3 => scale(points.reduce(add, ORIGIN), 1 / points.length);

/** The vector to a point from the nearest point of the axis. */
export function radialOf({ origin, axis }: Cone, point: Vec3): Vec3 {
  const offset = subtract(point, origin);
  return addScaled(offset, axis, -dot(offset, axis));
}

/** The distance of a point from the surface, which is negative on the side of the axis. */
export function gapOf({ origin, axis, radius, slope }: Cone, point: Vec3): number {
  const x = point[0] - origin[0];
  const y = point[1] - origin[1];
  const z = point[2] - origin[2];
  const height = x * axis[0] + y * axis[1] + z * axis[2];
  const away = Math.sqrt((x - height * axis[0]) ** 2 + (y - height * axis[1]) ** 2 + (z - height * axis[2]) ** 2);
  return (away - radius - slope * height) / Math.sqrt(1 + slope * slope);
}

export const worstGapOf = (cone: Cone, points: readonly Vec3[]): number =>
  points.reduce((worst, point) => Math.max(worst, Math.abs(gapOf(cone, point))), 0);

/** Solves rows of coefficients, each followed by its value, by the normal equations. An unknown that they leave open is zero. */
export function leastSquares(rows: readonly (readonly number[])[]): number[] {
  const count = rows[0].length - 1;
  const width = count + 1;
  const sums = new Float64Array(count * width);
  for (const row of rows)
    for (let i = 0; i < count; i++) for (let j = i; j < width; j++) sums[i * width + j] += row[i] * row[j];
  const floors = Array.from({ length: count }, (_, i) => 1e-13 * sums[i * width + i]);
  const isOpen = (i: number): boolean => !(sums[i * width + i] > floors[i]);
  for (let i = 0; i < count; i++) {
    for (let below = i + 1; below < count && !isOpen(i); below++) {
      const factor = sums[i * width + below] / sums[i * width + i];
      for (let j = below; j < width; j++) sums[below * width + j] -= factor * sums[i * width + j];
    }
  }
  const solution = floors.map(() => 0);
  for (let i = count - 1; i >= 0; i--) {
    let rest = sums[i * width + count];
    for (let j = i + 1; j < count; j++) rest -= sums[i * width + j] * solution[j];
    if (!isOpen(i)) solution[i] = rest / sums[i * width + i];
  }
  return solution;
}

/**
 * How each point's gap answers to the unknowns, and then the gap. The points are in the cone's own axes. A tip's gap has
 * no slope to follow, so it gives three rows that put it on the axis instead.
 */
function rowsOf({ radius, slope }: Cone, places: readonly Vec3[]): number[][] {
  const inner = places.filter(([x, y]) => x * x + y * y < (radius / 10) ** 2);
  return places.flatMap((place) => {
    const [x, y, height] = place;
    if (inner.length === 1 && inner[0] === place)
      return [
        [1, 0, height, 0, 0, 0, x],
        [0, 1, 0, height, 0, 0, y],
        [0, 0, slope * x, slope * y, 1, height, -radius - slope * height],
      ];
    const away = Math.sqrt(x * x + y * y) || radius;
    const lever = height / away + slope;
    return [[x / away, y / away, lever * x, lever * y, 1, height, away - radius - slope * height]];
  });
}

/** Returns the nearest cone to `start` that the points fit, or undefined where one of them is further off than `tolerance`. */
export function fitCone(
  start: Cone,
  points: readonly Vec3[],
  tolerance: number,
  held: readonly Held[],
): Cone | undefined {
  const middle = dot(subtract(centroidOf(points), start.origin), start.axis);
  const free = UNKNOWNS.map((unknown) => Number(!held.includes(unknown)));
  let cone = {
    ...start,
    origin: addScaled(start.origin, start.axis, middle),
    radius: start.radius + start.slope * middle,
  };
  let worst = Infinity;
  for (let step = 0; step < MOST_STEPS; step++) {
    const { origin, axis, radius, slope } = cone;
    const frame = planeOf(axis, origin);
    const rows = rowsOf(
      cone,
      points.map((point) => coordinatesIn(frame, point)),
    );
    for (const row of rows) for (let k = 0; k < free.length; k++) row[k] *= free[k];
    const [dx, dy, tiltX, tiltY, wider, steeper] = leastSquares(rows);
    cone = {
      origin: pointIn(frame, dx, dy),
      axis: free[2] ? normalize(add(axis, vectorIn(frame, tiltX, tiltY))) : axis,
      radius: radius + wider,
      slope: slope + steeper,
    };
    const before = worst;
    worst = worstGapOf(cone, points);
    if (!(worst < 0.7 * before) || worst < tolerance / 2) break;
  }
  return worst <= tolerance && cone.radius > 0 ? cone : undefined;
}

/** A first guess about an axis of known direction, from the circle's equation, which is linear in its unknowns. */
function coneAlong(axis: Vec3, points: readonly Vec3[], tapers: boolean): Cone {
  const frame = planeOf(axis, centroidOf(points));
  const places = points.map((point) => coordinatesIn(frame, point));
  const [x0, y0] = leastSquares(places.map(([x, y, z]) => [2 * x, 2 * y, 1, tapers ? z : 0, x * x + y * y]));
  const [radius, slope] = leastSquares(places.map(([x, y, z]) => [1, tapers ? z : 0, Math.hypot(x - x0, y - y0)]));
  return { origin: pointIn(frame, x0, y0), axis, radius, slope };
}

/** The cylinder, or else the cone, through the corners of a row of facets that have these normals. */
export function coneThrough(points: readonly Vec3[], normals: readonly Vec3[], tolerance: number): Cone | undefined {
  const [first, middle, last] = [0, normals.length >> 1, normals.length - 1].map((i) => normals[i]);
  // A cylinder's normals are square to its axis, and the tips of a cone's lie on a circle about it.
  const across = normalize(add(cross(first, middle), cross(middle, last)));
  const about = normalize(cross(subtract(middle, first), subtract(last, middle)));
  return (
    fitCone(coneAlong(across, points, false), points, tolerance, ['slope']) ??
    fitCone(coneAlong(about, points, true), points, tolerance, [])
  );
}
