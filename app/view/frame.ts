/** Draws one viewport, or a band of it. The window, its exports and the command line all come through here. */

import type { ClipWindow } from '../clip/window';
import type { Plotter } from '../raster/plotter';
import type { Band, Pixels, Rasterizer } from '../raster/rasterizer';
import { faded, type Rgba } from '../raster/rgba';
import type { DisplayList } from '../scene/display-list';
import type { SpatialIndex } from '../scene/spatial-index';
import type { Size } from './camera';
import { sightOf } from './depth';
import { drawGrid } from './grid';
import { type Pen, SCREEN_DPI } from './render-settings';
import type { Scene } from './solid-styles';
import { needsSolidStyles, SolidStyles } from './solid-styles';
import { type TraceOptions, Tracer } from './trace/tracer';

export interface Frame extends Scene {
  /** The colour of grid dots, which lie under the drawing. */
  readonly grid?: Rgba;
}

export const windowOf = (size: Size): ClipWindow => ({ minX: 0, minY: 0, maxX: size.widthPx, maxY: size.heightPx });

export function traceOptionsOf({ view, settings }: Frame): TraceOptions {
  return { ...sightOf(view), viewport: windowOf(view), settings };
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

export function drawBand(
  list: DisplayList,
  index: SpatialIndex,
  frame: Frame,
  band: Band,
  rasterizer: Rasterizer,
  into?: Pixels,
): Pixels {
  const { view, settings, grid, selection } = frame;
  const options = {
    ...traceOptionsOf(frame),
    scissor: { ...windowOf(view), minY: band.topPx, maxY: band.topPx + band.rows },
  };
  const deep = needsSolidStyles(list, frame);
  rasterizer.begin(view.widthPx, band, settings.background, settings.antialias, deep);
  if (grid !== undefined) drawGrid(view, settings.dpi, grid, rasterizer);
  if (deep) new SolidStyles(list, index, frame, rasterizer, options).draw();
  else new Tracer(list, rasterizer, options).traceAll(index);
  if (selection) drawHighlight(list, selection.ids, selection.colour, rasterizer, options);
  return rasterizer.finish(into);
}
