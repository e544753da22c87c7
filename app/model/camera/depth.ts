/**
 * Depth for the z-buffer. It is reversed, so it grows towards the eye. It is linear over any plane on the screen, and
 * is in about the same units as x and y, so that one depth bias for edges serves at every zoom.
 */

import type { Matrix } from '../../geometry/matrix';
import type { HalfSpace } from '../../geometry/plane';
import { dot, scale } from '../../geometry/vector';
import type { View } from './camera';
import { axesOf, eyeDistance, NEAR_SHARE, pixelsPerUnit, worldToClip } from './camera';

export interface Depth {
  /**
   * This matrix is the camera's `worldToClip`, with a z that holds depth even in a parallel view. It is never affine.
   */
  readonly worldToClip: Matrix;
  /** The reversed depth is `(zero - z / w) * factor`. */
  readonly zero: number;
  readonly factor: number;
}

/** A parallel view's z runs from 0 to w over this many pixels of depth, which resolves a ten-thousandth of a pixel. */
const RANGE_PX = 2 ** 40;

export function depthOf(view: View): Depth {
  const { camera } = view;
  const m = worldToClip(view);
  const zoom = pixelsPerUnit(view);
  if (camera.focalLengthMm) return { worldToClip: m, zero: 1, factor: (eyeDistance(camera) * zoom) / NEAR_SHARE };
  const away = scale(axesOf(camera).back, -zoom / RANGE_PX);
  m.set([...away, 0.5 - dot(away, camera.target)], 8);
  return { worldToClip: m.map((value) => 2 * value), zero: 0.5, factor: RANGE_PX };
}

/** The matrix with which a view is traced, and its section planes, which need depth. */
export function viewProjectionOf(view: View): { worldToClip: Matrix; sections?: readonly HalfSpace[] } {
  const { sections } = view;
  return sections?.length ? { worldToClip: depthOf(view).worldToClip, sections } : { worldToClip: worldToClip(view) };
}
