/** Writes LAYOUT objects: a sheet's page setup, and its PSLTSCALE. */

import type { Report } from '../../../base/report';
import { ORIGIN, X_AXIS, Y_AXIS } from '../../../geometry/vector';
import { paperOf, type Sheet, type SheetSetup, sheetUnitMm, viewportsOn } from '../../../model/document/sheet';
import type { SheetViewport } from '../../../model/entities/viewport';
import { type Groups, mapGroups } from '../../../model/records/foreign';
import { type PlotStyle, SUPPLIED_PLOT_STYLES } from '../../../model/records/plot-style';
import { placeIn, valueIn } from '../foreign-rules';
import { OWN_APPLICATION } from '../group-codes';
import { DASHES_ON_PAPER, OWN_DASHES, PLOT_AREAS, PLOT_FLAGS } from '../page-setup-codes';
import type { WriteContext } from './context';

export interface Dashes {
  /** The file's PSLTSCALE is 0. */
  readonly scalesDashes: boolean;
  /** The sheet's linetype scale over the drawing's. */
  readonly factor: number;
}

/**
 * A DXF has one linetype scale. In a viewport its dashes have that size on paper, or with PSLTSCALE 0 in the model. A
 * sheet that has a scale of its own takes whichever comes nearer to it.
 */
export function dashesOf(
  sheet: Sheet,
  drawingScale: number,
  stays: (viewport: SheetViewport) => boolean,
  report: Report,
): Dashes {
  const factor = sheet.linetypeScale / drawingScale;
  if (sheet.scalesDashes || factor === 1) return { scalesDashes: sheet.scalesDashes === true, factor };
  const scales = viewportsOn(sheet).flatMap(([, viewport]) => (stays(viewport) ? viewport.scale : []));
  const errorOf = (sizes: number[]): number => Math.max(0, ...sizes.map((size) => Math.abs(Math.log(size / factor))));
  const [onPaper, inModel] = [errorOf(scales.map(() => 1)), errorOf(scales)];
  if (Math.min(onPaper, inModel) > Math.log(1.01))
    report.note(
      'Other programs will show dashes at another size in the viewports of {n} sheets, since DXF has one linetype scale',
    );
  return { scalesDashes: inModel < onPaper, factor };
}

interface Page extends SheetSetup {
  readonly block: string;
  readonly dashes?: Dashes;
}

/** The groups of a page setup that came with version 2004. */
const SHADE_PLOT_CODES = [76, 77, 78, 333];
/** Lineweights, plot styles and viewports first. */
const USUAL_FLAGS = 128 + PLOT_FLAGS.plotStyles + 512;
const MODEL_FLAG = 1024;
const FULL_SIZE = 16;

/** A supplied table goes out under the name of the like one that comes with AutoCAD. */
function tableFileOf({ name }: PlotStyle): string {
  return SUPPLIED_PLOT_STYLES.some((style) => style.name === name) ? `${name.replace('grey', 'gray')}.ctb` : name;
}

/** A layout as it came, but for its name, its place among the tabs, its block, its plot style table and its PSLTSCALE. */
function carriedLayout(groups: Groups, page: Page, place: number, context: WriteContext): Groups {
  const split = placeIn(groups, 100, 'AcDbLayout');
  const [plot, own] = [groups.slice(0, split), groups.slice(split)];
  const [plotFlags, ownFlags] = [plot, own].map((part) => Number(valueIn(part, 70) ?? 0));
  const plotChanges = new Map<number, string | number>();
  const ownChanges = new Map<number, string | number>([
    [1, page.name],
    [71, place],
    [330, context.handleOf(`BLOCK_RECORD ${page.block}`)],
  ]);
  if (page.dashes) {
    ownChanges.set(70, page.dashes.scalesDashes ? ownFlags & ~DASHES_ON_PAPER : ownFlags | DASHES_ON_PAPER);
    if (page.plotStyle) plotChanges.set(7, tableFileOf(page.plotStyle)).set(70, plotFlags | PLOT_FLAGS.plotStyles);
    else if (plotFlags & PLOT_FLAGS.plotStyles) plotChanges.set(7, '');
  }
  const isLate = (code: number): boolean => context.version === '2000' && SHADE_PLOT_CODES.includes(code);
  return [
    ...mapGroups(plot, (code, value) => (isLate(code) ? undefined : (plotChanges.get(code) ?? value))),
    ...mapGroups(own, (code, value) => ownChanges.get(code) ?? value),
  ];
}

// biome-ignore format: a group a few codes
function putNewLayout(page: Page, place: number, context: WriteContext): void {
  const { out } = context;
  const { plotScale = 1, plotWindow, plotStyle, sizeMm } = page;
  const { minX, minY, maxX, maxY } = paperOf(page);
  const [[left, bottom], [right, top]] = plotWindow ?? [[0, 0], [0, 0]];
  const mm = sheetUnitMm(page);
  const flags = USUAL_FLAGS + (place === 0 ? MODEL_FLAG : 0) + (plotScale === 1 ? PLOT_FLAGS.standardScale : 0);
  const area = place === 0 ? PLOT_AREAS.extents : plotWindow ? PLOT_AREAS.window : PLOT_AREAS.layout;
  out.put(100, 'AcDbPlotSettings', 1, '', 2, 'none_device', 4, '', 6, '', 40, 0, 41, 0, 42, 0, 43, 0);
  out.put(44, sizeMm[0], 45, sizeMm[1], 46, (left - minX) * mm, 47, (bottom - minY) * mm);
  out.put(48, left, 49, bottom, 140, right, 141, top, 142, plotScale, 143, 1, 70, flags, 72, Number(page.units !== 'in'));
  out.put(73, 0, 74, area, 7, plotStyle ? tableFileOf(plotStyle) : '', 75, FULL_SIZE, 147, plotScale, 148, 0, 149, 0);
  out.put(100, 'AcDbLayout', 1, page.name, 70, page.dashes?.scalesDashes ? 0 : DASHES_ON_PAPER, 71, place);
  out.put(10, [minX, minY], 11, [maxX, maxY], 12, ORIGIN, 14, [minX, minY, 0], 15, [maxX, maxY, 0]);
  out.put(146, 0, 13, ORIGIN, 16, X_AXIS, 17, Y_AXIS, 76, 0, 330, context.handleOf(`BLOCK_RECORD ${page.block}`));
}

/** The model has a layout too, with the place 0. A sheet keeps the page setup that it came with until its paper is changed. */
export function writeLayout(page: Page, place: number, context: WriteContext): void {
  const { out, records } = context;
  const placed = context.placedOf(`LAYOUT ${page.block}`);
  const { type, groups = [] } = placed.foreign ?? {};
  records.begin('LAYOUT', context.handleOf('ACAD_LAYOUT'), placed);
  out.takeExtended(OWN_APPLICATION);
  if (type && placeIn(groups, 100, 'AcDbLayout') > 0 && !placed.isEdited && !placed.isCopy)
    out.put(...carriedLayout(records.settled(groups, placed), page, place, context));
  else putNewLayout(page, place, context);
  if (!page.dashes || page.dashes.factor === 1) return;
  out.put(1001, OWN_APPLICATION, 1000, OWN_DASHES, 1040, page.dashes.factor);
  out.put(1070, Number(page.scalesDashes === true), 1070, Number(page.dashes.scalesDashes));
}
