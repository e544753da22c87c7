/** The strings of ISO 10303-21, which spell every character outside printable ASCII with a directive. */

import { decodeCodePage } from '../../base/encoding';

const DIRECTIVE =
  /''|\\\\|\\X2\\((?:[\dA-F]{4})*)\\X0\\|\\X4\\((?:[\dA-F]{8})*)\\X0\\|\\X\\([\dA-F]{2})|\\S\\(''|.)|\\P([A-I])\\/gi;

const codesIn = (hex: string, digits: number): number[] =>
  Array.from({ length: hex.length / digits }, (_, i) => Number.parseInt(hex.slice(i * digits, (i + 1) * digits), 16));

const character = (code: number): string => (code > 0x10ffff ? '\ufffd' : String.fromCodePoint(code));

/** Decodes what stands between the quotes. A writer may break a line anywhere in it, and a stray backslash is itself. */
export function decodeString(written: string): string {
  let isoPart = 1;
  return written
    .replaceAll('\n', '')
    .replace(DIRECTIVE, (whole, two?: string, four?: string, one?: string, shifted?: string, page?: string) => {
      if (two !== undefined) return codesIn(two, 4).map(character).join('');
      if (four !== undefined) return codesIn(four, 8).map(character).join('');
      if (one) return character(Number.parseInt(one, 16));
      if (shifted) return decodeCodePage(Uint8Array.of(shifted.charCodeAt(0) + 128), `iso-8859-${isoPart}`);
      if (page) isoPart = page.toUpperCase().charCodeAt(0) - 64;
      return page ? '' : whole[0];
    });
}

const hexOf = (run: string, digits: number): string =>
  Array.from(run, (each) => (each.codePointAt(0) as number).toString(16).toUpperCase().padStart(digits, '0')).join('');

/** Encodes a text, with its quotes. */
export function encodeString(text: string): string {
  const encoded = text
    .replace(/['\\]/g, '$&$&')
    .replace(/([\u{10000}-\u{10ffff}]+)|[^ -~\u{10000}-\u{10ffff}]+/gu, (run, astral?: string) =>
      astral ? `\\X4\\${hexOf(run, 8)}\\X0\\` : `\\X2\\${hexOf(run, 4)}\\X0\\`,
    );
  return `'${encoded}'`;
}
