/**
 * The scanline filler: an edge table by first row, and a list of active edges in order of x.
 *
 * Summing signed areas is exact only while a pixel sees two winding numbers that differ by one, so it goes wrong
 * where loops cross, touch or coincide. Here the rule is applied to the edges first, and only the stretches that really
 * part inside from outside reach the cells. In a row, edges whose x ranges overlap form a cluster, and between clusters
 * the winding number is the same at every height. A lone edge is settled at once. A cluster is cut into strips at its
 * vertices and crossings, so that within a strip its edges have one order.
 *
 * Aliased, a pixel is inside where its centre is. A centre on a left or top edge is in, and on a right or bottom edge
 * out, so neighbouring shapes share no pixel and leave no gap.
 */

import { antialias, ensureMemory } from './band';
import { addPiece, FULL, layCells } from './cells';
import {
  EDGE_BYTES,
  EDGE_WINDING,
  EDGE_Y0,
  EDGE_Y1,
  edgesEnd,
  edgeX,
  firstEdge,
  shapeBottom,
  shapeLeft,
  shapeRight,
  shapeTop,
} from './edges';
import { sortEdges } from './sort';
import { sweep } from './sweep';
import { noteActiveEdges } from './trace';

// The active edge list keeps these fields in the spare bytes of each edge.
const NEXT: usize = 24;
const LOW_X: usize = 28;
const HIGH_X: usize = 32;
const STRIP_TOP_X: usize = 36;
const STRIP_BOTTOM_X: usize = 40;
const STRIP_KEY: usize = 44;

/**
 * A crossing closer than this to a strip's top or bottom does not split it, which bounds the number of strips in a row.
 */
const THINNEST_STRIP: f32 = 1.0 / 256;
/** Exact strips cost the square of a cluster's size, so a larger cluster is sampled on `SAMPLES` lines instead. */
const LARGEST_EXACT_CLUSTER: i32 = 48;
const SAMPLES: i32 = 32;

/** The bits of a winding number that make it inside: the lowest for even-odd, all for non-zero. */
let insideBits: i32 = -1;
let members: usize = 0;

/** 1 where crossing an edge from `before` to `after` enters the shape, -1 where it leaves, else 0. */
function entering(before: i32, after: i32): i32 {
  return i32((after & insideBits) !== 0) - i32((before & insideBits) !== 0);
}

/** Puts the edges that span `middle` into `members`, in order, with their x at `from` and at `to`. */
function gatherStrip(cluster: usize, size: i32, from: f32, middle: f32, to: f32): i32 {
  let count = 0;
  for (let i = 0; i < size; i++) {
    const edge = load<usize>(cluster + (usize(i) << 2));
    if (load<f32>(edge, EDGE_Y0) > middle || load<f32>(edge, EDGE_Y1) <= middle) continue;
    const topX = edgeX(edge, from);
    const bottomX = edgeX(edge, to);
    store<f32>(edge, topX, STRIP_TOP_X);
    store<f32>(edge, bottomX, STRIP_BOTTOM_X);
    store<f32>(edge, topX + bottomX, STRIP_KEY);
    store<usize>(members + (usize(count++) << 2), edge);
  }
  sortEdges(members, count, STRIP_KEY);
  return count;
}

/** Returns the winding number to the right of the strip. */
function addStrip(row: i32, count: i32, windingBefore: i32, height: i32): i32 {
  let winding = windingBefore;
  for (let i = 0; i < count; i++) {
    const edge = load<usize>(members + (usize(i) << 2));
    const after = winding + load<i32>(edge, EDGE_WINDING);
    const sign = entering(winding, after);
    winding = after;
    if (sign === 0) continue;
    let topX = load<f32>(edge, STRIP_TOP_X);
    let bottomX = load<f32>(edge, STRIP_BOTTOM_X);
    if (!antialias) topX = bottomX = ceil(topX - 0.5);
    addPiece(row, topX, bottomX, sign * height);
  }
  return winding;
}

/** A height at which two neighbours in the strip cross, or `to`. */
function crossingIn(count: i32, from: f32, to: f32): f32 {
  for (let i = 1; i < count; i++) {
    const before = load<usize>(members + (usize(i - 1) << 2));
    const edge = load<usize>(members + (usize(i) << 2));
    const topGap = load<f32>(edge, STRIP_TOP_X) - load<f32>(before, STRIP_TOP_X);
    const bottomGap = load<f32>(edge, STRIP_BOTTOM_X) - load<f32>(before, STRIP_BOTTOM_X);
    if (topGap * bottomGap >= 0) continue;
    const y = from + ((to - from) * topGap) / (topGap - bottomGap);
    if (y - from > THINNEST_STRIP && to - y > THINNEST_STRIP) return y;
  }
  return to;
}

function addSampled(row: i32, y: f32, cluster: usize, size: i32, winding: i32, samples: i32): i32 {
  let after = winding;
  for (let sample = 0; sample < samples; sample++) {
    const at = y + (f32(sample) + 0.5) / f32(samples);
    after = addStrip(row, gatherStrip(cluster, size, at, at, at), winding, FULL / samples);
  }
  return after;
}

function addCluster(row: i32, y: f32, cluster: usize, size: i32, winding: i32): i32 {
  if (size > LARGEST_EXACT_CLUSTER) return addSampled(row, y, cluster, size, winding, SAMPLES);
  let after = winding;
  for (let from = y; from < y + 1; ) {
    let to = y + 1;
    for (let i = 0; i < size; i++) {
      const edge = load<usize>(cluster + (usize(i) << 2));
      const vertexY = load<f32>(edge, EDGE_Y0) > from ? load<f32>(edge, EDGE_Y0) : load<f32>(edge, EDGE_Y1);
      if (vertexY > from && vertexY < to) to = vertexY;
    }
    let count = gatherStrip(cluster, size, from, from, to);
    for (let cut = crossingIn(count, from, to); cut < to; cut = crossingIn(count, from, to)) {
      to = cut;
      count = gatherStrip(cluster, size, from, from, to);
    }
    after = addStrip(row, count, winding, i32((to - y) * f32(FULL)) - i32((from - y) * f32(FULL)));
    from = to;
  }
  return after;
}

function addRow(row: i32, y: f32, active: usize, count: i32): void {
  const end = active + (usize(count) << 2);
  for (let at = active; at < end; at += 4) {
    const edge = load<usize>(at);
    const topX = load<f32>(edge, EDGE_Y0) >= y ? load<f32>(edge) : edgeX(edge, y);
    const bottomX = edgeX(edge, y + 1);
    store<f32>(edge, select(topX, bottomX, topX < bottomX), LOW_X);
    store<f32>(edge, select(bottomX, topX, topX < bottomX), HIGH_X);
  }
  sortEdges(active, count, LOW_X);
  let winding = 0;
  for (let cluster = active; cluster < end; ) {
    const edge = load<usize>(cluster);
    let reach = load<f32>(edge, HIGH_X);
    let next = cluster + 4;
    for (; next < end && load<f32>(load<usize>(next), LOW_X) <= reach; next += 4) {
      reach = max(reach, load<f32>(load<usize>(next), HIGH_X));
    }
    if (next === cluster + 4) {
      const after = winding + load<i32>(edge, EDGE_WINDING);
      addPiece(row, load<f32>(edge, LOW_X), reach, entering(winding, after) * FULL);
      winding = after;
    } else {
      winding = addCluster(row, y, cluster, i32(next - cluster) >> 2, winding);
    }
    cluster = next;
  }
}

/** Fills the gathered edges, whatever their shape. */
export function fillByScanlines(evenOdd: bool): void {
  if (edgesEnd === firstEdge) return;
  const firstRow = shapeTop();
  const endRow = shapeBottom();
  if (firstRow >= endRow) return;
  const listBytes = ((edgesEnd - firstEdge) / EDGE_BYTES) << 2;
  const table = edgesEnd;
  const active = table + (usize(endRow - firstRow) << 2);
  members = active + listBytes;
  insideBits = evenOdd ? 1 : -1;
  ensureMemory(members + listBytes);
  memory.fill(table, 0, active - table);
  for (let edge = firstEdge; edge < edgesEnd; edge += EDGE_BYTES) {
    const row = max(i32(floor(load<f32>(edge, EDGE_Y0))), firstRow);
    if (row >= endRow) continue;
    const bucket = table + (usize(row - firstRow) << 2);
    store<usize>(edge, load<usize>(bucket), NEXT);
    store<usize>(bucket, edge);
  }

  layCells(shapeLeft(), shapeRight(), 1);
  let count = 0;
  for (let y = firstRow; y < endRow; y++) {
    for (let edge = load<usize>(table + (usize(y - firstRow) << 2)); edge; edge = load<usize>(edge, NEXT)) {
      store<usize>(active + (usize(count++) << 2), edge);
    }
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const edge = load<usize>(active + (usize(i) << 2));
      if (load<f32>(edge, EDGE_Y1) > f32(y)) store<usize>(active + (usize(kept++) << 2), edge);
    }
    count = kept;
    if (antialias) addRow(0, f32(y), active, count);
    else addSampled(0, f32(y), active, count, 0, 1);
    noteActiveEdges(y, active, count);
    sweep(y, 1);
  }
}
