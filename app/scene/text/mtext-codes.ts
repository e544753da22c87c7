/** Turns MTEXT's codes into paragraphs of measured pieces. */
import { MTextContext, MTextParser, TokenType } from '@mlightcad/mtext-parser';
import { type Appearance, BY_BLOCK } from '../../document/appearance';
import { substituteFor } from './faces';
import type { Fonts } from './fonts';
import { type Format, makeRun, type Run } from './run';

export type TextPiece =
  | { readonly type: 'word' | 'space' | 'tab'; readonly run: Run }
  | {
      readonly type: 'stack';
      readonly upper: Run;
      readonly lower: Run;
      readonly slash: Run;
      readonly divider: string;
      readonly format: Format;
    };

export interface Paragraph {
  readonly pieces: TextPiece[];
  /** The height of its line where it has no text. */
  height: number;
  /** 0 for left, 0.5 for centred, 1 for right; left out, it follows the block. */
  align?: number;
  /** In heights of the entity's text. `indent` is the first line's, from `left`. */
  indent: number;
  left: number;
  right: number;
  tabs: readonly number[];
  beginsColumn?: boolean;
}

/** A stacked fraction's parts are this much of the height round them, unless the text has shrunk them itself. */
const STACK_SCALE = 0.7;
const ALIGNMENTS = [undefined, 0, 1, 0.5, 0, 0];
const IDEOGRAPH = /([\u2e80-\u9fff\uac00-\ud7af\uff00-\uffef])/;

/**
 * The parser does not compound relative heights, and never returns from a tab list that holds anything but plain
 * numbers. So it is given absolute heights and tidy lists.
 */
function tidyCodes(text: string, height: number): string {
  const heights = [height];
  return text.replace(
    /\\H([\d.]+)(x?);?|\\p([^;]*);?|\\.|[{}]/gs,
    (code, size?: string, relative?: string, paragraph?: string) => {
      const top = heights.length - 1;
      if (code === '{') heights.push(heights[top]);
      if (code === '}' && top > 0) heights.pop();
      if (size !== undefined) {
        heights[top] = Number.parseFloat(size) * (relative ? heights[top] : 1) || heights[top];
        return `\\H${heights[top].toFixed(12)};`;
      }
      if (paragraph === undefined) return code;
      const [settings, tabs] = paragraph.replace(/(?<!\d)\./g, '0.').split(/t(.*)/s);
      return `\\p${settings}${tabs === undefined ? '' : `t${(tabs.match(/\d+(\.\d+)?/g) ?? []).join()}`};`;
    },
  );
}

function colourOf({ color }: MTextContext): Appearance['colour'] {
  if (color.rgbValue !== null) {
    const [blue, green, red] = color.rgbValue.toString(16).padStart(6, '0').match(/../g) as string[];
    return `#${red}${green}${blue}`;
  }
  return color.aci === 0 ? BY_BLOCK : color.aci && color.aci < 256 ? color.aci : undefined;
}

function formatOf(context: MTextContext, initial: Format): Format {
  const { fontFace, widthFactor } = context;
  return {
    ...(fontFace.family ? substituteFor(fontFace.family, fontFace.weight > 400, fontFace.style === 'Italic') : initial),
    height: context.capHeight.value || initial.height,
    widthFactor: (widthFactor.value || 1) * (widthFactor.isRelative ? initial.widthFactor : 1),
    obliqueDegrees: context.oblique,
    tracking: context.charTrackingFactor.value || 1,
    colour: colourOf(context),
    underline: context.underline,
    overline: context.overline,
    strike: context.strikeThrough,
  };
}

function setParagraph(paragraph: Paragraph, context: MTextContext): void {
  const { indent, left, right, align, tabs } = context.paragraph;
  Object.assign(paragraph, { indent, left, right, align: ALIGNMENTS[align], tabs: tabs.map(Number) });
}

export function parseParagraphs(text: string, initial: Format, fonts: Fonts): Paragraph[] {
  const start = new MTextContext();
  start.capHeight = { value: initial.height, isRelative: false };
  start.widthFactor = { value: initial.widthFactor, isRelative: false };
  start.oblique = initial.obliqueDegrees;
  const begin = (height: number): Paragraph => ({ pieces: [], height, indent: 0, left: 0, right: 0, tabs: [] });
  const paragraphs = [begin(initial.height)];
  for (const { type, ctx, data } of new MTextParser(tidyCodes(text, initial.height), start).parse()) {
    const paragraph = paragraphs[paragraphs.length - 1];
    const format = formatOf(ctx, initial);
    const push = (kind: 'word' | 'space' | 'tab', characters: string): void => {
      paragraph.pieces.push({ type: kind, run: makeRun(characters, format, fonts) });
    };
    if (paragraph.pieces.length === 0) setParagraph(paragraph, ctx);
    if (type === TokenType.NEW_PARAGRAPH || type === TokenType.NEW_COLUMN || type === TokenType.WRAP_AT_DIMLINE) {
      paragraph.height = format.height;
      paragraphs.push({ ...begin(format.height), beginsColumn: type === TokenType.NEW_COLUMN });
    } else if (type === TokenType.WORD) {
      // A line may break after any ideograph, which an empty space allows.
      for (const part of (data as string).split(IDEOGRAPH).filter(Boolean)) {
        push('word', part);
        if (IDEOGRAPH.test(part)) push('space', '');
      }
    } else if (type === TokenType.STACK) {
      const [upper, lower, divider] = data as [string, string, string];
      const small = format.height < initial.height ? format : { ...format, height: format.height * STACK_SCALE };
      const part = (characters: string): Run => makeRun(characters, { ...small, underline: false }, fonts);
      paragraph.pieces.push({
        type: 'stack',
        upper: part(upper),
        lower: part(lower),
        slash: part('/'),
        divider,
        format: small,
      });
    } else if (type === TokenType.TABULATOR) {
      push('tab', '');
    } else if (type === TokenType.SPACE || type === TokenType.NBSP) {
      push(type === TokenType.SPACE ? 'space' : 'word', ' ');
    }
  }
  return paragraphs;
}

/** The characters that are shown, with a line end between paragraphs. */
export function plainMText(text: string): string {
  let plain = '';
  for (const { type, data } of new MTextParser(tidyCodes(text, 1)).parse()) {
    if (type === TokenType.WORD) plain += data;
    else if (type === TokenType.STACK)
      plain += `${/\d$/.test(plain) ? ' ' : ''}${(data as string[]).slice(0, 2).filter(Boolean).join('/')}`;
    else if (type === TokenType.SPACE || type === TokenType.NBSP) plain += ' ';
    else plain += type === TokenType.TABULATOR ? '\t' : '\n';
  }
  return plain;
}
