/**
 * The batch format, compiled into both the kernel and its caller. A batch is a run of commands in 32-bit words. Each
 * command's code is followed here by the offsets of its fields, in words from the code.
 *
 * Coordinates and widths are floats in pixels, with y down and pixel (0, 0) covering the square from (0, 0) to (1, 1).
 * A point is its x and y. Depth is reversed: it is greater for what is nearer to the eye.
 */

/** The kernel addresses bytes, so it multiplies each offset by this size. */
export const WORD = 4;

/** Sets the pen of the commands that follow. The colour has red in its low byte and alpha in its high one. */
export const SET_PEN = 1;
export const PEN_COLOUR = 1;
export const PEN_WIDTH = 2;
export const PEN_CAP = 3;
export const PEN_JOIN = 4;
export const PEN_WORDS = 5;

/** Strokes the segment between two points. */
export const DRAW_LINE = 2;
export const LINE_POINTS = 1;
export const LINE_WORDS = 5;

export const DRAW_POLYLINE = 3;
export const POLYLINE_COUNT = 1;
export const POLYLINE_CLOSED = 2;
export const POLYLINE_POINTS = 3;

/** Fills a shape. Each contour is its number of points, and then the points. */
export const DRAW_FILL = 4;
export const SHAPE_RULE = 1;
export const SHAPE_CONTOUR_COUNT = 2;
export const SHAPE_CONTOURS = 3;

/** Draws premultiplied texels over a box of pixels. The 3x3 matrix maps a pixel to a texel, and is stored by rows. */
export const DRAW_IMAGE = 5;
export const IMAGE_LEFT = 1;
export const IMAGE_TOP = 2;
export const IMAGE_RIGHT = 3;
export const IMAGE_BOTTOM = 4;
export const IMAGE_MATRIX = 5;
export const IMAGE_COLUMNS = 14;
export const IMAGE_ROWS = 15;
export const IMAGE_TEXELS = 16;

/**
 * Draws a triangle against the z-buffer. Its three corners are followed by its cuts. A cut is a value at each corner,
 * and the triangle is drawn only where every cut, interpolated across the screen, is above zero.
 */
export const DRAW_TRIANGLE = 6;
export const TRIANGLE_ACTION = 1;
export const TRIANGLE_CUT_COUNT = 2;
export const TRIANGLE_CORNERS = 3;

/** These offsets count from the start of a corner, which begins with its point. The normal is in the eye's axes. */
export const CORNER_DEPTH = 2;
export const CORNER_INVERSE_W = 3;
export const CORNER_NORMAL = 4;
export const CORNER_COLOUR = 7;
export const CORNER_WORDS = 8;
export const TRIANGLE_WORDS = TRIANGLE_CORNERS + 3 * CORNER_WORDS;
export const CUT_WORDS = 3;

/**
 * Depth-tests the command that follows its depths, and draws either the visible part or the hidden part. A polyline
 * has a depth for each point. A fill or an image has three, which are the a, b and c of depth = a x + b y + c.
 */
export const DRAW_TESTED = 7;
export const TESTED_HIDDEN = 1;
export const TESTED_DEPTH_COUNT = 2;
export const TESTED_DEPTHS = 3;

/** Strokes a whole circle. The pen must be antialiased, and thinner than the radius. */
export const DRAW_RING = 8;
export const RING_CENTRE = 1;
export const RING_RADIUS = 3;
export const RING_WORDS = 4;
/** With a wider pen, a pixel's distance from the circle would overflow its 16-bit lane. */
export const WIDEST_RING_PX = 200;

/** Blends a glyph bitmap from the atlas. Its top left pixel is given as two floats, and its offset is in bytes. */
export const DRAW_GLYPH = 9;
export const GLYPH_LEFT = 1;
export const GLYPH_TOP = 2;
export const GLYPH_COLUMNS = 3;
export const GLYPH_ROWS = 4;
export const GLYPH_ATLAS_OFFSET = 5;
export const GLYPH_WORDS = 6;

/** Inks the one pixel that holds a point. */
export const DRAW_DOT = 10;
export const DOT_X = 1;
export const DOT_Y = 2;
export const DOT_WORDS = 3;

/** The kernel sets this much memory aside for glyph bitmaps, at four bytes a pixel. */
export const ATLAS_BYTES = 4194304;

/** These are the line modes. Only `SMOOTH` is antialiased. */
export const SMOOTH = 0;
export const BRESENHAM = 1;
export const DDA = 2;

/** These bits of `TRIANGLE_ACTION` say what a triangle does to the pixels where it passes the depth test. */
export const WRITE_DEPTH = 1;
export const PAINT = 2;
export const LIGHT = 4;

/**
 * A face's brightness is `AMBIENT` plus the dot product of its unit normal with this light, which is above the viewer's
 * left.
 */
export const AMBIENT = 0.62;
export const LIGHT_X = -0.147;
export const LIGHT_Y = 0.231;
export const LIGHT_Z = 0.315;

export const EVEN_ODD = 0;
export const NON_ZERO = 1;
/**
 * This rule is non-zero with a promise that the contours do not overlap, as in a glyph, so the edges need no sorting.
 */
export const DISJOINT = 2;

export const CAP_ROUND = 0;
export const CAP_BUTT = 1;
export const CAP_SQUARE = 2;

export const JOIN_ROUND = 0;
export const JOIN_MITRE = 1;
export const JOIN_BEVEL = 2;

/** The longest mitre, in half widths from the corner. A sharper corner is bevelled. */
export const MITRE_LIMIT = 4;

/** Each row is followed by this many spare pixels, so that a four-pixel store at the right edge needs no mask. */
export const ROW_PADDING_PX = 8;
