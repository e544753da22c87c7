/** What the export dialog asks, and the job that its answers make. */

import { messageOf } from '../../app/base/errors';
import type { AreaName, ExportArea } from '../../app/commands/file/export-areas';
import { areasOf, spanOfArea, viewOfArea } from '../../app/commands/file/export-areas';
import type { PictureJob } from '../../app/formats/picture/export';
import { checkJob } from '../../app/formats/picture/export';
import type { PictureFormat } from '../../app/formats/picture/formats';
import { frameFor, isVector } from '../../app/formats/picture/formats';
import type { ColourMode } from '../../app/formats/picture/rows';
import type { Workspace } from '../../app/interaction/workspace';
import { pixelsPerUnit } from '../../app/model/camera/camera';
import { sheetUnitMm } from '../../app/model/document/sheet';
import type { PlotStyle } from '../../app/model/records/plot-style';
import { standardScale } from '../../app/model/records/scales';
import { type Remedies, unseenWarnings } from '../../app/plot/unseen';
import { BLACK, CLEAR, WHITE } from '../../app/raster/rgba';
import { MM_PER_INCH, PAPER_SETTINGS, SCREEN_DPI } from '../../app/render/paint/render-settings';
import { capitalized } from '../controls/Field';
import type { DialogState } from '../state/state';
import { screenSettings } from '../state/theme';

export type Purpose = Extract<DialogState, { type: 'export' }>['purpose'];

export const BACKGROUNDS = { White: WHITE, Black: BLACK, Transparent: CLEAR, 'As on screen': undefined };
export const MODE_TITLES: Readonly<Record<ColourMode, string>> = {
  colour: 'Colour',
  grey: 'Grey',
  '1-bit': 'Black and white, 1 bit',
  depth: 'Depth, 16 bits',
};
export const SWITCHES = {
  lineweights: 'Lineweights',
  mono: 'Black ink only',
  legible: 'Strengthen faint colours',
  antialias: 'Smooth edges',
  plotting: 'Only layers that plot',
} as const;

/** The size is held as a scale and a resolution. Pixels and millimetres follow from those. */
export interface Choices extends Readonly<Record<keyof typeof SWITCHES, boolean>> {
  readonly area: AreaName;
  readonly format: PictureFormat;
  readonly mode: ColourMode;
  readonly background: keyof typeof BACKGROUNDS;
  /** Without one, each sheet is plotted with its own. */
  readonly plotStyle?: PlotStyle;
  readonly ratio: number;
  readonly dpi: number;
}

const PRINT_DPI = 300;
/** A part of the model is first scaled to fit this size, which is A4 less its margins. */
const USUAL_MM = [277, 190];

/** A sheet comes at full size, a viewport as it is on the screen, and the rest at a standard scale. */
export function sizeFor(workspace: Workspace, area: AreaName): Pick<Choices, 'area' | 'ratio' | 'dpi'> {
  const [first] = areasOf(workspace, area);
  const mm = sheetUnitMm(first);
  if (area === 'viewport')
    return {
      area,
      ratio: (pixelsPerUnit(first.view) * MM_PER_INCH) / SCREEN_DPI / mm,
      dpi: SCREEN_DPI * devicePixelRatio,
    };
  const span = [...spanOfArea(first)].sort((a, b) => b - a);
  return {
    area,
    ratio: first.sheet ? 1 : standardScale(Math.min(USUAL_MM[0] / span[0], USUAL_MM[1] / span[1]) / mm, first.units),
    dpi: PRINT_DPI,
  };
}

export function firstChoices(workspace: Workspace, purpose: Purpose): Choices {
  const onPaper = workspace.sheet !== undefined || purpose === 'exportPdf' || purpose === 'print';
  const area = purpose === 'exportArea' ? 'chosen' : workspace.sheet ? 'sheet' : onPaper ? 'extents' : 'viewport';
  return {
    ...sizeFor(workspace, area),
    format: purpose === 'exportPdf' || purpose === 'print' ? 'pdf' : 'png',
    mode: 'colour',
    background: 'White',
    lineweights: onPaper || workspace.tables.settings.showLineweights,
    mono: false,
    legible: true,
    antialias: true,
    plotting: onPaper,
  };
}

export function jobOf(
  areas: readonly ExportArea[],
  title: string,
  { format, mode, background, ratio, dpi, plotStyle, area: _, ...switches }: Choices,
): PictureJob {
  const colour = BACKGROUNDS[background];
  const pages = areas.map((area) => {
    const entityProperties = colour === undefined ? screenSettings(true) : { ...PAPER_SETTINGS, background: colour };
    const settings = {
      ...entityProperties,
      ...switches,
      plotting: switches.plotting || area.sheet !== undefined,
      dpi,
      plotStyle: plotStyle ?? area.plotStyle,
    };
    return {
      list: area.list,
      frame: { view: viewOfArea(area, ratio, dpi, !isVector(format)), settings, sheet: area.sheet },
    };
  });
  return { format, mode, title, pages };
}

export function faultOf(job: PictureJob): string | undefined {
  const { settings } = frameFor(job.pages[0].frame, job.mode);
  if (settings.mono && settings.background !== WHITE && settings.background !== CLEAR)
    return 'Black ink would not show on this background.';
  try {
    checkJob(job);
    return undefined;
  } catch (error) {
    return `${capitalized(messageOf(error))}.`;
  }
}

/** Why a page will be blank or will lose ink, and what to do about it. The job can still be run. */
export function warningsOf({ pages, mode }: PictureJob, names: readonly string[], purpose: Purpose): string[] {
  const otherwise = purpose === 'print' ? `tick "${SWITCHES.mono}"` : 'choose another background';
  return pages.flatMap(({ list, frame }, i) => {
    const remedies: Remedies = {
      outside: 'Choose another area',
      off: 'Turn layers on in the Layers panel',
      frozen: 'Thaw layers in the Layers panel',
      'not plotted': frame.sheet ? 'Let them plot in the Layers panel' : `Clear "${SWITCHES.plotting}"`,
      faint: `Choose the Monochrome plot style, or tick "${SWITCHES.legible}"`,
      'lost lines': `Tick "${SWITCHES.legible}", or ${otherwise}`,
      'lost fills': capitalized(otherwise),
    };
    const warnings = unseenWarnings(list, frameFor(frame, mode), remedies);
    return warnings.map((warning) => (pages.length > 1 ? `${names[i]}: ${warning}` : warning));
  });
}
