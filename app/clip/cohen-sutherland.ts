/**
 * Cohen-Sutherland line clipping. An outcode says which boundaries an end lies beyond, so two of them accept or
 * reject most segments with no arithmetic. Otherwise an outside end slides along the segment to one boundary at a
 * time. It is placed exactly on that boundary, whose bit is then masked for good, so each boundary is visited at most
 * once however the sums round.
 */

import { END_MOVED, KEPT, type LineClipper, REJECTED, START_MOVED } from './line-clipper';
import { watch } from './watch';
import { type ClipWindow, FAR, insideBy, limitOf, outcode2d, outcode3d } from './window';

/** Most segments end here, so this part is kept small enough to be inlined. */
function clip2d(window: ClipWindow, segment: Float64Array): number {
  const startCode = outcode2d(window, segment[0], segment[1]);
  const endCode = outcode2d(window, segment[4], segment[5]);
  return startCode & endCode ? REJECTED : startCode | endCode ? slideEnds(window, segment, startCode, endCode) : KEPT;
}

function slideEnds(window: ClipWindow, segment: Float64Array, firstCode: number, secondCode: number): number {
  let startCode = firstCode;
  let endCode = secondCode;
  let result = KEPT;
  let open = 15;
  while (startCode | endCode) {
    if (startCode & endCode) return REJECTED;
    const moved = startCode ? 0 : 4;
    const other = 4 - moved;
    const boundary = 31 - Math.clz32(startCode || endCode);
    const axis = boundary >> 1;
    const limit = limitOf(window, boundary);
    const t = (limit - segment[other + axis]) / (segment[moved + axis] - segment[other + axis]);
    const across = segment[other + 1 - axis] + t * (segment[moved + 1 - axis] - segment[other + 1 - axis]);
    if (Number.isNaN(across)) return REJECTED;
    segment[moved + axis] = limit;
    segment[moved + 1 - axis] = across;
    watch.current?.moved(boundary, segment);
    open &= ~(1 << boundary);
    const code = outcode2d(window, segment[moved], segment[moved + 1]) & open;
    if (startCode) startCode = code;
    else endCode = code;
    result |= moved ? END_MOVED : START_MOVED;
  }
  return result;
}

/** The near plane has a higher bit than the sides, so what is behind the eye goes first. */
function clip3d(window: ClipWindow, segment: Float64Array): number {
  let startCode = outcode3d(window, segment, 0);
  let endCode = outcode3d(window, segment, 4);
  let result = KEPT;
  let open = 63;
  while (startCode | endCode) {
    if (startCode & endCode) return REJECTED;
    const moved = startCode ? 0 : 4;
    const other = 4 - moved;
    const boundary = 31 - Math.clz32(startCode || endCode);
    const inside = insideBy(window, boundary, segment, other);
    const t = inside / (inside - insideBy(window, boundary, segment, moved));
    if (Number.isNaN(t)) return REJECTED;
    for (let k = 0; k < 4; k++) segment[moved + k] = segment[other + k] + t * (segment[moved + k] - segment[other + k]);
    // Setting z to w could push an end that lies in the near plane a rounding error behind it.
    if (boundary !== FAR) segment[moved + (boundary >> 1)] = limitOf(window, boundary) * segment[moved + 3];
    watch.current?.moved(boundary, segment);
    open &= ~(1 << boundary);
    const code = outcode3d(window, segment, moved) & open;
    if (startCode) startCode = code;
    else endCode = code;
    result |= moved ? END_MOVED : START_MOVED;
  }
  return result;
}

export const cohenSutherland: LineClipper = { clip2d, clip3d };
