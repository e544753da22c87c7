/** The clear layer over a viewport, for what follows the pointer. Only the rows that hold something are rasterized. */
import type { Contours } from '../../app/geometry/contours';
import type { Size } from '../../app/model/camera/camera';
import type { Plotter } from '../../app/raster/plotter';
import { CLEAR } from '../../app/raster/rgba';
import { overlayRasterizer } from '../engine/engine';
import { fitCanvas } from '../engine/layout';

/** A plotter that only notes which rows would be touched. */
class RowFinder implements Plotter {
  top = Infinity;
  bottom = -Infinity;
  private reachPx = 0;

  setPen(_colour: number, widthPx: number): void {
    this.reachPx = 2 * widthPx + 2;
  }

  private reach(y: number): void {
    this.top = Math.min(this.top, y - this.reachPx);
    this.bottom = Math.max(this.bottom, y + this.reachPx);
  }

  line(points: Float64Array, endAt: number): void {
    this.reach(points[1]);
    this.reach(points[endAt + 1]);
  }

  polyline({ data, count, stride }: Contours): void {
    for (let at = 1; at < count * stride; at += stride) this.reach(data[at]);
  }

  fill(shape: Contours): void {
    this.polyline(shape);
  }
}

/**
 * The browser copies the whole canvas at each change, so it is only as tall as its content, in steps of this many rows.
 */
const ROWS_AT_ONCE = 64;

export class Overlay {
  private inked = false;

  constructor(private readonly canvas: HTMLCanvasElement) {}

  show({ widthPx, heightPx }: Size, plot: (plotter: Plotter) => void): void {
    const finder = new RowFinder();
    plot(finder);
    const topPx = Math.max(0, Math.floor(finder.top / ROWS_AT_ONCE) * ROWS_AT_ONCE);
    const rows = Math.min(heightPx, Math.ceil(finder.bottom / ROWS_AT_ONCE) * ROWS_AT_ONCE) - topPx;
    if (this.inked && !(rows > 0)) fitCanvas(this.canvas, { widthPx: 1, heightPx: 1 }).clearRect(0, 0, 1, 1);
    this.inked = rows > 0;
    if (!this.inked) return;
    overlayRasterizer.begin(widthPx, { topPx, rows }, CLEAR, true);
    plot(overlayRasterizer);
    fitCanvas(this.canvas, { widthPx, heightPx: rows }).putImageData(
      new ImageData(overlayRasterizer.finish(), widthPx),
      0,
      0,
    );
    this.canvas.style.top = `${topPx / devicePixelRatio}px`;
  }
}
