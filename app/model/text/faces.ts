/** Which of the supplied fonts stands in for one that a drawing names and the user does not have. */

import { LruCache } from '../../base/memoize';
import { bareFontName, readFontName } from './font-names';
import { ISO_LETTERING, ideographWidthOf, type Widths, widthsOf } from './widths';

type Weight = 'regular' | 'bold' | 'italic' | 'bold-italic';
export type OutlineFace = Weight | `serif-${Weight}` | 'mono' | 'chinese' | 'korean' | 'arabic' | 'devanagari' | 'thai';
export type Face = 'stroke' | OutlineFace;

/** A font as a drawing asks for it, and what stands in for it. */
export interface Typeface {
  /** Equal typefaces have equal keys. */
  readonly key: string;
  readonly font: string;
  /** The SHX file that holds the ideographs. */
  readonly bigFont: string | undefined;
  readonly bold: boolean;
  readonly italic: boolean;
  readonly face: Face;
  readonly widths: Widths | undefined;
  /** This factor scales the letters whose widths are not known, to match the font that the drawing named. */
  readonly narrowing: number;
  readonly ideographWidth: number | undefined;
  /** The stand-in was drawn to the widths of the font. */
  readonly isEquivalent: boolean;
  /** Some fonts show other signs for the letters: those of geometric tolerancing, or Greek. */
  readonly symbols: 'tolerancing' | 'greek' | 'pictures' | undefined;
}

const NARROWED = 0.82;
const SYMBOLS = [
  [/^(am|ami|ai)?gdt$/, 'tolerancing'],
  [/^symbol$/, 'greek'],
  [/^(wing|web|zapf)ding/, 'pictures'],
] as const;
const EQUIVALENT = /^(|simplex|romans|arial(unicode)?|helvetica|times(new)?(roman)?|courier(new)?)$/;
/** These are the supplied fonts themselves, which are measured by their own capitals. */
const SUPPLIED = /^(arimo|tinos|cousine|liberation(sans|serif|mono))$/;
const LIBRECAD = /^(unicode|standard|iso|iso3098(_i)?)(\.lff|\.cxf)?$/i;

/**
 * The heights of the capitals of Arial, Times New Roman and Courier New, and of the supplied fonts that have the same
 * advances. Text is sized by its capitals, so without this a stand-in would take other room.
 */
function capitalsOf(face: Face): readonly [named: number, supplied: number] | undefined {
  if (face === 'mono') return [1170, 1349];
  if (face.startsWith('serif')) return [1387, 1352];
  return /^(regular|bold|italic)/.test(face) ? [1466, 1409] : undefined;
}

export function capitalEmsOf(face: Face): number | undefined {
  const capitals = capitalsOf(face);
  return capitals && capitals[0] / 2048;
}

function chooseTypeface(key: string, font: string, bold: boolean, italic: boolean, bigFont?: string): Typeface {
  const { family, kind, narrow, ...name } = readFontName(font);
  const [heavy, slanted] = [bold || name.bold, italic || name.italic];
  const weight = heavy ? (slanted ? 'bold-italic' : 'bold') : slanted ? 'italic' : 'regular';
  const face = ({ pen: 'stroke', mono: 'mono', serif: `serif-${weight}`, sans: weight } as const)[kind];
  const isBlack = family === 'arial' && /black|blk/i.test(font);
  const widths = LIBRECAD.test(bareFontName(font))
    ? ISO_LETTERING
    : narrow
      ? undefined
      : widthsOf(isBlack ? 'arialblack' : family, kind === 'pen', slanted);
  const [named, supplied] = (SUPPLIED.test(family) && capitalsOf(face)) || [1, 1];
  const symbols = SYMBOLS.find(([names]) => names.test(family))?.[1];
  const big = kind === 'pen' ? readFontName(bigFont ?? '').family : undefined;
  return {
    key,
    font,
    bigFont: kind === 'pen' ? bigFont : undefined,
    bold,
    italic,
    face,
    widths,
    narrowing: widths?.narrowing ?? ((narrow ? NARROWED : 1) * named) / supplied,
    ideographWidth: ideographWidthOf(family, big),
    isEquivalent:
      symbols === 'tolerancing' || (!narrow && !isBlack && (EQUIVALENT.test(family) || SUPPLIED.test(family))),
    symbols,
  };
}

const typefaces = new LruCache<Typeface>(200);

export function typefaceOf(font: string, bold = false, italic = false, bigFont?: string): Typeface {
  const key = `${font}|${bold}|${italic}|${bigFont ?? ''}`;
  return typefaces.getOr(key, () => chooseTypeface(key, font, bold, italic, bigFont || undefined));
}

const SCRIPT_FACES: readonly (readonly [RegExp, OutlineFace])[] = [
  [/\p{Script=Hangul}/u, 'korean'],
  [/[\u0600-\u06ff\p{Script=Arabic}]/u, 'arabic'],
  [/[\u0900-\u097f]/, 'devanagari'],
  [/[\u0e00-\u0e7f]/, 'thai'],
  [/[\u2150-\u27bf\u2e80-\u9fff\uf900-\ufaff\ufe30-\uffef\u{20000}-\u{3ffff}]/u, 'chinese'],
];

/** The face that may have a character which the others lack. */
export const fallbackFaceOf = (character: string): OutlineFace | undefined =>
  SCRIPT_FACES.find(([characters]) => characters.test(character))?.[1];
