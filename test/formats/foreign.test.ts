import * as acad from '@node-projects/acad-ts';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { JournalWriter } from '../../app/formats/casement/journal';
import { writeCasement } from '../../app/formats/casement/write';
import { DXF_VERSIONS } from '../../app/formats/dxf/versions';
import { pointAt } from '../../app/geometry/curve';
import { splineCurve } from '../../app/model/records/curve-fields';
import { dxf, dxfOf, open, tags } from '../support/dxf';
import { brokenRules, recordsOf } from '../support/dxf-rules';
import { drawingOf } from '../support/engine';
import { hasEzdxf, output, SYSTEM_PYTHON } from '../support/readers';
import { scratchFolder } from '../support/scratch';
import { interactive, scripted } from '../support/session';

const entity = (type, handle, head = '') => `0=${type}|5=${handle}|${head}|330=1F|100=AcDbEntity|8=0`;
const dictionary = (handle, owner, entries) => `0=DICTIONARY|5=${handle}|330=${owner}|100=AcDbDictionary|${entries}`;
const extension = (handle) => `102={ACAD_XDICTIONARY|360=${handle}|102=}`;
const IN_GROUP = '102={ACAD_REACTORS|330=E1|102=}';

const PLANT =
  tags('0=SECTION|2=CLASSES|0=CLASS|1=ACME_VALVE|2=AcmeValve|3=Acme|90=0|280=0|281=1|0=ENDSEC') +
  dxf(
    [
      `${entity('LINE', 'A0', `${IN_GROUP}|${extension('B0')}`)}|100=AcDbLine|10=0|20=0|11=10|21=0`,
      '1001=ACME|1000=pipe 7|1003=Pipes|1004=00FF10|1005=A1',
      `${entity('CIRCLE', 'A1', IN_GROUP)}|100=AcDbCircle|10=50|20=0|40=5|1001=ACME|1000=tank`,
      `${entity('TEXT', 'A2', extension('B4'))}|100=AcDbText|10=0|20=30|40=2|1=today`,
      `${entity('INSERT', 'A3')}|100=AcDbBlockReference|66=1|2=Tag|10=80|20=0`,
      '0=ATTRIB|5=A4|330=A3|100=AcDbEntity|8=0|100=AcDbText|10=80|20=0|40=2|1=P1|2=NO|1001=ACME|1000=label|0=SEQEND',
      `${entity('ACME_VALVE', 'A5')}|92=2|310=ABCD|100=AcmeValve|160=9007199254740993|340=C2`,
      `${entity('3DSOLID', 'A6')}|100=AcDbModelerGeometry|290=1|2={1}|100=AcDb3dSolid|350=0`,
      `${entity('SOLID', 'A7')}|62=7|420=16777215|100=AcDbTrace|10=0|20=50|11=9|21=50|12=0|22=59|13=9|23=59`,
    ].join('|'),
    {
      header: '9=$ACADVER|1=AC1032',
      tables: [
        '0=LAYER|5=C0|100=AcDbSymbolTableRecord|2=Pipes|62=1|1001=AcAecLayerStandard|1000=|1000=Process pipes',
        '0=UCS|5=C1|100=AcDbSymbolTableRecord|100=AcDbUCSTableRecord|2=Site|70=0|10=5|20=6|30=0|11=1|21=0|31=0|12=0|22=1|32=0',
        '0=BLOCK_RECORD|5=C2|2=Symbol|0=BLOCK_RECORD|5=C3|2=Tag|0=BLOCK_RECORD|5=C4|2=Spare',
      ].join('|'),
      blocks: ['Tag', 'Symbol', 'Spare']
        .map((name, i) => `0=BLOCK|2=${name}|0=POINT|5=D${i}|10=0|20=0|0=ENDBLK`)
        .join('|'),
      objects: [
        dictionary('C', '0', '3=ACAD_GROUP|350=E0|3=ACME_PROJECT|350=E2|3=ACAD_PLOTSTYLENAME|350=E'),
        '0=ACDBDICTIONARYWDFLT|5=E|330=C|100=AcDbDictionary|3=Normal|350=F|100=AcDbDictionaryWithDefault|340=F',
        '0=ACDBPLACEHOLDER|5=F|330=E',
        dictionary('E0', 'C', '3=Loop|350=E1'),
        '0=GROUP|5=E1|330=E0|100=AcDbGroup|300=|70=0|71=1|340=A0|340=A1',
        '0=ACME_PROJECT|5=E2|330=C|100=AcmeProject|1=Job 12',
        dictionary('B0', 'A0', '280=1|3=ACME|360=B1'),
        '0=XRECORD|5=B1|330=B0|100=AcDbXrecord|280=1|1=DN50|330=A0|340=C0',
        dictionary('B4', 'A2', '280=1|3=ACAD_FIELD|360=B5'),
        dictionary('B5', 'B4', '280=1|3=TEXT|360=FFF0'),
        '0=FIELD|5=FFF0|330=B5|100=AcDbField|1=_text',
      ].join('|'),
    },
  ).replace(
    tags('0=EOF'),
    tags('0=SECTION|2=ACDSDATA|70=2|71=1|0=ACDSSCHEMA|90=0|0=ACDSRECORD|90=0|320=A6|310=0102|0=ENDSEC|0=EOF'),
  );

const plant = async () => (await open(PLANT)).drawing;
const after = async (script) => (await scripted(script, await plant())).workspace.drawing;

/** The file that a drawing gives, which must keep to AutoCAD's rules. */
function written(drawing, version = '2018') {
  const { text, warnings } = dxfOf(drawing, version);
  expect(brokenRules(text)).toEqual([]);
  const records = recordsOf(text);
  return {
    text,
    warnings,
    at: (handle) => records.find((record) => record.type !== 'SECTION' && record.get(5) === handle),
    of: (type) => records.filter((record) => record.type === type),
  };
}

describe('handles', () => {
  test('records keep theirs, and new ones start past all of the file', async () => {
    const drawing = await plant();
    expect(drawing.entities[0].map(({ handle }) => handle)).toEqual([0xa0, 0xa1, 0xa2, 0xa3, 0xa5, 0xa6, 0xa7]);
    expect([drawing.layers[1].handle, drawing.blocks[0].handle]).toEqual([0xc0, 0xc3]);
    expect(drawing.layers[0].handle).toBeGreaterThan(0xfff0);
    const { at } = written(drawing);
    expect(['A4', 'A7', 'C0', 'C3', 'D0'].map((handle) => at(handle).type)).toEqual([
      'ATTRIB',
      'SOLID',
      'LAYER',
      'BLOCK_RECORD',
      'POINT',
    ]);
  });

  test('those that are repeated, missing or too great are replaced without a word', async () => {
    const lines = ['5=2A', '5=2A', '', '5=0', '5=FFFFFFFFFFFFFFFF'].map((handle) => `0=LINE|${handle}|11=1`);
    const { drawing, warnings } = await open(dxf(lines.join('|')));
    expect(warnings).toEqual([]);
    expect(drawing.entities[0][0].handle).toBe(0x2a);
    expect(written(drawing).of('LINE')).toHaveLength(5);
  });

  test('a drawing order that is not that of the handles is written as a table', async () => {
    const { drawing } = await open(dxf('0=LINE|5=B|11=1|0=CIRCLE|5=A|40=1'));
    const [table] = written(drawing).of('SORTENTSTABLE');
    expect(table.tags.slice(-4)).toEqual([
      [331, 'B'],
      [5, 'A'],
      [331, 'A'],
      [5, 'B'],
    ]);
  });
});

test.each([
  ['.casement', (drawing) => writeCasement(drawing)],
  ['the journal', (drawing) => new JournalWriter().recordOf(drawing)],
  ['DXF', (drawing) => [dxfOf(drawing).text]],
])('foreign data goes back out by way of %s', async (_, save) => {
  const { at, of, warnings } = written((await open(Buffer.concat([...save(await plant())]))).drawing);
  expect(warnings).toEqual([]);
  expect(at('A0').tags.slice(-5)).toEqual([
    [1001, 'ACME'],
    [1000, 'pipe 7'],
    [1003, 'Pipes'],
    [1004, '00FF10'],
    [1005, 'A1'],
  ]);
  expect([at('A0').all(330)[0], at('A0').get(360), at('B0').get(360), at('B1').get(1)]).toEqual([
    'E1',
    'B0',
    'B1',
    'DN50',
  ]);
  expect([at('A4').get(1000), at('C0').all(1000), at('C1').get(2)]).toEqual(['label', ['', 'Process pipes'], 'Site']);
  expect([at('E1').all(340), at('E2').get(1), at('FFF0').type]).toEqual([['A0', 'A1'], 'Job 12', 'FIELD']);
  expect([310, 160, 340].map((code) => at('A5').get(code))).toEqual(['ABCD', '9007199254740993', 'C2']);
  expect(of('ACDSRECORD').map((record) => [record.get(320), record.get(310)])).toEqual([['A6', '0102']]);
  expect([at('E').get(340), at('C0').get(390), of('ACDBPLACEHOLDER').length]).toEqual(['F', 'F', 1]);
  expect(of('CLASS').filter((record) => record.get(1) === 'ACME_VALVE')).toHaveLength(1);
});

describe('editing', () => {
  test('an entity that is moved or trimmed keeps its data', async () => {
    const { at } = written(await after('move 5,0; 0,0 0,7'));
    expect([at('A0').get(20), at('A0').get(1000), at('B1').get(1)]).toEqual(['7.0', 'pipe 7', 'DN50']);
    const { of } = written(await after('line 50,-9 50,9;\ntrim 55,0;'));
    expect(of('ARC').map((arc) => arc.get(1000))).toEqual(['tank']);
  });

  test('an erased entity takes its objects along and leaves its group, and an empty group goes', async () => {
    const one = written(await after('pickstyle 0\nerase 5,0;'));
    expect([one.at('B0'), one.at('B1'), one.at('E1').all(340)]).toEqual([undefined, undefined, ['A1']]);
    expect(
      written(await after('pickstyle 0\nerase 55,0;'))
        .at('A0')
        .get(1005),
    ).toBe('0');
    expect(written(await after('erase 5,0 55,0;')).of('GROUP')).toEqual([]);
  });

  test('a copy has objects of its own, which point to it, and is in no group', async () => {
    const { at, of } = written(await after('copy 5,0; 0,0 0,9;'));
    const copy = of('LINE')[1];
    const record = at(at(copy.get(360)).get(360));
    expect([copy.get(1000), copy.all(330).length]).toEqual(['pipe 7', 1]);
    expect([record.get(1), record.all(330).at(-1), record.get(340)]).toEqual(['DN50', copy.get(5), 'C0']);
    expect(at('B1').all(330).at(-1)).toBe('A0');
  });

  test('what is pasted into another drawing points to nothing there', async () => {
    const [from, to] = [
      interactive(await plant()),
      interactive((await open(dxf('0=POINT|5=A1|0=POINT|5=C0'))).drawing),
    ];
    await from.type('copybase', '0,0', 'all', '');
    await to.type('pasteclip', '0,0');
    expect([...from.errors, ...to.errors]).toEqual([]);
    const { of } = written(to.workspace.drawing);
    expect([of('LINE')[0].get(1000), of('LINE')[0].get(1005), of('XRECORD')[0].get(340)]).toEqual(['pipe 7', '0', '0']);
    expect([of('ATTRIB')[0].get(1000), of('ACME_VALVE')]).toEqual(['label', []]);
  });

  test('a field goes when its text is changed, since it would put the old text back', async () => {
    const drawing = await plant();
    const entities = [drawing.entities[0].map((each) => (each.kind === 'text' ? { ...each, text: 'Monday' } : each))];
    const { of, warnings } = written({ ...drawing, entities });
    expect([of('FIELD'), warnings]).toEqual([[], ['Left out 1 fields, which no longer fit what is written']]);
  });

  test('PURGE keeps a block that foreign data needs', async () => {
    expect((await after('purge all * n')).blocks.map(({ name }) => name)).toEqual(['Tag', 'Symbol']);
  });
});

describe('pieces', () => {
  const ATTACHED = dxf(
    [
      `${entity('LINE', 'A0', extension('B0'))}|100=AcDbLine|10=0|20=0|11=30|21=0|1001=ACME|1000=pipe`,
      `${entity('POLYLINE', 'A1', extension('B2'))}|100=AcDb2dPolyline|66=1|1001=ACME|1000=duct`,
      '0=VERTEX|10=0|20=20|0=VERTEX|10=30|20=20|42=1|0=VERTEX|10=30|20=40|0=VERTEX|10=0|20=40|0=SEQEND',
      `${entity('INSERT', 'A2')}|100=AcDbBlockReference|2=Bar|10=60|20=0|1001=ACME|1000=pump`,
      `${entity('INSERT', 'A3')}|100=AcDbBlockReference|2=Bar|10=60|20=20`,
    ].join('|'),
    {
      header: '9=$ACADVER|1=AC1032',
      blocks: '0=BLOCK|2=Bar|0=LINE|11=10|0=ENDBLK',
      objects: [
        dictionary('C', '0', '281=1'),
        dictionary('B0', 'A0', '280=1|3=ACME|360=B1'),
        '0=XRECORD|5=B1|330=B0|100=AcDbXrecord|280=1|1=DN50|330=A0',
        dictionary('B2', 'A1', '280=1|3=ACME|360=B3'),
        '0=XRECORD|5=B3|330=B2|100=AcDbXrecord|280=1|1=DN50|330=A1',
      ].join('|'),
    },
  );
  const run = async (script) => scripted(script, (await open(ATTACHED)).drawing);

  test.each([
    ['break 10,0 20,0', 'pipe', 2],
    ['breakatpoint 5,0 10,0', 'pipe', 2],
    ['line 10,-5 10,5;\nline 20,-5 20,5;\ntrim 15,0;', 'pipe', 2],
    ['break 10,20 20,20', 'duct', 2],
    ['explode 10,20;', 'duct', 3],
  ])('each has data of its own after %j', async (script, label, count) => {
    const { workspace, notes } = await run(script);
    const { at, of } = written(workspace.drawing);
    const pieces = ['LINE', 'ARC', 'POLYLINE', 'LWPOLYLINE'].flatMap(of).filter((each) => each.get(1000) === label);
    expect([pieces.length, notes]).toEqual([count, []]);
    for (const piece of pieces) {
      const record = at(at(piece.get(360)).get(360));
      expect([record.get(1), record.all(330).at(-1)]).toEqual(['DN50', piece.get(5)]);
    }
  });

  test('EXPLODE tells of the data that a block loses, and only where it had some', async () => {
    expect((await run('explode 65,0 65,20;')).notes).toEqual([
      '1 had extended data or an extension dictionary, which the parts do not keep',
    ]);
    expect((await run('explode 65,20;')).notes).toEqual([]);
  });
});

describe('drawing properties', () => {
  const header = [
    '9=$ACADVER|1=AC1032|9=$TITLE|1=Pump \\U+00D8 50|9=$SUBJECT|1=|9=$AUTHOR|1=Drawing office',
    '9=$CUSTOMPROPERTYTAG|1=Project|9=$CUSTOMPROPERTY|1=Tower-9|9=$CUSTOMPROPERTYTAG|1=Checked',
    '9=$CUSTOMPROPERTYTAG|1=Project|9=$CUSTOMPROPERTY|1=007|9=$HYPERLINKBASE|1=..\\sheets|9=$PROJECTNAME|1=T9',
  ].join('|');
  const described = async () => (await open(dxf('0=LINE|11=1', { header }))).drawing;
  const propertiesOf = async (text) => (await open(text)).drawing.foreign?.properties;
  const early = { $HYPERLINKBASE: '..\\sheets' };

  test.each([
    ['.casement', (drawing) => writeCasement(drawing)],
    ['the journal', (drawing) => new JournalWriter().recordOf(drawing)],
  ])('go back out by way of %s', async (_, save) => {
    const { text, warnings } = written((await open(Buffer.concat([...save(await described())]))).drawing);
    expect(warnings).toEqual([]);
    expect(await propertiesOf(text)).toEqual({
      summary: { $TITLE: 'Pump Ø 50', $AUTHOR: 'Drawing office', $PROJECTNAME: 'T9', ...early },
      custom: [
        { tag: 'Project', value: 'Tower-9' },
        { tag: 'Checked', value: '' },
        { tag: 'Project', value: '007' },
      ],
    });
    expect(text.toString()).toMatch(/\$LASTSAVEDBY\s+1\s+9\s+\$CUSTOMPROPERTYTAG/);
  });

  test.each([
    ['2000', { summary: early, custom: [] }, '$TITLE, $AUTHOR, $PROJECTNAME'],
    ['r12', undefined, '$TITLE, $AUTHOR, $HYPERLINKBASE, $PROJECTNAME'],
  ])('version %s names those that it cannot hold', async (version, kept, lost) => {
    const { text, warnings } = written(await described(), version);
    expect(await propertiesOf(text)).toEqual(kept);
    expect(warnings).toEqual([
      `Left out the drawing properties that this version cannot hold: ${lost}, "Project", "Checked", "Project"`,
    ]);
  });

  test('those of a DWG are kept', async () => {
    const document = new acad.CadDocument();
    document.updateCollections(true, true);
    document.summaryInfo = Object.assign(new acad.CadSummaryInfo(), { title: 'Pump' });
    document.summaryInfo.properties.set('Project', 'Tower-9');
    expect(await propertiesOf(acad.DwgWriter.writeToBuffer(document))).toMatchObject({
      summary: { $TITLE: 'Pump' },
      custom: [{ tag: 'Project', value: 'Tower-9' }],
    });
  });
});

test('an older version tells what it cannot hold, one line a cause', async () => {
  const [middle, old] = [written(await plant(), '2000'), written(await plant(), 'r12')];
  const kinds = ({ warnings }) =>
    warnings
      .flatMap((line) => (line.startsWith('Left out') && line.match(/\b(?!ACIS|R12|DXF)\d?[A-Z][A-Z_]+\b/g)) || [])
      .sort();
  expect(kinds(middle)).toEqual(['3DSOLID', 'ACME_PROJECT', 'ACME_VALVE', 'FIELD']);
  expect(kinds(old)).toEqual(['3DSOLID', 'ACME_PROJECT', 'ACME_VALVE', 'FIELD', 'GROUP', 'XRECORD']);
  expect([middle.at('B1').get(1), old.at('A0').get(1000), old.at('C1').get(2)]).toEqual(['DN50', 'pipe 7', 'SITE']);
});

test('overrides that Casement interprets go out once, beside those that it does not', async () => {
  const overrides = '1001=ACAD|1000=DSTYLE|1002={|1070=271|1070=1|1070=176|1070=3|1002=}';
  const { drawing } = await open(dxf(`0=DIMENSION|70=0|10=40|20=10|13=0|23=0|14=40|24=0|${overrides}`));
  const [dimension] = written(drawing).of('DIMENSION');
  expect([dimension.all(1001), dimension.all(1070)]).toEqual([['ACAD'], ['176', '3', '271', '1']]);
});

test('a DWG keeps its handles, extended data, records and groups', async () => {
  const document = new acad.CadDocument();
  document.updateCollections(true, true);
  const line = Object.assign(new acad.Line(), { endPoint: new acad.XYZ(5, 5, 0) });
  document.entities.add(line);
  const application = new acad.AppId('ACME');
  document.appIds.add(application);
  line.extendedData.addWithRecords(application, [new acad.ExtendedDataString('pipe 7')]);
  const record = new acad.XRecord('Size');
  record.createEntry(1, 'DN50');
  line.xDictionary = Object.assign(new acad.CadDictionary(), { hardOwnerFlag: true });
  line.xDictionary.add(record);
  const group = new acad.Group('Loop');
  document.groups.add(group);
  group.add(line);
  const { at, of } = written((await open(acad.DwgWriter.writeToBuffer(document))).drawing);
  const handle = line.handle.toString(16).toUpperCase();
  const own = at(at(handle).get(360));
  expect([at(handle).get(1000), own.get(3), at(own.get(360)).get(1)]).toEqual(['pipe 7', 'Size', 'DN50']);
  expect(of('GROUP').map((each) => each.all(340))).toEqual([[handle]]);
});

test('with any pointers changed, a file saves, opens again and gives a DXF without loose ends', async () => {
  const lines = PLANT.split('\n');
  const places = lines.flatMap((code, i) => (i % 2 === 0 && /^(5|3[3-6]0|1005)$/.test(code) ? i + 1 : []));
  const change = fc.tuple(
    fc.constantFrom(...places),
    fc.constantFrom('', 'x', '0', 'ABC', ...places.map((i) => lines[i])),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(change, { maxLength: 4 }), fc.constantFrom(...DXF_VERSIONS), async (changes, version) => {
      const { drawing } = await open(Object.assign([...lines], Object.fromEntries(changes)).join('\n'));
      const again = await open(Buffer.concat([...writeCasement(drawing)]));
      expect(again).toMatchObject({ drawing, warnings: [] });
      written(drawing, version);
    }),
    { seed: 1, numRuns: 150 },
  );
});

test.skipIf(!hasEzdxf)("ezdxf's audit finds nothing after erasing, copying and breaking", async () => {
  const folder = scratchFolder();
  const drawings = [
    await plant(),
    await after('erase 5,0;'),
    await after('copy 5,0 80,0; 0,0 0,9;'),
    await after('break 3,0 6,0'),
  ];
  const paths = drawings.map((drawing, i) => folder(`${i}.dxf`, dxfOf(drawing).text));
  const script = `
import sys, ezdxf
for path in sys.argv[1:]:
    audit = ezdxf.readfile(path).audit()
    for entry in audit.errors + audit.fixes: print(path, entry.message)`;
  expect(output(SYSTEM_PYTHON, '-c', script, ...paths).toString()).toBe('');
});

test('a white fill stays white, since it is a mask, where a white line is the automatic colour', async () => {
  const { drawing } = await open(dxf('0=LINE|62=7|420=16777215|11=1|0=SOLID|62=7|420=16777215|10=0|11=1|12=0|22=1'));
  expect(drawing.entities[0].map(({ colour }) => colour)).toEqual([7, '#ffffff']);
});

describe('counts past 16 bits', () => {
  test('a spline goes out in parts of the same shape', async () => {
    const count = 33_000;
    const points = Array.from({ length: count }, (_, i) => [i, i % 3, 0]);
    const knots = Array.from({ length: count + 4 }, (_, i) => Math.min(Math.max(i - 3, 0), count - 3));
    const spline = { kind: 'spline', layer: '0', degree: 3, points, knots, weights: points.map((_, i) => 1 + (i % 2)) };
    const parts = (await open(written(drawingOf([spline])).text)).drawing.entities[0];
    expect(parts).toHaveLength(2);
    for (const part of parts) {
      const [from, to] = [part.knots[3], part.knots.at(-4)];
      for (const t of [0, 0.00003, 0.5, 0.99997, 1]) {
        const wanted = pointAt(splineCurve(spline), (from + t * (to - from)) / (count - 3));
        expect(pointAt(splineCurve(part), t)).toEqual(wanted.map((value) => expect.closeTo(value, 6)));
      }
    }
  });

  test('an array of blocks goes out in parts with the same cells', async () => {
    const { drawing } = await open(dxf('0=INSERT|2=B|10=1|70=40000|44=2', { blocks: '0=BLOCK|2=B|0=POINT|0=ENDBLK' }));
    const inserts = written(drawing).of('INSERT');
    expect(inserts.map((insert) => [10, 70].map((code) => Number(insert.get(code))))).toEqual([
      [1, 32767],
      [65535, 7233],
    ]);
  });
});
