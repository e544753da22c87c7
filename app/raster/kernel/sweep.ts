/**
 * Blends the cells into pixels, and leaves them clear. A narrow shape has all its groups summed. In a wide one only the
 * marked groups are, and the runs between them are filled as spans.
 */

import { ink, opacity, rowBytes, rowZero } from './band';
import { blendFour, blendSpan, evenBytes, oddBytes } from './blend';
import { cellRowBytes, cells, FULL, left, marks } from './cells';
import { countSpans } from './trace';

/** Up to this many groups a row, summing them all is quicker than following the marks. */
const FEW_GROUPS: i32 = 6;

/** Turns four cells into the running sums after `before`, and clears them. */
function takeSums(group: usize, before: v128): v128 {
  const zero = i32x4.splat(0);
  let sums = v128.load(group);
  v128.store(group, zero);
  sums = i32x4.add(sums, i32x4.shuffle(zero, sums, 3, 4, 5, 6));
  sums = i32x4.add(sums, i32x4.shuffle(zero, sums, 2, 3, 4, 5));
  return i32x4.add(sums, before);
}

/** Converts summed cells to shares of ink from 0 to 256, in the layout that `spread` gives. */
function sharesOf(sums: v128, opaque: bool): v128 {
  const covers = i32x4.mul(i32x4.shr_u(i32x4.min_u(i32x4.abs(sums), i32x4.splat(FULL)), 7), i32x4.splat(0x10001));
  return opaque ? covers : i16x8.shr_u(i16x8.mul(covers, i16x8.splat(i16(opacity))), 8);
}

function sweepAll(firstPixel: usize, size: usize, opaque: bool): void {
  const evenInk = evenBytes(i32x4.splat(ink));
  const oddInk = oddBytes(i32x4.splat(ink));
  const lowBytes = i16x8.splat(255);
  const rowSize = usize(cellRowBytes);
  const toNextRow = usize(rowBytes) - rowSize;
  const end = cells + size;
  let toPixels = firstPixel - cells;
  let group = cells;
  let rowEnd = cells + rowSize;
  let carry = i32x4.splat(0);
  do {
    const sums = takeSums(group, carry);
    blendFour(group + toPixels, evenInk, oddInk, sharesOf(sums, opaque), lowBytes);
    carry = i32x4.shuffle(sums, sums, 3, 3, 3, 3);
    group += 16;
    toPixels = select(toPixels + toNextRow, toPixels, group === rowEnd);
    rowEnd = select(rowEnd + rowSize, rowEnd, group === rowEnd);
  } while (group < end);
  for (let mark = marks; mark <= marks + (size >> 4); mark += 64) clearMarks(mark);
}

function clearMarks(mark: usize): void {
  const zero = i32x4.splat(0);
  v128.store(mark, zero);
  v128.store(mark, zero, 16);
  v128.store(mark, zero, 32);
  v128.store(mark, zero, 48);
}

/** Turns 64 marks into bits, and clears them. */
function takeMarks(mark: usize): u64 {
  const low = i8x16.bitmask(v128.load(mark)) | (i8x16.bitmask(v128.load(mark, 16)) << 16);
  const high = i8x16.bitmask(v128.load(mark, 32)) | (i8x16.bitmask(v128.load(mark, 48)) << 16);
  if (low | high) clearMarks(mark);
  return u64(u32(low)) | (u64(u32(high)) << 32);
}

function sweepMarked(firstPixel: usize, size: usize, opaque: bool): void {
  const evenInk = evenBytes(i32x4.splat(ink));
  const oddInk = oddBytes(i32x4.splat(ink));
  const lowBytes = i16x8.splat(255);
  const first = cells;
  const toNextRow = usize(rowBytes - cellRowBytes);
  // Multiplying by this divides any offset among the cells by the size of a row, exactly.
  const perRow = (u64(1) << 40) / u64(cellRowBytes) + 1;
  let carry = i32x4.splat(0);
  let done: usize = 0;
  let base: usize = 0;
  // The group after the last row is visited too, since a span may run up to it.
  store<u8>(marks + (size >> 4), 255);
  do {
    let bits = takeMarks(marks + (base >> 4));
    while (bits !== 0) {
      const at = base + (usize(ctz(bits)) << 4);
      if (i32(at !== done) & i32(v128.any_true(carry))) {
        const span = firstPixel + done + usize((u64(done) * perRow) >> 40) * toNextRow;
        blendSpan(span, span + at - done, ink, i16x8.extract_lane_u(sharesOf(carry, opaque), 0));
      }
      if (at >= size) return;
      const sums = takeSums(first + at, carry);
      blendFour(
        firstPixel + at + usize((u64(at) * perRow) >> 40) * toNextRow,
        evenInk,
        oddInk,
        sharesOf(sums, opaque),
        lowBytes,
      );
      carry = i32x4.shuffle(sums, sums, 3, 3, 3, 3);
      done = at + 16;
      bits &= bits - 1;
    }
    base += 1024;
  } while (base <= size);
}

/** Blends the cells into `rows` rows of pixels, from `firstRow` down. */
export function sweep(firstRow: i32, rows: i32): void {
  const firstPixel = rowZero + usize(firstRow) * usize(rowBytes) + (usize(left) << 2);
  const size = usize(rows * cellRowBytes);
  countSpans(rows);
  if (cellRowBytes <= FEW_GROUPS << 4) {
    if (opacity === 256) sweepAll(firstPixel, size, true);
    else sweepAll(firstPixel, size, false);
  } else if (opacity === 256) sweepMarked(firstPixel, size, true);
  else sweepMarked(firstPixel, size, false);
  // The last row's final change lies just past the cells, and must be cleared too.
  v128.store(cells + size, i32x4.splat(0));
  store<u32>(marks + (size >> 4), 0);
}
