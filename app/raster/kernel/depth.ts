/**
 * The z-buffer. For each pixel it holds the reversed depth of the nearest face, and that face's change in depth per
 * pixel. Both buffers are laid out like the colours, so each lies a fixed number of bytes from a pixel's address.
 */
import { alignUp, bottom, ensureMemory, rowBytes, rowZero, top } from './band';
import { blendSpan } from './blend';

export let toDepth: usize = 0;
export let toSlope: usize = 0;

/** Clears the buffers at `address`, and returns the address after them. */
export function placeDepth(address: usize): usize {
  const size = usize(bottom - top) * usize(rowBytes);
  const span = (size + 15) & ~15;
  toDepth = address - (rowZero + usize(top) * usize(rowBytes));
  toSlope = toDepth + span;
  ensureMemory(address + 2 * span + 64);
  blendSpan(address, address + span, reinterpret<u32>(f32(-1e38)), 256);
  memory.fill(address + span, 0, span);
  return alignUp(address + 2 * span);
}
