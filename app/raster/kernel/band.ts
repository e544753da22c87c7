/** The band being drawn, the pen, and the layout of memory: pixels, then cells, then the batch, then scratch space. */
import { ROW_PADDING_PX } from '../protocol';

export let width: i32 = 0;
export let top: i32 = 0;
export let bottom: i32 = 0;
export let rowBytes: i32 = 0;
export let antialias: bool = true;
/** Where row 0 of the whole picture would be. Addresses wrap round, so it may lie outside memory. */
export let rowZero: usize = 0;

/** The pen's colour, opaque, and its opacity from 0 to 32767. */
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

/** Returns the address after the band's pixels. */
export function placeBand(pixels: usize, widthPx: i32, topPx: i32, rows: i32, smooth: bool): usize {
  width = widthPx;
  top = topPx;
  bottom = topPx + rows;
  antialias = smooth;
  rowBytes = (widthPx + ROW_PADDING_PX) << 2;
  rowZero = pixels - usize(topPx) * usize(rowBytes);
  return alignUp(pixels + usize(rows) * usize(rowBytes));
}

export function setPen(colour: u32, widthPx: f32, capStyle: i32, joinStyle: i32): void {
  ink = colour | 0xff000000;
  opacity = i32(((colour >>> 24) * 32767) / 255);
  halfWidth = widthPx * 0.5;
  cap = capStyle;
  join = joinStyle;
}
