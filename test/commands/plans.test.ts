import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { encode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { runScript } from '../../app/commands/registry';
import { rowsOf } from '../../app/editing/schedules';
import { writeModel } from '../../app/formats/save';
import { loopPolygon, polygonContains } from '../../app/geometry/loops';
import { WORLD_PLANE } from '../../app/geometry/plane';
import { entitiesIn, entriesOfKind } from '../../app/model/document/entity-table';
import { layOutDimension } from '../../app/model/entities/dimension/layout';
import { clearingsOf, hatchArea } from '../../app/model/entities/hatch';
import { withCell } from '../../app/model/entities/table/grid';
import { parseScale, scaleTextIn } from '../../app/model/records/scales';
import { plainMText } from '../../app/model/text/mtext-codes';
import { floodFill } from '../../app/raster/flood-fill';
import { applyChange, changeBetween, EMPTY_LIST } from '../../app/render/scene/display-list';
import { dxf, open } from '../support/dxf';
import { casement, scratchFolder } from '../support/scratch';
import { entitiesOf, interactive, scripted, textsOnSheet } from '../support/session';

const PLAN = 'units mm decimal 0\ndimscale 50\ndimdec 0\ndimstyle save Plan\n';
const ofKind = ({ entities }, wanted) => entities.filter(({ kind }) => kind === wanted);
const labelsOf = (result) =>
  ofKind(result, 'mtext').map(({ text, detached }) => plainMText(text) + (detached ? '!' : ''));
const asDxf = ({ workspace }) => Buffer.concat([...writeModel(workspace.drawing, 'dxf', workspace.compiler).chunks]);

describe('dimensions', () => {
  test.each([
    ['line 0,0 30,40;\ndim 15,20 5,28;', ['50']],
    ['line 0,0 30,40;\ndim 15,20 20,70;', ['30']],
    ['circle 0,0 7\ndim 7<30 20,20;', ['Ø14']],
    ['arc 10,0 0,10 -10,0\ndim 10<60 20,20;', ['R10']],
    ['line 40,0 0,0 30,30;\ndim 20,0 15,15 20,8;', ['45°']],
    ['line 0,0 40,0;\ndim 0,0 12,0 6,9 continue 40,0;;', ['12', '28']],
    ['pline 0,0 10,0 10,5 35,5;\ncircle 60,0 2\nqdim all; 20,-20', ['10', '25', '25']],
    ['pline 0,0 10,0 10,5 35,5;\nqdim all; baseline 20,-20', ['10', '35']],
    ['circle 0,0 2\ncircle 20,0 3\nqdim all; diameter 20,20', ['Ø4', 'Ø6']],
  ])('%j', async (script, texts) => expect((await scripted(script)).dimensions).toEqual(texts));

  test('no two figures of a chain overprint', async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.constantFrom(100, 120, 300, 900, 2400), { minLength: 2, maxLength: 7 }),
        async (lengths) => {
          const stops = lengths.map((_, i) => `${lengths.slice(0, i + 1).reduce((a, b) => a + b)},0`);
          const { entities, workspace, dimensions } = await scripted(
            `${PLAN}dimlinear 0,0 ${stops[0]} 0,700\ndimcontinue ${stops.slice(1).join(' ')};`,
          );
          expect(dimensions).toEqual(lengths.map(String));
          const boxes = entities.map((each) => layOutDimension(each, each.definition, workspace.resources).textBox);
          for (const [i, a] of boxes.entries())
            for (const b of boxes.slice(i + 1)) {
              const [x, y] = [0, 1].map((k) => Math.abs(a.plane.origin[k] - b.plane.origin[k]));
              expect(x > (a.width + b.width) / 2 || y > (a.height + b.height) / 2).toBe(true);
            }
        },
      ),
      { numRuns: 40 },
    );
  });

  test.each([700, -700])('a figure that leaves its line at %d keeps off the extension lines', async (y) => {
    const { entities, workspace } = await scripted(`${PLAN}dimlinear 0,0 2400,0 0,${y}\ndimcontinue 2500,0 5000,0;`);
    const { plane, height } = layOutDimension(entities[1], entities[1].definition, workspace.resources).textBox;
    expect(Math.abs(plane.origin[1]) - height / 2).toBeGreaterThan(700);
  });

  test("a multileader's arrow is not as small as the style's ticks", async () => {
    const { entities } = await scripted(`${PLAN}dimblk _ArchTick\ndimasz 1\nmleader 0,0 900,900 Note`);
    expect(entities[0].arrow.size).toBe(entities[0].note.height);
  });

  test.each([1, 2])('EXPLODE says so if a scale of %d changes the figures of a block', async (factor) => {
    const script = `line 0,0 40,0;\ndimlinear 0,0 40,0 0,9\nblock B 0,0 all;\ninsert B 0,0 ${factor} ${factor} 0\nexplode all;`;
    const { dimensions, notes } = await scripted(script);
    expect(dimensions).toEqual([String(40 * factor)]);
    expect(notes.some((note) => note.includes('figures have changed'))).toBe(factor !== 1);
  });

  test('DIMSPACE evens the rows, DIMTEDIT moves a figure, and a break follows what crosses', async () => {
    const three = 'dimlinear 0,0 30,0 15,10\ndimlinear 0,0 60,0 30,13\ndimlinear 0,0 90,0 45,40\n';
    expect(
      (await scripted(`${three}dimspace 7,10 all; 8`)).entities.map(({ definition }) => definition.location[1]),
    ).toEqual([10, 18, 26]);
    expect((await scripted(`${three}dimtedit 70,40 right`)).entities[2].definition.textAt[0]).toBeGreaterThan(75);
    const crossed = 'dimlinear 0,0 90,0 45,40\nline 20,30 20,50;\ndimbreak 70,40 auto\n';
    const gapsAfter = async (more) => (await scripted(crossed + more)).entities[0].breaks.gaps.map(({ at }) => at);
    expect([await gapsAfter(''), await gapsAfter('move last; 0,0 5,0'), await gapsAfter('erase last;')]).toEqual([
      [[20, 40, 0]],
      [[25, 40, 0]],
      [],
    ]);
  });

  test('a sheet dimension keeps its value when it is moved, and one of the paper reads in inches', async () => {
    const sheet =
      "units in architectural 4\nrectang 0,0 30',20'\nlayout new A\nmview 30,60 230,260\nmview scale 1:96 all;\n";
    const [left, right, y] = [130 - 95.25 / 2, 130 + 95.25 / 2, 160 - 63.5 / 2];
    const textsAfter = async (more) => textsOnSheet((await scripted(sheet + more)).workspace.drawing);
    expect(
      await textsAfter(`dimlinear ${left},${y} ${right},${y} 130,100\nmove last; 0,0 0,-2\ndimdisassociate last;`),
    ).toEqual([`30'-0"`]);
    expect(await textsAfter('dimlinear 300,100 350.8,100 320,120')).toEqual(['2"']);
  });

  test('a dimension is marked while its feature is out of its view', async () => {
    const sheet =
      'line 0,0 40,0;\nlayout new A\nmview 100,100 200,200\nmview scale 1:1 all;\ndimlinear 130,150 170,150 150,170\nmodel\nmove all; 0,0 0,90\n';
    expect((await scripted(sheet)).workspace.drawing.sheets[0].entities.flat()[1].detached).toBe(true);
    expect(
      (await scripted(`${sheet}move all; 0,0 0,-90`)).workspace.drawing.sheets[0].entities.flat()[1].detached,
    ).toBeUndefined();
  });

  test('a block that is pasted into inches is converted itself, with its dimension', async () => {
    const from = interactive(
      (await scripted('line 0,0 50.8,0;\ndimlinear 0,0 50.8,0 9,9\nblock Bar 0,0 all;\ninsert Bar 0,0 1 1 0')).workspace
        .drawing,
    );
    await from.type('copybase', '0,0', 'all', '');
    const to = interactive((await scripted('units in decimal 3')).workspace.drawing);
    await to.type('pasteclip', '0,0');
    const { dimensions, length } = await scripted('insert Bar 0,9 1 1 0\nexplode all;', to.workspace.drawing);
    expect([dimensions, length]).toEqual([['2', '2'], expect.closeTo(4)]);
  });

  test("a change of style redraws another program's dimensions", async () => {
    const { drawing } = await open(
      dxf('0=DIMENSION|2=*D1|3=A|70=0|10=4|20=9|13=0|14=4', {
        tables: '0=DIMSTYLE|2=A',
        blocks: '0=BLOCK|2=*D1|0=LINE|11=4|0=ENDBLK',
      }),
    );
    expect((await scripted('dimstyle restore A\ndimstyle save A', drawing)).entities[0].picture).toBeDefined();
    expect(
      (await scripted('dimstyle restore A\ndimtxt 9\ndimstyle save A', drawing)).entities[0].picture,
    ).toBeUndefined();
  });

  test('a scale in feet and inches reads back as itself', () => {
    const tables = { settings: { format: 'architectural' } };
    expect([48, 32, 96, 8, 50].map((n) => scaleTextIn(1 / n, tables))).toEqual([
      `1/4" = 1'-0"`,
      `3/8" = 1'-0"`,
      `1/8" = 1'-0"`,
      `1-1/2" = 1'-0"`,
      '1:50',
    ]);
    for (const n of [1, 2, 4, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 240])
      expect(1 / parseScale(scaleTextIn(1 / n, tables))).toBeCloseTo(n);
  });
});

describe('area labels', () => {
  const ROOM = `${PLAN}rectang 0,0 4000,3000\narealabel 1000,1000 Hall;\n`;
  test.each([
    ['', 'Hall\n12.00 m²'],
    ['stretch crossing 4500,3500 3500,-500; 0,0 1000,0', 'Hall\n15.00 m²'],
    ['line 2000,0 2000,3000;', 'Hall\n6.00 m²'],
    ['line 2000,0 2000,3000;\nerase last;', 'Hall\n12.00 m²'],
    ['move all; 0,0 90000,0', 'Hall\n12.00 m²'],
    ['move last; 0,0 9000,0\nline 2000,0 2000,3000;', 'Hall\n6.00 m²'],
    ['library Bath 1700 750 0,0 0\ncircle 3000,2000 300', 'Hall\n12.00 m²'],
    ['line 0,950 4000,950;\nline 0,1050 4000,1050;', 'Hall\n8.20 m²!'],
    ['line 0,950 4000,950;\nline 0,1050 4000,1050;\nmove w 0,700 2000,1300; 0,0 0,1000', 'Hall\n7.80 m²'],
    ['line 2500,0 2500,3000;\nmove w 100,600 2000,1400; 0,0 2300,0', 'Hall\n4.50 m²'],
    ['line 1600,0 1600,3000;\nmove w 100,600 1590,1400; 0,0 2000,0', 'Hall\n4.80 m²'],
    ['break 1000,0 2000,0', 'Hall\n12.00 m²!'],
    ['break 1000,0 1900,0\nlibrary Door 900 1000,0 0 D1', 'Hall\n12.00 m²'],
  ])('after %j', async (script, label) => expect(labelsOf(await scripted(ROOM + script))).toEqual([label]));

  test.each([
    ['revcloud 3000,-500 5000,1500', '12.00'],
    ['wipeout 3000,-500 5000,-500 5000,1500 3000,1500;', '12.00'],
    ['xline 2000,0 2000,10;\ncircle 3000,2000 9', '12.00'],
    ['rectang 500,500 1500,1500', '12.00'],
    ['break 1000,0 2600,0\nlibrary "Double door" 1600 1000,0 0 D1', '12.00'],
    ['layer make P;\nline 2000,0 2000,3000;\nclayer 0\nlayer off P;\ncircle 500,2000 50', '6.00'],
    ['layer make P;\nline 2000,0 2000,3000;\nclayer 0\nlayer freeze P;\nmove all; 0,0 0,0', '6.00'],
    ['rectang 1700,0 1900,750\nline 0,750 -9,750;\nlibrary Bath 1700 750 0,0 0', '11.85'],
  ])('are not misled by %j', async (script, area) =>
    expect(labelsOf(await scripted(ROOM + script))).toEqual([`Hall\n${area} m²`]),
  );

  test('pass over the layers that were off when they were placed, and do not keep those in use', async () => {
    const counter = `${PLAN}rectang 0,0 4000,3000\nlayer make K new Spare;\nline 0,600 4000,600;\nclayer 0\nlayer off K,Spare;\n`;
    const result = await scripted(`${counter}arealabel 900,900 Hall;\nlayer on K delete Spare;\ncircle 3000,2000 9`);
    expect(labelsOf(result)).toEqual(['Hall\n12.00 m²']);
  });

  test.each([
    ['', ['A\n6.00 m²!', 'B\n6.00 m²!']],
    ['line 1500,0 1500,3000;', ['A\n4.50 m²', 'B\n7.50 m²']],
    ['erase last;', ['A\n12.00 m²']],
  ])('never both count a room that two have become: %j', async (script, labels) => {
    const rooms = `${PLAN}rectang 0,0 4000,3000\nline 2000,0 2000,3000;\narealabel 1000,1000 A 3000,1000 B;\n`;
    expect(labelsOf(await scripted(`${rooms}erase 2000,2500;\n${script}`))).toEqual(labels);
  });

  test('keep their rooms in a copy of the plan', async () => {
    const flat = `${PLAN}pline 6900,0 10000,0 10000,6000 0,6000 0,0 6000,0;
line 6000,0 6000,-300;\nline 6900,0 6900,-300;\nlibrary Door 900 6000,0 0 D1
line 4600,0 4600,6000;\nline 4600,2500 10000,2500;\narealabel 7000,1800 A;\n`;
    const result = await scripted(`${flat}copy all; 0,0 0,-10000 20000,0;\nmirror all; -900,0 -900,1 n`);
    expect(labelsOf(result)).toEqual(Array(6).fill('A\n13.50 m²'));
  });

  test('go ahead of a partition that is moved past them', async () => {
    const result = await scripted(`${ROOM}line 2000,0 2000,3000;\nmove last; 0,0 -1200,0`);
    expect([labelsOf(result), ofKind(result, 'mtext')[0].at[0] < 800]).toEqual([['Hall\n2.40 m²'], true]);
  });

  test('do not jump into a nib when a doorway is cut in one of their walls', async () => {
    const flat = `${PLAN}pline 7100,0 0,0 0,2700 9500,2700 9500,0 7960,0;
line 4500,0 4500,2700;\nline 4600,0 4600,2700;\nrectang 1700,0 1800,750\narealabel 1800,1200 A;
line 4500,300 4600,300;\nline 4500,1100 4600,1100;\nlibrary Door 800 4500,300 90 D1\n`;
    expect(labelsOf(await scripted(`${flat}trim 4500,600 4600,600;`))).toEqual(['A\n12.08 m²']);
  });

  test('round a half upwards', async () =>
    expect(labelsOf(await scripted(`${PLAN}rectang 0,0 4500,850\narealabel 900,400 A;`))).toEqual(['A\n3.83 m²']));

  test('say when they change', async () =>
    expect((await scripted(`${ROOM}line 2000,0 2000,3000;`)).notes.at(-1)).toBe(
      'An area label has changed from 12.00 m² to 6.00 m²',
    ));

  test('leave out the doorway, however the door hangs and the plan is turned', async () => {
    const walls = `${PLAN}rectang 0,0 7200,3000\nrectang 4000,0 4200,1000\nrectang 4000,2000 4200,3000\n`;
    const doors = [
      'Door 1000 4200,2000 270',
      'Door 1000 4000,1000 90',
      'Door 900 4100,1950 270',
      '"Double door" 1000 4200,2000 270',
      '"Sliding door" 1000 4140,2000 270',
    ];
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...doors), fc.integer({ min: 0, max: 359 }), async (door, degrees) => {
        const labelled = `library ${door} D1\nrotate all; 0,0 ${degrees}\narealabel 2000<${degrees + 30} A 6000<${degrees + 15} B;`;
        expect(labelsOf(await scripted(walls + labelled))).toEqual(['A\n12.00 m²', 'B\n9.00 m²']);
      }),
      { numRuns: 20 },
    );
  });

  test.each([
    'mline j zero s 300 4150,3000 4150,1900;\nmline 4150,0 4150,1000;',
    'line 4000,3000 4000,1900;\nline 4300,3000 4300,1900;\nline 4000,0 4000,1000;\nline 4300,0 4300,1000;',
    'line 4000,3000 4000,1900 4300,1920 4300,3000;\nline 4000,0 4000,1000 4300,980 4300,0;',
    'line 4000,3000 4000,1900 4300,1900 4300,3000;\nline 4000,0 4000,1000;\nline 4300,0 4300,1000;',
  ])('leave out a doorway whose jambs are splayed or not drawn: %j', async (wall) => {
    for (const degrees of [0, 37, 200]) {
      const labelled = `rotate all; 0,0 ${degrees}\narealabel 2500<${degrees + 60} A 6000<${degrees + 15} B;`;
      const result = await scripted(
        `${PLAN}rectang 0,0 8300,3000\n${wall}\nlibrary Door 900 4000,1000 90 D1\n${labelled}`,
      );
      expect(labelsOf(result)).toEqual(['A\n12.00 m²', 'B\n12.00 m²']);
    }
  });

  test('leave out a doorway in a round wall', async () => {
    const arcs = [2500, 2700].map((r) => `arc c 0,0 ${r}<0 ${r}<35\narc c 0,0 ${r}<55 ${r}<90\n`).join('');
    const jambs = 'line 2500<35 2700<35;\nline 2500<55 2700<55;\nlibrary Door 870 2500<35 135 D1\n';
    const result = await scripted(`${PLAN}rectang 0,0 5000,5000\n${arcs}${jambs}arealabel 300,300 A 4500,4500 B;`);
    expect(labelsOf(result)).toEqual(['A\n4.91 m²', 'B\n19.27 m²']);
  });

  test('are not the only way to the area of a furnished room', async () => {
    const { notes } = await scripted(`${ROOM}library Bath 1700 750 0,0 0\narea inside 3000,2000`);
    expect(notes.at(-1)).toMatch(/as a room.*12\.00 m²/);
  });

  const TWO_ROOMS = `${PLAN}rectang 0,0 7200,3000
line 4000,0 4000,1000 4200,1000 4200,0;
line 4000,3000 4000,2000 4200,2000 4200,3000;
`;
  const DOOR = 'library Door 1000 4000,1000 90 D1\n';

  test.each([
    [`library Toilet 20000,0 0\n${DOOR}`, '9.00'],
    [`${DOOR}stretch crossing 4500,3500 2500,-500; 0,0 500,0`, '7.50'],
    [`${DOOR}stretch crossing 7500,3500 7000,-500; 0,0 1000,0`, '12.00'],
  ])('take their own room once a door divides it: %j', async (script, area) => {
    const entrance = 'break 500,0 1400,0\nlibrary Door 900 500,0 0 D2\n';
    const result = await scripted(`${TWO_ROOMS}${entrance}arealabel 6000,1500 B;\n${script}`);
    expect(labelsOf(result)).toEqual([`B\n${area} m²`]);
  });

  test('stay with their rooms wherever a partition with a door is moved', async () => {
    const doors = fc.constantFrom(DOOR, 'library Door 900 4100,1050 90 D1\n');
    const [shifts, levels] = [fc.integer({ min: -38, max: 28 }), fc.constantFrom(500, 1500, 2500)];
    await fc.assert(
      fc.asyncProperty(doors, shifts, levels, async (door, shift, y) => {
        const moved = `arealabel 2050,${y} A 5050,${y} B;\nstretch crossing 4400,3500 2800,-500; 0,0 ${100 * shift},0`;
        expect(labelsOf(await scripted(TWO_ROOMS + door + moved))).toEqual([
          `A\n${(12 + 0.3 * shift).toFixed(2)} m²`,
          `B\n${(9 - 0.3 * shift).toFixed(2)} m²`,
        ]);
      }),
      { numRuns: 30 },
    );
  });

  test('that a wall has passed keep their room when that wall is lined', async () => {
    const moved = 'arealabel 2050,2500 A;\nstretch crossing 4400,3500 2800,-500; 0,0 -2100,0\nline 1800,0 1800,3000;';
    expect(labelsOf(await scripted(TWO_ROOMS + DOOR + moved))).toEqual(['A\n5.40 m²']);
  });

  test('stay in an L-shaped room whose short wall passes beside them', async () => {
    const room = `${PLAN}pline 0,0 6000,0 6000,2000 3000,2000 3000,4000 0,4000 close\narealabel 4000,1000 L;\n`;
    const result = await scripted(`${room}stretch crossing 3200,4200 2800,1800; 0,0 2000,0`);
    expect(labelsOf(result)).toEqual(['L\n22.00 m²']);
  });

  test.each([0, 30, 90])(
    'measure a plan that is a block, turned by %d degrees, as they do a loose one',
    async (turn) => {
      const contents = `${DOOR}library Bath 1700 750 0,0 0\ndimlinear 0,2500 4000,2500 0,2600\nrevcloud 6500,-500 8000,900\n`;
      const plan = `${TWO_ROOMS}${contents}line 0,0 0,-900;\nblock Plan 0,0 all;\ninsert Plan 0,0 1 1 ${turn}\n`;
      const labels = `arealabel 2500<${turn + 30} A 6000<${turn + 15} B;`;
      expect(labelsOf(await scripted(plan + labels))).toEqual(['A\n12.00 m²', 'B\n9.00 m²']);
    },
  );

  test("give the example's rooms their sizes between the walls", async () => {
    const areas = [6.2 * 7, 4.08 * 4.28, 4.08 * 2.6];
    const labels = labelsOf(await scripted(readFileSync('examples/floor-plan.scr', 'utf8')));
    expect(labels.map((label) => label.split('\n')[1])).toEqual(areas.map((area) => `${area.toFixed(2)} m²`));
  });

  test('follow an object, in square feet', async () => {
    expect(
      labelsOf(
        await scripted("units in architectural 4\nrectang 0,0 10',12'\narealabel object 5',0 9,9;;\nscale all; 0,0 2"),
      ),
    ).toEqual(['480.0 ft²']);
  });
});

test.each(['trim 1500,100 1500,-100;', 'trim fence 1500,300 1500,-300;;'])(
  'a doorway is cut from a multiline by %j',
  async (script) => {
    const wall = 'mline j z s 200 0,0 4000,0;\nline 1000,-100 1000,100;\nline 1900,-100 1900,100;\n';
    expect((await scripted(wall + script)).length).toBeCloseTo(2 * 3100 + 400);
  },
);

test('a snap is told from an option that is spelt alike', async () => {
  const { entities } = await scripted('circle 50,0 9\narc snap:centre 59,0 60,10 70,0');
  expect(entities[1].centre).toEqual([60, 0, 0].map((each) => expect.closeTo(each)));
});

test('workers that have drawn a preview are still sent the glyphs that come later', async () => {
  const { workspace } = await scripted('');
  const preview = workspace.compiler.listOfExtras(workspace.drawing, [], workspace.list);
  const held = structuredClone(applyChange(EMPTY_LIST, changeBetween(EMPTY_LIST, preview)));
  const { list } = (await scripted('text 0,0 5 0 ЖѬ¶')).workspace;
  expect(list.glyphs.length).toBeGreaterThan(held.glyphs.length);
  expect(applyChange(held, changeBetween(preview, list)).glyphs).toHaveLength(list.glyphs.length);
});

describe('hatches', () => {
  test('keep clear of a text wherever it goes, and keep their area', async () => {
    const drawn = 'rectang 0,0 100,50\nhatch 5,5;\ntext 30,20 5 0 Hall\n';
    const isClearAt = async (more, point) => {
      const [hatch] = ofKind(await scripted(drawn + more), 'hatch');
      expect(hatchArea(hatch)).toBeCloseTo(5000);
      return clearingsOf(hatch).filter((loop) => polygonContains(loopPolygon(loop, WORLD_PLANE), point)).length === 1;
    };
    expect([await isClearAt('', [35, 22, 0]), await isClearAt('erase last;', [35, 22, 0])]).toEqual([true, false]);
    expect([
      await isClearAt('move last; 0,0 65,0', [98, 22, 0]),
      await isClearAt('move last; 0,0 65,0', [102, 22, 0]),
    ]).toEqual([true, false]);
    expect(await isClearAt('text 32,21 5 0 Over', [35, 22, 0])).toBe(true);
  });

  test('are trimmed at what crosses them, round their islands', async () => {
    const { hatchArea: area } = await scripted(
      'rectang 0,0 100,50\nrectang 10,10 20,20\nhatch properties solid 5,5;\nline 60,-9 60,59;\ntrim 80,25;',
    );
    expect(area).toBeCloseTo(2900);
  });

  test('take a spacing, an origin and a gradient', async () => {
    const drawn = `${PLAN}rectang 0,0 4000,3000\nhatch properties user 0 600 yes origin 100,200 5,5;\n`;
    const [{ pattern }] = ofKind(await scripted(drawn), 'hatch');
    expect([pattern.origin, pattern.lines.map(({ offset }) => Math.hypot(...offset))]).toEqual([
      [100, 200, 0],
      [600, 600],
    ]);
    const [edited] = ofKind(await scripted(`${drawn}select last;\nhatchedit gradient red blue linear 0`), 'hatch');
    expect([edited.pattern, edited.gradient.colours]).toEqual([undefined, [1, 5]]);
    expect(
      ofKind(await scripted(`${PLAN}rectang 0,0 4000,3000\nhatch properties AR-TILES;;;5,5;`), 'hatch')[0].pattern
        .lines[0].offset[1],
    ).toBe(300);
  });
});

describe('scans', () => {
  /** A room of 300 by 200 pixels within walls 8 thick, with a label and perhaps a doorway. */
  const oneRoom = (doorPx) => (x, y) => {
    const out = Math.max(Math.abs(x) - 150, Math.abs(y) - 100);
    return (out > 0 && out < 8 && !(y > 0 && Math.abs(x - 50) < doorPx / 2)) || Math.hypot(x + 90, y - 70) < 6;
  };

  /** Rooms of 140 and 150 by 200 pixels, with a door of 80 that swings into the second. The walls are solid, or two lines. */
  const twoRooms = (isSolid, leafPx) => (x, y) => {
    const isWall = (u, v) => {
      const out = Math.max(Math.abs(u) - 150, Math.abs(v) - 100);
      return (out > 0 && out < 15) || (out <= 0 && u > -10 && u < 0 && Math.abs(v - 20) > 40);
    };
    const isWithin = [-2, 2].every((u) => [-2, 2].every((v) => isWall(x + u, y + v)));
    const isLeaf = x > 0 && x < 80 && y < 60 && y > 60 - leafPx;
    const isSwing = x > 0 && y < 60 && Math.abs(Math.hypot(x, y - 60) - 80) < 1;
    return (isWall(x, y) && (isSolid || !isWithin)) || isLeaf || isSwing;
  };

  /** The plan is turned about the middle, and has noise. A pixel is 10 mm. */
  async function withScan(script, { degrees = 0, doorPx = 0, isInkAt = oneRoom(doorPx) } = {}) {
    const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    const data = Uint8Array.from({ length: 500 * 500 }, (_, i) => {
      const [u, v] = [(i % 500) - 249.5, 249.5 - Math.floor(i / 500)];
      return (isInkAt(u * cos + v * sin, v * cos - u * sin) ? 50 : 215) + ((i * 7919) % 31);
    });
    const { workspace } = await scripted(PLAN);
    const notes = [];
    const file = { name: 'a.png', bytes: encode({ width: 500, height: 500, channels: 1, data }) };
    const typed = `imageattach a.png -250,-250 500 0\ncalibrate 0,0 100,0 1000\n${script}`;
    const fault = await runScript(
      typed,
      workspace,
      (note) => notes.push(note),
      async () => file,
    ).catch((error) => error.message);
    return { fault, notes, workspace, entities: entitiesOf(workspace) };
  }

  test('a room at any angle gets four sides and its area', async () => {
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 0, max: 179 }), async (degrees) => {
        const { entities, notes } = await withScan('boundary 0,0;\narea inside 0,0', { degrees });
        expect(entities[1].vertices).toHaveLength(4);
        expect(Math.abs(Number(/Area ([\d.]+)/.exec(notes[1])[1]) / 6e6 - 1)).toBeLessThan(0.005);
      }),
      { numRuns: 15 },
    );
  });

  test('a leak is pointed out, and a gap bridges it', async () => {
    const { fault, workspace } = await withScan('boundary 0,0;', { doorPx: 60 });
    expect(fault).toMatch(/leaks .* about 5[89]0|leaks .* about 6[01]0/);
    expect(Math.hypot(workspace.flags[0][0] - 500, workspace.flags[0][1] - 1040)).toBeLessThan(100);
    expect(labelsOf(await withScan('arealabel gap 700 0,0 Den;', { doorPx: 60 }))).toEqual(['Den\n6.00 m²']);
  });

  const areasIn = ({ notes }) =>
    notes.flatMap((note) => /^Area ([\d.]+)/.exec(note)?.[1] ?? []).map((mm2) => mm2 / 1e6);

  test("a door's swing and its doorway change the area of neither room", async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.integer({ min: 0, max: 359 }),
        fc.boolean(),
        fc.constantFrom(2, 5),
        async (degrees, isSolid, leafPx) => {
          const script = `area inside 800<${degrees + 180}\narea inside 1200<${degrees}`;
          const areas = areasIn(await withScan(script, { degrees, isInkAt: twoRooms(isSolid, leafPx) }));
          expect(
            areas.map((area, i) => Math.abs(area / [2.8, 3][i] - 1) < 0.007),
            String(areas),
          ).toEqual([true, true]);
        },
      ),
      { numRuns: 8 },
    );
  });

  test.each([0, 30])('a gap takes no corner from a room that is turned by %d degrees', async (degrees) => {
    const [area] = areasIn(await withScan('area inside gap 900 0,0', { degrees }));
    expect(area).toBeCloseTo(6, 1);
  });

  test('a leak is the doorway, and not a narrower place among the dimensions outside', async () => {
    const isInkAt = (x, y) =>
      oneRoom(60)(x, y) ||
      (Math.abs(y - 190) < 1 && Math.abs(x) < 158) ||
      (Math.abs(Math.abs(x) - 157) < 1 && y > 120 && y < 200);
    const { fault, workspace } = await withScan('boundary 0,0;', { isInkAt });
    expect(fault).toMatch(/leaks .* about (59|60|61)0/);
    expect(Math.hypot(workspace.flags[0][0] - 500, workspace.flags[0][1] - 1040)).toBeLessThan(100);
  });

  test('filling by spans finds what filling pixel by pixel does', () => {
    fc.assert(
      fc.property(fc.array(fc.constantFrom(1, 1, 0), { minLength: 99, maxLength: 99 }), (rest) => {
        const data = Uint8Array.from([1, ...rest]);
        const reached = new Set([0]);
        for (const at of reached)
          for (const next of [at - 10, at + 10, at % 10 > 0 && at - 1, at % 10 < 9 && at + 1])
            if (next !== false && data[next]) reached.add(next);
        expect(floodFill({ width: 10, height: 10, data }, 0, 0).filled.data).toEqual(
          data.map((_, at) => Number(reached.has(at))),
        );
      }),
    );
  });
});

describe('layers, words and blocks', () => {
  const LAYERS = 'layer make A;\nline 0,0 9,0;\nlayer make B;\nline 0,9 9,9;\nclayer 0\n';
  test.each([
    ['layoff 4,0;\nlayfrz 4,9;', '0 a (B)'],
    ['layoff 4,0;\nlayfrz 4,9;\nlayon\nlaythw', '0 A B'],
    ['layoff 4,0;\nlayfrz 4,9;\ncircle 0,0 1\nlayerp', '0 a B'],
    ['layoff 4,0;\nlayfrz 4,9;\nlayerp\nlayerp', '0 A B'],
    ['layoff 4,0;\nlayerstate save X\nlayon\nlayer rename A C;\nlayerstate restore X', '0 c B'],
  ])('%j', async (script, states) => {
    const { layers } = (await scripted(LAYERS + script)).workspace.drawing;
    expect(
      layers.map(({ name, on, frozen }) => (frozen ? `(${name})` : on ? name : name.toLowerCase())).join(' '),
    ).toBe(states);
  });

  test('FIND replaces in texts, attributes and sheets, takes no sign for a pattern, and keeps formats', async () => {
    const { drawing } = await open(dxf('0=MTEXT|40=2|1={\\C1;oak (a)} and OAK (A)'));
    const script =
      'library Door 900 0,0 0 "oak (a)"\nlayout new S\ntext 0,0 2 0 "Oak (a)."\nmodel\nfind "oak (a)" "$& {ash}"';
    const { entities, workspace } = await scripted(script, drawing);
    expect([
      entities[0].text,
      entities[1].attributes[0].value.text,
      workspace.drawing.sheets[0].entities[0][0].text,
    ]).toEqual(['{\\C1;$& \\{ash\\}} and $& \\{ash\\}', '$& {ash}', '$& {ash}.']);
  });

  test('each size of door is offered a mark of its own', async () => {
    const doors = [900, 800, 900].map((width, i) => `library Door ${width} ${2000 * i},0 0;`).join('\n');
    expect((await scripted(doors)).entities.map(({ attributes }) => attributes[0].value.text)).toEqual([
      'D1',
      'D2',
      'D1',
    ]);
  });

  test('a schedule counts blocks by their marks, and a block goes to a file and back in another unit', () => {
    const at = scratchFolder();
    const doors = ['900 0,0 0 D2', '900 2000,0 90 D2', '800 4000,0 0 =D10']
      .map((each) => `library Door ${each}\n`)
      .join('');
    casement(
      'run',
      at('a.scr', `${doors}library Toilet 0,3000 0\nbcount *door* csv doors.csv\nwblock "Door 800" leaf.dxf`),
      '-o',
      at('a.casement'),
    );
    const rows = readFileSync(at('doors.csv'), 'utf8').trim().split(/\r?\n/);
    expect(rows.slice(1).map((row) => row.replaceAll('"', ''))).toEqual(["'=D10,Door 800,1", 'D2,Door 900,2']);
    casement('run', at('b.scr', 'units m decimal 3\ninsertfile leaf.dxf 10,0 0 X'), '-o', at('b.casement'));
    expect(JSON.parse(casement('info', at('b.casement'), '--json').stdout).extents.max).toEqual(
      [10.8, 0.8, 0].map((each) => expect.closeTo(each, 6)),
    );
  });

  const COUNTED = 'library Door 900 0,0 0 D1\nlibrary Door 800 2000,0 0 D2\nbcount *door* table Doors 0,-3000\n';
  const scheduleIn = (entities) => {
    const table = entities.find(({ kind }) => kind === 'table');
    return (
      rowsOf(table)
        .slice(2)
        .map((row) => `${row[0]}×${row[2]}`)
        .join(' ') + (table.detached ? '!' : '')
    );
  };

  test.each([
    ['mirror window -900,-900 4000,2000; -2000,0 -2000,9 no', 'D1×2 D2×2'],
    ['library Door 700 4000,0 0 D3', 'D1×1 D2×1 D3×1'],
    ['erase window -500,-500 1500,1500;', 'D2×1'],
    ['erase window -900,-900 4000,2000;', 'D1×1 D2×1!'],
    ['erase window -900,-900 4000,2000;\nlibrary Door 900 0,0 0 D1', 'D1×1'],
    ['dimdisassociate last;\nlibrary Door 900 4000,0 0 D1', 'D1×1 D2×1'],
  ])('a schedule follows %j', async (script, rows) =>
    expect(scheduleIn((await scripted(PLAN + COUNTED + script)).entities)).toBe(rows),
  );

  test('a schedule that the user has written in keeps the writing, and is marked', async () => {
    const { workspace } = await scripted(PLAN + COUNTED);
    const [[id, table]] = entriesOfKind(workspace.entities, 'table');
    workspace.put([[id, withCell(table, { row: 2, column: 0 }, { text: 'Front' })]]);
    workspace.commit('Edit');
    await runScript('library Door 900 4000,0 0 D1', workspace, () => {});
    expect(scheduleIn(entitiesIn(workspace.entities))).toBe('Front×1 D2×1!');
  });

  test('a schedule on a sheet follows the model', async () => {
    const script =
      'library Door 900 0,0 0 D1\nlayout new;\nbcount *door* table Doors 50,50\nmodel\ncopy all; 0,0 2000,0;';
    const { workspace } = await scripted(PLAN + script);
    expect(scheduleIn(entitiesIn(workspace.drawing.sheets[0].entities))).toBe('D1×2');
  });

  test('a schedule does not list a scaled door under its old size alone', async () => {
    const doors = 'library Door 800 0,0 0 D1\nlibrary Door 800 2000,0 0 D1\nbcount *door* table Doors 0,-3000\n';
    const [table] = ofKind(await scripted(`${PLAN}${doors}scale 2000,400; 2000,0 1.125`), 'table');
    expect(new Set(rowsOf(table).slice(2).map(String))).toEqual(
      new Set(['D1,Door 800,1', 'D1,Door 800, scaled by 1.125,1']),
    );
  });

  test("a client's file goes back without Casement's name or its unused styles", async () => {
    const { drawing } = await open(
      dxf('0=LINE|5=A1|11=5', { header: '9=$ACADVER|1=AC1015', tables: '0=DIMSTYLE|105=B1|2=Theirs' }),
    );
    expect(String(asDxf(await scripted('circle 0,0 1', drawing)))).not.toMatch(/CASEMENT|\nANSI\r/);
  });
});
