/** Writes a TIFF strip by strip, each deflated. Its directory comes last, when the strips' lengths are known. */

import { UserError } from '../../base/errors';
import type { Bytes, Deflate, FilePart } from '../written';
import type { Bands, BitmapHeader } from './rows';
import { bitsPerPixel, packedRows, rowBytesOf, rowsToABlock } from './rows';

const [SHORT, LONG, RATIONAL] = [3, 4, 5];
const DEFLATED = 8;
const MOST_BYTES = 2 ** 32 - 2 ** 24;

type Entry = readonly [tag: number, type: number, values: readonly number[]];

/** The file is big-endian, because 16-bit depth samples arrive high byte first. */
const startOf = (directory: number): Bytes =>
  Uint8Array.of(77, 77, 0, 42, directory >>> 24, directory >>> 16, directory >>> 8, directory);

function directoryAt(offset: number, entries: readonly Entry[]): Bytes {
  const sizeOf = ([, type, values]: Entry): number => values.length * (type === SHORT ? 2 : 4);
  let free = 2 + 12 * entries.length + 4;
  const bytes = new Uint8Array(free + entries.reduce((sum, entry) => sum + (sizeOf(entry) > 4 ? sizeOf(entry) : 0), 0));
  const view = new DataView(bytes.buffer);
  view.setUint16(0, entries.length);
  entries.forEach((entry, i) => {
    const [tag, type, values] = entry;
    const at = sizeOf(entry) > 4 ? free : 10 + 12 * i;
    view.setUint16(2 + 12 * i, tag);
    view.setUint16(4 + 12 * i, type);
    view.setUint32(6 + 12 * i, type === RATIONAL ? 1 : values.length);
    if (at === free) {
      view.setUint32(10 + 12 * i, offset + free);
      free += sizeOf(entry);
    }
    for (const [k, value] of values.entries()) {
      if (type === SHORT) view.setUint16(at + 2 * k, value);
      else view.setUint32(at + 4 * k, value);
    }
  });
  return bytes;
}

async function* only(bytes: Bytes): AsyncGenerator<Bytes> {
  yield bytes;
}

export async function* writeTiff(header: BitmapHeader, bands: Bands, deflate: Deflate): AsyncGenerator<FilePart> {
  const layout = { lead: 0, stride: rowBytesOf(header) };
  const [offsets, lengths]: number[][] = [[], []];
  let at = 8;
  yield startOf(0);
  for await (const strip of packedRows(header, bands, layout)) {
    const start = at;
    for await (const part of deflate(only(strip))) {
      at += part.length;
      yield Uint8Array.from(part);
    }
    if (at > MOST_BYTES) throw new UserError('a TIFF cannot pass 4 GB; use PNG');
    offsets.push(start);
    lengths.push(at - start);
  }
  if (at % 2) yield new Uint8Array(1);
  at += at % 2;
  const samples = header.mode === 'colour' ? bitsPerPixel(header) / 8 : 1;
  const density = [Math.round(header.dpi * 1000), 1000];
  // biome-ignore format: a field a line
  yield directoryAt(at, [
    [256, LONG, [header.widthPx]],
    [257, LONG, [header.heightPx]],
    [258, SHORT, new Array(samples).fill(bitsPerPixel(header) / samples)],
    [259, SHORT, [DEFLATED]],
    [262, SHORT, [samples > 1 ? 2 : 1]],
    [273, LONG, offsets],
    [277, SHORT, [samples]],
    [278, LONG, [rowsToABlock(layout)]],
    [279, LONG, lengths],
    [282, RATIONAL, density],
    [283, RATIONAL, density],
    [296, SHORT, [2]],
    ...(samples === 4 ? [[338, SHORT, [2]] as const] : []),
  ]);
  yield { start: startOf(at) };
}
