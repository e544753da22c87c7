import { mkdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { UserFonts } from '../../../app/model/text/user-fonts';
import { dxf } from '../../support/dxf';
import { hasReaders, output } from '../../support/readers';
import { casement, scratchFolder } from '../../support/scratch';
import { FLAG_SHAPES, L_FONT } from '../../support/shx';

const infoOf = (...args) => JSON.parse(casement('info', ...args, '--json').stdout);
const inFont = (font, text = 'LLL') =>
  dxf(`0=TEXT|7=Own|40=10|1=${text}`, { header: '9=$ACADVER|1=AC1032', tables: `0=STYLE|2=Own|3=${font}` });

describe('a font of the user', () => {
  test('is found beside the drawing, in any letter case', () => {
    const at = scratchFolder();
    at('Office.SHX', L_FONT);
    const { extents, warnings } = infoOf(at('a.dxf', inFont('office.shx')));
    expect([extents.max.slice(0, 2), warnings]).toEqual([[22, 10], []]);
  });

  test('is found below a --font-dir, and is named as missing without it', () => {
    const at = scratchFolder();
    mkdirSync(at('lib/shx'), { recursive: true });
    at('lib/shx/office.shx', L_FONT);
    const path = at('a.dxf', inFont('C:\\Fonts\\office'));
    expect(infoOf(path, '--font-dir', at('lib')).extents.max[0]).toBe(22);
    expect(infoOf(path).warnings).toEqual([expect.stringMatching(/missing.*office/)]);
    expect(casement('info', path, '--font-dir', at('none')).stderr).toContain('there is no such folder');
  });

  test('is found by its family, whatever its file is called', () => {
    const at = scratchFolder();
    at('x.ttf', readFileSync('dist/web/fonts/chinese.ttf'));
    expect(infoOf(at('a.dxf', inFont('Noto Sans SC'))).warnings).toEqual([]);
  });

  test.each([
    ['office.shx', L_FONT.subarray(0, 45)],
    ['office.ttf', readFileSync('dist/web/fonts/mono.ttf').subarray(0, 5000)],
  ])('%s, cut short, is reported, and the text shows in a stand-in', (name, bytes) => {
    const at = scratchFolder();
    at(name, bytes);
    const { extents, warnings } = infoOf(at('a.dxf', inFont(name)));
    expect(warnings.join()).toMatch(/office.* is damaged/);
    expect(extents.max[0]).toBeGreaterThan(10);
  });

  test('with any byte changed gives a glyph or a report, and never throws or hangs', () => {
    let drawn = 0;
    fc.assert(
      fc.property(fc.integer({ min: 24, max: L_FONT.length - 1 }), fc.nat(255), (at, value) => {
        const bytes = Uint8Array.from(L_FONT).fill(value, at, at + 1);
        const glyph = new UserFonts(() => ({ name: 'a.shx', index: 0, read: () => bytes })).font('a.shx')?.glyph('L');
        drawn += Number(Number.isFinite(glyph?.advance));
      }),
    );
    expect(drawn).toBeGreaterThan(20);
  });
});

describe('a shape of the user', () => {
  const drawing = dxf('0=SHAPE|2=flag|10=100|20=0|40=2|50=90|0=LINE|6=Fence|11=20', {
    tables: '0=LTYPE|2=Fence|49=10|74=4|75=7|340=A1|46=1|0=STYLE|5=A1|2=|70=1|3=site.shx',
  });

  test.each(['dxf', 'dwg', 'casement'])('is drawn, and goes through %s', (extension) => {
    const at = scratchFolder();
    at('site.shx', FLAG_SHAPES);
    expect(casement('convert', at('a.dxf', drawing), at(`b.${extension}`)).stderr).toBe('');
    const { extents, warnings } = infoOf(at(`b.${extension}`));
    expect([extents.max[0], extents.max[1], warnings]).toEqual([100, expect.closeTo(6), []]);
    casement('convert', at(`b.${extension}`), at('c.casement'));
    const { linetypes } = JSON.parse(readFileSync(at('c.casement'), 'utf8'));
    expect(linetypes.find(({ name }) => name === 'Fence').symbols).toMatchObject([
      { inFile: { file: 'site.shx', number: 7 } },
    ]);
  });

  test('whose file is missing is reported', () => {
    expect(infoOf(scratchFolder()('a.dxf', drawing)).warnings.join()).toMatch(/shapes are in no shape file.*flag/);
  });
});

test('Arial takes the room that its own widths give it', () => {
  // Arial's H advances 1479 and its capitals are 1466 high, and an H leaves 165 blank at its right.
  const { extents } = infoOf(scratchFolder()('a.dxf', inFont('arial.ttf', 'H'.repeat(20))));
  expect(extents.max[0] / ((10 * (20 * 1479 - 165)) / 1466)).toBeCloseTo(1, 2);
});

test.skipIf(!hasReaders).each(['门窗 표', 'שלום', 'مخطط', 'แบบ', 'नक्शा'])(
  '%s has its letters, and is found in a PDF',
  (text) => {
    const at = scratchFolder();
    expect(casement('render', at('a.dxf', inFont('arial.ttf', text)), '-o', at('a.pdf')).stderr).toBe('');
    expect(
      output('pdftotext', at('a.pdf'), '-')
        .toString()
        .replace(/\p{Cf}/gu, '')
        .trim(),
    ).toBe(text);
  },
);
