import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readProxyGraphics } from '../../../app/formats/proxy/graphics';
import { command, graphics, integers, reals } from '../../support/stored-pictures';

const tables = { nameAt: (table, place) => `${table} ${place}`, styleOfFont: (font) => font || undefined };
const read = (...commands) => readProxyGraphics(graphics(...commands), tables);
const line = command(6, integers(2), reals(0, 0, 0, 3, 4, 0));

test('shapes take the state that the commands before them set', () => {
  const { members, isWhole } = read(
    line,
    command(22, integers(0xc2102030 | 0)),
    command(16, integers(3)),
    command(23, integers(50)),
    command(2, reals(1, 2, 0, 5, 0, 0, 1)),
    command(20, integers(1)),
    command(7, integers(3), reals(0, 0, 0, 1, 0, 0, 0, 1, 0)),
  );
  expect(isWhole).toBe(true);
  expect(members).toMatchObject([
    { kind: 'line', to: [3, 4, 0], layer: '0', colour: 'byblock' },
    { kind: 'circle', centre: [1, 2, 0], radius: 5, colour: '#102030', layer: 'LAYER 3', lineweightMm: 0.5 },
    { kind: 'hatch' },
  ]);
});

test('matrices nest, and an uneven one makes an ellipse of a circle', () => {
  const push = (x, y, shift) => command(29, reals(x, 0, 0, shift, 0, y, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1));
  const circle = command(2, reals(0, 0, 0, 1, 0, 0, 1));
  const { members } = read(push(1, 1, 10), push(4, 2, 1), circle, command(31), line, command(31), line);
  expect(members).toMatchObject([
    { kind: 'ellipse', centre: [11, 0, 0], ratio: 0.5 },
    { from: [10, 0, 0], to: [13, 4, 0] },
    { from: [0, 0, 0] },
  ]);
});

test('a Unicode text keeps its characters, its size and its font', () => {
  const wide = (text) => Buffer.from(text.padEnd(2 * Math.ceil((text.length + 1) / 2), '\0'), 'utf16le');
  const place = reals(5, 6, 0, 0, 0, 1, 0, 1, 0);
  const flags = integers(0, 0, 0, 0, 0, 0, 0, 0, 0);
  const text = command(
    38,
    place,
    wide('Ø25 門'),
    integers(5, 0),
    reals(2.5, 0.8, 0, 1),
    flags,
    wide(''),
    wide('iso.shx'),
    wide(''),
  );
  expect(read(text).members).toMatchObject([
    {
      kind: 'text',
      text: 'Ø25 門',
      at: [5, 6, 0],
      height: 2.5,
      widthFactor: 0.8,
      rotationDegrees: 90,
      style: 'iso.shx',
    },
  ]);
});

test('a packed polyline keeps its bulges', () => {
  const bitsOf = (bytes) => [...bytes].map((byte) => byte.toString(2).padStart(8, '0')).join('');
  const small = (value) => `01${bitsOf([value])}`;
  // Its flags say that it has bulges. The second vertex has a new x and the same y.
  const bits = `${small(16)}${small(2)}${small(2)}${bitsOf(reals(1, 7))}11${bitsOf(reals(9))}000110`;
  const bytes = bits.match(/.{1,8}/g).map((byte) => Number.parseInt(byte.padEnd(8, '0'), 2));
  expect(read(command(33, integers(bytes.length), Buffer.from(bytes))).members).toMatchObject([
    { kind: 'polyline', vertices: [{ at: [1, 7, 0], bulge: 1 }, { at: [9, 7, 0] }] },
  ]);
});

test('a damaged command is reported, and those round it are still read', () => {
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 44 }), fc.uint8Array({ maxLength: 200 }), (number, bytes) => {
      expect(read(line, command(number, Buffer.from(bytes)), line).members[0]).toMatchObject({ kind: 'line' });
    }),
    { numRuns: 500 },
  );
  const { members, isWhole } = read(command(6, integers(2 ** 30), reals(1, 2)), line);
  expect([members.length, isWhole]).toEqual([1, false]);
});
