/**
 * Nicholl-Lee-Nicholl line clipping. Mirrors and a swap of the axes bring the start into one of three regions: inside,
 * beside the least x, or beyond the least corner. Which side of the corners the line then passes tells the boundaries
 * that it enters and leaves by, so no crossing is worked out that is not kept. It has no 3D form.
 */

import { liangBarsky } from './liang-barsky';
import type { LineClipper } from './line-clipper';
import { END_MOVED, KEPT, REJECTED, START_MOVED } from './line-clipper';
import { watch } from './watch';
import type { ClipWindow } from './window';
import { limitOf, MAX_Y, MIN_X, MIN_Y, outcode2d } from './window';

/** Moves one end of the segment onto a boundary, along the original line. */
function slide(window: ClipWindow, segment: Float64Array, end: number, boundary: number, line: Float64Array): void {
  const axis = boundary >> 1;
  const limit = limitOf(window, boundary);
  const across = line[1 - axis] + ((limit - line[axis]) * line[3 - axis]) / line[2 + axis];
  segment[end + axis] = limit;
  segment[end + 1 - axis] = Math.max(limitOf(window, 2 - 2 * axis), Math.min(across, limitOf(window, 3 - 2 * axis)));
  watch.current?.moved(boundary, segment);
}

/** The original segment is kept here as its start and direction, since clipping overwrites its ends. */
const line = new Float64Array(4);

function clip2d(window: ClipWindow, segment: Float64Array): number {
  const startCode = outcode2d(window, segment[0], segment[1]);
  const endCode = outcode2d(window, segment[4], segment[5]);
  if (startCode & endCode) return REJECTED;
  if (!(startCode | endCode)) return KEPT;
  for (let k = 0; k < 2; k++) {
    line[k] = segment[k];
    line[2 + k] = segment[4 + k] - segment[k];
  }
  if (Number.isNaN(line[2] + line[3])) return REJECTED;

  if (startCode) {
    // The mirrors and the swap only rename the boundaries: `near` is the one that the start lies beyond.
    const near = 31 - Math.clz32(startCode & 3 || startCode);
    const other = near >> 1 ? MIN_X : startCode & 8 ? MAX_Y : MIN_Y;
    if (isPast(window, near, other ^ 1)) return REJECTED;
    const inCorner = startCode !== 1 << near;
    if (inCorner ? isPast(window, other, near ^ 1) : isPast(window, near, other)) return REJECTED;
    slide(window, segment, 0, inCorner && isPast(window, near, other) ? other : near, line);
  }
  if (endCode) {
    const first = 31 - Math.clz32(endCode & 3 || endCode);
    const second = 31 - Math.clz32(endCode);
    slide(window, segment, 4, first !== second && isPast(window, first, second) ? second : first, line);
  }
  return KEPT | (startCode ? START_MOVED : 0) | (endCode ? END_MOVED : 0);
}

/** Whether the line, where it meets one boundary, is beyond another that crosses it. This needs no division. */
function isPast(window: ClipWindow, met: number, beyond: number): boolean {
  const axis = met >> 1;
  const side =
    (limitOf(window, met) - line[axis]) * line[3 - axis] - (limitOf(window, beyond) - line[1 - axis]) * line[2 + axis];
  return (line[2 + axis] > 0 === ((beyond & 1) === 1) ? side : -side) > 0;
}

export const nichollLeeNicholl: LineClipper = { clip2d, clip3d: liangBarsky.clip3d };
