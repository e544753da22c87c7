/**
 * The anti-aliased filler for an outline that does not overlap itself. Its signed areas are already its coverage, so
 * each edge goes straight to the cells and nothing is sorted. Where a stroke does run over itself the sum is capped,
 * which is right inside it and a little dark in the pixels where two of its edges meet.
 */
import { addPiece, FULL, layCells, sweep } from './cells';
import { EDGE_BYTES, edgesEnd, edgeX, firstEdge, shapeBottom, shapeLeft, shapeRight, shapeTop } from './edges';

/** Testing every pair of edges pays up to this many. */
const LARGEST_TESTED: i32 = 16;

function addRows(edge: usize, firstRow: i32, endRow: i32): void {
  const y0 = load<f32>(edge, 4);
  const y1 = load<f32>(edge, 12);
  const from = y0 > f32(firstRow) ? y0 : f32(firstRow);
  const to = y1 < f32(endRow) ? y1 : f32(endRow);
  if (from >= to) return;
  const winding = load<i32>(edge, 20);
  let y = i32(from);
  let above = i32((from - f32(y)) * f32(FULL));
  let x = edgeX(edge, from);
  for (; f32(y + 1) < to; y++) {
    const nextX = edgeX(edge, f32(y + 1));
    addPiece(y - firstRow, x, nextX, winding * (FULL - above));
    x = nextX;
    above = 0;
  }
  addPiece(y - firstRow, x, edgeX(edge, to), winding * (i32((to - f32(y)) * f32(FULL)) - above));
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

/** Whether a short loop is sure not to cross or touch itself. */
export function isSmallAndSimple(points: usize, count: i32): bool {
  if (count > LARGEST_TESTED) return false;
  const last = points + (usize(count - 1) << 3);
  for (let a = points; a + 8 < last; a += 8) {
    const lastApart = a === points ? last - 8 : last;
    for (let c = a + 16; c <= lastApart; c += 8) {
      const d = c === last ? points : c + 8;
      if (side(a, a + 8, c) * side(a, a + 8, d) <= 0 && side(c, d, a) * side(c, d, a + 8) <= 0) return false;
    }
  }
  return true;
}
