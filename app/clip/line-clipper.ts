import type { ClipWindow } from './window';

/** What became of a segment: `REJECTED`, or `KEPT` with a bit for each end that was moved. */
export const REJECTED = 0;
export const KEPT = 1;
export const START_MOVED = 2;
export const END_MOVED = 4;

/** Clips segments in place. A segment is two (x, y, z, w) in a row, of which the 2D form uses x and y alone. */
export interface LineClipper {
  clip2d(window: ClipWindow, segment: Float64Array): number;
  clip3d(window: ClipWindow, segment: Float64Array): number;
}
