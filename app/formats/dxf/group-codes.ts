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
