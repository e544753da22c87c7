/**
 * MTEXT is edited as the characters that it shows, so that nothing a user types is taken for a code. Afterwards the
 * formats are put back round the words that they belonged to. A stack is edited as `1/2`, `1#2` or `+0.1^-0.1`.
 */
import { alignEdit } from './alignment';
import { type Token, tokensOf } from './mtext-tokens';
import { codeOf, escapeMText, stackCode } from './mtext-writing';

export { escapeMText };

function editableOf(token: Token): string {
  if (token.type === 'text' || token.type === 'field') return token.text;
  if (token.type === 'stack') return token.upper + token.divider + token.lower;
  return token.type === 'tab' ? '\t' : token.type === 'paragraph' || token.type === 'column' ? '\n' : '';
}

/**
 * Returns each token's editable text. A space separates a stack from a digit before it, or 1 1/2 would read as 11/2.
 */
function stretchesOf(tokens: readonly Token[]): string[] {
  let last = '';
  return tokens.map((token) => {
    const own = editableOf(token);
    const stretch = token.type === 'stack' && /\d/.test(last) && /^\d/.test(own) ? ` ${own}` : own;
    last = stretch.at(-1) ?? last;
    return stretch;
  });
}

export const toEditable = (text: string): string => stretchesOf(tokensOf(text)).join('');

/** A stack stays one for as long as it has a divider and no new space. */
function editedCode(token: Token, stretch: string, edited: string): string {
  if (edited === stretch) return codeOf(token);
  const [, gap, upper, divider, lower] = /^( ?)([^\s/#^]*)([/#^])(\S*)$/.exec(edited) ?? [];
  if (token.type !== 'stack' || !divider) return escapeMText(edited);
  return (stretch === editableOf(token) ? gap : '') + stackCode(upper, divider, lower);
}

export function fromEditable(typed: string, original: string): string {
  const edited = typed.replace(/\r\n?/g, '\n');
  const tokens = tokensOf(original);
  const stretches = stretchesOf(tokens);
  if (edited === stretches.join('')) return original;
  if (tokens.length === 0) return escapeMText(edited);
  const outcomes = alignEdit(stretches, edited);
  function rebuilt(keepsStacks: boolean): string {
    const codes = tokens.map((token, i) => {
      const { text, added } = outcomes[i];
      const flattened = token.type === 'stack' && !keepsStacks;
      const kept = stretches[i] === '' ? codeOf(token) : '';
      return (
        kept + (flattened || kept ? escapeMText(text) : editedCode(token, stretches[i], text)) + escapeMText(added)
      );
    });
    return codes.join('');
  }
  // The characters matter most, so stacks, or at worst all formats, are dropped if keeping them would change the text.
  return [true, false].map(rebuilt).find((text) => toEditable(text) === edited) ?? escapeMText(edited);
}

/** A script replaces the whole of a text. Where that text has formats, the script gives the new one with its codes. */
export function fromScript(given: string, original: string): string {
  return escapeMText(toEditable(original)) === original ? escapeMText(given) : given.replace(/\r?\n/g, '\\P');
}
