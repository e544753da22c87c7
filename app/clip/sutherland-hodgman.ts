/**
 * Sutherland-Hodgman polygon clipping: the loops pass through one boundary at a time, and only through those that
 * some vertex lies beyond. Every point inside the window keeps its winding number, so concave and self-crossing loops
 * fill correctly by either rule; the pieces of a concave loop stay joined by edges of no area along the boundary.
 * A crossing is always measured from the inside vertex, so polygons that share an edge share the new vertex too.
 * Whatever else a vertex carries is interpolated with it.
 */

import type { Contours } from '../geometry/contours';
import type { Sides } from './cyrus-beck';
import { insideSide } from './cyrus-beck';
import { watch } from './watch';
import { type ClipWindow, FAR, limitOf, MAX_Y, outcode2d, outcode3d } from './window';

function putVertex({ data, stride }: Contours, at: number, output: Contours): void {
  const kept = output.extend(1);
  for (let k = 0; k < stride; k++) output.data[kept + k] = data[at + k];
}

/**
 * Appends the point where the edge from `a` to `b` crosses a boundary, given each end's distance inside it. Returns its
 * offset.
 */
function putCrossing(
  { data, stride }: Contours,
  a: number,
  aInside: number,
  b: number,
  bInside: number,
  output: Contours,
): number {
  const from = bInside > 0 ? b : a;
  const to = bInside > 0 ? a : b;
  const t = Math.max(aInside, bInside) / Math.abs(aInside - bInside);
  const made = output.extend(1);
  for (let k = 0; k < stride; k++) output.data[made + k] = data[from + k] + t * (data[to + k] - data[from + k]);
  return made;
}

function clipToBoundary(input: Contours, output: Contours, boundary: number, limit: number): void {
  const { data, stride } = input;
  const axis = boundary >> 1;
  const sign = boundary & 1 ? -1 : 1;
  output.clear();
  for (let contour = 0; contour < input.contourCount; contour++) {
    const end = input.ends[contour] * stride;
    let previous = end - stride;
    let previousInside = sign * (data[previous + axis] - limit * data[previous + 3]);
    for (let at = input.startOf(contour) * stride; at < end; at += stride) {
      const inside = sign * (data[at + axis] - limit * data[at + 3]);
      if ((inside > 0 && previousInside < 0) || (inside < 0 && previousInside > 0)) {
        const made = putCrossing(input, previous, previousInside, at, inside, output);
        output.data[made + axis] = limit * output.data[made + 3];
      }
      if (inside >= 0) putVertex(input, at, output);
      previous = at;
      previousInside = inside;
    }
    output.endContour();
  }
}

/**
 * Clips 2D loops to one boundary. Every vertex is written but only those that stay are counted, which saves a branch.
 */
function clipFlat(input: Contours, output: Contours, boundary: number, limit: number): void {
  const { data, stride } = input;
  const axis = boundary >> 1;
  const sign = boundary & 1 ? -1 : 1;
  output.clear();
  output.extend(2 * input.count + 1);
  const kept = output.data;
  let next = 0;
  for (let contour = 0, at = 0; contour < input.contourCount; contour++) {
    const end = input.ends[contour] * stride;
    let previous = end - stride;
    let before = sign * (data[previous + axis] - limit);
    for (; at < end; previous = at, at += stride) {
      const inside = sign * (data[at + axis] - limit);
      if ((+(inside > 0) & +(before < 0)) | (+(inside < 0) & +(before > 0))) {
        const from = inside > 0 ? at : previous;
        const to = at + previous - from;
        const t = (inside > 0 ? inside : before) / Math.abs(before - inside);
        for (let k = 0; k < stride; k++) kept[next + k] = data[from + k] + t * (data[to + k] - data[from + k]);
        kept[next + axis] = limit;
        next += stride;
      }
      kept[next] = data[at];
      kept[next + 1] = data[at + 1];
      for (let k = 2; k < stride; k++) kept[next + k] = data[at + k];
      next += stride * +(inside >= 0);
      before = inside;
    }
    output.count = next / stride;
    output.endContour();
  }
  output.count = next / stride;
}

function clip(window: ClipWindow, polygon: Contours, spare: Contours, homogeneous: boolean): Contours {
  const { data, stride } = polygon;
  let beyondAny = 0;
  let beyondAll = 63;
  for (let at = 0, end = polygon.count * stride; at < end; at += stride) {
    const code = homogeneous ? outcode3d(window, data, at) : outcode2d(window, data[at], data[at + 1]);
    beyondAny |= code;
    beyondAll &= code;
  }
  watch.current?.beginPolygon(polygon, beyondAny, beyondAll, homogeneous);
  if (!beyondAny) return polygon;
  if (beyondAll) polygon.clear();
  let current = polygon;
  for (let boundary = homogeneous ? FAR : MAX_Y; boundary >= 0 && current.count > 0; boundary--) {
    if (!(beyondAny & (1 << boundary))) continue;
    const next = current === polygon ? spare : polygon;
    if (homogeneous) clipToBoundary(current, next, boundary, limitOf(window, boundary));
    else clipFlat(current, next, boundary, limitOf(window, boundary));
    current = next;
    watch.current?.passed(boundary, current);
  }
  return current;
}

/**
 * Clips loops whose vertices begin with x and y. Both buffers are overwritten, and the one with the result is returned.
 */
export function clipPolygon2d(window: ClipWindow, polygon: Contours, spare: Contours): Contours {
  return clip(window, polygon, spare, false);
}

/** Clips loops whose vertices begin with (x, y, z, w) to the six planes of the view volume, as `clipPolygon2d` does. */
export function clipPolygon3d(window: ClipWindow, polygon: Contours, spare: Contours): Contours {
  return clip(window, polygon, spare, true);
}

/** Clips loops to any convex region, as `clipPolygon3d` does. */
export function clipPolygonWithin(sides: Sides, polygon: Contours, spare: Contours): Contours {
  let [input, output] = [polygon, spare];
  for (let side = 0; side < sides.length; side += 4, [input, output] = [output, input]) {
    const { data, stride } = input;
    output.clear();
    for (let contour = 0; contour < input.contourCount; contour++) {
      const end = input.ends[contour] * stride;
      for (let at = input.startOf(contour) * stride, previous = end - stride; at < end; previous = at, at += stride) {
        const [before, inside] = [insideSide(sides, side, data, previous), insideSide(sides, side, data, at)];
        if (before * inside < 0) putCrossing(input, previous, before, at, inside, output);
        if (inside >= 0) putVertex(input, at, output);
      }
      output.endContour();
    }
  }
  return input;
}
