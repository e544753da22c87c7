import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DXF_VERSIONS } from '../../app/formats/dxf/versions';
import { ORIGIN } from '../../app/geometry/vector';
import { newDrawing } from '../../app/model/document/drawing';
import { namesOf, newLayer } from '../../app/model/records/tables';
import { TEMPLATES } from '../../renderer/editor/templates';
import { dxf, dxfOf, open, SAMPLER, withRarities } from '../support/dxf';
import { brokenRules, recordsOf, TOO_NEW } from '../support/dxf-rules';
import { drawingOf, listOf, render } from '../support/engine';
import { hasEzdxf, output, SYSTEM_PYTHON } from '../support/readers';
import { scratchFolder } from '../support/scratch';
import { entitiesOf, scripted } from '../support/session';
import { fittedView } from '../support/solids';

const words = (count, word = 'word') => Array.from({ length: count }, (_, i) => `${word}${i}`).join(' ');
const lettered = (kind, text, more = {}) => ({ kind, text, at: ORIGIN, height: 2, layer: '0', ...more });
const insertOf = (block, more = {}) => ({ kind: 'insert', block, at: ORIGIN, layer: '0', ...more });
const blockOf = (name, ...entities) => ({ name, base: ORIGIN, entities });
const written = (drawing, version, type) =>
  recordsOf(dxfOf(drawing, version).text).filter((record) => record.type === type);
const reopened = async (drawing, version) => (await open(dxfOf(drawing, version).text)).drawing;

const LONG = words(400, 'größe寸');
const NAMES = [
  'a<b',
  'a_b',
  'A B',
  ' padded ',
  'Wände',
  '图层',
  '图面',
  'x^2',
  '*star',
  'n'.repeat(300),
  `${'n'.repeat(300)}2`,
  '$Model_Space',
  'Model',
];

/** Whatever a drawing may hold and a DXF may not. */
async function awkward() {
  const { drawing } = await open(
    dxf(
      '0=HATCH|2=SOLID|70=1|91=1|92=1|93=1|72=4|94=2|73=0|74=0|95=7|96=4|40=0|40=0|40=0|40=1|40=2|40=2|40=2|10=0|20=0|10=9|20=0|10=0|20=9|10=0|20=0|97=0|75=0',
    ),
  );
  const { drawing: document } = (
    await scripted('line 0,0 9,9;\ndimlinear 0,0 9,0 5,5\nlayout new A\nmview 30,80 200,250')
  ).workspace;
  const dimension = document.entities[0].find(({ kind }) => kind === 'dimension');
  const plain = newDrawing();
  const named = (record) => [record, ...NAMES.map((name) => ({ ...record, name }))];
  return drawingOf(
    [
      ...drawing.entities[0],
      lettered('text', LONG),
      lettered('mtext', LONG, { box: { margin: 0.5, fill: 'background', frame: true }, lineweightMm: 0.33 }),
      lettered('mtext', 'filled', { box: { margin: 0.5, fill: '#ffee00' }, transparency: 0.5 }),
      lettered('tolerance', LONG),
      { ...dimension, text: LONG },
      insertOf('Ring', {
        attributes: [lettered('text', LONG), lettered('mtext', LONG)].map((value) => ({ tag: 'a tag!', value })),
      }),
      ...NAMES.map((name) => insertOf(name, { layer: name, linetype: name })),
    ],
    {
      layers: ['0', 'DEFPOINTS', ...NAMES].map(newLayer),
      linetypes: named({ ...plain.linetypes[0], description: LONG }),
      textStyles: named(plain.textStyles[0]),
      dimensionStyles: named(plain.dimensionStyles[0]),
      sheets: named(document.sheets[0]),
      blocks: [
        blockOf('Ring', insertOf('Back'), lettered('text', LONG, { attribute: { tag: 'a tag!', prompt: LONG } })),
        blockOf('Back', insertOf('Ring'), insertOf('Back')),
        ...NAMES.map((name) => blockOf(name, lettered('text', name))),
      ],
    },
  );
}

const drawings = {
  empty: newDrawing(),
  awkward: await awkward(),
  sampler: (await open(SAMPLER)).drawing,
  rarities: (await open(withRarities())).drawing,
  clipped: drawingOf(
    [
      insertOf('B', {
        clip: {
          points: [
            [0, 0],
            [1, 0],
            [0, 1],
          ],
          frame: true,
          inverted: true,
        },
      }),
    ],
    { blocks: [blockOf('B', lettered('text', 'B'))] },
  ),
};
for (const name of readdirSync('examples'))
  drawings[name] = (await scripted(readFileSync(`examples/${name}`, 'utf8'))).workspace.drawing;

describe.each(DXF_VERSIONS)('version %s', (version) => {
  const files = Object.fromEntries(
    Object.entries(drawings).map(([name, drawing]) => [name, dxfOf(drawing, version).text]),
  );

  test.each(Object.keys(files))("%s keeps to AutoCAD's rules", (name) => {
    expect(brokenRules(files[name])).toEqual([]);
  });

  test.skipIf(!hasEzdxf)('nothing is written that ezdxf dates later', () => {
    const folder = scratchFolder();
    const paths = Object.entries(files).map(([name, bytes]) => folder(`${name}.dxf`, bytes));
    expect(output(SYSTEM_PYTHON, '-c', TOO_NEW, ...paths).toString()).toBe('');
  });

  test.each(Object.keys(TEMPLATES))(
    'the template "%s" goes out without a warning, and keeps its unit',
    async (name) => {
      const { drawing: document } = (await scripted(TEMPLATES[name])).workspace;
      expect(dxfOf(document, version).warnings).toEqual([]);
      expect((await reopened(document, version)).settings.units).toBe(document.settings.units);
    },
  );

  test.each([
    ['plain', {}],
    ['centred and turned', { horizontal: 'centre', vertical: 'top', rotationDegrees: 0.5 }],
    ['fitted', { fit: { length: 3000, keepHeight: true } }],
    ['aligned and backwards', { fit: { length: 5000, keepHeight: false }, backwards: true }],
  ])('a long text that is %s keeps every word in its place', async (_, placing) => {
    const drawing = drawingOf([lettered('text', `%%u${words(330)}`, placing)]);
    const { text, warnings } = dxfOf(drawing, version);
    const back = (await open(text)).drawing;
    expect(warnings).toEqual([expect.stringMatching(/1 texts in pieces/)]);
    expect(back.entities[0].map((piece) => piece.text.replace(/^%%u/, '')).join(' ')).toBe(words(330));
    expect(back.entities[0].every((piece) => piece.text.startsWith('%%u'))).toBe(true);
    const view = fittedView(listOf(drawing), 'top', {}, 10000, 120);
    const [before, after] = [drawing, back].map((each) => render(each, view));
    expect(
      before.values.reduce((sum, ink, at) => sum + Math.abs(ink - after.values[at]), 0) / before.total,
    ).toBeLessThan(0.01);
  });

  test('a long attribute keeps every word', async () => {
    const attributes = [{ tag: 'NOTE', value: lettered('text', LONG, { invisible: true }) }];
    const [insert] = (await reopened(drawingOf([insertOf('B', { attributes })], { blocks: [blockOf('B')] }), version))
      .entities[0];
    expect(insert.attributes.map(({ value }) => value.text).join(' ')).toBe(LONG);
    expect(insert.attributes.slice(0, 2).map(({ tag, value }) => [tag, value.invisible])).toEqual([
      ['NOTE', true],
      ['NOTE_2', true],
    ]);
  });

  const textOf = (...units) =>
    fc
      .array(fc.constantFrom(...units), { minLength: 1, maxLength: 1500, size: 'max' })
      .map((some) => `${some.join('')}.`);

  test('any single line loses no character', () =>
    fc.assert(
      fc.asyncProperty(textOf('a', ' ', '寸', '😀', 'é', '^', '^I', '\\', '\\U+0041', '%%c'), async (text) => {
        const bytes = dxfOf(drawingOf([lettered('text', text)]), version).text;
        const pieces = (await open(bytes)).drawing.entities[0].map((piece) => piece.text);
        expect([pieces.join('').replaceAll(' ', ''), brokenRules(bytes)]).toEqual([text.replaceAll(' ', ''), []]);
      }),
      { numRuns: 25 },
    ));

  test.skipIf(version === 'r12')('any MTEXT is split between its codes, and comes back the same', () =>
    fc.assert(
      fc.asyncProperty(
        textOf('a', ' ', '寸', '😀', '^ ', '^I', '\\\\', '\\P', '\\{', '\\H2x;', '\\S1^ 2;', '%%c'),
        async (text) => {
          const bytes = dxfOf(drawingOf([lettered('mtext', text)]), version).text;
          expect([(await open(bytes)).drawing.entities[0][0].text, brokenRules(bytes)]).toEqual([text, []]);
        },
      ),
      { numRuns: 25 },
    ),
  );
});

describe('the rules find a spoilt file', () => {
  const sound = dxfOf(drawings.awkward, '2000').text.toString('latin1');
  const spoilt = (from, to) => Buffer.from(sound.replace(from, to), 'latin1');
  test.each([
    [/(DEFPOINTS.*?\n290\r\n)0/s, '$11', 'Defpoints plots'],
    ['$TILEMODE', '$ORTHOMODE', '$TILEMODE is missing'],
    [' 97\r\n0\r\n', ' 97\r\n0\r\n 97\r\n0\r\n', 'a hatch has the wrong number of groups 97'],
    [/(AcDbMText.*?\n {2}3\r\n)[^\r]*/s, '$1cut \\U+5B', 'an MTEXT is split within a code'],
    ['filled', 'x'.repeat(2050), `MTEXT has a bad value in group 1: ${'x'.repeat(20)}`],
    [/(LayerTableRecord\r\n {2}2\r\n)A B/, '$1A:B', 'LAYER has the bad name A:B'],
    [/(LayerTableRecord\r\n {2}2\r\n)A B/, '$1AB', 'LAYER a b is not defined'],
    [/(\n390\r\n)\w+/, '$1FFFF', 'LAYER points to nothing in group 390'],
    [/(\nHATCH\r\n {2}5\r\n\w+\r\n330\r\n)\w+/, '$10', 'HATCH has no fit owner'],
    [/(AcDbBlockReference\r\n {2}2\r\n)Back/, '$1Ring', 'block Ring contains itself'],
    ['CLASS\r\n  1\r\nWIPEOUT\r', 'CLASS\r\n  1\r\nOTHER\r', 'WIPEOUT has no class'],
  ])('%#', (from, to, complaint) => expect(brokenRules(spoilt(from, to))).toContain(complaint));

  test.skipIf(!hasEzdxf)('of a later version', () => {
    const later = dxfOf(drawings.awkward, '2018').text.toString('latin1').replace('AC1032', 'AC1015');
    const found = output(
      SYSTEM_PYTHON,
      '-c',
      TOO_NEW,
      scratchFolder()('later.dxf', Buffer.from(later, 'latin1')),
    ).toString();
    for (const each of ['MTEXT 90', 'MTEXT 440', '$XCLIPFRAME']) expect(found).toContain(each);
  });
});

test('a name that is allowed stays, and every other change but that of case is told', () => {
  const drawing = drawingOf([], { layers: ['0', 'a<b', 'a_b', 'Wände', 'n'.repeat(31), 'n'.repeat(32)].map(newLayer) });
  const [late, old] = ['2018', 'r12'].map((version) => written(drawing, version, 'LAYER').map((layer) => layer.get(2)));
  expect(late.slice(0, 3)).toEqual(['0', 'a_b_2', 'a_b']);
  expect(old).toEqual(['0', 'A_B_2', 'A_B', 'WANDE', 'N'.repeat(31), `${'N'.repeat(29)}_2`]);
  expect(['2018', 'r12'].map((version) => dxfOf(drawing, version).warnings.join().split(' as ').length - 1)).toEqual([
    1, 3,
  ]);
});

test("a sheet's changed name is told", async () => {
  const { drawing: document } = (await scripted('layout new "Plan 1:50"\nline 0,0 9,9;')).workspace;
  expect(dxfOf(document).warnings).toEqual([expect.stringContaining('"Plan 1:50" as "Plan 1_50"')]);
  expect(namesOf((await reopened(document)).sheets)).toEqual(['Plan 1_50']);
});

test('Defpoints does not plot, whatever a file says or leaves out', async () => {
  for (const tables of [undefined, '0=LAYER|2=DEFPOINTS|62=7', '0=LAYER|2=Defpoints|290=1']) {
    const { drawing } = await open(dxf('0=POINT|8=Defpoints', { tables }));
    expect([drawing.layers[1].plot, dxfOf(drawing).warnings]).toEqual([false, []]);
  }
});

test.each([
  ['2000', 'background', ['wipeout', 'polyline', 'mtext']],
  ['2000', 2, ['hatch', 'polyline', 'mtext']],
  ['r12', 2, ['hatch', 'polyline', 'text']],
])("version %s keeps a text's frame and its fill of %s", async (version, fill, kinds) => {
  const line = { kind: 'line', from: [-3, -1, 0], to: [12, -1, 0] };
  const drawing = drawingOf([line, lettered('mtext', 'Room', { box: { margin: 0.5, fill, frame: true } })]);
  const back = await reopened(drawing, version);
  expect(back.entities[0].slice(1).map(({ kind }) => kind)).toEqual(kinds);
  const view = fittedView(listOf(drawing), 'top', {}, 400, 200);
  const [before, after] = [drawing, back].map((each) => render(each, view));
  expect(before.values.reduce((sum, ink, at) => sum + Math.abs(ink - after.values[at]), 0) / before.total).toBeLessThan(
    0.01,
  );
});

test('R12 says that it cannot name a unit other than the millimetre', async () => {
  const { workspace } = await scripted('units in decimal 3\nline 0,0 1,0;');
  expect([entitiesOf(workspace).length, dxfOf(workspace.drawing, 'r12').warnings]).toEqual([
    1,
    [expect.stringMatching(/no unit.*"in"/)],
  ]);
});
