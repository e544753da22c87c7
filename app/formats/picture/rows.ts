/** Packs the rasterizer's bands into the rows that bitmap files hold. */

import type { Size } from '../../model/camera/camera';
import type { Band, Pixels } from '../../raster/rasterizer';
import type { Bytes } from '../written';

export const COLOUR_MODES = ['colour', 'grey', '1-bit', 'depth'] as const;
export type ColourMode = (typeof COLOUR_MODES)[number];

export interface BitmapHeader extends Size {
  readonly dpi: number;
  readonly mode: ColourMode;
  readonly transparent: boolean;
}

export type Bands = AsyncIterable<Band & { readonly pixels: Pixels }>;

export const bitsPerPixel = ({ mode, transparent }: BitmapHeader): number =>
  ({ colour: transparent ? 32 : 24, grey: 8, '1-bit': 1, depth: 16 })[mode];
export const rowBytesOf = (header: BitmapHeader): number => Math.ceil((header.widthPx * bitsPerPixel(header)) / 8);

const greyAt = (pixels: Pixels, at: number): number =>
  (77 * pixels[at] + 150 * pixels[at + 1] + 29 * pixels[at + 2] + 128) >> 8;

/** Bayer's thresholds, so that a tone becomes an even pattern that runs on from band to band. */
const DITHER = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5].map((rank) => 16 * rank + 8);

function packRow(
  { widthPx, mode, transparent }: BitmapHeader,
  pixels: Pixels,
  from: number,
  y: number,
  out: Uint8Array,
  to: number,
  blueFirst: boolean,
): void {
  if (mode === 'grey') for (let x = 0; x < widthPx; x++) out[to + x] = greyAt(pixels, from + 4 * x);
  else if (mode === '1-bit') {
    for (let x = 0; x < widthPx; x++)
      if (greyAt(pixels, from + 4 * x) >= DITHER[4 * (y & 3) + (x & 3)]) out[to + (x >> 3)] |= 128 >> (x & 7);
  } else if (mode === 'depth') {
    for (let x = 0; x < 2 * widthPx; x++) out[to + x] = pixels[from + 4 * (x >> 1) + 2 * (x & 1)];
  } else if (transparent) out.set(pixels.subarray(from, from + 4 * widthPx), to);
  else {
    const [red, blue] = blueFirst ? [2, 0] : [0, 2];
    for (let at = from, next = to, end = from + 4 * widthPx; at < end; at += 4, next += 3) {
      out[next + red] = pixels[at];
      out[next + 1] = pixels[at + 1];
      out[next + blue] = pixels[at + 2];
    }
  }
}

export interface RowLayout {
  /** `lead` zero bytes come before each row, and the stride counts all the bytes from one row to the next. */
  readonly lead: number;
  readonly stride: number;
  readonly blueFirst?: boolean;
}

/** Blocks are kept small so that their memory is soon reused. */
const BLOCK_BYTES = 1 << 20;

export const rowsToABlock = ({ stride }: Pick<RowLayout, 'stride'>): number =>
  Math.max(1, Math.floor(BLOCK_BYTES / stride));

/** Blocks of `rowsToABlock` rows, however the bands were cut, and then what is left. White is 1. */
export async function* packedRows(header: BitmapHeader, bands: Bands, layout: RowLayout): AsyncGenerator<Bytes> {
  const { lead, stride, blueFirst = false } = layout;
  const each = rowsToABlock(layout);
  let block = new Uint8Array();
  for await (const { topPx, rows, pixels } of bands) {
    for (let y = topPx; y < topPx + rows; y++) {
      if (y % each === 0) block = new Uint8Array(stride * Math.min(each, header.heightPx - y));
      packRow(header, pixels, 4 * header.widthPx * (y - topPx), y, block, (y % each) * stride + lead, blueFirst);
      if ((y + 1) % each === 0 || y + 1 === header.heightPx) yield block;
    }
  }
}

export const perMetre = (dpi: number): number => Math.round(dpi / 0.0254);
