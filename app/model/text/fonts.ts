import { Report } from '../../base/report';
import { type Box, emptyBox } from '../../geometry/box';
import { identity } from '../../geometry/matrix';
import { PathWriter } from '../../geometry/packed-path';
import { growByPath } from '../../geometry/path-bounds';
import { capitalEmsOf, type OutlineFace, type Typeface } from './faces';
import { bareFontName } from './font-names';
import type { GlyphDrawing, GlyphSource } from './glyph-drawing';
import { Lettering } from './lettering';
import { openOutlineFont } from './outline-font';
import type { ShapeStrokes } from './shx/program';
import { missingGlyph } from './stroke-font';
import { type FontFinder, UserFonts } from './user-fonts';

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
  /**
   * The text that a search finds, from left to right. One glyph of a shaped word has all of its text and its advance,
   * and the others have no text.
   */
  readonly character: string;
  readonly advance: number;
}

/** A character or a shaped word, with lengths in heights of a capital. */
export interface Cluster {
  readonly glyphs: readonly PlacedGlyph[];
  readonly advance: number;
}

/** Gives the clusters of one typeface. */
export interface Typesetter {
  /** `shown` is the character to draw, where that is the mirror image of the one that was written. */
  character(written: string, shown?: string): Cluster;
  word(word: string, rightToLeft: boolean): Cluster | undefined;
}

const NOTHING: Cluster = { glyphs: [], advance: 0 };
const MOST_CHARACTERS_NAMED = 12;

function cached<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  if (!map.has(key)) map.set(key, make());
  return map.get(key) as V;
}

/** The user's fonts and the supplied ones. A file is opened, and a glyph read, when it is first needed. */
export class Fonts {
  readonly shapes: GlyphShape[] = [];
  /** The curves of each of the shapes. */
  readonly contours: GlyphDrawing['contours'][] = [];
  /** This is replaced when the fonts are looked for again, and then all text has to be laid out again. */
  user: UserFonts;
  private readonly missingCharacters = new Set<string>();
  private readonly missingFonts = new Map<string, string>();
  private readonly missingShapes = new Set<string>();
  private readonly typesetters = [new Map<string, Typesetter>(), new Map<string, Typesetter>()];
  private readonly outlines = new Map<OutlineFace, GlyphSource>();
  private readonly wordGlyphs = new Map<GlyphSource, Map<string, number>>();

  constructor(
    private readonly readFile: (face: OutlineFace) => Uint8Array,
    private readonly find: FontFinder = () => undefined,
  ) {
    this.user = new UserFonts(find);
  }

  get damageWarnings(): string[] {
    return [...this.user.damaged].map(([name, cause]) => `The font ${name} is damaged, and is left out: ${cause}`);
  }

  /** Names the fonts, shapes and characters that were asked for and could not be had. */
  get warnings(): string[] {
    const report = new Report();
    const are = ({ size }: { size: number }, thing: string): string =>
      size > 1 ? `{n} ${thing}s are` : `1 ${thing} is`;
    for (const name of this.missingFonts.values())
      report.noteName(`${are(this.missingFonts, 'font')} missing, and shown in a stand-in: {names}`, name);
    for (const name of this.missingShapes)
      report.noteName(
        `${are(this.missingShapes, 'shape')} in no shape file that was found, and not drawn: {names}`,
        name,
      );
    const { size } = this.missingCharacters;
    const some = [...this.missingCharacters].slice(0, MOST_CHARACTERS_NAMED).join(' ');
    const boxes = size > 0 ? [`No supplied font has ${size} characters, which show as boxes: ${some}`] : [];
    return [...this.damageWarnings, ...report.lines, ...boxes];
  }

  lookAgain(): void {
    this.user = new UserFonts(this.find);
    for (const known of [...this.typesetters, this.missingCharacters, this.missingFonts, this.missingShapes])
      known.clear();
  }

  /** A shape, by its name or its number, from the first of the files that has it. */
  strokesOf(files: readonly string[], shape: string | number): ShapeStrokes | undefined {
    const strokes = files.map((file) => this.user.shape(file, shape)).find(Boolean);
    if (!strokes) this.missingShapes.add(`${shape}${files.length === 1 ? ` of ${bareFontName(files[0])}` : ''}`);
    return strokes;
  }

  typesetter(typeface: Typeface, vertical = false): Typesetter {
    const known = this.typesetters[Number(vertical)];
    return known.get(typeface.key) ?? cached(known, typeface.key, () => this.newTypesetter(typeface, vertical));
  }

  private newTypesetter(typeface: Typeface, vertical: boolean): Typesetter {
    const { font, bigFont, bold, italic, isEquivalent } = typeface;
    const [own, big] = [this.user.font(font, bold, italic), bigFont ? this.user.font(bigFont) : undefined];
    for (const name of [own || isEquivalent ? undefined : font, big ? undefined : bigFont])
      if (name) this.missingFonts.set(bareFontName(name).toLowerCase(), bareFontName(name));
    const lettering = new Lettering(typeface, (face) => this.supplied(face), own, big);
    const [characters, words] = [new Map<string, Cluster>(), new Map<string, Cluster | undefined>()];
    const draw = (written: string, shown: string): Cluster => {
      if (/[\p{Cc}\p{Cf}]/u.test(shown)) return NOTHING;
      const found = lettering.glyph(shown);
      if (!found) this.missingCharacters.add(shown);
      const drawing = lettering.turned(found ?? missingGlyph(), shown, vertical);
      const shape = this.keep(drawing, written);
      return { glyphs: shape < 0 ? [] : [{ shape, x: 0 }], advance: drawing.advance };
    };
    return {
      character(written, shown = written) {
        const key = shown === written ? written : written + shown;
        return characters.get(key) ?? cached(characters, key, () => draw(written, shown));
      },
      word: (word, rightToLeft) =>
        cached(words, `${Number(rightToLeft)}${word}`, () => this.shapedWord(lettering, word, rightToLeft)),
    };
  }

  private shapedWord(lettering: Lettering, word: string, rightToLeft: boolean): Cluster | undefined {
    const { source, shaped } = lettering.shape(word, rightToLeft) ?? {};
    if (!source || !shaped) return undefined;
    const known = cached(this.wordGlyphs, source, () => new Map<string, number>());
    const glyphs = shaped.glyphs
      .map(({ key, x, draw }) => ({ shape: cached(known, key, () => this.keep(draw(), '')), x }))
      .filter(({ shape }) => shape >= 0)
      .sort((a, b) => a.x - b.x);
    const { advance } = shaped;
    const character = rightToLeft ? [...word].reverse().join('') : word;
    if (glyphs[0])
      glyphs[0].shape =
        this.shapes.push({ ...this.shapes[glyphs[0].shape], character, advance: advance - glyphs[0].x }) - 1;
    return { glyphs, advance };
  }

  private supplied(face: OutlineFace): GlyphSource {
    return cached(this.outlines, face, () => openOutlineFont(this.readFile(face), { capitalEms: capitalEmsOf(face) }));
  }

  /** Gives the glyph's index, or -1 if it has nothing to draw. */
  private keep({ contours, advance, filled = false }: GlyphDrawing, character: string): number {
    if (contours.length === 0) return -1;
    const writer = new PathWriter();
    for (const contour of contours) writer.putContour(contour);
    const path = writer.take();
    const box = emptyBox();
    growByPath(box, identity(), path, 0, path.length, true);
    this.contours.push(contours);
    return this.shapes.push({ path, box, filled, character, advance }) - 1;
  }
}
