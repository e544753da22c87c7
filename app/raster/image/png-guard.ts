/** A PNG of a few megabytes can unpack to gigabytes. This finds that out before a decoder holds them. */

import { Unzlib } from 'fflate';

/** Other chunks do not affect the picture, and some hold compressed data of their own, so they are dropped. */
const WANTED = ['IHDR', 'PLTE', 'tRNS', 'IDAT', 'IEND'];
const SIGNATURE_BYTES = 8;
/** Deflate expands this many bytes to at most 16 MB. */
const STEP_BYTES = 1 << 14;

/**
 * Strips a PNG to the chunks that make its picture. Throws if the picture is over the limit, or unpacks to more than
 * its size needs.
 */
export function guardedPng(bytes: Uint8Array, mostMegapixels: number): Uint8Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [width, height] = [view.getUint32(16), view.getUint32(20)];
  if (!(Math.max(width, 1) * Math.max(height, 1) <= mostMegapixels * 1e6))
    throw new Error(`it is past the limit of ${mostMegapixels} megapixels`);
  // A pixel takes at most eight bytes, and each row takes a few more for filters and interlacing.
  let room = 8 * (width + 1) * height + STEP_BYTES;
  const unpacker = new Unzlib(({ length }) => {
    room -= length;
  });
  const kept = new Uint8Array(bytes.length);
  let length = SIGNATURE_BYTES;
  kept.set(bytes.subarray(0, length));
  for (let at = length, end = at; at + 12 <= bytes.length; at = end) {
    end = at + 12 + view.getUint32(at);
    const type = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    if (!WANTED.includes(type)) continue;
    if (end > bytes.length) throw new Error('it is cut off');
    if (type === 'IHDR' && at !== SIGNATURE_BYTES) throw new Error('its header is out of place');
    for (let from = at + 8; type === 'IDAT' && from < end - 4; from += STEP_BYTES) {
      unpacker.push(bytes.subarray(from, Math.min(from + STEP_BYTES, end - 4)));
      if (room < 0) throw new Error(`it unpacks to more than its ${width} by ${height} pixels`);
    }
    kept.set(bytes.subarray(at, end), length);
    length += end - at;
    if (type === 'IEND') break;
  }
  return kept.subarray(0, length);
}
