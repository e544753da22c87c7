/**
 * Liang-Barsky line clipping. Each boundary bounds the parameter t of origin + t direction from one side, and what
 * survives all of them is visible. Since the answer is a range of t, it serves lines that have no ends, and it tells
 * a dashed line how much of its pattern has gone by.
 */

import { END_MOVED, KEPT, type LineClipper, REJECTED, START_MOVED } from './line-clipper';
import { watch } from './watch';
import { type ClipWindow, FAR, insideBy } from './window';

export interface Range {
  from: number;
  to: number;
}

/** Narrows `range` to where `inside + t * rate` is not negative, and says whether anything is left. */
export function narrow(range: Range, inside: number, rate: number): boolean {
  if (rate > 0) range.from = Math.max(range.from, -inside / rate);
  else if (rate < 0) range.to = Math.min(range.to, -inside / rate);
  const left = rate > 0 || rate < 0 ? range.from <= range.to : rate === 0 && inside >= 0;
  watch.current?.narrowed(range.from, left ? range.to : -Infinity);
  return left;
}

/** `line` is an origin and a direction, each (x, y, z, w). `range` may be infinite at either end. */
export function visibleRange2d(window: ClipWindow, line: Float64Array, range: Range): boolean {
  return (
    narrow(range, line[0] - window.minX, line[4]) &&
    narrow(range, window.maxX - line[0], -line[4]) &&
    narrow(range, line[1] - window.minY, line[5]) &&
    narrow(range, window.maxY - line[1], -line[5])
  );
}

export function visibleRange3d(window: ClipWindow, line: Float64Array, range: Range): boolean {
  for (let boundary = 0; boundary <= FAR; boundary++) {
    if (!narrow(range, insideBy(window, boundary, line, 0), insideBy(window, boundary, line, 4))) return false;
  }
  return true;
}

const line = new Float64Array(8);
const range: Range = { from: 0, to: 1 };

/** Turns a function that narrows a parameter range into one that clips a segment in place. */
export function clipByRange<Region>(
  visibleRange: (region: Region, line: Float64Array, range: Range) => boolean,
): (region: Region, segment: Float64Array) => number {
  return (region, segment) => {
    for (let k = 0; k < 4; k++) {
      line[k] = segment[k];
      line[4 + k] = segment[4 + k] - segment[k];
    }
    range.from = 0;
    range.to = 1;
    if (!visibleRange(region, line, range)) return REJECTED;
    for (let k = 0; k < 4; k++) {
      if (range.from > 0) segment[k] = line[k] + range.from * line[4 + k];
      if (range.to < 1) segment[4 + k] = line[k] + range.to * line[4 + k];
    }
    return KEPT | (range.from > 0 ? START_MOVED : 0) | (range.to < 1 ? END_MOVED : 0);
  };
}

export const liangBarsky: LineClipper = { clip2d: clipByRange(visibleRange2d), clip3d: clipByRange(visibleRange3d) };
