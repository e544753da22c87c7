/**
 * Works out where a layout lies on its paper. AutoCAD scales the plot area, and puts its lower left corner at the corner
 * of the printable area plus the plot offset, or else centres it. The margins, the offset and the paper's size are
 * millimetres on the paper as it leaves the plotter, before the plot's rotation.
 */

import * as v from 'valibot';
import { between, type ClipWindow, holdsWindow, overlapOf, padWindow } from '../../../clip/window';
import type { Vec2 } from '../../../geometry/vector';
import { EDGE_SLACK_MM, PAPER_SIDE_MM, paperOf, type SheetSetup, sheetFields } from '../../../model/document/sheet';
import { PAPERS, turnedPaper } from '../../../model/records/papers';
import { UNIT_MM } from '../../../model/records/units';
import { PLOT_AREAS, PLOT_FLAGS } from '../page-setup-codes';
import { type DxfRecord, positiveOr } from './record';

export type PaperSetup = Pick<SheetSetup, 'units' | 'sizeMm' | 'origin' | 'plotScale' | 'plotWindow'>;

export interface LayoutRecords {
  /** The page setup, and the groups of the layout itself. */
  readonly plot: DxfRecord;
  readonly own: DxfRecord;
  /** The viewport in which the paper is seen. */
  readonly overall?: DxfRecord;
  /** The saved view that the page setup names. */
  readonly view?: DxfRecord;
}

/** The scales that group 75 numbers from 1: fifteen in inches to a foot, and then ratios. */
const STANDARD_SCALES = [
  ...[1 / 128, 1 / 64, 1 / 32, 1 / 16, 3 / 32, 1 / 8, 3 / 16, 1 / 4, 3 / 8, 1 / 2, 3 / 4, 1, 3, 6, 12].map(
    (n) => n / 12,
  ),
  ...[1, 2, 4, 8, 10, 16, 20, 30, 40, 50, 100].map((n) => 1 / n),
  ...[2, 4, 8, 10, 100, 1000],
];

/** A cropped plot keeps the whole width of a line that lies on the edge of its window. */
const CROP_MARGIN_MM = 0.5;

const spanOf = ({ minX, minY, maxX, maxY }: ClipWindow): Vec2 => [maxX - minX, maxY - minY];
const hasArea = (window: ClipWindow): boolean => spanOf(window).every((side) => side > 0 && side < 1e19);
const pairIn = (record: DxfRecord, x: number, y = x + 10): Vec2 => [record.number(x), record.number(y)];

const windowAbout = ([x, y]: Vec2, width: number, height: number): ClipWindow =>
  between([x - width / 2, y - height / 2], [x + width / 2, y + height / 2]);

/** The stored extents count the true size of text, but many programs do not keep them up to date. */
function extentsOf(own: DxfRecord, content: ClipWindow): ClipWindow {
  const [[minX, minY], [maxX, maxY]] = [pairIn(own, 14), pairIn(own, 15)];
  const stored = { minX, minY, maxX, maxY };
  const size = Math.max(...spanOf(content));
  const isCurrent =
    holdsWindow(padWindow(stored, 0.002 * size), content) && holdsWindow(padWindow(content, 0.1 * size), stored);
  return hasArea(stored) && (isCurrent || !hasArea(content)) ? stored : content;
}

/** The window that the page setup names, where its plot area is neither the layout nor the extents. */
function namedWindowOf({ plot, own, overall, view }: LayoutRecords): ClipWindow | undefined {
  const area = plot.number(74, PLOT_AREAS.layout);
  if (area === PLOT_AREAS.window) return between(pairIn(plot, 48, 49), pairIn(plot, 140, 141));
  if (area === PLOT_AREAS.limits) return between(pairIn(own, 10), pairIn(own, 11));
  if (area === PLOT_AREAS.view) return view && windowAbout(pairIn(view, 10), view.number(41), view.number(40));
  if (area !== PLOT_AREAS.display || !overall) return undefined;
  const height = overall.number(45);
  return windowAbout(pairIn(overall, 12), (height * overall.number(40)) / overall.number(41), height);
}

/** AutoCAD gives a standard scale three ways. Other programs may give only one, and leave the rest at 1:1. */
function statedScaleOf(plot: DxfRecord): number {
  const custom = positiveOr(plot.number(142, 1) / plot.number(143, 1), 1);
  if (custom !== 1 || !(plot.number(70) & PLOT_FLAGS.standardScale)) return custom;
  const factor = positiveOr(plot.number(147, 1), 1);
  return factor !== 1 ? factor : (STANDARD_SCALES[plot.number(75) - 1] ?? 1);
}

function plottedSetup(records: LayoutRecords, units: 'mm' | 'in', content: ClipWindow): PaperSetup {
  const { plot, own } = records;
  const [flags, turns] = [plot.number(70), plot.number(73) & 3];
  const turned = ([x, y]: Vec2): Vec2 => (turns % 2 ? [y, x] : [x, y]);
  const [sizeMm, offset] = [turned(pairIn(plot, 44, 45)), turned(pairIn(plot, 46, 47))];
  // The margins run anticlockwise from the left, and each quarter turn moves them on by one side.
  const margins = [0, 1, 2, 3].map((side) => plot.number(40 + ((side + 4 - turns) % 4)));
  const printable = [0, 1].map((k) => sizeMm[k] - margins[k] - margins[k + 2]);
  const named = namedWindowOf(records);
  const window = named && hasArea(named) ? named : undefined;
  const area =
    plot.number(74, PLOT_AREAS.layout) === PLOT_AREAS.layout ? undefined : (window ?? extentsOf(own, content));
  const span = area && hasArea(area) ? spanOf(area) : undefined;
  const fits = span && flags & PLOT_FLAGS.standardScale && plot.number(75, 16) === 0;
  const plotScale = fits
    ? Math.min(printable[0] / span[0], printable[1] / span[1]) / UNIT_MM[units]
    : statedScaleOf(plot);
  const unitMm = UNIT_MM[units] * plotScale;
  const [x, y] = [0, 1].map((k) => {
    const start = margins[k] + offset[k];
    if (!area || !span) return 0 - start / unitMm;
    const spare = sizeMm[k] - span[k] * unitMm;
    // Exporters draw a whole sheet and leave some printer's margins in the page setup, which would push it off its paper.
    const isPushedOff = start > spare + 1e-6 && offset[k] === 0 && spare > -EDGE_SLACK_MM;
    const centred = (spare + margins[k] - margins[k + 2]) / 2;
    const before = flags & PLOT_FLAGS.centred ? centred : isPushedOff ? spare / 2 : start;
    return (k === 0 ? area.minX : area.minY) - before / unitMm;
  });
  const setup: PaperSetup = { units, sizeMm, origin: [x, y], ...(plotScale !== 1 && { plotScale }) };
  const crop = window && padWindow(window, CROP_MARGIN_MM / unitMm);
  if (!crop || holdsWindow(crop, overlapOf(content, paperOf(setup)))) return setup;
  return {
    ...setup,
    plotWindow: [
      [crop.minX, crop.minY],
      [crop.maxX, crop.maxY],
    ],
  };
}

/** Content that fills a standard paper, as a title block does, gets that paper. Any other gets its own size and a margin. */
function setupAround(content: ClipWindow, given: 'mm' | 'in'): PaperSetup {
  if (!hasArea(content)) return { units: given, sizeMm: [420, 297], origin: [0, 0] };
  const span = spanOf(content);
  const units = Math.max(...span) * UNIT_MM[given] > 5000 ? 'mm' : given;
  const spanMm: Vec2 = [span[0] * UNIT_MM[units], span[1] * UNIT_MM[units]];
  const [standard] = Object.values(PAPERS)
    .map((paper) => turnedPaper(paper, span[0] >= span[1]))
    .filter((paper) => paper.every((side, k) => spanMm[k] <= side + EDGE_SLACK_MM && spanMm[k] >= 0.9 * side))
    .sort((a, b) => a[0] * a[1] - b[0] * b[1]);
  const longest = 1.05 * Math.max(...spanMm);
  const isPaperSized = longest >= PAPER_SIDE_MM[0] && longest <= PAPER_SIDE_MM[1];
  const plotScale = isPaperSized ? 1 : PAPERS.A3[1] / longest;
  const [width, height] = standard ?? spanMm.map((side) => Math.max(1.05 * side * plotScale, PAPER_SIDE_MM[0]));
  const unitMm = UNIT_MM[units] * plotScale;
  const origin: Vec2 = [content.minX - (width / unitMm - span[0]) / 2, content.minY - (height / unitMm - span[1]) / 2];
  return { units, sizeMm: [width, height], origin, ...(plotScale !== 1 && { plotScale }) };
}

const isSound = (setup: PaperSetup): boolean =>
  v.is(v.strictObject(sheetFields), { ...setup, name: '-', linetypeScale: 1, projection: 'first' });

/** `isMadeUp` tells that the file names no usable paper. `isMetric` is the file's own word, for a layout that has none. */
export function paperSetupOf(
  records: LayoutRecords | undefined,
  content: ClipWindow,
  isMetric: boolean,
): { setup: PaperSetup; isMadeUp: boolean } {
  const units = (records ? records.plot.number(72, 1) !== 0 : isMetric) ? 'mm' : 'in';
  const given = records && plottedSetup(records, units, content);
  if (given && isSound(given)) return { setup: given, isMadeUp: false };
  const around = setupAround(content, units);
  return { setup: isSound(around) ? around : { units, sizeMm: [420, 297], origin: [0, 0] }, isMadeUp: true };
}
