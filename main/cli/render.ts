import { availableParallelism } from 'node:os';
import { pipeline, Readable } from 'node:stream';
import { createDeflate } from 'node:zlib';
import { UserError } from '../../app/errors';
import { inFile } from '../../app/formats/file-error';
import { exportPng } from '../../app/formats/png/export';
import { checkBitmapSize, type Deflate } from '../../app/formats/png/write';
import { Compiler } from '../../app/scene/compiler';
import type { DisplayList } from '../../app/scene/display-list';
import { Fonts } from '../../app/scene/text/fonts';
import { cameraAt, type Size, type View } from '../../app/view/camera';
import { type LayoutRequest, layOutPicture, sizeAt } from '../../app/view/picture-layout';
import { PAPER_SETTINGS, type RenderSettings, SCREEN_DPI } from '../../app/view/render-settings';
import { DEFAULT_FOCAL_LENGTH_MM, standardCamera } from '../../app/view/standard-views';
import { readFont } from '../assets';
import { writeAtomically } from '../files';
import { load } from './drawings';
import type { RenderOptions } from './options';
import { clearProgress, showProgress, warn } from './terminal';
import { startPool } from './threads';

const PRINT_DPI = 300;

// An error in the input destroys the last stream, and so reaches whoever reads it.
const deflate: Deflate = (input) =>
  pipeline(Readable.from(input, { highWaterMark: 1 }), createDeflate({ chunkSize: 1 << 16 }), () => {});

function requestOf(options: RenderOptions): LayoutRequest {
  const { eye, target, paper, window, scale } = options;
  const dpi = options.dpi ?? (paper || scale ? PRINT_DPI : SCREEN_DPI);
  const size = options.size ?? (paper && sizeAt(options.landscape ? [paper[1], paper[0]] : paper, dpi));
  const camera = eye && target ? cameraAt(eye, target, DEFAULT_FOCAL_LENGTH_MM) : standardCamera(options.view);
  return { camera, fixedEye: eye !== undefined, window, size, dpi, scale };
}

/** A thread takes some tens of milliseconds to start, which a small job never wins back. */
function threadsFor(list: DisplayList, view: View): number {
  const small = list.chunks.length < 50 && view.widthPx * view.heightPx < 2e7;
  return small ? 1 : Math.min(availableParallelism(), 4);
}

function checkSize(size: Size, output: string): void {
  try {
    checkBitmapSize(size);
  } catch (error) {
    throw inFile(output, error);
  }
}

export async function render(path: string, options: RenderOptions): Promise<void> {
  const request = requestOf(options);
  if (request.size) checkSize(request.size, options.output);
  const { drawing } = await load(path);
  if (options.sheet !== undefined) throw inFile(path, new UserError(`there is no sheet "${options.sheet}"`));
  const fonts = new Fonts(readFont);
  const list = new Compiler(fonts).listOf(drawing);
  warn(path, fonts.warnings);
  const view = layOutPicture(request, list, drawing.settings.units);
  checkSize(view, options.output);

  const { background = PAPER_SETTINGS.background, mono = false, lineweights, antialias, lineClipper } = options;
  const settings: RenderSettings = {
    ...PAPER_SETTINGS,
    background,
    dpi: request.dpi,
    plotting: options.plot === true,
    legible: options.legible === true,
    mono,
    lineweights,
    antialias,
    lineClipper,
  };
  const { pool, stop } = startPool(options.threads ?? threadsFor(list, view));
  try {
    await writeAtomically(
      options.output,
      exportPng(pool, list, { view, settings }, deflate, (share) => showProgress('Drawing', share)),
    );
  } finally {
    clearProgress();
    await stop();
  }
}
