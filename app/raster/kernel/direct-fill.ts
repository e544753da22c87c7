/**
 * The anti-aliased filler for an outline that does not overlap itself. Its signed areas are already its coverage, so
 * each edge goes straight to the cells and nothing is sorted. Where a stroke does run over itself the sum is capped,
 * which is right inside it and a little dark in the pixels where two of its edges meet.
 */

import { addFourPieces, addPiece, FULL, layCells, sweep } from './cells';
import { EDGE_BYTES, edgesEnd, firstEdge, shapeBottom, shapeLeft, shapeRight, shapeTop } from './edges';
import { greatest, least, roundToIntegers } from './lanes';

/** Testing every pair of edges pays up to this many. */
const LARGEST_TESTED: i32 = 16;

const lanes = memory.data(48, 16);

function addEachPiece(row: i32, count: i32, xa: v128, xb: v128, heights: v128): void {
  v128.store(lanes, xa);
  v128.store(lanes, xb, 16);
  v128.store(lanes, heights, 32);
  for (let i = 0; i < count; i++) {
    const lane = lanes + (i << 2);
    addPiece(row + i, load<f32>(lane), load<f32>(lane, 16), load<i32>(lane, 32));
  }
}

function addRows(edge: usize, firstRow: i32, endRow: i32): void {
  const y0 = f32x4.splat(load<f32>(edge, 4));
  const from = f32x4.pmax(y0, f32x4.splat(f32(firstRow)));
  const to = f32x4.pmin(f32x4.splat(load<f32>(edge, 12)), f32x4.splat(f32(endRow)));
  if (f32x4.extract_lane(from, 0) >= f32x4.extract_lane(to, 0)) return;
  const x0 = f32x4.splat(load<f32>(edge));
  const x1 = f32x4.splat(load<f32>(edge, 8));
  const slope = f32x4.splat(load<f32>(edge, 16));
  const lowX = f32x4.pmin(x0, x1);
  const highX = f32x4.pmax(x0, x1);
  const full = f32x4.splat(f32(load<i32>(edge, 20) * FULL));
  const steep = abs(load<f32>(edge, 16)) <= 2;
  const lastRow = i32x4.extract_lane(roundToIntegers(f32x4.ceil(to)), 0) - 1 - firstRow;
  let row = i32x4.extract_lane(roundToIntegers(f32x4.floor(from)), 0) - firstRow;
  let rows = f32x4.add(f32x4.floor(from), f32x4(0, 1, 2, 3));
  do {
    const above = f32x4.pmin(f32x4.pmax(rows, from), to);
    const below = f32x4.pmin(f32x4.add(rows, f32x4.splat(1)), to);
    const xa = f32x4.pmin(f32x4.pmax(f32x4.add(x0, f32x4.mul(f32x4.sub(above, y0), slope)), lowX), highX);
    const xb = f32x4.pmin(f32x4.pmax(f32x4.add(x0, f32x4.mul(f32x4.sub(below, y0), slope)), lowX), highX);
    const heights = i32x4.sub(
      roundToIntegers(f32x4.mul(f32x4.sub(below, rows), full)),
      roundToIntegers(f32x4.mul(f32x4.sub(above, rows), full)),
    );
    if (steep) addFourPieces(row, lastRow, xa, xb, heights);
    else addEachPiece(row, min(lastRow - row + 1, 4), xa, xb, heights);
    row += 4;
    rows = f32x4.add(rows, f32x4.splat(4));
  } while (row <= lastRow);
}

export function fillDirectly(): void {
  if (edgesEnd === firstEdge) return;
  const rowsAtOnce = layCells(shapeLeft(), shapeRight());
  for (let row = shapeTop(), lastRow = shapeBottom(); row < lastRow; row += rowsAtOnce) {
    const endRow = min(row + rowsAtOnce, lastRow);
    for (let edge = firstEdge; edge < edgesEnd; edge += EDGE_BYTES) addRows(edge, row, endRow);
    sweep(row, endRow - row);
  }
}

function side(a: usize, b: usize, point: usize): f32 {
  const x = load<f32>(a);
  const y = load<f32>(a, 4);
  return (load<f32>(b) - x) * (load<f32>(point, 4) - y) - (load<f32>(b, 4) - y) * (load<f32>(point) - x);
}

/** Whether a short loop is sure not to cross or touch itself. It may repeat its first point at the end. */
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
