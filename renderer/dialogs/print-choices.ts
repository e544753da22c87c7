/** What the Print dialog asks beyond an export, and the pages that its answers make. */

import type { ExportArea } from '../../app/commands/file/export-areas';
import type { Placement, PrintedPage } from '../../app/editing/sheets/print-layout';
import { layOut, OVERLAP_MM, pageCount, smallestPaperFor } from '../../app/editing/sheets/print-layout';
import type { PictureJob } from '../../app/formats/picture/export';
import type { Vec2 } from '../../app/geometry/vector';
import { PAPERS, paperNameOf, turnedPaper } from '../../app/model/records/papers';
import { isImperial, scaleText } from '../../app/model/records/scales';
import { MM_PER_INCH } from '../../app/render/paint/render-settings';
import type { PrintPlan } from '../actions/printing';

export const PLACEMENT_TITLES: Readonly<Record<Placement, string>> = {
  true: 'True scale',
  fit: 'Fit to the paper',
  tiles: 'True scale, in tiles',
};

export const OWN_PAPER = 'To suit the drawing';
export const PAPER_CHOICES = [OWN_PAPER, ...Object.keys(PAPERS)];

export interface PrintChoices {
  readonly paper: string;
  readonly placement: Placement;
}

export const FIRST_PRINT_CHOICES: PrintChoices = { paper: OWN_PAPER, placement: 'true' };

const MOST_PAGES = 200;
const METRIC_PAPERS = ['A4', 'A3', 'A2', 'A1', 'A0'];
const IMPERIAL_PAPERS = ['Letter', 'Tabloid', 'ANSI-C', 'ANSI-D', 'ANSI-E'];

/** Sheets get their own paper, and a view of the model the smallest usual one that holds it. */
function suitedPaper(areas: readonly ExportArea[], sizes: readonly Vec2[]): Vec2 {
  const usual = isImperial(areas[0].units) ? IMPERIAL_PAPERS : METRIC_PAPERS;
  if (!areas[0].sheet) return PAPERS[smallestPaperFor(sizes, usual) ?? usual[usual.length - 1]];
  const longest = (k: number): number => Math.max(...sizes.map((size) => turnedPaper(size, false)[k]));
  const own: Vec2 = [longest(0), longest(1)];
  // A sheet smaller than any printer takes goes on ordinary paper.
  return own[0] < PAPERS.A5[0] - 1 ? PAPERS[smallestPaperFor(sizes, usual) ?? usual[0]] : own;
}

const paperTitle = (paper: Vec2): string => paperNameOf(paper) ?? `${paper.map(Math.round).join(' × ')} mm`;

/** A page that is not at the scale written on it says so itself, since the paper outlives the dialog. */
function footnoteOf({ scale, tile, cropped }: PrintedPage, area: ExportArea, ratio: number): string {
  const percent = Number((100 * scale * ratio).toPrecision(3));
  const resized = area.sheet
    ? percent !== 100 && `Printed at ${percent}% of its size, so its stated scales do not hold.`
    : scale !== 1 && `Fitted to the paper at ${scaleText(Number((scale * ratio).toPrecision(4)))}.`;
  const tiled =
    tile &&
    `${area.name}: row ${tile.row + 1} of ${tile.rows}, column ${tile.column + 1} of ${tile.columns}. ` +
      `Tiles overlap by ${OVERLAP_MM} mm.`;
  return [resized, tiled, cropped && 'Part of the drawing lies beyond this paper.'].filter(Boolean).join(' ');
}

export interface PrintOutcome {
  /** There is no plan if the choices cannot be printed. */
  readonly plan?: PrintPlan;
  readonly summary: string;
  readonly warns: boolean;
}

export function planPrint(
  job: PictureJob,
  areas: readonly ExportArea[],
  ratio: number,
  { paper: name, placement }: PrintChoices,
): PrintOutcome {
  const sizes = job.pages.map(
    ({ frame: { view, settings } }): Vec2 => [
      (view.widthPx * MM_PER_INCH) / settings.dpi,
      (view.heightPx * MM_PER_INCH) / settings.dpi,
    ],
  );
  const chosen = PAPERS[name] ?? suitedPaper(areas, sizes);
  const count = pageCount(sizes, chosen, placement);
  if (!(count <= Math.max(MOST_PAGES, sizes.length)))
    return { summary: `That would take ${count} pages. Choose larger paper or a smaller scale.`, warns: true };
  const { paper, pages: placed } = layOut(sizes, chosen, placement);
  const pages = placed.map((page) => ({ ...page, footnote: footnoteOf(page, areas[page.picture], ratio) }));
  const title = `${paperTitle(paper)}, ${paper[0] > paper[1] ? 'landscape' : 'portrait'}`;
  const warns = pages.some(({ cropped }) => cropped);
  const outcome = warns
    ? 'The edges are cut off. Choose larger paper, a fit or tiles.'
    : (placement !== 'tiles' && pages[0].footnote) || 'Nothing is shrunk to fit.';
  return {
    plan: { paper, paperTitle: title, sizes, pages },
    summary: `${count} ${count === 1 ? 'page' : 'pages'} of ${title}. ${outcome} Use that paper, at 100%, in the system's dialog.`,
    warns,
  };
}
