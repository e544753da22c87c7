/** The clear layer over a viewport, for what follows the pointer. Only the rows that hold something are rasterized. */
import type { Contours } from '../../app/geometry/contours';
import type { Plotter } from '../../app/raster/plotter';
import { CLEAR } from '../../app/raster/rgba';
import type { Size } from '../../app/view/camera';
import { overlayRasterizer } from '../editor/engine';
import { fitCanvas } from './layout';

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

export class Overlay {
  private inked = false;

  constructor(private readonly canvas: HTMLCanvasElement) {}

  show(size: Size, plot: (plotter: Plotter) => void): void {
    const finder = new RowFinder();
    plot(finder);
    const topPx = Math.max(0, Math.floor(finder.top));
    const rows = Math.min(size.heightPx, Math.ceil(finder.bottom)) - topPx;
    if (!this.inked && !(rows > 0)) return;
    const context = fitCanvas(this.canvas, size);
    context.clearRect(0, 0, size.widthPx, size.heightPx);
    this.inked = rows > 0;
    if (!this.inked) return;
    overlayRasterizer.begin(size.widthPx, { topPx, rows }, CLEAR, true);
    plot(overlayRasterizer);
    context.putImageData(new ImageData(overlayRasterizer.finish(), size.widthPx), 0, topPx);
  }
}
