import { cosSin, toDegrees, wrap } from './angle';
import type { Matrix } from './matrix';
import { fromAxes } from './matrix';
import {
  add,
  addScaled,
  cross,
  dot,
  normalize,
  ORIGIN,
  scale,
  subtract,
  type Vec3,
  X_AXIS,
  Y_AXIS,
  Z_AXIS,
} from './vector';

/** Two axes from an origin. Text stretches and shears them; everything else keeps them orthonormal. */
export interface Plane {
  readonly origin: Vec3;
  readonly x: Vec3;
  readonly y: Vec3;
}

export const WORLD_PLANE: Plane = { origin: ORIGIN, x: X_AXIS, y: Y_AXIS };

/**
 * Returns the plane that a normal implies by DXF's arbitrary-axis rule. A flat entity's angles count from its x axis.
 */
export function planeOf(normal: Vec3 | undefined, origin: Vec3 = ORIGIN): Plane {
  if (!normal) return { origin, x: X_AXIS, y: Y_AXIS };
  const z = normalize(normal);
  const nearPole = Math.abs(z[0]) < 1 / 64 && Math.abs(z[1]) < 1 / 64;
  const x = normalize(cross(nearPole ? Y_AXIS : Z_AXIS, z));
  return { origin, x, y: cross(z, x) };
}

export const normalOf = (plane: Plane): Vec3 => normalize(cross(plane.x, plane.y));

/** A record's `normal` field, which is left out where it is +Z. */
export function normalField(normal: Vec3): { normal?: Vec3 } {
  return normal[0] === 0 && normal[1] === 0 && normal[2] > 0 ? {} : { normal };
}

export const normalOrNone = (normal: Vec3): Vec3 | undefined => normalField(normal).normal;

export function vectorIn(plane: Plane, x: number, y: number): Vec3 {
  return addScaled(scale(plane.x, x), plane.y, y);
}

export function pointIn(plane: Plane, x: number, y: number, height = 0): Vec3 {
  const point = add(plane.origin, vectorIn(plane, x, y));
  return height === 0 ? point : addScaled(point, normalOf(plane), height);
}

/** The inverse of `pointIn`, for an orthonormal plane. */
export function coordinatesIn(plane: Plane, point: Vec3): Vec3 {
  const offset = subtract(point, plane.origin);
  return [dot(offset, plane.x), dot(offset, plane.y), dot(offset, normalOf(plane))];
}

/** The angle of a vector within the plane that a normal implies. Rounding error is taken off a whole number of degrees. */
export function degreesOf(vector: Vec3, normal: Vec3 | undefined): number {
  const { x, y } = planeOf(normal);
  const degrees = toDegrees(Math.atan2(dot(vector, y), dot(vector, x)));
  return wrap(Math.abs(degrees - Math.round(degrees)) < 1e-12 ? Math.round(degrees) : degrees, 360);
}

export function turned(plane: Plane, degrees: number): Plane {
  const [cos, sin] = cosSin(degrees);
  return { origin: plane.origin, x: vectorIn(plane, cos, sin), y: vectorIn(plane, -sin, cos) };
}

/** Returns the matrix that maps an orthonormal plane's coordinates to the world. */
export const frameOf = (plane: Plane): Matrix => fromAxes(plane.x, plane.y, normalOf(plane), plane.origin);

/** The points behind a plane. The unit normal points out of the half-space. */
export interface HalfSpace {
  readonly origin: Vec3;
  readonly normal: Vec3;
}

export const heightAbove = ({ origin, normal }: HalfSpace, point: Vec3): number => dot(subtract(point, origin), normal);

/** Returns a closed polygon's normal, with a length of twice its area. */
export function areaVector(points: readonly Vec3[]): Vec3 {
  let sum = ORIGIN;
  for (let i = 2; i < points.length; i++)
    sum = add(sum, cross(subtract(points[i - 1], points[0]), subtract(points[i], points[0])));
  return sum;
}
