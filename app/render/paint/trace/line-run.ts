/**
 * Neighbouring entities that are each one continuous line, and look alike, make up most of many drawings. In a parallel
 * view they are culled, mapped and clipped in one loop, which keeps the matrix in registers and never reads their boxes.
 * It draws exactly what tracing them one by one would.
 */

import type { ClipWindow } from '../../../clip/window';
import type { Matrix } from '../../../geometry/matrix';
import type { Chunk } from '../../scene/display-list';
import {
  APPEARANCE_INDEX,
  APPEARANCE_OWNER,
  APPEARANCE_SIZE,
  LINE,
  LINE_END,
  LINE_FROM,
  LINE_SIZE,
} from '../../scene/ops';
import type { Pen } from '../render-settings';
import type { ClipStage } from './clip-stage';

/** Such an entity's ops are an appearance and a line. */
const LENGTH = APPEARANCE_SIZE + LINE_SIZE;

export function isLoneLine({ ops, starts }: Chunk, slot: number): boolean {
  return starts[slot + 1] - starts[slot] === LENGTH && ops[starts[slot] + APPEARANCE_SIZE] === LINE;
}

/** Draws the lone lines after the one at `first` that have its appearance, and so its `pen`. Returns the last one's slot. */
export function drawLinesAfter(
  chunk: Chunk,
  first: number,
  m: Matrix,
  seen: ClipWindow,
  stage: ClipStage,
  pen: Pen,
): number {
  const { ops, starts, boxes } = chunk;
  const { minX, minY, maxX, maxY } = seen;
  const { segment } = stage;
  const xx = m[0];
  const xy = m[1];
  const xz = m[2];
  const xAt = m[3];
  const yx = m[4];
  const yy = m[5];
  const yz = m[6];
  const yAt = m[7];
  let at = starts[first];
  const appearance = ops[at + APPEARANCE_INDEX];
  const owner = ops[at + APPEARANCE_OWNER];
  let slot = first + 1;
  stage.usePen(pen, false);
  for (at += LENGTH; slot < starts.length - 1; slot++, at += LENGTH) {
    if (
      starts[slot + 1] !== at + LENGTH ||
      ops[at + APPEARANCE_SIZE] !== LINE ||
      ops[at + APPEARANCE_INDEX] !== appearance ||
      ops[at + APPEARANCE_OWNER] !== owner
    )
      break;
    const line = at + APPEARANCE_SIZE;
    const ax = ops[line + LINE_FROM];
    const ay = ops[line + LINE_FROM + 1];
    const az = ops[line + LINE_FROM + 2];
    const bx = ops[line + LINE_END];
    const by = ops[line + LINE_END + 1];
    const bz = ops[line + LINE_END + 2];
    const y0 = yx * ax + yy * ay + yz * az + yAt;
    const y1 = yx * bx + yy * by + yz * bz + yAt;
    const x0 = xx * ax + xy * ay + xz * az + xAt;
    const x1 = xx * bx + xy * by + xz * bz + xAt;
    if ((y0 < minY && y1 < minY) || (y0 > maxY && y1 > maxY) || (x0 < minX && x1 < minX) || (x0 > maxX && x1 > maxX))
      continue;
    const across = Math.abs(xx * (bx - ax)) + Math.abs(xy * (by - ay)) + Math.abs(xz * (bz - az));
    const down = Math.abs(yx * (bx - ax)) + Math.abs(yy * (by - ay)) + Math.abs(yz * (bz - az));
    if (+(across < 1) & +(down < 1)) {
      stage.drawAsDot(m, boxes, 6 * slot, pen);
      continue;
    }
    segment[0] = x0;
    segment[1] = y0;
    segment[4] = x1;
    segment[5] = y1;
    stage.drawPlaced();
  }
  return slot - 1;
}
