/** The parts of snapping that a prompt asks for with an `Attraction`. */

import { leastBy } from '../../base/collections';
import { distanceTo, nearestOn, type Span, spanOf } from '../../geometry/along';
import { crossingsOf } from '../../geometry/crossings';
import { pointAt, segment } from '../../geometry/curve';
import { touchAt } from '../../geometry/tolerance';
import { addScaled, dot, normalize, subtract, type Vec3 } from '../../geometry/vector';
import { workPlaneOf } from '../../model/camera/camera';
import type { PickRay } from '../../render/picking/pick-ray';
import type { Snap } from './kinds';
import { APERTURE_PX } from './object-snaps';

/** A snap to a centre within this angle of horizontal or vertical is taken as unintended. */
const COSINE_OF_SLIP = Math.cos((5 * Math.PI) / 180);

export const liesOnAny = (spans: readonly Span[], point: Vec3): boolean =>
  spans.some((span) => distanceTo(span, point) <= touchAt(point));

/** The nearest axis wins over a snap that lies off it, unless the pointer is nearer to that snap than to the axis. */
export function onAxes(pickRay: PickRay, axes: readonly Span[], snap: Snap | undefined): Snap | undefined {
  const awayPx = (span: Span): number => pickRay.distancePx(pickRay.nearest(span));
  const [axis, ...others] = axes.filter((span) => awayPx(span) <= APERTURE_PX).sort((a, b) => awayPx(a) - awayPx(b));
  if (!axis) return snap;
  const isFeature = snap && !['guide', 'grid', 'nearest', 'extension'].includes(snap.kind);
  if (isFeature && (liesOnAny([axis], snap.at) || pickRay.distancePx(snap.at) < awayPx(axis))) return snap;
  const [crossing] = others
    .flatMap((other) => crossingsOf(axis, other))
    .filter(({ point }) => pickRay.distancePx(point) <= 2 * APERTURE_PX);
  const at = crossing?.point ?? pointAt(axis.curve, nearestOn(axis, pickRay.click.at));
  return { kind: 'extension', at, label: 'Axis', guides: [spanOf(segment(pointAt(axis.curve, 0), at))] };
}

/**
 * Constrains a point to be horizontal or vertical from `from`. A snap to a centre well off those lines is kept as
 * intended.
 */
export function squared({ click }: PickRay, from: Vec3, snap: Snap | undefined): Snap {
  const { x, y } = workPlaneOf(click.view);
  const offset = subtract(snap?.at ?? click.at, from);
  const axis = leastBy([x, y], (each) => -Math.abs(dot(offset, each))) as Vec3;
  if (snap?.kind === 'centre' && Math.abs(dot(normalize(offset), axis)) < COSINE_OF_SLIP) return snap;
  return { kind: 'guide', at: addScaled(from, axis, dot(offset, axis)), label: 'Square' };
}
