import type { LineClipperName } from '../../clip/line-clippers';
import { type Colour, toRgba } from '../../model/records/colour';
import { inkOfPen, type PlotStyle, plotPenOf, setsInk } from '../../model/records/plot-style';
import { DEFAULT_LINEWEIGHT_MM, HAIRLINE_MM } from '../../model/records/tables';
import { BLACK, channelOf, contrast, faded, inkOn, mix, type Rgba, WHITE } from '../../raster/rgba';
import type { Style } from '../scene/styles';

export const MM_PER_INCH = 25.4;
export const SCREEN_DPI = 96;

/** Everything besides the drawing and the view that decides a picture's bytes. */
export interface RenderSettings {
  readonly background: Rgba;
  /** This overrides the automatic colour, which is otherwise black or white. */
  readonly automatic?: Rgba;
  /** The resolution gives lineweights and point symbols their size in pixels. */
  readonly dpi: number;
  readonly lineweights: boolean;
  readonly antialias: boolean;
  /** All ink is black. */
  readonly mono: boolean;
  /** The table that gives each colour its ink and lineweight. */
  readonly plotStyle?: PlotStyle;
  /** Lines and text that would be lost against the background move towards the automatic colour. */
  readonly legible: boolean;
  /** Pictures are toned towards the background, so that light lines can be seen on a white scan. */
  readonly dimsImages?: boolean;
  /** Layers that do not plot are left out. */
  readonly plotting: boolean;
  readonly lineClipper: LineClipperName;
  /** Without anti-aliasing, thin lines are drawn by the DDA if this is set, and by Bresenham's method otherwise. */
  readonly dda?: boolean;
  /** This chooses the visible-surface method. The default is the z-buffer. */
  readonly surfaces?: 'depth-sort' | 'ray-casting';
}

export const PAPER_SETTINGS: RenderSettings = {
  background: WHITE,
  dpi: SCREEN_DPI,
  lineweights: true,
  antialias: true,
  mono: false,
  legible: false,
  plotting: false,
  lineClipper: 'cohen-sutherland',
};

/** The widest pen that drafting programs offer. Culling allows for it. */
const HEAVIEST_MM = 2.11;
/** A plot style's lineweight of zero is the finest line, where an entity's is the default one. */
const FINEST_MM = 0.01;
/** A hairline is drawn with the finest of the other lineweights, so that it still shows in an SVG. */
const HAIRLINE_DRAWN_MM = 0.05;
const LEGIBLE_CONTRAST = 3;
const PALETTE_WHITE = 255;

export interface Pen {
  /** The pen was made from this style. */
  readonly style: Style;
  readonly lineColour: Rgba;
  readonly fillColour: Rgba;
  /** Wipeouts are painted in this colour. A clear background counts as white paper. */
  readonly maskColour: Rgba;
  readonly mono: boolean;
  readonly dimsImages?: boolean;
  readonly widthPx: number;
  readonly dashes: readonly number[];
  /** Multiplies the size of hatch patterns. */
  readonly hatchFactor?: number;
  /** Images show only their frames, and wipeouts take the pen's colour, as in a highlight. */
  readonly outlinesOnly?: boolean;
}

/** How a viewport on a sheet keeps things to their size on paper. */
export interface PaperSizes {
  readonly hatchFactor: number;
  /** Section hatching has this spacing, in the model's units. */
  readonly sectionSpacing: number;
}

export function widthPxOf(lineweightMm: number, settings: RenderSettings): number {
  const mm = Math.min(lineweightMm || DEFAULT_LINEWEIGHT_MM, HEAVIEST_MM);
  return settings.lineweights ? Math.max(1, (mm * settings.dpi) / MM_PER_INCH) : 1;
}

export const widestPenPx = (settings: RenderSettings): number => widthPxOf(HEAVIEST_MM, settings);

function legibleOn(background: Rgba, colour: Rgba, automatic: Rgba): Rgba {
  let result = colour;
  for (let share = 0.05; share <= 1 && contrast(result, background) < LEGIBLE_CONTRAST; share += 0.05) {
    result = mix(colour, automatic, share);
  }
  return result;
}

const automaticOf = (settings: RenderSettings): Rgba => settings.automatic ?? inkOn(settings.background);

/** The ink of a colour, before it is strengthened or made transparent. */
export function inkOf(colour: Colour, settings: RenderSettings): Rgba {
  const automatic = automaticOf(settings);
  return settings.mono ? BLACK : inkOfPen(plotPenOf(settings.plotStyle, colour), toRgba(colour, automatic), automatic);
}

/** Authors who work on black draw in the palette's white. Only a plot, where it may be meant to hide, keeps it on white. */
function lineInkOf(colour: Colour, ink: Rgba, settings: RenderSettings): Rgba {
  const { background, legible, plotting } = settings;
  if (colour === PALETTE_WHITE && ink === background && !plotting) return automaticOf(settings);
  return legible ? legibleOn(background, ink, automaticOf(settings)) : ink;
}

/** Returns the pen for a style, or undefined if the style draws nothing. */
export function penOf(style: Style, settings: RenderSettings): Pen | undefined {
  if (!style.visible || (settings.plotting && !style.layer.plot)) return undefined;
  const plotPen = plotPenOf(settings.plotStyle, style.colour);
  const colour = inkOf(style.colour, settings);
  const lineColour = setsInk(plotPen) ? colour : lineInkOf(style.colour, colour, settings);
  const ownMm = style.lineweightMm === HAIRLINE_MM ? HAIRLINE_DRAWN_MM : style.lineweightMm;
  const lineweightMm = plotPen?.lineweightMm === undefined ? ownMm : plotPen.lineweightMm || FINEST_MM;
  return {
    style,
    lineColour: faded(lineColour, 1 - style.transparency),
    fillColour: faded(colour, 1 - style.transparency),
    maskColour: channelOf(settings.background, 3) === 0 ? WHITE : settings.background,
    mono: settings.mono,
    dimsImages: settings.dimsImages,
    widthPx: widthPxOf(lineweightMm, settings),
    dashes: style.dashes,
  };
}

export function hatchingFor(paper: PaperSizes | undefined): ((pen: Pen) => Pen) | undefined {
  return paper && ((pen) => ({ ...pen, hatchFactor: paper.hatchFactor }));
}
