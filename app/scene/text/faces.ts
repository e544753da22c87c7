/** Which of the supplied fonts stands in for the one that a drawing names. */

type Weight = 'regular' | 'bold' | 'italic' | 'bold-italic';
export type OutlineFace = Weight | `serif-${Weight}` | 'mono' | 'chinese' | 'korean';
export type Face = 'stroke' | OutlineFace;

export interface Substitute {
  readonly face: Face;
  /** Brings its width near to that of the font that was named. */
  readonly narrowing: number;
  /** The letters stand for the symbols of geometric tolerancing. */
  readonly symbolic: boolean;
}

/** Pen fonts are often named without their `.shx`. */
const PEN_FONT =
  /\.(shx|lff|cxf)$|^(|standard|unicode|gdt|txt|monotxt|simplex|complex|italic[ct]?|roman[sdct]|iso\w{0,3}|script[sc])$/i;
const SERIF = /times|tinos|(?<!sans.?)serif|georgia|garamond|cambria|palatino|book.?antiqua|bookman/i;
const MONO = /^cour|cousine|mono|consol|code|lucon/i;

/** The first that matches counts. */
const WIDTHS: readonly [RegExp, number][] = [
  [/narrow|condensed|^arialn|^swissc/i, 0.82],
  [/^iso(cp|ct)?eur/i, 0.88],
  [/^iso/i, 0.8],
  [/^(unicode|standard\.(lff|cxf))/i, 0.86],
  [/^(calibri|carlito)/i, 0.96],
  [/^verdana|^dejavu.?sans/i, 1.12],
];

export function substituteFor(font: string, bold = false, italic = false): Substitute {
  const name = font.trim().replace(/.*[\\/]/, '');
  const heavy = bold || /bold|black|(bd|bi|blk)\.ttf$/i.test(name);
  const slanted = italic || /italic|oblique|(arial|times|cour|verdana|calibri)n?b?i\.ttf$/i.test(name);
  const weight = heavy ? (slanted ? 'bold-italic' : 'bold') : slanted ? 'italic' : 'regular';
  return {
    face: PEN_FONT.test(name) ? 'stroke' : MONO.test(name) ? 'mono' : SERIF.test(name) ? `serif-${weight}` : weight,
    narrowing: WIDTHS.find(([names]) => names.test(name))?.[1] ?? 1,
    symbolic: /^(ami?|ai)?gdt/i.test(name),
  };
}

/** The name of the stand-in, or undefined where it has just the widths of the font that was named. */
export function substituteName(font: string): string | undefined {
  const { face, narrowing, symbolic } = substituteFor(font);
  if (
    symbolic ||
    (narrowing === 1 &&
      /^(|(arial|helvetica|arimo|times|tinos|cour|liberation).*|(simplex|romans)(\.shx)?)$/i.test(font))
  )
    return undefined;
  return face === 'stroke'
    ? 'Hershey simplex'
    : face === 'mono'
      ? 'Cousine'
      : face.startsWith('serif')
        ? 'Tinos'
        : 'Arimo';
}

/** The large face that may have a character which the others lack. */
export function fallbackFaceOf(character: string): OutlineFace | undefined {
  if (/\p{Script=Hangul}/u.test(character)) return 'korean';
  return /[\u2150-\u27bf\u2e80-\u9fff\uf900-\ufaff\ufe30-\uffef\u{20000}-\u{3ffff}]/u.test(character)
    ? 'chinese'
    : undefined;
}
