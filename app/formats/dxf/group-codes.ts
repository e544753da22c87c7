/** What kind of value follows each group code, and so how many bytes it takes in a binary file. */
export type ValueType = 'text' | 'float' | 'int8' | 'int16' | 'int32' | 'int64' | 'bytes';

// biome-ignore format: a type a line
const RANGES: readonly [ValueType, ...[number, number][]][] = [
  ['float', [10, 59], [110, 149], [210, 239], [460, 469], [1010, 1059]],
  ['int16', [60, 79], [170, 179], [270, 289], [370, 389], [400, 409], [1060, 1070]],
  ['int32', [90, 99], [420, 429], [440, 459], [1071, 1071]],
  ['int64', [160, 169]],
  ['int8', [290, 299]],
  ['bytes', [310, 319], [1004, 1004]],
];

const TYPES = new Array<ValueType>(1072).fill('text');
for (const [type, ...ranges] of RANGES) for (const [first, last] of ranges) TYPES.fill(type, first, last + 1);

export const valueTypeOf = (code: number): ValueType => TYPES[code] ?? 'text';

const HEX_BYTES = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0').toUpperCase());

/** A binary value as a text file holds it. */
export const hexOfBytes = (bytes: Uint8Array): string => Array.from(bytes, (byte) => HEX_BYTES[byte]).join('');

export function bytesOfHex(hex: string): Uint8Array {
  const digit = (at: number): number => (hex.charCodeAt(at) & 15) + (hex.charCodeAt(at) > 64 ? 9 : 0);
  return new Uint8Array(hex.length >> 1).map((_, i) => 16 * digit(2 * i) + digit(2 * i + 1));
}

/** The name under which Casement attaches extended data. */
export const OWN_APPLICATION = 'CASEMENT';

/** That of the first of `LINETYPE_SHAPES` in its shape file. */
export const FIRST_SHAPE_NUMBER = 130;

/** AutoCAD keeps the defining points of dimensions on this layer, and never plots it. */
export const isDefpoints = (layer: string): boolean => layer.toLowerCase() === 'defpoints';

export const INVERTED_CLIP = 'ACAD_INVERTEDCLIP_ROUNDTRIP';

/** Group 70 of a block. The last two are also set on a table record that belongs to an external reference. */
export const BLOCK_FLAGS = {
  anonymous: 1,
  attributes: 2,
  external: 4,
  overlay: 8,
  dependent: 16,
  resolved: 32,
} as const;

/** The bits of a hatch's group 92. */
export const HATCH_PATH = { polyline: 2, derived: 4, textBox: 8 } as const;

/** The values of a hatch's group 76. */
export const PATTERN_TYPES = { predefined: 1, custom: 2 } as const;

/** This value of a text's group 72 centres it both ways, on its letters with their descenders. */
export const TEXT_MIDDLE = 4;

/** Before version 2010, the extended data of this application tells the form of a multileader and of its style. */
export const MULTILEADER_VERSION = ['ACAD_MLEADERVER', 1070, 2] as const;
