/** Keeps a canvas showing a frame that the workers draw. One frame is under way at a time, and stale ones are never begun. */
import { messageOf } from '../../app/errors';
import type { DisplayList } from '../../app/scene/display-list';
import type { Frame } from '../../app/view/frame';
import { pool } from '../editor/engine';
import { fitCanvas } from './layout';

export class Picture {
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
    this.wanted = { list, frame };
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
    this.canvas.setAttribute('aria-busy', 'false');
  }

  private async draw(list: DisplayList, frame: Frame): Promise<void> {
    const bands: [ImageData, number][] = [];
    for await (const { pixels, topPx } of pool.draw(list, frame))
      bands.push([new ImageData(pixels, frame.view.widthPx), topPx]);
    const context = fitCanvas(this.canvas, frame.view);
    for (const [image, topPx] of bands) context.putImageData(image, 0, topPx);
  }
}
