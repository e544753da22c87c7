/** The `%%` codes, which TEXT and MTEXT share. Percent signs that begin no code are shown as they are. */

export type Rule = 'underline' | 'overline' | 'strike';

/** The standard pen fonts keep the degree, plus-minus and diameter signs at 127 to 129. */
const SIGNS: Readonly<Record<string, string>> = { c: 'Ø', d: '°', p: '±', '%': '%', 127: '°', 128: '±', 129: 'Ø' };
const RULES: Readonly<Record<string, Rule>> = { u: 'underline', o: 'overline', k: 'strike' };
const CODES = /(%%(?:[cdpuok%]|\d{3}))/i;

/** A number that names no printable character belongs to some special font, so the code itself is shown. */
function signOf(code: string): string {
  const key = code.slice(2).toLowerCase();
  const sign = SIGNS[key] ?? String.fromCharCode(Number(key));
  return /\p{Cc}/u.test(sign) ? code : sign;
}

/** The stretches of characters that are shown, and between them the rules that are switched on or off. */
export function readPercentCodes(text: string): (string | { readonly toggle: Rule })[] {
  if (!text.includes('%%')) return [text];
  const parts: (string | { toggle: Rule })[] = [''];
  text.split(CODES).forEach((part, i) => {
    const toggle = i % 2 === 1 && RULES[part[2].toLowerCase()];
    if (toggle) parts.push({ toggle }, '');
    else parts[parts.length - 1] += i % 2 === 1 ? signOf(part) : part;
  });
  return parts;
}

/** The characters that are shown. */
export function withSigns(text: string): string {
  return readPercentCodes(text)
    .filter((part) => typeof part === 'string')
    .join('');
}

/** Text that shows exactly these characters. */
export const escapePercents = (shown: string): string => shown.replace(/%{2,}/g, (signs) => '%%%'.repeat(signs.length));
