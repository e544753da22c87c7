/** A view must rest this long before its exact lines are asked for, so that an orbit starts no work. */
const REST_MS = 90;

import { messageOf, unlessRefused } from '../../app/errors';
import type { DisplayList } from '../../app/scene/display-list';
/** Keeps a canvas showing a frame that the workers draw. One frame is under way at a time, and stale ones are never begun. */
import type { ExactRequest, ExactView } from '../../app/view/exact-view';
import { exactKeyOf } from '../../app/view/exact-view';
import type { Frame } from '../../app/view/frame';
import { exactQueue, pool } from '../editor/engine';
import { fitCanvas } from './layout';

export class Picture {
  /** The exact hidden lines that are being waited for. */
  private awaited: { readonly key: string; cancel(): void } | undefined;
  private latest: { readonly list: DisplayList; readonly frame: Frame } | undefined;
  private shown: readonly unknown[] = [];
  private drawing = false;
  private wanted: { readonly list: DisplayList; readonly frame: Frame } | undefined;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly onError: (message: string) => void,
  ) {}

  show(list: DisplayList, frame: Frame): void {
    const identity = [
      list,
      frame.selection?.ids,
      JSON.stringify([frame.view, frame.settings, frame.grid, frame.selection?.colour]),
    ];
    if (identity.every((part, i) => part === this.shown[i])) return;
    this.shown = identity;
    this.latest = { list, frame };
    const request = { ...frame.view, plotting: frame.settings.plotting };
    const key = unlessRefused(() => exactKeyOf(list, request));
    const exact = key === undefined ? undefined : exactQueue.kept(key);
    if (key !== this.awaited?.key) this.forget();
    if (key !== undefined && !exact && !this.awaited) this.awaitExact(key, list, request);
    this.redraw(exact);
  }

  /** Stops any work on exact lines. */
  forget(): void {
    this.awaited?.cancel();
    this.awaited = undefined;
  }

  private awaitExact(key: string, list: DisplayList, request: ExactRequest): void {
    const cancelled = new Promise<void>((resolve) => {
      const timer = setTimeout(async () => {
        const exact = await exactQueue
          .ask(list, request, cancelled)
          .catch((error) => this.onError(`The hidden lines could not be worked out: ${messageOf(error)}`));
        if (this.awaited !== awaited) return;
        this.awaited = undefined;
        this.redraw(exact ?? undefined);
      }, REST_MS);
      const awaited = {
        key,
        cancel() {
          clearTimeout(timer);
          resolve();
        },
      };
      this.awaited = awaited;
    });
  }

  private redraw(exact: ExactView | undefined): void {
    this.wanted = this.latest && { list: this.latest.list, frame: { ...this.latest.frame, exact } };
    if (!this.drawing) void this.catchUp();
  }

  private async catchUp(): Promise<void> {
    this.drawing = true;
    this.canvas.setAttribute('aria-busy', 'true');
    for (let job = this.wanted; job; job = this.wanted) {
      this.wanted = undefined;
      await this.draw(job.list, job.frame).catch((error) =>
        this.onError(`The view could not be drawn: ${messageOf(error)}`),
      );
    }
    this.drawing = false;
    this.canvas.setAttribute('aria-busy', String(this.awaited !== undefined));
  }

  private async draw(list: DisplayList, frame: Frame): Promise<void> {
    const bands: [ImageData, number][] = [];
    for await (const { pixels, topPx } of pool.draw(list, frame))
      bands.push([new ImageData(pixels, frame.view.widthPx), topPx]);
    const context = fitCanvas(this.canvas, frame.view);
    for (const [image, topPx] of bands) context.putImageData(image, 0, topPx);
  }
}
