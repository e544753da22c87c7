/** What one frame costs: what became of its geometry, and the time of each stage. */

import { KEPT, REJECTED } from '../../clip/line-clipper';
import type { ClipWatcher } from '../../clip/watch';
import { watching } from '../../clip/watch';
import type { Contours } from '../../geometry/contours';
import { NO_PLOTTER } from '../../raster/plotter';
import type { Kernel } from '../../raster/rasterizer';
import { Rasterizer } from '../../raster/rasterizer';
import type { Frame } from '../../render/frame/frame';
import { paintBand, traceOptionsOf } from '../../render/frame/frame';
import { boundaryInPixels, layersOf, windowOfPolygon } from '../../render/frame/sheet-layers';
import { Tracer } from '../../render/paint/trace/tracer';
import type { DisplayList } from '../../render/scene/display-list';
import { SpatialIndex } from '../../render/scene/spatial-index';

export interface FrameCounts {
  readonly entities: number;
  /** These count the entities culled by their boxes, and the faces that are back-facing, outside or too small. */
  readonly culledEntities: number;
  readonly culled: number;
  /** The clipping counts cover segments, polygons, faces and letters. */
  readonly accepted: number;
  readonly rejected: number;
  readonly clipped: number;
  readonly spans: number;
  readonly milliseconds: {
    readonly cull: number;
    readonly clip: number;
    readonly rasterize: number;
    readonly copy: number;
  };
}

const MOST_PASSES = 5;
const WARMING_MS = 60;

class ClipCounter implements ClipWatcher {
  readonly counts = { culled: 0, accepted: 0, rejected: 0, clipped: 0 };

  beginSegment(): void {}
  moved(): void {}
  narrowed(): void {}
  passed(): void {}

  endSegment(result: number): void {
    this.settled(result === REJECTED ? 'rejected' : result === KEPT ? 'accepted' : 'clipped', 1);
  }

  beginPolygon(_: Contours, beyondAny: number, beyondAll: number): void {
    this.settled(beyondAll ? 'rejected' : beyondAny ? 'clipped' : 'accepted', 1);
  }

  settled(outcome: keyof ClipCounter['counts'], count: number): void {
    this.counts[outcome] += count;
  }
}

/** Makes a function that draws a frame on one thread: once with the counting kernel, then timed with the usual one. */
export function frameCounter(
  kernel: Kernel,
  traced: Kernel,
  now: () => number,
): (list: DisplayList, frame: Frame) => FrameCounts {
  let inKernel = 0;
  const timed = (work: () => unknown): number => {
    const start = now();
    work();
    return now() - start;
  };
  const counting = new Rasterizer(traced);
  const timing = new Rasterizer({
    ...kernel,
    drawBatch(words) {
      inKernel += timed(() => kernel.drawBatch(words));
    },
  });
  const indexes = [new SpatialIndex(), new SpatialIndex()];
  return (list, frame) => {
    const band = { topPx: 0, rows: frame.view.heightPx };
    const [index, window] = [indexes[0], frame.clipWindow];
    const tally = new ClipCounter();
    const draw = (rasterizer: Rasterizer): void =>
      paintBand(list, index, { ...frame, selection: undefined, grid: undefined, plainOutside: true }, band, rasterizer);
    traced.watch(-1);
    watching(tally, () => draw(counting));
    let [entities, seen, cull] = [0, 0, 0];
    for (const layer of layersOf(list, frame)) {
      const options = {
        ...traceOptionsOf({ view: layer.view, settings: frame.settings }),
        ...(window && { viewport: window }),
      };
      const viewport = layer.boundary
        ? windowOfPolygon(boundaryInPixels(layer.boundary, frame.view))
        : options.viewport;
      const own = frame.sheet && !layer.boundary ? indexes[1] : index;
      for (const { starts } of layer.list.chunks)
        for (let slot = 1; slot < starts.length; slot++) if (starts[slot] > starts[slot - 1]) entities++;
      cull += timed(() =>
        new Tracer(layer.list, NO_PLOTTER, { ...options, viewport }).forEachInView(own, () => seen++),
      );
    }
    // The first pass of a quick frame mostly measures the JIT compiler.
    let whole = 0;
    for (let pass = 0, spent = 0; pass < MOST_PASSES && spent < WARMING_MS; pass++, spent += whole) {
      inKernel = 0;
      whole = timed(() => draw(timing));
    }
    const pixels = timing.finish();
    const milliseconds = {
      cull,
      clip: Math.max(whole - inKernel - cull, 0),
      rasterize: inKernel,
      copy: timed(() => timing.finish(pixels)),
    };
    return { entities, culledEntities: entities - seen, ...tally.counts, spans: traced.spanCount(), milliseconds };
  };
}
