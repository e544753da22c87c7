/** Draws a run of text: its glyphs, and the lines under, over or through them. */

import { toRadians } from '../../geometry/angle';
import { segment } from '../../geometry/curve';
import type { Plane } from '../../geometry/plane';
import { pointIn, vectorIn } from '../../geometry/plane';
import { type Run, ruleHeightsOf } from '../text/run';
import type { PrimitiveSink } from './primitive-sink';

/** Drafting programs slant text no further than this. */
const STEEPEST_SLANT = Math.tan(toRadians(85));

/** Draws a run whose baseline starts at (x, y) in `plane`. */
export function describeRun(
  { format, glyphs, width }: Run,
  plane: Plane,
  x: number,
  y: number,
  sink: PrimitiveSink,
): void {
  const { height } = format;
  const slant = Math.max(-STEEPEST_SLANT, Math.min(Math.tan(toRadians(format.obliqueDegrees)), STEEPEST_SLANT));
  if (glyphs.length > 0) {
    const axes = {
      x: vectorIn(plane, height * format.widthFactor, 0),
      y: vectorIn(plane, height * slant, height),
    };
    sink.glyphs({ origin: pointIn(plane, x, y), ...axes }, glyphs);
  }
  for (const up of ruleHeightsOf(format))
    sink.stroke([segment(pointIn(plane, x, y + up), pointIn(plane, x + width, y + up))], false);
}
