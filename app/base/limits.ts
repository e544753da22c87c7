/** Past these Casement refuses at once, and names the limit. */
export const MAX_FILE_BYTES = 2 ** 30;
/** A .casement file is parsed as one string, and this is near the longest that there can be. */
export const MAX_CASEMENT_BYTES = 500 * 2 ** 20;
export const MAX_PRIMITIVES = 50_000_000;
export const MAX_BLOCK_DEPTH = 64;
export const MAX_BITMAP_SIDE_PX = 100_000;
export const MAX_SPLINE_DEGREE = 25;

/** Leaves room to square a coordinate and multiply it by any zoom without overflow. */
export const MAX_MAGNITUDE = 1e50;

/** Vectors are gathered in memory before they are written, where a bitmap is not. */
export const MAX_VECTOR_POINTS = 10_000_000;
