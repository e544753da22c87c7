/**
 * Signed-area cells. A piece of an edge adds to each cell that it crosses the change in covered area from the pixel
 * before, so a running sum along the row is the coverage. Cells are integers: they cancel exactly, and their sum does
 * not depend on the order of the edges. They are laid out over the shape's own box, which keeps a small shape in the
 * nearest cache. A wide shape also marks each group of four cells that it touches, and the sweep fills the runs
 * between marks as spans.
 */

import { ink, opacity, rowBytes, rowZero } from './band';
import { blendFour, blendSpan, evenBytes, oddBytes, spread } from './blend';
import { least, roundToIntegers } from './lanes';
import { countSpans } from './trace';

/** A fully covered pixel. */
export const FULL: i32 = 32768;
/** Holds one row of the widest picture. */
const CELL_BYTES: i32 = 1 << 19;
const MARK_BYTES: i32 = 1 << 16;
export const CELL_SPACE: usize = usize(CELL_BYTES + MARK_BYTES);
/** Up to this many groups a row, sweeping them all is quicker than keeping marks. */
const FEW_GROUPS: i32 = 7;

let cells: usize = 0;
let marks: usize = 0;
let left: i32 = 0;
let cellRowBytes: i32 = 0;
/** Zero where the shape is narrow. */
let markRowBytes: i32 = 0;

export function placeCells(address: usize): void {
  // Every sweep leaves them clear.
  cells = address;
  marks = address + usize(CELL_BYTES);
}

/** Lays the cells over the columns from `leftPx` to `rightPx`, and returns how many rows they hold. */
export function layCells(leftPx: i32, rightPx: i32): i32 {
  const groups = (rightPx - leftPx + 7) >> 2;
  left = leftPx;
  cellRowBytes = groups << 4;
  markRowBytes = groups > FEW_GROUPS ? ((groups >> 6) + 1) << 3 : 0;
  return min((CELL_BYTES - 16) / cellRowBytes, MARK_BYTES / max(markRowBytes, 8));
}

function addToCell(cell: usize, amount: i32): void {
  store<i32>(cell, load<i32>(cell) + amount);
}

function markGroup(row: i32, group: i32): void {
  const word = marks + usize(row * markRowBytes + ((group >> 6) << 3));
  store<u64>(word, load<u64>(word) | (u64(1) << u64(group)));
}

/** A piece that spans more than one pixel, cell by cell. It begins `start` into its first pixel. */
function addLongPiece(row: i32, firstColumn: i32, start: f32, length: f32, height: i32): void {
  const end = start + length;
  const perPixel = f32(height) / length;
  let cell = cells + usize(row * cellRowBytes + (firstColumn << 2));
  let column = firstColumn;
  let covered = 0;
  let now = i32(0.5 * perPixel * (1 - start) * (1 - start));
  let right: f32 = 1;
  for (; right < end; right += 1, cell += 4, column++) {
    addToCell(cell, now - covered);
    covered = now;
    now = i32(perPixel * (right + 0.5 - start));
  }
  const rest = end - (right - 1);
  now = height - i32(0.5 * perPixel * rest * rest);
  addToCell(cell, now - covered);
  addToCell(cell + 4, height - now);
  for (let group = firstColumn >> 2; markRowBytes && group <= (column + 1) >> 2; group++) markGroup(row, group);
}

/** Adds a straight piece that lies within one row, between `xa` and `xb`. `height` is signed, in parts of `FULL`. */
export function addPiece(row: i32, xa: f32, xb: f32, height: i32): void {
  const low = least(xa, xb);
  const first = i32(low);
  const column = first - left;
  const start = low - f32(first);
  const length = abs(xa - xb);
  if (start + length > 1) {
    addLongPiece(row, column, start, length, height);
    return;
  }
  const cell = cells + usize(row * cellRowBytes + (column << 2));
  const covered = i32(f32(height) * (1 - start - 0.5 * length));
  addToCell(cell, covered);
  addToCell(cell + 4, height - covered);
  if (markRowBytes === 0) return;
  markGroup(row, column >> 2);
  markGroup(row, (column + 1) >> 2);
}

function addFourCells(row: i32, column: i32, amounts: v128): void {
  const cell = cells + usize(row * cellRowBytes + (column << 2));
  v128.store(cell, i32x4.add(v128.load(cell), amounts));
  if (markRowBytes === 0) return;
  markGroup(row, column >> 2);
  markGroup(row, (column + 3) >> 2);
}

/** The area to the right of each piece, up to a border this far past its left end: a triangle, then a rectangle. */
function areasUpTo(borders: v128, lengths: v128, halfInverses: v128, heights: v128): v128 {
  const within = f32x4.pmin(borders, lengths);
  const triangles = f32x4.mul(f32x4.mul(within, within), halfInverses);
  return roundToIntegers(f32x4.mul(f32x4.add(triangles, f32x4.sub(borders, within)), heights));
}

/** `addPiece` for four rows at once, a lane each, where no piece is longer than two pixels. Rows stop at `lastRow`. */
export function addFourPieces(row: i32, lastRow: i32, xa: v128, xb: v128, heights: v128): void {
  const one = f32x4.splat(1);
  const lows = f32x4.pmin(xa, xb);
  const firsts = f32x4.floor(lows);
  const lengths = f32x4.add(f32x4.sub(f32x4.pmax(xa, xb), lows), f32x4.splat(1e-6));
  const halfInverses = f32x4.div(f32x4.splat(0.5), lengths);
  const sizes = f32x4.convert_i32x4_s(heights);
  const border = f32x4.add(f32x4.sub(firsts, lows), one);
  const toFirst = areasUpTo(border, lengths, halfInverses, sizes);
  const toSecond = areasUpTo(f32x4.add(border, one), lengths, halfInverses, sizes);
  const toThird = areasUpTo(f32x4.add(f32x4.add(border, one), one), lengths, halfInverses, sizes);
  const secondCover = i32x4.sub(toSecond, toFirst);
  const thirdCover = i32x4.sub(toThird, toSecond);
  const second = i32x4.sub(secondCover, toFirst);
  const third = i32x4.sub(thirdCover, secondCover);
  const fourth = i32x4.sub(heights, thirdCover);

  const upperLeft = i32x4.shuffle(toFirst, second, 0, 4, 1, 5);
  const upperRight = i32x4.shuffle(third, fourth, 0, 4, 1, 5);
  const lowerLeft = i32x4.shuffle(toFirst, second, 2, 6, 3, 7);
  const lowerRight = i32x4.shuffle(third, fourth, 2, 6, 3, 7);
  const columns = i32x4.sub(roundToIntegers(firsts), i32x4.splat(left));
  addFourCells(row, i32x4.extract_lane(columns, 0), i64x2.shuffle(upperLeft, upperRight, 0, 2));
  addFourCells(min(row + 1, lastRow), i32x4.extract_lane(columns, 1), i64x2.shuffle(upperLeft, upperRight, 1, 3));
  addFourCells(min(row + 2, lastRow), i32x4.extract_lane(columns, 2), i64x2.shuffle(lowerLeft, lowerRight, 0, 2));
  addFourCells(min(row + 3, lastRow), i32x4.extract_lane(columns, 3), i64x2.shuffle(lowerLeft, lowerRight, 1, 3));
}

/** Turns four cells into the running sums after `before`, and clears them. */
function takeSums(group: usize, before: v128): v128 {
  const zero = i32x4.splat(0);
  let sums = v128.load(group);
  v128.store(group, zero);
  sums = i32x4.add(sums, i32x4.shuffle(zero, sums, 3, 4, 5, 6));
  sums = i32x4.add(sums, i32x4.shuffle(zero, sums, 2, 3, 4, 5));
  return i32x4.add(sums, before);
}

/** From 0 to 256, spread. */
function sharesOf(sums: v128, opacities: v128, full: v128): v128 {
  const covers = spread(i16x8.avgr_u(i32x4.shr_u(i32x4.min_u(i32x4.abs(sums), full), 6), i32x4.splat(0)));
  return opacity === 256 ? covers : i16x8.shr_u(i16x8.mul(covers, opacities), 8);
}

function sweepAll(firstPixel: usize, rows: i32): void {
  const evenInk = evenBytes(i32x4.splat(ink));
  const oddInk = oddBytes(i32x4.splat(ink));
  const lowBytes = i16x8.splat(255);
  const full = i32x4.splat(FULL);
  const opacities = i16x8.splat(i16(opacity));
  const rowSize = usize(cellRowBytes);
  const toNextRow = usize(rowBytes) - rowSize;
  const end = cells + usize(rows) * rowSize;
  let pixels = firstPixel;
  let group = cells;
  let rowEnd = cells + rowSize;
  // Each row sums to zero, so the carry needs no reset and the rows can be one loop.
  let carry = i32x4.splat(0);
  do {
    const sums = takeSums(group, carry);
    blendFour(pixels, evenInk, oddInk, sharesOf(sums, opacities, full), lowBytes);
    carry = i32x4.shuffle(sums, sums, 3, 3, 3, 3);
    group += 16;
    const wrap = usize(-i32(group === rowEnd));
    pixels += 16 + (toNextRow & wrap);
    rowEnd += rowSize & wrap;
  } while (group < end);
}

function sweepMarked(firstPixel: usize, rows: i32): void {
  const evenInk = evenBytes(i32x4.splat(ink));
  const oddInk = oddBytes(i32x4.splat(ink));
  const lowBytes = i16x8.splat(255);
  const full = i32x4.splat(FULL);
  const opacities = i16x8.splat(i16(opacity));
  const rowSpan = usize(markRowBytes) << 7;
  let pixels = firstPixel;
  let rowCells = cells;
  let word = marks;
  for (let row = 0; row < rows; row++, pixels += usize(rowBytes), rowCells += usize(cellRowBytes)) {
    let carry = i32x4.splat(0);
    let done: usize = 0;
    for (let base: usize = 0; base < rowSpan; base += 1024, word += 8) {
      let bits = load<u64>(word);
      if (bits === 0) continue;
      store<u64>(word, 0);
      do {
        const at = base + (usize(ctz(bits)) << 4);
        if (at > done && v128.any_true(carry)) {
          blendSpan(pixels + done, pixels + at, ink, i16x8.extract_lane_u(sharesOf(carry, opacities, full), 0));
        }
        const sums = takeSums(rowCells + at, carry);
        blendFour(pixels + at, evenInk, oddInk, sharesOf(sums, opacities, full), lowBytes);
        carry = i32x4.shuffle(sums, sums, 3, 3, 3, 3);
        done = at + 16;
        bits &= bits - 1;
      } while (bits !== 0);
    }
  }
}

/** Blends the cells into `rows` rows of pixels from `firstRow` down, and leaves them clear. */
export function sweep(firstRow: i32, rows: i32): void {
  const firstPixel = rowZero + usize(firstRow) * usize(rowBytes) + (usize(left) << 2);
  countSpans(rows);
  if (markRowBytes === 0) sweepAll(firstPixel, rows);
  else sweepMarked(firstPixel, rows);
}
