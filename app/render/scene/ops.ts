/**
 * The display list's encoding, all in 64-bit floats. An op is its code, its whole length, and what is listed here.
 * A path is a run of verbs that lasts to the end of its op.
 */

/** An index into the chunk's appearances, and another for the owner's, or -1. */
export const APPEARANCE = 1;
/** Two points. */
export const LINE = 2;
/** Flags, a path. */
export const STROKE = 3;
/** Flags, the width, the length of the centre path, that path, the outline's path. */
export const RIBBON = 4;
/** A point, a direction, whether it runs both ways. */
export const ENDLESS = 5;
/** A point, a point style. */
export const MARKER = 6;
/** A fill rule, `MASK` or `BACKING`; a path. */
export const FILL = 7;
/** A plane, the length of the families, each family (see below), a path. */
export const PATTERN = 8;
/** A plane, then a shape and an x for each glyph. */
export const GLYPHS = 9;
/** An index into the chunk's blocks, three rows of a matrix, columns, rows, the step between each, any clip polygon. */
export const INSTANCE = 10;

/** A plane, an index into the chunk's images, any clip polygon. */
export const IMAGE = 11;
/** An index into the chunk's bodies. */
export const BODY = 12;
/** A normal. The rest of the entity is left out of a parallel view that sees its plane edge on. */
export const FACING = 13;

/** Where the x and y of a clip polygon's corners begin in each. */
export const INSTANCE_CLIP = 23;
export const IMAGE_CLIP = 12;

export const MASK = -1;
export const BACKING = -2;
export const CLOSED = 1;
export const RESTART_DASHES = 2;

/** A family is its unit direction (2), base (2), shift along, spacing across and number of dashes, then the dashes. */
export const FAMILY_HEADER = 7;

/** The offset of the op after the one at `at`. An offset that V8 took for a float would be converted at every use. */
export function nextOp(ops: Float64Array, at: number): number {
  return at + (ops[at + 1] | 0);
}
