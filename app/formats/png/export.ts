import type { Pixels } from '../../raster/rasterizer';
import { channelOf } from '../../raster/rgba';
import type { DisplayList } from '../../scene/display-list';
import type { BandPool } from '../../view/band-pool';
import type { Frame } from '../../view/frame';
import { type Bytes, checkBitmapSize, type Deflate, writePng } from './write';

/** Draws a frame as the bytes of a PNG file. `onProgress` may throw to stop it. */
export function exportPng(
  pool: BandPool,
  list: DisplayList,
  frame: Frame,
  deflate: Deflate,
  onProgress: (share: number) => void,
): AsyncIterable<Bytes> {
  const { view, settings } = frame;
  checkBitmapSize(view);
  async function* bands(): AsyncGenerator<{ pixels: Pixels }> {
    for await (const band of pool.draw(list, frame)) {
      onProgress(band.topPx / view.heightPx);
      yield band;
    }
  }
  return writePng(
    { ...view, dpi: settings.dpi, transparent: channelOf(settings.background, 3) < 255 },
    bands(),
    deflate,
  );
}
