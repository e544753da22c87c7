/**
 * Records what the Pipeline panel shows of the pixel loops. The kernel is built twice from the same source: with
 * `TRACING` for the panel, and without it, where all of this compiles to nothing.
 */
import { EDGE_WINDING } from './edges';

const MOST_EDGES: i32 = 1024;
/** An edge is logged as five floats: x0, y0, x1, y1 and its winding. */
const LOGGED_WINDING: usize = 16;
const LOGGED_BYTES: i32 = 20;
const log = memory.data(TRACING ? MOST_EDGES * LOGGED_BYTES : 4, 4);

let spans: i32 = 0;
let edges: i32 = 0;
/** The row whose active edges are kept, or -1. While one is, every fill goes by scanlines. */
let watchedRow: i32 = -1;

export function countSpans(count: i32): void {
  if (TRACING) spans += count;
}

export function isWatching(): bool {
  return TRACING && watchedRow >= 0;
}

/** `active` lists the edges' addresses, in order of x. */
export function noteActiveEdges(row: i32, active: usize, count: i32): void {
  if (!TRACING || row !== watchedRow) return;
  for (let i = 0; i < count && edges < MOST_EDGES; i++, edges++) {
    const edge = load<usize>(active + (usize(i) << 2));
    v128.store(log + usize(edges * LOGGED_BYTES), v128.load(edge));
    store<f32>(log + usize(edges * LOGGED_BYTES), f32(load<i32>(edge, EDGE_WINDING)), LOGGED_WINDING);
  }
}

/** Starts counting afresh. Returns the address at which edges are kept, each as x0, y0, x1, y1 and its winding. */
export function watch(row: i32): usize {
  watchedRow = row;
  spans = 0;
  edges = 0;
  return log;
}

export function spanCount(): i32 {
  return spans;
}

export function edgeCount(): i32 {
  return edges;
}
