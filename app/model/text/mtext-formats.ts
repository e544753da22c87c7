/** What MTEXT's format codes do to the characters and the paragraphs after them. */
import { type Appearance, BY_BLOCK } from '../records/appearance';
import { AUTOMATIC, trueColourOver } from '../records/colour';
import { typefaceOf } from './faces';
import { NUMBER } from './mtext-tokens';
import type { Format } from './run';

export interface TabStop {
  readonly at: number;
  readonly align: 'left' | 'centre' | 'right' | 'decimal';
}

/** The factor counts the usual distance between baselines: of the line's own text for a multiple, else of the entity's. */
export interface LineSpacing {
  readonly rule: 'multiple' | 'exactly' | 'at least';
  readonly factor: number;
}

/** A paragraph's alignment, indents and tab stops, with lengths in drawing units. */
export interface ParagraphFormat {
  /** The alignment is 0 for left, 0.5 for centred and 1 for right. It defaults to the text block's. */
  readonly align?: number;
  /** The first line is indented by this much from `left`. */
  readonly indent: number;
  readonly left: number;
  readonly right: number;
  readonly tabs: readonly TabStop[];
  /** Spaces widen to fill each line but the last, or all lines. */
  readonly justify?: 'words' | 'all';
  readonly spacing?: LineSpacing;
  /** This much room is added above and below the paragraph. */
  readonly before?: number;
  readonly after?: number;
}

export const PLAIN_PARAGRAPH: ParagraphFormat = { indent: 0, left: 0, right: 0, tabs: [] };

const RULES = { l: 'underline', o: 'overline', k: 'strike' } as const;
const WIDEST_SPACING = 100;
const RISES = [0, 0.5, 1];
const SPACINGS: Readonly<Record<string, LineSpacing['rule']>> = { sm: 'multiple', se: 'exactly', sa: 'at least' };
const JUSTIFYING: Readonly<Record<string, ParagraphFormat['justify']>> = { j: 'words', d: 'all' };
const ALIGNMENTS: Readonly<Record<string, number>> = { l: 0, c: 0.5, r: 1, j: 0, d: 0 };
const MARGINS: Readonly<Record<string, 'indent' | 'left' | 'right' | 'before' | 'after'>> = {
  i: 'indent',
  l: 'left',
  r: 'right',
  b: 'before',
  a: 'after',
};
const TAB_KINDS: Readonly<Record<string, TabStop['align']>> = { '': 'left', c: 'centre', r: 'right', d: 'decimal' };
/** A setting's name, and its number or the star that resets it. */
const SETTING = new RegExp(`(q.|s[a-z]?|[a-zD]|)(${NUMBER}|\\*|)`, 'g');

/** A size is a factor where it ends in x. One that is missing or zero changes nothing. */
function resized(size: number, argument: string): number {
  const next = Math.abs(Number.parseFloat(argument)) * (/x$/i.test(argument) ? size : 1);
  return next > 0 && Number.isFinite(next) ? next : size;
}

function indexColour(index: number): Appearance['colour'] {
  return index === 0 ? BY_BLOCK : index > 0 && index < 256 ? index : undefined;
}

/** Unlike everywhere else in DXF, red is the low byte. */
function trueColour(value: number, before: Appearance['colour']): Appearance['colour'] {
  const rgb = ((value & 0xff) << 16) | (value & 0xff00) | ((value >> 16) & 0xff);
  return trueColourOver(before === AUTOMATIC ? AUTOMATIC : undefined, rgb);
}

function withFont(format: Format, argument: string, initial: Format): Format {
  const [names, ...flags] = argument.split('|');
  // After a comma comes the big font, which holds the ideographs.
  const [font, bigFont = initial.typeface.bigFont] = names.split(',');
  const typeface = typefaceOf(font, flags.includes('b1'), flags.includes('i1'), bigFont);
  return { ...format, typeface: font.trim() ? typeface : initial.typeface };
}

export function withFormatCode(format: Format, letter: string, argument: string, initial: Format): Format {
  const rule = RULES[letter.toLowerCase() as keyof typeof RULES];
  if (rule) return { ...format, [rule]: letter < 'a' };
  if (letter === 'f' || letter === 'F') return withFont(format, argument, initial);
  if (argument === '') return format;
  switch (letter) {
    case 'H':
      return { ...format, height: resized(format.height, argument) };
    case 'W':
      return { ...format, widthFactor: resized(format.widthFactor, argument) };
    case 'T':
      return { ...format, tracking: resized(format.tracking ?? 1, argument) };
    case 'Q':
      return { ...format, obliqueDegrees: Number(argument) % 360 || 0 };
    case 'A':
      return { ...format, rise: RISES[Number(argument)] };
    case 'C':
      return { ...format, colour: indexColour(Number(argument)) };
    case 'c':
      return { ...format, colour: trueColour(Number(argument), format.colour) };
    default:
      return format;
  }
}

/**
 * Paragraph lengths are in drawing units, until a `\p` code has an x in it. From there on they are in heights of the
 * entity's text, since programs write the x in the first such code and may leave it out of the later ones.
 */
export const beginsRelativeLengths = (argument: string): boolean => argument.includes('x');

/** Applies a `\p` code whose numbers count in `unit`. */
export function withParagraphCode(before: ParagraphFormat, argument: string, unit: number): ParagraphFormat {
  let format = before;
  let inTabs = false;
  for (const [, name, value] of argument.matchAll(SETTING)) {
    const length = Number.isFinite(Number(value) * unit) ? Number(value) * unit : 0;
    const align = TAB_KINDS[name === 't' ? '' : name.toLowerCase()];
    if (name === 't') [format, inTabs] = [{ ...format, tabs: [] }, true];
    if (name[0] === 'q') format = { ...format, align: ALIGNMENTS[name[1]], justify: JUSTIFYING[name[1]] };
    else if (name[0] === 's') {
      const [rule, factor] = [SPACINGS[name], Number(value)];
      format = { ...format, spacing: rule && factor > 0 && factor <= WIDEST_SPACING ? { rule, factor } : undefined };
    } else if (inTabs && align) {
      if (length > 0) format = { ...format, tabs: [...format.tabs, { at: length, align }] };
    } else if (MARGINS[name]) format = { ...format, [MARGINS[name]]: length };
  }
  return format;
}

/** The argument of a `\p` code with its indents and tab stops multiplied. */
export function scaledParagraphCode(argument: string, scaled: (length: string) => string): string {
  return argument.replace(SETTING, (whole, name: string, value: string) =>
    /\d/.test(value) && !/^[qs]/.test(name) ? name + scaled(value) : whole,
  );
}
