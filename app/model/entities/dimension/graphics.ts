/** The pieces that dimensions and leaders are drawn from. */

import type { Curve } from '../../../geometry/curve';
import type { Loop } from '../../../geometry/loops';
import { degreesOf, normalOrNone } from '../../../geometry/plane';
import { cross, normalize, scale, type Vec3, X_AXIS } from '../../../geometry/vector';
import { type Appearance, appearanceOf } from '../../records/appearance';
import type { Arrow } from '../../records/arrows';
import { type Placement, placementMatrix } from '../insert';
import type { Resources } from '../kind';
import { type MText, mtext } from '../mtext';
import type { PrimitiveSink } from '../primitive-sink';
import { ARROWHEADS, curvesOfOutline } from './arrowheads';

export interface Graphics {
  readonly lines: Curve[];
  readonly fills: Loop[];
  readonly texts: MText[];
  /** Arrowheads that are blocks of the user's own. */
  blocks?: Placement[];
  /** Pieces that do not have the entity's own appearance. */
  readonly parts?: readonly (Graphics & { readonly appearance: Appearance })[];
}

export const noGraphics = (): Graphics => ({ lines: [], fills: [], texts: [] });

/** `back` points away from the tip. A `block` is drawn in place of the standard arrowhead. */
export function addArrow(
  graphics: Graphics,
  kind: Arrow,
  tip: Vec3,
  back: Vec3,
  size: number,
  normal: Vec3,
  block?: string,
): void {
  if (size === 0) return;
  const along = normalize(back, X_AXIS);
  if (block) {
    const rotationDegrees = degreesOf(scale(along, -1), normal);
    graphics.blocks ??= [];
    graphics.blocks.push({ block, at: tip, scale: [size, size, size], rotationDegrees, normal: normalOrNone(normal) });
    return;
  }
  const plane = { origin: tip, x: scale(along, size), y: scale(cross(normal, along), size) };
  const { lines = [], fill } = ARROWHEADS[kind];
  graphics.lines.push(...lines.flatMap((outline) => curvesOfOutline(outline, plane)));
  if (fill) graphics.fills.push(curvesOfOutline(fill, plane));
}

export function describeGraphics(graphics: Graphics, sink: PrimitiveSink, resources: Resources): void {
  for (const line of graphics.lines) sink.stroke([line], false);
  for (const fill of graphics.fills) sink.fill([fill], 'non-zero');
  for (const placement of graphics.blocks ?? []) sink.instance(placement.block, placementMatrix(placement));
  for (const part of graphics.parts ?? []) {
    sink.setAppearance(part.appearance);
    describeGraphics(part, sink, resources);
  }
  for (const text of graphics.texts) {
    if (graphics.parts?.length) sink.setAppearance(appearanceOf(text));
    mtext.describe(text, sink, resources);
  }
}
