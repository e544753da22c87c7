/** Writes a PNG band by band, so that no whole picture is ever in memory. */
import { UserError } from '../../errors';
import { MAX_BITMAP_SIDE_PX } from '../../limits';
import type { Pixels } from '../../raster/rasterizer';
import type { Size } from '../../view/camera';

export type Bytes = Uint8Array<ArrayBuffer>;

/** Makes a zlib stream. The platform provides it. */
export type Deflate = (input: AsyncIterable<Bytes>) => AsyncIterable<Uint8Array>;

export interface PngHeader extends Size {
  readonly dpi: number;
  readonly transparent: boolean;
}

const SIGNATURE = Uint8Array.of(137, 80, 78, 71, 13, 10, 26, 10);
const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

export function checkBitmapSize({ widthPx, heightPx }: Size): void {
  if (![widthPx, heightPx].every((side) => Number.isInteger(side) && side >= 1)) {
    throw new UserError('a picture needs a whole number of pixels on each side, and at least one');
  }
  if (Math.max(widthPx, heightPx) > MAX_BITMAP_SIDE_PX) {
    throw new UserError(
      `${widthPx} x ${heightPx} is past the limit of ${MAX_BITMAP_SIDE_PX.toLocaleString('en')} pixels a side`,
    );
  }
}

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
async function* scanlines(
  bands: AsyncIterable<{ pixels: Pixels }>,
  { widthPx, transparent }: PngHeader,
): AsyncGenerator<Bytes> {
  const rowBytes = 1 + widthPx * (transparent ? 4 : 3);
  for await (const { pixels } of bands) {
    const rows = new Uint8Array((pixels.length / 4 / widthPx) * rowBytes);
    for (let from = 0, row = 0; row < rows.length; row += rowBytes) {
      for (let to = row + 1; to < row + rowBytes; from += 4) {
        rows[to++] = pixels[from];
        rows[to++] = pixels[from + 1];
        rows[to++] = pixels[from + 2];
        if (transparent) rows[to++] = pixels[from + 3];
      }
    }
    yield rows;
  }
}

export async function* writePng(
  header: PngHeader,
  bands: AsyncIterable<{ pixels: Pixels }>,
  deflate: Deflate,
): AsyncGenerator<Bytes> {
  const perMetre = bigEndian(Math.round(header.dpi / 0.0254));
  yield SIGNATURE;
  yield chunk('IHDR', [
    ...bigEndian(header.widthPx),
    ...bigEndian(header.heightPx),
    8,
    header.transparent ? 6 : 2,
    0,
    0,
    0,
  ]);
  yield chunk('pHYs', [...perMetre, ...perMetre, 1]);
  for await (const data of deflate(scanlines(bands, header))) yield chunk('IDAT', data);
  yield chunk('IEND', []);
}
