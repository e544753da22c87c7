/** The glyphs of one typeface: from the user's font where it has them, and else from a stand-in that takes its room. */

import { fallbackFaceOf, type OutlineFace, type Typeface } from './faces';
import { fitted, type GlyphDrawing, type GlyphSource, narrowed, type ShapedWord, upright } from './glyph-drawing';
import { strokeGlyph } from './stroke-font';
import { storedFor } from './symbol-fonts';

export const IDEOGRAPH =
  /[\u1100-\u11ff\u2e80-\u9fff\uac00-\ud7af\uf900-\ufaff\ufe30-\ufe4f\uff00-\uff60\u{20000}-\u{3ffff}]/u;
/** A big font's ideographs are about as high as a capital, and this scales the supplied ones to that. */
const PEN_IDEOGRAPH_HEIGHT = 0.82;
/** This is how far apart the standard pen fonts set vertical text. */
const VERTICAL_PITCH = 10 / 7;

export class Lettering {
  constructor(
    private readonly typeface: Typeface,
    private readonly supplied: (face: OutlineFace) => GlyphSource,
    private readonly own: GlyphSource | undefined,
    private readonly big: GlyphSource | undefined,
  ) {}

  glyph(character: string): GlyphDrawing | undefined {
    const own = this.own?.glyph(storedFor(this.typeface, character));
    // A big font's signs, such as the degree, are as wide as its ideographs.
    return own ?? (strokeGlyph(character) ? undefined : this.big?.glyph(character)) ?? this.standIn(character);
  }

  /** In vertical text every glyph is upright. A font whose name begins with `@` turns only its ideographs. */
  turned(drawing: GlyphDrawing, character: string, vertical: boolean): GlyphDrawing {
    const isIdeograph = IDEOGRAPH.test(character);
    if (!vertical && !(isIdeograph && this.typeface.font.startsWith('@'))) return drawing;
    if (!vertical) return upright(drawing, (drawing.advance + 1) / 2, drawing.advance);
    return upright(drawing, 1, drawing.drop ?? VERTICAL_PITCH);
  }

  /** Gives nothing for a word that is better set a letter at a time, as by a pen font that has its letters. */
  shape(word: string, rightToLeft: boolean): { source: GlyphSource; shaped: ShapedWord } | undefined {
    const { own, typeface } = this;
    if (own && !own.shape && /^[\u05d0-\u05ea]+$/.test(word) && [...word].every((letter) => own.glyph(letter)))
      return undefined;
    const faces = [
      fallbackFaceOf(word) ?? (typeface.face === 'stroke' ? 'regular' : typeface.face),
      'regular',
    ] as const;
    for (const each of [own, ...faces]) {
      const source = typeof each === 'string' ? this.supplied(each) : each;
      const shaped = source?.shape?.(word, rightToLeft);
      if (source && shaped) return { source, shaped };
    }
    return undefined;
  }

  private standIn(character: string): GlyphDrawing | undefined {
    const { face, widths, narrowing, ideographWidth } = this.typeface;
    const pen = strokeGlyph(character);
    let drawing = face === 'stroke' ? pen : this.supplied(face).glyph(character);
    for (const other of ['regular', pen ? undefined : fallbackFaceOf(character)] as const)
      drawing ??= other && this.supplied(other).glyph(character);
    drawing ??= pen;
    if (!drawing) return undefined;
    if (IDEOGRAPH.test(character))
      return ideographWidth ? fitted(drawing, ideographWidth, face === 'stroke' ? PEN_IDEOGRAPH_HEIGHT : 1) : drawing;
    const width = widths?.of(character);
    return width ? fitted(drawing, width) : narrowed(drawing, narrowing);
  }
}
