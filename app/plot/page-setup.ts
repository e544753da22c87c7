/** Places a sheet's content on its paper. */

import { between, type ClipWindow } from '../clip/window';
import { isEmptyBox } from '../geometry/box';
import type { Vec2 } from '../geometry/vector';
import { overflows, overflowWarning, type Sheet, type SheetSetup, sheetUnitMm } from '../model/document/sheet';
import { middleOfWindow, windowRound } from '../model/entities/viewport';
import type { SheetPage } from '../render/frame/page';
import { paperListOf } from '../render/frame/sheet-layers';
import { extentsOf } from '../render/scene/extents';

/** Most printers cannot reach nearer to the edge than this. */
const FIT_MARGIN_MM = 5;

/** The window round the sheet's viewports and those of its own entities that plot. An empty sheet has none. */
export function contentOf(sheet: Sheet, { list, scene }: SheetPage): ClipWindow | undefined {
  const own = paperListOf(list, sheet.linetypeScale, sheet.entities.length);
  const layers = own.tables.layers.map((layer) => ({ ...layer, on: layer.on && layer.plot }));
  const box = extentsOf({ ...own, tables: { ...own.tables, layers } });
  const windows = [
    ...scene.viewports.map(windowRound),
    ...(isEmptyBox(box) ? [] : [between([box[0], box[1]], [box[3], box[4]])]),
  ];
  if (windows.length === 0) return undefined;
  return windows.reduce((a, b) =>
    between([Math.min(a.minX, b.minX), Math.min(a.minY, b.minY)], [Math.max(a.maxX, b.maxX), Math.max(a.maxY, b.maxY)]),
  );
}

export function overflowWarnings(sheet: Sheet, page: SheetPage): string[] {
  const content = contentOf(sheet, page);
  return content && overflows(sheet, content) ? [overflowWarning(sheet.name)] : [];
}

/** The origin that puts an area in the middle of the paper. */
export function originCentring(sheet: SheetSetup, area: ClipWindow): Vec2 {
  const [x, y] = middleOfWindow(area);
  const [width, height] = sheet.sizeMm.map((mm) => mm / sheetUnitMm(sheet));
  return [x - width / 2, y - height / 2];
}

/** The plot scale at which an area fills the paper within its margins. */
export function scaleFitting({ sizeMm, units }: SheetSetup, { minX, minY, maxX, maxY }: ClipWindow): number {
  const [width, height] = sizeMm.map((mm) => Math.max(mm - 2 * FIT_MARGIN_MM, mm / 2) / sheetUnitMm({ units }));
  return Math.min(width / (maxX - minX), height / (maxY - minY));
}
