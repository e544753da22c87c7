/**
 * Depth-tests a line, fill or image without changing the loops that draw them. The pixels where it is hidden are saved,
 * it is drawn as usual, and they are restored. So it looks the same in every style.
 *
 * Even where a line lies on a face, a pixel at some distance from the line's middle shows that face nearer or further
 * by its slope times the distance, and by twice that beside the silhouette of a round face. A depth bias of just that
 * much keeps an edge whole without letting hidden ones through.
 */
import { CAP_ROUND, JOIN_MITRE, MITRE_LIMIT } from '../protocol';
import { alignUp, bottom, cap, ensureMemory, halfWidth, join, rowBytes, rowZero, top, width } from './band';
import { toDepth, toSlope } from './depth';

/** Each entry is a pixel's address, with its low bit set if the pixel may be drawn on, and then its saved colour. */
let entries: usize = 0;
let entriesEnd: usize = 0;
let wantHidden: bool = false;
let anyShown: bool = false;

export function beginStencil(address: usize, hidden: bool): void {
  entries = address;
  entriesEnd = address;
  wantHidden = hidden;
  anyShown = false;
}

function testPixel(pixel: usize, depth: f32, awayPx: f32): bool {
  const allowed = load<f32>(pixel + toSlope) * awayPx + abs(depth) * 2e-6 + 0.05;
  const shown = depth + allowed < load<f32>(pixel + toDepth) === wantHidden;
  if (shown) anyShown = true;
  return shown;
}

function putAside(pixel: usize, shown: bool): void {
  store<usize>(entriesEnd, pixel + usize(shown));
  store<u32>(entriesEnd, load<u32>(pixel), 4);
  entriesEnd += 8;
}

export function testSegment(from: usize, to: usize, fromDepth: f32, endDepth: f32): void {
  const x0 = load<f32>(from);
  const y0 = load<f32>(from, 4);
  const dx = load<f32>(to) - x0;
  const dy = load<f32>(to, 4) - y0;
  const reach = halfWidth * (join === JOIN_MITRE ? f32(MITRE_LIMIT) : cap === CAP_ROUND ? 1 : 1.5) + 1.25;
  const perSquare: f32 = 1 / (dx * dx + dy * dy + 1e-6);
  const endRow = min(i32(ceil(y0 + max<f32>(dy, 0) + reach)), bottom);
  for (let row = max(i32(floor(y0 + min<f32>(dy, 0) - reach)), top); row < endRow; row++) {
    const y = f32(row) + 0.5 - y0;
    const level = abs(dy) < 1e-3;
    const above: f32 = level ? 0 : dx * min<f32>(max<f32>((y - reach) / dy, 0), 1);
    const below: f32 = level ? dx : dx * min<f32>(max<f32>((y + reach) / dy, 0), 1);
    const left = max(i32(x0 + min(above, below) - reach), 0);
    const right = min(i32(x0 + max(above, below) + reach) + 1, width);
    if (right <= left) continue;
    ensureMemory(entriesEnd + (usize(right - left) << 3));
    for (let column = left; column < right; column++) {
      const x = f32(column) + 0.5 - x0;
      const t = min<f32>(max<f32>((x * dx + y * dy) * perSquare, 0), 1);
      const away = sqrt((x - t * dx) * (x - t * dx) + (y - t * dy) * (y - t * dy));
      if (away > reach) continue;
      const pixel = rowZero + usize(row) * usize(rowBytes) + (usize(column) << 2);
      putAside(pixel, testPixel(pixel, fromDepth + t * (endDepth - fromDepth), 2 * away + 0.25));
    }
  }
}

/**
 * Tests a box of pixels against a depth plane. `low` and `high` are its corners, and `plane` is the address of a, b and
 * c.
 */
export function testBox(low: v128, high: v128, plane: usize): void {
  const left = max(i32(f32x4.extract_lane(low, 0)) - 1, 0);
  const right = min(i32(f32x4.extract_lane(high, 0)) + 2, width);
  const endRow = min(i32(f32x4.extract_lane(high, 1)) + 2, bottom);
  for (let row = max(i32(f32x4.extract_lane(low, 1)) - 1, top); row < endRow && left < right; row++) {
    ensureMemory(entriesEnd + (usize(right - left) << 3));
    const atRow = load<f32>(plane, 4) * (f32(row) + 0.5) + load<f32>(plane, 8);
    for (let column = left; column < right; column++) {
      const pixel = rowZero + usize(row) * usize(rowBytes) + (usize(column) << 2);
      if (!testPixel(pixel, load<f32>(plane) * (f32(column) + 0.5) + atRow, 0.25)) putAside(pixel, false);
    }
  }
}

/** Returns the first free address after the saved pixels, or 0 if the whole shape is hidden. */
export function afterStencil(): usize {
  return anyShown ? alignUp(entriesEnd) : 0;
}

/** The sign of a slope marks a pixel that one part of a polyline shows in, though another part may be hidden there. */
function markShown(sign: f32): void {
  for (let entry = entries; entry < entriesEnd; entry += 8) {
    const slope = load<usize>(entry) - 1 + toSlope;
    if (load<usize>(entry) & 1) store<f32>(slope, copysign(load<f32>(slope), sign));
  }
}

export function putBack(): void {
  markShown(-1);
  for (let entry = entries; entry < entriesEnd; entry += 8) {
    const pixel = load<usize>(entry);
    if (!(pixel & 1) && load<i32>(pixel + toSlope) >= 0) store<u32>(pixel, load<u32>(entry, 4));
  }
  markShown(1);
}
