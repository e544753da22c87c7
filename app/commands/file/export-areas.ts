/** What can be exported from the window as it stands, and how such an area becomes a picture. */

import type { ClipWindow } from '../../clip/window';
import { between, padWindow } from '../../clip/window';
import { modelSheetOf } from '../../formats/dxf/read/model-sheet';
import { diagonalOf, isEmptyBox } from '../../geometry/box';
import type { Vec2 } from '../../geometry/vector';
import { defineCommand } from '../../interaction/command';
import { notAt } from '../../interaction/refusals';
import type { Workspace } from '../../interaction/workspace';
import type { View } from '../../model/camera/camera';
import { pixelsPerUnit, project, worldToClip } from '../../model/camera/camera';
import { titleOf } from '../../model/camera/standard-views';
import type { EntityId } from '../../model/document/entity-table';
import { inDrawingOrder } from '../../model/document/entity-table';
import { unlinked } from '../../model/document/handles';
import type { Sheet } from '../../model/document/sheet';
import { sheetUnitMm } from '../../model/document/sheet';
import { middleOfWindow } from '../../model/entities/viewport';
import type { PlotStyle } from '../../model/records/plot-style';
import { modelUnitOf } from '../../model/records/tables';
import type { Unit } from '../../model/records/units';
import { overflowWarnings } from '../../plot/page-setup';
import type { Frame } from '../../render/frame/frame';
import { viewOfPaper } from '../../render/frame/through';
import { MM_PER_INCH } from '../../render/paint/render-settings';
import { withHeight, zoomToExtents } from '../../render/picking/navigation';
import type { DisplayList } from '../../render/scene/display-list';
import { extentsOf } from '../../render/scene/extents';

export const AREA_TITLES = {
  viewport: 'What the viewport shows',
  sheet: 'This sheet',
  sheets: 'All sheets',
  pageSetup: "The author's page setup",
  extents: 'Everything',
  selection: 'The selection',
  chosen: 'A chosen area',
} as const;
export type AreaName = keyof typeof AREA_TITLES;

export interface ExportArea extends Pick<Frame, 'sheet'> {
  readonly name: string;
  readonly list: DisplayList;
  /** Only the proportions of this view's size in pixels matter. */
  readonly view: View;
  readonly units: Unit;
  readonly plotScale?: number;
  readonly plotStyle?: PlotStyle;
  /** What the user should know before this area is plotted. */
  readonly warnings?: readonly string[];
}

export function areaNamesOf(workspace: Workspace): AreaName[] {
  const { sheet, drawing, selection, memory } = workspace;
  const offered: Record<AreaName, boolean> = {
    sheet: sheet !== undefined,
    pageSetup: !sheet && !workspace.block && modelSheetOf(drawing, workspace.list) !== undefined,
    viewport: true,
    extents: !sheet,
    selection: selection.size > 0 && !workspace.through,
    chosen: memory.exportArea !== undefined,
    sheets: drawing.sheets.length > (sheet ? 1 : 0),
  };
  return (Object.keys(offered) as AreaName[]).filter((name) => offered[name]);
}

const MARGIN = 0.02;

/** The part of a view's picture that a window of pixels holds, with the eye where it is. */
function cropped(view: View, window: ClipWindow): View {
  const zoom = pixelsPerUnit(view);
  const [widthPx, heightPx] = [Math.max(window.maxX - window.minX, 1e-3), Math.max(window.maxY - window.minY, 1e-3)];
  const [x, y] = middleOfWindow(window);
  const [shiftX, shiftY] = view.camera.shift ?? [0, 0];
  const shift: Vec2 = [shiftX + (x - view.widthPx / 2) / zoom, shiftY - (y - view.heightPx / 2) / zoom];
  return { ...view, widthPx, heightPx, camera: { ...withHeight(view.camera, heightPx / zoom), shift } };
}

function roundAll(view: View, list: DisplayList, only?: Iterable<EntityId>): View {
  if (view.camera.focalLengthMm) return { ...view, camera: zoomToExtents(view, list) };
  const box = extentsOf(list, { toFrame: worldToClip(view), only });
  return isEmptyBox(box)
    ? view
    : cropped(view, padWindow(between([box[0], box[1]], [box[3], box[4]]), MARGIN * diagonalOf(box) || 1));
}

function wholeSheet(workspace: Workspace, sheet: Sheet): ExportArea {
  const { list, scene } = workspace.pageOf(sheet);
  return {
    name: sheet.name,
    list,
    sheet: scene,
    units: sheet.units,
    plotScale: sheet.plotScale,
    plotStyle: sheet.plotStyle,
    warnings: overflowWarnings(sheet, { list, scene }),
    view: viewOfPaper(scene.paper, { widthPx: sheet.sizeMm[0], heightPx: sheet.sizeMm[1] }),
  };
}

/** Returns the named area of the workspace, as one entry for each page. */
export function areasOf(workspace: Workspace, name: AreaName): ExportArea[] {
  const { sheet, drawing, selection, memory } = workspace;
  if (name === 'sheets') return drawing.sheets.map((each) => wholeSheet(workspace, each));
  const ofModel = name === 'pageSetup' && modelSheetOf(drawing, workspace.list);
  if (ofModel) return [wholeSheet(workspace, ofModel)];
  const active = workspace.viewports.viewOf();
  const shown = sheet ? workspace.sheetViewports.paperView : active;
  const base = sheet
    ? wholeSheet(workspace, sheet)
    : { name: titleOf(shown.camera), list: workspace.list, view: shown, units: modelUnitOf(drawing) };
  if (name === 'sheet') return [base];
  if (name === 'selection' && !sheet) {
    const list = workspace.listOf(inDrawingOrder(workspace.entries(selection)).map(([, entity]) => unlinked(entity)));
    return [{ ...base, list, view: roundAll(shown, list) }];
  }
  const [a, b] = (name === 'chosen' ? (memory.exportArea ?? []) : []).map((corner) => project(active, corner));
  const view =
    a && b
      ? cropped(shown, between(a, b))
      : name === 'viewport'
        ? shown
        : roundAll(shown, workspace.list, name === 'selection' ? selection : undefined);
  return [{ ...base, view, warnings: [] }];
}

/** How wide and high an area is, in its own units. */
export const spanOfArea = ({ view }: ExportArea): Vec2 => [
  (view.camera.height * view.widthPx) / view.heightPx,
  view.camera.height,
];

/**
 * Makes the view that shows an area at `ratio`, which is paper length over true length. With `wholePixels`, the edges
 * move a little so that the scale stays exact.
 */
export function viewOfArea(area: ExportArea, ratio: number, dpi: number, wholePixels: boolean): View {
  const zoom = (ratio * sheetUnitMm(area) * dpi) / MM_PER_INCH;
  const [widthPx, heightPx] = spanOfArea(area).map((span) => (wholePixels ? Math.round(span * zoom) : span * zoom));
  const height = heightPx / zoom;
  const { camera } = area.view;
  return {
    ...area.view,
    widthPx,
    heightPx,
    camera: Math.abs(height / camera.height - 1) < 1e-12 || !(height > 0) ? camera : withHeight(camera, height),
  };
}

export const exportArea = defineCommand({
  name: 'exportarea',
  title: 'Export an area…',
  summary: 'Drag a rectangle, and export what lies in it',
  group: 'File',
  keepsSelection: true,
  async run({ ask, workspace, inWindow }) {
    const first = await ask.point('First corner of the area');
    workspace.memory.exportArea = [
      first,
      await ask.point('Opposite corner', { from: first, rectangle: 'window', refuse: notAt(first) }),
    ];
    await inWindow('exportArea');
  },
});
