/** The band being drawn, the pen, and the layout of memory: pixels, then cells, then the batch, then scratch space. */
import { ROW_PADDING_PX, SMOOTH } from '../protocol';

/** What lies just left of a row is the padding of the row above, so the first row needs one too. */
const SPARE_ROWS: i32 = 1;

export let width: i32 = 0;
export let top: i32 = 0;
export let bottom: i32 = 0;
export let rowBytes: i32 = 0;
export let antialias: bool = true;
export let lineMode: i32 = SMOOTH;
/**
 * This is the address that row 0 of the whole picture would have. Addresses wrap round, so it may lie outside memory.
 */
export let rowZero: usize = 0;

/** The pen's colour, opaque, and its opacity from 0 to 256. */
export let ink: u32 = 0;
export let opacity: i32 = 0;
export let halfWidth: f32 = 0.5;
export let cap: i32 = 0;
export let join: i32 = 0;

export function alignUp(address: usize): usize {
  return (address + 63) & ~63;
}

export function ensureMemory(end: usize): void {
  const missing = i32(end >> 16) + 1 - memory.size();
  if (missing > 0 && memory.grow(missing) < 0) unreachable();
}

/** Lays the band out from `address`, with spare rows above and below it, and returns the address after it. */
export function placeBand(address: usize, widthPx: i32, topPx: i32, rows: i32, mode: i32): usize {
  width = widthPx;
  top = topPx;
  bottom = topPx + rows;
  lineMode = mode;
  antialias = mode === SMOOTH;
  rowBytes = (widthPx + ROW_PADDING_PX) << 2;
  rowZero = address + usize(SPARE_ROWS - topPx) * usize(rowBytes);
  return alignUp(address + usize(rows + 2 * SPARE_ROWS) * usize(rowBytes));
}

/** Redirects drawing to another buffer of pixels, such as a glyph bitmap, or back to the band. */
export function setTarget(zero: usize, widthPx: i32, bytesToARow: i32): void {
  rowZero = zero;
  width = widthPx;
  rowBytes = bytesToARow;
}

/** Narrows drawing to some of the band's rows. */
export function setRows(from: i32, to: i32): void {
  top = from;
  bottom = to;
}

export function inkOf(colour: u32): u32 {
  return colour | 0xff000000;
}

export function opacityOf(colour: u32): i32 {
  return i32((colour >>> 24) + (colour >>> 31));
}

export function setPen(colour: u32, widthPx: f32, capStyle: i32, joinStyle: i32): void {
  ink = inkOf(colour);
  opacity = opacityOf(colour);
  halfWidth = widthPx * 0.5;
  cap = capStyle;
  join = joinStyle;
}
