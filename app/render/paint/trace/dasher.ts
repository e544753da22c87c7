/**
 * Cuts lines into dashes. Liang-Barsky gives the visible range of each segment as distances along the whole path, and
 * only the dashes in that range are made. So the time follows the visible pixels, and a dash stays put as the view moves.
 */

import { rangeWithin } from '../../../clip/cyrus-beck';
import { type Range, visibleRange2d, visibleRange3d } from '../../../clip/liang-barsky';
import { Contours } from '../../../geometry/contours';
import { LARGEST_SYMBOL_PX, NO_SYMBOLS } from '../../scene/line-symbols';
import { type ClipStage, divide } from './clip-stage';
import { VERTEX, VERTEX_DISTANCE } from './flattener';

/** At a shorter period the caps close the gaps, and the line is drawn whole. */
export const FINEST_PERIOD_PX = 2.5;
/** A line that runs to its vanishing point is stopped where w has grown this much, far less than a pixel short. */
const HORIZON = 1e6;

export function periodOf(dashes: ArrayLike<number>): number {
  let period = 0;
  for (let i = 0; i < dashes.length; i++) period += Math.abs(dashes[i]);
  return period;
}

export class Dasher {
  /** The line that `drawLine` takes: an origin and a direction in clip space. */
  readonly line = new Float64Array(8);
  symbols = NO_SYMBOLS;
  private readonly symbolLine = new Contours(VERTEX);
  private readonly range: Range = { from: 0, to: 0 };
  private dashes: ArrayLike<number> = [];
  private period = 0;
  /** This is true if no two of the pattern's dashes touch. */
  private gapped = false;
  /** The distance at which the pattern begins, and how often it repeats where it is fitted between two ends. */
  private origin = 0;
  private repeats = Infinity;
  /** The distance up to which the open run is inked. */
  private inkedTo = Number.NaN;

  constructor(private readonly stage: ClipStage) {}

  /** A pattern that begins at distance 0 and runs both ways. With no dashes, lines are continuous. */
  setPattern(dashes: ArrayLike<number>): void {
    this.dashes = dashes;
    this.period = periodOf(dashes);
    this.gapped = true;
    for (let i = 0; i < dashes.length; i++)
      if (dashes[i] >= 0 && dashes[(i + 1) % dashes.length] >= 0) this.gapped = false;
    this.origin = 0;
    this.repeats = Infinity;
  }

  /**
   * Dashes the vertices from `first` to `last`. As on a drawing board the pattern is centred, and both ends are inked
   * by stretching the dashes there. A line shorter than one period is continuous.
   */
  drawPath({ data }: Contours, first: number, last: number, dashes: ArrayLike<number>): void {
    const start = data[first * VERTEX + VERTEX_DISTANCE];
    const length = data[last * VERTEX + VERTEX_DISTANCE] - start;
    this.setPattern(dashes);
    if (dashes[0] >= 0) {
      this.repeats = Math.floor(length / this.period + 1e-9);
      this.origin = start + (length - this.repeats * this.period - dashes[0]) / 2;
    }
    for (let at = first * VERTEX; at < last * VERTEX; at += VERTEX) {
      for (let k = 0; k < 4; k++) {
        this.line[k] = data[at + k];
        this.line[4 + k] = data[at + VERTEX + k] - data[at + k];
      }
      if (data[at + VERTEX + VERTEX_DISTANCE] > data[at + VERTEX_DISTANCE])
        this.addLine(
          0,
          1,
          data[at + VERTEX_DISTANCE],
          data[at + VERTEX + VERTEX_DISTANCE] - data[at + VERTEX_DISTANCE],
        );
    }
    this.finish();
  }

  /** Draws `line` between two values of t, which are also its distances. Either may be infinite. */
  drawLine(from: number, to: number): void {
    this.addLine(from, to, 0, 1);
    this.finish();
  }

  private finish(): void {
    this.stage.endRun();
    this.inkedTo = Number.NaN;
  }

  /** The distance at t is `start + t * rate`. */
  private addLine(from: number, to: number, start: number, rate: number): void {
    const { range, line, stage } = this;
    range.from = from;
    range.to = to;
    const visible = stage.affine
      ? visibleRange2d(stage.window, line, range)
      : visibleRange3d(stage.window, line, range);
    stage.watcher?.settled(!visible ? 'rejected' : range.from === from && range.to === to ? 'accepted' : 'clipped', 1);
    if (!visible) return;
    if (stage.sections && !rangeWithin(stage.sections, line, range)) return;
    const near = Number.isFinite(range.from) ? range.from : Number.isFinite(range.to) ? range.to : 0;
    const far = line[7] === 0 ? 0 : (HORIZON * Math.max(1, line[3] + near * line[7])) / Math.abs(line[7]);
    this.addVisible(
      Number.isFinite(range.from) ? range.from : near - far,
      Number.isFinite(range.to) ? range.to : near + far,
      start,
      rate,
    );
  }

  private addVisible(from: number, to: number, start: number, rate: number): void {
    const { line, period, dashes, repeats } = this;
    const fromW = line[3] + from * line[7];
    const toW = line[3] + to * line[7];
    // Dashes shrink with depth, so a receding line is taken in stretches over which they keep about one size.
    if (period > 0 && Math.max(fromW, toW) > 2 * Math.min(fromW, toW) && Math.min(fromW, toW) > 0) {
      const middle = (Math.sqrt(fromW * toW) - line[3]) / line[7];
      this.addVisible(from, middle, start, rate);
      this.addVisible(middle, to, start, rate);
      return;
    }
    const low = start + from * rate;
    const high = start + to * rate;
    this.place(from, to);
    const { segment } = this.stage;
    const lengthPx = Math.sqrt((segment[4] - segment[0]) ** 2 + (segment[5] - segment[1]) ** 2);
    if (repeats === 0 || !(lengthPx * period > FINEST_PERIOD_PX * (high - low))) {
      this.ink(low, high);
      return;
    }
    const firstCycle = this.cycleAt(low);
    const lastCycle = this.cycleAt(high);
    // In a parallel view the dashes between the first cycle and the last need no joining or cutting.
    const direct = this.stage.affine && this.symbols.length === 0 && this.gapped;
    for (let n = 0, cycles = lastCycle - firstCycle; n <= cycles; n++) {
      const cycle = firstCycle + n;
      if (direct && n === 1 && cycles > 1) {
        this.addWholeCycles(cycle, cycles - 1, start, rate);
        n = cycles - 1;
        continue;
      }
      let position = this.origin + cycle * period;
      for (let i = 0; i < (cycle === repeats ? 1 : dashes.length); i++) {
        const dashStart = repeats < Infinity && cycle === 0 && i === 0 ? low : Math.max(position, low);
        position += Math.abs(dashes[i]);
        const dashEnd = cycle === repeats ? high : Math.min(position, high);
        if (this.symbols.length > 0 && cycle < repeats && position >= low && position < high)
          this.addSymbols(i, position, start, rate);
        if (dashes[i] < 0 || dashStart > dashEnd || (dashStart === dashEnd && dashes[i] > 0)) continue;
        this.place((dashStart - start) / rate, (dashEnd - start) / rate);
        this.ink(dashStart, dashEnd);
      }
    }
  }

  private cycleAt(distance: number): number {
    const cycle = Math.floor((distance - this.origin) / this.period);
    return this.repeats < Infinity ? Math.max(0, Math.min(cycle, this.repeats)) : cycle;
  }

  private addWholeCycles(first: number, count: number, start: number, rate: number): void {
    const { line, dashes, period } = this;
    const { segment, plotter } = this.stage;
    const perX = line[4] / rate;
    const perY = line[5] / rate;
    const along = this.origin + first * period - start;
    const x = line[0] + along * perX;
    const y = line[1] + along * perY;
    this.finish();
    for (let i = 0, offset = 0; i < dashes.length; offset += Math.abs(dashes[i++])) {
      const length = dashes[i];
      for (let n = 0; n < count && length >= 0; n++) {
        const from = offset + n * period;
        segment[0] = x + from * perX;
        segment[1] = y + from * perY;
        segment[4] = x + (from + length) * perX;
        segment[5] = y + (from + length) * perY;
        plotter.line(segment, 4);
      }
    }
  }

  /** Draws the linetype symbols that follow a dash, aligned with the line's direction on the screen. */
  private addSymbols(dash: number, position: number, start: number, rate: number): void {
    const { symbolLine: shape, stage } = this;
    for (const { after, lines, reach } of this.symbols) {
      if (after !== dash) continue;
      this.finish();
      this.place((position - start) / rate, (position + reach - start) / rate);
      const [x, y, z, , endX, endY] = stage.segment;
      const [alongX, alongY] = [(endX - x) / reach, (endY - y) / reach];
      if (!(Math.hypot(endX - x, endY - y) < LARGEST_SYMBOL_PX)) continue;
      for (const line of lines) {
        shape.clear();
        for (const [u, w] of line) {
          const at = shape.extend(1);
          shape.data.set([x + u * alongX + w * alongY, y + u * alongY - w * alongX, z, 1], at);
        }
        stage.drawPolyline(shape, false);
      }
    }
  }

  /** Sets the stage's segment to the pixels between two values of t. */
  private place(from: number, to: number): void {
    const { line } = this;
    const { segment, affine } = this.stage;
    segment[0] = line[0] + from * line[4];
    segment[1] = line[1] + from * line[5];
    segment[4] = line[0] + to * line[4];
    segment[5] = line[1] + to * line[5];
    if (affine) return;
    segment[2] = line[2] + from * line[6];
    segment[6] = line[2] + to * line[6];
    segment[3] = line[3] + from * line[7];
    segment[7] = line[3] + to * line[7];
    divide(segment, 0);
    divide(segment, 4);
  }

  private ink(from: number, to: number): void {
    if (!(Math.abs(from - this.inkedTo) <= Math.abs(from) * 1e-14)) this.stage.endRun();
    this.stage.extendRun();
    this.inkedTo = to;
  }
}
