/**
 * The pen font: Hershey's simplex letters, with signs and accents of our own. Coordinates are Hershey's, in which y
 * runs down and a capital spans 1 to 22.
 */
import { futural } from 'hersheytext/hersheytext.min.json';
import { cosSin } from '../../geometry/angle';
import { segmentsThrough } from '../../geometry/curve';
import type { Vec2, Vec3 } from '../../geometry/vector';
import type { GlyphDrawing } from './glyph-drawing';

interface Strokes {
  readonly lines: readonly (readonly Vec2[])[];
  readonly advance: number;
}

const BASELINE = 22;
const CAPITAL = 21;

function parse(path: string): Vec2[][] {
  const line = (text: string): Vec2[] => [...text.matchAll(/(-?[\d.]+),(-?[\d.]+)/g)].map(([, x, y]) => [+x, +y]);
  return path
    .split('M')
    .map(line)
    .filter((points) => points.length > 0);
}

function ring(x: number, y: number, radius: number): Vec2[] {
  return Array.from({ length: 25 }, (_, i): Vec2 => {
    const [cos, sin] = cosSin(i * 15);
    return [x + radius * cos, y + radius * sin];
  });
}

function ascii(character: string): Strokes | undefined {
  const code = character.charCodeAt(0);
  const glyph = code > 32 && code < 127 ? futural.chars[code - 33] : undefined;
  return glyph && { lines: parse(glyph.d), advance: 2 * glyph.o };
}

function shrunk(character: string, left: number, top: number): Vec2[][] {
  return (ascii(character)?.lines ?? []).map((line) => line.map(([x, y]): Vec2 => [left + x * 0.55, top + y * 0.55]));
}

const drawn = (advance: number, path: string, ...more: Vec2[][]): Strokes => ({
  advance,
  lines: [...parse(path), ...more],
});
const fraction = (top: string, bottom: string): Strokes =>
  drawn(28, 'M21,1 7,22', ...shrunk(top, 0, 0), ...shrunk(bottom, 16, 10));
const circled = (letter: string): Strokes =>
  drawn(28, '', ring(14, 11.5, 11.5), ...shrunk(letter, 14 - 0.275 * (ascii(letter)?.advance ?? 0), 5.2));

const diameter = (): Strokes => drawn(24, 'M20,1 4,22', ring(12, 11.5, 8));

const SIGNS = new Map<string, () => Strokes>([
  [' ', () => drawn(16, '')],
  ['\u00a0', () => drawn(16, '')],
  ['⌀', diameter],
  ['∅', diameter],
  ['Ø', diameter],
  ['ø', () => drawn(19, 'M16,6 3,24', ring(9.5, 15, 6.5))],
  ['°', () => drawn(14, '', ring(7, 5, 4))],
  ['±', () => drawn(24, 'M12,3 12,17 M4,10 20,10 M4,22 20,22')],
  ['×', () => drawn(22, 'M5,7 17,19 M17,7 5,19')],
  ['÷', () => drawn(24, 'M4,13 20,13', ring(12, 6, 0.8), ring(12, 20, 0.8))],
  ['·', () => drawn(10, '', ring(5, 13, 0.8))],
  ['–', () => drawn(20, 'M2,13 18,13')],
  ['−', () => drawn(24, 'M4,13 20,13')],
  ['—', () => drawn(30, 'M1,13 29,13')],
  ['≤', () => drawn(24, 'M20,4 4,10 20,16 M4,22 20,22')],
  ['≥', () => drawn(24, 'M4,4 20,10 4,16 M4,22 20,22')],
  ['∠', () => drawn(24, 'M18,5 4,22 21,22')],
  ['□', () => drawn(24, 'M4,6 20,6 20,22 4,22 4,6')],
  ['℄', () => drawn(24, 'M12,-1 12,25 21,25 M17,6 14,4 9,4 5,7 4,11 5,15 9,18 14,18 17,16')],
  ['⟂', () => drawn(26, 'M13,1 13,22 M2,22 24,22')],
  ['⏥', () => drawn(32, 'M2,19 10,4 30,4 22,19 2,19')],
  ['⌓', () => drawn(30, 'M3,17 27,17', ring(15, 17, 12).slice(12))],
  ['⌒', () => drawn(30, '', ring(15, 17, 12).slice(12))],
  ['○', () => drawn(26, '', ring(13, 11.5, 10.5))],
  ['◎', () => drawn(26, '', ring(13, 11.5, 10.5), ring(13, 11.5, 6))],
  ['⌖', () => drawn(28, 'M14,0 14,23 M2.5,11.5 25.5,11.5', ring(14, 11.5, 7))],
  ['∥', () => drawn(24, 'M2,22 14,1 M10,22 22,1')],
  ['⌭', () => drawn(32, 'M2,22 14,1 M18,22 30,1', ring(16, 11.5, 6.9))],
  ['↗', () => drawn(22, 'M3,22 19,1 M11,6 19,1 16,10')],
  ['⌰', () => drawn(32, 'M17,1 3,22 15,22 29,1 M10,6 17,1 15,9 M22,6 29,1 27,9')],
  ['⌯', () => drawn(28, 'M2,11.5 26,11.5 M7,5 21,5 M7,18 21,18')],
  ['⏤', () => drawn(28, 'M2,11.5 26,11.5')],
  ['⌴', () => drawn(28, 'M3,5 3,22 25,22 25,5')],
  ['⌵', () => drawn(28, 'M2,8 14,22 26,8')],
  ['↧', () => drawn(22, 'M3,1 19,1 M11,1 11,22 M5,13 11,22 17,13')],
  ['⌲', () => drawn(32, 'M5,5 27,11.5 5,18 5,5 M1,11.5 31,11.5')],
  ['⌳', () => drawn(30, 'M3,9 27,22 3,22 3,9')],
  ...[...'ⓁⓂⓅⓈ'].map((sign, i): [string, () => Strokes] => [sign, () => circled('LMPS'[i])]),
  ['ı', () => drawn(8, 'M4,8 4,22')],
  ['ß', () => drawn(19, 'M4,22 4,6 5,3 8,1 11,1 14,3 14,7 12,9 9,10 13,11 16,14 16,19 13,22 9,22')],
  ['µ', () => drawn(19, 'M4,8 4,29 M4,18 5,21 7,22 10,22 12,21 15,18 M15,8 15,22')],
  ['¹', () => drawn(12, '', ...shrunk('1', 0, -1))],
  ['²', () => drawn(12, '', ...shrunk('2', 0, -1))],
  ['³', () => drawn(12, '', ...shrunk('3', 0, -1))],
  ['¼', () => fraction('1', '4')],
  ['½', () => fraction('1', '2')],
  ['¾', () => fraction('3', '4')],
]);

const LOOKALIKES = new Map(Object.entries({ '‘': "'", '’': "'", '′': "'", '“': '"', '”': '"', '″': '"' }));

/** Combining marks, about the middle of a letter's top; the last two hang from its baseline. */
const ACCENTS = new Map(
  Object.entries({
    '\u0300': 'M-2,-7 2,-3',
    '\u0301': 'M2,-7 -2,-3',
    '\u0302': 'M-4,-3 0,-7 4,-3',
    '\u0303': 'M-5,-4 -3,-6 -1,-6 1,-4 3,-4 5,-6',
    '\u0304': 'M-4,-4 4,-4',
    '\u0306': 'M-4,-7 -2,-4 2,-4 4,-7',
    '\u0307': 'M0,-5 0,-4',
    '\u0308': 'M-3,-6 -3,-4 M3,-6 3,-4',
    '\u030a': 'M0,-7 2,-5 0,-3 -2,-5 0,-7',
    '\u030b': 'M0,-7 -3,-3 M4,-7 1,-3',
    '\u030c': 'M-4,-7 0,-3 4,-7',
    '\u0327': 'M0,0 0,2 3,4 1,6 -2,6',
    '\u0328': 'M4,0 1,3 2,6 5,6',
  }),
);

function accented(character: string): Strokes | undefined {
  const [letter, mark, ...more] = character.normalize('NFD');
  const accent = ACCENTS.get(mark);
  const hangs = mark === '\u0327' || mark === '\u0328';
  const base = letter === 'i' && !hangs ? SIGNS.get('ı')?.() : ascii(letter);
  if (!accent || !base || more.length > 0) return undefined;
  const top = hangs ? BASELINE : Math.min(...base.lines.flat().map(([, y]) => y));
  const lines = parse(accent).map((line) => line.map(([x, y]): Vec2 => [base.advance / 2 + x, top + y]));
  return { advance: base.advance, lines: [...base.lines, ...lines] };
}

function toDrawing({ lines, advance }: Strokes): GlyphDrawing {
  const place = ([x, y]: Vec2): Vec3 => [x / CAPITAL, (BASELINE - y) / CAPITAL, 0];
  return { contours: lines.map((line) => segmentsThrough(line.map(place))), advance: advance / CAPITAL };
}

export function strokeGlyph(character: string): GlyphDrawing | undefined {
  const strokes = SIGNS.get(character)?.() ?? ascii(LOOKALIKES.get(character) ?? character) ?? accented(character);
  return strokes && toDrawing(strokes);
}

/** The box that shows where no font has a character. */
export const missingGlyph = (): GlyphDrawing => toDrawing(drawn(22, 'M3,1 19,1 19,22 3,22 3,1'));
