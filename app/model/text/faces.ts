/** Which of the supplied fonts stands in for the one that a drawing names. */

import { LruCache } from '../../base/memoize';
import { type FontName, readFontName } from './font-names';

type Weight = 'regular' | 'bold' | 'italic' | 'bold-italic';
export type OutlineFace = Weight | `serif-${Weight}` | 'mono' | 'chinese' | 'korean';
export type Face = 'stroke' | OutlineFace;

export interface Substitute {
  readonly face: Face;
  /** This factor scales the substitute's width to match the font that the drawing named. */
  readonly narrowing: number;
  /** The letters stand for the symbols of geometric tolerancing. */
  readonly symbolic: boolean;
}

const NARROWED = 0.82;
/** These are the widths of known families, as a fraction of their substitute's. */
const WIDTHS = new Map(
  Object.entries({ isocpeur: 0.88, isocteur: 0.88, calibri: 0.96, carlito: 0.96, verdana: 1.12, dejavusans: 1.12 }),
);
const ISO_LETTERING = /^iso(c[pt])?(\d+[a-z]?)?$/;
const SYMBOLIC = ['gdt', 'amgdt', 'amigdt', 'aigdt'];
/** The stand-ins were drawn to the widths of these families. */
const SAME_WIDTHS =
  /^(|simplex|romans|arial(unicode)?|helvetica|arimo|times(new)?(roman)?|tinos|courier(new)?|cousine|liberation(sans|serif|mono))$/;

const names = new LruCache<FontName>(200);
const nameOf = (font: string): FontName => names.getOr(font, () => readFontName(font));

function narrowingOf(font: string): number {
  const { family, narrow } = nameOf(font);
  if (narrow) return NARROWED;
  // These are LibreCAD's fonts. AutoCAD's `standard` is the wider txt.
  if (/(^|[\\/])(unicode(\.\w+)?|standard\.(lff|cxf))$/i.test(font)) return 0.86;
  return WIDTHS.get(family) ?? (ISO_LETTERING.test(family) ? 0.8 : 1);
}

export function substituteFor(font: string, bold = false, italic = false): Substitute {
  const name = nameOf(font);
  const [heavy, slanted] = [bold || name.bold, italic || name.italic];
  const weight = heavy ? (slanted ? 'bold-italic' : 'bold') : slanted ? 'italic' : 'regular';
  return {
    face: ({ pen: 'stroke', mono: 'mono', serif: `serif-${weight}`, sans: weight } as const)[name.kind],
    narrowing: narrowingOf(font),
    symbolic: SYMBOLIC.includes(name.family),
  };
}

/** The name of the stand-in, or undefined where it has just the widths of the font that was named. */
export function substituteName(font: string): string | undefined {
  const { family, kind, narrow } = nameOf(font);
  if (SYMBOLIC.includes(family) || (!narrow && SAME_WIDTHS.test(family))) return undefined;
  return { pen: 'Hershey simplex', mono: 'Cousine', serif: 'Tinos', sans: 'Arimo' }[kind];
}

/** The large face that may have a character which the others lack. */
export function fallbackFaceOf(character: string): OutlineFace | undefined {
  if (/\p{Script=Hangul}/u.test(character)) return 'korean';
  return /[\u2150-\u27bf\u2e80-\u9fff\uf900-\ufaff\ufe30-\uffef\u{20000}-\u{3ffff}]/u.test(character)
    ? 'chinese'
    : undefined;
}
