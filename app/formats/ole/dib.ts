/** Windows' device-independent bitmaps, without compression. */

import { MOST_MEGAPIXELS } from '../../raster/image/decode';
import type { Bitmap } from '../../raster/texture';

const [PLAIN, MASKED] = [0, 3];
const INFO_BYTES = 40;

/** `pixelsAt` is where the rows begin, if they do not follow the palette. Undefined for what is no such bitmap. */
export function decodeDib(bytes: Uint8Array, pixelsAt?: number): Bitmap | undefined {
  if (bytes.length < INFO_BYTES + 4) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const long = (at: number): number => view.getInt32(at, true);
  const [headerBytes, width, height, depth, form] = [
    long(0),
    long(4),
    Math.abs(long(8)),
    view.getUint16(14, true),
    long(16),
  ];
  const isKnown = [1, 4, 8, 16, 24, 32].includes(depth) && (form === PLAIN || (form === MASKED && bytes.length > 52));
  if (!isKnown || headerBytes < INFO_BYTES || width < 1 || height < 1 || width * height > MOST_MEGAPIXELS * 1e6)
    return undefined;
  const paletteAt = Math.max(headerBytes, form === MASKED ? INFO_BYTES + 12 : 0);
  const first = pixelsAt ?? paletteAt + 4 * (long(32) || (depth <= 8 ? 2 ** depth : 0));
  const rowBytes = 4 * Math.ceil((width * depth) / 32);
  if (first < INFO_BYTES || first + rowBytes * height > bytes.length) return undefined;
  const masks =
    form === MASKED ? [40, 44, 48].map(long) : depth === 16 ? [0x7c00, 0x3e0, 0x1f] : [0xff0000, 0xff00, 0xff];

  function valueAt(row: number, x: number): number {
    const at = row + ((x * depth) >> 3);
    if (depth > 8)
      return bytes[at] | (bytes[at + 1] << 8) | (depth > 16 ? (bytes[at + 2] << 16) | (bytes[at + 3] << 24) : 0);
    const entry = paletteAt + 4 * ((bytes[at] >> (8 - depth - ((x * depth) & 7))) & (2 ** depth - 1));
    return bytes[entry] | (bytes[entry + 1] << 8) | (bytes[entry + 2] << 16);
  }

  const data = new Uint8Array(4 * width * height).fill(255);
  for (let y = 0, out = 0; y < height; y++) {
    const row = first + rowBytes * (long(8) < 0 ? y : height - 1 - y);
    for (let x = 0; x < width; x++, out += 4) {
      const value = valueAt(row, x);
      for (let k = 0; k < 3; k++) data[out + k] = Math.round((255 * ((value & masks[k]) >>> 0)) / (masks[k] >>> 0));
    }
  }
  return { width, height, data };
}
