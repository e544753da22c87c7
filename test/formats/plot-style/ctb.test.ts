import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readCtb } from '../../../app/formats/plot-style/ctb';
import { plotStyleIn } from '../../../app/formats/plot-style/linked';
import { ctbOf, packedCtb } from '../../support/ctb';
import { dxf } from '../../support/dxf';
import { casement, readPng, scratchFolder } from '../../support/scratch';

const TABLE = { 1: { color: 0xc20000ff | 0, lineweight: 6 }, 2: { screen: 50 }, 3: { color_policy: 2 } };

test.each(['\n', '\r\n'])('a table gives each colour its ink, screening and lineweight', (lineEnd) => {
  expect(readCtb('a.ctb', ctbOf(TABLE, lineEnd))).toEqual({
    style: {
      name: 'a.ctb',
      pens: { 1: { colour: '#0000ff', lineweightMm: 2 }, 2: { screening: 0.5 }, 3: { greyscale: true } },
    },
    warnings: [],
  });
});

test('a table that is cut off anywhere gives a message, and no pens', () => {
  const bytes = ctbOf(TABLE);
  fc.assert(
    fc.property(fc.nat(bytes.length - 12), (length) => {
      expect(plotStyleIn('a.ctb', bytes.subarray(0, length))).toEqual({
        style: { name: 'a.ctb' },
        warnings: [expect.stringContaining('a.ctb')],
      });
    }),
  );
  expect(() => readCtb('a.ctb', packedCtb(' '.repeat(5e6)))).toThrow('limit');
});

test.each([
  ['own.ctb', [0, 0, 255], 20],
  ['monochrome', [0, 0, 0], 5],
  ['greyscale', [76, 76, 76], 5],
  ['none', [255, 0, 0], 5],
])('--plot-style %s plots a red line of 0.5 mm in %j, %i pixels wide', (style, ink, widthPx) => {
  const at = scratchFolder();
  at('own.ctb', ctbOf(TABLE));
  const path = at('a.dxf', dxf('0=LINE|62=1|370=50|10=-9|20=0.05|11=9|21=0.05'));
  casement(
    'render',
    path,
    '-o',
    at('a.png'),
    '--plot-style',
    style,
    '--window=-2,-2,2,2',
    '--size',
    '40x40',
    '--dpi',
    '254',
  );
  const { data, channels } = readPng(at('a.png'));
  const column = Array.from({ length: 40 }, (_, y) => [...data.subarray((40 * y + 20) * channels).subarray(0, 3)]);
  expect(column[19]).toEqual(ink);
  expect(column.reduce((sum, [, green]) => sum + (255 - green) / (255 - ink[1]), 0)).toBeCloseTo(widthPx, 0);
});
