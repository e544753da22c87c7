/**
 * The batch format, compiled into both the kernel and its caller. A batch is 32-bit words; coordinates and widths are
 * floats in pixels, with y down and pixel (0, 0) covering the square from (0, 0) to (1, 1).
 */

/** Colour (red in the low byte, alpha in the high one), width, cap, join. */
export const SET_PEN = 1;
/** x0, y0, x1, y1. */
export const DRAW_LINE = 2;
/** Point count, whether closed, the points. */
export const DRAW_POLYLINE = 3;
/** Rule, contour count, then each contour's point count and points. */
export const DRAW_FILL = 4;

/** Two corners of the pixels to visit, a 3x3 matrix from a pixel to a texel, columns, rows, the premultiplied texels. */
export const DRAW_IMAGE = 5;
export const IMAGE_HEADER_WORDS = 16;
/**
 * What to do; a count of cuts; for each corner x, y, nearness, 1 / w, the normal in the eye's axes, and a colour; and
 * for each cut a value at each corner. It is drawn only where every cut, mixed across the screen, is above zero.
 */
export const DRAW_TRIANGLE = 6;
export const CORNER_WORDS = 8;
export const TRIANGLE_WORDS = 3 + 3 * CORNER_WORDS;
/**
 * Whether to draw the hidden part and not the seen, a count, that many floats, and a drawing command. The floats are a
 * polyline's nearness at each point, or for a fill or an image the a, b and c of nearness = a x + b y + c.
 */
export const DRAW_TESTED = 7;

/** The x and y of the centre, and the radius. It is for a smooth pen that is thinner than the radius. */
export const DRAW_RING = 8;
/** A distance from a wider one would be past a 16-bit lane. */
export const WIDEST_RING_PX = 200;
/** The pixel of its top left corner as two floats, its columns and rows, and where it lies among the stamps. */
export const DRAW_STAMP = 9;
/** x, y. It inks the one pixel that holds the point. */
export const DRAW_DOT = 10;

/** Room for the small pictures of shapes that are drawn again and again, at four bytes a pixel. */
export const STAMP_BYTES = 4194304;

/** How lines are drawn. With any but the first, no pixel is partly inked. */
export const SMOOTH = 0;
export const BRESENHAM = 1;
export const DDA = 2;

/** What a triangle does where it is nearest. */
export const WRITE_DEPTH = 1;
export const PAINT = 2;
export const LIGHT = 4;

/** A face's brightness is `AMBIENT` plus its unit normal times this light, which stands above the left shoulder. */
export const AMBIENT = 0.62;
export const LIGHT_X = -0.147;
export const LIGHT_Y = 0.231;
export const LIGHT_Z = 0.315;

export const EVEN_ODD = 0;
export const NON_ZERO = 1;
/** Non-zero, with the caller's word that the contours do not overlap, as in a glyph. It spares the sorting. */
export const DISJOINT = 2;

export const CAP_ROUND = 0;
export const CAP_BUTT = 1;
export const CAP_SQUARE = 2;

export const JOIN_ROUND = 0;
export const JOIN_MITRE = 1;
export const JOIN_BEVEL = 2;

/** The longest mitre, in half widths from the corner. A sharper corner is bevelled. */
export const MITRE_LIMIT = 4;

/** Spare pixels after each row, so that a four-pixel store at the right edge needs no mask. */
export const ROW_PADDING_PX = 8;
