/** MTEXT as an editor shows it: paragraphs of spans, each with all the formats that hold for it. */

import { withField } from '../records/references';
import type { TextStyle } from '../records/tables';
import { bareFontName, fullNameOfFile, readFontName } from './font-names';
import { fromEditable, toEditable } from './mtext-editing';
import type { ParagraphFormat } from './mtext-formats';
import { beginsRelativeLengths, PLAIN_PARAGRAPH, withParagraphCode } from './mtext-formats';
import type { Token } from './mtext-tokens';
import { tokensOf } from './mtext-tokens';
import { codeOf, escapeMText, stackCode } from './mtext-writing';
import { escapePercents, readPercentCodes, withSigns } from './percent-codes';

/** A format's code, by what it sets. A height is a factor of the entity's own. */
export type Marks = { readonly [K in Exclude<MarkName, 'height'>]?: string } & { readonly height?: number };

// biome-ignore format: a table
const MARK_OF_LETTER = {
  f: 'font', F: 'font', H: 'height', W: 'width', T: 'tracking', Q: 'slant', A: 'rise', C: 'colour', c: 'colour',
  L: 'underline', l: 'underline', O: 'overline', o: 'overline', K: 'strike', k: 'strike',
} as const;
export type MarkName = (typeof MARK_OF_LETTER)[keyof typeof MARK_OF_LETTER];
export const MARK_NAMES: readonly MarkName[] = [...new Set(Object.values(MARK_OF_LETTER))];
export const RULE_CODES = { underline: '\\L', overline: '\\O', strike: '\\K' } as const;

export interface Stack {
  readonly upper: string;
  readonly divider: string;
  readonly lower: string;
}

/** A field that has no value is kept as its code. */
export type RichSpan = { readonly marks: Marks } & (
  | { readonly text: string }
  | { readonly stack: Stack }
  | { readonly field: string }
);

export interface RichParagraph {
  /** The code that ends the paragraph before. */
  readonly after: string;
  readonly format: ParagraphFormat;
  readonly spans: readonly RichSpan[];
}

const codesOfMarks = (marks: Marks): string =>
  MARK_NAMES.map(
    (name) => (name === 'height' ? marks.height && `\\H${short(marks.height)}x;` : marks[name]) || '',
  ).join('');

const short = (value: number): number => Number(value.toFixed(6));

function withCode(marks: Marks, token: Token & { type: 'format' }, height: number): Marks {
  const { letter, argument } = token;
  const name = MARK_OF_LETTER[letter as keyof typeof MARK_OF_LETTER];
  if (argument === '' && !/[lokf]/i.test(letter)) return marks;
  if (name !== 'height')
    return withField(
      marks,
      name,
      /[lok]/.test(letter) || (name === 'colour' && letter === 'C' && argument === '256') ? undefined : codeOf(token),
    );
  const factor = short(
    Math.abs(Number.parseFloat(argument)) * (/x$/i.test(argument) ? (marks.height ?? 1) : 1 / height),
  );
  return factor > 0 && Number.isFinite(factor) ? withField(marks, 'height', factor === 1 ? undefined : factor) : marks;
}

export function richTextOf(text: string, height: number): RichParagraph[] {
  const paragraphs: RichParagraph[] = [];
  const saved: [Marks, ParagraphFormat][] = [];
  let [marks, setting, unit, after]: [Marks, ParagraphFormat, number, string] = [{}, PLAIN_PARAGRAPH, 1, '\\P'];
  let [spans, format]: [RichSpan[], ParagraphFormat] = [[], setting];
  function addText(characters: string): void {
    const last = spans.at(-1);
    if (last && 'text' in last && codesOfMarks(last.marks) === codesOfMarks(marks))
      spans[spans.length - 1] = { marks, text: last.text + characters };
    else if (characters) spans.push({ marks, text: characters });
  }
  for (const token of tokensOf(text)) {
    if (spans.length === 0) format = setting;
    if (token.type === 'tab') addText('\t');
    else if (token.type === 'field') spans.push({ marks, field: token.source });
    else if (token.type === 'stack')
      spans.push({
        marks,
        stack: { upper: withSigns(token.upper), divider: token.divider, lower: withSigns(token.lower) },
      });
    else if (token.type === 'open') saved.push([marks, setting]);
    else if (token.type === 'close') [marks, setting] = saved.pop() ?? [marks, setting];
    else if (token.type === 'text') {
      for (const part of readPercentCodes(token.text)) {
        if (typeof part === 'string') addText(part.includes('%%') ? escapePercents(part) : part);
        else marks = withField(marks, part.toggle, marks[part.toggle] ? undefined : RULE_CODES[part.toggle]);
      }
    } else if (token.type !== 'format') {
      paragraphs.push({ after, format, spans });
      [spans, after] = [[], codeOf(token)];
    } else if (token.letter !== 'p') marks = withCode(marks, token, height);
    else {
      if (beginsRelativeLengths(token.argument)) unit = height;
      setting = withParagraphCode(setting, token.argument, unit);
    }
  }
  return [...paragraphs, { after, format: spans.length === 0 ? setting : format, spans }];
}

function settingsOf(format: ParagraphFormat, height: number): string[] {
  const { align, justify, spacing, tabs } = format;
  const length = (letter: string, value = 0): string => letter + short(value / height);
  const stops = tabs.map((tab) => length({ left: '', centre: 'c', right: 'r', decimal: 'D' }[tab.align], tab.at));
  return [
    length('i', format.indent),
    length('l', format.left),
    length('r', format.right),
    length('b', format.before),
    length('a', format.after),
    `q${justify ? (justify === 'all' ? 'd' : 'j') : align === undefined ? '*' : 'lcr'[2 * align]}`,
    spacing ? `s${spacing.rule[0]}${short(spacing.factor)}` : 's*',
    `t${stops.join() || 'z'}`,
  ];
}

function codeOfSpan(span: RichSpan): string {
  const own =
    'text' in span
      ? escapeMText(span.text).replaceAll('\u00a0', '\\~')
      : 'stack' in span
        ? stackCode(span.stack.upper, span.stack.divider, span.stack.lower)
        : span.field;
  const codes = codesOfMarks(span.marks);
  return codes ? `{${codes}${own}}` : own;
}

export function codesOfRichText(paragraphs: readonly RichParagraph[], height: number): string {
  return paragraphs
    .map(({ after, format, spans }, i) => {
      const before = settingsOf(paragraphs[i - 1]?.format ?? PLAIN_PARAGRAPH, height);
      const changed = settingsOf(format, height).filter((setting, k) => setting !== before[k]);
      return (
        (i > 0 ? after : '') + (changed.length > 0 ? `\\px${changed.join()};` : '') + spans.map(codeOfSpan).join('')
      );
    })
    .join('');
}

/** The text after an edit. Where only characters have changed, all the codes round them stay exactly as they were written. */
export function editedMText(paragraphs: readonly RichParagraph[], original: string, height: number): string {
  const plainly = (text: string): string => codesOfRichText(richTextOf(text, height), height);
  const codes = codesOfRichText(paragraphs, height);
  return (
    [original, fromEditable(toEditable(codes), original)].find((text) => plainly(text) === plainly(codes)) ?? codes
  );
}

/** The font code for bold or italic letters, or none where those are the style's own. */
export function fontCodeWith(
  code: string | undefined,
  style: TextStyle,
  change: { bold?: boolean; italic?: boolean },
): string | undefined {
  const { font, bold, italic } = { ...fontOfCode(code, style), ...change };
  const own = fontOfCode(undefined, style);
  return font === own.font && bold === own.bold && italic === own.italic
    ? undefined
    : `\\f${font}|b${Number(bold)}|i${Number(italic)};`;
}

export function fontOfCode(
  code: string | undefined,
  style: TextStyle,
): { font: string; bold: boolean; italic: boolean } {
  const [font, ...flags] = (code ?? '').slice(2, -1).split('|');
  if (font.trim()) return { font, bold: flags.includes('b1'), italic: flags.includes('i1') };
  const named = readFontName(style.font);
  const family =
    named.kind === 'pen'
      ? style.font
      : fullNameOfFile(bareFontName(style.font).replace(/\.(tt[fc]|otf)$/i, '')).replace(/( Bold)?( Italic)?$/, '');
  return { font: family, bold: style.bold === true || named.bold, italic: style.italic === true || named.italic };
}
