/**
 * Signed-area cells. A piece of an edge adds to each cell that it crosses the change in covered area from the pixel
 * before, so a running sum along the row is the coverage. Cells are integers: they cancel exactly, and their sum does
 * not depend on the order of the edges. They are laid out over the shape's own box, which keeps a small shape in the
 * nearest cache. A wide shape also marks each group of four cells that it touches, and the sweep fills the runs
 * between marks as spans.
 */
import { ink, opacity, rowBytes, rowZero } from './band';
import { blendFour, blendSpan, widenInk } from './blend';

/** A fully covered pixel. */
export const FULL: i32 = 32768;
/** Holds one row of the widest picture. */
const CELL_BYTES: i32 = 1 << 19;
const MARK_BYTES: i32 = 1 << 16;
export const CELL_SPACE: usize = usize(CELL_BYTES + MARK_BYTES);
/** Up to this many groups a row, sweeping them all is quicker than keeping marks. */
const FEW_GROUPS: i32 = 6;

let cells: usize = 0;
let marks: usize = 0;
let left: i32 = 0;
let cellRowBytes: i32 = 0;
/** Zero where the shape is narrow. */
let markRowBytes: i32 = 0;

export function placeCells(address: usize): void {
  cells = address;
  marks = address + usize(CELL_BYTES);
  memory.fill(cells, 0, CELL_SPACE);
}

/** Lays the cells over the columns from `leftPx` to `rightPx`, and returns how many rows they hold. */
export function layCells(leftPx: i32, rightPx: i32): i32 {
  const groups = (rightPx - leftPx + 4) >> 2;
  left = leftPx;
  cellRowBytes = groups << 4;
  markRowBytes = groups > FEW_GROUPS ? ((groups >> 6) + 1) << 3 : 0;
  return min((CELL_BYTES - 16) / cellRowBytes, MARK_BYTES / max(markRowBytes, 8));
}

function addToCell(cell: usize, amount: i32): void {
  store<i32>(cell, load<i32>(cell) + amount);
}

function mark(row: i32, firstColumn: i32, lastColumn: i32): void {
  const rowMarks = marks + usize(row * markRowBytes);
  for (let group = firstColumn >> 2; group <= lastColumn >> 2; group++) {
    const word = rowMarks + (usize(group >> 6) << 3);
    store<u64>(word, load<u64>(word) | (u64(1) << u64(group)));
  }
}

/** Adds a straight piece that lies within one row, between `xa` and `xb`. `height` is signed, in parts of `FULL`. */
export function addPiece(row: i32, xa: f32, xb: f32, height: i32): void {
  const low = select(xa, xb, xa < xb);
  const high = select(xb, xa, xa < xb);
  const first = i32(low);
  const start = low - f32(first);
  const end = high - f32(first);
  const size = f32(height);
  let cell = cells + usize(row * cellRowBytes + ((first - left) << 2));
  let column = first - left;
  let covered = 0;
  if (end <= 1) {
    covered = i32(size * (1 - 0.5 * (start + end)));
    addToCell(cell, covered);
    if (covered === height) {
      if (markRowBytes) mark(row, column, column);
      return;
    }
  } else {
    const perPixel = size / (end - start);
    let right: f32 = 1;
    let now = i32(0.5 * perPixel * (1 - start) * (1 - start));
    do {
      addToCell(cell, now - covered);
      covered = now;
      cell += 4;
      column++;
      now = i32(perPixel * (right + 0.5 - start));
      right += 1;
    } while (right < end);
    const rest = end - (right - 1);
    now = height - i32(0.5 * perPixel * rest * rest);
    addToCell(cell, now - covered);
    covered = now;
  }
  addToCell(cell + 4, height - covered);
  if (markRowBytes) mark(row, first - left, column + 1);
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

function sharesOf(sums: v128, opacities: v128): v128 {
  return i32x4.shr_u(i32x4.mul(i32x4.min_u(i32x4.abs(sums), i32x4.splat(FULL)), opacities), 15);
}

/** Blends the cells into `rows` rows of pixels from `firstRow` down, and leaves them clear. */
export function sweep(firstRow: i32, rows: i32): void {
  const wideInk = widenInk(ink);
  const opacities = i32x4.splat(opacity);
  const rowSize = usize(cellRowBytes);
  const markSize = usize(markRowBytes);
  let pixels = rowZero + usize(firstRow) * usize(rowBytes) + (usize(left) << 2);
  let rowCells = cells;
  let word = marks;
  for (let row = 0; row < rows; row++, pixels += usize(rowBytes), rowCells += rowSize) {
    let carry = i32x4.splat(0);
    if (markSize === 0) {
      for (let at: usize = 0; at < rowSize; at += 16) {
        const sums = takeSums(rowCells + at, carry);
        blendFour(pixels + at, wideInk, sharesOf(sums, opacities));
        carry = i32x4.shuffle(sums, sums, 3, 3, 3, 3);
      }
      continue;
    }
    let done: usize = 0;
    for (let base: usize = 0; base < markSize << 7; base += 1024, word += 8) {
      let bits = load<u64>(word);
      if (bits === 0) continue;
      store<u64>(word, 0);
      do {
        const at = base + (usize(ctz(bits)) << 4);
        if (at > done && v128.any_true(carry)) {
          blendSpan(pixels + done, pixels + at, ink, i32x4.extract_lane(sharesOf(carry, opacities), 0));
        }
        const sums = takeSums(rowCells + at, carry);
        blendFour(pixels + at, wideInk, sharesOf(sums, opacities));
        carry = i32x4.shuffle(sums, sums, 3, 3, 3, 3);
        done = at + 16;
        bits &= bits - 1;
      } while (bits !== 0);
    }
  }
}
