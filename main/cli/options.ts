/** The options of `casement render`, checked before any file is touched. */

import { type Command, InvalidArgumentError, Option } from 'commander';
import { LINE_CLIPPERS, type LineClipperName } from '../../app/clip/line-clippers';
import type { DxfVersion } from '../../app/formats/dxf/versions';
import { DXF_VERSIONS } from '../../app/formats/dxf/versions';
import { FORMAT_NAMES, PICTURE_FORMATS } from '../../app/formats/picture/formats';
import type { ColourMode } from '../../app/formats/picture/rows';
import { COLOUR_MODES } from '../../app/formats/picture/rows';
import { STEP_PROTOCOLS } from '../../app/formats/step/protocols';
import type { Vec2, Vec3 } from '../../app/geometry/vector';
import type { DisplayStyle, Size } from '../../app/model/camera/camera';
import { DISPLAY_STYLES } from '../../app/model/camera/camera';
import { VIEW_NAMES } from '../../app/model/camera/standard-views';
import { PAPERS, paperNamed } from '../../app/model/records/papers';
import { CLEAR, fromHex, type Rgba } from '../../app/raster/rgba';

export interface RenderOptions {
  readonly output: string;
  readonly view: string;
  readonly style?: DisplayStyle;
  readonly eye?: Vec3;
  readonly target?: Vec3;
  readonly sheet?: string;
  readonly allSheets?: true;
  readonly colours: ColourMode;
  readonly window?: readonly [Vec2, Vec2];
  readonly size?: Size;
  readonly dpi?: number;
  readonly paper?: Vec2;
  readonly landscape?: true;
  readonly scale?: number;
  readonly background?: Rgba;
  readonly mono?: true;
  readonly plotStyle?: string;
  readonly plot?: true;
  readonly legible?: true;
  readonly lineweights: boolean;
  readonly antialias: boolean;
  readonly threads?: number;
  readonly dxfVersion?: DxfVersion;
  readonly lineClipper: LineClipperName;
}

const MOST_THREADS = 64;
const COLOURS = new Map(
  Object.entries({
    white: '#ffffff',
    black: '#000000',
    grey: '#808080',
    gray: '#808080',
    red: '#ff0000',
    green: '#008000',
    blue: '#0000ff',
    yellow: '#ffff00',
    navy: '#000080',
    ivory: '#fffff0',
  }),
);

function expected(what: string): never {
  throw new InvalidArgumentError(`Expected ${what}.`);
}

function numbers(text: string, separator: string | RegExp, count: number, form: string): number[] {
  const values = text.split(separator).map((part) => (part.trim() === '' ? Number.NaN : Number(part)));
  return values.length === count && values.every((value) => Math.abs(value) < 1e30) ? values : expected(form);
}

function positives(text: string, separator: string | RegExp, count: number, form: string): number[] {
  const values = numbers(text, separator, count, form);
  return values.every((value) => value > 0) ? values : expected(form);
}

export function outputEndingIn(...extensions: string[]): (path: string) => string {
  const listed = extensions.join(', ').replace(/, (?=[^,]*$)/, ' or ');
  return (path) =>
    extensions.some((extension) => path.toLowerCase().endsWith(extension))
      ? path
      : expected(`a name that ends in ${listed}`);
}

function point(text: string): Vec3 {
  const [x, y, z] = numbers(text, ',', 3, 'X,Y,Z');
  return [x, y, z];
}

function window(text: string): [Vec2, Vec2] {
  const [x0, y0, x1, y1] = numbers(text, ',', 4, 'X0,Y0,X1,Y1');
  return x0 === x1 || y0 === y1
    ? expected('a window with some width and height')
    : [
        [x0, y0],
        [x1, y1],
      ];
}

function size(text: string): Size {
  const [widthPx, heightPx] = /^\d+x\d+$/i.test(text)
    ? positives(text, /x/i, 2, 'at least one pixel a side')
    : expected('WxH in pixels, such as 1920x1080');
  return { widthPx, heightPx };
}

function dpi(text: string): number {
  const [value] = positives(text, ',', 1, 'a number above zero');
  return value <= 100_000 ? value : expected('100000 at most');
}

function paper(text: string): Vec2 {
  return paperNamed(text) ?? expected(`one of ${Object.keys(PAPERS).join(', ')}`);
}

function scale(text: string): number {
  const [onPaper, inModel] = positives(text, ':', 2, 'a scale such as 1:50');
  return onPaper / inModel;
}

function background(text: string): Rgba {
  const name = text.toLowerCase();
  if (name === 'none' || name === 'transparent') return CLEAR;
  const digits =
    /^#?([\da-f]{6}|[\da-f]{3})$/.exec(COLOURS.get(name) ?? name)?.[1] ??
    expected(`#rrggbb, none, or one of ${[...COLOURS.keys()].join(', ')}`);
  return fromHex(`#${digits.length === 3 ? digits.replace(/./g, '$&$&') : digits}`);
}

function threads(text: string): number {
  return /^[1-9]\d*$/.test(text) && Number(text) <= MOST_THREADS
    ? Number(text)
    : expected(`a whole number from 1 to ${MOST_THREADS}`);
}

function checkTogether(command: Command): void {
  const { eye, target, landscape, paper: chosen } = command.opts<RenderOptions>();
  if (!eye !== !target) command.error('error: --eye and --target go together');
  if (eye && eye.join() === target?.join()) command.error('error: --eye and --target must differ');
  if (landscape && !chosen) command.error('error: --landscape needs --paper');
}

export const dxfVersionOption = (): Option =>
  new Option(
    '--dxf-version <name>',
    'the version of a DXF to write: 2018, 2013, 2010, 2007, 2004, 2000, or r12 for laser cutters and CNC (default: 2018, or 2010 where only that holds ACIS solids)',
  ).argParser(
    (text) =>
      DXF_VERSIONS.find(
        (version) => version === text.toLowerCase().replace(/^r?(12)$|^r/, (_, old) => (old ? 'r12' : '')),
      ) ?? expected(DXF_VERSIONS.join(', ')),
  );

export const stepProtocolOption = (): Option =>
  new Option(
    '--step-protocol <number>',
    'the application protocol of a STEP file to write: 203, 214 or 242 (default: 214)',
  ).argParser(
    (text) =>
      Object.keys(STEP_PROTOCOLS).find((number) => number === text.replace(/^ap/i, '')) ?? expected('203, 214 or 242'),
  );

export function addRenderOptions(command: Command): Command {
  return command
    .requiredOption(
      '-o, --output <out>',
      'a bitmap, an .svg or .pdf, or a .dxf of the view laid flat',
      outputEndingIn(
        ...FORMAT_NAMES.flatMap((format) => PICTURE_FORMATS[format].extensions.map((extension) => `.${extension}`)),
        '.dxf',
      ),
    )
    .addOption(
      new Option('--view <name>', `a saved view, or one of ${VIEW_NAMES.join(', ')}`).default('top').conflicts('eye'),
    )
    .option('--eye <x,y,z>', 'a perspective camera here', point)
    .option('--target <x,y,z>', 'what that camera looks at', point)
    .option('--sheet <name>', 'a paper sheet instead of the model')
    .addOption(new Option('--all-sheets', 'every sheet: the pages of a PDF, or else numbered files').conflicts('sheet'))
    .addOption(new Option('--colours <mode>', 'what a bitmap holds').choices(COLOUR_MODES).default('colour'))
    .addOption(
      new Option('--style <name>', "how to show solids (default: wireframe, or a saved view's own)").choices(
        DISPLAY_STYLES,
      ),
    )
    .option('--window <x0,y0,x1,y1>', 'the part to draw (default: everything)', window)
    .addOption(new Option('--size <WxH>', 'in pixels (default: 1920x1080)').argParser(size).conflicts('paper'))
    .option('--dpi <n>', 'pixels to the inch (default: 300 with --paper, --scale or a sheet, else 96)', dpi)
    .option('--paper <name>', 'a paper size, such as A3', paper)
    .option('--landscape', 'turn the paper')
    .option('--scale <a:b>', 'paper to model, such as 1:50', scale)
    .option('--background <colour>', '#rrggbb, a name, or none (default: white)', background)
    .option('--mono', 'all ink black')
    .option('--plot-style <table>', "monochrome, greyscale, none, or a .ctb file (default: a sheet's own)")
    .option('--legible', 'strengthen colours that are faint on the background')
    .option('--plot', 'leave out the layers that do not plot')
    .option('--no-lineweights', 'every line one pixel wide')
    .option('--no-antialias', 'hard pixels')
    .option('--threads <n>', 'how many threads draw', threads)
    .addOption(
      new Option('--line-clipper <name>', 'the line clipping algorithm')
        .choices(Object.keys(LINE_CLIPPERS))
        .default('cohen-sutherland'),
    )
    .addOption(dxfVersionOption())
    .hook('preAction', checkTogether);
}
