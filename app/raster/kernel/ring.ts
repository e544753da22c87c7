/**
 * A whole circle, by each pixel's true distance from it, so it has the profile of `thin-line.ts` and needs no
 * flattening. A row has two runs, which are mirror images; near the top and the bottom they are one.
 */

import { bottom, halfWidth, ink, opacity, rowBytes, rowZero, top, width } from './band';
import { blendFour, evenBytes, oddBytes, spread } from './blend';
import { greatest, ROUNDER } from './lanes';
import { countSpans } from './trace';

export function drawRing(centreX: f32, centreY: f32, radius: f32): void {
  const reach = halfWidth + 0.5;
  const outer = radius + reach;
  const inner = radius - reach;
  const endRow = min(i32(ceil(centreY + outer - 0.5)), bottom);
  let row = max(i32(ceil(centreY - outer - 0.5)), top);
  if (row >= endRow) return;

  const evenInk = evenBytes(i32x4.splat(ink));
  const oddInk = oddBytes(i32x4.splat(ink));
  const lowBytes = i16x8.splat(255);
  const zero = f32x4.splat(0);
  const peak = f32x4.splat(halfWidth < 0.5 ? halfWidth * 2 : 1);
  const reaches = f32x4.splat(reach);
  const radii = f32x4.splat(radius);
  const strengths = f32x4.splat(f32(opacity));
  const rounder = f32x4.splat(ROUNDER);

  const lanes = f32x4.sub(f32x4(0.5, 1.5, 2.5, 3.5), f32x4.splat(centreX));
  const squares = f32x4(outer * outer, greatest(inner, 0) * inner, greatest(inner, 0) * inner, outer * outer);
  const sides = f32x4(-1, -1, 1, 1);
  // Rounding these gives the first pixel of each run, and the one after it.
  const middles = f32x4.splat(centreX);
  const lastColumn = i32x4.splat(width);
  const stride = usize(rowBytes);
  let pixels = rowZero + usize(row) * stride;
  let dy = f32x4.splat(f32(row) + 0.5);
  const centreYs = f32x4.splat(centreY);
  do {
    const rise = f32x4.sub(dy, centreYs);
    const riseSquared = f32x4.mul(rise, rise);
    const cuts = f32x4.add(middles, f32x4.mul(sides, f32x4.sqrt(f32x4.pmax(f32x4.sub(squares, riseSquared), zero))));
    const columns = i32x4.min_s(i32x4.max_s(i32x4.sub(f32x4.add(cuts, rounder), rounder), zero), lastColumn);
    const gapFrom = i32x4.extract_lane(columns, 1);
    const gapTo = i32x4.extract_lane(columns, 2);
    const end = i32x4.extract_lane(columns, 3);
    let x = i32x4.extract_lane(columns, 0);
    do {
      const dx = f32x4.add(f32x4.convert_i32x4_s(i32x4.splat(x)), lanes);
      const away = f32x4.abs(f32x4.sub(f32x4.sqrt(f32x4.add(f32x4.mul(dx, dx), riseSquared)), radii));
      const cover = f32x4.pmin(f32x4.pmax(f32x4.sub(reaches, away), zero), peak);
      blendFour(
        pixels + (usize(x) << 2),
        evenInk,
        oddInk,
        spread(f32x4.add(f32x4.mul(cover, strengths), rounder)),
        lowBytes,
      );
      x += 4;
      x = select(max(x, gapTo), x, x >= gapFrom);
    } while (x < end);
    countSpans(gapTo > gapFrom ? 2 : 1);
    pixels += stride;
    dy = f32x4.add(dy, f32x4.splat(1));
  } while (++row < endRow);
}
