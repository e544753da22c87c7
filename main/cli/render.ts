import { availableParallelism } from 'node:os';
import { basename, extname } from 'node:path';
import { pipeline, Readable } from 'node:stream';
import { createDeflate } from 'node:zlib';
import { CommanderError } from 'commander';
import { UserError } from '../../app/base/errors';
import { inFile, quoted, readNamed } from '../../app/base/file-error';
import { between } from '../../app/clip/window';
import { outdatedWarnings } from '../../app/editing/detached';
import { modelSheetOf } from '../../app/formats/dxf/read/model-sheet';
import type { PictureJob, PicturePage } from '../../app/formats/picture/export';
import { checkJob, exportPicture } from '../../app/formats/picture/export';
import type { PictureFormat } from '../../app/formats/picture/formats';
import { checkPicture, formatOfName, frameFor, headerOf, isVector } from '../../app/formats/picture/formats';
import { writeFlatDxf, writeFlatSheet } from '../../app/formats/save';
import type { Deflate } from '../../app/formats/written';
import type { ViewState } from '../../app/model/camera/camera';
import { cameraAt, viewStateOf } from '../../app/model/camera/camera';
import { DEFAULT_FOCAL_LENGTH_MM, standardCamera, VIEW_NAMES } from '../../app/model/camera/standard-views';
import type { Drawing } from '../../app/model/document/drawing';
import { type Sheet, sheetInPlaceOfModel } from '../../app/model/document/sheet';
import { turnedPaper } from '../../app/model/records/papers';
import { findNamed, modelUnitOf, nameKey, namesOf } from '../../app/model/records/tables';
import { overflowWarnings } from '../../app/plot/page-setup';
import type { LayoutRequest } from '../../app/plot/picture-layout';
import { layOutPicture, layOutSheet, sizeAt } from '../../app/plot/picture-layout';
import { type Remedies, unseenWarnings } from '../../app/plot/unseen';
import { CLEAR } from '../../app/raster/rgba';
import { pageOfSheet, today } from '../../app/render/frame/page';
import type { RenderSettings } from '../../app/render/paint/render-settings';
import { PAPER_SETTINGS, SCREEN_DPI } from '../../app/render/paint/render-settings';
import { Compiler } from '../../app/render/scene/compiler';
import type { DisplayList } from '../../app/render/scene/display-list';
import { readFont } from '../assets';
import { writeAtomically } from '../atomic-file';
import { load, write } from './drawings';
import { fontsFor } from './fonts';
import type { RenderOptions } from './options';
import { plotStyleFor } from './plot-style';
import { clearProgress, printable, showProgress, warn } from './terminal';
import { startPool } from './threads';

const PRINT_DPI = 300;
/** A vector page that is sized in millimetres is laid out at this resolution, which makes a pixel 0.01 mm. */
const MEASURING_DPI = 2540;

// An error in the input destroys the last stream, and so reaches whoever reads it.
const deflate: Deflate = (input) =>
  pipeline(Readable.from(input, { highWaterMark: 1 }), createDeflate({ chunkSize: 1 << 16 }), () => {});

const wantsSheets = ({ sheet, allSheets }: RenderOptions): boolean => sheet !== undefined || allSheets === true;

function requestOf(options: RenderOptions, format: PictureFormat | undefined): Omit<LayoutRequest, 'camera'> {
  const { eye, paper, window, scale } = options;
  const measured = paper || scale || (wantsSheets(options) && !options.size);
  const dpi =
    format && isVector(format) && measured && !options.size
      ? MEASURING_DPI
      : (options.dpi ?? (measured ? PRINT_DPI : SCREEN_DPI));
  const size = options.size ?? (paper && sizeAt(turnedPaper(paper, options.landscape === true), dpi));
  return { fixedEye: eye !== undefined, window, size, dpi, scale };
}

function viewStateFor(
  { eye, target, view }: RenderOptions,
  { views }: Drawing,
): ViewState & { readonly name?: string } {
  if (eye && target) return { camera: cameraAt(eye, target, DEFAULT_FOCAL_LENGTH_MM) };
  const standard = VIEW_NAMES.find((name) => name === nameKey(view));
  const viewState = standard ? { camera: standardCamera(standard) } : findNamed(views, view);
  if (viewState) return viewState;
  const message = `casement: there is no view ${quoted(view)}; there are ${[...VIEW_NAMES, ...namesOf(views)].join(', ')}`;
  console.error(printable(message));
  throw new CommanderError(2, 'casement.view', message);
}

function settingsOf(options: RenderOptions, dpi: number): RenderSettings {
  const {
    background = PAPER_SETTINGS.background,
    mono = false,
    legible = false,
    lineweights,
    antialias,
    lineClipper,
  } = options;
  return {
    ...PAPER_SETTINGS,
    background,
    dpi,
    plotting: options.plot === true || wantsSheets(options),
    legible,
    mono,
    lineweights,
    antialias,
    lineClipper,
  };
}

function sheetsFor({ sheet }: RenderOptions, drawing: Drawing, list: DisplayList): readonly Sheet[] {
  const sheets = [...drawing.sheets, modelSheetOf(drawing, list) ?? []].flat();
  const found = sheet === undefined ? drawing.sheets : [findNamed(sheets, sheet) ?? []].flat();
  if (found.length > 0) return found;
  throw new UserError(
    `there is no sheet${sheet === undefined ? '' : ` ${quoted(sheet)}`}${sheets.length > 0 ? `; there are ${printable(namesOf(sheets).join(', '))}` : ''}`,
  );
}

/** Chooses the number of threads. One takes tens of milliseconds to start, which a small job never wins back. */
function threadsFor({ format, pages: [{ list, frame }] }: PictureJob): number {
  const small = list.chunks.length < 50 && frame.view.widthPx * frame.view.heightPx < 2e7;
  return small || isVector(format) ? 1 : Math.min(availableParallelism(), 4);
}

async function writePicture(output: string, job: PictureJob, threads = threadsFor(job)): Promise<void> {
  const { pool, stop } = startPool(threads);
  try {
    await writeAtomically(
      output,
      exportPicture(job, {
        pool,
        deflate,
        font: () => readFont('regular'),
        onProgress: (share) => showProgress('Drawing', share),
      }),
    );
  } finally {
    clearProgress();
    await stop();
  }
}

/**
 * Turns the options into a layout request. This runs first, so that a mistake is reported before a large drawing loads.
 */
function planOf(options: RenderOptions): { request: Omit<LayoutRequest, 'camera'>; settings: RenderSettings } {
  const format = formatOfName(options.output);
  const request = requestOf(options, format);
  const settings = settingsOf(options, request.dpi);
  const { size = sizeAt([100, 100], 25.4) } = request;
  if (format)
    readNamed(options.output, () =>
      checkPicture(format, {
        ...headerOf({ view: { ...size, camera: standardCamera('top') }, settings }, options.colours),
        ...(!request.size && { dpi: SCREEN_DPI }),
      }),
    );
  return { request, settings };
}

/** A sheet takes the place of an empty model, unless the options describe some view of the model. */
function withSheetChosen(path: string, options: RenderOptions, drawing: Drawing): RenderOptions {
  const sheet = wantsSheets(options) ? undefined : sheetInPlaceOfModel(drawing);
  if (!sheet) return options;
  const { view, eye, window, scale } = options;
  if (nameKey(view) !== 'top' || eye || window || scale) {
    warn(path, [`The model is empty. To draw the sheet that has content, add --sheet "${sheet.name}"`]);
    return options;
  }
  warn(path, [`The model is empty, so sheet "${sheet.name}" is drawn`]);
  return { ...options, sheet: sheet.name };
}

function remediesFor(options: RenderOptions): Remedies {
  const black = options.mono || options.colours === '1-bit';
  return {
    outside: options.window ? 'Change --window, or leave it out' : undefined,
    'not plotted': wantsSheets(options) ? 'Use LAYER Plot' : 'Leave out --plot',
    faint: 'Add --plot-style monochrome or --legible',
    'lost lines': black ? 'Choose a lighter --background' : 'Add --legible or choose another --background',
    'lost fills': black ? 'Choose a lighter --background' : 'Choose another --background',
  };
}

export async function render(path: string, given: RenderOptions): Promise<void> {
  const { output, colours: mode } = given;
  const format = formatOfName(output);
  const plan = planOf(given);
  const plotStyle = given.plotStyle === undefined ? undefined : await plotStyleFor(given.plotStyle, path);
  const { drawing, warnings: told } = await load(path);
  const options = withSheetChosen(path, given, drawing);
  const { request, settings } = options === given ? plan : planOf(options);
  const compiler = new Compiler(fontsFor(path));
  const list = compiler.listOf(drawing);
  const title = basename(path, extname(path));
  const sheets = wantsSheets(options) ? readNamed(path, () => sheetsFor(options, drawing, list)) : [];
  const pages: PicturePage[] = sheets.map((sheet) => {
    const page = pageOfSheet(drawing, sheet, compiler, { title, date: today() });
    if (!options.window)
      warn(
        path,
        overflowWarnings(sheet, page).filter((warning) => !told.includes(warning)),
      );
    const own = { ...settings, plotStyle: plotStyle ?? sheet.plotStyle };
    return { list: page.list, frame: { view: layOutSheet(request, sheet), settings: own, sheet: page.scene } };
  });
  warn(path, [...compiler.fonts.warnings, ...outdatedWarnings(drawing)]);
  if (sheets.length === 0) {
    const viewState = viewStateFor(options, drawing);
    const laidOut = layOutPicture(
      { ...request, camera: viewState.camera, framed: viewState.name !== undefined },
      list,
      modelUnitOf(drawing),
    );
    pages.push({
      list,
      frame: {
        view: { ...viewStateOf(viewState), ...laidOut, style: options.style ?? viewState.style },
        settings: { ...settings, plotStyle },
      },
    });
  }
  pages.forEach((page, i) => {
    // A flat DXF has no background for ink to be lost against.
    const frame = format ? frameFor(page.frame, mode) : { ...page.frame, settings: { ...settings, background: CLEAR } };
    const place = pages.length > 1 ? `${path}, sheet "${printable(sheets[i].name)}"` : path;
    warn(place, unseenWarnings(page.list, frame, remediesFor(options)));
  });
  if (!format && plotStyle) warn(output, ['A flat DXF keeps its colours, so --plot-style is not applied']);
  const window = options.window && between(...options.window);
  if (!format && sheets.length > 0) {
    if (sheets.length > 1) throw inFile(output, new UserError('a flat DXF holds one sheet; name it with --sheet'));
    return write(output, () =>
      writeFlatSheet(drawing, sheets[0], compiler, { title, date: today() }, window, options.dxfVersion),
    );
  }
  if (!format)
    return write(output, () =>
      writeFlatDxf(
        drawing,
        compiler,
        { view: pages[0].frame.view, window, plotting: settings.plotting },
        options.dxfVersion,
      ),
    );
  const files =
    format === 'pdf' || !options.allSheets
      ? [{ name: output, pages }]
      : pages.map((page, i) => ({ name: output.replace(/\.\w+$/, `-${i + 1}$&`), pages: [page] }));
  const jobs = files.map((file) => ({ name: file.name, job: { format, mode, title, pages: file.pages } }));
  for (const { name, job } of jobs) readNamed(name, () => checkJob(job));
  for (const { name, job } of jobs) await writePicture(name, job, options.threads);
}
