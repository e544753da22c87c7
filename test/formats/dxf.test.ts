import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { UserError } from '../../app/base/errors';
import { summarize } from '../../app/editing/summary';
import { writeCasement } from '../../app/formats/casement/write';
import { valueTypeOf } from '../../app/formats/dxf/group-codes';
import { extentsOf } from '../../app/render/scene/extents';
import { dxf, open, SAMPLER } from '../support/dxf';
import { listOf, renderList, topView } from '../support/engine';
import { near } from '../support/shapes';

async function read(entities, rest) {
  const { drawing, warnings } = await open(dxf(entities, rest));
  const summary = summarize(drawing, extentsOf(listOf(drawing)), warnings);
  return {
    ...summary,
    first: drawing.entities[0]?.[0],
    box: summary.extents && [summary.extents.min, summary.extents.max],
  };
}

describe('geometry', () => {
  test('an arc with a downward normal is mirrored', async () => {
    const { first, box } = await read('0=ARC|10=-30|20=-35|40=10|50=180|51=270|210=0|220=0|230=-1');
    near(
      [first.centre, box],
      [
        [30, -35, 0],
        [
          [30, -45, 0],
          [40, -35, 0],
        ],
      ],
    );
  });

  test('a circle with a sideways normal stands at its elevation', async () => {
    near((await read('0=CIRCLE|10=1|20=2|30=7|40=1|210=1|220=0|230=0')).box, [
      [7, 0, 1],
      [7, 2, 3],
    ]);
  });

  test('a bulge on the last vertex curves the closing piece', async () => {
    near((await read('0=LWPOLYLINE|70=1|10=0|20=0|10=10|20=0|42=1')).length, 10 + 5 * Math.PI);
  });

  test('a clockwise hatch arc from 270 to 360 is the anticlockwise one from 0 to 90', async () => {
    const quarter = (arc) =>
      read(
        `0=HATCH|2=SOLID|70=1|91=1|92=1|93=3|72=1|10=0|20=0|11=0|21=4|72=2|10=0|20=0|40=4|${arc}|72=1|10=4|20=0|11=0|21=0|97=0|75=0`,
      );
    for (const { hatchArea, box } of [await quarter('50=270|51=360|73=0'), await quarter('50=0|51=90|73=1')]) {
      near(
        [hatchArea, box],
        [
          4 * Math.PI,
          [
            [0, 0, 0],
            [4, 4, 0],
          ],
        ],
      );
    }
  });

  test('text aligned left and middle is centred in height on its second point', async () => {
    const [min, max] = (await read('0=TEXT|10=99|20=99|11=10|21=20|40=4|1=HE|73=2')).box;
    near([min[1], max[1]], [18, 22], 1e-6);
    near(min[0], 10.4, 0.3);
  });

  test('multi-line text wraps at its width, hangs from its top, and compounds relative heights', async () => {
    const [min, max] = (await read('0=MTEXT|10=0|20=0|40=3|41=9|1={\\H2x;\\H0.5x;HH HH\\PHH}')).box;
    near([min[1], max[1]], [-13, 0], 1e-6);
    expect(max[0]).toBeLessThan(9);
  });

  test('a tab list with odd entries does not hang the reader', async () => {
    expect((await read('0=MTEXT|40=1|1=\\pxt.5,D4,z;a^Ib')).counts).toEqual({ mtext: 1 });
  });

  test('nested inserts scale, turn and repeat about their base points', async () => {
    const blocks =
      '0=BLOCK|2=A|10=1|20=1|0=LINE|10=1|20=1|11=2|21=1|0=ENDBLK|0=BLOCK|2=B|0=INSERT|2=a|10=5|20=0|41=3|0=ENDBLK';
    near((await read('0=INSERT|2=B|10=100|20=0|50=90|70=2|44=10', { blocks })).box, [
      [100, 5, 0],
      [100, 18, 0],
    ]);
  });

  test('the sampler has one of each kind, and its dimension shows its stored text', async () => {
    const { drawing, warnings } = await open(SAMPLER);
    const { counts, dimensions } = summarize(drawing, extentsOf(listOf(drawing)), warnings);
    expect([Object.values(counts), dimensions, warnings]).toEqual([Array(15).fill(1), ['100.5'], []]);
  });
});

function asBinary(text) {
  const lines = text.trimEnd().split('\n');
  const parts = [Buffer.from('AutoCAD Binary DXF\r\n\x1a\0')];
  for (let i = 0; i < lines.length; i += 2) {
    const Type = { float: Float64Array, int16: Int16Array, int32: Int32Array }[valueTypeOf(Number(lines[i]))];
    parts.push(
      Buffer.from(Uint16Array.of(Number(lines[i])).buffer),
      Type ? Buffer.from(Type.of(Number(lines[i + 1])).buffer) : Buffer.from(`${lines[i + 1]}\0`),
    );
  }
  return Buffer.concat(parts);
}

describe('however it was saved', () => {
  const FORMS = {
    'Windows line ends': (text) => text.replaceAll('\n', '\r\n'),
    'old Mac line ends': (text) => text.replaceAll('\n', '\r'),
    'a byte-order mark': (text) => `\ufeff${text}`,
    'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    'big-endian UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le').swap16(),
    'its own code page': (text) => Buffer.from(text, 'latin1'),
    'an escape for each accent': (text) => text.replace('ü', '\\U+00FC'),
    'padding and trailing spaces': (text) => text.replace(/(.*)\n(.*)\n/g, '  $1 \n$2  \n'),
    'decimal commas': (text) => text.replace(/^(-?\d+)\.(\d+)$/gm, '$1,$2'),
    'junk and comments round it': (text) => `\nSent by mail\n999\nnote\n${text}\n\x1ajunk`,
    'no EOF': (text) => text.replace('0\nEOF\n', ''),
    binary: asBinary,
  };

  test.each(Object.entries(FORMS))(
    'a file with %s reads like a clean one, in chunks of any size',
    async (_, change) => {
      const padded = SAMPLER.replace('ENTITIES\n', `ENTITIES\n${'0\nPOINT\n10\n1.25\n'.repeat(300)}`);
      const clean = await open(padded);
      await fc.assert(
        fc.asyncProperty(fc.integer({ min: 1, max: 5000 }), async (size) => {
          expect(await open(change(padded), size)).toEqual(clean);
        }),
        { numRuns: 8 },
      );
    },
  );

  test.each([
    ['AC1015', 'ANSI_1251', [0xcf, 0xeb, 0xe0, 0xed], 'План'],
    ['AC1015', 'ANSI_936', [0xc6, 0xbd, 0xc3, 0xe6], '平面'],
    ['AC1015', 'ANSI_1252', [0x80, 0x96], '€–'],
    ['AC1015', 'ANSI_1252', [0xd8, 0xbd, 0x22], 'Ø½"'],
    ['AC1015', 'ANSI_1251', [0xc5, 0xb8], 'Её'],
    ['AC1015', 'ANSI_1251', [...Buffer.from('5 м')], '5 м'],
    ['AC1015', 'ANSI_1251', [...Buffer.from('1½')], '1½'],
    ['AC1015', 'ANSI_1252', [...Buffer.from('Ø½ ذ')], 'Ø½ ذ'],
    ['AC1021', 'ANSI_936', [...Buffer.from('平面')], '平面'],
  ])('%s text under %s is decoded', async (version, page, bytes, wanted) => {
    const text = dxf(`0=TEXT|40=1|1=${String.fromCharCode(...bytes)}`, {
      header: `9=$ACADVER|1=${version}|9=$DWGCODEPAGE|3=${page}`,
    });
    expect((await open(Buffer.from(text, 'latin1'))).drawing.entities[0][0].text).toBe(wanted);
  });

  test('every number is read exactly', async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.double({ min: -1e12, max: 1e12, noNaN: true }),
        fc.integer({ min: 0, max: 30 }),
        async (value, decimals) => {
          const written = [String(value), value.toFixed(decimals), value.toExponential().toUpperCase()];
          const { drawing } = await open(dxf(`0=POINT|10=${written[0]}|20=${written[1]}|30=${written[2]}`));
          near(drawing.entities[0][0].at, written.map(Number), 0);
        },
      ),
    );
  });
});

describe('bad input', () => {
  test.each([
    ['', 'plan.dxf: the file is empty'],
    ['%PDF-1.7\nstream\n', 'plan.dxf: this is not a DXF, DWG or Casement drawing'],
    ['{"name": "other"}', 'plan.dxf: this is not a DXF, DWG or Casement drawing'],
    ['AC1032\0\0\0', 'plan.dxf: this DWG is damaged or cut off'],
    [dxf('0=LINE|10=1.2.3'), 'plan.dxf, line 8: expected a number for group 10, found "1.2.3"'],
    [dxf('0=LINE|oops=1'), 'plan.dxf, line 7: expected a group code, found "oops"'],
  ])('%j is refused in plain words', (content, message) => expect(open(content)).rejects.toThrow(message));

  test('a file that is cut off gives its whole entities with a warning, and is refused where it has none', async () => {
    const cut = fc.integer({ min: 10, max: SAMPLER.lastIndexOf('ENDSEC') + 5 });
    const whole = (await open(SAMPLER)).drawing.entities[0];
    await fc.assert(
      fc.asyncProperty(cut, async (length) => {
        const text = SAMPLER.slice(0, length);
        if (!/ENTITIES\n0\nLINE\n(.*\n){10}0\n./.test(text))
          return expect(open(text))
            .rejects.toThrow(/^plan.dxf, line \d+: the file is cut off/)
            .then(() => {});
        const { drawing, warnings } = await open(text);
        const kept = drawing.entities[0].map(({ attributes: _, ...entity }) => entity);
        expect(warnings[0]).toMatch(/cut off in its ENTITIES section/);
        expect(whole.slice(0, kept.length)).toMatchObject(kept);
        expect(kept.length).toBeGreaterThanOrEqual(
          text.split('ENTITIES')[1].split(/\n0\n(?!ATTRIB|SEQEND)[A-Z]/).length - 2,
        );
      }),
    );
  });

  test('what is skipped is counted, with its reason and place', async () => {
    const { warnings, counts } = await read(
      '0=3DSOLID|0=3DSOLID|0=CIRCLE|40=0|0=LINE|10=nan|0=LINE|10=1e308|0=LINE|67=1|0=INSERT|2=Gone',
    );
    expect(counts).toEqual({ insert: 1 });
    expect(warnings).toEqual([
      'Kept 2 3DSOLID without showing them: Casement does not read ACIS solids (first at line 6)',
      'Skipped 1 CIRCLE: the radius is zero (line 10)',
      'Skipped 2 LINE: a value is not a number, or is out of range (first at line 14)',
      'A paper was chosen for each layout that names none: 1 in all',
      'Block "Gone" is inserted but not defined, so nothing shows there',
    ]);
  });

  test('a block that contains itself is drawn once, and ones that multiply or nest too deep are refused', async () => {
    const { box, warnings } = await read('0=INSERT|2=A', {
      blocks: '0=BLOCK|2=A|0=LINE|11=1|0=INSERT|2=A|10=5|0=ENDBLK',
    });
    expect([box[1][0], warnings]).toEqual([1, ['Block "A" contains itself, and is drawn once']]);
    const nest = (depth, copies) =>
      Array.from({ length: depth }, (_, i) => `0=BLOCK|2=B${i}|${`0=INSERT|2=B${i + 1}|`.repeat(copies)}0=ENDBLK`).join(
        '|',
      );
    await expect(read('0=INSERT|2=B0', { blocks: nest(30, 10) })).rejects.toThrow('limit of 50 million');
    await expect(read('0=INSERT|2=B0', { blocks: nest(65, 1) })).rejects.toThrow('limit of 64 deep');
    await expect(read('0=INSERT|2=B0', { blocks: nest(64, 1) })).resolves.toBeDefined();
  });

  test('a file with any values changed is refused in plain words, or draws, saves and opens again', async () => {
    const lines = SAMPLER.split('\n');
    const value = fc.constantFrom(
      '0',
      '-1',
      '1',
      '2',
      '3',
      '1e-300',
      '1e49',
      '-1e49',
      '1e308',
      'nan',
      '0.5',
      '',
      '__proto__',
      'LINE',
    );
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(fc.nat((lines.length - 3) / 2), value), { minLength: 1, maxLength: 8 }),
        async (changes) => {
          const text = changes.reduce((all, [pair, now]) => all.with(2 * pair + 1, now), lines).join('\n');
          const opened = await open(text).catch((error) => void expect(error).toBeInstanceOf(UserError));
          if (!opened) return;
          renderList(listOf(opened.drawing), topView(120, 90));
          await open(Buffer.concat([...writeCasement(opened.drawing)]));
        },
      ),
      { numRuns: 1000 },
    );
  });
});
