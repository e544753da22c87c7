/** Shares the bands of a picture among workers. Each keeps its own copy of the display list, and is sent what changed. */

import { messageOf } from '../../base/errors';
import { type Band, type Kernel, type Pixels, Rasterizer } from '../../raster/rasterizer';
import { applyChange, changeBetween, type DisplayList, EMPTY_LIST, type ListChange } from '../scene/display-list';
import { SpatialIndex } from '../scene/spatial-index';
import { drawBand, type Frame, windowOf } from './frame';

export interface BandRequest {
  readonly change: ListChange | undefined;
  readonly frame: Frame;
  readonly band: Band;
  /**
   * This buffer is transferred to the worker to draw into, since allocating one costs as much as drawing a small
   * picture.
   */
  readonly spare?: Pixels;
}

export type BandReply = { readonly pixels: Pixels } | { readonly error: string };

/**
 * A worker draws one band at a time. After a failure the platform replaces it with a new one, which has no display
 * list.
 */
export type BandWorker = (request: BandRequest) => Promise<BandReply>;

/** The worker's side: it makes the function that answers requests. */
export function serveBands(kernel: Kernel): (request: BandRequest) => BandReply {
  const rasterizer = new Rasterizer(kernel);
  const index = new SpatialIndex();
  let list = EMPTY_LIST;
  return ({ change, frame, band, spare }) => {
    if (change) list = applyChange(list, change);
    try {
      if (band.rows === 0) return { pixels: new Uint8ClampedArray() };
      return { pixels: drawBand(list, index, frame, band, rasterizer, spare) };
    } catch (error) {
      return { error: messageOf(error) };
    }
  };
}

/** A larger picture is streamed, with only so many pixels under way at once however many workers there are. */
const LARGEST_WHOLE_PIXELS = 1 << 24;
const STREAMED_PIXELS = 1 << 21;

/** Copying a message holds up its sender, so a long list goes in parts. */
const CHUNKS_AT_ONCE = 64;
const MOST_PARTS = 32;

interface WorkerState {
  readonly worker: BandWorker;
  list: DisplayList;
  /** Settles when the worker has finished all that it was asked. */
  idle: Promise<unknown>;
}

export class BandPool {
  private readonly states: WorkerState[];
  private spares: Pixels[] = [];

  constructor(workers: readonly BandWorker[]) {
    this.states = workers.map((worker) => ({ worker, list: EMPTY_LIST, idle: Promise.resolve() }));
  }

  /** Yields the picture's bands from the top down. Each worker draws at most one band ahead of the consumer. */
  async *draw(list: DisplayList, frame: Frame): AsyncGenerator<Band & { readonly pixels: Pixels }> {
    const { widthPx } = frame.view;
    const { minY: top, maxY: bottom } = frame.damage ?? windowOf(frame.view);
    const heightPx = bottom - top;
    const rowsAtOnce = widthPx * heightPx > LARGEST_WHOLE_PIXELS ? STREAMED_PIXELS / widthPx : heightPx;
    const rowsEach = Math.ceil(rowsAtOnce / this.states.length);
    const waiting: Promise<Band & BandReply>[] = [];
    for (let next = 0; next * rowsEach < heightPx || waiting.length > 0; ) {
      for (; next * rowsEach < heightPx && waiting.length < this.states.length; next++) {
        const band = { topPx: top + next * rowsEach, rows: Math.min(rowsEach, heightPx - next * rowsEach) };
        waiting.push(this.ask(this.states[next % this.states.length], list, frame, band));
      }
      const reply = await (waiting.shift() as Promise<Band & BandReply>);
      if ('error' in reply) throw new Error(reply.error);
      yield reply;
    }
  }

  /** Takes back a band's memory, which the caller must not touch again. */
  recycle(pixels: Pixels): void {
    this.spares = [pixels, ...this.spares].slice(0, 2 * this.states.length);
  }

  private ask(state: WorkerState, list: DisplayList, frame: Frame, band: Band): Promise<Band & BandReply> {
    const send = (next: DisplayList, wanted: Band): Promise<BandReply> => {
      const change = state.list === next ? undefined : changeBetween(state.list, next);
      const spare = this.spares.find(({ length }) => length === 4 * wanted.rows * frame.view.widthPx);
      this.spares = this.spares.filter((other) => other !== spare);
      state.list = next;
      return state.worker({ change, frame, band: wanted, spare }).catch((error) => {
        state.list = EMPTY_LIST;
        throw error;
      });
    };
    const attempt = async (): Promise<BandReply> => {
      const fresh = [...list.chunks.keys()].filter((page) => list.chunks[page] !== state.list.chunks[page]);
      const step = Math.max(CHUNKS_AT_ONCE, Math.ceil(fresh.length / MOST_PARTS));
      for (let sent = step; sent < fresh.length; sent += step)
        await send(
          { ...list, chunks: [...list.chunks.slice(0, fresh[sent]), ...state.list.chunks.slice(fresh[sent])] },
          { topPx: 0, rows: 0 },
        );
      return send(list, band);
    };
    const reply = state.idle
      .then(attempt)
      .catch(attempt)
      .catch((error): BandReply => ({ error: messageOf(error) }));
    state.idle = reply;
    return reply.then((answer) => ({ ...band, ...answer }));
  }
}
