/**
 * Bresenham's line between the pixels that hold its ends. It always runs downwards, so both directions give the same
 * pixels, and it enters a band with the error term that it would have had by walking there.
 */

import { bottom, ink, opacity, rowBytes, rowZero, top, width } from './band';
import { blendFour, evenBytes, oddBytes, spread } from './blend';
import { countSpans } from './trace';

export function plot(x: i32, y: i32): void {
  if (u32(x) >= u32(width)) return;
  countSpans(1);
  const pixel = rowZero + usize(y) * usize(rowBytes) + (usize(x) << 2);
  const solid = i32x4.splat(ink);
  const share = spread(i32x4.replace_lane(i32x4.splat(0), 0, opacity));
  if (opacity === 256) store<u32>(pixel, ink);
  else blendFour(pixel, evenBytes(solid), oddBytes(solid), share, i16x8.splat(255));
}

/** With `skipEnd` the pixel of (x1, y1) is left for the next segment of a polyline. */
export function bresenhamLine(x0: f32, y0: f32, x1: f32, y1: f32, skipEnd: bool): void {
  const flipped = floor(y1) < floor(y0);
  const startX = i32(floor(flipped ? x1 : x0));
  const startY = i32(floor(flipped ? y1 : y0));
  const run = i32(floor(flipped ? x0 : x1)) - startX;
  const rise = i32(floor(flipped ? y0 : y1)) - startY;
  if (startY >= bottom || startY + rise < top) return;
  const stepX = run < 0 ? -1 : 1;
  const steep = rise > abs(run);
  const major = steep ? rise : abs(run);
  const minor = steep ? abs(run) : rise;

  let step = skipEnd && flipped ? 1 : 0;
  const lastStep = skipEnd && !flipped ? major - 1 : major;
  const rowsAbove = i64(top - startY);
  if (rowsAbove > 0) step = i32(steep ? rowsAbove : ((2 * rowsAbove - 1) * major + 2 * minor - 1) / (2 * minor));
  const travelled = 2 * i64(step) * minor + major;
  const aside = major > 0 ? i32(travelled / (2 * major)) : 0;
  let error = i32(travelled - 2 * i64(major) * (aside + 1));
  let x = startX + stepX * (steep ? aside : step);
  let y = startY + (steep ? step : aside);
  for (; step <= lastStep && y < bottom; step++) {
    plot(x, y);
    error += 2 * minor;
    const sideways = error >= 0;
    if (sideways) error -= 2 * major;
    if (steep || sideways) y++;
    if (!steep || sideways) x += stepX;
  }
}
