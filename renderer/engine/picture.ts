import { messageOf, unlessRefused } from '../../app/base/errors';
import type { PicturePage } from '../../app/formats/picture/export';
import type { Band, Pixels } from '../../app/raster/rasterizer';
import { damageBetween, shiftBetween } from '../../app/render/frame/damage';
import type { Frame } from '../../app/render/frame/frame';
import { windowOf } from '../../app/render/frame/frame';
import type { FrameLayer } from '../../app/render/frame/sheet-layers';
import { layersOf } from '../../app/render/frame/sheet-layers';
import type { ExactView } from '../../app/render/paint/exact-view';
import { exactKeyOf } from '../../app/render/paint/exact-view';
import type { DisplayList } from '../../app/render/scene/display-list';
import { exactQueue, pool } from './engine';
import { fitCanvas } from './layout';

/** A view must rest this long before its exact lines are asked for, so that an orbit starts no work. */
const REST_MS = 90;
/**
 * A frame slower than this would compete with a pan or a zoom. So the next waits until the view rests or has moved far.
 */
const SLOW_FRAME_MS = 40;
const GESTURE_REST_MS = 50;
const FURTHEST_SHARE = 0.2;

/**
 * Keeps a canvas showing a frame that the workers draw. One frame is under way at a time, and stale ones are never
 * begun. Until it comes, the last one is shifted and scaled to follow the view. After an edit only the damage is drawn.
 */
export class Picture {
  private shown: readonly unknown[] = [];
  /** This is the page that the canvas's pixels currently show. */
  private drawn: PicturePage | undefined;
  private drawing = false;
  private lastFrameMs = 0;
  private waiting: ReturnType<typeof setTimeout> | undefined;
  private stale = false;
  private latest: (PicturePage & { readonly keys: readonly (string | undefined)[] }) | undefined;
  /** These maps hold the exact lines that have arrived, by key, and a way to cancel those that are still awaited. */
  private readonly exact = new Map<string, ExactView>();
  private readonly awaited = new Map<string, () => void>();

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly onError: (message: string) => void,
    private readonly onCaughtUp?: () => void,
  ) {}

  /** This is true while the canvas shows the last frame shifted or scaled, instead of a true frame of the view. */
  get following(): boolean {
    return this.canvas.style.transform !== '';
  }

  show(list: DisplayList, frame: Frame): void {
    const { view, settings, grid, selection, desk, depthImage } = frame;
    const identity = [
      list,
      selection?.ids,
      frame.sheet,
      JSON.stringify([
        view,
        settings,
        grid,
        frame.hasIsometricGrid,
        selection?.colour,
        desk,
        depthImage,
        frame.clipWindow,
      ]),
    ];
    if (identity.every((part, i) => part === this.shown[i])) return;
    this.shown = identity;
    const layers = layersOf(list, frame);
    const keys = layers.map((layer) => unlessRefused(() => exactKeyOf(layer.list, layer.request)));
    this.latest = { list, frame, keys };
    const strayed = this.follow();
    this.forget(keys);
    keys.forEach((key, i) => {
      const known = key === undefined ? undefined : (this.exact.get(key) ?? exactQueue.kept(key));
      if (key !== undefined && known) this.exact.set(key, known);
      else if (key !== undefined && !this.awaited.has(key)) this.awaitExact(key, layers[i]);
    });
    if (strayed > 0 && strayed < FURTHEST_SHARE && this.lastFrameMs > SLOW_FRAME_MS) this.redrawAtRest();
    else this.redraw();
  }

  /** Lets go of the exact lines that are no longer wanted, and stops any work on them. */
  forget(kept: readonly (string | undefined)[] = []): void {
    for (const key of [...this.exact.keys(), ...this.awaited.keys()].filter((each) => !kept.includes(each))) {
      this.awaited.get(key)?.();
      this.awaited.delete(key);
      this.exact.delete(key);
    }
  }

  private awaitExact(key: string, { list, request }: FrameLayer): void {
    const cancelled = new Promise<void>((resolve) => {
      const timer = setTimeout(async () => {
        const exact = await exactQueue
          .ask(list, request, cancelled)
          .catch((error) => this.onError(`The hidden lines could not be worked out: ${messageOf(error)}`));
        if (this.awaited.get(key) !== cancel) return;
        this.awaited.delete(key);
        if (exact) this.exact.set(key, exact);
        this.redraw();
      }, REST_MS);
      function cancel(): void {
        clearTimeout(timer);
        resolve();
      }
      this.awaited.set(key, cancel);
    });
  }

  /** Shifts and scales the last frame to follow the view. Returns how far it has moved, as a share of the picture. */
  private follow(): number {
    const { drawn, latest } = this;
    const { factor = 1, offset: [x, y] = [0, 0] } =
      (drawn && latest && shiftBetween(drawn.frame.view, latest.frame.view)) ?? {};
    const moved = Math.abs(factor - 1) + Math.abs(x) + Math.abs(y) > 1e-6;
    this.canvas.style.transform = moved
      ? `matrix(${factor}, 0, 0, ${factor}, ${x / devicePixelRatio}, ${y / devicePixelRatio})`
      : '';
    return moved
      ? Math.max(Math.abs(Math.log(factor)) / 2, Math.abs(x) / this.canvas.width, Math.abs(y) / this.canvas.height)
      : 0;
  }

  private redrawAtRest(): void {
    clearTimeout(this.waiting);
    this.waiting = setTimeout(() => this.redraw(), GESTURE_REST_MS);
    this.canvas.setAttribute('aria-busy', 'true');
  }

  private redraw(): void {
    clearTimeout(this.waiting);
    this.waiting = undefined;
    this.stale = true;
    if (!this.drawing) void this.catchUp();
  }

  private async catchUp(): Promise<void> {
    this.drawing = true;
    this.canvas.setAttribute('aria-busy', 'true');
    while (this.stale && this.latest) {
      const { list, frame, keys } = this.latest;
      this.stale = false;
      await this.draw(list, { ...frame, exact: keys.map((key) => this.exact.get(key ?? '')) }).catch((error) =>
        this.onError(`The view could not be drawn: ${messageOf(error)}`),
      );
    }
    this.drawing = false;
    this.canvas.setAttribute('aria-busy', String(this.awaited.size > 0 || this.waiting !== undefined));
  }

  private async draw(list: DisplayList, frame: Frame): Promise<void> {
    const damage = this.drawn && damageBetween(this.drawn, { list, frame });
    const { minX, maxX } = damage ?? windowOf(frame.view);
    const bands: (Band & { readonly pixels: Pixels })[] = [];
    const start = performance.now();
    if (maxX > minX) for await (const band of pool.draw(list, { ...frame, damage })) bands.push(band);
    if (!damage) this.lastFrameMs = performance.now() - start;
    const context = fitCanvas(this.canvas, frame.view);
    for (const { pixels, topPx, rows } of bands) {
      context.putImageData(new ImageData(pixels, frame.view.widthPx), 0, topPx, minX, 0, maxX - minX, rows);
      if (!damage) pool.recycle(pixels);
    }
    this.drawn = { list, frame };
    if (this.following && this.follow() === 0) this.onCaughtUp?.();
    else this.follow();
  }
}
