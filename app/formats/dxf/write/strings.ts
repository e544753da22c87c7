/**
 * Strings as each version holds them. A value is one line of a limited length, so a long text has to be cut into
 * pieces. Every cut falls between two whole codes, because some programs decode each piece by itself.
 */

import { canonicalMText } from '../../../model/text/mtext-writing';
import type { DxfVersion } from '../versions';
import { isUtf8 } from '../versions';

/** The most bytes in one value. Extended data keeps R12's limit in every version. */
// biome-ignore format: a table
export const MOST_BYTES: Readonly<Record<DxfVersion, number>> = {
  2018: 2049, 2013: 2049, 2010: 2049, 2007: 2049, 2004: 2049, 2000: 2049, r12: 255,
};
const MTEXT_PIECE_BYTES = 250;

/** A `%%` code, a caret with what follows it, or one character with those that make it need an escape. */
const TEXT_UNIT = /%%(?:\d{3}|.)|\\U\+[\dA-F]{4}|\^.|[Â-ô][\u00a0-¿]{1,2}|./gisu;
/** The same, or a backslash code with its argument where that is short enough for a piece. */
const MTEXT_UNIT =
  /\\[Uu]\+[\dA-Fa-f]{4}|\\[ACcFfHpQSTW][^\\;]{0,16};|\\.|%%(?:\d{3}|[a-zA-Z%])|\^[ @-[\]-_]|[Â-ô][\u00a0-¿]{1,2}|./gsu;

const escaped = (unit: string): string => `\\U+${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;

/** All but Latin-1, and the first of two characters such as `Ø½`, whose bytes a reader could take for UTF-8. */
const ESCAPED_BEFORE_UTF8 = /[^ -ÿ]|[Â-ß](?=[\u00a0-¿])|[à-ô](?=[\u00a0-¿]{2})/g;

/** No value can hold a line end, which would be read as the next code. */
export function encoded(value: string, version: DxfVersion): string {
  const line = value.replace(/[\p{Cc}\u2028\u2029]/gu, ' ');
  return isUtf8(version) ? line : line.replace(ESCAPED_BEFORE_UTF8, escaped);
}

function bytesOf(value: string, version: DxfVersion): number {
  const line = encoded(value, version);
  return isUtf8(version) ? new TextEncoder().encode(line).length : line.length;
}

/** No UTF-16 unit takes more than the seven bytes of its escape, so most values need no counting. */
export const fits = (value: string, version: DxfVersion, mostBytes = MOST_BYTES[version]): boolean =>
  7 * value.length <= mostBytes || bytesOf(value, version) <= mostBytes;

/** Each piece is as long as it may be, and ends after a unit that `mayEnd` accepts if it has one. */
function packed(
  units: readonly string[],
  bytesIn: (unit: string) => number,
  mostBytes: number,
  mayEnd: (unit: string) => boolean,
): string[] {
  const pieces: string[] = [];
  for (let from = 0; from < units.length; ) {
    let [to, good, bytes] = [from, from, 0];
    while (to < units.length && bytes + bytesIn(units[to]) <= mostBytes) {
      bytes += bytesIn(units[to]);
      if (mayEnd(units[to++])) good = to;
    }
    const end = to === units.length || good === from ? to : good;
    pieces.push(units.slice(from, end).join(''));
    from = end;
  }
  return pieces;
}

/** As much of a value as fits. */
export function shortened(value: string, version: DxfVersion, mostBytes = MOST_BYTES[version]): string {
  const size = (unit: string): number => bytesOf(unit, version);
  return packed(value.match(TEXT_UNIT) ?? [], size, mostBytes, () => true)[0] ?? '';
}

/** A single-line text's value. A backslash is escaped where it would swallow the escape that follows it. */
export function textValue(text: string, version: DxfVersion): string {
  const beforeEscape = isUtf8(version) ? /\\+(?=[UM]\+)/gi : /\\+(?=[UM]\+|[\u0100-\uffff]|[Â-ô][\u00a0-¿])/gi;
  return text
    .replaceAll('^', '^ ')
    .replaceAll('\t', '^I')
    .replace(beforeEscape, (run) => escaped('\\').repeat(run.length));
}

/** Stretches of a single-line text that each fit a value. They part after a space, and lining runs on across them. */
export function textPieces(text: string, version: DxfVersion): string[] {
  const units = text.match(/%%(?:\d{3}|[a-z%])|[Â-ô][\u00a0-¿]{1,2}|./gisu) ?? [];
  const size = (unit: string): number => bytesOf(unit === '\\' ? escaped(unit) : textValue(unit, version), version);
  const linings = ['%%u', '%%o', '%%k'];
  const on = new Set<string>();
  return packed(units, size, MOST_BYTES[version] - linings.join('').length, (unit) => unit === ' ').map((piece) => {
    const opening = [...on].join('');
    for (const code of piece.toLowerCase().match(/%%./g) ?? [])
      if (linings.includes(code) && !on.delete(code)) on.add(code);
    return opening + piece;
  });
}

/** The values of an MTEXT's content. None ends in a space if that can be helped, since readers trim it. */
export function mtextPieces(text: string, version: DxfVersion): string[] {
  const content = canonicalMText(text);
  if (!content.includes('\\') && fits(content, version, MTEXT_PIECE_BYTES)) return [content];
  const units = content.match(MTEXT_UNIT) ?? [];
  return packed(
    units,
    (unit) => bytesOf(unit, version),
    MTEXT_PIECE_BYTES,
    (unit) => !unit.endsWith(' '),
  );
}
