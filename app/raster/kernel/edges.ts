/** The edges of the shape being filled, each pointing down, with the box round those that reach the band. */
import { bottom, ensureMemory, top, width } from './band';

/** An edge is x0, y0, x1, y1 and dx/dy as floats, its winding, and 24 bytes for the active edge list's use. */
export const EDGE_BYTES: usize = 48;

export let firstEdge: usize = 0;
export let edgesEnd: usize = 0;
/** The least x and y, then the greatest x and y negated, so that one minimum keeps all four. */
let extent: v128 = f32x4.splat(0);

export function beginEdges(address: usize): void {
  firstEdge = address;
  edgesEnd = address;
  extent = f32x4.splat(Infinity);
}

/** Makes room for `count` more calls of `addEdge`. */
export function reserveEdges(count: i32): void {
  ensureMemory(edgesEnd + usize(count) * 3 * EDGE_BYTES);
}

export function shapeLeft(): i32 {
  return i32(f32x4.extract_lane(extent, 0));
}

export function shapeRight(): i32 {
  return i32(ceil(-f32x4.extract_lane(extent, 2)));
}

export function shapeTop(): i32 {
  return max(i32(floor(f32x4.extract_lane(extent, 1))), top);
}

export function shapeBottom(): i32 {
  return min(i32(ceil(-f32x4.extract_lane(extent, 3))), bottom);
}

function append(x0: f32, y0: f32, x1: f32, y1: f32, winding: i32): void {
  const edge = edgesEnd;
  const ends = f32x4(x0, y0, x1, y1);
  v128.store(edge, ends);
  store<f32>(edge, y1 - y0 > 1e-20 ? (x1 - x0) / (y1 - y0) : 0, 16);
  store<i32>(edge, winding, 20);
  edgesEnd = edge + EDGE_BYTES;
  const signs = f32x4(1, 1, -1, -1);
  const start = f32x4.mul(f32x4.shuffle(ends, ends, 0, 1, 0, 1), signs);
  const end = f32x4.mul(f32x4.shuffle(ends, ends, 2, 3, 2, 3), signs);
  extent = f32x4.pmin(extent, f32x4.pmin(start, end));
}

/** What lies left or right of the picture is pressed flat against that side, which keeps every winding number. */
function appendScissored(x0: f32, y0: f32, x1: f32, y1: f32, winding: i32): void {
  if (!isFinite(x0 + x1 + y0 + y1)) return;
  const startX = min(max<f32>(x0, 0), f32(width));
  const endX = min(max<f32>(x1, 0), f32(width));
  if (startX === endX) {
    append(startX, y0, endX, y1, winding);
    return;
  }
  const yPerX = (y1 - y0) / (x1 - x0);
  const startY = min(y0 + (startX - x0) * yPerX, y1);
  const endY = max(y1 + (endX - x1) * yPerX, startY);
  if (startY > y0) append(startX, y0, startX, startY, winding);
  append(startX, startY, endX, endY, winding);
  if (y1 > endY) append(endX, endY, endX, y1, winding);
}

export function addEdge(fromX: f32, fromY: f32, toX: f32, toY: f32): void {
  const down = fromY <= toY;
  const x0 = select(fromX, toX, down);
  const y0 = select(fromY, toY, down);
  const x1 = select(toX, fromX, down);
  const y1 = select(toY, fromY, down);
  if (!(y1 > f32(top) && y0 < f32(bottom))) return;
  const winding = select(1, -1, down);
  const right = f32(width);
  if (x0 >= 0 && x1 >= 0 && x0 <= right && x1 <= right) append(x0, y0, x1, y1, winding);
  else appendScissored(x0, y0, x1, y1, winding);
}

/** Exact at the edge's ends and never outside them, so that edges meet and stay within the shape's box. */
export function edgeX(edge: usize, y: f32): f32 {
  const x0 = load<f32>(edge);
  const x1 = load<f32>(edge, 8);
  if (y >= load<f32>(edge, 12)) return x1;
  const x = x0 + (y - load<f32>(edge, 4)) * load<f32>(edge, 16);
  return x0 < x1 ? (x < x1 ? x : x1) : x > x1 ? x : x1;
}
