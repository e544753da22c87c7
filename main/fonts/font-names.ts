/** Reads the names of the fonts in a TrueType or OpenType file, and no more of it, since thousands may be installed. */

import { closeSync, openSync, readSync } from 'node:fs';

export interface NamedFont {
  /** The font's place in a collection. */
  readonly index: number;
  /** The family, in each language that it is given in. */
  readonly families: readonly string[];
  readonly fullNames: readonly string[];
  readonly bold: boolean;
  readonly italic: boolean;
}

const [FAMILY, FULL_NAME, POSTSCRIPT_NAME] = [1, 4, 6];
const MACINTOSH = 1;
const MAC_STYLE_AT = 44;
const [MOST_FONTS, LARGEST_TABLE_BYTES] = [64, 1 << 20];

type Read = (at: number, length: number) => Buffer;

function fontAt(read: Read, start: number, index: number): NamedFont {
  const directory = read(start + 12, 16 * read(start + 4, 2).readUInt16BE());
  function table(tag: string): Buffer {
    let at = 0;
    while (at < directory.length && directory.toString('latin1', at, at + 4) !== tag) at += 16;
    return read(directory.readUInt32BE(at + 8), directory.readUInt32BE(at + 12));
  }
  const names = table('name');
  function named(...ids: number[]): string[] {
    const found = new Set<string>();
    for (let i = 0, at = 6; i < names.readUInt16BE(2); i++, at += 12) {
      if (!ids.includes(names.readUInt16BE(at + 6))) continue;
      const from = names.readUInt16BE(4) + names.readUInt16BE(at + 10);
      const bytes = names.subarray(from, from + names.readUInt16BE(at + 8));
      const isBytes = names.readUInt16BE(at) === MACINTOSH || bytes.length % 2 === 1;
      found.add(isBytes ? bytes.toString('latin1') : Buffer.from(bytes).swap16().toString('utf16le'));
    }
    return [...found];
  }
  const style = table('head').readUInt16BE(MAC_STYLE_AT);
  const fullNames = named(FULL_NAME, POSTSCRIPT_NAME);
  return { index, families: named(FAMILY), fullNames, bold: (style & 1) !== 0, italic: (style & 2) !== 0 };
}

/** A damaged file has no names. It is reported only if a drawing asks for it by the name of its file. */
export function fontsIn(path: string): NamedFont[] {
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    const read: Read = (at, length) => {
      const bytes = Buffer.alloc(Math.min(length, LARGEST_TABLE_BYTES));
      return bytes.subarray(0, readSync(file as number, bytes, 0, bytes.length, at));
    };
    const header = read(0, 12 + 4 * MOST_FONTS);
    if (header.toString('latin1', 0, 4) !== 'ttcf') return [fontAt(read, 0, 0)];
    const length = Math.min(header.readUInt32BE(8), MOST_FONTS);
    return Array.from({ length }, (_, i) => fontAt(read, header.readUInt32BE(12 + 4 * i), i));
  } catch {
    return [];
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
