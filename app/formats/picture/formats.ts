/** The formats that a picture can be exported in, and what each cannot hold. */

import { UserError } from '../../base/errors';
import { MAX_BITMAP_SIDE_PX } from '../../base/limits';
import { channelOf } from '../../raster/rgba';
import type { Frame } from '../../render/frame/frame';
import { MM_PER_INCH } from '../../render/paint/render-settings';
import { bmpSizeOf } from './bmp';
import type { BitmapHeader, ColourMode } from './rows';
import { COLOUR_MODES } from './rows';

export const PICTURE_FORMATS = {
  png: { title: 'PNG', extensions: ['png'], modes: COLOUR_MODES, clear: true },
  tiff: { title: 'TIFF', extensions: ['tiff', 'tif'], modes: COLOUR_MODES, clear: true },
  bmp: { title: 'BMP', extensions: ['bmp'], modes: ['colour', 'grey', '1-bit'], clear: false },
  jpeg: { title: 'JPEG', extensions: ['jpg', 'jpeg'], modes: ['colour'], clear: false },
  svg: { title: 'SVG', extensions: ['svg'], modes: ['colour'], clear: true },
  pdf: { title: 'PDF', extensions: ['pdf'], modes: ['colour'], clear: true },
} as const satisfies Record<
  string,
  { title: string; extensions: readonly string[]; modes: readonly ColourMode[]; clear: boolean }
>;

export type PictureFormat = keyof typeof PICTURE_FORMATS;
export const FORMAT_NAMES = Object.keys(PICTURE_FORMATS) as PictureFormat[];

export const isVector = (format: PictureFormat): format is 'svg' | 'pdf' => format === 'svg' || format === 'pdf';

export const formatOfName = (name: string): PictureFormat | undefined =>
  FORMAT_NAMES.find((format) =>
    PICTURE_FORMATS[format].extensions.some((extension) => name.toLowerCase().endsWith(`.${extension}`)),
  );

const JPEG_LIMITS = { sidePx: 65_500, pixels: 150e6 };
/** Acrobat refuses a page whose side is outside this range. */
const PDF_SIDE_MM = [1.06, 5080];
const MOST_SVG_MM = 1e6;

function sizeFault(format: PictureFormat, header: BitmapHeader): string | false {
  const { widthPx, heightPx, dpi } = header;
  const [shortest, longest] = [Math.min(widthPx, heightPx), Math.max(widthPx, heightPx)];
  const size = `${widthPx} x ${heightPx}`;
  const mm = (px: number): number => (px * MM_PER_INCH) / dpi;
  if (!(dpi >= 1 && dpi <= 100_000)) return 'the resolution must be from 1 to 100,000 dpi';
  if (format === 'pdf')
    return (
      !(mm(shortest) >= PDF_SIDE_MM[0] && mm(longest) <= PDF_SIDE_MM[1]) &&
      `a side of a PDF page must be from ${PDF_SIDE_MM.join(' to ')} mm`
    );
  if (format === 'svg')
    return !(shortest > 0 && mm(longest) <= MOST_SVG_MM) && 'a side of an SVG must be above zero, and at most 1 km';
  if (![widthPx, heightPx].every((side) => Number.isInteger(side) && side >= 1))
    return 'a picture needs a whole number of pixels on each side, and at least one';
  if (longest > MAX_BITMAP_SIDE_PX)
    return `${size} is past the limit of ${MAX_BITMAP_SIDE_PX.toLocaleString('en')} pixels a side`;
  if (format === 'bmp')
    return bmpSizeOf(header) >= 2 ** 32 && `${size} would pass the 4 GB that a BMP can hold; use PNG or TIFF`;
  const tooLarge = longest > JPEG_LIMITS.sidePx || widthPx * heightPx > JPEG_LIMITS.pixels;
  return (
    format === 'jpeg' &&
    tooLarge &&
    `${size} is past a JPEG's limit of ${JPEG_LIMITS.sidePx.toLocaleString('en')} pixels a side and ${JPEG_LIMITS.pixels / 1e6} million in all; use PNG or TIFF`
  );
}

/** Throws where the format cannot hold such a picture. */
export function checkPicture(format: PictureFormat, header: BitmapHeader): void {
  const { title, modes, clear } = PICTURE_FORMATS[format];
  const fault =
    (!modes.some((mode) => mode === header.mode) && `${title} cannot be written as ${header.mode}; use PNG or TIFF`) ||
    (header.transparent && !clear && `${title} cannot have a clear background`) ||
    (header.transparent && header.mode !== 'colour' && `a ${header.mode} picture cannot have a clear background`) ||
    sizeFault(format, header);
  if (fault) throw new UserError(fault);
}

export function headerOf({ view, settings }: Pick<Frame, 'view' | 'settings'>, mode: ColourMode): BitmapHeader {
  return {
    widthPx: view.widthPx,
    heightPx: view.heightPx,
    dpi: settings.dpi,
    mode,
    transparent: channelOf(settings.background, 3) < 255,
  };
}

/**
 * Adapts a frame to a colour mode. A 1-bit picture needs hard edges and black ink, since dithering would break up
 * lines.
 */
export function frameFor(frame: Frame, mode: ColourMode): Frame {
  if (mode === 'depth') return { ...frame, depthImage: true };
  return mode === '1-bit' ? { ...frame, settings: { ...frame.settings, antialias: false, mono: true } } : frame;
}
