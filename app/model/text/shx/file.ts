/**
 * Reads the index of an SHX file: a font or a file of shapes, a Unicode font, or a big font of ideographs.
 * @mlightcad/shx-parser is not used, since it reads a truncated file as whole and drops the scale in a subshape.
 */

import { UserError } from '../../../base/errors';

export interface ShxFile {
  readonly kind: 'shapes' | 'unifont' | 'bigfont';
  /** Each shape's program, by its number. */
  readonly programs: ReadonlyMap<number, Uint8Array>;
  /** The shapes' numbers, by their names in upper case. */
  readonly numbers: ReadonlyMap<string, number>;
  /** The height of a capital, in vector lengths. A file of shapes has none. */
  readonly above?: number;
  /** The width of a character of an extended big font, whose parts are scaled from that. */
  readonly cellWidth?: number;
  /** The font has commands for vertical text. */
  readonly isDual: boolean;
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: the signature ends in DOS's end-of-file mark
const SIGNATURE = /^AutoCAD-86 (shapes|unifont|bigfont) 1\.\d\r?\n\x1a/;
const DUAL = 2;

const latin1 = (bytes: Uint8Array): string => String.fromCharCode(...bytes.subarray(0, 256));

export const isShx = (bytes: Uint8Array): boolean => SIGNATURE.test(latin1(bytes));

/** A definition is a name, a zero and a program. */
function definitionsIn(bytes: Uint8Array, kind: ShxFile['kind'], start: number): Map<number, Uint8Array> {
  function slice(from: number, length: number): Uint8Array {
    if (from + length > bytes.length) throw new UserError('it is cut short');
    return bytes.subarray(from, from + length);
  }
  const word = (at: number): number => slice(at, 2)[0] + 256 * bytes[at + 1];
  const definitions = new Map<number, Uint8Array>();
  if (kind === 'shapes') {
    const count = word(start + 4);
    for (let i = 0, entry = start + 6, at = entry + 4 * count; i < count; i++, at += word(entry + 2), entry += 4)
      definitions.set(word(entry), slice(at, word(entry + 2)));
  } else if (kind === 'unifont') {
    for (let i = 0, at = start + 2; i < word(start); i++, at += 4 + word(at + 2))
      definitions.set(word(at), slice(at + 4, word(at + 2)));
  } else {
    for (let i = 0, entry = start + 6 + 4 * word(start + 4); i < word(start + 2); i++, entry += 8)
      if (word(entry + 2) > 0)
        definitions.set(word(entry), slice(word(entry + 4) + 65536 * word(entry + 6), word(entry + 2)));
  }
  return definitions;
}

export function readShx(bytes: Uint8Array): ShxFile {
  const signature = SIGNATURE.exec(latin1(bytes));
  if (!signature) throw new UserError('it is not an SHX file');
  const kind = signature[1] as ShxFile['kind'];
  const [programs, numbers] = [new Map<number, Uint8Array>(), new Map<string, number>()];
  for (const [number, definition] of definitionsIn(bytes, kind, signature[0].length)) {
    const end = definition.indexOf(0);
    programs.set(number, definition.subarray(end + 1));
    if (number > 0 && end > 0) numbers.set(latin1(definition.subarray(0, end)).toUpperCase(), number);
  }
  const header = programs.get(0);
  programs.delete(0);
  if (programs.size === 0) throw new UserError('it holds no shapes');
  // Some big fonts give a depth below the baseline and no height.
  if (!header || (kind === 'bigfont' && header.length === 4 && header[0] === 0))
    return { kind, programs, numbers, isDual: false };
  // Some fonts pad their name with zeros.
  const facts = header.subarray(Math.max(0, header.findIndex(Boolean)));
  const [above, , modes, width] = facts;
  if (!above) throw new UserError('its letters have no height');
  const cellWidth = kind === 'bigfont' && facts.length >= 5 && width > 0 ? width : undefined;
  return { kind, programs, numbers, above, cellWidth, isDual: modes === DUAL };
}
