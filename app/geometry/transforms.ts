/** The maps that editing commands make, and what they do to curves. */
import { cosSin } from './angle';
import type { Curve } from './curve';
import { fromAxes, type Matrix, transformPoint, transformVector } from './matrix';
import { UNITLESS_TOLERANCE } from './tolerance';
import {
  addScaled,
  cross,
  dot,
  magnitude,
  normalize,
  scale,
  subtract,
  type Vec3,
  X_AXIS,
  Y_AXIS,
  Z_AXIS,
} from './vector';

function about(fixed: Vec3, map: (vector: Vec3) => Vec3): Matrix {
  return fromAxes(map(X_AXIS), map(Y_AXIS), map(Z_AXIS), subtract(fixed, map(fixed)));
}

export const translation = (by: Vec3): Matrix => fromAxes(X_AXIS, Y_AXIS, Z_AXIS, by);

export const scaling = (fixed: Vec3, factor: number): Matrix => about(fixed, (vector) => scale(vector, factor));

/** Makes a rotation that is anticlockwise about the unit `axis` through `fixed`. */
export function rotation(fixed: Vec3, axis: Vec3, degrees: number): Matrix {
  const [cos, sin] = cosSin(degrees);
  return about(fixed, (vector) => {
    const along = scale(axis, dot(axis, vector));
    return addScaled(addScaled(along, subtract(vector, along), cos), cross(axis, vector), sin);
  });
}

/** Makes a reflection in the plane through `fixed` with this unit normal. */
export function reflection(fixed: Vec3, normal: Vec3): Matrix {
  return about(fixed, (vector) => addScaled(vector, normal, -2 * dot(vector, normal)));
}

/** Whether two vectors are as long as each other and at right angles. */
export function isSquarePair(u: Vec3, v: Vec3): boolean {
  return Math.abs(dot(u, u) - dot(v, v)) + Math.abs(dot(u, v)) <= 10 * UNITLESS_TOLERANCE * dot(u, u);
}

/**
 * Chooses whichever of a plane's two unit normals points up. For a vertical plane, it chooses the one nearer to
 * `usual`.
 */
export function uprightNormal(normal: Vec3, usual: Vec3 = normal): Vec3 {
  const unit = normalize(normal);
  if (Math.hypot(unit[0], unit[1]) < UNITLESS_TOLERANCE) return Z_AXIS;
  const facing = Math.abs(unit[2]) > UNITLESS_TOLERANCE ? unit[2] : dot(unit, usual);
  return facing < 0 ? scale(unit, -1) : unit;
}

/** What a map does to a flat entity. */
export interface FlatImage {
  readonly x: Vec3;
  readonly y: Vec3;
  readonly normal: Vec3;
  /** This is true if the entity appears mirrored when seen from its new normal. */
  readonly mirrored: boolean;
  readonly factor: number;
}

export function flatImage(m: Matrix, axes: { readonly x: Vec3; readonly y: Vec3 }): FlatImage {
  const [x, y] = [transformVector(m, axes.x), transformVector(m, axes.y)];
  const normal = uprightNormal(cross(x, y), transformVector(m, cross(axes.x, axes.y)));
  const factor = Math.sqrt(magnitude(cross(x, y)));
  return { x, y, normal, mirrored: dot(cross(x, y), normal) < 0, factor: Math.abs(factor - 1) < 1e-14 ? 1 : factor };
}

export function transformCurve(curve: Curve, m: Matrix): Curve {
  if (curve.type === 'segment')
    return { ...curve, from: transformPoint(m, curve.from), to: transformPoint(m, curve.to) };
  if (curve.type === 'nurbs') return { ...curve, points: curve.points.map((point) => transformPoint(m, point)) };
  return {
    ...curve,
    centre: transformPoint(m, curve.centre),
    u: transformVector(m, curve.u),
    v: transformVector(m, curve.v),
  };
}
