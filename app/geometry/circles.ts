/** Constructs circles and arcs from points, angles and tangents. */
import { TURN, wrap } from './angle';
import { bulgeCurve, type Conic, type Segment } from './curve';
import { touchAt } from './tolerance';
import { add, addScaled, cross, distance, dot, magnitude, scale, subtract, type Vec3 } from './vector';

/** The angle from one vector to another, anticlockwise about the unit normal, from -π to π. */
export function angleBetween(from: Vec3, to: Vec3, normal: Vec3): number {
  return Math.atan2(dot(normal, cross(from, to)), dot(from, to));
}

/** Makes the arc about `centre` that begins at `start` and turns by a signed angle in radians. */
export function arcAbout(centre: Vec3, start: Vec3, sweep: number, normal: Vec3): Conic {
  const u = subtract(start, centre);
  return { type: 'conic', centre, u, v: cross(normal, u), start: 0, sweep };
}

/** Makes the arc that runs anticlockwise from `start` to the ray through `towards`. */
export function arcTowards(centre: Vec3, start: Vec3, towards: Vec3, normal: Vec3): Conic {
  return arcAbout(
    centre,
    start,
    wrap(angleBetween(subtract(start, centre), subtract(towards, centre), normal), TURN),
    normal,
  );
}

/** Makes the arc from `a` through `b` to `c`, or returns undefined if the points are collinear. */
export function arcThrough(a: Vec3, b: Vec3, c: Vec3): Conic | undefined {
  const [ab, ac] = [subtract(b, a), subtract(c, a)];
  const normal = cross(ab, ac);
  const size = magnitude(normal);
  if (size <= touchAt(a) * Math.max(distance(a, b), distance(a, c))) return undefined;
  const offset = addScaled(scale(cross(normal, ab), dot(ac, ac)), cross(ac, normal), dot(ab, ab));
  return arcTowards(add(a, scale(offset, 1 / (2 * size * size))), a, c, scale(normal, 1 / size));
}

/** The bulge of the arc that leaves `from` along `heading` and reaches `to`. */
export function tangentBulge(from: Vec3, heading: Vec3, to: Vec3, normal: Vec3): number {
  return Math.tan(angleBetween(heading, subtract(to, from), normal) / 2);
}

export function bulgeOf(curve: Segment | Conic, normal: Vec3): number {
  return curve.type === 'segment' ? 0 : Math.tan(curve.sweep / 4) * Math.sign(dot(normal, cross(curve.u, curve.v)));
}

/** The bulge of the arc from `from` through `through` to `to`. */
export function bulgeThrough(from: Vec3, through: Vec3, to: Vec3, normal: Vec3): number {
  const arc = arcThrough(from, through, to);
  return arc ? bulgeOf(arc, normal) : 0;
}

/** The shorter arc about `centre` between two points on one circle. */
export function shortArc(centre: Vec3, from: Vec3, to: Vec3, normal: Vec3): Segment | Conic {
  const sweep = angleBetween(subtract(from, centre), subtract(to, centre), normal);
  return sweep === 0 ? bulgeCurve(from, to, 0, normal) : arcAbout(centre, from, sweep, normal);
}
