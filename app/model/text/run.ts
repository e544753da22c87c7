/** A stretch of text in one format, on one baseline. */

import type { Appearance } from '../records/appearance';
import type { Substitute } from './faces';
import type { Fonts, PlacedGlyph } from './fonts';

/** How far letters hang below the baseline, in heights of a capital. */
export const DESCENT = 0.3;

const UNDERLINE = -0.2;
const OVERLINE = 1.2;
const STRIKE = 0.5;

/** The tolerancing font shows these symbols for the letters a, b, c and so on. */
const SYMBOLS = '∠⟂⏥⌓○∥⌭↗⌯⌖⌒ⓁⓂØ□Ⓟ℄◎Ⓢ⌰⏤⌴⌵↧⌲⌳';

export interface Format extends Substitute {
  readonly height: number;
  readonly widthFactor: number;
  readonly obliqueDegrees: number;
  /** Multiplies each glyph's advance. */
  readonly tracking?: number;
  readonly colour?: Appearance['colour'];
  readonly underline?: boolean;
  readonly overline?: boolean;
  readonly strike?: boolean;
}

export interface Run {
  /** The characters that are shown. */
  readonly text: string;
  readonly format: Format;
  readonly glyphs: readonly PlacedGlyph[];
  /** The width is in drawing units. */
  readonly width: number;
}

export function makeRun(letters: string, format: Format, fonts: Fonts): Run {
  const text = format.symbolic ? letters.replace(/[a-z]/g, (letter) => SYMBOLS[letter.charCodeAt(0) - 97]) : letters;
  const glyphs: PlacedGlyph[] = [];
  let x = 0;
  for (const character of text.normalize('NFC')) {
    const { shape, advance } = fonts.glyph(format.face, character);
    if (shape >= 0) glyphs.push({ shape, x });
    x += advance * (format.tracking ?? 1);
  }
  return { text, format, glyphs, width: x * format.height * format.widthFactor * format.narrowing };
}

/** How far above the baseline each line under, over or through a run lies. */
export function ruleHeightsOf({ underline, overline, strike, height }: Format): number[] {
  return [underline && UNDERLINE, overline && OVERLINE, strike && STRIKE].flatMap((level) =>
    level ? level * height : [],
  );
}
