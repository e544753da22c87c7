/** Writes a BMP from the top row down, so that it can be streamed. */

import type { Bytes } from '../written';
import type { Bands, BitmapHeader } from './rows';
import { bitsPerPixel, packedRows, perMetre, rowBytesOf } from './rows';

const HEADER_BYTES = 54;

const strideOf = (header: BitmapHeader): number => 4 * Math.ceil(rowBytesOf(header) / 4);
const paletteSize = (header: BitmapHeader): number => (header.mode === 'colour' ? 0 : 2 ** bitsPerPixel(header));

export const bmpSizeOf = (header: BitmapHeader): number =>
  HEADER_BYTES + 4 * paletteSize(header) + strideOf(header) * header.heightPx;

export async function* writeBmp(header: BitmapHeader, bands: Bands): AsyncGenerator<Bytes> {
  const greys = paletteSize(header);
  const start = new Uint8Array(HEADER_BYTES + 4 * greys);
  const view = new DataView(start.buffer);
  const words = [
    bmpSizeOf(header),
    0,
    start.length,
    40,
    header.widthPx,
    -header.heightPx,
    1 + (bitsPerPixel(header) << 16),
    0,
    bmpSizeOf(header) - start.length,
    perMetre(header.dpi),
    perMetre(header.dpi),
    greys,
  ];
  start.set([66, 77]);
  for (const [i, word] of words.entries()) view.setUint32(2 + 4 * i, word, true);
  for (let i = 0; i < greys; i++) view.setUint32(HEADER_BYTES + 4 * i, (0x010101 * 255 * i) / (greys - 1), true);
  yield start;
  yield* packedRows(header, bands, { lead: 0, stride: strideOf(header), blueFirst: true });
}
