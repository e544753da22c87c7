/** Follows one entity through the real clippers and the real filler, a step at a time. */

import { REJECTED } from '../../clip/line-clipper';
import type { ClipWatcher } from '../../clip/watch';
import { watching } from '../../clip/watch';
import type { ClipWindow } from '../../clip/window';
import { outcode2d, outcode3d, overlapOf, padWindow, windowRoundBox } from '../../clip/window';
import { emptyBox } from '../../geometry/box';
import type { Contours } from '../../geometry/contours';
import type { Vec2 } from '../../geometry/vector';
import { worldToClip } from '../../model/camera/camera';
import type { EntityId } from '../../model/document/entity-table';
import { pageOf, slotOf } from '../../model/document/entity-table';
import { NO_PLOTTER } from '../../raster/plotter';
import { BRESENHAM, DDA } from '../../raster/protocol';
import type { Band, Kernel, Pixels } from '../../raster/rasterizer';
import { Rasterizer } from '../../raster/rasterizer';
import type { Frame } from '../../render/frame/frame';
import { traceOptionsOf, windowOf } from '../../render/frame/frame';
import type { TraceOptions } from '../../render/paint/trace/tracer';
import { Tracer } from '../../render/paint/trace/tracer';
import type { DisplayList } from '../../render/scene/display-list';

export interface ClipStep {
  readonly text: string;
  /** These are the shapes that remain after the step, in pixels. */
  readonly shapes: readonly (readonly Vec2[])[];
  readonly closed: boolean;
  readonly boundary?: number;
}

const BOUNDARIES = ['left', 'right', 'top', 'bottom', 'near', 'far'];
const MOST_STEPS = 400;

export const outcodeText = (code: number, bits = 4): string => code.toString(2).padStart(bits, '0');

class Recorder implements ClipWatcher {
  readonly steps: ClipStep[] = [];
  whole = 0;
  private segment: Float64Array | undefined;
  private homogeneous = false;
  private nextBoundary = 0;

  private placeOf(data: ArrayLike<number>, at: number): Vec2[] {
    const w = this.homogeneous ? data[at + 3] : 1;
    return w > 0 ? [[data[at] / w, data[at + 1] / w]] : [];
  }

  private note(text: string, segment: ArrayLike<number> | undefined, boundary?: number): void {
    const shapes = segment ? [[...this.placeOf(segment, 0), ...this.placeOf(segment, 4)]] : [];
    if (this.steps.length < MOST_STEPS) this.steps.push({ text, shapes, closed: false, boundary });
  }

  private notePolygon(text: string, polygon: Contours, boundary?: number): void {
    const shapes = polygon.ends
      .slice(0, polygon.contourCount)
      .map((end, contour) =>
        Array.from({ length: end - polygon.startOf(contour) }, (_, i) =>
          this.placeOf(polygon.data, (polygon.startOf(contour) + i) * polygon.stride),
        ).flat(),
      );
    if (this.steps.length < MOST_STEPS) this.steps.push({ text, shapes, closed: true, boundary });
  }

  beginSegment(window: ClipWindow, segment: Float64Array, homogeneous: boolean): void {
    const codes = [0, 4].map((at) =>
      homogeneous ? outcode3d(window, segment, at) : outcode2d(window, segment[at], segment[at + 1]),
    );
    this.homogeneous = homogeneous;
    this.nextBoundary = 0;
    this.segment = codes[0] | codes[1] ? segment.slice() : undefined;
    if (this.segment)
      this.note(
        `A segment, with the outcodes ${codes.map((code) => outcodeText(code, homogeneous ? 6 : 4)).join(' and ')}`,
        segment,
      );
    else this.whole++;
  }

  endSegment(result: number, segment: Float64Array): void {
    this.homogeneous = false;
    if (this.segment)
      this.note(
        result === REJECTED ? 'Rejected: none of it is inside' : 'Accepted: what is left is inside',
        result === REJECTED ? undefined : segment,
      );
    this.segment = undefined;
  }

  moved(boundary: number, segment: Float64Array): void {
    this.note(`An end slides to the ${BOUNDARIES[boundary]} edge`, segment, boundary);
  }

  narrowed(from: number, to: number): void {
    const { segment } = this;
    const boundary = this.nextBoundary++;
    if (!segment) return;
    const left = [from, to].flatMap((t) => [0, 1, 2, 3].map((k) => segment[k] + t * (segment[4 + k] - segment[k])));
    const edge = `The ${BOUNDARIES[boundary] ?? 'section'} edge leaves`;
    if (from > to) this.note(`${edge} no t`, undefined, boundary);
    else this.note(`${edge} t from ${from.toFixed(3)} to ${to.toFixed(3)}`, left, boundary);
  }

  beginPolygon(polygon: Contours, beyondAny: number, beyondAll: number, homogeneous: boolean): void {
    this.homogeneous = homogeneous;
    if (!beyondAny) this.whole++;
    else
      this.notePolygon(
        `A polygon of ${polygon.count} vertices${beyondAll ? ', all beyond one edge: rejected' : ''}`,
        polygon,
      );
  }

  passed(boundary: number, polygon: Contours): void {
    this.notePolygon(`The ${BOUNDARIES[boundary]} edge leaves ${polygon.count} vertices`, polygon, boundary);
  }

  settled(outcome: string, count: number): void {
    if (outcome === 'accepted') this.whole += count;
  }
}

const optionsOf = (frame: Frame): TraceOptions => ({
  ...traceOptionsOf(frame),
  viewport: frame.clipWindow ?? windowOf(frame.view),
});

/** Lists the steps in clipping an entity. Dashes are ignored, so that the steps are those of the chosen clipper. */
export function clipStepsOf(list: DisplayList, frame: Frame, id: EntityId): ClipStep[] {
  const recorder = new Recorder();
  watching(recorder, () =>
    new Tracer(list, NO_PLOTTER, { ...optionsOf(frame), restyle: (pen) => ({ ...pen, dashes: [] }) }).trace(id),
  );
  const { steps, whole } = recorder;
  const last =
    whole > 0
      ? `${whole} ${steps.length > 0 ? 'other ' : ''}pieces lie wholly inside, and are accepted as they are`
      : 'Its box or its range lets it pass without a clipper';
  return whole > 0 || steps.length === 0 ? [...steps, { text: last, shapes: [], closed: false }] : steps;
}

export interface Scanline {
  /** The active edges are in order of x at the middle of the row. A thin line has none, since it is not filled. */
  readonly edges: readonly { readonly from: Vec2; readonly to: Vec2; readonly winding: number; readonly x: number }[];
  /** This band shows the entity alone, on the rows round the chosen one. */
  readonly band: Band & { readonly pixels: Pixels };
  /** The runs of inked pixels in the row. */
  readonly spans: readonly (readonly [from: number, to: number])[];
}

export class Scanner {
  private readonly rasterizer: Rasterizer;

  constructor(private readonly traced: Kernel) {
    this.rasterizer = new Rasterizer(traced);
  }

  scan(list: DisplayList, frame: Frame, id: EntityId, row: number, rowsAround: number): Scanline {
    const { rasterizer, traced } = this;
    const { settings, view } = frame;
    const band = { topPx: Math.max(row - rowsAround, 0), rows: 2 * rowsAround + 1 };
    rasterizer.begin(view.widthPx, band, settings.background, settings.antialias, settings.dda ? DDA : BRESENHAM);
    const address = traced.watch(row) >>> 0;
    // With its fast paths off, the rasterizer fills letters and circles from their edges, which can then be shown.
    rasterizer.smooth = false;
    new Tracer(list, rasterizer, optionsOf(frame)).trace(id);
    const pixels = rasterizer.finish();
    const log = new Float32Array(traced.memory.buffer, address, 5 * traced.edgeCount());
    const edges = Array.from({ length: traced.edgeCount() }, (_, i) => {
      const [x0, y0, x1, y1, winding] = log.subarray(5 * i);
      const share = Math.max(0, Math.min((row + 0.5 - y0) / (y1 - y0) || 0, 1));
      return { from: [x0, y0] as const, to: [x1, y1] as const, winding, x: x0 + share * (x1 - x0) };
    });
    const spans: [number, number][] = [];
    new Int32Array(pixels.buffer, 4 * (row - band.topPx) * view.widthPx, view.widthPx).forEach((colour, x) => {
      const last = spans.at(-1);
      if (colour !== settings.background && last?.[1] === x) last[1]++;
      else if (colour !== settings.background) spans.push([x, x + 1]);
    });
    return { edges, band: { ...band, pixels }, spans };
  }
}

/** The first and the last row that an entity's box reaches within the clip window. */
export function rowsOfEntity(list: DisplayList, frame: Frame, id: EntityId): [number, number] | undefined {
  const window = frame.clipWindow ?? windowOf(frame.view);
  const box = list.chunks[pageOf(id)]?.boxes.subarray(6 * slotOf(id), 6 * slotOf(id) + 6) ?? emptyBox();
  const { minX, minY, maxX, maxY } = overlapOf(
    padWindow(windowRoundBox(box, worldToClip(frame.view)) ?? window, 1),
    window,
  );
  return minX < maxX && minY < maxY ? [Math.floor(minY), Math.ceil(maxY) - 1] : undefined;
}
