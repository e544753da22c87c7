/** Tells a mouse wheel from two fingers on a trackpad, which the browser reports alike. */

/** Events closer together than this belong to one gesture. */
const GESTURE_GAP_MS = 250;
const NOTCH = 120;

let lastTime = -Infinity;
let trackpad = false;

/** A wheel turns in whole notches and only up or down; fingers do neither. */
export function isTrackpadScroll(event: WheelEvent): boolean {
  const turn = (event as WheelEvent & { wheelDeltaY?: number }).wheelDeltaY || event.deltaY;
  const inNotches = (delta: number): boolean =>
    Math.abs(delta) > NOTCH / 2 && Math.abs(delta - Math.round(delta / NOTCH) * NOTCH) <= devicePixelRatio;
  const notched =
    event.deltaMode !== WheelEvent.DOM_DELTA_PIXEL || inNotches(turn) || inNotches(turn * devicePixelRatio);
  if (event.timeStamp - lastTime > GESTURE_GAP_MS) trackpad = event.deltaX !== 0 || !notched;
  lastTime = event.timeStamp;
  return trackpad;
}

/** A pinch arrives as a wheel event with Ctrl, in far smaller steps than a notch. */
export function zoomFactorOf(event: WheelEvent): number {
  const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : event.deltaY * 40;
  const pinch = event.ctrlKey && Math.abs(pixels) < 40;
  return Math.exp(
    pinch ? -pixels / 100 : -Math.sign(pixels) * 0.2 * Math.max(1, Math.min(Math.abs(pixels) / NOTCH, 4)),
  );
}
