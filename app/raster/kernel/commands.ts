/** Chooses the pixel loop for each of a batch's drawing commands. */

import {
  DDA,
  DISJOINT,
  DRAW_DOT,
  DRAW_IMAGE,
  DRAW_LINE,
  DRAW_POLYLINE,
  DRAW_RING,
  DRAW_STAMP,
  DRAW_TESTED,
  DRAW_TRIANGLE,
  EVEN_ODD,
} from '../protocol';
import { alignUp, antialias, bottom, ensureMemory, halfWidth, lineMode, top } from './band';
import { bresenhamLine, plot } from './bresenham';
import { ddaLine } from './dda';
import { fillDirectly, isSmallAndSimple } from './direct-fill';
import { addEdge, beginEdges, reserveEdges } from './edges';
import { drawStamp } from './glyph-bitmap';
import { drawImage } from './image';
import { highest, lowest, measure, testedPart } from './measure';
import { prepareNodes } from './nodes';
import { drawRing } from './ring';
import { fillByScanlines } from './scanline';
import { afterStencil, beginStencil, putBack, testBox, testSegment } from './stencil';
import { outlineStroke } from './stroke';
import { thinPolyline } from './thin-line';
import { isWatching } from './trace';
import { drawTriangle } from './triangle';

let scratch: usize = 0;

/** All memory from this address on is free to use. */
export function placeScratch(address: usize): void {
  scratch = address;
}

function isThin(): bool {
  return antialias ? halfWidth <= 1 : halfWidth < 0.75;
}

function drawAliasedPolyline(points: usize, count: i32, closed: bool): void {
  const segments = closed ? count : max(count - 1, 1);
  for (let i = 0; i < segments; i++) {
    const from = points + (usize(i) << 3);
    const to = i === count - 1 ? points : from + 8;
    const skipEnd = closed || i < segments - 1;
    if (lineMode === DDA) ddaLine(load<f32>(from), load<f32>(from, 4), load<f32>(to), load<f32>(to, 4), skipEnd);
    else bresenhamLine(load<f32>(from), load<f32>(from, 4), load<f32>(to), load<f32>(to, 4), skipEnd);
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
  if (antialias && !isWatching()) fillDirectly();
  else fillByScanlines(false);
}

function drawFill(rule: i32, contours: i32, first: usize): void {
  beginEdges(scratch);
  let at = first;
  for (let contour = 0; contour < contours; contour++) {
    const count = load<i32>(at);
    const points = at + 4;
    at = points + (usize(count) << 3);
    reserveEdges(count);
    for (let from = at - 8, to = points; to < at; from = to, to += 8) {
      addEdge(v128.load64_lane(to, v128.load64_zero(from), 1), 1);
    }
  }
  const direct = antialias && (rule === DISJOINT || (contours === 1 && isSmallAndSimple(first + 4, load<i32>(first))));
  if (direct && !isWatching()) fillDirectly();
  else fillByScanlines(rule === EVEN_ODD);
}

function drawTested(command: usize): void {
  const inner = testedPart(command);
  const free = scratch;
  beginStencil(free, load<i32>(command, 4) !== 0);
  if (load<i32>(inner) === DRAW_POLYLINE) {
    const last = usize(load<i32>(inner, 4) - 1);
    for (let i: usize = 0; i < max<usize>(last, 1); i++) {
      const next = min(i + 1, last);
      testSegment(
        inner + 12 + (i << 3),
        inner + 12 + (next << 3),
        load<f32>(command + (i << 2), 12),
        load<f32>(command + (next << 2), 12),
      );
    }
  } else {
    measure(inner);
    testBox(lowest, highest, command + 12);
  }
  scratch = afterStencil();
  if (scratch) {
    drawCommand(inner);
    putBack();
  }
  scratch = free;
}

export function drawCommand(at: usize): void {
  const command = load<i32>(at);
  if (command === DRAW_LINE) {
    drawPolyline(at + 4, 2, false);
  } else if (command === DRAW_DOT) {
    const row = i32(floor(load<f32>(at, 8)));
    if (row >= top && row < bottom) plot(i32(floor(load<f32>(at, 4))), row);
  } else if (command === DRAW_STAMP) {
    drawStamp(i32(load<f32>(at, 4)), i32(load<f32>(at, 8)), load<i32>(at, 12), load<i32>(at, 16), load<usize>(at, 20));
  } else if (command === DRAW_RING) {
    drawRing(load<f32>(at, 4), load<f32>(at, 8), load<f32>(at, 12));
  } else if (command === DRAW_POLYLINE) {
    drawPolyline(at + 12, load<i32>(at, 4), load<i32>(at, 8) !== 0);
  } else if (command === DRAW_TRIANGLE) {
    drawTriangle(at);
  } else if (command === DRAW_TESTED) {
    drawTested(at);
  } else if (command === DRAW_IMAGE) {
    drawImage(at);
  } else {
    drawFill(load<i32>(at, 4), load<i32>(at, 8), at + 12);
  }
}
