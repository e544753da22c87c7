/** The pieces that dimensions and leaders are drawn from. */

import { TURN } from '../../../geometry/angle';
import { arcAbout } from '../../../geometry/circles';
import { type Curve, segment, segmentsThrough } from '../../../geometry/curve';
import type { Loop } from '../../../geometry/loops';
import { add, addScaled, cross, normalize, type Vec3, X_AXIS } from '../../../geometry/vector';
import type { DimensionStyle } from '../../records/dimension-style';
import type { Resources } from '../kind';
import { type MText, mtext } from '../mtext';
import type { PrimitiveSink } from '../primitive-sink';

export interface Graphics {
  readonly lines: Curve[];
  readonly fills: Loop[];
  readonly texts: MText[];
}

export const noGraphics = (): Graphics => ({ lines: [], fills: [], texts: [] });

/** `back` points away from the tip. A closed arrow is three times as long as it is wide, as the standards have it. */
export function addArrow(
  graphics: Graphics,
  kind: DimensionStyle['arrow'],
  tip: Vec3,
  back: Vec3,
  size: number,
  normal: Vec3,
): void {
  if (size === 0) return;
  const along = normalize(back, X_AXIS);
  const side = cross(normal, along);
  const [left, right] = [1, -1].map((sign) => addScaled(addScaled(tip, along, size), side, (sign * size) / 6));
  if (kind === 'closed') graphics.fills.push(segmentsThrough([tip, left, right, tip]));
  else if (kind === 'open') graphics.lines.push(segment(left, tip), segment(tip, right));
  else if (kind === 'dot') graphics.fills.push([arcAbout(tip, addScaled(tip, along, size / 4), TURN, normal)]);
  else
    graphics.lines.push(
      segment(addScaled(tip, add(along, side), -size / 2), addScaled(tip, add(along, side), size / 2)),
    );
}

export function describeGraphics({ lines, fills, texts }: Graphics, sink: PrimitiveSink, resources: Resources): void {
  for (const line of lines) sink.stroke([line], false);
  for (const fill of fills) sink.fill([fill], 'non-zero');
  for (const text of texts) mtext.describe(text, sink, resources);
}
