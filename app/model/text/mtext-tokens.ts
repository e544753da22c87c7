/**
 * Splits MTEXT into tokens. Only what has the whole form of a known code is a code. Everything else is text, so an
 * unknown or broken code shows as it was written and never swallows the words after it. The tokens' sources, joined,
 * are the input. The `%%` codes stay in the text, for `percent-codes.ts`.
 */

export type StackDivider = '/' | '#' | '^' | '';

export type Token = { readonly source: string } & (
  | { readonly type: 'text' | 'field'; readonly text: string }
  | { readonly type: 'tab' | 'paragraph' | 'column' | 'open' | 'close' }
  | { readonly type: 'stack'; readonly upper: string; readonly lower: string; readonly divider: StackDivider }
  | { readonly type: 'format'; readonly letter: string; readonly argument: string }
);

export const NUMBER = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/.source;

const ORDINARY = /[^\\{}^%\t\n\r]+/y;
const CHARACTER = /\\U\+([\da-f]{4})|\\([\\{}~])|\^ /iy;
const TAB = /\t|\^I/y;
const PARAGRAPH = /\\[PX]|\^M\^J|\^[JM]|\r\n?|\n/y;
const FIELD_START = /%<\\(?:Ac|_)[A-Z]/y;
const STACK = /\\S(?:((?:\\[^P]|[^\\;\n]){0,500});|([^\s\\{};/#^]*(?:[/#]|\^ ?)[^\s\\{};]*)(?=\}|$))/y;

/** Each pattern captures a code's letter and argument. A number ends by itself, so its semicolon may be missing. */
const FORMATS = [
  /\\([LlOoKk])()/y,
  new RegExp(`\\\\([HWT])(${NUMBER}[xX]?);?`, 'y'),
  new RegExp(`\\\\(Q)(${NUMBER});?`, 'y'),
  /\\([Cc])(-?\d+(?=;)|\d+);?/y,
  /\\(A)(\d(?=;)|[012]);?/y,
  /\\([HWTQCcA])();/y,
  /\\([Ff])([^;\\{}\n]{0,200}|[^;{}\n]{1,200}\.(?:shx|SHX|ttf|TTF)(?:\|\w*)*);/y,
  // A word such as `\plate;` is not a list of paragraph settings.
  /\\(p)(x?(?:q[lrcjd])?(?:tz?)?|(?=[a-zD]*[\d*,.+-])(?:[\w*.+-]|, ?)+);/y,
];

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

const fromHex = (unit: string): string => String.fromCharCode(Number.parseInt(unit, 16));

/** Several words without a divider are no stack, but a sentence in which a backslash happens to stand. */
function stackOf(source: string, body: string): Token | undefined {
  const parts = [''];
  let divider: StackDivider = '';
  for (const [piece, unit, escaped] of body.matchAll(/\\U\+([\da-fA-F]{4})|\\(\^ ?|[\\/#;{}~])|\^ |./gs)) {
    if (!divider && '/#^'.includes(piece[0])) {
      divider = piece[0] as StackDivider;
      parts.push('');
    } else parts[parts.length - 1] += unit ? fromHex(unit) : escaped === '~' ? ' ' : (escaped ?? piece)[0];
  }
  if (!divider && /\s/.test(body)) return undefined;
  return { type: 'stack', source, upper: parts[0], lower: parts[1] ?? '', divider };
}

/** A field runs from `%<` to the `>%` that matches it. Its backslashes are its own, and are not MTEXT's. */
function fieldAt(text: string, at: number): Token | undefined {
  if (!matchAt(FIELD_START, text, at)) return undefined;
  let depth = 0;
  for (const { 0: bracket, index } of text.slice(at, at + 2000).matchAll(/%<|>%/g)) {
    depth += bracket === '%<' ? 1 : -1;
    if (depth > 0) continue;
    const source = text.slice(at, at + index + 2);
    return { type: 'field', source, text: source };
  }
  return undefined;
}

function codeAt(text: string, at: number): Token | undefined {
  if (text[at] === '{' || text[at] === '}') return { type: text[at] === '{' ? 'open' : 'close', source: text[at] };
  if (text[at] === '%') return fieldAt(text, at);
  if (text.startsWith('\\N', at)) return { type: 'column', source: '\\N' };
  const character = matchAt(CHARACTER, text, at);
  if (character) {
    const [source, unit, escaped = '^'] = character;
    return { type: 'text', source, text: unit ? fromHex(unit) : escaped === '~' ? '\u00a0' : escaped };
  }
  const tab = matchAt(TAB, text, at);
  if (tab) return { type: 'tab', source: tab[0] };
  const [end] = matchAt(PARAGRAPH, text, at) ?? [];
  if (end) return end === '^M' ? { type: 'text', source: end, text: '' } : { type: 'paragraph', source: end };
  const stack = matchAt(STACK, text, at);
  if (stack) return stackOf(stack[0], stack[1] ?? stack[2]);
  for (const pattern of FORMATS) {
    const format = matchAt(pattern, text, at);
    if (format) return { type: 'format', source: format[0], letter: format[1], argument: format[2] };
  }
  return undefined;
}

export function tokensOf(text: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < text.length; ) {
    const ordinary = matchAt(ORDINARY, text, at)?.[0];
    const literal = ordinary ?? text[at];
    const token: Token = (!ordinary && codeAt(text, at)) || { type: 'text', source: literal, text: literal };
    const last = tokens.at(-1);
    if (token.type === 'text' && last?.type === 'text')
      tokens[tokens.length - 1] = { type: 'text', source: last.source + token.source, text: last.text + token.text };
    else tokens.push(token);
    at += token.source.length;
  }
  return tokens;
}
