/** The plotter for vector pages. It cuts what it is given to a region, and where solids hide it. */

import { encode } from 'fast-png';
import type { Range } from '../../clip/liang-barsky';
import { Region } from '../../clip/region';
import type { Contours } from '../../geometry/contours';
import { crossingsAtHeight } from '../../geometry/loops';
import type { Matrix } from '../../geometry/matrix';
import { transformInto } from '../../geometry/matrix';
import type { Vec3 } from '../../geometry/vector';
import { dot, lerp, scale, subtract, unpack } from '../../geometry/vector';
import type { Cap, FillRule, Join, Letter, Plotter } from '../../raster/plotter';
import { CAP_ROUND, EVEN_ODD, JOIN_ROUND } from '../../raster/protocol';
import type { Rgba } from '../../raster/rgba';
import { BLACK, channelOf, mix } from '../../raster/rgba';
import type { Patch } from '../../raster/texture';
import { windowOfPolygon } from '../../render/frame/sheet-layers';
import type { VectorPen, VectorPrimitive } from './primitives';
import type { VisibilityTest } from './visibility-test';
import { placeOnPlaneOf, visibleLoops } from './visibility-test';

const MOST_IMAGE_PIXELS = 16e6;
/** Readers slow down on very long paths. */
const MOST_LINES_TO_A_PATH = 500;
/** A gap of this many capitals' heights between letters is a space. */
const SPACE = 0.15;

function contoursOf({ data, stride, ends, contourCount, count }: Contours, whole: boolean): Vec3[][] {
  return (whole ? [count] : ends.slice(0, contourCount)).map((end, i, all) => {
    const start = all[i - 1] ?? 0;
    return Array.from({ length: end - start }, (_, k) => unpack(data.subarray((start + k) * stride), 0));
  });
}

export class VectorPlotter implements Plotter {
  visibilityTest: VisibilityTest | undefined;
  sealing = false;
  /** These are the boundaries of the clipped blocks and images that are being plotted. */
  private readonly masks: Region[] = [];
  private pen: VectorPen = { colour: BLACK, widthPx: 1, cap: CAP_ROUND, join: JOIN_ROUND };

  constructor(
    private readonly primitives: VectorPrimitive[],
    private readonly region: Region,
  ) {}

  setPen(colour: Rgba, widthPx: number, cap: Cap = CAP_ROUND, join: Join = JOIN_ROUND): void {
    const { pen } = this;
    if (colour !== pen.colour || widthPx !== pen.widthPx || cap !== pen.cap || join !== pen.join)
      this.pen = { colour, widthPx, cap, join };
  }

  within(polygon: readonly Vec3[], draw: () => void): void {
    this.masks.push(new Region(polygon));
    draw();
    this.masks.pop();
  }

  line(points: Float64Array, endAt: number): void {
    this.stroke([unpack(points, 0), unpack(points.subarray(endAt), 0)]);
  }

  polyline(points: Contours): void {
    const [line] = contoursOf(points, true);
    if (line.length > 0) this.stroke(line.length > 1 ? line : [line[0], line[0]]);
  }

  fill(shape: Contours, rule: FillRule): void {
    const given = contoursOf(shape, false);
    const seen = this.visibilityTest ? visibleLoops(given, rule === EVEN_ODD, this.visibilityTest) : given;
    const loops = [this.region, ...this.masks].reduce((kept, region) => region.loopsWithin(kept), seen);
    if (loops.length > 0)
      this.primitives.push({
        type: 'fill',
        colour: this.pen.colour,
        loops,
        evenOdd: rule === EVEN_ODD,
        sealed: this.sealing,
      });
  }

  /**
   * Resamples an image onto an upright grid of about its own resolution, so that what is clipped away is not in the
   * file.
   */
  image({ visible, toTexel, columns, rows, rowAt }: Patch): void {
    const [outline] = contoursOf(visible, true);
    const box = windowOfPolygon(this.region.loopsWithin([outline]).flat());
    const [across, down] = [box.maxX - box.minX, box.maxY - box.minY];
    if (!(across > 0 && down > 0)) return;
    const step = Math.max(
      1,
      Math.sqrt((across * down) / Math.min(Math.max(4 * columns * rows, 1e6), MOST_IMAGE_PIXELS)),
    );
    const [width, height] = [Math.ceil(across / step), Math.ceil(down / step)];
    const data = new Uint8Array(4 * width * height);
    const lines = Array.from({ length: rows }, (_, row) => rowAt(row));
    const at = placeOnPlaneOf([outline]);
    const texelAt = (u: number, w: number): Rgba =>
      lines[Math.max(0, Math.min(w, rows - 1))][Math.max(0, Math.min(u, columns - 1))];
    for (let row = 0; row < height; row++) {
      const y = box.minY + ((row + 0.5) * down) / height;
      const xs = crossingsAtHeight(outline, y);
      for (const [from, to] of xs.length > 1 ? this.partsOf(at(xs[0], y), at(xs[xs.length - 1], y)) : []) {
        const columnOfX = (x: number): number =>
          Math.max(0, Math.min(Math.round(((x - box.minX) * width) / across), width));
        for (let column = columnOfX(from[0]); column < columnOfX(to[0]); column++) {
          const pixel: Vec3 = [box.minX + ((column + 0.5) * across) / width, y, 1];
          const [u, w] = [0, 1].map((k) => dot(unpack(toTexel, k), pixel) / dot(unpack(toTexel, 2), pixel) - 0.5);
          const [left, top] = [Math.floor(u), Math.floor(w)];
          const texel = mix(
            mix(texelAt(left, top), texelAt(left + 1, top), u - left),
            mix(texelAt(left, top + 1), texelAt(left + 1, top + 1), u - left),
            w - top,
          );
          const alpha = channelOf(texel, 3);
          for (let k = 0; k < 3; k++)
            data[4 * (row * width + column) + k] = Math.min(255, (255 * channelOf(texel, k)) / (alpha || 1));
          data[4 * (row * width + column) + 3] = (alpha * channelOf(this.pen.colour, 3)) / 255;
        }
      }
    }
    this.primitives.push({ type: 'image', png: encode({ width, height, data }), box });
  }

  lettering(toClip: Matrix, letters: readonly Letter[]): void {
    const seen = new Float64Array(4);
    function placeOf(x: number, y: number): Vec3 {
      transformInto(toClip, x, y, 0, 1, seen, 0);
      return seen[3] > 0 ? [seen[0] / seen[3], seen[1] / seen[3], seen[2] / seen[3]] : [Number.NaN, 0, 0];
    }
    const shown = letters.filter(
      ({ character, x, advance }) => character && this.partsOf(placeOf(x, 0.5), placeOf(x + advance, 0.5)).length > 0,
    );
    if (shown.length === 0) return;
    const text = shown
      .map(({ character, x }, i) =>
        i > 0 && x - shown[i - 1].x - shown[i - 1].advance > SPACE ? ` ${character}` : character,
      )
      .join('');
    const [first, last] = [shown[0], shown[shown.length - 1]];
    const width = last.x + last.advance - first.x;
    const origin = placeOf(first.x, 0);
    const [along, up] = [
      scale(subtract(placeOf(first.x + width, 0), origin), 1 / width),
      subtract(placeOf(first.x, 1), origin),
    ];
    if (Math.abs(along[0] * up[1] - along[1] * up[0]) > 0.01)
      this.primitives.push({
        type: 'text',
        text,
        width,
        map: [along[0], along[1], up[0], up[1], origin[0], origin[1]],
      });
  }

  private partsOf(from: Vec3, to: Vec3): [Vec3, Vec3][] {
    const part = (a: Vec3, b: Vec3, range: Range): [Vec3, Vec3] => [
      range.from === 0 ? a : lerp(a, b, range.from),
      range.to === 1 ? b : lerp(a, b, range.to),
    ];
    let within: [Vec3, Vec3][] = [[from, to]];
    for (const region of [this.region, ...this.masks])
      within = within.flatMap(([a, b]) => region.rangesOf(a, b).map((range) => part(a, b, range)));
    const { visibilityTest } = this;
    return visibilityTest ? within.flatMap(([a, b]) => visibilityTest(a, b).map((range) => part(a, b, range))) : within;
  }

  private stroke(points: readonly Vec3[]): void {
    let run: Vec3[] = [];
    for (let i = 1; i < points.length; i++) {
      for (const [from, to] of this.partsOf(points[i - 1], points[i])) {
        if (run.at(-1) !== from) {
          run = [from];
          const last = this.primitives.at(-1);
          if (last?.type === 'stroke' && last.pen === this.pen && last.lines.length < MOST_LINES_TO_A_PATH)
            last.lines.push(run);
          else this.primitives.push({ type: 'stroke', pen: this.pen, lines: [run] });
        }
        run.push(to);
      }
    }
  }
}
