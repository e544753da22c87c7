/**
 * Makes exact what a fit leaves nearly so. Surfaces that are parallel, square, coaxial, flush or of one radius to within
 * rounding are made so to the last digit, since only then do they meet in true circles. Each such relation is tried, and
 * is kept only if the surface's own points still lie on it.
 */

import type { HalfSpace } from '../../../geometry/plane';
import { coordinatesIn, heightAbove, planeOf, pointIn, vectorIn } from '../../../geometry/plane';
import { PointSet } from '../../../geometry/point-set';
import type { Vec3 } from '../../../geometry/vector';
import {
  addScaled,
  dot,
  normalize,
  ORIGIN,
  scale,
  subtract,
  unpack,
  X_AXIS,
  Y_AXIS,
  Z_AXIS,
} from '../../../geometry/vector';
import type { Cone, Held } from './cone-fit';
import { centroidOf, fitCone, leastSquares } from './cone-fit';
import { roundedWithin } from './precision';

/** A relation is tried between directions that are within this many radians of it. */
const NEARLY = 2e-3;
/** A new direction is tried square to this many of the first, which are the world's and those of the largest faces. */
const MOST_DATUMS = 12;
/** A short arc's centre is uncertain by up to this many tolerances. */
const CENTRE_REACH = 30;

/** One of the two senses of a direction, chosen by a vector that no part is likely to be square to. */
const canonical = (direction: Vec3): Vec3 => scale(direction, Math.sign(dot(direction, [0.11, 0.37, 1])) || 1);

/** Returns the first of some points that was near this one, and remembers it if there is none. */
const firstNear = (known: PointSet, point: Vec3): Vec3 => unpack(known.positions, known.add(...point));

/** The surfaces that share a direction. */
interface Family {
  readonly direction: Vec3;
  readonly levels: PointSet;
  readonly axes: PointSet;
}

/** Surfaces must come largest first, since each gives way to those before it. */
export class Regularizer {
  private readonly nearby = new PointSet(NEARLY);
  private readonly families = new Map<number, Family[]>();
  private readonly datums: Vec3[] = [];
  private readonly radii: PointSet;

  constructor(
    private readonly precision: number,
    private readonly tolerance: number,
  ) {
    this.radii = new PointSet(tolerance);
    for (const axis of [X_AXIS, Y_AXIS, Z_AXIS]) this.found(axis);
  }

  private found(direction: Vec3): Family {
    const { tolerance, families, datums } = this;
    const family = { direction, levels: new PointSet(tolerance), axes: new PointSet(CENTRE_REACH * tolerance) };
    const key = this.nearby.add(...direction);
    families.set(key, [...(families.get(key) ?? []).slice(0, MOST_DATUMS), family]);
    if (datums.length < MOST_DATUMS) datums.push(direction);
    return family;
  }

  /** Finds a direction near `given` that `fits`: a known one, or else one that is square to known ones. */
  private familyOf(given: Vec3, fits: (direction: Vec3) => boolean): Family {
    const own = canonical(given);
    const known = this.families.get(this.nearby.add(...own))?.find(({ direction }) => fits(direction));
    if (known) return known;
    const squareTo: Vec3[] = [];
    let direction = own;
    for (const datum of this.datums) {
      const rest = squareTo.reduce((left, taken) => addScaled(left, taken, -dot(left, taken)), datum);
      if (Math.abs(dot(datum, own)) > NEARLY || dot(rest, rest) < 0.01) continue;
      const across = normalize(rest);
      const squared = normalize(addScaled(direction, across, -dot(direction, across)));
      if (!fits(squared)) continue;
      direction = squared;
      squareTo.push(across);
    }
    return this.found(direction);
  }

  /** The plane of some points, whose normal is about `rough`. It is undefined where they are not flat. */
  plane(points: readonly Vec3[], rough: Vec3): HalfSpace | undefined {
    const { tolerance, precision } = this;
    const centre = centroidOf(points);
    const frame = planeOf(rough, centre);
    const [tiltX, tiltY] = leastSquares(points.map((point) => [...coordinatesIn(frame, point)]));
    const fitted = normalize(subtract(rough, vectorIn(frame, tiltX, tiltY)));
    const isWithin = (reach: number, plane: HalfSpace): boolean =>
      points.every((point) => Math.abs(heightAbove(plane, point)) <= reach);
    if (!isWithin(2 * tolerance, { origin: centre, normal: fitted })) return undefined;
    const { direction, levels } = this.familyOf(fitted, (normal) => isWithin(tolerance, { origin: centre, normal }));
    const [level] = firstNear(levels, [roundedWithin(dot(centre, direction), precision), 0, 0]);
    const flat = addScaled(centre, direction, -dot(centre, direction));
    return { origin: addScaled(flat, direction, level), normal: scale(direction, Math.sign(dot(direction, rough))) };
  }

  cone(points: readonly Vec3[], fitted: Cone): Cone {
    const { tolerance, precision } = this;
    const held: Held[] = fitted.slope === 0 ? ['slope'] : [];
    let cone = fitted;
    function tryHolding(what: Held, change: Partial<Cone>): boolean {
      const next = fitCone({ ...cone, ...change }, points, tolerance, [...held, what]);
      cone = next ?? cone;
      return next !== undefined;
    }
    const turnsTo = (axis: Vec3): boolean =>
      tryHolding('direction', { axis, slope: cone.slope * Math.sign(dot(axis, cone.axis)) });
    const { direction, axes } = this.familyOf(cone.axis, turnsTo);
    if (!turnsTo(direction)) return cone;
    held.push('direction');

    const frame = planeOf(direction, ORIGIN);
    const [x, y, height] = coordinatesIn(frame, cone.origin);
    const own: Vec3 = [roundedWithin(x, 2 * precision), roundedWithin(y, 2 * precision), 0];
    const movesTo = ([u, v]: Vec3): boolean => tryHolding('place', { origin: pointIn(frame, u, v, height) });
    if (movesTo(firstNear(axes, own)) || movesTo(own)) held.push('place');
    if (cone.slope === 0)
      tryHolding('radius', { radius: firstNear(this.radii, [roundedWithin(cone.radius, 2 * precision), 0, 0])[0] });
    return cone;
  }
}
