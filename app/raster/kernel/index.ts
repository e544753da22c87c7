/**
 * The kernel's entry points. This folder is AssemblyScript, built to WebAssembly SIMD; see `../protocol.ts`.
 *
 * The hot loops are `do` loops on purpose. V8 lifts a constant out of a loop only from code that runs on every pass,
 * so behind a `for` loop's test it builds each vector constant again for every four pixels.
 */

import { ATLAS_BYTES, PEN_WORDS, WORD } from '../protocol';
import { alignUp, bottom, ensureMemory, placeBand, rowBytes, rowZero, setRows, setTarget, top, width } from './band';
import { CELL_SPACE, placeCells } from './cells';
import { drawCommand, placeScratch } from './commands';
import { placeDepth, toDepth } from './depth';
import { atlas, finishGlyphBitmap, placeAtlas } from './glyph-bitmap';
import { measure } from './measure';
import { applyPen, drawInStrips, placeStrips } from './strips';

export { edgeCount, spanCount, watch } from './trace';

/**
 * Blending reads and rewrites a few pixels beyond a bitmap's first and last rows, so the atlas has a margin on each
 * side.
 */
const ATLAS_MARGIN: usize = 8192;

let batch: usize = 0;
let afterStrips: usize = 0;

/** Starts a band filled with a premultiplied colour, and returns the address of its pixels. */
export function beginBand(widthPx: i32, topPx: i32, rows: i32, background: u32, lineMode: i32): usize {
  placeAtlas(alignUp(__heap_base + ATLAS_MARGIN));
  const cells = alignUp(atlas + ATLAS_BYTES + ATLAS_MARGIN);
  batch = placeStrips(placeBand(cells + CELL_SPACE, widthPx, topPx, rows, lineMode), background);
  afterStrips = batch;
  ensureMemory(batch);
  placeCells(cells);
  return rowZero + usize(topPx) * usize(rowBytes);
}

/** Gives the band an empty z-buffer. This moves the batch's address, so it must be called between batches. */
export function clearDepth(): void {
  batch = placeDepth(afterStrips);
}

/** Returns the address at which to put a batch of this many words. */
export function reserveBatch(words: i32): usize {
  const end = alignUp(batch + (usize(words) << 2));
  // Prefetching a command also reads the cache line after it.
  ensureMemory(end + 64);
  placeScratch(end);
  return batch;
}

/** A batch sets its own pen before it draws. A band needs at least one batch, even an empty one. */
export function drawBatch(words: i32): void {
  drawInStrips(batch, batch + (usize(words) << 2));
}

/** Draws the batch into a glyph bitmap at this offset in the atlas, instead of into the band. */
export function makeGlyphBitmap(words: i32, offset: usize, columns: i32, rows: i32): void {
  const zero = rowZero;
  const bandWidth = width;
  const bytesToARow = rowBytes;
  const bandTop = top;
  const bandBottom = bottom;
  const size = usize(columns * rows) << 2;
  memory.fill(atlas + offset, 0, size);
  setTarget(atlas + offset, columns, columns << 2);
  setRows(0, rows);
  applyPen(batch);
  for (let at = batch + PEN_WORDS * WORD; at < batch + (usize(words) << 2); at = measure(at)) drawCommand(at);
  finishGlyphBitmap(atlas + offset, atlas + offset + size);
  setTarget(zero, bandWidth, bytesToARow);
  setRows(bandTop, bandBottom);
}

/** Returns the number of bytes from a pixel's colour to its depth. */
export function depthOffset(): usize {
  return toDepth;
}
