/** Ways of moving a camera. Each gives a new one. */

import { wrap } from '../../geometry/angle';
import { type Box, boxCorners, boxOfPoints, isEmptyBox, middleOf } from '../../geometry/box';
import { type Matrix, transformPoint } from '../../geometry/matrix';
import { add, addScaled, lerp, magnitude, ORIGIN, scale, subtract, type Vec2, type Vec3 } from '../../geometry/vector';
import {
  type Camera,
  cameraAt,
  eyeDistance,
  focalLengthFor,
  fromCameraAxes,
  pictureAxesOf,
  pixelsPerUnit,
  pointUnder,
  project,
  type View,
  withLensShift,
} from '../../model/camera/camera';
import type { DisplayList } from '../scene/display-list';
import { extentsOf } from '../scene/extents';

const TALLEST = 1e15;
/**
 * The view's height stays above this fraction of the target's coordinates, where a pixel is only tens of rounding
 * errors.
 */
const SHORTEST_RELATIVE = 1e-11;
const SHORTEST = 1e-8;
/** The share of the picture that a fitted drawing spans. */
const FILL = 0.94;

/** Drags the picture by some pixels. */
export function pan(view: View, [dx, dy]: Vec2): Camera {
  const moved = scale(fromCameraAxes(view.camera, [-dx, dy, 0]), 1 / pixelsPerUnit(view));
  return { ...view.camera, target: add(view.camera.target, moved) };
}

/** Magnifies by `factor`, keeping what is under the pixel there. In perspective the eye moves along that line of sight. */
export function zoomAbout(view: View, pixel: Vec2, factor: number): Camera {
  const { camera } = view;
  const shortest = Math.max(SHORTEST, magnitude(camera.target) * SHORTEST_RELATIVE);
  const height = Math.min(Math.max(camera.height / factor, shortest), TALLEST);
  const share = height / camera.height;
  const target = lerp(pointUnder(view, pixel), camera.target, share);
  return {
    ...camera,
    target,
    height,
    ...(camera.shift && { shift: [camera.shift[0] * share, camera.shift[1] * share] }),
  };
}

/** Fills the picture with the rectangle between two pixels. */
export function zoomToWindow(view: View, a: Vec2, b: Vec2): Camera {
  const factor = Math.min(view.widthPx / Math.abs(a[0] - b[0]), view.heightPx / Math.abs(a[1] - b[1]));
  const middle: Vec2 = [view.widthPx / 2, view.heightPx / 2];
  const camera = pan(view, [middle[0] - (a[0] + b[0]) / 2, middle[1] - (a[1] + b[1]) / 2]);
  return Number.isFinite(factor) ? zoomAbout({ ...view, camera }, middle, factor) : camera;
}

/** Turns the eye about `pivot`, which stays where it is in the picture. */
export function orbit(
  camera: Camera,
  azimuthDegrees: number,
  elevationDegrees: number,
  pivot: Vec3 = camera.target,
): Camera {
  const turned = {
    ...camera,
    oblique: undefined,
    azimuthDegrees: wrap(camera.azimuthDegrees + azimuthDegrees, 360),
    elevationDegrees: Math.max(-90, Math.min(camera.elevationDegrees + elevationDegrees, 90)),
  };
  const offset = transformPoint(worldToAxes(camera), subtract(camera.target, pivot));
  return { ...turned, target: add(pivot, fromCameraAxes(turned, offset)) };
}

function worldToAxes(camera: Camera): Matrix {
  const { right, up, back } = pictureAxesOf(camera);
  return intoAxes(right, up, back);
}

/** Gives a point's dot products with three vectors. */
const intoAxes = (x: Vec3, y: Vec3, z: Vec3): Matrix => Float64Array.of(...x, 0, ...y, 0, ...z, 0, 0, 0, 0, 1);

/** The box round what is visible, along the camera's right, up and back. */
export function extentsSeenBy(camera: Camera, list: DisplayList): Box {
  return extentsOf(list, { toFrame: worldToAxes(camera) });
}

/** Shows the whole drawing from the camera's direction, with its lens and lens shift. An empty one changes nothing. */
export function zoomToExtents(view: View, list: DisplayList): Camera {
  const { shift, ...camera } = view.camera;
  const shares = camera.focalLengthMm && shift ? shift.map((part) => part / camera.height) : [0, 0];
  const box = extentsSeenBy(camera, list);
  if (isEmptyBox(box)) return view.camera;
  const { right, up, back } = pictureAxesOf(camera);
  const depth = middleOf(box)[2];
  const heightsAway = eyeDistance({ ...camera, height: 1 });
  // Along each axis, two sides of the frustum are slid in until they touch the drawing.
  const [across, upwards] = [right, up].map((axis, k) => {
    const half = ((k === 0 ? view.widthPx / view.heightPx : 1) * FILL) / 2;
    const leans = [(shares[k] + half) / heightsAway, (shares[k] - half) / heightsAway];
    const sides = camera.focalLengthMm
      ? extentsOf(list, { toFrame: intoAxes(addScaled(axis, back, leans[0]), addScaled(axis, back, leans[1]), back) })
      : undefined;
    const [high, low] = sides ? [sides[3] - leans[0] * depth, sides[1] - leans[1] * depth] : [box[k + 3], box[k]];
    return { middle: (high + low) / 2, height: (high - low) / (2 * half) };
  });
  const target = fromCameraAxes(camera, [across.middle, upwards.middle, depth]);
  // Something long and thin that points at the eye must not reach it.
  const height = Math.max(across.height, upwards.height, (1.1 * (box[5] - depth)) / heightsAway);
  const fitted = height > SHORTEST + magnitude(target) * SHORTEST_RELATIVE ? height : camera.height;
  return withLensShift({ ...camera, target, height: fitted }, [shares[0], shares[1]]);
}

/** A drawing that spans less than this share of the picture's height is too small to count as shown. */
const LEAST_VIEW_SHARE = 0.05;

/** Tests whether the drawing's box reaches into the view, and is large enough there to be made out. */
export function showsDrawing(view: View, list: DisplayList): boolean {
  const box = extentsOf(list);
  if (isEmptyBox(box)) return false;
  const inFront = boxCorners(box).flatMap((corner) => {
    const pixel = project(view, corner);
    return pixel ? [[...pixel, 0]] : [];
  });
  // A box that is partly behind the eye has no bounds in the picture.
  if (inFront.length < 8) return inFront.length > 0;
  const [left, top, , right, bottom] = boxOfPoints(inFront.flat());
  const reaches = right > 0 && left < view.widthPx && bottom > 0 && top < view.heightPx;
  return reaches && Math.max(right - left, bottom - top) >= LEAST_VIEW_SHARE * view.heightPx;
}

/** A parallel view of the same target, from a direction. */
export function lookingFrom({ target, height }: Camera, direction: Vec3): Camera {
  const { azimuthDegrees, elevationDegrees } = cameraAt(direction, ORIGIN, 1);
  return { target, height, azimuthDegrees, elevationDegrees };
}

/** Changes the camera's field of view so that it sees another height at the target. The eye stays where it is. */
export function withHeight(camera: Camera, height: number): Camera {
  return {
    ...camera,
    height,
    ...(camera.focalLengthMm && { focalLengthMm: focalLengthFor(eyeDistance(camera), height) }),
  };
}

/** Widens the lens by a factor of at most `most`, to take in as many of the points as it can. */
export function widenedToShow(view: View, points: readonly Vec3[], most: number): Camera {
  const needed = points
    .flatMap((point) => [project(view, point) ?? []])
    .map(([x, y]) => (2 * Math.max(Math.abs(x / view.widthPx - 0.5), Math.abs(y / view.heightPx - 0.5))) / FILL);
  return withHeight(view.camera, view.camera.height * Math.max(1, ...needed.filter((factor) => factor <= most)));
}
