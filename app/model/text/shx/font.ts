/** An SHX file as a font: which of its shapes a character is. */

import { segmentsThrough } from '../../../geometry/curve';
import type { GlyphSource } from '../glyph-drawing';
import type { ShxFile } from './file';
import { strokesOfShape } from './program';

/** The degree, plus-minus and diameter signs have fixed numbers in fonts that are older than Unicode. */
const OLD_SIGNS: Readonly<Record<string, readonly number[]>> = {
  '°': [256, 127],
  '±': [257, 128],
  Ø: [258, 129],
  '⌀': [258, 129],
  '∅': [258, 129],
};
const DIAMETER = 0x2205;
const DOS_LETTER = 130;
/** Such a font is in the code page of its language, which it does not name. */
const CODE_PAGES = ['windows-1252', 'windows-1251', 'windows-1253', 'windows-1255', 'windows-874'];

/** A big font does not name its encoding, but each leaves other codes unused. */
function encodingOf({ programs }: ShxFile): string {
  const has = (test: (lead: number, trail: number) => boolean): boolean =>
    [...programs.keys()].some((code) => test(code >> 8, code & 255));
  if (!has((lead) => lead >= 0xa1 && lead <= 0xdf)) return 'shift_jis';
  if (has((lead, trail) => lead >= 0xb0 && lead <= 0xc6 && trail < 0x7f) && !programs.has(0x8140)) return 'big5';
  return has((lead) => lead === 0xc8) && !has((lead) => lead === 0xc9) ? 'euc-kr' : 'gbk';
}

function numbersByCharacter(file: ShxFile): Map<string, number> {
  const isBig = file.kind === 'bigfont';
  const numbers = new Map<string, number>();
  for (const encoding of isBig ? [encodingOf(file)] : CODE_PAGES) {
    const decoder = new TextDecoder(encoding);
    for (const number of file.programs.keys()) {
      if (isBig !== number > 255 || (!isBig && number >= 127 && (number < 160 || file.programs.has(DOS_LETTER))))
        continue;
      const character = decoder.decode(Uint8Array.from(isBig ? [number >> 8, number & 255] : [number]));
      if (!numbers.has(character)) numbers.set(character, number);
    }
  }
  return numbers;
}

/** For a font that gives no height, the middle one of a sample of its characters. */
function measuredHeightOf(file: ShxFile): number {
  const numbers = [...file.programs.keys()];
  const heights = numbers
    .filter((_, i) => i % Math.ceil(numbers.length / 30) === 0)
    .map((number) => strokesOfShape(file, number).lines.flatMap((line) => line.map(([, y]) => y)))
    .map((ys) => Math.max(0, ...ys) - Math.min(0, ...ys));
  return heights.sort((a, b) => a - b)[heights.length >> 1] || 1;
}

export function shxFont(file: ShxFile): GlyphSource {
  const known = file.kind === 'unifont' ? undefined : numbersByCharacter(file);
  const capital = file.above ?? measuredHeightOf(file);
  // A font in a code page of DOS has letters where others have the signs.
  const signs = file.kind === 'shapes' && !file.programs.has(DOS_LETTER) ? OLD_SIGNS : {};
  function candidates(character: string): (number | undefined)[] {
    if (!known) return [/[Ø⌀]/.test(character) ? DIAMETER : undefined, character.codePointAt(0)];
    return [...(signs[character] ?? []), known.get(character)];
  }
  return {
    glyph(character) {
      const number = candidates(character).find((each) => each !== undefined && file.programs.has(each));
      if (number === undefined) return undefined;
      const { lines, end } = strokesOfShape(file, number);
      const drop = file.isDual ? -strokesOfShape(file, number, true).end[1] / capital : 0;
      return {
        contours: lines.map((line) => segmentsThrough(line.map(([x, y]) => [x / capital, y / capital, 0]))),
        advance: end[0] / capital,
        ...(drop > 0 && { drop }),
      };
    },
  };
}
