/** Draws one viewport or sheet, or a band of it. The window, its exports and the command line all come through here. */

import type { ClipWindow } from '../../clip/window';
import { cornersOfWindow, overlapOf } from '../../clip/window';
import { Contours } from '../../geometry/contours';
import type { Vec3 } from '../../geometry/vector';
import type { Size, View } from '../../model/camera/camera';
import { viewProjectionOf } from '../../model/camera/depth';
import { boundaryOf, rectangleBoundary } from '../../model/entities/viewport';
import type { Plotter } from '../../raster/plotter';
import { BRESENHAM, DDA, DISJOINT } from '../../raster/protocol';
import type { Band, Pixels, Rasterizer } from '../../raster/rasterizer';
import type { Rgba } from '../../raster/rgba';
import { BLACK, faded } from '../../raster/rgba';
import type { ExactView } from '../paint/exact-view';
import { exactKeyOf, exactViewOf } from '../paint/exact-view';
import { drawGrid } from '../paint/grid';
import type { Pen, RenderSettings } from '../paint/render-settings';
import { hatchingFor, SCREEN_DPI } from '../paint/render-settings';
import type { Scene } from '../paint/solid-lines';
import { needsSolidStyles } from '../paint/solid-lines';
import { drawSolids } from '../paint/solid-styles';
import type { TraceOptions } from '../paint/trace/tracer';
import { Tracer } from '../paint/trace/tracer';
import type { DisplayList } from '../scene/display-list';
import { SpatialIndex } from '../scene/spatial-index';
import { drawDepth } from './depth-image';
import type { SheetScene } from './page';
import { boundaryInPixels, layersOf, outlineOf, windowOfPolygon } from './sheet-layers';

export interface Frame {
  readonly view: View;
  readonly settings: RenderSettings;
  /** The colour of grid dots, which lie under the drawing. */
  readonly grid?: Rgba;
  readonly hasIsometricGrid?: boolean;
  /** On a sheet the selection holds the sheet's entities, unless `inModel` is set. */
  readonly selection?: Scene['selection'] & { readonly inModel?: boolean };
  /** If a sheet is given, the frame's view is a view of its paper. */
  readonly sheet?: SheetScene;
  /** The colour round the paper. */
  readonly desk?: Rgba;
  /** The exact hidden lines come in the same order as the frame's `layersOf`. */
  readonly exact?: readonly (ExactView | undefined)[];

  /** Only these whole pixels are wanted. The rest of their rows may come out incomplete. */
  readonly damage?: ClipWindow;
  /**
   * The Pipeline panel can clip to a window smaller than the picture, and dim what lies beyond. Sheets do not support
   * it.
   */
  readonly clipWindow?: ClipWindow;
  /** Leaves out what lies beyond `clipWindow`. */
  readonly plainOutside?: boolean;
  /** Draws depth instead of colour, as `drawDepth` describes. */
  readonly depthImage?: boolean;
}

export const windowOf = (size: Size): ClipWindow => ({ minX: 0, minY: 0, maxX: size.widthPx, maxY: size.heightPx });

export function traceOptionsOf({ view, settings }: Pick<Frame, 'view' | 'settings'>): TraceOptions {
  return { ...viewProjectionOf(view), viewport: windowOf(view), settings };
}

/** Adds the exact hidden lines that a frame needs, computing them on this thread. */
export function withExactLines(list: DisplayList, frame: Frame): Frame {
  const exact = layersOf(list, frame).map((layer) =>
    exactKeyOf(layer.list, layer.request) ? exactViewOf(layer.list, layer.request) : undefined,
  );
  return { ...frame, exact };
}

/** Draws entities again in one colour and a little bolder, with their fills veiled and not hidden. */
export function drawHighlight(
  list: DisplayList,
  ids: Iterable<number>,
  colour: Rgba,
  plotter: Plotter,
  options: TraceOptions,
): void {
  const bolderPx = Math.min(options.settings.dpi / SCREEN_DPI, 4);
  const restyle = (pen: Pen): Pen => ({
    ...pen,
    lineColour: colour,
    fillColour: faded(colour, 0.5),
    widthPx: pen.widthPx + bolderPx,
    outlinesOnly: true,
  });
  const tracer = new Tracer(list, plotter, { ...options, restyle });
  for (const id of ids) tracer.trace(id);
}

const DIMMING = 0.75;

function fillPolygon(corners: readonly Vec3[], colour: Rgba, rasterizer: Rasterizer): void {
  const outline = new Contours(2);
  for (const [x, y] of corners) outline.push(Math.round(x), Math.round(y));
  outline.endContour();
  rasterizer.setPen(colour, 1);
  rasterizer.fill(outline, DISJOINT);
}

function drawLayers(
  list: DisplayList,
  index: SpatialIndex,
  frame: Frame,
  rows: ClipWindow,
  clipWindow: ClipWindow | undefined,
  rasterizer: Rasterizer,
): void {
  const { settings, sheet } = frame;
  layersOf(list, frame).forEach((layer, i) => {
    const { list: own, view, boundary, paper } = layer;
    const polygon = outlineOf(layer, frame.view) ?? (clipWindow && cornersOfWindow(clipWindow));
    const viewport = polygon ? windowOfPolygon(polygon) : windowOf(view);
    const scissor = overlapOf(viewport, rows);
    const selection = !sheet || Boolean(boundary) === Boolean(frame.selection?.inModel) ? frame.selection : undefined;
    const scene = { view, settings, selection, paper, exact: frame.exact?.[i] };
    const options = { ...traceOptionsOf(scene), viewport, scissor };
    const ownIndex = sheet && !boundary ? paperIndex : index;
    function draw(): void {
      if (needsSolidStyles(own, scene)) drawSolids(own, ownIndex, scene, rasterizer, options);
      else new Tracer(own, rasterizer, { ...options, restyle: hatchingFor(paper) }).traceAll(ownIndex);
      if (selection) drawHighlight(own, selection.ids, selection.colour, rasterizer, options);
    }
    if (!polygon) draw();
    else if (scissor.minX < scissor.maxX && scissor.minY < scissor.maxY) rasterizer.within(polygon, draw);
  });
}

const rowsOf = ({ view, damage }: Frame, { topPx, rows }: Band): ClipWindow => ({
  ...(damage ?? windowOf(view)),
  minY: topPx,
  maxY: topPx + rows,
});

/** A sheet has its own index, so that the model's is not built again for it. */
const paperIndex = new SpatialIndex();

/** Draws into the rasterizer's own memory. */
export function paintBand(
  list: DisplayList,
  index: SpatialIndex,
  frame: Frame,
  band: Band,
  rasterizer: Rasterizer,
): void {
  const { settings, grid, sheet, desk } = frame;
  const rows = rowsOf(frame, band);
  rasterizer.begin(
    frame.view.widthPx,
    band,
    desk ?? settings.background,
    settings.antialias,
    settings.dda ? DDA : BRESENHAM,
  );

  if (sheet && desk !== undefined)
    fillPolygon(
      boundaryInPixels(boundaryOf({ boundary: rectangleBoundary(sheet.paper) }), frame.view),
      settings.background,
      rasterizer,
    );
  if (grid !== undefined) drawGrid(frame.view, settings.dpi, grid, rasterizer, frame.hasIsometricGrid);
  drawLayers(list, index, frame, rows, frame.plainOutside ? frame.clipWindow : undefined, rasterizer);
  if (frame.clipWindow && !frame.plainOutside) {
    fillPolygon(cornersOfWindow(windowOf(frame.view)), faded(settings.background, DIMMING), rasterizer);
    fillPolygon(cornersOfWindow(frame.clipWindow), settings.background, rasterizer);
    drawLayers(list, index, frame, rows, frame.clipWindow, rasterizer);
  }
  rasterizer.flush();
}

export function drawBand(
  list: DisplayList,
  index: SpatialIndex,
  frame: Frame,
  band: Band,
  rasterizer: Rasterizer,
  into?: Pixels,
): Pixels {
  if (frame.depthImage) {
    rasterizer.begin(frame.view.widthPx, band, BLACK, false);
    return drawDepth(list, frame, rowsOf(frame, band), rasterizer);
  }
  paintBand(list, index, frame, band, rasterizer);
  return rasterizer.finish(into);
}
