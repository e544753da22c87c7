/**
 * The kernel's entry points. This folder is AssemblyScript, built to WebAssembly SIMD; see `../protocol.ts`.
 *
 * The hot loops are `do` loops on purpose. V8 lifts a constant out of a loop only from code that runs on every pass,
 * so behind a `for` loop's test it builds each vector constant again for every four pixels.
 */
import { alignUp, ensureMemory, placeBand, rowBytes, rowZero } from './band';
import { CELL_SPACE, placeCells } from './cells';
import { placeScratch } from './commands';
import { placeDepth, toNearness } from './depth';
import { drawInStrips, placeStrips } from './strips';

let batch: usize = 0;
let afterStrips: usize = 0;

/** Starts a band filled with a premultiplied colour, and returns the address of its pixels. */
export function beginBand(widthPx: i32, topPx: i32, rows: i32, background: u32, smooth: bool): usize {
  const cells = alignUp(__heap_base);
  batch = placeStrips(placeBand(cells + CELL_SPACE, widthPx, topPx, rows, smooth), background);
  afterStrips = batch;
  ensureMemory(batch);
  placeCells(cells);
  return rowZero + usize(topPx) * usize(rowBytes);
}

/** Gives the band an empty z-buffer. It comes between batches. */
export function clearDepth(): void {
  batch = placeDepth(afterStrips);
}

/** Returns the address at which to put a batch of this many words. */
export function reserveBatch(words: i32): usize {
  const end = alignUp(batch + (usize(words) << 2));
  ensureMemory(end);
  placeScratch(end);
  return batch;
}

/** A batch sets its own pen before it draws. A band needs at least one batch, even an empty one. */
export function drawBatch(words: i32): void {
  drawInStrips(batch, batch + (usize(words) << 2));
}

/** From a pixel to its nearness. */
export function depthOffset(): usize {
  return toNearness;
}
