/** Casement refuses input that exceeds one of these limits, with an error that names the limit. */
export const MAX_FILE_BYTES = 2 ** 30;
/** A .casement file is parsed as one string, and this is close to the longest string that V8 allows. */
export const MAX_CASEMENT_BYTES = 500 * 2 ** 20;
export const MAX_PRIMITIVES = 50_000_000;
export const MAX_BLOCK_DEPTH = 64;
/** This counts the external references of one drawing at every depth. */
export const MAX_LINKED_DRAWINGS = 256;
export const MAX_BITMAP_SIDE_PX = 100_000;
export const MAX_SPLINE_DEGREE = 25;

/** Leaves room to square a coordinate and multiply it by any zoom without overflow. */
export const MAX_MAGNITUDE = 1e50;

/** Vector output is held in memory until it is written, so it needs a limit that a bitmap does not. */
export const MAX_VECTOR_POINTS = 10_000_000;
