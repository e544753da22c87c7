/** A stretch of text in one format, on one baseline. */

import type { Appearance } from '../../document/appearance';
import { toRadians } from '../../geometry/angle';
import { segment } from '../../geometry/curve';
import { type Plane, pointIn, vectorIn } from '../../geometry/plane';
import type { PlacedGlyph, Sketch } from '../sketch';
import type { Substitute } from './faces';
import type { Fonts } from './fonts';

/** How far letters hang below the baseline, in heights of a capital. */
export const DESCENT = 0.3;

const UNDERLINE = -0.2;
const OVERLINE = 1.2;
const STRIKE = 0.5;
/** Drafting programs slant text no further than this. */
const STEEPEST_SLANT = Math.tan(toRadians(85));

/** What the tolerancing font shows for the letters from a on. */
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
  /** In drawing units. */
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

/** Draws a run whose baseline starts at (x, y) in `plane`. */
export function sketchRun({ format, glyphs, width }: Run, plane: Plane, x: number, y: number, sketch: Sketch): void {
  const { height } = format;
  const slant = Math.max(-STEEPEST_SLANT, Math.min(Math.tan(toRadians(format.obliqueDegrees)), STEEPEST_SLANT));
  if (glyphs.length > 0) {
    const axes = {
      x: vectorIn(plane, height * format.widthFactor * format.narrowing, 0),
      y: vectorIn(plane, height * slant, height),
    };
    sketch.glyphs({ origin: pointIn(plane, x, y), ...axes }, glyphs);
  }
  for (const up of ruleHeightsOf(format))
    sketch.stroke([segment(pointIn(plane, x, y + up), pointIn(plane, x + width, y + up))], false);
}
