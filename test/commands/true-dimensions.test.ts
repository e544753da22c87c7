import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { textHeightFor } from '../../app/commands/annotate/text';
import { detachedPlaces } from '../../app/editing/detached';
import { writeDxf } from '../../app/formats/dxf/write/writer';
import { withPropertyText } from '../../app/interaction/input/property-text';
import { propertyRows } from '../../app/interaction/properties';
import { Snapper } from '../../app/interaction/snap/snapper';
import { pointUnder, project } from '../../app/model/camera/camera';
import { tablesOnSheet } from '../../app/model/document/sheet';
import { layOutDimension } from '../../app/model/entities/dimension/layout';
import { measurementOf } from '../../app/model/entities/dimension/measure';
import { feetOf } from '../../app/model/entities/dimension/reshape';
import { shownText } from '../../app/model/entities/dimension/text';
import { SNAP_KINDS } from '../../app/model/records/snap-kinds';
import { dxf, open } from '../support/dxf';
import { topView } from '../support/engine';
import { interactive, NO_AIDS, scripted } from '../support/session';
import { near } from '../support/shapes';

const dimensionsOf = ({ entities }) => entities.filter(({ kind }) => kind === 'dimension');
const textHeightOf = (entity, { resources }) => layOutDimension(entity, entity.definition, resources).texts[0].height;

describe('a plan in feet and inches whose file says millimetres', () => {
  const plan = (units = 4) =>
    open(
      dxf(
        '0=LINE|10=0|20=0|11=192|21=0|0=DIMENSION|2=*D1|3=ARCH|70=32|10=192|20=-30|13=0|23=0|14=192|24=0|' +
          '0=DIMENSION|2=*D2|3=ARCH|70=32|10=400|20=-30|13=300|23=0|14=400|24=0',
        {
          header: `9=$ACADVER|1=AC1024|9=$INSUNITS|70=${units}`,
          tables: '0=DIMSTYLE|2=ARCH|41=4|78=3|140=6|271=4|277=4',
          blocks:
            `0=BLOCK|2=*D1|0=MTEXT|10=96|20=-30|40=6|1=16'-0"|0=ENDBLK|` +
            '0=BLOCK|2=*D2|0=LINE|10=300|20=-30|11=400|21=-30|0=MTEXT|10=350|20=-30|40=6|1=as drawn|0=ENDBLK',
        },
      ),
    );
  const STRETCH = 'stretch crossing 220,10 180,-50; 0,0 12,0';

  test.each([0, 1, 2, 4, 6])('counts a unit as an inch, with unit code %i', async (code) => {
    const { drawing, warnings } = await plan(code);
    expect((await scripted(STRETCH, drawing)).dimensions).toEqual([`17'-0"`, 'as drawn']);
    expect(warnings.filter((line) => /measured as an inch/.test(line))).toHaveLength(code > 1 ? 1 : 0);
  });

  test('takes a typed foot as twelve units', async () => {
    const { drawing } = await plan();
    expect((await scripted("stretch crossing 220,10 180,-50; 0,0 1',0", drawing)).dimensions[0]).toBe(`17'-0"`);
  });

  test('is true to scale on a sheet', async () => {
    const { entities } = await scripted('layout new S\nmview 30,80 200,250\nselect last;', (await plan()).drawing);
    const tables = tablesOnSheet((await plan()).drawing, { units: 'mm' });
    const { property } = propertyRows(entities, tables).find((row) => row.property.label === 'Scale');
    expect(withPropertyText(entities[0], property, `1/8"=1'-0"`, tables).scale * 96).toBeCloseTo(25.4);
  });

  test('keeps the size of its notation when the unit is corrected', async () => {
    const result = await scripted(`units in architectural 4\n${STRETCH}`, (await plan()).drawing);
    expect(result.dimensions[0]).toBe(`17'-0"`);
    expect(textHeightOf(dimensionsOf(result)[0], result.workspace)).toBeCloseTo(6, 9);
  });

  test('keeps the picture of a dimension that a stretch only crosses, or carries whole', async () => {
    for (const window of ['360,10 340,-50', '420,10 280,-50'])
      expect((await scripted(`stretch crossing ${window}; 0,0 5,0`, (await plan()).drawing)).dimensions[1]).toBe(
        'as drawn',
      );
  });
});

test.each(['ft', 'm', 'mm', 'in'])('feet and inches drawn here in %s read the same through DXF', async (unit) => {
  const drawn = await scripted(`units ${unit} architectural 4\ndimlinear 0,0 16',0 0,-3'`);
  expect(drawn.dimensions).toEqual([`16'-0"`]);
  const { drawing } = await open(
    Buffer.concat([...writeDxf(drawn.workspace.drawing, drawn.workspace.compiler, '2018', {}).chunks]),
  );
  expect((await scripted('scale all; 0,0 2', drawing)).dimensions).toEqual([`32'-0"`]);
  expect((await scripted("line 0,0 1',0;", drawing)).length).toBeCloseTo(
    (await scripted(`units ${unit} decimal 2\nline 0,0 1',0;`)).length,
  );
});

test('a new drawing sizes its dimensions for the unit that it is given', async () => {
  const result = await scripted('units in decimal 3\ndimlinear 0,0 4,0 0,-1');
  expect(textHeightOf(dimensionsOf(result)[0], result.workspace)).toBeCloseTo(2.5 / 25.4, 9);
});

test.each([
  ['dimradius', 'R<>', 'R5'],
  ['dimradius', 'SR<>', 'SR5'],
  ['dimradius', '4x <>', '4x R5'],
  ['dimradius', 'CORNER <>', 'CORNER R5'],
  ['dimdiameter', '%%c<> H7', 'Ø10 H7'],
  ['dimdiameter', '<> THRU', 'Ø10 THRU'],
])('%s with the text %s has one symbol', async (command, text, wanted) => {
  expect((await scripted(`circle 0,0 5\n${command} 5,0 text "${text}" 9,9`)).dimensions).toEqual([wanted]);
});

describe('STRETCH', () => {
  const CHAIN =
    'line 0,0 100,0;\nline 100,0 200,0;\nline 200,0 300,0;\ndimlinear 0,0 100,0 50,-20\ndimcontinue 200,0 300,0;\n';
  const rowsOf = (result) => dimensionsOf(result).map(({ definition }) => feetOf(definition)[0][1]);

  test('leaves a chain in its row, whatever the window holds of the wall', async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(110, 210, 310),
        fc.constantFrom(-0.5, -10),
        fc.integer({ min: -9, max: 9 }),
        fc.integer({ min: 1, max: 15 }),
        async (right, bottom, dx, dy) => {
          const result = await scripted(`${CHAIN}stretch crossing ${right},9 -10,${bottom}; 0,0 ${dx},${dy}`);
          near(rowsOf(result), [-20, -20, -20]);
          near(
            dimensionsOf(result).map(({ definition }) => measurementOf(definition)),
            [0, 1, 2].map((i) => 100 - (right === 10 + 100 * i ? dx : 0)),
          );
        },
      ),
      { numRuns: 25 },
    );
  });

  test('moves a dimension line that lies in the window', async () => {
    near(rowsOf(await scripted(`${CHAIN}stretch crossing 310,-15 -10,-25; 0,0 0,-7`)), [-27, -27, -27]);
  });
});

describe('by mouse on a sheet', () => {
  const USUAL = { ...NO_AIDS, objectSnap: true, polar: true, polarDegrees: 45, snaps: SNAP_KINDS.slice(0, -1) };

  /** Clicks at places on the paper, at three pixels to the millimetre. */
  async function sheetOf(name, aids = USUAL) {
    const { drawing } = await open(readFileSync(`test/fixtures/released-1/${name}.casement`));
    const session = interactive(drawing);
    const { workspace, runner } = session;
    workspace.show('Sheet 1');
    workspace.put(
      workspace.entries(Array(30).keys()).flatMap(([id, { kind }]) => (kind === 'viewport' ? [] : [[id, null]])),
    );
    workspace.commit('Clear');
    const view = topView(1260, 891, [210, 148.5], 3);
    async function click(...places) {
      for (const place of places) {
        const pixel = project(view, [...place, 0]);
        const { from, axis, attraction } = runner.prompt;
        const raw = { at: pointUnder(view, pixel), view, pixel };
        await runner.answer(new Snapper(workspace).locate(raw, from, aids, axis, attraction));
      }
    }
    const last = () => session.entities().at(-1);
    return { ...session, click, last, text: () => shownText(last(), last().definition, workspace.drawing) };
  }

  test.each([USUAL, NO_AIDS])('a pick near two outlines takes them', async (aids) => {
    const { type, click, text, workspace, errors } = await sheetOf('shaft', aids);
    for (const [above, below, aside] of [
      [0.3, 0.5, 0],
      [-0.6, -0.2, 1],
      [0.1, -0.9, 2.5],
    ]) {
      await type('dimlinear');
      await click([125.6, 224.5 + above], [125.6 + aside, 199.5 + below], [110, 214]);
      expect(text()).toBe('25');
    }
    expect([errors, detachedPlaces(workspace.entities)]).toEqual([[], []]);
  });

  test('the ends of a keyway are its true ends, though their edges are drawn as chords', async () => {
    const { type, click, text } = await sheetOf('shaft');
    for (const [aside, off] of [
      [0.3, 0.4],
      [-0.4, 1],
      [0.6, -1.3],
    ]) {
      await type('dimlinear');
      await click([86 + aside, 121 + off], [114 - aside, 121 - off], [100, 90]);
      expect(text()).toBe('28');
    }
  });

  test('a dimension that is attached to nothing on a view is marked, until it is', async () => {
    const { type, click, workspace, last, text, runner } = await sheetOf('shaft');
    await type('dimlinear', '125.6,224.5', '125.6,205', '110,214');
    expect(detachedPlaces(workspace.entities)).toHaveLength(1);
    workspace.select([workspace.entities[0].indexOf(last())]);
    await runner.answer(workspace.clickAt([125.6, 205, 0]));
    await click([125.9, 199.8]);
    expect([text(), detachedPlaces(workspace.entities)]).toEqual(['25', []]);

    await type('dimlinear', '125.6,220', '125.6,205', '100,214', 'dimlinear', '20,20', '50,20', '30,30');
    expect(detachedPlaces(workspace.entities)).toEqual([[100, 214, 0]]);
  });

  test.each([
    [
      [52, 136.7],
      [190, 135.2],
    ],
    [
      [66, 135.3],
      [172, 139],
    ],
    [
      [30, 136.7],
      [150, 150],
    ],
  ])('a cutting line from %j to %j runs through the axis', async (from, to) => {
    const { type, click, last, errors } = await sheetOf('housing');
    await type('viewsection');
    await click(from, to, [120, 40]);
    const [{ origin, normal }] = last().sections;
    expect(errors).toEqual([]);
    near([origin[1], normal[0]], [0, 0]);
  });

  test('a cutting line is angled when it is told to be', async () => {
    const { type, click, last } = await sheetOf('housing');
    await type('viewsection');
    await click([120.3, 136.3]);
    await type('angled');
    await click([150, 150], [200, 60]);
    expect(Math.abs(last().sections[0].normal[0])).toBeGreaterThan(0.3);
  });
});

describe('on the sheet of a plan whose style is sized for the model', () => {
  const PLAN =
    'units in architectural 4\ndimtxt 0.005\ndimscale 1200\ndimstyle save Tiny\nline 0,0 240,0;\ntext 0,20 6 0 Model\nlayout new S\nmview 30,80 200,250\n';

  test('new notes, leaders and dimensions can be read', async () => {
    const result = await scripted(`${PLAN}leader 250,50 260,60;;Note;\ndimlinear 250,100 300,100 275,110`);
    const [, leader, dimension] = result.entities;
    near([leader.note.height, textHeightOf(dimension, result.workspace)], [2.5, 2.5]);
    expect(textHeightFor((await scripted(`${PLAN}model\ntextsize 125\nlayout set S`)).workspace)).toBe(2.5);
  });

  test('lengths are those of the paper, as they are shown and typed', async () => {
    const { notes, workspace, entities } = await scripted(`${PLAN}dist 0,0 304.8,0\ntext 20,20 1/8" 0 A`);
    expect(notes.at(-1)).toMatch(/^Distance 304.8 on paper/);
    const row = propertyRows([entities[1]], workspace.tables).find(({ property }) => property.label === 'Height');
    expect(row.text).toBe('3.175');
    expect(withPropertyText(entities[1], row.property, '1/4"', workspace.tables).height).toBeCloseTo(6.35);
  });
});
