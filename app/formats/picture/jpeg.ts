/** JPEG, by jpeg-js, which needs the whole picture at once. */

import { encode } from 'jpeg-js';
import type { Bytes } from '../written';
import type { Bands, BitmapHeader } from './rows';

/** The quality is high because hard edges on white show JPEG's ringing easily. */
const QUALITY = 92;
const DENSITY_AT = 13;

export async function* writeJpeg({ widthPx, heightPx, dpi }: BitmapHeader, bands: Bands): AsyncGenerator<Bytes> {
  const data = new Uint8Array(4 * widthPx * heightPx);
  for await (const { pixels, topPx } of bands) data.set(pixels, 4 * widthPx * topPx);
  // jpeg-js returns its bytes through Node's Buffer, which a browser does not have.
  const scope = globalThis as { Buffer?: unknown };
  const native = scope.Buffer;
  scope.Buffer ??= { from: (values: number[]) => new Uint8Array(values) };
  const bytes = Uint8Array.from(encode({ data, width: widthPx, height: heightPx }, QUALITY).data);
  scope.Buffer = native;
  const density = Math.max(1, Math.min(Math.round(dpi), 65_535));
  bytes.set([1, density >> 8, density, density >> 8, density], DENSITY_AT);
  yield bytes;
}
