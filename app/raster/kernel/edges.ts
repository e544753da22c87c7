/** The edges of the shape being filled, each pointing down, with the box round those that reach the band. */

import { bottom, ensureMemory, top, width } from './band';
import { ceiled, floored, greatest, least } from './lanes';

/** An edge is x0, y0, x1, y1 and dx/dy as floats, its winding, and 24 bytes for the active edge list's use. */
export const EDGE_BYTES: usize = 48;
export const EDGE_Y0: usize = 4;
export const EDGE_X1: usize = 8;
export const EDGE_Y1: usize = 12;
export const EDGE_SLOPE: usize = 16;
export const EDGE_WINDING: usize = 20;

export let firstEdge: usize = 0;
export let edgesEnd: usize = 0;
/** The left, top, right and bottom of what is being drawn. */
let limits: v128 = f32x4.splat(0);
/** `lowest` and `highest` bound the ends of all the edges added so far. */
let lowest: v128 = f32x4.splat(0);
let highest: v128 = f32x4.splat(0);

export function beginEdges(address: usize): void {
  limits = f32x4(0, f32(top), f32(width), f32(bottom));
  firstEdge = address;
  edgesEnd = address;
  lowest = f32x4.splat(Infinity);
  highest = f32x4.splat(-Infinity);
}

/** Makes room for `count` more calls of `addEdge`. */
export function reserveEdges(count: i32): void {
  ensureMemory(edgesEnd + usize(count) * 3 * EDGE_BYTES);
}

export function shapeLeft(): i32 {
  return floored(least(f32x4.extract_lane(lowest, 0), f32x4.extract_lane(lowest, 2)));
}

export function shapeRight(): i32 {
  return ceiled(greatest(f32x4.extract_lane(highest, 0), f32x4.extract_lane(highest, 2)));
}

export function shapeTop(): i32 {
  return floored(greatest(f32x4.extract_lane(lowest, 1), f32(top)));
}

export function shapeBottom(): i32 {
  return ceiled(least(f32x4.extract_lane(highest, 3), f32(bottom)));
}

/** Appends the edge (x0, y0, x1, y1). It is always written, but counted only if `kept` is 1, which saves a branch. */
function appendEnds(ends: v128, winding: i32, kept: i32): void {
  const edge = edgesEnd;
  const run = f32x4.extract_lane(ends, 2) - f32x4.extract_lane(ends, 0);
  const rise = f32x4.extract_lane(ends, 3) - f32x4.extract_lane(ends, 1);
  v128.store(edge, ends);
  store<f32>(edge, run / (rise + 1e-20), EDGE_SLOPE);
  store<i32>(edge, winding, EDGE_WINDING);
  edgesEnd = edge + (EDGE_BYTES & usize(-kept));
  // A dropped edge gets all its bits set, which is NaN, and so it changes neither the minimum nor the maximum.
  const counted = v128.or(ends, i32x4.splat(kept - 1));
  lowest = f32x4.pmin(lowest, counted);
  highest = f32x4.pmax(highest, counted);
}

function append(x0: f32, y0: f32, x1: f32, y1: f32, winding: i32): void {
  appendEnds(f32x4(x0, y0, x1, y1), winding, 1);
}

/** What lies left or right of the picture is pressed flat against that side, which keeps every winding number. */
function appendScissored(x0: f32, y0: f32, x1: f32, y1: f32, winding: i32): void {
  if (!isFinite(x0 + x1 + y0 + y1)) return;
  const startX = min(max<f32>(x0, 0), f32(width));
  const endX = min(max<f32>(x1, 0), f32(width));
  if (startX === endX) {
    append(startX, y0, endX, y1, winding);
    return;
  }
  const yPerX = (y1 - y0) / (x1 - x0);
  const startY = min(y0 + (startX - x0) * yPerX, y1);
  const endY = max(y1 + (endX - x1) * yPerX, startY);
  if (startY > y0) append(startX, y0, startX, startY, winding);
  append(startX, startY, endX, endY, winding);
  if (y1 > endY) append(endX, endY, endX, y1, winding);
}

/** `given` is the x and y of one end and then the other. With a `sense` of -1 it runs from the second to the first. */
export function addEdge(given: v128, sense: i32): void {
  const turned = f32x4.shuffle(given, given, 2, 3, 0, 1);
  const order = f32x4.le(given, turned);
  const down = i32x4.shuffle(order, order, 1, 1, 1, 1);
  const ends = v128.bitselect(given, turned, down);
  const winding = (-2 * i32x4.extract_lane(down, 0) - 1) * sense;
  const inRows =
    i32(f32x4.extract_lane(ends, 3) > f32x4.extract_lane(limits, 1)) &
    i32(f32x4.extract_lane(ends, 1) < f32x4.extract_lane(limits, 3));
  const inColumns = v128.and(
    f32x4.ge(given, f32x4.splat(0)),
    f32x4.le(given, f32x4.shuffle(limits, limits, 2, 2, 2, 2)),
  );
  if ((i32x4.bitmask(inColumns) & 5) === 5) appendEnds(ends, winding, inRows);
  else if (inRows)
    appendScissored(
      f32x4.extract_lane(ends, 0),
      f32x4.extract_lane(ends, 1),
      f32x4.extract_lane(ends, 2),
      f32x4.extract_lane(ends, 3),
      winding,
    );
}

/**
 * Returns an edge's x at a height. It is exact at the ends and never beyond them, so edges meet and stay in the shape's
 * box.
 */
export function edgeX(edge: usize, y: f32): f32 {
  const x0 = load<f32>(edge);
  const x1 = load<f32>(edge, EDGE_X1);
  if (y >= load<f32>(edge, EDGE_Y1)) return x1;
  return least(
    greatest(x0 + (y - load<f32>(edge, EDGE_Y0)) * load<f32>(edge, EDGE_SLOPE), least(x0, x1)),
    greatest(x0, x1),
  );
}
