/** Places a viewport's window on the page. Sizes are whole device pixels, so that no picture is ever resampled. */
import type { Size, View } from '../../app/model/camera/camera';
import type { Bounds } from '../../app/model/camera/viewport';

export const TITLE_PX = 28;
const HALF_GAP_PX = 2.5;

export interface WindowRect {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export const snapped = (cssPx: number): number => Math.round(cssPx * devicePixelRatio) / devicePixelRatio;

export function rectOf(bounds: Bounds, page: Size): WindowRect {
  const along = (share: number, sizePx: number, gap: number): number =>
    snapped(HALF_GAP_PX + share * (sizePx - 2 * HALF_GAP_PX) + gap);
  const [left, top] = [along(bounds.left, page.widthPx, HALF_GAP_PX), along(bounds.top, page.heightPx, HALF_GAP_PX)];
  const [right, bottom] = [
    along(bounds.right, page.widthPx, -HALF_GAP_PX),
    along(bounds.bottom, page.heightPx, -HALF_GAP_PX),
  ];
  return { left, top, width: right - left, height: bottom - top };
}

export function pictureSizeOf(bounds: Bounds, page: Size): Size {
  const { width, height } = rectOf(bounds, page);
  return { widthPx: Math.max(1, width), heightPx: Math.max(1, height - snapped(TITLE_PX)) };
}

/** A view in CSS pixels as the screen really has it. */
export function inDevicePixels({ widthPx, heightPx, ...viewState }: View): View {
  return {
    ...viewState,
    widthPx: Math.ceil(widthPx * devicePixelRatio - 1e-6),
    heightPx: Math.ceil(heightPx * devicePixelRatio - 1e-6),
  };
}

/** Gives a canvas a size in device pixels. That clears it, so it is done only when the size changes. */
export function fitCanvas(canvas: HTMLCanvasElement, { widthPx, heightPx }: Size): CanvasRenderingContext2D {
  if (canvas.width !== widthPx || canvas.height !== heightPx)
    Object.assign(canvas, { width: widthPx, height: heightPx });
  Object.assign(canvas.style, { width: `${widthPx / devicePixelRatio}px`, height: `${heightPx / devicePixelRatio}px` });
  return canvas.getContext('2d') as CanvasRenderingContext2D;
}
