/** Turns MTEXT into paragraphs of measured pieces, or into plain text. */

import { hasRightToLeft } from './direction';
import type { Fonts } from './fonts';
import {
  beginsRelativeLengths,
  type ParagraphFormat,
  PLAIN_PARAGRAPH,
  withFormatCode,
  withParagraphCode,
} from './mtext-formats';
import { type StackDivider, type Token, tokensOf } from './mtext-tokens';
import { readPercentCodes, withSigns } from './percent-codes';
import { directedRuns, type Format, makeRun, type Run } from './run';

export type TextPiece = {
  /** Text of an odd level runs from the right. */
  readonly level?: number;
} & (
  | { readonly type: 'word' | 'space' | 'tab'; readonly run: Run }
  | {
      readonly type: 'stack';
      readonly upper: Run;
      readonly lower: Run;
      readonly slash: Run;
      readonly divider: StackDivider;
      readonly format: Format;
    }
);

export interface Paragraph extends ParagraphFormat {
  readonly pieces: readonly TextPiece[];
  /** The height of its line where it has no text. */
  readonly height: number;
  readonly beginsColumn: boolean;
}

/** A stacked fraction's parts get this share of the surrounding height, unless the text has already shrunk them. */
const STACK_SCALE = 0.7;
const SPACE_OR_IDEOGRAPH = /([ \u2e80-\u9fff\uac00-\ud7af\uff00-\uffef])/;

function wordsOf(text: string, format: Format, fonts: Fonts): TextPiece[] {
  const piece = (type: 'word' | 'space', characters: string): TextPiece => ({
    type,
    run: makeRun(characters.replaceAll('\u00a0', ' '), format, fonts),
  });
  return text.split(SPACE_OR_IDEOGRAPH).flatMap((part, i) => {
    if (part === ' ') return piece('space', part);
    // A line may break after any ideograph, which an empty space allows.
    return i % 2 === 1 ? [piece('word', part), piece('space', '')] : part ? piece('word', part) : [];
  });
}

function stackOf(token: Token & { type: 'stack' }, around: Format, fullHeight: number, fonts: Fonts): TextPiece {
  const format = around.height < fullHeight ? around : { ...around, height: around.height * STACK_SCALE };
  const part = (text: string): Run => makeRun(withSigns(text), { ...format, underline: false }, fonts);
  const { upper, lower, divider } = token;
  return { type: 'stack', upper: part(upper), lower: part(lower), slash: part('/'), divider, format };
}

/** Cuts the pieces where the direction changes. A stack counts as a digit. */
function withLevels(pieces: TextPiece[], fonts: Fonts): TextPiece[] {
  if (!pieces.some((piece) => piece.type === 'word' && hasRightToLeft(piece.run.text))) return pieces;
  const runs = pieces.map((piece) =>
    piece.type === 'stack'
      ? { ...piece.slash, text: '1' }
      : piece.type === 'tab'
        ? { ...piece.run, text: '\t' }
        : piece.run,
  );
  return directedRuns(runs, fonts).flatMap((parts, i) => {
    const piece = pieces[i];
    return parts.map(({ run, level }) => (piece.type === 'word' ? { ...piece, run, level } : { ...piece, level }));
  });
}

/** Braces save and restore the formats. One that has no partner is passed over, as in other programs. */
export function parseParagraphs(text: string, initial: Format, fonts: Fonts): Paragraph[] {
  const paragraphs: Paragraph[] = [];
  const saved: [Format, ParagraphFormat][] = [];
  let [format, setting] = [initial, PLAIN_PARAGRAPH];
  let [pieces, beginsColumn, unit]: [TextPiece[], boolean, number] = [[], false, 1];
  // A paragraph keeps the setting that held at its first piece.
  let own = setting;
  function endParagraph(): void {
    paragraphs.push({ ...own, pieces: withLevels(pieces, fonts), height: format.height, beginsColumn });
    pieces = [];
  }
  for (const token of tokensOf(text)) {
    if (pieces.length === 0) own = setting;
    switch (token.type) {
      case 'text':
      case 'field':
        for (const part of readPercentCodes(token.text)) {
          if (typeof part !== 'string') format = { ...format, [part.toggle]: !format[part.toggle] };
          else for (const word of wordsOf(part, format, fonts)) pieces.push(word);
        }
        break;
      case 'tab':
        pieces.push({ type: 'tab', run: makeRun('', format, fonts) });
        break;
      case 'stack':
        pieces.push(stackOf(token, format, initial.height, fonts));
        break;
      case 'paragraph':
      case 'column':
        endParagraph();
        beginsColumn = token.type === 'column';
        break;
      case 'open':
        saved.push([format, setting]);
        break;
      case 'close':
        [format, setting] = saved.pop() ?? [format, setting];
        break;
      case 'format':
        if (token.letter !== 'p') format = withFormatCode(format, token.letter, token.argument, initial);
        else {
          if (beginsRelativeLengths(token.argument)) unit = initial.height;
          setting = withParagraphCode(setting, token.argument, unit);
        }
    }
  }
  endParagraph();
  return paragraphs;
}

/** The characters that are shown, with a line end between paragraphs. */
export function plainMText(text: string): string {
  let plain = '';
  let afterFraction = false;
  for (const token of tokensOf(text)) {
    let shown = '';
    if (token.type === 'text' || token.type === 'field') shown = withSigns(token.text).replaceAll('\u00a0', ' ');
    else if (token.type === 'stack') shown = [token.upper, token.lower].filter(Boolean).map(withSigns).join('/');
    else if (token.type === 'tab') shown = '\t';
    else if (token.type === 'paragraph' || token.type === 'column') shown = '\n';
    if (!shown) continue;
    // A space keeps a stack's digits apart from their neighbours, or 1 and a half would read as eleven halves.
    const touching = token.type === 'stack' || (afterFraction && /^\d/.test(shown));
    plain += touching && /\d$/.test(plain.slice(-1)) ? ` ${shown}` : shown;
    afterFraction = token.type === 'stack';
  }
  return plain;
}
