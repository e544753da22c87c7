/**
 * Glyph bitmaps. A small glyph is drawn once into the atlas by the usual loops, and its coverage is then blended
 * wherever the glyph recurs. It is drawn in magenta on a clear ground, which leaves the coverage in both 16-bit halves
 * of each pixel, the layout that blending needs.
 */

import { bottom, ink, opacity, rowBytes, rowZero, top, width } from './band';
import { blendFour, evenBytes, oddBytes } from './blend';
import { countSpans } from './trace';

export let atlas: usize = 0;

export function placeAtlas(address: usize): void {
  atlas = address;
}

/** Converts a newly drawn bitmap from coverage out of 255, in the even bytes, to 16-bit shares of 256. */
export function finishGlyphBitmap(from: usize, to: usize): void {
  for (let at = from; at < to; at += 16) {
    const covers = evenBytes(v128.load(at));
    v128.store(at, i16x8.add(covers, i16x8.shr_u(covers, 7)));
  }
}

/** Blends a bitmap from the atlas in the pen's colour. `columns` must be a multiple of four. */
export function drawGlyphBitmap(left: i32, firstRow: i32, columns: i32, rows: i32, offset: usize): void {
  const from = max(firstRow, top);
  const endRow = min(firstRow + rows, bottom);
  // A group of four columns is drawn only if it has a pixel inside the picture.
  const firstGroup = max(-left >> 2, 0);
  const endGroup = min((width - left + 3) >> 2, columns >> 2);
  if (from >= endRow || firstGroup >= endGroup) return;
  const evenInk = evenBytes(i32x4.splat(ink));
  const oddInk = oddBytes(i32x4.splat(ink));
  const lowBytes = i16x8.splat(255);
  const opacities = i16x8.splat(i16(opacity));
  const opaque = opacity === 256;
  const stride = usize(rowBytes);
  const rowSize = usize(columns) << 2;
  let group = firstGroup;
  do {
    let source = atlas + offset + usize(from - firstRow) * rowSize + (usize(group) << 4);
    let pixels = rowZero + usize(from) * stride + (usize(left + 4 * group) << 2);
    const end = pixels + usize(endRow - from) * stride;
    do {
      const covers = v128.load(source);
      blendFour(pixels, evenInk, oddInk, opaque ? covers : i16x8.shr_u(i16x8.mul(covers, opacities), 8), lowBytes);
      source += rowSize;
      pixels += stride;
    } while (pixels !== end);
  } while (++group < endGroup);
  countSpans(endRow - from);
}
