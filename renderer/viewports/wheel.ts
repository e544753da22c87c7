/** Tells a mouse wheel from two fingers on a trackpad, which the browser reports alike. */

/** Events closer together than this belong to one gesture. */
const GESTURE_GAP_MS = 250;
const NOTCH = 120;

let lastTime = -Infinity;
let trackpad = false;

/**
 * Guesses from a gesture's first event. Fingers begin gently and seldom quite straight, and a wheel with a whole notch.
 */
export function isTrackpadScroll(event: WheelEvent): boolean {
  const { wheelDeltaY = 0 } = event as WheelEvent & { wheelDeltaY?: number };
  const turn = Math.max(Math.abs(wheelDeltaY) * devicePixelRatio, Math.abs(event.deltaY) * 3);
  const notched = event.deltaMode !== WheelEvent.DOM_DELTA_PIXEL || turn >= NOTCH - 2;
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
