/** A glyph as curves, with a capital one unit high, and the fonts that give them. */

import type { Curve } from '../../geometry/curve';
import { fromAxes } from '../../geometry/matrix';
import { transformCurve } from '../../geometry/transforms';
import { type Vec3, Z_AXIS } from '../../geometry/vector';

export interface GlyphDrawing {
  readonly contours: readonly (readonly Curve[])[];
  readonly advance: number;
  /** The advance in vertical text, where the font gives one. */
  readonly drop?: number;
  /** The contours are an outline to fill, and not strokes of a pen. */
  readonly filled?: boolean;
}

/** A glyph of a shaped word, `x` from the word's left end. Glyphs of one font with the same key have the same curves. */
export interface ShapedGlyph {
  readonly key: string;
  readonly x: number;
  draw(): GlyphDrawing;
}

export interface ShapedWord {
  readonly glyphs: readonly ShapedGlyph[];
  readonly advance: number;
}

export interface GlyphSource {
  glyph(character: string): GlyphDrawing | undefined;
  /** Joins, reorders and stacks a word's letters. It gives nothing if the font lacks one of them. */
  shape?(word: string, rightToLeft: boolean): ShapedWord | undefined;
}

function mapped(drawing: GlyphDrawing, x: Vec3, y: Vec3, origin: Vec3, advance: number): GlyphDrawing {
  const m = fromAxes(x, y, Z_AXIS, origin);
  return { ...drawing, advance, contours: drawing.contours.map((curves) => curves.map((c) => transformCurve(c, m))) };
}

const ITALIC_SLANT = 0.21;

export const slanted = (drawing: GlyphDrawing): GlyphDrawing =>
  mapped(drawing, [1, 0, 0], [ITALIC_SLANT, 1, 0], [0, 0, 0], drawing.advance);

export const narrowed = (drawing: GlyphDrawing, factor: number): GlyphDrawing =>
  factor === 1 ? drawing : mapped(drawing, [factor, 0, 0], [0, 1, 0], [0, 0, 0], drawing.advance * factor);

/** A letter that is widened by more than this looks bold, so the rest of its room is left blank on both sides. */
const WIDEST = 1.15;

/** Gives a glyph another font's advance. It may be made lower too, about the middle of a capital. */
export function fitted(drawing: GlyphDrawing, advance: number, height = 1): GlyphDrawing {
  const factor = Math.min(advance / (drawing.advance || 1), WIDEST);
  const origin: Vec3 = [(advance - factor * drawing.advance) / 2, (1 - height) / 2, 0];
  return mapped(drawing, [factor, 0, 0], [0, height, 0], origin, advance);
}

/** Turns a glyph a quarter to the left, so that it is upright in a line that runs down. It takes `pitch` of that line. */
export const upright = (drawing: GlyphDrawing, top: number, pitch: number): GlyphDrawing =>
  mapped(drawing, [0, 1, 0], [-1, 0, 0], [top, (1 - drawing.advance) / 2, 0], pitch);
