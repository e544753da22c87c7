/**
 * Lines and circular arcs in a plane, as one kind of thing: a middle, a heading and a curvature, which is zero for a
 * line. No formula here uses a centre, so an arc that is almost straight keeps its digits. A place `s` on an arc is the
 * length along it from its middle.
 */
import Flatbush from 'flatbush';
import { TURN } from '../angle';
import type { Vec2 } from '../vector';

export interface Arc {
  readonly x: number;
  readonly y: number;
  /** The unit heading at the middle. */
  readonly dx: number;
  readonly dy: number;
  /** The curvature is positive where the arc turns left. */
  readonly curvature: number;
  /** This is half the arc's length. A whole arc turns by at most half a turn. */
  readonly half: number;
}

export type Bounds = [minX: number, minY: number, maxX: number, maxY: number];

export const gapBetween = (a: Vec2, b: Vec2): number => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);

/** The angle from one direction to another, from -π to π. */
export const turnBetween = (a: Vec2, b: Vec2): number =>
  Math.atan2(a[0] * b[1] - a[1] * b[0], a[0] * b[0] + a[1] * b[1]);

export const vectorBetween = (from: Vec2, to: Vec2): Vec2 => [to[0] - from[0], to[1] - from[1]];

/** The arc between two different points that turns left by `sweep` radians. */
export function arcBetween(from: Vec2, to: Vec2, sweep = 0): Arc {
  const chord = gapBetween(from, to);
  const [dx, dy] = [(to[0] - from[0]) / chord, (to[1] - from[1]) / chord];
  const sagitta = (chord / 2) * Math.tan(sweep / 4);
  const curvature = (2 * Math.sin(sweep / 2)) / chord;
  return {
    x: (from[0] + to[0]) / 2 + dy * sagitta,
    y: (from[1] + to[1]) / 2 - dx * sagitta,
    dx,
    dy,
    curvature,
    half: sweep === 0 ? chord / 2 : sweep / curvature / 2,
  };
}

export function pointOn({ x, y, dx, dy, curvature }: Arc, s: number): Vec2 {
  if (curvature === 0) return [x + dx * s, y + dy * s];
  const ahead = Math.sin(curvature * s) / curvature;
  const aside = (2 * Math.sin((curvature * s) / 2) ** 2) / curvature;
  return [x + dx * ahead - dy * aside, y + dy * ahead + dx * aside];
}

export function headingOn({ dx, dy, curvature }: Arc, s: number): Vec2 {
  const [cos, sin] = [Math.cos(curvature * s), Math.sin(curvature * s)];
  return [dx * cos - dy * sin, dy * cos + dx * sin];
}

export const startOf = (arc: Arc): Vec2 => pointOn(arc, -arc.half);
export const endOf = (arc: Arc): Vec2 => pointOn(arc, arc.half);

/** The part between two places, which may lie beyond the arc's ends. */
export function partOf(arc: Arc, from: number, to: number): Arc {
  const [[x, y], [dx, dy]] = [pointOn(arc, (from + to) / 2), headingOn(arc, (from + to) / 2)];
  return { x, y, dx, dy, curvature: arc.curvature, half: (to - from) / 2 };
}

export function reversed({ x, y, dx, dy, curvature, half }: Arc): Arc {
  return { x, y, dx: -dx, dy: -dy, curvature: -curvature, half };
}

/** Returns the concentric arc at a distance to the left. The distance must not reach the centre. */
export function shifted({ x, y, dx, dy, curvature, half }: Arc, left: number): Arc {
  const factor = 1 - curvature * left;
  return { x: x - dy * left, y: y + dx * left, dx, dy, curvature: curvature / factor, half: half * factor };
}

/** The place on the arc's whole line or circle that is nearest to a point. */
export function placeOf({ x, y, dx, dy, curvature }: Arc, point: Vec2): number {
  const ahead = (point[0] - x) * dx + (point[1] - y) * dy;
  const aside = (point[1] - y) * dx - (point[0] - x) * dy;
  return curvature === 0 ? ahead : Math.atan2(curvature * ahead, 1 - curvature * aside) / curvature;
}

/** How far a point lies to the left of the arc's whole line or circle. */
export function leftOf({ x, y, dx, dy, curvature }: Arc, point: Vec2): number {
  const ahead = (point[0] - x) * dx + (point[1] - y) * dy;
  const aside = (point[1] - y) * dx - (point[0] - x) * dy;
  if (curvature === 0) return aside;
  const radiiFromCentre = Math.sqrt((curvature * ahead) ** 2 + (1 - curvature * aside) ** 2);
  return (2 * aside - curvature * (ahead * ahead + aside * aside)) / (1 + radiiFromCentre);
}

export function distanceFrom(arc: Arc, point: Vec2): number {
  const s = placeOf(arc, point);
  return Math.abs(s) <= arc.half
    ? Math.abs(leftOf(arc, point))
    : gapBetween(pointOn(arc, Math.sign(s) * arc.half), point);
}

/** Whether all of an arc lies on the whole line or circle of another. */
export function liesAlong(arc: Arc, other: Arc, tolerance: number): boolean {
  const on = (s: number): boolean => Math.abs(leftOf(other, pointOn(arc, s))) <= tolerance;
  return on(0) && on(-arc.half) && on(arc.half);
}

/**
 * The places on `a` where the two whole lines or circles meet. Those that miss or overlap by less than the tolerance
 * touch once. With the tangent of the half angle as a's parameter, b's equation is a quadratic.
 */
export function meetingsOf(a: Arc, b: Arc, tolerance: number): number[] {
  const [x, y, k] = [a.x - b.x, a.y - b.y, a.curvature];
  const [slopeX, slopeY] = [-b.dy - b.curvature * x, b.dx - b.curvature * y];
  const constant = y * b.dx - x * b.dy - (b.curvature * (x * x + y * y)) / 2;
  const linear = slopeX * a.dx + slopeY * a.dy;
  const square = (constant * k * k) / 4 + (k * (slopeY * a.dx - slopeX * a.dy) - b.curvature) / 2;
  const placeAt = (t: number): number => (k === 0 ? t : (2 * Math.atan((k * t) / 2)) / k);
  if (square === 0) return linear === 0 ? [] : [placeAt(-constant / linear)];
  const nearest = placeAt(-linear / (2 * square));
  // The parameter is infinite half a turn away, where a plain crossing would pass for the quadratic's turning point.
  const inReach = Math.abs(nearest) <= 2 * a.half && Math.abs(k * nearest) < 3;
  if (inReach && Math.abs(leftOf(b, pointOn(a, nearest))) <= tolerance) return [nearest];
  const discriminant = linear * linear - 4 * square * constant;
  if (discriminant <= 0) return [];
  const q = -(linear + (linear < 0 ? -1 : 1) * Math.sqrt(discriminant)) / 2;
  return [placeAt(constant / q), placeAt(q / square)];
}

/** Returns the signed angle that an arc subtends at a point that is not on it. */
export function angleFilled(arc: Arc, point: Vec2, start = startOf(arc), end = endOf(arc)): number {
  const angle = turnBetween(vectorBetween(point, start), vectorBetween(point, end));
  const inCircle = leftOf(arc, point) * arc.curvature > 0;
  const behindChord = inCircle && angle * arc.curvature < 0 && Math.abs(angle) > 1;
  return behindChord ? angle + Math.sign(arc.curvature) * TURN : angle;
}

export function boundsOf(arcs: readonly Arc[], margin: number): Bounds {
  const bounds: Bounds = [Infinity, Infinity, -Infinity, -Infinity];
  const include = (x: number, y: number): void => {
    bounds[0] = Math.min(bounds[0], x - margin);
    bounds[1] = Math.min(bounds[1], y - margin);
    bounds[2] = Math.max(bounds[2], x + margin);
    bounds[3] = Math.max(bounds[3], y + margin);
  };
  // An arc lies in the rectangle between its chord and the tangent at its middle.
  for (const arc of arcs) {
    const [start, end] = [startOf(arc), endOf(arc)];
    const [x, y] = [(end[0] - start[0]) / 2, (end[1] - start[1]) / 2];
    include(start[0], start[1]);
    include(end[0], end[1]);
    include(arc.x - x, arc.y - y);
    include(arc.x + x, arc.y + y);
  }
  return bounds;
}

/** The list must not be empty. */
export function indexOfBounds(all: readonly Bounds[]): Flatbush {
  const index = new Flatbush(all.length, 8);
  for (const bounds of all) index.add(...bounds);
  index.finish();
  return index;
}
