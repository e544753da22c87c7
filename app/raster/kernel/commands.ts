/** Chooses the pixel loop for each of a batch's drawing commands. */

import {
  DDA,
  DISJOINT,
  DOT_X,
  DOT_Y,
  DRAW_DOT,
  DRAW_GLYPH,
  DRAW_IMAGE,
  DRAW_LINE,
  DRAW_POLYLINE,
  DRAW_RING,
  DRAW_TESTED,
  DRAW_TRIANGLE,
  EVEN_ODD,
  GLYPH_ATLAS_OFFSET,
  GLYPH_COLUMNS,
  GLYPH_LEFT,
  GLYPH_ROWS,
  GLYPH_TOP,
  LINE_POINTS,
  POLYLINE_CLOSED,
  POLYLINE_COUNT,
  POLYLINE_POINTS,
  RING_CENTRE,
  RING_RADIUS,
  SHAPE_CONTOUR_COUNT,
  SHAPE_CONTOURS,
  SHAPE_RULE,
  TESTED_DEPTHS,
  TESTED_HIDDEN,
  WORD,
} from '../protocol';
import { alignUp, antialias, bottom, ensureMemory, halfWidth, lineMode, top } from './band';
import { bresenhamLine, plot } from './bresenham';
import { ddaLine } from './dda';
import { fillDirectly, isSmallAndSimple } from './direct-fill';
import { addEdge, beginEdges, reserveEdges } from './edges';
import { drawGlyphBitmap } from './glyph-bitmap';
import { drawImage } from './image';
import { highest, lowest, measure, testedPart } from './measure';
import { NODE_BYTES, NODE_UNIT_X, NODE_Y, prepareNodes } from './nodes';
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
  const edges = alignUp(nodes + usize(count + 2) * NODE_BYTES);
  ensureMemory(edges);
  let segments = prepareNodes(points, count, closed, nodes);
  const ring = closed && segments > 0;
  if (segments === 0) {
    // A dot is a segment of no length that points along x.
    v128.store(nodes, f32x4(1, 0, 0, load<f32>(nodes)), NODE_UNIT_X);
    store<f32>(nodes, load<f32>(nodes, NODE_Y), NODE_BYTES + NODE_Y);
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
  beginStencil(free, load<i32>(command, TESTED_HIDDEN * WORD) !== 0);
  if (load<i32>(inner) === DRAW_POLYLINE) {
    const last = usize(load<i32>(inner, POLYLINE_COUNT * WORD) - 1);
    for (let i: usize = 0; i < max<usize>(last, 1); i++) {
      const next = min(i + 1, last);
      testSegment(
        inner + POLYLINE_POINTS * WORD + (i << 3),
        inner + POLYLINE_POINTS * WORD + (next << 3),
        load<f32>(command + (i << 2), TESTED_DEPTHS * WORD),
        load<f32>(command + (next << 2), TESTED_DEPTHS * WORD),
      );
    }
  } else {
    measure(inner);
    testBox(lowest, highest, command + TESTED_DEPTHS * WORD);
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
    drawPolyline(at + LINE_POINTS * WORD, 2, false);
  } else if (command === DRAW_DOT) {
    const row = i32(floor(load<f32>(at, DOT_Y * WORD)));
    if (row >= top && row < bottom) plot(i32(floor(load<f32>(at, DOT_X * WORD))), row);
  } else if (command === DRAW_GLYPH) {
    drawGlyphBitmap(
      i32(load<f32>(at, GLYPH_LEFT * WORD)),
      i32(load<f32>(at, GLYPH_TOP * WORD)),
      load<i32>(at, GLYPH_COLUMNS * WORD),
      load<i32>(at, GLYPH_ROWS * WORD),
      load<usize>(at, GLYPH_ATLAS_OFFSET * WORD),
    );
  } else if (command === DRAW_RING) {
    drawRing(
      load<f32>(at, RING_CENTRE * WORD),
      load<f32>(at, (RING_CENTRE + 1) * WORD),
      load<f32>(at, RING_RADIUS * WORD),
    );
  } else if (command === DRAW_POLYLINE) {
    drawPolyline(
      at + POLYLINE_POINTS * WORD,
      load<i32>(at, POLYLINE_COUNT * WORD),
      load<i32>(at, POLYLINE_CLOSED * WORD) !== 0,
    );
  } else if (command === DRAW_TRIANGLE) {
    drawTriangle(at);
  } else if (command === DRAW_TESTED) {
    drawTested(at);
  } else if (command === DRAW_IMAGE) {
    drawImage(at);
  } else {
    drawFill(load<i32>(at, SHAPE_RULE * WORD), load<i32>(at, SHAPE_CONTOUR_COUNT * WORD), at + SHAPE_CONTOURS * WORD);
  }
}
