/** Reads PNG and JPEG pictures. */

import { convertIndexedToRgb, decode as decodePng } from 'fast-png';
import { decode as decodeJpeg } from 'jpeg-js';
import { messageOf, UserError } from '../../base/errors';
import type { Bitmap } from '../texture';
import { guardedPng } from './png-guard';

export const MOST_MEGAPIXELS = 64;

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

function readPng(bytes: Uint8Array): Bitmap {
  const png = decodePng(guardedPng(bytes, MOST_MEGAPIXELS));
  const { width, height } = png;
  const indexed = png.palette !== undefined && png.channels === 1;
  const samples = indexed ? convertIndexedToRgb(png) : png.data;
  const [channels, depth] = indexed ? [samples.length / (width * height), 8] : [png.channels, png.depth];
  const rowBytes = Math.ceil((width * depth) / 8);
  const sample = (pixel: number, channel: number): number => {
    if (depth >= 8) return samples[pixel * channels + channel] >> (depth - 8);
    const bit = (pixel % width) * depth;
    const most = (1 << depth) - 1;
    return (
      (((samples[Math.floor(pixel / width) * rowBytes + (bit >> 3)] >> (8 - depth - (bit & 7))) & most) * 255) / most
    );
  };
  const data = new Uint8Array(4 * width * height);
  for (let pixel = 0; pixel < width * height; pixel++) {
    for (let k = 0; k < 3; k++) data[4 * pixel + k] = sample(pixel, channels > 2 ? k : 0);
    data[4 * pixel + 3] = channels % 2 ? 255 : sample(pixel, channels - 1);
  }
  return { width, height, data };
}

/** Reads a JPEG's Exif orientation, from 1 to 8, which says how the picture must be turned. */
function orientationOf(bytes: Uint8Array): number {
  const view = viewOf(bytes);
  for (
    let at = 2;
    at + 20 < bytes.length && bytes[at] === 0xff && bytes[at + 1] >= 0xe0;
    at += 2 + view.getUint16(at + 2)
  ) {
    if (bytes[at + 1] !== 0xe1 || view.getUint32(at + 4) !== 0x45786966) continue;
    const little = bytes[at + 10] === 0x49;
    const table = at + 10 + view.getUint32(at + 14, little);
    for (
      let entry = table + 2, n = 0;
      entry + 12 < bytes.length && n < view.getUint16(table, little);
      entry += 12, n++
    ) {
      if (view.getUint16(entry, little) === 0x112) return view.getUint16(entry + 8, little);
    }
  }
  return 1;
}

function upright(bitmap: Bitmap, orientation: number): Bitmap {
  if (orientation < 2 || orientation > 8) return bitmap;
  const [swapped, flipX, flipY] = [
    orientation > 4,
    [2, 3, 7, 8].includes(orientation),
    [3, 4, 6, 7].includes(orientation),
  ];
  const [width, height] = swapped ? [bitmap.height, bitmap.width] : [bitmap.width, bitmap.height];
  const source = new Int32Array(bitmap.data.buffer, bitmap.data.byteOffset, width * height);
  const turned = source.map((_, i) => {
    const x = swapped ? Math.floor(i / width) : i % width;
    const y = swapped ? i % width : Math.floor(i / width);
    return source[(flipY ? bitmap.height - 1 - y : y) * bitmap.width + (flipX ? bitmap.width - 1 - x : x)];
  });
  return { width, height, data: new Uint8Array(turned.buffer) };
}

const isPng = (bytes: Uint8Array): boolean => bytes[0] === 0x89 && bytes[1] === 0x50;
export const isPicture = (bytes: Uint8Array): boolean => isPng(bytes) || (bytes[0] === 0xff && bytes[1] === 0xd8);

export function decodeImage(bytes: Uint8Array): Bitmap {
  if (!isPicture(bytes)) throw new UserError('this is not a PNG or JPEG picture');
  try {
    if (isPng(bytes)) return readPng(bytes);
    const { width, height, data } = decodeJpeg(bytes, {
      useTArray: true,
      maxResolutionInMP: MOST_MEGAPIXELS,
      maxMemoryUsageInMB: 2048,
    });
    return upright({ width, height, data }, orientationOf(bytes));
  } catch (error) {
    throw new UserError(`the picture cannot be read: ${messageOf(error)}`);
  }
}
