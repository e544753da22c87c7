/**
 * Draws a hatch pattern inside a boundary that is already clipped, so only visible lines are ever made. Each family is
 * a scanline fill in its own frame: an edge crosses the lines k with low <= k < high, which counts a line through a
 * vertex exactly once. A family too fine to see becomes a tone of the same weight.
 */
import type { Contours } from '../../../geometry/contours';
import { identity } from '../../../geometry/matrix';
import { EVEN_ODD } from '../../../raster/protocol';
import { faded } from '../../../raster/rgba';
import { mapOfPlane } from '../../scene/op-bounds';
import {
  FAMILY_BASE_X,
  FAMILY_BASE_Y,
  FAMILY_COS,
  FAMILY_DASH_COUNT,
  FAMILY_DASHES,
  FAMILY_SHIFT,
  FAMILY_SIN,
  FAMILY_SPACING,
  PATTERN_FAMILIES,
  PATTERN_PLANE,
  patternPathAt,
} from '../../scene/ops';
import type { Pen } from '../render-settings';
import type { ClipStage } from './clip-stage';
import { type Dasher, FINEST_PERIOD_PX, periodOf } from './dasher';
import { VERTEX } from './flattener';
import type { Space } from './space';

/** Closer lines than this make only moiré. */
const FINEST_SPACING_PX = 1.6;
/** At its true coverage, a fine hatch would black out the lines and text that lie on it. */
const DARKEST_TONE = 0.6;

const NO_DASHES = new Float64Array(0);

export class Hatcher {
  private readonly planeToClip = identity();
  private inPlane = new Float64Array(512);
  private inFamily = new Float64Array(512);
  private crossings = new Float64Array(512);
  private counts = new Int32Array(512);

  constructor(
    private readonly stage: ClipStage,
    private readonly dasher: Dasher,
  ) {}

  /** `boundary` is in pixels, and the pattern op is at `at`. */
  draw(ops: Float64Array, at: number, space: Space, boundary: Contours, pen: Pen): void {
    const m = mapOfPlane(space.toClip, ops, at + PATTERN_PLANE, this.planeToClip);
    for (let at = 0; pen.hatchFactor && at < 16; at++) if (at % 4 < 2) m[at] *= pen.hatchFactor;
    if (!this.mapToPlane(boundary)) return;
    let clear = 1;
    for (
      let family = at + PATTERN_FAMILIES;
      family < patternPathAt(ops, at);
      family += FAMILY_DASHES + (ops[family + FAMILY_DASH_COUNT] | 0)
    ) {
      const spacing = ops[family + FAMILY_SPACING];
      if (spacing === 0) continue;
      const dashes = ops[family + FAMILY_DASH_COUNT]
        ? ops.subarray(family + FAMILY_DASHES, family + FAMILY_DASHES + ops[family + FAMILY_DASH_COUNT])
        : NO_DASHES;
      const [alongPx, acrossPx] = this.scalesOf(boundary, m, ops[family + FAMILY_COS], ops[family + FAMILY_SIN]);
      if (spacing * acrossPx >= FINEST_SPACING_PX) {
        this.drawFamily(ops, family, dashes, boundary);
        continue;
      }
      const periodPx = periodOf(dashes) * alongPx;
      const inkPx = dashes.reduce((sum, dash) => (dash < 0 ? sum : sum + dash * alongPx + pen.widthPx), 0);
      const duty = periodPx > FINEST_PERIOD_PX ? Math.min(1, inkPx / periodPx) : 1;
      clear *= 1 - Math.min(1, (duty * pen.widthPx) / (spacing * acrossPx));
    }
    if (!(clear < 1)) return;
    this.stage.setPen(faded(pen.lineColour, Math.min(1 - clear, DARKEST_TONE)), pen.widthPx);
    this.stage.fillClipped(boundary, EVEN_ODD);
  }

  /** Maps the boundary's vertices from pixels into the pattern's plane. Returns false if the plane is seen edge on. */
  private mapToPlane({ data, count }: Contours): boolean {
    const m = this.planeToClip;
    if (this.inPlane.length < 2 * count) this.inPlane = new Float64Array(4 * count);
    for (let i = 0; i < count; i++) {
      const x = data[i * VERTEX];
      const y = data[i * VERTEX + 1];
      const a = m[0] - x * m[12];
      const b = m[1] - x * m[13];
      const c = m[4] - y * m[12];
      const d = m[5] - y * m[13];
      const e = x * m[15] - m[3];
      const f = y * m[15] - m[7];
      const determinant = a * d - b * c;
      if (!(Math.abs(determinant) > 1e-9 * (a * a + b * b + c * c + d * d))) return false;
      this.inPlane[2 * i] = (e * d - b * f) / determinant;
      this.inPlane[2 * i + 1] = (a * f - e * c) / determinant;
    }
    return count > 0;
  }

  /** Pixels to a unit along a family and across it, on average over the boundary. */
  private scalesOf({ count }: Contours, m: Float64Array, cos: number, sin: number): [along: number, across: number] {
    let [u, v] = [0, 0];
    for (let i = 0; i < count && !this.stage.affine; i++) {
      u += this.inPlane[2 * i] / count;
      v += this.inPlane[2 * i + 1] / count;
    }
    const w = m[12] * u + m[13] * v + m[15];
    const [x, y] = [(m[0] * u + m[1] * v + m[3]) / w, (m[4] * u + m[5] * v + m[7]) / w];
    const [a, b, c, d] = [m[0] - x * m[12], m[1] - x * m[13], m[4] - y * m[12], m[5] - y * m[13]];
    const along = Math.hypot(a * cos + b * sin, c * cos + d * sin) / w;
    return [along, Math.abs(a * d - b * c) / (w * w * along)];
  }

  /** Gives each corner its distance along a family's lines, and its place among them. */
  private placeInFamily(ops: Float64Array, family: number, count: number): void {
    const { inPlane } = this;
    if (this.inFamily.length < inPlane.length) this.inFamily = new Float64Array(inPlane.length);
    for (let i = 0; i < 2 * count; i += 2) {
      const x = inPlane[i] - ops[family + FAMILY_BASE_X];
      const y = inPlane[i + 1] - ops[family + FAMILY_BASE_Y];
      this.inFamily[i] = x * ops[family + FAMILY_COS] + y * ops[family + FAMILY_SIN];
      this.inFamily[i + 1] =
        (y * ops[family + FAMILY_COS] - x * ops[family + FAMILY_SIN]) / ops[family + FAMILY_SPACING];
    }
  }

  /**
   * Runs one pass of a counting sort: it counts each hatch line's crossings, or stores them once the counts are summed.
   */
  private crossEdges(boundary: Contours, first: number, counting: boolean): void {
    const { inFamily, counts, crossings } = this;
    for (let contour = 0; contour < boundary.contourCount; contour++) {
      const end = 2 * boundary.ends[contour];
      for (let to = 2 * boundary.startOf(contour), from = end - 2; to < end; from = to, to += 2) {
        const a = (Math.ceil(inFamily[from + 1]) - first) | 0;
        const b = (Math.ceil(inFamily[to + 1]) - first) | 0;
        const line = inFamily[from + 1] - first;
        const slope = (inFamily[to] - inFamily[from]) / (inFamily[to + 1] - inFamily[from + 1]);
        for (let k = Math.min(a, b), high = Math.max(a, b); k < high; k++) {
          if (counting) counts[k]++;
          else crossings[--counts[k]] = inFamily[from] + (k - line) * slope;
        }
      }
    }
  }

  private drawFamily(ops: Float64Array, family: number, dashes: Float64Array, boundary: Contours): void {
    this.placeInFamily(ops, family, boundary.count);
    let first = Infinity;
    let end = -Infinity;
    for (let i = 0; i < boundary.count; i++) {
      first = Math.min(first, Math.ceil(this.inFamily[2 * i + 1]));
      end = Math.max(end, Math.ceil(this.inFamily[2 * i + 1]));
    }
    if (!(end > first && end - first < 1e7 && Number.isSafeInteger(first) && Number.isSafeInteger(end))) return;
    const lines = (end - first) | 0;

    if (this.counts.length <= lines) this.counts = new Int32Array(2 * lines);
    const starts = this.counts.fill(0, 0, lines + 1);
    this.crossEdges(boundary, first, true);
    for (let k = 1; k <= lines; k++) starts[k] += starts[k - 1];
    if (this.crossings.length < starts[lines]) this.crossings = new Float64Array(2 * starts[lines]);
    this.crossEdges(boundary, first, false);

    if (this.stage.affine && dashes.length === 0) this.plotLines(ops, family, first, lines);
    else this.dashLines(ops, family, first, lines, dashes);
  }

  /** The boundary is already clipped, so continuous lines in a parallel view go straight to the plotter. */
  private plotLines(ops: Float64Array, family: number, first: number, lines: number): void {
    const { planeToClip: m, crossings, counts: starts } = this;
    const { segment, plotter } = this.stage;
    const cos = ops[family + FAMILY_COS];
    const sin = ops[family + FAMILY_SIN];
    const alongX = m[0] * cos + m[1] * sin;
    const alongY = m[4] * cos + m[5] * sin;
    const acrossX = (m[1] * cos - m[0] * sin) * ops[family + FAMILY_SPACING];
    const acrossY = (m[5] * cos - m[4] * sin) * ops[family + FAMILY_SPACING];
    const x = m[0] * ops[family + FAMILY_BASE_X] + m[1] * ops[family + FAMILY_BASE_Y] + m[3] + first * acrossX;
    const y = m[4] * ops[family + FAMILY_BASE_X] + m[5] * ops[family + FAMILY_BASE_Y] + m[7] + first * acrossY;
    for (let k = 0; k < lines; k++) {
      const end = starts[k + 1];
      // A single pair is the same line either way round.
      if (end - starts[k] > 2) sortRange(crossings, starts[k], end);
      for (let i = starts[k]; i < end; i += 2) {
        const from = crossings[i];
        const to = crossings[i + 1];
        if (from === to) continue;
        segment[0] = x + k * acrossX + from * alongX;
        segment[1] = y + k * acrossY + from * alongY;
        segment[4] = x + k * acrossX + to * alongX;
        segment[5] = y + k * acrossY + to * alongY;
        plotter.line(segment, 4);
      }
    }
  }

  private dashLines(ops: Float64Array, family: number, first: number, lines: number, dashes: Float64Array): void {
    const { planeToClip: m, crossings, counts: starts, dasher } = this;
    const { line } = dasher;
    const cos = ops[family + FAMILY_COS];
    const sin = ops[family + FAMILY_SIN];
    dasher.setPattern(dashes);
    for (let row = 0; row < 4; row++) line[4 + row] = m[4 * row] * cos + m[4 * row + 1] * sin;
    for (let k = 0; k < lines; k++) {
      sortRange(crossings, starts[k], starts[k + 1]);
      const phase = (first + k) * ops[family + FAMILY_SHIFT];
      const u = ops[family + FAMILY_BASE_X] + phase * cos - (first + k) * ops[family + FAMILY_SPACING] * sin;
      const v = ops[family + FAMILY_BASE_Y] + phase * sin + (first + k) * ops[family + FAMILY_SPACING] * cos;
      for (let row = 0; row < 4; row++) line[row] = m[4 * row] * u + m[4 * row + 1] * v + m[4 * row + 3];
      for (let i = starts[k]; i < starts[k + 1]; i += 2) {
        const from = crossings[i] - phase;
        const to = crossings[i + 1] - phase;
        if (to > from) dasher.drawLine(from, to);
      }
    }
  }
}

/** A line has few crossings as a rule, and for those the built-in sort costs more to call than to run. */
function sortRange(values: Float64Array, from: number, to: number): void {
  if (to - from > 32) values.subarray(from, to).sort();
  for (let next = from + 1; next < to; next++) {
    const value = values[next];
    let hole = next;
    for (; hole > from && values[hole - 1] > value; hole--) values[hole] = values[hole - 1];
    values[hole] = value;
  }
}
