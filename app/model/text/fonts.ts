import type { Box } from '../../geometry/box';
import { emptyBox } from '../../geometry/box';
import { identity } from '../../geometry/matrix';
import { PathWriter } from '../../geometry/packed-path';
import { growByPath } from '../../geometry/path-bounds';
import type { Face, OutlineFace } from './faces';
import { fallbackFaceOf } from './faces';
import { openOutlineFont } from './outline-font';
import { type GlyphDrawing, missingGlyph, strokeGlyph } from './stroke-font';

export interface Glyph {
  /** This indexes `Fonts.shapes`, or is -1 for a character with nothing to draw. */
  readonly shape: number;
  /** The advance is in cap heights. */
  readonly advance: number;
}

/** The supplied fonts. A file is opened, and a glyph read, when it is first needed. */
export class Fonts {
  readonly shapes: GlyphShape[] = [];
  private readonly missing = new Set<string>();
  private readonly glyphs = new Map<Face, Map<string, Glyph>>();
  private readonly outlines = new Map<OutlineFace, ReturnType<typeof openOutlineFont>>();

  constructor(private readonly readFile: (face: OutlineFace) => Uint8Array) {}

  /** Names the characters that were asked for and that no font has. */
  get warnings(): string[] {
    const some = [...this.missing].slice(0, 12).join(' ');
    return this.missing.size > 0
      ? [`No supplied font has ${this.missing.size} characters, which show as boxes: ${some}`]
      : [];
  }

  glyph(face: Face, character: string): Glyph {
    let known = this.glyphs.get(face);
    if (!known) {
      known = new Map();
      this.glyphs.set(face, known);
    }
    let glyph = known.get(character);
    if (!glyph) {
      glyph = this.read(face, character);
      known.set(character, glyph);
    }
    return glyph;
  }

  private read(face: Face, character: string): Glyph {
    if (/[\p{Cc}\p{Cf}]/u.test(character)) return { shape: -1, advance: 0 };
    const pen = strokeGlyph(character);
    const fallback = pen ? undefined : fallbackFaceOf(character);
    const faces =
      face === 'stroke' ? (pen ? [] : (['regular', fallback] as const)) : ([face, 'regular', fallback] as const);
    let outline: GlyphDrawing | undefined;
    for (const each of faces) outline ??= each && this.outline(each, character);
    if (!pen && !outline) this.missing.add(character);
    return this.keep(outline ?? pen ?? missingGlyph(), outline !== undefined, character);
  }

  private outline(face: OutlineFace, character: string): GlyphDrawing | undefined {
    const font = this.outlines.get(face) ?? openOutlineFont(this.readFile(face));
    this.outlines.set(face, font);
    return font(character);
  }

  private keep({ contours, advance }: GlyphDrawing, filled: boolean, character: string): Glyph {
    if (contours.length === 0) return { shape: -1, advance };
    const writer = new PathWriter();
    for (const contour of contours) writer.putContour(contour);
    const path = writer.take();
    const box = emptyBox();
    growByPath(box, identity(), path, 0, path.length, true);
    return { shape: this.shapes.push({ path, box, filled, character, advance }) - 1, advance };
  }
}

export interface PlacedGlyph {
  /** An index into `Fonts.shapes`. */
  readonly shape: number;
  readonly x: number;
}

export interface GlyphShape {
  readonly path: Float64Array;
  readonly box: Box;
  /** This is true for an outline glyph, and false for one made of pen strokes. */
  readonly filled: boolean;
  readonly character: string;
  readonly advance: number;
}
