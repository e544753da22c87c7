/** The one camera. It looks at a target from a direction, with Z up: square on, obliquely or in perspective. */

import * as v from 'valibot';
import { memoize } from '../../base/memoize';
import { cosSin, toDegrees, wrap } from '../../geometry/angle';
import type { Eye, ViewRay } from '../../geometry/eye';
import type { Matrix } from '../../geometry/matrix';
import { fromAxes, transformPoint, transformVector } from '../../geometry/matrix';
import { type Plane, pointIn, WORLD_PLANE } from '../../geometry/plane';
import { rotation } from '../../geometry/transforms';
import {
  add,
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
} from '../../geometry/vector';
import { direction, flag, listOf, positive, real, vec2, vec3 } from '../records/values';

export const cameraSchema = v.strictObject({
  target: vec3,
  /**
   * The azimuth, anticlockwise from +X, and the elevation above the ground give the eye's direction from the target.
   */
  azimuthDegrees: real,
  elevationDegrees: v.pipe(real, v.minValue(-90), v.maxValue(90)),
  /** How much of the plane through the target is seen from bottom to top, in drawing units. */
  height: positive,
  /** Makes it a perspective camera, as a lens for 35 mm film. */
  focalLengthMm: v.optional(positive),
  /** The lens shift leads from the target to the middle of the picture, in the plane through the target. */
  shift: v.optional(vec2),
  /** Makes a parallel camera oblique: a unit of depth is drawn `depthFactor` long, at this angle in the picture. */
  oblique: v.optional(v.strictObject({ angleDegrees: real, depthFactor: positive })),
  /** Turns the picture anticlockwise. */
  twistDegrees: v.optional(real),
});
export type Camera = Readonly<v.InferOutput<typeof cameraSchema>>;

export interface Size {
  readonly widthPx: number;
  readonly heightPx: number;
}

export const STYLE_TITLES = {
  wireframe: 'Wireframe',
  hidden: 'Hidden lines',
  'hidden-dashed': 'Hidden dashed',
  shaded: 'Shaded',
  'see-through': 'See-through',
} as const;
export type DisplayStyle = keyof typeof STYLE_TITLES;
export const DISPLAY_STYLES = Object.keys(STYLE_TITLES) as DisplayStyle[];

/** The view state says how the model is seen. Viewports and saved views share these fields. */
export const viewStateFields = {
  camera: cameraSchema,
  /** The default style is wireframe. */
  style: v.optional(v.picklist(DISPLAY_STYLES)),
  /** What lies in front of any of these planes is cut away. */
  sections: v.optional(listOf(v.strictObject({ origin: vec3, normal: direction }))),
  /** Without a work plane of its own, a view takes one from its camera. */
  workPlane: v.optional(v.strictObject({ origin: vec3, x: direction, y: direction })),
  vanishingPoints: flag,
};
export type ViewState = Readonly<v.InferOutput<v.ObjectSchema<typeof viewStateFields, undefined>>>;

export function viewStateOf({ camera, style, sections, workPlane, vanishingPoints }: ViewState): ViewState {
  return { camera, style, sections, workPlane, vanishingPoints };
}

/** A view state, with the size of the picture that it fills. */
export interface View extends Size, ViewState {}

const FILM_HEIGHT_MM = 24;
/** The near plane, as a share of the way to the target. There is no far plane. */
export const NEAR_SHARE = 1e-3;

export interface Axes {
  readonly right: Vec3;
  readonly up: Vec3;
  /** This axis points towards the eye. */
  readonly back: Vec3;
}

export function axesOf(camera: Pick<Camera, 'azimuthDegrees' | 'elevationDegrees' | 'twistDegrees'>): Axes {
  const [cosAzimuth, sinAzimuth] = cosSin(camera.azimuthDegrees);
  const [cosElevation, sinElevation] = cosSin(camera.elevationDegrees);
  const level: Vec3 = [-sinAzimuth, cosAzimuth, 0];
  const back: Vec3 = [cosElevation * cosAzimuth, cosElevation * sinAzimuth, sinElevation];
  const right = camera.twistDegrees ? transformVector(rotation(ORIGIN, back, -camera.twistDegrees), level) : level;
  return { right, up: cross(back, right), back };
}

/** How far across and up the picture a point is drawn for each unit that it recedes. */
function slantOf({ oblique, focalLengthMm }: Camera): Vec2 {
  if (!oblique || focalLengthMm) return [0, 0];
  const [cos, sin] = cosSin(oblique.angleDegrees);
  return [cos * oblique.depthFactor, sin * oblique.depthFactor];
}

/** Returns the vectors whose dot products with a point give its x, y and reversed depth in a parallel picture. */
export function pictureAxesOf(camera: Camera): Axes {
  const { right, up, back } = axesOf(camera);
  const [across, upwards] = slantOf(camera);
  return { right: addScaled(right, back, -across), up: addScaled(up, back, -upwards), back };
}

/** Returns the step along the line of sight that comes one unit of depth nearer to the eye. */
export function towardsEye(camera: Camera): Vec3 {
  const { right, up, back } = axesOf(camera);
  const [across, upwards] = slantOf(camera);
  return addScaled(addScaled(back, right, across), up, upwards);
}

export function eyeOf(camera: Camera): Eye {
  if (!camera.focalLengthMm) return { at: towardsEye(camera), w: 0 };
  return { at: addScaled(camera.target, towardsEye(camera), eyeDistance(camera)), w: 1 };
}

/** Returns the distance from the eye to the target, which is infinite for a parallel camera. */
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
  const { right, up, back } = pictureAxesOf(camera);
  const zoom = pixelsPerUnit(view);
  const [shiftX, shiftY] = camera.shift ?? [0, 0];
  const perspective = camera.focalLengthMm !== undefined;
  const depth = perspective ? scale(back, -1 / eyeDistance(camera)) : ORIGIN;
  const row = (along: Vec3, atTarget: number): number[] => [...along, atTarget - dot(along, camera.target)];
  const screenRow = (axis: Vec3, centre: number): number[] => row(addScaled(axis, depth, centre), centre);
  return Float64Array.of(
    ...screenRow(scale(right, zoom), view.widthPx / 2 - shiftX * zoom),
    ...screenRow(scale(up, -zoom), view.heightPx / 2 + shiftY * zoom),
    ...row(depth, perspective ? 1 - NEAR_SHARE : 0),
    ...row(depth, 1),
  );
}

/**
 * From the world to the flat picture at 1:1, with y up: a parallel one counts from the projected origin, and a
 * perspective one from the target, in the plane through it. z / w grows towards the eye, and is linear over a plane.
 */
export function worldToPicture(camera: Camera): Matrix {
  const { right, up, back } = pictureAxesOf(camera);
  const origin = camera.focalLengthMm ? camera.target : ORIGIN;
  const row = (along: Vec3, atOrigin = 0): number[] => [...along, atOrigin - dot(along, origin)];
  const depth = camera.focalLengthMm ? scale(back, -1 / eyeDistance(camera)) : ORIGIN;
  return Float64Array.of(...row(right), ...row(up), ...row(back), ...row(depth, 1));
}

export function pictureToClip(view: View): Matrix {
  const [x, y] = transformPoint(worldToPicture(view.camera), view.camera.target);
  const [shiftX, shiftY] = view.camera.shift ?? [0, 0];
  const zoom = pixelsPerUnit(view);
  const origin: Vec3 = [view.widthPx / 2 - (x + shiftX) * zoom, view.heightPx / 2 + (y + shiftY) * zoom, 0];
  return fromAxes([zoom, 0, 0], [0, -zoom, 0], ORIGIN, origin);
}

const projections = memoize<View, Matrix>();

/** The pixel at which a point is seen, or undefined where it is behind the eye. */
export function project(view: View, [x, y, z]: Vec3): Vec2 | undefined {
  const m = projections(view, () => worldToClip(view));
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

/** The line of sight through a pixel. Its t is the depth beyond the target. */
export function viewRay(view: View, pixel: Vec2): ViewRay {
  const { camera } = view;
  const origin = pointUnder(view, pixel);
  const distance = eyeDistance(camera);
  const direction = addScaled(scale(towardsEye(camera), -1), subtract(origin, camera.target), 1 / distance);
  return { origin, direction, from: -distance * (1 - NEAR_SHARE) };
}

/** Where the line of sight through a pixel meets a plane; undefined where it is edge on, or beyond the horizon. */
export function pointOnPlane(view: View, pixel: Vec2, plane: Plane): Vec3 | undefined {
  const { origin: through, direction: viewDirection, from } = viewRay(view, pixel);
  const normal = cross(plane.x, plane.y);
  const approach = dot(viewDirection, normal);
  const travel = dot(subtract(plane.origin, through), normal) / approach;
  if (Math.abs(approach) < 1e-6 || travel <= from) return undefined;
  const offset = subtract(addScaled(through, viewDirection, travel), plane.origin);
  return pointIn(plane, dot(offset, plane.x), dot(offset, plane.y));
}

/**
 * Returns the plane that is drawn on. The default is the ground, or in a level view the vertical plane facing the eye.
 */
export function workPlaneOf({ camera, workPlane }: ViewState): Plane {
  if (workPlane) return workPlane;
  if (Math.abs(camera.elevationDegrees) > 1e-6 || (camera.focalLengthMm && camera.shift?.[1])) return WORLD_PLANE;
  const [x, y] = axesOf(camera).right;
  const along = Math.abs(x) >= Math.abs(y) ? scale(X_AXIS, Math.sign(x)) : scale(Y_AXIS, Math.sign(y));
  return { origin: ORIGIN, x: along, y: Z_AXIS };
}

export function fromCameraAxes(camera: Camera, [x, y, z]: Vec3): Vec3 {
  const { right, up } = axesOf(camera);
  return addScaled(addScaled(scale(right, x), up, y), towardsEye(camera), z);
}

/** Sets the lens shift, in picture heights. The eye moves aside, and the picture stays centred on the same point. */
export function withLensShift({ shift: old = [0, 0], ...camera }: Camera, [across, upwards]: Vec2): Camera {
  const shift: Vec2 = [across * camera.height, upwards * camera.height];
  const target = add(camera.target, fromCameraAxes(camera, [old[0] - shift[0], old[1] - shift[1], 0]));
  return { ...camera, target, ...((across !== 0 || upwards !== 0) && { shift }) };
}
