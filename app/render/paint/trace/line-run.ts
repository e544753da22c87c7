/**
 * Neighbouring entities that are each one continuous line, and look alike, make up most of many drawings. In a parallel
 * view they are culled, mapped and clipped in one loop, which keeps the matrix in registers and never reads their boxes.
 * It draws exactly what tracing them one by one would.
 */

import type { ClipWindow } from '../../../clip/window';
import type { Matrix } from '../../../geometry/matrix';
import type { Chunk } from '../../scene/display-list';
import { LINE } from '../../scene/ops';
import type { Pen } from '../render-settings';
import type { ClipStage } from './clip-stage';

/** Such an entity's ops are an appearance and a line. */
const LINE_AT = 4;
const LENGTH = 12;

export function isLoneLine({ ops, starts }: Chunk, slot: number): boolean {
  return starts[slot + 1] - starts[slot] === LENGTH && ops[starts[slot] + LINE_AT] === LINE;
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
  const appearance = ops[at + 2];
  const owner = ops[at + 3];
  let slot = first + 1;
  stage.usePen(pen, false);
  for (at += LENGTH; slot < starts.length - 1; slot++, at += LENGTH) {
    if (
      starts[slot + 1] !== at + LENGTH ||
      ops[at + LINE_AT] !== LINE ||
      ops[at + 2] !== appearance ||
      ops[at + 3] !== owner
    )
      break;
    const ax = ops[at + 6];
    const ay = ops[at + 7];
    const az = ops[at + 8];
    const bx = ops[at + 9];
    const by = ops[at + 10];
    const bz = ops[at + 11];
    const y0 = yx * ax + yy * ay + yz * az + yAt;
    const y1 = yx * bx + yy * by + yz * bz + yAt;
    const x0 = xx * ax + xy * ay + xz * az + xAt;
    const x1 = xx * bx + xy * by + xz * bz + xAt;
    if ((y0 < minY && y1 < minY) || (y0 > maxY && y1 > maxY) || (x0 < minX && x1 < minX) || (x0 > maxX && x1 > maxX))
      continue;
    const across = Math.abs(xx * (bx - ax)) + Math.abs(xy * (by - ay)) + Math.abs(xz * (bz - az));
    const down = Math.abs(yx * (bx - ax)) + Math.abs(yy * (by - ay)) + Math.abs(yz * (bz - az));
    if (+(across < 1) & +(down < 1)) {
      stage.drawSpeck(m, boxes, 6 * slot, pen);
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
