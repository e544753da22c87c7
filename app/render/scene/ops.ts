/**
 * The display list's encoding. An op is a run of 64-bit floats: its code, its length, and then its fields. Each code
 * below is followed by the offsets of its fields from the start of the op, so a field reads `ops[at + STROKE_FLAGS]`.
 *
 * A point or a vector is x, y and z. A plane is its origin, x axis and y axis. A path is as `packed-path.ts` describes,
 * and a clip polygon is the x and y of each corner. Either lasts to the end of its op unless its length is given.
 */

/** Every op stores how many numbers it takes, including its code and this length. */
export const OP_LENGTH = 1;
export const OP_HEADER_SIZE = 2;

/** Selects the appearance of the ops that follow. Every entity begins with one. */
export const APPEARANCE = 1;
/** Both fields index the chunk's appearances. The owner's supplies what is "by block", and is -1 if there is none. */
export const APPEARANCE_INDEX = 2;
export const APPEARANCE_OWNER = 3;
export const APPEARANCE_SIZE = 4;

/** Strokes one segment. */
export const LINE = 2;
export const LINE_FROM = 2;
export const LINE_END = 5;
export const LINE_SIZE = 8;

/** Strokes a path of one contour. */
export const STROKE = 3;
export const STROKE_FLAGS = 2;
export const STROKE_PATH = 3;

/** Draws a polyline whose width is in drawing units. The path of its outline follows that of its centre line. */
export const RIBBON = 4;
export const RIBBON_FLAGS = 2;
export const RIBBON_WIDTH = 3;
export const RIBBON_CENTRE_LENGTH = 4;
export const RIBBON_CENTRE = 5;

/** Strokes a ray, or a construction line if it runs both ways. */
export const ENDLESS = 5;
export const ENDLESS_ORIGIN = 2;
export const ENDLESS_DIRECTION = 5;
export const ENDLESS_BOTH_WAYS = 8;

/** Draws a point's symbol, whose size does not change with the zoom. */
export const MARKER = 6;
export const MARKER_POINT = 2;
export const MARKER_STYLE = 5;

/** Fills a path. The rule is one of the rasterizer's fill rules, or `MASK` or `BACKING`. */
export const FILL = 7;
export const FILL_RULE = 2;
export const FILL_PATH = 3;

/** Hatches a path with families of parallel lines. The path follows the last family. */
export const PATTERN = 8;
export const PATTERN_PLANE = 2;
export const PATTERN_FAMILIES_LENGTH = 11;
export const PATTERN_FAMILIES = 12;

/** These offsets count from the start of a family, whose coordinates are in the pattern's plane. */
export const FAMILY_COS = 0;
export const FAMILY_SIN = 1;
export const FAMILY_BASE_X = 2;
export const FAMILY_BASE_Y = 3;
/** Each line lies `SHIFT` further along than the one before it, and `SPACING` further across. */
export const FAMILY_SHIFT = 4;
export const FAMILY_SPACING = 5;
export const FAMILY_DASH_COUNT = 6;
export const FAMILY_DASHES = 7;

/** Draws a run of glyphs along the x axis of a plane. */
export const GLYPHS = 9;
export const GLYPHS_PLANE = 2;
export const GLYPHS_FIRST = 11;

/** These offsets count from the start of a glyph. Its shape is an index into the display list's glyphs. */
export const GLYPH_SHAPE = 0;
export const GLYPH_X = 1;
export const GLYPH_SIZE = 2;

/** Draws one of the chunk's blocks in each cell of a grid. The matrix is stored without its last row. */
export const INSTANCE = 10;
export const INSTANCE_BLOCK = 2;
export const INSTANCE_MATRIX = 3;
export const INSTANCE_COLUMNS = 15;
export const INSTANCE_ROWS = 16;
export const INSTANCE_COLUMN_STEP = 17;
export const INSTANCE_ROW_STEP = 20;
/** An instance that is not clipped ends here. */
export const INSTANCE_CLIP = 23;

/** Draws one of the chunk's images over the unit square of a plane. */
export const IMAGE = 11;
export const IMAGE_PLANE = 2;
export const IMAGE_INDEX = 11;
/** An image that is not clipped ends here. */
export const IMAGE_CLIP = 12;

/** Draws one of the chunk's bodies. */
export const BODY = 12;
export const BODY_INDEX = 2;

/** Skips the rest of the entity in a parallel view that sees its plane edge on. */
export const FACING = 13;
export const FACING_NORMAL = 2;

/** A fill with this rule is painted in the background colour, as a wipeout is. */
export const MASK = -1;
/** A fill with this rule lies behind text. It has its own colour, but is a mask in a monochrome plot. */
export const BACKING = -2;

/** These are the bits of `STROKE_FLAGS` and `RIBBON_FLAGS`. */
export const CLOSED = 1;
export const RESTART_DASHES = 2;

/** The offset of the op after the one at `at`. The `| 0` saves V8 from converting a float at every use of the result. */
export function nextOp(ops: Float64Array, at: number): number {
  return at + (ops[at + OP_LENGTH] | 0);
}

/** The offset of the outline's path in the ribbon at `at`. */
export function ribbonOutlineAt(ops: Float64Array, at: number): number {
  return at + RIBBON_CENTRE + ops[at + RIBBON_CENTRE_LENGTH];
}

/** The offset of the boundary's path in the pattern at `at`. */
export function patternPathAt(ops: Float64Array, at: number): number {
  return at + PATTERN_FAMILIES + ops[at + PATTERN_FAMILIES_LENGTH];
}
