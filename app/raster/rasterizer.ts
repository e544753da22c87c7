/**
 * The kernel's caller. It gathers primitives into a batch and hands that over in one call, since crossing into
 * WebAssembly costs as much as drawing a short line.
 */

import { leastBy } from '../base/collections';
import { boxOfPoints } from '../geometry/box';
import { Contours } from '../geometry/contours';
import { crossingsAtHeight } from '../geometry/loops';
import { areaVector } from '../geometry/plane';
import type { Vec3 } from '../geometry/vector';
import { dot, ORIGIN } from '../geometry/vector';
import type { AtlasEntry, ScaledGlyph } from './glyph-atlas';
import { GlyphAtlas, glyphBitmapBatch, SUBPIXEL_BITS, SUBPIXELS } from './glyph-atlas';
import type { Cap, FillRule, Join, Plotter, Shortcuts } from './plotter';
import {
  BRESENHAM,
  CAP_ROUND,
  CORNER_COLOUR,
  CORNER_WORDS,
  CUT_WORDS,
  DOT_WORDS,
  DOT_X,
  DOT_Y,
  DRAW_DOT,
  DRAW_FILL,
  DRAW_GLYPH,
  DRAW_IMAGE,
  DRAW_LINE,
  DRAW_POLYLINE,
  DRAW_RING,
  DRAW_TESTED,
  DRAW_TRIANGLE,
  GLYPH_ATLAS_OFFSET,
  GLYPH_COLUMNS,
  GLYPH_LEFT,
  GLYPH_ROWS,
  GLYPH_TOP,
  GLYPH_WORDS,
  IMAGE_COLUMNS,
  IMAGE_LEFT,
  IMAGE_TEXELS,
  JOIN_ROUND,
  LINE_POINTS,
  LINE_WORDS,
  PEN_CAP,
  PEN_COLOUR,
  PEN_JOIN,
  PEN_WIDTH,
  PEN_WORDS,
  POLYLINE_CLOSED,
  POLYLINE_COUNT,
  POLYLINE_POINTS,
  RING_CENTRE,
  RING_WORDS,
  ROW_PADDING_PX,
  SET_PEN,
  SHAPE_CONTOUR_COUNT,
  SHAPE_CONTOURS,
  SHAPE_RULE,
  SMOOTH,
  TESTED_DEPTH_COUNT,
  TESTED_DEPTHS,
  TESTED_HIDDEN,
  TRIANGLE_ACTION,
  TRIANGLE_CORNERS,
  TRIANGLE_CUT_COUNT,
  TRIANGLE_WORDS,
} from './protocol';
import { BLACK, channelOf, type Rgba, rgba } from './rgba';
import type { Patch } from './texture';

/** The exports of an instance of `kernel.wasm`. */
export interface Kernel {
  readonly memory: { readonly buffer: ArrayBuffer };
  beginBand(widthPx: number, topPx: number, rows: number, background: number, lineMode: number): number;
  makeGlyphBitmap(words: number, offset: number, columns: number, rows: number): void;
  /** `watch` and the two counts report nothing unless the kernel was built for tracing. */
  watch(row: number): number;
  spanCount(): number;
  edgeCount(): number;
  clearDepth(): void;
  depthOffset(): number;
  reserveBatch(words: number): number;
  drawBatch(words: number): void;
}

/** Whole rows of a picture. */
export interface Band {
  readonly topPx: number;
  readonly rows: number;
}

/** RGBA bytes row after row, not premultiplied. */
export type Pixels = Uint8ClampedArray<ArrayBuffer>;

/** The settings for testing what is drawn against the z-buffer. While they apply, a vertex's third number is z / w. */
export interface DepthTest {
  /** The reversed depth in the z-buffer is `(zero - z / w) * factor`. */
  readonly zero: number;
  readonly factor: number;
  /** Draw only what faces hide. */
  readonly hidden?: boolean;
}

/** Each batch is one sweep of the band's pixels through the cache, so it pays to make them large. */
const BATCH_WORDS = 1 << 19;

function premultiplied(colour: Rgba): number {
  const alpha = channelOf(colour, 3);
  const channel = (i: number): number => Math.round((channelOf(colour, i) * alpha) / 255);
  return rgba(channel(0), channel(1), channel(2), alpha);
}

function unpremultiply(pixels: Pixels): void {
  const words = new Int32Array(pixels.buffer, pixels.byteOffset, pixels.length / 4);
  for (let i = 0; i < words.length; i++) {
    const alpha = words[i] >>> 24;
    if (alpha === 0 || alpha === 255) continue;
    for (let k = 4 * i; k < 4 * i + 3; k++) pixels[k] = (pixels[k] * 255) / alpha;
  }
}

/**
 * Fits depth = a x + b y + c to a flat shape by Newell's method. A shape seen edge on is put in front of everything.
 */
function depthPlane(shape: Contours, { zero, factor }: DepthTest): number[] {
  const { data, stride } = shape;
  const loops = shape.ends.slice(0, shape.contourCount).map((end, contour) =>
    Array.from({ length: end - shape.startOf(contour) }, (_, i): Vec3 => {
      const at = (shape.startOf(contour) + i) * stride;
      return [data[at], data[at + 1], (zero - data[at + 2]) * factor];
    }),
  );
  const [x, y, z] = leastBy(loops.map(areaVector), (vector) => -Math.abs(vector[2])) ?? ORIGIN;
  return Math.abs(z) > 1e-6 ? [-x / z, -y / z, dot([x, y, z], loops[0][0]) / z] : [0, 0, 1e30];
}

export class Rasterizer implements Plotter, Shortcuts {
  readonly shortcuts = this;
  smooth = true;
  /** Lines, fills and images are tested while this is set. */
  depthTest: DepthTest | undefined;
  private floats = new Float32Array(BATCH_WORDS);
  private integers = new Int32Array(this.floats.buffer);
  private words = 0;
  private penAt = 0;
  private pixelsAt = 0;
  private widthPx = 0;
  private rows = 0;
  private topPx = 0;
  private opaque = true;

  private readonly atlas = new GlyphAtlas();
  private readonly pair = new Contours(3);

  constructor(private readonly kernel: Kernel) {}

  begin(widthPx: number, band: Band, background: Rgba, antialias: boolean, hardLines = BRESENHAM): void {
    this.pixelsAt =
      this.kernel.beginBand(
        widthPx,
        band.topPx,
        band.rows,
        premultiplied(background),
        antialias ? SMOOTH : hardLines,
      ) >>> 0;
    this.smooth = antialias;
    this.topPx = band.topPx;
    this.depthTest = undefined;
    this.widthPx = widthPx;
    this.rows = band.rows;
    this.opaque = channelOf(background, 3) === 255;
    this.words = 0;
    this.setPen(BLACK, 1);
  }

  setPen(colour: Rgba, widthPx: number, cap: Cap = CAP_ROUND, join: Join = JOIN_ROUND): void {
    const at = this.claim(PEN_WORDS);
    this.penAt = at;
    this.integers[at] = SET_PEN;
    this.integers[at + PEN_COLOUR] = colour;
    this.floats[at + PEN_WIDTH] = widthPx;
    this.integers[at + PEN_CAP] = cap;
    this.integers[at + PEN_JOIN] = join;
  }

  line(points: Float64Array, endAt: number): void {
    if (this.depthTest) {
      this.testedLine(points, endAt);
      return;
    }
    const at = this.claim(LINE_WORDS);
    const floats = this.floats;
    this.integers[at] = DRAW_LINE;
    floats[at + LINE_POINTS] = points[0];
    floats[at + LINE_POINTS + 1] = points[1];
    floats[at + LINE_POINTS + 2] = points[endAt];
    floats[at + LINE_POINTS + 3] = points[endAt + 1];
  }

  dot(point: Float64Array): void {
    const at = this.claim(DOT_WORDS);
    this.integers[at] = DRAW_DOT;
    this.floats[at + DOT_X] = point[0];
    this.floats[at + DOT_Y] = point[1];
  }

  ring(point: Float64Array): void {
    const at = this.claim(RING_WORDS);
    this.integers[at] = DRAW_RING;
    for (let k = 0; k < 3; k++) this.floats[at + RING_CENTRE + k] = point[k];
  }

  glyphBitmap(scaled: ScaledGlyph, point: Float64Array): void {
    // Math.round has a branch, which half of all letters would take.
    const x = Math.floor(point[0] * SUBPIXELS + 0.5) | 0;
    const y = Math.floor(point[1] * SUBPIXELS + 0.5) | 0;
    const subpixel = (x & (SUBPIXELS - 1)) + SUBPIXELS * (y & (SUBPIXELS - 1));
    let entry = this.atlas.of(scaled);
    if (entry.offsets[subpixel] < 0) entry = this.makeGlyphBitmap(scaled, subpixel);
    const at = this.claim(GLYPH_WORDS);
    const { integers, floats } = this;
    integers[at] = DRAW_GLYPH;
    floats[at + GLYPH_LEFT] = (x >> SUBPIXEL_BITS) + entry.left;
    floats[at + GLYPH_TOP] = (y >> SUBPIXEL_BITS) + entry.top;
    integers[at + GLYPH_COLUMNS] = entry.columns;
    integers[at + GLYPH_ROWS] = entry.rows;
    integers[at + GLYPH_ATLAS_OFFSET] = entry.offsets[subpixel];
  }

  polyline(points: Contours, closed: boolean): void {
    if (points.count === 0) return;
    const { depthTest: test } = this;
    const { data, count, stride } = points;
    const at = test
      ? this.claimTested(test, count, POLYLINE_POINTS + 2 * count)
      : this.claim(POLYLINE_POINTS + 2 * count);
    for (let i = 0; test && i < count; i++)
      this.floats[at - count + i] = (test.zero - data[i * stride + 2]) * test.factor;
    this.integers[at] = DRAW_POLYLINE;
    this.integers[at + POLYLINE_COUNT] = points.count;
    this.integers[at + POLYLINE_CLOSED] = closed ? 1 : 0;
    this.copyPoints(points, 0, points.count, at + POLYLINE_POINTS);
  }

  fill(shape: Contours, rule: FillRule): void {
    if (shape.contourCount === 0) return;
    let at = this.claimFlat(shape, SHAPE_CONTOURS + shape.contourCount + 2 * shape.startOf(shape.contourCount));
    this.integers[at] = DRAW_FILL;
    this.integers[at + SHAPE_RULE] = rule;
    this.integers[at + SHAPE_CONTOUR_COUNT] = shape.contourCount;
    at += SHAPE_CONTOURS;
    for (let contour = 0; contour < shape.contourCount; contour++) {
      const start = shape.startOf(contour);
      this.integers[at] = shape.ends[contour] - start;
      at = this.copyPoints(shape, start, shape.ends[contour], at + 1);
    }
  }

  image({ box, toTexel, columns, rows, rowAt, visible }: Patch): void {
    const at = this.claimFlat(visible, IMAGE_TEXELS + columns * rows);
    this.integers[at] = DRAW_IMAGE;
    this.floats.set([...box, ...toTexel], at + IMAGE_LEFT);
    this.integers.set([columns, rows], at + IMAGE_COLUMNS);
    for (let row = 0; row < rows; row++) this.integers.set(rowAt(row), at + IMAGE_TEXELS + row * columns);
  }

  /**
   * Draws the triangle whose corners have the indices a, b and c. Corners are laid out as in the protocol, and the
   * first one's alpha applies to the whole face.
   */
  triangle(
    action: number,
    corners: Float64Array,
    a: number,
    b: number,
    c: number,
    cuts: readonly (readonly number[])[],
  ): void {
    let at = this.claim(TRIANGLE_WORDS + CUT_WORDS * cuts.length);
    const { floats, integers } = this;
    integers[at] = DRAW_TRIANGLE;
    integers[at + TRIANGLE_ACTION] = action;
    integers[at + TRIANGLE_CUT_COUNT] = cuts.length;
    at += TRIANGLE_CORNERS;
    for (let corner = 0; corner < 3; corner++) {
      const from = CORNER_WORDS * (corner === 0 ? a : corner === 1 ? b : c);
      for (let k = 0; k < CORNER_COLOUR; k++) floats[at++] = corners[from + k];
      integers[at++] = corners[from + CORNER_COLOUR];
    }
    for (let i = 0; i < cuts.length; i++) floats.set([cuts[i][a], cuts[i][b], cuts[i][c]], at + CUT_WORDS * i);
  }

  /** Empties the z-buffer. This must be called before any triangle or depth test. */
  clearDepth(): void {
    this.flush();
    this.kernel.clearDepth();
  }

  /**
   * Masks what `draw` draws to the pixels whose centres lie in a polygon, so that even a wide pen ends exactly on its
   * edge.
   */
  within(polygon: readonly Vec3[], draw: () => void, reachPx = Infinity): void {
    const stride = this.widthPx + ROW_PADDING_PX;
    const box = boxOfPoints(polygon.flat());
    const rowOf = (y: number): number => Math.max(0, Math.min(Math.round(y) - this.topPx, this.rows));
    const [first, end] = [rowOf(box[1] - reachPx), rowOf(box[4] + reachPx)];
    const band = (): Int32Array =>
      new Int32Array(this.kernel.memory.buffer, this.pixelsAt + 4 * stride * first, stride * (end - first));
    this.flush();
    const aside = band().slice();
    draw();
    this.flush();
    const pixels = band();
    for (let row = first; row < end; row++) {
      const crossings = crossingsAtHeight(polygon, this.topPx + row + 0.5).map((x) =>
        Math.max(0, Math.min(Math.ceil(x - 0.5), this.widthPx)),
      );
      const cuts = [0, ...crossings, this.widthPx].map((x) => (row - first) * stride + x);
      for (let i = 0; i < cuts.length; i += 2) pixels.set(aside.subarray(cuts[i], cuts[i + 1]), cuts[i]);
    }
  }

  /** Draws twice over the same pixels, and keeps the second result where `prefersSecond` holds for what lay beneath. */
  eitherOver(first: () => void, second: () => void, prefersSecond: (beneath: Rgba) => boolean): void {
    const band = (): Int32Array =>
      new Int32Array(this.kernel.memory.buffer, this.pixelsAt, (this.widthPx + ROW_PADDING_PX) * this.rows);
    this.flush();
    const beneath = band().slice();
    first();
    this.flush();
    const usual = band().slice();
    band().set(beneath);
    second();
    this.flush();
    const pixels = band();
    for (let i = 0; i < pixels.length; i++)
      if (pixels[i] !== usual[i] && !prefersSecond(beneath[i])) pixels[i] = usual[i];
  }

  /** Flushes the batch, and returns each pixel's reversed depth, row after row. */
  readDepths(): Float32Array {
    this.flush();
    const stride = this.widthPx + ROW_PADDING_PX;
    const all = new Float32Array(
      this.kernel.memory.buffer,
      (this.pixelsAt + this.kernel.depthOffset()) >>> 0,
      stride * this.rows,
    );
    const packed = new Float32Array(this.widthPx * this.rows);
    for (let row = 0; row < this.rows; row++)
      packed.set(all.subarray(row * stride, row * stride + this.widthPx), row * this.widthPx);
    return packed;
  }

  /** Draws what is still waiting, and copies the band out. */
  finish(pixels: Pixels = new Uint8ClampedArray(this.widthPx * this.rows * 4)): Pixels {
    this.flush();
    const memory = new Uint8ClampedArray(this.kernel.memory.buffer);
    const rowBytes = this.widthPx * 4;
    for (let row = 0, from = this.pixelsAt; row < this.rows; row++, from += rowBytes + ROW_PADDING_PX * 4) {
      pixels.set(memory.subarray(from, from + rowBytes), row * rowBytes);
    }
    if (!this.opaque) unpremultiply(pixels);
    return pixels;
  }

  private testedLine(points: Float64Array, endAt: number): void {
    this.pair.clear();
    for (const from of [0, endAt]) this.pair.data.set(points.subarray(from, from + 3), this.pair.extend(1));
    this.polyline(this.pair, false);
  }

  private makeGlyphBitmap(scaled: ScaledGlyph, subpixel: number): AtlasEntry {
    const entry = this.atlas.of(scaled);
    const offset = this.atlas.claim(entry);
    if (offset < 0) {
      this.flush();
      this.atlas.clear();
      return this.makeGlyphBitmap(scaled, subpixel);
    }
    const words = glyphBitmapBatch(scaled, entry, subpixel);
    this.handOver(words);
    this.kernel.makeGlyphBitmap(words.length, offset, entry.columns, entry.rows);
    entry.offsets[subpixel] = offset;
    return entry;
  }

  private handOver(words: Int32Array): void {
    const address = this.kernel.reserveBatch(words.length) >>> 0;
    new Int32Array(this.kernel.memory.buffer, address, words.length).set(words);
  }

  private copyPoints({ data, stride }: Contours, from: number, to: number, start: number): number {
    const floats = this.floats;
    let at = start;
    for (let i = from * stride, end = to * stride; i < end; i += stride) {
      floats[at++] = data[i];
      floats[at++] = data[i + 1];
    }
    return at;
  }

  /** Leaves room for `count` floats before the offset that it returns. */
  private claimTested({ hidden }: DepthTest, count: number, words: number): number {
    const at = this.claim(TESTED_DEPTHS + count + words);
    this.integers[at] = DRAW_TESTED;
    this.integers[at + TESTED_HIDDEN] = hidden ? 1 : 0;
    this.integers[at + TESTED_DEPTH_COUNT] = count;
    return at + TESTED_DEPTHS + count;
  }

  private claimFlat(shape: Contours, words: number): number {
    if (!this.depthTest) return this.claim(words);
    const at = this.claimTested(this.depthTest, 3, words);
    this.floats.set(depthPlane(shape, this.depthTest), at - 3);
    return at;
  }

  private makeRoom(words: number): void {
    this.flush();
    if (this.words + words <= this.floats.length) return;
    const larger = new Int32Array(this.words + words);
    larger.set(this.integers.subarray(0, this.words));
    this.integers = larger;
    this.floats = new Float32Array(larger.buffer);
  }

  private claim(words: number): number {
    if (this.words + words > BATCH_WORDS) this.makeRoom(words);
    this.words += words;
    return this.words - words;
  }

  /** Draws what is waiting. */
  flush(): void {
    this.handOver(this.integers.subarray(0, this.words));
    this.kernel.drawBatch(this.words);
    this.integers.copyWithin(0, this.penAt, this.penAt + PEN_WORDS);
    this.penAt = 0;
    this.words = PEN_WORDS;
  }
}
