/** What the pointer takes hold of in a view: a section's grip, or the point to orbit about. */

import { segment } from '../../geometry/curve';
import type { HalfSpace } from '../../geometry/plane';
import type { Vec3 } from '../../geometry/vector';
import { add, addScaled, dot, subtract } from '../../geometry/vector';
import { faceUnder } from '../../interaction/faces';
import { picksAt } from '../../interaction/picks';
import type { Click } from '../../interaction/prompt';
import type { Workspace } from '../../interaction/workspace';
import { pixelsPerUnit, pointUnder, towardsEye } from '../../model/camera/camera';
import { PickRay } from '../../render/picking/pick-ray';

const GRIP_REACH_PX = 9;

/** The index of the section whose grip is under a click, or -1. */
export function sectionUnder(click: Click): number {
  const pickRay = new PickRay(click);
  return (click.view.sections ?? []).findIndex(({ origin }) => pickRay.distancePx(origin) <= GRIP_REACH_PX);
}

/**
 * Slides a section plane along its normal as far as the pointer has moved since `start`. If the plane faces the eye,
 * dragging up pushes it away.
 */
export function slidSection({ origin, normal }: HalfSpace, start: Click, now: Click): HalfSpace {
  const span = { curve: segment(origin, add(origin, normal)), from: -Infinity, to: Infinity };
  const [before, after] = [start, now].map((click) => new PickRay(click));
  const by = before.isEndOn(normal)
    ? (Math.sign(dot(normal, towardsEye(start.view.camera))) * (now.pixel[1] - start.pixel[1])) /
      pixelsPerUnit(start.view)
    : dot(subtract(after.nearest(span), before.nearest(span)), normal);
  return { origin: addScaled(origin, normal, by), normal };
}

/** The face or line under the pointer, or else the middle of the picture. */
export function pivotAt(workspace: Workspace, click: Click): Vec3 {
  const { view } = click;
  return (
    (faceUnder(workspace, click) ?? picksAt(workspace, click)[0])?.at ??
    pointUnder(view, [view.widthPx / 2, view.heightPx / 2])
  );
}
