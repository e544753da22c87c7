/** Draws frames into a file of any picture format. */

import { UserError } from '../../base/errors';
import { vectorPageOf } from '../../plot/vector/page';
import type { VectorPage } from '../../plot/vector/primitives';
import type { BandPool } from '../../render/frame/band-pool';
import type { Frame } from '../../render/frame/frame';
import { withExactLines } from '../../render/frame/frame';
import type { DisplayList } from '../../render/scene/display-list';
import { solidsIn } from '../../render/visibility/placements';
import type { Deflate, FilePart } from '../written';
import { writeBmp } from './bmp';
import type { PictureFormat } from './formats';
import { checkPicture, frameFor, headerOf } from './formats';
import { writeJpeg } from './jpeg';
import { writePng } from './png';
import type { Bands, ColourMode } from './rows';
import { writeSvg } from './svg';
import { writeTiff } from './tiff';

export interface PicturePage {
  readonly list: DisplayList;
  readonly frame: Frame;
}

/** A job is plain data, so that it can be sent to a worker. Only a PDF has more than one page. */
export interface PictureJob {
  readonly format: PictureFormat;
  readonly mode: ColourMode;
  readonly title: string;
  readonly pages: readonly PicturePage[];
}

/** What the platform provides. `onProgress` may throw to stop the work. */
export interface PictureResources {
  readonly pool: BandPool;
  readonly deflate: Deflate;
  font(): Uint8Array | Promise<Uint8Array>;
  onProgress(share: number): void;
}

export function checkJob({ format, mode, pages }: PictureJob): void {
  for (const { list, frame } of pages) {
    checkPicture(format, headerOf(frame, mode));
    if (mode === 'depth' && (frame.sheet || solidsIn(list).placements.length === 0))
      throw new UserError('a depth image needs a view of the model with solids in it');
  }
}

export async function* exportPicture(
  job: PictureJob,
  { pool, deflate, font, onProgress }: PictureResources,
): AsyncGenerator<FilePart> {
  const { format, mode, title, pages } = job;
  checkJob(job);
  const [{ list, frame }] = pages;
  function* vectorPages(): Generator<VectorPage> {
    for (const [i, page] of pages.entries()) {
      onProgress(i / pages.length);
      yield vectorPageOf(page.list, page.frame);
    }
  }
  async function* bands(): Bands {
    for await (const band of pool.draw(list, frameFor(mode === 'depth' ? frame : withExactLines(list, frame), mode))) {
      onProgress(band.topPx / frame.view.heightPx);
      yield band;
      if (format !== 'jpeg') pool.recycle(band.pixels);
    }
  }
  if (format === 'svg') yield* writeSvg(vectorPageOf(list, frame), title);
  else if (format === 'pdf') yield* (await import('./pdf')).writePdf(vectorPages(), title, await font());
  else
    yield* { png: writePng, tiff: writeTiff, bmp: writeBmp, jpeg: writeJpeg }[format](
      headerOf(frame, mode),
      bands(),
      deflate,
    );
}
