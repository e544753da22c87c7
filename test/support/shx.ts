const word = (value) => [value & 255, value >> 8];

/** An SHX file from its shapes: by number, a name and a program. Shape 0 makes it a font. */
export function shxOf(shapes: Record<number, [name: string, ...program: number[]]>): Buffer {
  const entries = Object.entries(shapes).map(([number, [name, ...program]]) => ({
    number: Number(number),
    bytes: [...Buffer.from(name), 0, ...program.map((byte) => byte & 255), 0],
  }));
  return Buffer.from([
    ...Buffer.from('AutoCAD-86 shapes 1.0\r\n\x1a'),
    ...[entries[0].number, entries.at(-1).number, entries.length].flatMap(word),
    ...entries.flatMap(({ number, bytes }) => [...word(number), ...word(bytes.length)]),
    ...entries.flatMap(({ bytes }) => bytes),
    ...Buffer.from('EOF'),
  ]);
}

/** Its capitals are 10 high. Its one letter, an L, is 6 wide and advances 8. */
export const L_FONT = shxOf({ 0: ['test', 10, 2, 0], 76: ['l', 2, 8, 0, 10, 1, 8, 0, -10, 8, 6, 0, 2, 8, 2, 0] });

/** Shape 7 is a flag, 3 wide and 4 high. */
export const FLAG_SHAPES = shxOf({ 7: ['FLAG', 8, 0, 4, 8, 3, 0] });
