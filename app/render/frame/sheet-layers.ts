/** What a frame is drawn from: the model, or for a sheet the model through each viewport and then the paper's own entities. */

import { LruCache, memoize } from '../../base/memoize';
import { clipPolygon2d } from '../../clip/sutherland-hodgman';
import type { ClipWindow } from '../../clip/window';
import { overlapOf, padWindow } from '../../clip/window';
import { boxOfPoints } from '../../geometry/box';
import { Contours } from '../../geometry/contours';
import type { Loop } from '../../geometry/loops';
import type { Vec3 } from '../../geometry/vector';
import type { View } from '../../model/camera/camera';
import { worldToClip } from '../../model/camera/camera';
import type { SheetViewport } from '../../model/entities/viewport';
import { boundaryOf, rectangleBoundary } from '../../model/entities/viewport';
import type { ExactRequest } from '../paint/exact-view';
import type { PaperSizes } from '../paint/render-settings';
import { Flattener, VERTEX } from '../paint/trace/flattener';
import { Space } from '../paint/trace/space';
import type { DisplayList } from '../scene/display-list';
import { OpWriter } from '../scene/op-writer';
import type { Frame } from './frame';
import type { SheetScene } from './page';
import { listThrough, viewThrough } from './through';

export interface FrameLayer {
  readonly list: DisplayList;
  readonly view: View;
  /** The layer's exact hidden lines are computed from this request. */
  readonly request: ExactRequest;
  /** A layer without a boundary fills the picture. */
  readonly boundary?: Loop;
  /** The layer is also cut to this window of the sheet. */
  readonly crop?: ClipWindow;
  readonly paper?: PaperSizes;
}

const SECTION_SPACING_MM = 2.5;

const paperLists = memoize<DisplayList, LruCache<DisplayList>>();

/**
 * Returns the sheet's own display list. `pages` limits it to the first chunks, which omits the border and other
 * generated entities.
 */
export function paperListOf(list: DisplayList, linetypeScale: number, pages?: number): DisplayList {
  return paperLists(list, () => new LruCache(2)).getOr(`${linetypeScale} ${pages}`, () => ({
    ...list,
    chunks: list.paper?.slice(0, pages) ?? [],
    paper: undefined,
    tables: { ...list.tables, linetypeScale },
  }));
}

export const paperSizesOf = ({ scalesHatches, scale }: SheetViewport, { mm, modelMm }: SheetScene): PaperSizes => ({
  hatchFactor: scalesHatches ? 1 : mm / scale / modelMm,
  sectionSpacing: (SECTION_SPACING_MM * mm) / scale,
});

export function layersOf(
  list: DisplayList,
  { view, sheet, settings: { plotting } }: Pick<Frame, 'view' | 'sheet' | 'settings'>,
): FrameLayer[] {
  if (!sheet) return [{ list, view, request: { ...view, plotting } }];
  const crop = plotting ? sheet.plotWindow : undefined;
  const through = sheet.viewports.map((viewport) => ({
    list: listThrough(list, viewport, sheet),
    view: viewThrough(viewport, view),
    request: { ...viewport, plotting },
    boundary: boundaryOf(viewport),
    crop,
    paper: paperSizesOf(viewport, sheet),
  }));
  return [
    ...through,
    { list: paperListOf(list, sheet.linetypeScale), view, request: { camera: view.camera, plotting }, crop },
  ];
}

const flattener = new Flattener();

/** A boundary on the sheet as a polygon in pixels, true to the pixel over the picture. */
export function boundaryInPixels(boundary: Loop, page: View, beyondPx = 4, cropPx?: ClipWindow): Vec3[] {
  const writer = new OpWriter();
  writer.putContour(boundary);
  const picture = padWindow({ minX: 0, minY: 0, maxX: page.widthPx, maxY: page.heightPx }, beyondPx);
  const window = cropPx ? overlapOf(picture, cropPx) : picture;
  if (!(window.minX < window.maxX && window.minY < window.maxY)) return [];
  const flat = flattener.flatten(writer.data, 0, writer.length, new Space().setModel(worldToClip(page)), window, false);
  const { data, count } = clipPolygon2d(window, flat, new Contours(VERTEX));
  return Array.from({ length: count }, (_, i) => [data[i * VERTEX], data[i * VERTEX + 1], 0]);
}

/** The polygon of pixels that a layer is drawn within, or undefined if it fills the picture. */
export function outlineOf({ boundary, crop }: FrameLayer, page: View, beyondPx = 4): Vec3[] | undefined {
  const cropped = crop && boundaryInPixels(boundaryOf({ boundary: rectangleBoundary(crop) }), page, beyondPx);
  return boundary ? boundaryInPixels(boundary, page, beyondPx, cropped && windowOfPolygon(cropped)) : cropped;
}

export function windowOfPolygon(polygon: readonly Vec3[]): ClipWindow {
  const box = boxOfPoints(polygon.flat());
  return { minX: box[0], minY: box[1], maxX: box[3], maxY: box[4] };
}
