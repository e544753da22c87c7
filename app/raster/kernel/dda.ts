/**
 * The digital differential analyser: a pixel for each step along the longer axis, at the other coordinate rounded. That
 * is summed in fixed point, so it does not drift. Unlike Bresenham's line it follows the ends' fractions.
 */

import { bottom, top } from './band';
import { plot } from './bresenham';

const ONE: f64 = 4294967296;

/** With `skipEnd` the last pixel is left for the next segment of a polyline. */
export function ddaLine(x0: f32, y0: f32, x1: f32, y1: f32, skipEnd: bool): void {
  const steps = i32(max(abs(floor(x1) - floor(x0)), abs(floor(y1) - floor(y0))));
  const steep = abs(floor(y1) - floor(y0)) > abs(floor(x1) - floor(x0));
  const stepX = steps === 0 ? 0 : i64((f64(steep ? x1 - x0 : floor(x1) - floor(x0)) / steps) * ONE);
  const stepY = steps === 0 ? 0 : i64((f64(steep ? floor(y1) - floor(y0) : y1 - y0) / steps) * ONE);
  let x = i64(f64(x0) * ONE);
  let y = i64(f64(y0) * ONE);
  for (let step = skipEnd ? 1 : 0; step <= steps; step++, x += stepX, y += stepY) {
    const row = i32(y >> 32);
    if (row >= top && row < bottom) plot(i32(x >> 32), row);
  }
}
