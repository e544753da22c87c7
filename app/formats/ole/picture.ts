/**
 * The picture that an OLE object stores of itself. Its data is a header with the frame's four corners, and then a compound
 * file. Only the streams that hold pictures are looked at, and nothing in it is run.
 */

import { parse } from 'cfb';
import { encode } from 'fast-png';
import type { Vec3 } from '../../geometry/vector';
import type { Bitmap } from '../../raster/texture';
import { decodeDib } from './dib';

export const CORNERS_AT = 2;
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];
const METAFILE = [1, 0, 9, 0, 0, 3];
const [METAFILE_HEAD_BYTES, BMP_HEAD_BYTES] = [18, 14];

/** Where the bitmap begins in each metafile record that draws one. */
const BITMAP_AT: Readonly<Record<number, number>> = { 2368: 22, 2881: 26, 3379: 24, 3907: 28 };
/** These metafile records draw lines, shapes and text. */
const VECTOR_RECORDS = new Set([0x213, 0x324, 0x325, 0x418, 0x41b, 0x521, 0x538, 0x61c, 0x817, 0xa32]);

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** A signature is looked for only near the start, after a header of uncertain length. */
const placeOf = (signature: readonly number[], bytes: Uint8Array): number =>
  bytes.subarray(0, 256).findIndex((_, at) => signature.every((byte, i) => bytes[at + i] === byte));

/** From the upper left, clockwise. */
export function cornersOfOle(bytes: Uint8Array): Vec3[] | undefined {
  if (bytes.length < CORNERS_AT + 96) return undefined;
  const real = (index: number): number => viewOf(bytes).getFloat64(CORNERS_AT + 8 * index, true);
  return [0, 3, 6, 9].map((first) => [real(first), real(first + 1), real(first + 2)]);
}

/** Undefined unless the metafile is one bitmap, since a part of its picture would pass for the whole. */
function bitmapOfMetafile(bytes: Uint8Array): Bitmap | undefined {
  const view = viewOf(bytes);
  const bitmaps: Uint8Array[] = [];
  for (let at = METAFILE_HEAD_BYTES, length = 6; length >= 6 && at + 6 <= bytes.length; at += length) {
    length = 2 * view.getUint32(at, true);
    const record = view.getUint16(at + 4, true);
    if (VECTOR_RECORDS.has(record)) return undefined;
    if (length > BITMAP_AT[record] + 40) bitmaps.push(bytes.subarray(at + BITMAP_AT[record], at + length));
  }
  return bitmaps.length === 1 ? decodeDib(bitmaps[0]) : undefined;
}

function bitmapOfStream(bytes: Uint8Array): Bitmap | undefined {
  const metafile = placeOf(METAFILE, bytes);
  if (metafile >= 0) return bitmapOfMetafile(bytes.subarray(metafile));
  const bmp = [0, 4].find((at) => bytes[at] === 0x42 && bytes[at + 1] === 0x4d && bytes.length > at + BMP_HEAD_BYTES);
  if (bmp !== undefined)
    return decodeDib(bytes.subarray(bmp + BMP_HEAD_BYTES), viewOf(bytes).getUint32(bmp + 10, true) - BMP_HEAD_BYTES);
  // A cached presentation has a header of 40 bytes.
  return decodeDib(bytes) ?? decodeDib(bytes.subarray(40));
}

function pictureStreamsOf(bytes: Uint8Array): Uint8Array[] {
  const start = placeOf(COMPOUND_FILE, bytes);
  try {
    return (start < 0 ? [] : parse(bytes.slice(start)).FileIndex)
      .filter(({ name, content }) => content && /^(CONTENTS|.OlePres\d+|.Ole10Native)$/.test(name))
      .map(({ content }) => Uint8Array.from(content));
  } catch {
    // The caller reports that only the frame is shown.
    return [];
  }
}

/** The object's picture as a PNG file, where it stores a bitmap. */
export function pictureOfOle(bytes: Uint8Array): Uint8Array | undefined {
  for (const stream of pictureStreamsOf(bytes)) {
    const bitmap = bitmapOfStream(stream);
    if (bitmap) return encode({ ...bitmap, channels: 4, depth: 8 }, { zlib: { level: 3 } });
  }
  return undefined;
}
