/** Writes a PNG band by band, so that no whole picture is ever in memory. */

import type { Bytes, Deflate } from '../written';
import type { Bands, BitmapHeader } from './rows';
import { bitsPerPixel, packedRows, perMetre, rowBytesOf } from './rows';

const SIGNATURE = Uint8Array.of(137, 80, 78, 71, 13, 10, 26, 10);
const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

const bigEndian = (value: number): number[] => [value >>> 24, value >>> 16, value >>> 8, value];

function chunk(type: string, data: ArrayLike<number>): Bytes {
  const bytes = new Uint8Array(data.length + 12);
  bytes.set([...bigEndian(data.length), ...new TextEncoder().encode(type)]);
  bytes.set(data, 8);
  let crc = -1;
  for (let i = 4; i < data.length + 8; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  bytes.set(bigEndian(~crc), data.length + 8);
  return bytes;
}

/** Rows go unfiltered: line drawings are long runs of a few colours, which deflate packs best as they are. */
export async function* writePng(header: BitmapHeader, bands: Bands, deflate: Deflate): AsyncGenerator<Bytes> {
  const density = bigEndian(perMetre(header.dpi));
  const [depth, type] = header.mode === 'colour' ? [8, header.transparent ? 6 : 2] : [bitsPerPixel(header), 0];
  yield SIGNATURE;
  yield chunk('IHDR', [...bigEndian(header.widthPx), ...bigEndian(header.heightPx), depth, type, 0, 0, 0]);
  yield chunk('pHYs', [...density, ...density, 1]);
  for await (const data of deflate(packedRows(header, bands, { lead: 1, stride: 1 + rowBytesOf(header) })))
    yield chunk('IDAT', data);
  yield chunk('IEND', []);
}
