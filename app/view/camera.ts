/** The one camera. It looks at a target from a direction, with Z up, in parallel or in perspective. */
import * as v from 'valibot';
import { positive, real, vec2, vec3 } from '../document/values';
import { cosSin, toDegrees, wrap } from '../geometry/angle';
import type { Matrix } from '../geometry/matrix';
import { type Plane, pointIn, WORLD_PLANE } from '../geometry/plane';
import {
  addScaled,
  cross,
  dot,
  magnitude,
  ORIGIN,
  scale,
  subtract,
  type Vec2,
  type Vec3,
  X_AXIS,
  Y_AXIS,
  Z_AXIS,
} from '../geometry/vector';

export const cameraSchema = v.strictObject({
  target: vec3,
  /** Where the eye is, seen from the target: round from +X, and up from the ground. */
  azimuthDegrees: real,
  elevationDegrees: v.pipe(real, v.minValue(-90), v.maxValue(90)),
  /** How much of the plane through the target is seen from bottom to top, in drawing units. */
  height: positive,
  /** Makes it a perspective camera, as a lens for 35 mm film. */
  focalLengthMm: v.optional(positive),
  /** From the target to the middle of the picture, in that plane. */
  shift: v.optional(vec2),
});
export type Camera = Readonly<v.InferOutput<typeof cameraSchema>>;

export interface Size {
  readonly widthPx: number;
  readonly heightPx: number;
}

/** A camera, and the picture that it fills. */
export interface View extends Size {
  readonly camera: Camera;
}

const FILM_HEIGHT_MM = 24;
/** The near plane, as a share of the way to the target. There is no far plane. */
const NEAR = 1e-3;

export interface Axes {
  readonly right: Vec3;
  readonly up: Vec3;
  /** Towards the eye. */
  readonly back: Vec3;
}

export function axesOf({
  azimuthDegrees,
  elevationDegrees,
}: Pick<Camera, 'azimuthDegrees' | 'elevationDegrees'>): Axes {
  const [cosAzimuth, sinAzimuth] = cosSin(azimuthDegrees);
  const [cosElevation, sinElevation] = cosSin(elevationDegrees);
  const right: Vec3 = [-sinAzimuth, cosAzimuth, 0];
  const back: Vec3 = [cosElevation * cosAzimuth, cosElevation * sinAzimuth, sinElevation];
  return { right, up: cross(back, right), back };
}

/** Infinite for a parallel camera. */
export function eyeDistance({ height, focalLengthMm = Infinity }: Camera): number {
  return (height * focalLengthMm) / FILM_HEIGHT_MM;
}

export function focalLengthFor(distance: number, height: number): number {
  return (distance * FILM_HEIGHT_MM) / height;
}

export function cameraAt(eye: Vec3, target: Vec3, focalLengthMm: number): Camera {
  const [x, y, z] = subtract(eye, target);
  return {
    target,
    azimuthDegrees: x === 0 && y === 0 ? 270 : wrap(toDegrees(Math.atan2(y, x)), 360),
    elevationDegrees: toDegrees(Math.atan2(z, Math.hypot(x, y))),
    height: (magnitude([x, y, z]) * FILM_HEIGHT_MM) / focalLengthMm,
    focalLengthMm,
  };
}

export const pixelsPerUnit = (view: View): number => view.heightPx / view.camera.height;

/**
 * From the world to homogeneous pixels: x / w and y / w are the pixel, and what is in front of the near plane has
 * 0 <= z <= w. The viewport transform is folded in, so that one window serves the 2D and the 3D clippers.
 */
export function worldToClip(view: View): Matrix {
  const { camera } = view;
  const { right, up, back } = axesOf(camera);
  const zoom = pixelsPerUnit(view);
  const [shiftX, shiftY] = camera.shift ?? [0, 0];
  const perspective = camera.focalLengthMm !== undefined;
  const depth = perspective ? scale(back, -1 / eyeDistance(camera)) : ORIGIN;
  const row = (along: Vec3, atTarget: number): number[] => [...along, atTarget - dot(along, camera.target)];
  const screenRow = (axis: Vec3, centre: number): number[] => row(addScaled(axis, depth, centre), centre);
  return Float64Array.of(
    ...screenRow(scale(right, zoom), view.widthPx / 2 - shiftX * zoom),
    ...screenRow(scale(up, -zoom), view.heightPx / 2 + shiftY * zoom),
    ...row(depth, perspective ? 1 - NEAR : 0),
    ...row(depth, 1),
  );
}

/** The pixel at which a point is seen, or undefined where it is behind the eye. */
export function project(view: View, [x, y, z]: Vec3): Vec2 | undefined {
  const m = worldToClip(view);
  const row = (at: number): number => m[at] * x + m[at + 1] * y + m[at + 2] * z + m[at + 3];
  return row(8) >= 0 ? [row(0) / row(12), row(4) / row(12)] : undefined;
}

/** The point under a pixel, in the plane through the target that faces the eye. */
export function pointUnder(view: View, [x, y]: Vec2): Vec3 {
  const { right, up } = axesOf(view.camera);
  const [shiftX, shiftY] = view.camera.shift ?? [0, 0];
  const zoom = pixelsPerUnit(view);
  const facing = { origin: view.camera.target, x: right, y: up };
  return pointIn(facing, shiftX + (x - view.widthPx / 2) / zoom, shiftY - (y - view.heightPx / 2) / zoom);
}

/** Where the line of sight through a pixel meets a plane; undefined where it is edge on, or beyond the horizon. */
export function pointOnPlane(view: View, pixel: Vec2, plane: Plane): Vec3 | undefined {
  const { camera } = view;
  const through = pointUnder(view, pixel);
  const distance = eyeDistance(camera);
  const sight = addScaled(scale(axesOf(camera).back, -1), subtract(through, camera.target), 1 / distance);
  const normal = cross(plane.x, plane.y);
  const approach = dot(sight, normal);
  const travel = dot(subtract(plane.origin, through), normal) / approach;
  if (Math.abs(approach) < 1e-6 || travel <= -distance) return undefined;
  const offset = subtract(addScaled(through, sight, travel), plane.origin);
  return pointIn(plane, dot(offset, plane.x), dot(offset, plane.y));
}

/** The plane that is drawn on: the ground, or from a level view the upright plane that faces the eye best. */
export function workPlaneOf(camera: Camera): Plane {
  if (Math.abs(camera.elevationDegrees) > 1e-6) return WORLD_PLANE;
  const [x, y] = axesOf(camera).right;
  const along = Math.abs(x) >= Math.abs(y) ? scale(X_AXIS, Math.sign(x)) : scale(Y_AXIS, Math.sign(y));
  return { origin: ORIGIN, x: along, y: Z_AXIS };
}
