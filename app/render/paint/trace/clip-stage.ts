/** Clips lines and polygons in clip space, divides by w, and hands the pixels to a plotter. */

import type { Sides } from '../../../clip/cyrus-beck';
import { clipWithin } from '../../../clip/cyrus-beck';
import { END_MOVED, KEPT, type LineClipper, REJECTED, START_MOVED } from '../../../clip/line-clipper';
import { clipPolygon2d, clipPolygon3d, clipPolygonWithin } from '../../../clip/sutherland-hodgman';
import { watch } from '../../../clip/watch';
import { type ClipWindow, outcode2d, padWindow } from '../../../clip/window';
import { TURN } from '../../../geometry/angle';
import type { Box } from '../../../geometry/box';
import { boxOfPoints } from '../../../geometry/box';
import { Contours } from '../../../geometry/contours';
import { type Matrix, transformInto, transformPointInto } from '../../../geometry/matrix';
import { CONIC_CENTRE, CONIC_SWEEP, CONIC_U, CONIC_V } from '../../../geometry/packed-path';
import type { Vec3 } from '../../../geometry/vector';
import type { Cap, FillRule, Join, Plotter, Shortcuts } from '../../../raster/plotter';
import { CAP_ROUND, JOIN_MITRE, JOIN_ROUND, MITRE_LIMIT, WIDEST_RING_PX } from '../../../raster/protocol';
import type { Rgba } from '../../../raster/rgba';
import type { Patch } from '../../../raster/texture';
import type { Pen } from '../render-settings';
import { VERTEX } from './flattener';

/** Beyond this radius, single precision would visibly distort a pixel's distance from the circle. */
const LARGEST_RING_PX = 4000;
const SCISSORED_RING_PX = 64;

export class ClipStage {
  /** The viewport, padded by the reach of the pen, so that a cut end's cap never shows. */
  readonly window: ClipWindow;
  /** The segment being worked on: two (x, y, z, w). */
  readonly segment = new Float64Array(8);
  /** The plotter's fast paths are available only in a parallel view without depth. */
  readonly shortcuts: Shortcuts | undefined;
  readonly watcher = watch.current;
  private readonly run = new Contours(3);
  private readonly spare = new Contours(VERTEX);
  private pen: Pen | undefined;
  private filling = false;
  /** This is true inside a block's or an image's clip boundary, where the kernel's own scissoring is not enough. */
  narrowed = false;
  private colour = 0;
  private widthPx = -1;
  private cap: Cap = CAP_ROUND;
  private join: Join = JOIN_ROUND;

  constructor(
    readonly plotter: Plotter,
    public viewport: ClipWindow,
    private readonly clipper: LineClipper,
    readonly affine: boolean,
    /** Picking asks what lies within the window itself, whatever the pen. */
    private readonly padded: boolean,
    /** Section planes, in clip space. They need a view that is not affine. */
    readonly sections?: Sides,
  ) {
    this.window = { ...viewport };
    this.shortcuts = affine ? plotter.shortcuts : undefined;
  }

  setPen(colour: Rgba, widthPx: number, cap: Cap = CAP_ROUND, join: Join = JOIN_ROUND): void {
    this.pen = undefined;
    if (colour === this.colour && widthPx === this.widthPx && cap === this.cap && join === this.join) return;
    this.colour = colour;
    this.widthPx = widthPx;
    this.cap = cap;
    this.join = join;
    if (this.padded) padWindow(this.viewport, (widthPx / 2) * (join === JOIN_MITRE ? MITRE_LIMIT : 1) + 2, this.window);
    this.plotter.setPen(colour, widthPx, cap, join);
  }

  /** Masks what `draw` draws to a polygon in the plane that `toClip` maps. */
  within(corners: readonly Vec3[], toClip: Matrix, reachPx: number, draw: () => void): void {
    const shape = new Contours(VERTEX);
    for (const [x, y] of corners) {
      const at = shape.extend(1);
      transformInto(toClip, x, y, 0, 1, shape.data, at);
    }
    shape.endContour();
    const { viewport: outer, narrowed } = this;
    const narrow = (viewport: ClipWindow): void => {
      this.viewport = viewport;
      this.narrowed = narrowed || viewport !== outer;
      this.widthPx = -1;
      this.pen = undefined;
      padWindow(viewport, 0, this.window);
    };
    narrow(outer);
    const { data, count } = this.clipShape(shape);
    const polygon = Array.from({ length: count }, (_, i): Vec3 => [data[i * VERTEX], data[i * VERTEX + 1], 0]);
    if (count < 3) return;
    const [minX, minY, , maxX, maxY] = boxOfPoints(polygon.flat());
    narrow({ minX, minY, maxX, maxY });
    if (this.plotter.within) this.plotter.within(polygon, draw, reachPx);
    else draw();
    narrow(outer);
  }

  /** Sets an entity's own pen, and skips the work if the last entity had the same one, as it usually does. */
  usePen(pen: Pen, filling: boolean): void {
    if (pen === this.pen && filling === this.filling) return;
    this.setPen(filling ? pen.fillColour : pen.lineColour, pen.widthPx);
    this.pen = pen;
    this.filling = filling;
  }

  /** Draws the line between the two points at `at`, which are not yet in clip space. */
  drawSegment(m: Matrix, points: Float64Array, at: number): void {
    const { segment } = this;
    if (this.affine) {
      // All coordinates are read before any is written. Otherwise V8 reloads them, in case the two arrays alias.
      const x0 = m[0] * points[at] + m[1] * points[at + 1] + m[2] * points[at + 2] + m[3];
      const y0 = m[4] * points[at] + m[5] * points[at + 1] + m[6] * points[at + 2] + m[7];
      const x1 = m[0] * points[at + 3] + m[1] * points[at + 4] + m[2] * points[at + 5] + m[3];
      const y1 = m[4] * points[at + 3] + m[5] * points[at + 4] + m[6] * points[at + 5] + m[7];
      segment[0] = x0;
      segment[1] = y0;
      segment[4] = x1;
      segment[5] = y1;
    } else {
      transformPointInto(m, points, at, segment, 0);
      transformPointInto(m, points, at + 3, segment, 4);
    }
    this.drawPlaced();
  }

  /** Draws `segment`, which is in clip space. */
  drawPlaced(): void {
    if (this.clipSegment() !== REJECTED) this.plotter.line(this.segment, 4);
  }

  /** Draws what is smaller than a pixel as one dot of its pen, in the middle of its box. */
  drawAsDot(m: Matrix, boxes: Box, at: number, pen: Pen): void {
    const { segment } = this;
    const x = (boxes[at] + boxes[at + 3]) / 2;
    const y = (boxes[at + 1] + boxes[at + 4]) / 2;
    const z = (boxes[at + 2] + boxes[at + 5]) / 2;
    this.usePen(pen, false);
    segment[0] = segment[4] = m[0] * x + m[1] * y + m[2] * z + m[3];
    segment[1] = segment[5] = m[4] * x + m[5] * y + m[6] * z + m[7];
    const beyond = outcode2d(this.window, segment[0], segment[1]);
    this.watcher?.settled(beyond ? 'rejected' : 'accepted', 1);
    if (beyond) return;
    if (pen.widthPx === 1) this.shortcuts?.dot(segment);
    else this.plotter.line(segment, 4);
  }

  /** Draws the conic at `at` without flattening it, where it is a whole circle on the screen and needs no clipping. */
  drawRing(m: Matrix, path: Float64Array, at: number): boolean {
    const { segment, window, shortcuts } = this;
    if (!shortcuts?.smooth || Math.abs(path[at + CONIC_SWEEP]) < TURN) return false;
    const ux = m[0] * path[at + CONIC_U] + m[1] * path[at + CONIC_U + 1] + m[2] * path[at + CONIC_U + 2];
    const uy = m[4] * path[at + CONIC_U] + m[5] * path[at + CONIC_U + 1] + m[6] * path[at + CONIC_U + 2];
    const vx = m[0] * path[at + CONIC_V] + m[1] * path[at + CONIC_V + 1] + m[2] * path[at + CONIC_V + 2];
    const vy = m[4] * path[at + CONIC_V] + m[5] * path[at + CONIC_V + 1] + m[6] * path[at + CONIC_V + 2];
    const radius = Math.sqrt(ux * ux + uy * uy);
    const round = Math.min(Math.abs(ux - vy) + Math.abs(uy + vx), Math.abs(ux + vy) + Math.abs(uy - vx)) < 0.01;
    transformPointInto(m, path, at + CONIC_CENTRE, segment, 0);
    segment[2] = radius;
    // The kernel can scissor a small circle for less than it costs to flatten it and clip its chords.
    const inward = radius < SCISSORED_RING_PX && !this.narrowed ? -radius : radius;
    const inside =
      segment[0] - inward >= window.minX &&
      segment[0] + inward <= window.maxX &&
      segment[1] - inward >= window.minY &&
      segment[1] + inward <= window.maxY;
    if (!(round && inside && radius > this.widthPx / 2 && radius < LARGEST_RING_PX && this.widthPx <= WIDEST_RING_PX))
      return false;
    this.watcher?.settled('accepted', 1);
    shortcuts.ring(segment);
    return true;
  }

  /** Strokes one contour. What lies wholly inside a parallel view goes straight through. */
  drawPolyline(points: Contours, closed: boolean): void {
    const { data, count } = points;
    let beyond = this.affine ? 0 : 1;
    for (let at = 0; at < count * VERTEX && !beyond; at += VERTEX)
      beyond = outcode2d(this.window, data[at], data[at + 1]);
    if (!beyond) {
      this.watcher?.settled('accepted', Math.max(count - 1, 1));
      this.plotter.polyline(points, closed);
      return;
    }
    let whole = true;
    for (let at = 0; at < (count - 1) * VERTEX; at += VERTEX) {
      for (let k = 0; k < 4; k++) {
        this.segment[k] = data[at + k];
        this.segment[4 + k] = data[at + VERTEX + k];
      }
      const result = this.clipSegment();
      if (result === REJECTED || result & (START_MOVED | END_MOVED)) whole = false;
      if (result === REJECTED) continue;
      if (result & START_MOVED) this.endRun();
      this.extendRun();
      if (result & END_MOVED) this.endRun();
    }
    this.endRun(closed && whole);
  }

  /** Adds `segment`, which is in pixels, to the line that is being gathered. */
  extendRun(): void {
    const { run, segment } = this;
    for (let from = run.count === 0 ? 0 : 4; from <= 4; from += 4) {
      const at = run.extend(1);
      for (let k = 0; k < 3; k++) run.data[at + k] = segment[from + k];
    }
  }

  endRun(closed = false): void {
    const { data, count } = this.run;
    if (count === 2) this.plotter.line(data, 3);
    else if (count > 0) this.plotter.polyline(this.run, closed);
    this.run.clear();
  }

  /** Returns the visible part in pixels. It overwrites `shape`. */
  clipShape(shape: Contours): Contours {
    if (this.affine) return clipPolygon2d(this.window, shape, this.spare);
    const kept = this.sections ? clipPolygonWithin(this.sections, shape, this.spare) : shape;
    const clipped = clipPolygon3d(this.window, kept, kept === shape ? this.spare : shape);
    for (let at = 0; at < clipped.count * VERTEX; at += VERTEX) divide(clipped.data, at);
    return clipped;
  }

  fillClipped(shape: Contours, rule: FillRule): void {
    if (shape.count > 0) this.plotter.fill(shape, rule);
  }

  drawPatch(patch: Patch | undefined): void {
    if (patch) this.plotter.image?.(patch);
  }

  /** Clips `segment`, and leaves it in pixels. */
  private clipSegment(): number {
    if (!this.watcher) return this.clipUnwatched();
    this.watcher.beginSegment(this.window, this.segment, !this.affine);
    const result = this.clipUnwatched();
    this.watcher.endSegment(result, this.segment);
    return result;
  }

  private clipUnwatched(): number {
    if (this.affine) return this.clipper.clip2d(this.window, this.segment);
    const cut = this.sections ? clipWithin(this.sections, this.segment) : KEPT;
    const result = cut === REJECTED ? cut : this.clipper.clip3d(this.window, this.segment);
    divide(this.segment, 0);
    divide(this.segment, 4);
    return result === REJECTED ? result : result | cut;
  }
}

export function divide(points: Float64Array, at: number): void {
  points[at] /= points[at + 3];
  points[at + 1] /= points[at + 3];
  points[at + 2] /= points[at + 3];
}
