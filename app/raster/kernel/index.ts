/** The kernel's entry points. This folder is AssemblyScript, built to WebAssembly SIMD; see `../protocol.ts`. */
import { DISJOINT, DRAW_LINE, DRAW_POLYLINE, EVEN_ODD, SET_PEN } from '../protocol';
import { alignUp, antialias, ensureMemory, halfWidth, placeBand, setPen } from './band';
import { bresenhamLine } from './bresenham';
import { CELL_SPACE, placeCells } from './cells';
import { fillDirectly, isSmallAndSimple } from './direct-fill';
import { addEdge, beginEdges, reserveEdges } from './edges';
import { prepareNodes } from './nodes';
import { fillByScanlines } from './scanline';
import { outlineStroke } from './stroke';
import { thinLine, thinPolyline } from './thin-line';

let batch: usize = 0;
let scratch: usize = 0;

/** Starts a band filled with a premultiplied colour, and returns the address of its pixels. */
export function beginBand(widthPx: i32, topPx: i32, rows: i32, background: u32, smooth: bool): usize {
  const cells = alignUp(__heap_base);
  const pixels = cells + CELL_SPACE;
  batch = placeBand(pixels, widthPx, topPx, rows, smooth);
  ensureMemory(batch);
  placeCells(cells);
  const colours = i32x4.splat(background);
  for (let at = pixels; at < batch; at += 16) v128.store(at, colours);
  return pixels;
}

/** Returns the address at which to put a batch of this many words. */
export function reserveBatch(words: i32): usize {
  scratch = alignUp(batch + (usize(words) << 2));
  ensureMemory(scratch);
  return batch;
}

function isThin(): bool {
  return antialias ? halfWidth <= 1 : halfWidth < 0.75;
}

function drawAliasedPolyline(points: usize, count: i32, closed: bool): void {
  const segments = closed ? count : max(count - 1, 1);
  for (let i = 0; i < segments; i++) {
    const from = points + (usize(i) << 3);
    const to = i === count - 1 ? points : from + 8;
    bresenhamLine(load<f32>(from), load<f32>(from, 4), load<f32>(to), load<f32>(to, 4), closed || i < segments - 1);
  }
}

function drawPolyline(points: usize, count: i32, closed: bool): void {
  if (isThin() && !antialias) {
    drawAliasedPolyline(points, count, closed);
    return;
  }
  const nodes = scratch;
  const edges = alignUp(nodes + usize(count + 2) * 20);
  ensureMemory(edges);
  let segments = prepareNodes(points, count, closed, nodes);
  const ring = closed && segments > 0;
  if (segments === 0) {
    // A dot is a segment of no length that points along x.
    v128.store(nodes, f32x4(1, 0, 0, load<f32>(nodes)), 8);
    store<f32>(nodes, load<f32>(nodes, 4), 24);
    segments = 1;
  }
  if (isThin()) {
    thinPolyline(nodes, segments, ring);
    return;
  }
  beginEdges(edges);
  outlineStroke(nodes, segments, ring);
  if (antialias) fillDirectly();
  else fillByScanlines(false);
}

/** Returns the address after the last contour. */
function drawFill(rule: i32, contours: i32, first: usize): usize {
  beginEdges(scratch);
  let at = first;
  for (let contour = 0; contour < contours; contour++) {
    const count = load<i32>(at);
    const points = at + 4;
    at = points + (usize(count) << 3);
    reserveEdges(count);
    for (let from = at - 8, to = points; to < at; from = to, to += 8) {
      addEdge(load<f32>(from), load<f32>(from, 4), load<f32>(to), load<f32>(to, 4));
    }
  }
  const direct = antialias && (rule === DISJOINT || (contours === 1 && isSmallAndSimple(first + 4, load<i32>(first))));
  if (direct) fillDirectly();
  else fillByScanlines(rule === EVEN_ODD);
  return at;
}

export function drawBatch(words: i32): void {
  for (let at = batch, end = batch + (usize(words) << 2); at < end; ) {
    const command = load<i32>(at);
    if (command === DRAW_LINE) {
      if (antialias && isThin()) thinLine(load<f32>(at, 4), load<f32>(at, 8), load<f32>(at, 12), load<f32>(at, 16));
      else drawPolyline(at + 4, 2, false);
      at += 20;
    } else if (command === SET_PEN) {
      setPen(load<u32>(at, 4), load<f32>(at, 8), load<i32>(at, 12), load<i32>(at, 16));
      at += 20;
    } else if (command === DRAW_POLYLINE) {
      drawPolyline(at + 12, load<i32>(at, 4), load<i32>(at, 8) !== 0);
      at += 12 + (usize(load<i32>(at, 4)) << 3);
    } else {
      at = drawFill(load<i32>(at, 4), load<i32>(at, 8), at + 12);
    }
  }
}
