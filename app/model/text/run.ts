/** A stretch of text in one format, on one baseline. */

import type { Appearance } from '../records/appearance';
import { mirrorImageOf, splitByLevel } from './direction';
import type { Typeface } from './faces';
import type { Cluster, Fonts, PlacedGlyph, Typesetter } from './fonts';
import { shownBy } from './symbol-fonts';

/** How far letters hang below the baseline, in heights of a capital. */
export const DESCENT = 0.3;

const UNDERLINE = -0.2;
const OVERLINE = 1.2;
const STRIKE = 0.5;

/** These match a word of each script whose letters join, stack or change places: Hebrew, Arabic, Thai and India's. */
const SHAPED_WORD =
  /([\u0591-\u05f4]+|[\u0610-\u061a\u0620-\u065f\u066e-\u06ef\u06fa-\u06ff\u0750-\u077f\u08a0-\u08ff\u200c\u200d]+|[\u0e00-\u0eff]+|[\u0900-\u0dff][\u0900-\u0dff\u200c\u200d]*)/;

export interface Format {
  readonly typeface: Typeface;
  /** The letters stand upright in a line that runs down. */
  readonly vertical?: boolean;
  readonly height: number;
  readonly widthFactor: number;
  readonly obliqueDegrees: number;
  /** Multiplies each glyph's advance. */
  readonly tracking?: number;
  /** Text that is lower than its line is raised by this share of the difference. */
  readonly rise?: number;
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

function clustersOf(text: string, typesetter: Typesetter, rightToLeft: boolean): Cluster[] {
  const clusters: Cluster[] = [];
  text.split(SHAPED_WORD).forEach((part, i) => {
    const word = i % 2 === 1 ? typesetter.word(part, rightToLeft) : undefined;
    if (word) clusters.push(word);
    else for (const each of part) clusters.push(typesetter.character(each, rightToLeft ? mirrorImageOf(each) : each));
  });
  return rightToLeft ? clusters.reverse() : clusters;
}

export function makeRun(letters: string, format: Format, fonts: Fonts, rightToLeft = false): Run {
  const text = shownBy(format.typeface, letters);
  const typesetter = fonts.typesetter(format.typeface, format.vertical);
  const glyphs: PlacedGlyph[] = [];
  let x = 0;
  for (const cluster of clustersOf(text.normalize('NFC'), typesetter, rightToLeft)) {
    for (const glyph of cluster.glyphs) glyphs.push({ shape: glyph.shape, x: x + glyph.x });
    x += cluster.advance * (format.tracking ?? 1);
  }
  return { text, format, glyphs, width: x * format.height * format.widthFactor };
}

/** The parts of runs that follow each other in a paragraph, cut where the direction changes. */
export function directedRuns(runs: readonly Run[], fonts: Fonts): { run: Run; level: number }[][] {
  return splitByLevel(runs.map(({ text }) => text)).map((parts, i) =>
    parts.map(({ text, level }) => ({ run: makeRun(text, runs[i].format, fonts, level % 2 === 1), level })),
  );
}

/** How far above the baseline each line under, over or through a run lies. */
export function ruleHeightsOf({ underline, overline, strike, height }: Format): number[] {
  return [underline && UNDERLINE, overline && OVERLINE, strike && STRIKE].flatMap((level) =>
    level ? level * height : [],
  );
}
