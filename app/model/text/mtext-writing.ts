/** Writes MTEXT's codes. */
import { beginsRelativeLengths, scaledParagraphCode } from './mtext-formats';
import { type Token, tokensOf } from './mtext-tokens';

/** Typed text as MTEXT that shows exactly that text, but for the `%%` codes. */
export function escapeMText(typed: string): string {
  return typed
    .replace(/[\\{}]/g, '\\$&')
    .replaceAll('^', '^ ')
    .replaceAll('\t', '^I')
    .replace(/\r\n?|\n/g, '\\P');
}

export function stackCode(upper: string, divider: string, lower: string): string {
  const [above, below] = [upper, lower].map((part) => part.replace(/[\\/#^;{}]/g, '\\$&').replaceAll('^', '^ '));
  return `\\S${above}${divider === '^' ? '^ ' : divider}${below};`;
}

/** A token in a form that means the same whatever stands next to it. */
export function codeOf(token: Token): string {
  switch (token.type) {
    case 'text':
      return escapeMText(token.text).replaceAll('\u00a0', '\\~');
    case 'tab':
      return '^I';
    case 'paragraph':
      return token.source === '\\X' ? '\\X' : '\\P';
    case 'stack':
      return stackCode(token.upper, token.divider, token.lower);
    case 'format':
      return /[lok]/i.test(token.letter) ? token.source : `\\${token.letter}${token.argument};`;
    default:
      return token.source;
  }
}

/** Completes each code and escapes each stray backslash or caret, so that other programs read the text the same way. */
export const canonicalMText = (text: string): string => tokensOf(text).map(codeOf).join('');

/** The heights, indents and tab stops that the text gives in drawing units have to be scaled with it. */
export function withLengthsScaled(text: string, factor: number): string {
  if (factor === 1) return text;
  const scaled = (length: string): string => (Number(length) * factor).toFixed(12).replace(/\.?0+$/, '');
  let relative = false;
  function scaledCode(token: Token): string {
    if (token.type !== 'format') return token.source;
    const { letter, argument, source } = token;
    if (letter === 'H' && /[\d.]$/.test(argument)) return `\\H${scaled(argument)};`;
    relative ||= letter === 'p' && beginsRelativeLengths(argument);
    return letter === 'p' && !relative ? `\\p${scaledParagraphCode(argument, scaled)};` : source;
  }
  return tokensOf(text).map(scaledCode).join('');
}
