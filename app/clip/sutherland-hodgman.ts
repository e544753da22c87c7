/**
 * Sutherland-Hodgman polygon clipping: the loops pass through one boundary at a time, and only through those that
 * some vertex lies beyond. Every point inside the window keeps its winding number, so concave and self-crossing loops
 * fill correctly by either rule; the pieces of a concave loop stay joined by edges of no area along the boundary.
 * A crossing is always measured from the inside vertex, so polygons that share an edge share the new vertex too.
 * Whatever else a vertex carries is interpolated with it.
 */
import type { Contours } from '../geometry/contours';
import { type ClipWindow, FAR, limitOf, MAX_Y, outcode2d, outcode3d } from './window';

function clipToBoundary(
  input: Contours,
  output: Contours,
  boundary: number,
  limit: number,
  homogeneous: boolean,
): void {
  const { data, stride } = input;
  const axis = boundary >> 1;
  const sign = boundary & 1 ? -1 : 1;
  output.clear();
  for (let contour = 0; contour < input.contourCount; contour++) {
    const end = input.ends[contour] * stride;
    let previous = end - stride;
    let previousInside = sign * (data[previous + axis] - (homogeneous ? limit * data[previous + 3] : limit));
    for (let at = input.startOf(contour) * stride; at < end; at += stride) {
      const inside = sign * (data[at + axis] - (homogeneous ? limit * data[at + 3] : limit));
      if ((inside > 0 && previousInside < 0) || (inside < 0 && previousInside > 0)) {
        const from = inside > 0 ? at : previous;
        const to = inside > 0 ? previous : at;
        const t = Math.max(inside, previousInside) / Math.abs(inside - previousInside);
        const made = output.extend(1);
        const out = output.data;
        for (let k = 0; k < stride; k++) out[made + k] = data[from + k] + t * (data[to + k] - data[from + k]);
        out[made + axis] = homogeneous ? limit * out[made + 3] : limit;
      }
      if (inside >= 0) {
        const kept = output.extend(1);
        for (let k = 0; k < stride; k++) output.data[kept + k] = data[at + k];
      }
      previous = at;
      previousInside = inside;
    }
    output.endContour();
  }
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
  if (beyondAll) polygon.clear();
  let current = polygon;
  for (let boundary = homogeneous ? FAR : MAX_Y; boundary >= 0 && current.count > 0; boundary--) {
    if (!(beyondAny & (1 << boundary))) continue;
    const next = current === polygon ? spare : polygon;
    clipToBoundary(current, next, boundary, limitOf(window, boundary), homogeneous);
    current = next;
  }
  return current;
}

/** Vertices begin (x, y). Both buffers are overwritten, and the one that holds the result is returned. */
export function clipPolygon2d(window: ClipWindow, polygon: Contours, spare: Contours): Contours {
  return clip(window, polygon, spare, false);
}

/** The same for vertices that begin (x, y, z, w), on six planes. */
export function clipPolygon3d(window: ClipWindow, polygon: Contours, spare: Contours): Contours {
  return clip(window, polygon, spare, true);
}
