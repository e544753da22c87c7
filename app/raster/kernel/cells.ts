/**
 * Signed-area cells. A piece of an edge adds to each cell that it crosses the change in covered area from the pixel
 * before, so a running sum along the row is the coverage. Cells are integers: they cancel exactly, and their sum does
 * not depend on the order of the edges. They are laid out over the shape's own box, which keeps a small shape in the
 * nearest cache. Each row sums to zero, so the rows are one stream, and a row's last change may lie in the next row's
 * first cell. Each group of four cells has a byte that marks it as touched.
 */

import { floored, least, ROUNDER, roundToIntegers } from './lanes';

/** This cell value stands for a fully covered pixel. */
export const FULL: i32 = 32768;
/** The cell buffer is large enough for one row of the widest picture. */
const CELL_BYTES: usize = 1 << 19;
/** This spare room takes the groups that are touched after the last row, and lets the marks be read 64 at a time. */
const SLACK: usize = 1024;
const MARK_BYTES: usize = CELL_BYTES >> 4;
export const CELL_SPACE: usize = CELL_BYTES + MARK_BYTES;

/** The cells are all zero between shapes, because each sweep clears them. */
export let cells: usize = 0;
export let marks: usize = 0;
export let left: i32 = 0;
export let cellRowBytes: i32 = 0;

/** The address must be a multiple of 16. */
export function placeCells(address: usize): void {
  cells = address;
  marks = address + CELL_BYTES;
}

/** Lays the cells over the columns from `leftPx` to `rightPx`, and returns how many rows they hold. */
export function layCells(leftPx: i32, rightPx: i32, rows: i32): i32 {
  left = leftPx;
  cellRowBytes = max((rightPx - leftPx + 3) >> 2, 1) << 4;
  return i64(rows) * cellRowBytes <= i64(CELL_BYTES - SLACK) ? rows : i32(CELL_BYTES - SLACK) / cellRowBytes;
}

/**
 * Adds to four cells and marks them as touched. A sixteenth of a cell's address, plus `toMarks`, is the address of its
 * mark.
 */
function addFourCells(cell: usize, amounts: v128, toMarks: usize): void {
  v128.store(cell, i32x4.add(v128.load(cell), amounts));
  store<u8>(toMarks + (cell >> 4), 255);
  store<u8>(toMarks + ((cell + 12) >> 4), 255);
}

export function markOffset(): usize {
  return marks - (cells >> 4);
}

/** The address of column 0 in row 0. */
export function cellZero(): usize {
  return cells - (usize(left) << 2);
}

/**
 * Adds a piece of any length, four cells at a time from `first`. Its left end lies `border` before that cell's right
 * side. Each of the vectors has one value in all its lanes, and `halfInverse` is half of 1 over the length.
 */
export function addRun(
  first: usize,
  last: usize,
  border: v128,
  length: v128,
  halfInverse: v128,
  height: v128,
  toMarks: usize,
): void {
  const zero = f32x4.splat(0);
  const one = f32x4.splat(1);
  const rounder = f32x4.splat(ROUNDER);
  let rights = f32x4.add(border, f32x4(0, 1, 2, 3));
  let before = rounder;
  let cell = first;
  do {
    const from = f32x4.pmin(f32x4.pmax(f32x4.sub(rights, one), zero), length);
    const to = f32x4.pmin(rights, length);
    const slanted = f32x4.mul(f32x4.mul(f32x4.sub(to, from), f32x4.add(to, from)), halfInverse);
    const covers = f32x4.add(f32x4.mul(f32x4.add(slanted, f32x4.pmin(f32x4.sub(rights, to), one)), height), rounder);
    addFourCells(cell, i32x4.sub(covers, i32x4.shuffle(before, covers, 3, 4, 5, 6)), toMarks);
    before = covers;
    rights = f32x4.add(rights, f32x4.splat(4));
    cell += 16;
  } while (cell <= last);
}

/** Adds a straight piece that lies within one row, between `xa` and `xb`. `height` is signed, in parts of `FULL`. */
export function addPiece(row: i32, xa: f32, xb: f32, height: i32): void {
  const low = least(xa, xb);
  const length = abs(xa - xb) + 1e-6;
  const start = cellZero() + usize(row * cellRowBytes);
  addRun(
    start + (usize(floored(low)) << 2),
    start + (usize(floored(-least(-xa, -xb)) + 1) << 2),
    f32x4.splat(floor(low) + 1 - low),
    f32x4.splat(length),
    f32x4.splat(f32(0.5) / length),
    f32x4.splat(f32(height)),
    markOffset(),
  );
}

/** `addPiece` for four rows at once, a lane each, where no piece is longer than two pixels. `starts` is each row's column 0. */
export function addFourPieces(
  starts: v128,
  lows: v128,
  lengths: v128,
  halfInverses: v128,
  heights: v128,
  toMarks: usize,
): void {
  const one = f32x4.splat(1);
  const rounder = f32x4.splat(ROUNDER);
  const firsts = f32x4.floor(lows);
  const border = f32x4.add(f32x4.sub(firsts, lows), one);
  const inFirst = f32x4.pmin(border, lengths);
  const inThird = f32x4.sub(lengths, f32x4.pmin(f32x4.add(border, one), lengths));
  const firstCover = f32x4.add(f32x4.mul(f32x4.mul(inFirst, inFirst), halfInverses), f32x4.sub(border, inFirst));
  const thirdGap = f32x4.mul(f32x4.mul(inThird, inThird), halfInverses);
  // The three covers add up to the area on the piece's right.
  const secondCover = f32x4.add(
    f32x4.sub(f32x4.add(border, one), f32x4.mul(lengths, f32x4.splat(0.5))),
    f32x4.sub(thirdGap, firstCover),
  );
  const toFirst = f32x4.add(f32x4.mul(firstCover, heights), rounder);
  const toSecond = f32x4.add(f32x4.mul(secondCover, heights), rounder);
  const toThird = f32x4.add(f32x4.mul(f32x4.sub(one, thirdGap), heights), rounder);
  const first = i32x4.sub(toFirst, rounder);
  const second = i32x4.sub(toSecond, toFirst);
  const third = i32x4.sub(toThird, toSecond);
  const fourth = i32x4.sub(f32x4.add(heights, rounder), toThird);

  const upperLeft = i32x4.shuffle(first, second, 0, 4, 1, 5);
  const upperRight = i32x4.shuffle(third, fourth, 0, 4, 1, 5);
  const lowerLeft = i32x4.shuffle(first, second, 2, 6, 3, 7);
  const lowerRight = i32x4.shuffle(third, fourth, 2, 6, 3, 7);
  const addresses = i32x4.add(starts, i32x4.shl(roundToIntegers(firsts), 2));
  addFourCells(i32x4.extract_lane(addresses, 0), i64x2.shuffle(upperLeft, upperRight, 0, 2), toMarks);
  addFourCells(i32x4.extract_lane(addresses, 1), i64x2.shuffle(upperLeft, upperRight, 1, 3), toMarks);
  addFourCells(i32x4.extract_lane(addresses, 2), i64x2.shuffle(lowerLeft, lowerRight, 0, 2), toMarks);
  addFourCells(i32x4.extract_lane(addresses, 3), i64x2.shuffle(lowerLeft, lowerRight, 1, 3), toMarks);
}
