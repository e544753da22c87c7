import { availableParallelism } from 'node:os';
import { pipeline, Readable } from 'node:stream';
import { createDeflate } from 'node:zlib';
import { CommanderError } from 'commander';
import { between } from '../../app/clip/window';
import type { Drawing } from '../../app/document/drawing';
import { findNamed, nameKey, namesOf } from '../../app/document/tables';
import { UserError } from '../../app/errors';
import { inFile, quoted } from '../../app/formats/file-error';
import { exportPng } from '../../app/formats/png/export';
import { checkBitmapSize, type Deflate } from '../../app/formats/png/write';
import { writeFlatDxf } from '../../app/formats/save';
import { Compiler } from '../../app/scene/compiler';
import type { DisplayList } from '../../app/scene/display-list';
import { Fonts } from '../../app/scene/text/fonts';
import type { Outlook } from '../../app/view/camera';
import { cameraAt, outlookOf, type Size, type View } from '../../app/view/camera';
import { exactViewOf, removesLines } from '../../app/view/exact-view';
import { type LayoutRequest, layOutPicture, sizeAt } from '../../app/view/picture-layout';
import { PAPER_SETTINGS, type RenderSettings, SCREEN_DPI } from '../../app/view/render-settings';
import { DEFAULT_FOCAL_LENGTH_MM, standardCamera, VIEW_NAMES } from '../../app/view/standard-views';
import { readFont } from '../assets';
import { writeAtomically } from '../files';
import { load, write } from './drawings';
import type { RenderOptions } from './options';
import { clearProgress, printable, showProgress, warn } from './terminal';
import { startPool } from './threads';

const PRINT_DPI = 300;

// An error in the input destroys the last stream, and so reaches whoever reads it.
const deflate: Deflate = (input) =>
  pipeline(Readable.from(input, { highWaterMark: 1 }), createDeflate({ chunkSize: 1 << 16 }), () => {});

function requestOf(options: RenderOptions): Omit<LayoutRequest, 'camera'> {
  const { eye, paper, window, scale } = options;
  const dpi = options.dpi ?? (paper || scale ? PRINT_DPI : SCREEN_DPI);
  const size = options.size ?? (paper && sizeAt(options.landscape ? [paper[1], paper[0]] : paper, dpi));
  return { fixedEye: eye !== undefined, window, size, dpi, scale };
}

function outlookFor({ eye, target, view }: RenderOptions, { views }: Drawing): Outlook & { readonly name?: string } {
  if (eye && target) return { camera: cameraAt(eye, target, DEFAULT_FOCAL_LENGTH_MM) };
  const standard = VIEW_NAMES.find((name) => name === nameKey(view));
  const outlook = standard ? { camera: standardCamera(standard) } : findNamed(views, view);
  if (outlook) return outlook;
  const message = `casement: there is no view ${quoted(view)}; there are ${[...VIEW_NAMES, ...namesOf(views)].join(', ')}`;
  console.error(printable(message));
  throw new CommanderError(2, 'casement.view', message);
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
  const compiler = new Compiler(fonts);
  const list = compiler.listOf(drawing);
  warn(path, fonts.warnings);
  const outlook = outlookFor(options, drawing);
  const laidOut = layOutPicture(
    { ...request, camera: outlook.camera, framed: outlook.name !== undefined },
    list,
    drawing.settings.units,
  );
  const view = { ...outlookOf(outlook), ...laidOut, style: options.style ?? outlook.style };
  const plotting = options.plot === true;
  if (options.output.toLowerCase().endsWith('.dxf')) {
    const window = options.window && between(...options.window);
    return write(options.output, () => writeFlatDxf(drawing, compiler, { view, window, plotting }));
  }
  checkSize(view, options.output);

  const { background = PAPER_SETTINGS.background, mono = false, lineweights, antialias, lineClipper } = options;
  const settings: RenderSettings = {
    ...PAPER_SETTINGS,
    background,
    dpi: request.dpi,
    plotting,
    legible: options.legible === true,
    mono,
    lineweights,
    antialias,
    lineClipper,
  };
  const exact = removesLines(view.style) ? exactViewOf(list, { ...view, plotting }) : undefined;
  const { pool, stop } = startPool(options.threads ?? threadsFor(list, view));
  try {
    await writeAtomically(
      options.output,
      exportPng(pool, list, { view, settings, exact }, deflate, (share) => showProgress('Drawing', share)),
    );
  } finally {
    clearProgress();
    await stop();
  }
}
