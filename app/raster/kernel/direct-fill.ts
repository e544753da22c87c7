/**
 * The anti-aliased filler for an outline that does not overlap itself. Its signed areas are already its coverage, so
 * each edge goes straight to the cells and nothing is sorted. Where a stroke does run over itself the sum is capped,
 * which is right inside it and a little dark in the pixels where two of its edges meet.
 */

import { addFourPieces, addRun, cellRowBytes, cellZero, FULL, layCells, markOffset } from './cells';
import {
  EDGE_BYTES,
  EDGE_SLOPE,
  EDGE_WINDING,
  EDGE_X1,
  EDGE_Y0,
  EDGE_Y1,
  edgesEnd,
  firstEdge,
  shapeBottom,
  shapeLeft,
  shapeRight,
  shapeTop,
} from './edges';
import { greatest, least, ROUNDER, roundToIntegers } from './lanes';
import { sweep } from './sweep';

/** The simplicity test compares every pair of edges, so it costs more than it saves beyond this many. */
const LARGEST_TESTED: i32 = 16;

/** Four pieces are spilled here as a vector for each field, so that a loop can read them one lane at a time. */
const lanes = memory.data(112, 16);
const PIECE_END: usize = 16;
const PIECE_SHARE: usize = 32;
const PIECE_LENGTH: usize = 48;
const PIECE_HALF_INVERSE: usize = 64;
const PIECE_HEIGHT: usize = 80;

/** Adds the pieces in the first `count` lanes, one after another. */
function addEachPiece(
  count: i32,
  starts: v128,
  lows: v128,
  highs: v128,
  lengths: v128,
  halfInverses: v128,
  heights: v128,
  toMarks: usize,
): void {
  const firsts = f32x4.floor(lows);
  const one = f32x4.splat(1);
  v128.store(lanes, i32x4.add(starts, i32x4.shl(roundToIntegers(firsts), 2)));
  v128.store(lanes, i32x4.add(starts, i32x4.shl(roundToIntegers(f32x4.ceil(highs)), 2)), PIECE_END);
  v128.store(lanes, f32x4.add(f32x4.sub(firsts, lows), one), PIECE_SHARE);
  v128.store(lanes, lengths, PIECE_LENGTH);
  v128.store(lanes, halfInverses, PIECE_HALF_INVERSE);
  v128.store(lanes, heights, PIECE_HEIGHT);
  let lane = lanes;
  do {
    addRun(
      load<usize>(lane),
      load<usize>(lane, PIECE_END),
      v128.load32_splat(lane, PIECE_SHARE),
      v128.load32_splat(lane, PIECE_LENGTH),
      v128.load32_splat(lane, PIECE_HALF_INVERSE),
      v128.load32_splat(lane, PIECE_HEIGHT),
      toMarks,
    );
    lane += 4;
  } while (lane < lanes + (usize(count) << 2));
}

/** Adds the part of each edge that lies from `firstRow` up to `endRow`, four rows at a time. */
function addEdges(firstRow: i32, endRow: i32): void {
  const firstRows = f32x4.splat(f32(firstRow));
  const endRows = f32x4.splat(f32(endRow));
  const rowSizes = i32x4.splat(cellRowBytes);
  // A float plus `ROUNDER` has the row number in its low bits, and these addresses already allow for the other bits.
  const zeros = i32x4.splat(i32(cellZero()) - (firstRow + reinterpret<i32>(ROUNDER)) * cellRowBytes);
  const rounder = f32x4.splat(ROUNDER);
  const one = f32x4.splat(1);
  const toMarks = markOffset();
  const end = edgesEnd;
  let edge = firstEdge;
  do {
    const y0 = v128.load32_splat(edge, EDGE_Y0);
    const from = f32x4.pmax(y0, firstRows);
    const to = f32x4.pmin(v128.load32_splat(edge, EDGE_Y1), endRows);
    const x0 = v128.load32_splat(edge);
    const x1 = v128.load32_splat(edge, EDGE_X1);
    const slope = v128.load32_splat(edge, EDGE_SLOPE);
    const lowX = f32x4.pmin(x0, x1);
    const highX = f32x4.pmax(x0, x1);
    const full = f32x4.convert_i32x4_s(i32x4.shl(v128.load32_splat(edge, EDGE_WINDING), ctz(FULL)));
    const steep = abs(load<f32>(edge, EDGE_SLOPE)) <= 2;
    const lastRow = f32x4.sub(f32x4.ceil(to), one);
    let rows = f32x4.add(f32x4.floor(from), f32x4(0, 1, 2, 3));
    let rowsLeft = select(
      i32x4.extract_lane(roundToIntegers(f32x4.sub(lastRow, rows)), 0) + 1,
      0,
      f32x4.extract_lane(from, 0) < f32x4.extract_lane(to, 0),
    );
    while (rowsLeft > 0) {
      const above = f32x4.pmin(f32x4.pmax(rows, from), to);
      const below = f32x4.pmin(f32x4.add(rows, one), to);
      const xa = f32x4.add(x0, f32x4.mul(f32x4.sub(above, y0), slope));
      const xb = f32x4.add(x0, f32x4.mul(f32x4.sub(below, y0), slope));
      const lows = f32x4.pmin(f32x4.pmax(f32x4.pmin(xa, xb), lowX), highX);
      const highs = f32x4.pmin(f32x4.pmax(f32x4.pmax(xa, xb), lowX), highX);
      const lengths = f32x4.add(f32x4.sub(highs, lows), f32x4.splat(1e-6));
      const halfInverses = f32x4.div(f32x4.splat(0.5), lengths);
      const heights = f32x4.sub(
        f32x4.nearest(f32x4.mul(f32x4.sub(below, rows), full)),
        f32x4.nearest(f32x4.mul(f32x4.sub(above, rows), full)),
      );
      // A lane past the last row has zero height, so it can safely be pointed at the last row.
      const starts = i32x4.add(zeros, i32x4.mul(f32x4.add(f32x4.pmin(rows, lastRow), rounder), rowSizes));
      if (steep) addFourPieces(starts, lows, lengths, halfInverses, heights, toMarks);
      else addEachPiece(min(rowsLeft, 4), starts, lows, highs, lengths, halfInverses, heights, toMarks);
      rowsLeft -= 4;
      rows = f32x4.add(rows, f32x4.splat(4));
    }
    edge += EDGE_BYTES;
  } while (edge < end);
}

export function fillDirectly(): void {
  if (edgesEnd === firstEdge) return;
  const lastRow = shapeBottom();
  const rowsAtOnce = layCells(shapeLeft(), shapeRight(), lastRow - shapeTop());
  for (let row = shapeTop(); row < lastRow; row += rowsAtOnce) {
    const endRow = min(row + rowsAtOnce, lastRow);
    addEdges(row, endRow);
    sweep(row, endRow - row);
  }
}

function side(a: usize, b: usize, point: usize): f32 {
  const x = load<f32>(a);
  const y = load<f32>(a, 4);
  return (load<f32>(b) - x) * (load<f32>(point, 4) - y) - (load<f32>(b, 4) - y) * (load<f32>(point) - x);
}

/**
 * Returns true only if a short loop certainly does not cross or touch itself. It may repeat its first point at the end.
 */
export function isSmallAndSimple(points: usize, count: i32): bool {
  if (count > LARGEST_TESTED) return false;
  const end = points + (usize(count - 1) << 3);
  const last = load<u64>(end) === load<u64>(points) ? end - 8 : end;
  let closest: f32 = 1;
  for (let a = points; a + 8 < last; a += 8) {
    const lastApart = a === points ? last - 8 : last;
    for (let c = a + 16; c <= lastApart; c += 8) {
      const d = select(points, c + 8, c === last);
      closest = least(closest, greatest(side(a, a + 8, c) * side(a, a + 8, d), side(c, d, a) * side(c, d, a + 8)));
    }
  }
  return closest > 0;
}
