/** Shares the bands of a picture among workers. Each keeps its own copy of the display list, and is sent what changed. */
import { messageOf } from '../errors';
import { type Band, type Kernel, type Pixels, Rasterizer } from '../raster/rasterizer';
import { applyChange, changeBetween, type DisplayList, EMPTY_LIST, type ListChange } from '../scene/display-list';
import { SpatialIndex } from '../scene/spatial-index';
import { drawBand, type Frame } from './frame';

export interface BandRequest {
  readonly change: ListChange | undefined;
  readonly frame: Frame;
  readonly band: Band;
}

export type BandReply = { readonly pixels: Pixels } | { readonly error: string };

/** A thread as the platform provides it. It is asked for one band at a time. */
export type BandWorker = (request: BandRequest) => Promise<BandReply>;

/** The worker's side: it makes the function that answers requests. */
export function serveBands(kernel: Kernel): (request: BandRequest) => BandReply {
  const rasterizer = new Rasterizer(kernel);
  const index = new SpatialIndex();
  let list = EMPTY_LIST;
  return ({ change, frame, band }) => {
    if (change) list = applyChange(list, change);
    try {
      return { pixels: drawBand(list, index, frame, band, rasterizer) };
    } catch (error) {
      return { error: messageOf(error) };
    }
  };
}

/** A larger picture is streamed, with only so many pixels under way at once however many workers there are. */
const LARGEST_WHOLE_PIXELS = 1 << 24;
const STREAMED_PIXELS = 1 << 21;

interface Seat {
  readonly worker: BandWorker;
  list: DisplayList;
  /** Settles when the worker has finished all that it was asked. */
  idle: Promise<unknown>;
}

export class BandPool {
  private readonly seats: Seat[];

  constructor(workers: readonly BandWorker[]) {
    this.seats = workers.map((worker) => ({ worker, list: EMPTY_LIST, idle: Promise.resolve() }));
  }

  /** The picture from the top down. No more than one band a worker is drawn ahead of the reader. */
  async *draw(list: DisplayList, frame: Frame): AsyncGenerator<Band & { readonly pixels: Pixels }> {
    const { widthPx, heightPx } = frame.view;
    const rowsAtOnce = widthPx * heightPx > LARGEST_WHOLE_PIXELS ? STREAMED_PIXELS / widthPx : heightPx;
    const rowsEach = Math.ceil(rowsAtOnce / this.seats.length);
    const waiting: Promise<Band & BandReply>[] = [];
    for (let next = 0; next * rowsEach < heightPx || waiting.length > 0; ) {
      for (; next * rowsEach < heightPx && waiting.length < this.seats.length; next++) {
        const band = { topPx: next * rowsEach, rows: Math.min(rowsEach, heightPx - next * rowsEach) };
        waiting.push(this.ask(this.seats[next % this.seats.length], list, frame, band));
      }
      const reply = await (waiting.shift() as Promise<Band & BandReply>);
      if ('error' in reply) throw new Error(reply.error);
      yield reply;
    }
  }

  private ask(seat: Seat, list: DisplayList, frame: Frame, band: Band): Promise<Band & BandReply> {
    const reply = seat.idle
      .then(() => {
        const change = seat.list === list ? undefined : changeBetween(seat.list, list);
        seat.list = list;
        return seat.worker({ change, frame, band });
      })
      .catch((error): BandReply => ({ error: messageOf(error) }));
    seat.idle = reply;
    return reply.then((answer) => ({ ...band, ...answer }));
  }
}
