/** The widths of fonts that are missing, to which the letters of their stand-ins are fitted. */

import { MEASURED_WIDTHS } from './measured-widths';

export interface Widths {
  /** A character's advance, in heights of a capital. */
  of(character: string): number | undefined;
  /** The characters that `of` does not know get this share of their stand-ins' widths. */
  readonly narrowing: number;
}

type Measured = keyof typeof MEASURED_WIDTHS;

const [SPACE, ASCII_COUNT, RUSSIAN] = [32, 95, 0x410];
const LOOKALIKES = new Map(Object.entries({ '\u00a0': ' ', І: 'I', і: 'i', Є: 'Э', є: 'э' }));

function measured(name: Measured, narrowing: number, adjust = (width: number, _: string): number => width): Widths {
  const row = MEASURED_WIDTHS[name].trim().split(/\s+/).map(Number);
  return {
    narrowing,
    of(character) {
      const [letter] = character.normalize('NFD');
      const code = (LOOKALIKES.get(letter) ?? letter).charCodeAt(0);
      const width =
        code < SPACE + ASCII_COUNT ? row[code - SPACE] : code >= RUSSIAN && row[ASCII_COUNT + code - RUSSIAN];
      return width ? adjust(width / 1000, character) : undefined;
    },
  };
}

const fixed = (pitch: number, narrowing: number): Widths => ({
  narrowing,
  of: (character) => (/\p{M}/u.test(character) ? undefined : pitch),
});

/**
 * Type B of ISO 3098 and GOST 2.304 is drawn on tenths of the height, and type A on fourteenths. A letter of type A is
 * one module wider than the same of type B, and a digit two.
 */
const typeA = (width: number, character: string): number =>
  (10 * width + (/\d/.test(character) && character !== '1' ? 2 : /[\p{L}\d]/u.test(character) ? 1 : 0)) / 14;
const ITALIC_ISOCPEUR = 1.0355;

const CHINESE = /^(n?simsun|simhei|simfang|simkai|fangsong|kaiti|新?宋体|黑体|仿宋|楷体)(gb2312)?$/;
/** This is SimSun's em, in heights of its capitals. */
const CHINESE_EM = 256 / 179;

/** The first line that matches a family gives its widths. */
const PEN_FONTS: readonly (readonly [RegExp, Widths])[] = [
  [/^txt$/, measured('txt', 1.1)],
  [/^monotxt8?$/, fixed(1, 1)],
  [/^romans$/, measured('romans', 1)],
  [/^simplex8?$/, measured('simplex', 1)],
  [/^romand$/, measured('romand', 1)],
  [/^roman[ct]$/, measured('romanc', 1.09)],
  [/^complex$/, measured('complex', 1.09)],
  [/^italic[ct8]?$/, measured('italic', 1.15)],
  [/^(isocp\d?|geniso)$/, measured('isocp', 0.8)],
  [/^isoct\d?$/, fixed(1.1, 1)],
  [/^(iso[89]?|geniso12)$/, measured('iso', 0.93)],
  [/^gbenor$/, measured('gbenor', 0.7)],
  [/^gbeitc$/, measured('gbeitc', 0.7)],
  [/gost.*(type|[_ -])a\b/, measured('isocpeur', 0.66, typeA)],
  [/gost|eskd|spds|^iso3098/, measured('isocpeur', 0.8)],
];
const OUTLINE_FONTS: readonly (readonly [RegExp, Widths])[] = [
  [/gost(.*type|[\d.]*)au?$|гост.*тип[аa]u?$/, measured('isocpeur', 0.72, typeA)],
  [/gost|гост|eskd|^isocpeur$|^osifont$/, measured('isocpeur', 0.88)],
  [/^(calibri|carlito)$/, measured('calibri', 0.98)],
  [/^centurygothic$/, measured('centurygothic', 1)],
  [/^tahoma$/, measured('tahoma', 0.93)],
  [/^(verdana|dejavusans)$/, measured('verdana', 1.05)],
  [/^arialblack$/, measured('arialblack', 1.19)],
  [CHINESE, { narrowing: 1, of: (character) => (character < '\u007f' ? CHINESE_EM / 2 : undefined) }],
];
/** LibreCAD's and QCAD's usual fonts are ISO lettering of type B. */
export const ISO_LETTERING = measured('isocpeur', 0.8);
const ITALIC_LETTERING = measured('isocpeur', 0.88, (width) => width * ITALIC_ISOCPEUR);

export function widthsOf(family: string, isPen: boolean, italic: boolean): Widths | undefined {
  if (family === 'isocpeur' && italic && !isPen) return ITALIC_LETTERING;
  return (isPen ? PEN_FONTS : OUTLINE_FONTS).find(([names]) => names.test(family))?.[1];
}

const BIG_FONTS: readonly (readonly [RegExp, number])[] = [
  [/^gbcbig$/, 0.73],
  [/^@?(bigfont|extfont2?)$/, 1.2],
  [/^wh\w+txt$/, 1.3],
];

/** The advance of an ideograph, where it is known. Most big fonts have square ones. */
export function ideographWidthOf(family: string, bigFont: string | undefined): number | undefined {
  if (bigFont !== undefined) return BIG_FONTS.find(([names]) => names.test(bigFont))?.[1] ?? 1;
  return CHINESE.test(family) ? CHINESE_EM : undefined;
}
