import { describe, expect, test } from 'vitest';
import { lostLinksOf } from '../../app/editing/detached';
import { distanceTo, spanOf } from '../../app/geometry/along';
import { projectPoint } from '../../app/geometry/projection';
import { viewportsOn } from '../../app/model/document/sheet';
import { hatchArea } from '../../app/model/entities/hatch';
import { kindOf } from '../../app/model/entities/registry';
import { modelToPaper } from '../../app/render/frame/through';
import { dxf, dxfOf, open } from '../support/dxf';
import { seeded } from '../support/random';
import { scripted, textsOnSheet } from '../support/session';

/** What each dimension reads, with a `!` after one that is marked. */
async function readings(script, drawing = undefined) {
  const { dimensions, entities } = await scripted(script, drawing);
  return entities
    .filter(({ kind }) => kind === 'dimension')
    .map(({ detached }, i) => dimensions[i] + (detached ? '!' : ''));
}

const table = (rows) =>
  test.each(rows)('%s', async (_, script, wanted) => expect(await readings(script)).toEqual(wanted));

const PLATE = 'rectang 0,0 50,30\ndimlinear 0,0 50,0 25,-9\ndimlinear 0,0 0,30 -9,15\n';
const CHORD = 'circle 0,0 25\nline -90,15 90,15;\ndimlinear -20,15 20,15 0,40\n';
const ANGLE = 'line 0,0 50,0;\nline 0,0 50,50;\ndimangular 30,0 30,30 25,10\n';
const ARC = 'arc c 0,0 20,0 0,20\ndimangular 14.14,14.14 30,30\n';
const IN_LINE = 'line 0,0 50,0;\nline 50,0 80,0;\ndimlinear 0,0 50,0 25,-9\n';
const HOLE = 'circle 0,0 5\nblock Hole 0,0 all;\ninsert Hole 50,0 2 2 30\ndimdiameter 60,0 70,20\n';

describe('a dimension never goes over to other geometry', () =>
  table([
    [
      'when a trim leaves as many vertices as there were',
      `${PLATE}dimlinear 50,0 50,30 59,15\nline 20,-5 20,50;\ntrim 10,0;`,
      ['50!', '30!', '30'],
    ],
    [
      'when a triangle is cut',
      'pline 0,0 60,0 0,80 c\ndimaligned 60,0 0,80 50,50\nline -5,20 70,20;\ntrim 10,0;',
      ['100!'],
    ],
    ['when its line is joined to the next', `${IN_LINE}join 10,0 70,0;\nmove 70,0; 0,0 5,5`, ['50']],
    ['when OVERKILL combines its line', `${IN_LINE}overkill all;;`, ['50']],
  ]));

describe('where several things meet, a dimension follows', () =>
  table([
    [
      'a hole on the middle of a line',
      'line 0,0 100,0;\ncircle 50,0 5\ndimlinear 0,0 50,0 9,-9\nmove 50,5; 0,0 7,0',
      ['57'],
    ],
    [
      'a wall that ends there',
      'line 0,0 100,0;\nline 50,0 50,30;\ndimlinear 0,0 50,0 9,-9\nmove 50,20; 0,0 7,0',
      ['57'],
    ],
    [
      'a line that crosses there',
      'line 0,0 100,0;\nline 50,-5 50,30;\ndimlinear 0,0 50,0 9,-9\nmove 50,22; 0,0 7,0',
      ['57'],
    ],
    ['a chord as its line moves', `${CHORD}move 80,15; 0,0 0,5`, ['30']],
    ['a chord as its circle moves', `${CHORD}move 0,-25; 0,0 45,8`, ['48']],
    ['a chord until the line leaves the circle', `${CHORD}move 80,15; 0,0 0,30`, ['40!']],
    ['two circles', 'circle 0,0 5\ncircle 8,0 5\ndimlinear 4,3 4,-3 20,0\nmove 13,0; 0,0 -2,0', ['8']],
    [
      'the quadrants of a circle, and not its centre line',
      'circle 0,0 5\nline -9,0 9,0;\ndimlinear -5,0 5,0 0,20\nmove 0,-5; 0,0 0,3',
      ['10'],
    ],
  ]));

test('a chord that is dimensioned through a viewport follows its line', async () => {
  const { drawing } = (await scripted('circle 0,0 25\nline -90,15 90,15;\nlayout new A\nmview 30,80 300,250'))
    .workspace;
  const [[, viewport]] = viewportsOn(drawing.sheets[0]);
  const [from, to] = [-20, 20].map((x) => projectPoint(modelToPaper(viewport), [x, 15, 0]).slice(0, 2).join());
  const script = `layout set A\ndimlinear ${from} ${to} h 20,280\nmodel\nmove 80,15; 0,0 0,5`;
  const after = (await scripted(script, drawing)).workspace.drawing;
  expect([textsOnSheet(after), lostLinksOf(after)]).toEqual([['30'], []]);
});

describe('a corner that is cut off is held by its sides', () =>
  table([
    [
      'through a move and a stretch',
      `${PLATE}fillet r 5 p 20,30\nmove all; 0,0 100,0\nstretch 170,40 135,-20; 0,0 10,0`,
      ['60', '30'],
    ],
    ['through EXPLODE', `${PLATE}chamfer d 3 4 20,0 50,15\nexplode 0,15;\nmove 50,15; 0,0 5,0`, ['55', '30']],
    ['until one of them goes', `${PLATE}fillet r 5 p 20,30\nexplode 0,15;\nerase 50,15;`, ['50!', '30']],
    ['for an angle at the next corner', 'rectang 0,0 50,30\ndimangular 20,0 0,20 8,8\nfillet r 5 20,30 0,22', ['90°']],
  ]));

describe('an angle stays between the same arms', () =>
  table([
    ['when both are turned', `${ANGLE}rotate 40,0 40,40; 0,0 90`, ['45°']],
    ['when one is turned past the figure', `${ANGLE}rotate 40,40; 0,0 -30`, ['15°']],
    ['when one is turned past the other', `${ANGLE}rotate 40,40; 0,0 -65`, ['20°']],
    ['when they are mirrored', `${ANGLE}mirror 40,0 40,40; 0,0 0,1 y`, ['45°']],
    ['when its arc is turned', `${ARC}rotate 14.14,14.14; 0,0 90`, ['90°']],
    ['when its arc is mirrored', `${ARC}mirror 14.14,14.14; 0,0 1,0 y`, ['90°']],
    ['when its arc grows past a half turn', `${ARC}line 0,-15 0,-30;\nextend 1,19.97;`, ['270°']],
  ]));

describe('what is in a block or a multiline is picked and followed', () => {
  table([
    ['a circle', `${HOLE}bedit Hole\nscale all; 0,0 2\nbclose save`, ['Ø40']],
    [
      'two lines',
      'line 0,0 50,0;\nline 0,0 30,30;\nblock V 0,0 all;\ninsert V 100,0 1 1 0\ndimangular 130,0 120,20 125,9',
      ['45°'],
    ],
    ['a wall', 'mline j t 0,0 100,0;\ndimlinear 0,0 100,0 20,49\nscale 50,0; 0,0 2', ['200']],
  ]);

  test('a diameter is marked once its block is scaled unevenly', async () => {
    const { workspace, entities } = await scripted(HOLE);
    const id = workspace.entities[0].indexOf(entities[0]);
    workspace.put([[id, { ...entities[0], scale: [2, 3, 2] }]]);
    workspace.commit('Scale');
    expect(lostLinksOf(workspace.drawing).map(({ title }) => title)).toEqual(['dimension Ø20']);
  });
});

describe('a dimension from a DXF', () => {
  const throughDxf = async (script) => (await open(dxfOf((await scripted(script)).workspace.drawing).text)).drawing;
  const HOLES = 'circle 0,0 5\ncircle 40,0 5\ndimlinear 0,0 40,0 20,-20\ndimdiameter 0,5 9,20';

  test.each([
    ['is marked when its geometry is moved', 'move 45,0; 0,0 7,0', ['40!', 'Ø10']],
    ['is marked when its circle grows', 'scale -5,0; 0,0 2', ['40', 'Ø10!']],
    ['is marked when its geometry is erased', 'erase 45,0;', ['40!', 'Ø10']],
    ['is not marked while something else is there', 'line 40,0 60,20;\nerase 45,0;', ['40', 'Ø10']],
    ['is not marked when it moves too', 'move all; 0,0 7,0', ['40', 'Ø10']],
    ['is not marked after DIMDISASSOCIATE', 'dda all;\nmove 45,0; 0,0 7,0', ['40', 'Ø10']],
  ])('%s', async (_, script, wanted) => expect(await readings(script, await throughDxf(HOLES))).toEqual(wanted));

  test('follows the objects with which the file associates it', async () => {
    const file = dxf(
      '0=LINE|5=A1|10=0|20=0|11=50|21=0|0=DIMENSION|5=A2|102={ACAD_XDICTIONARY|360=A3|102=}|70=32|10=50|20=-9|11=25|21=-9|13=0|23=0|14=50|24=0',
      {
        objects:
          '0=DICTIONARY|5=C|0=DICTIONARY|5=A3|330=A2|100=AcDbDictionary|3=ACAD_DIMASSOC|360=A4|0=DIMASSOC|5=A4|330=A3|100=AcDbDimAssoc|330=A2|90=3|1=AcDbOsnapPointRef|72=1|331=A1|1=AcDbOsnapPointRef|72=1|331=A1',
      },
    );
    const { drawing } = await open(file);
    expect((await readings('scale 20,0; 0,0 2\nscale 20,0; 0,0 1.5', drawing)).map(Number)).toEqual([150]);
  });
});

test('after a random cut, each side of an outline has its old length on its old ends, or is marked', async () => {
  const random = seeded(Number(process.env.SEED ?? 1));
  const done = { kept: 0, marked: 0 };
  for (let run = 0; run < 40; run++) {
    const count = 3 + (run % 3);
    const onRing = (turns, radius) =>
      [Math.cos, Math.sin].map((part) => Math.round(radius * part(2 * Math.PI * turns)));
    const corners = Array.from({ length: count }, (_, i) => onRing((i + random(0, 0.5)) / count, 50));
    const sides = corners.map((corner, i) => [corner, corners[(i + 1) % count]]);
    const onSide = () => {
      const [[a, b], t] = [sides[Math.floor(random(0, count))], random(0.2, 0.8)];
      return a.map((part, k) => part + t * (b[k] - part));
    };
    const dimensions = sides
      .map(([a, b]) => `dimaligned ${a} ${b} ${a.map((part, k) => 3 * (part + b[k]) + 1)}\n`)
      .join('');
    const { entities } = await scripted(`pline ${corners.join(' ')} c\n${dimensions}break ${onSide()} ${onSide()}`);
    const curves = entities.flatMap((entity) => kindOf(entity).curves?.(entity) ?? []);
    for (const [i, { definition, detached }] of entities.filter(({ kind }) => kind === 'dimension').entries()) {
      expect(definition.points.map(([x, y]) => [x, y])).toEqual(sides[i]);
      const isOnOutline = (point) => curves.some((curve) => distanceTo(spanOf(curve), point) < 1e-6);
      if (definition.points.every(isOnOutline)) expect(detached).toBeUndefined();
      done[detached ? 'marked' : 'kept']++;
    }
  }
  expect(Math.min(done.kept, done.marked)).toBeGreaterThan(10);
});

describe('a hatch stays in its own room', () => {
  const ROOMS = 'rectang 0,0 100,30\nline 40,0 40,30;\n';
  const HALVES = 'circle 0,0 10\nline 6,-20 6,20;\nhatch 3,0;\n';
  test.each([
    ['when the partition passes the picked point', `${ROOMS}hatch 35,15;\nmove 40,22; 0,0 -20,0`, 600],
    ['when it then moves again', `${ROOMS}hatch 35,15;\nmove 40,22; 0,0 -20,0\nmove 20,22; 0,0 -18,0`, 60],
    ['on the other side', `${ROOMS}hatch 45,15;\nmove 40,22; 0,0 40,0`, 600],
    ['when the walls are moved without it', `${ROOMS}hatch 10,15;\nmove 100,9 40,22; 0,0 -35,0`, 1200],
    ['when they are mirrored without it', `${ROOMS}hatch 10,15;\nmirror 100,9 40,22; 50,0 50,1 y`, 1200],
    ['when they are moved with it', `${ROOMS}hatch 45,15;\nmove all; 0,0 -44,0`, 1800],
    ['in a block', `${ROOMS}block Plan 0,0 all;\ninsert Plan 0,0 1 1 0\nhatch 10,15;\nmove 100,9; 0,0 -35,0`, 1200],
    ['in a circle', `${HALVES}move 6,18; 0,0 -12,0`, 100 * Math.acos(0.6) - 48],
  ])('%s', async (_, script, area) => {
    const { entities, lostLinks } = await scripted(script);
    expect(hatchArea(entities.find(({ kind }) => kind === 'hatch'))).toBeCloseTo(area, 6);
    expect(lostLinks).toEqual([]);
  });
});

test('an area label stays with its room when a partition is moved past it', async () => {
  const { entities } = await scripted(
    'rectang 0,0 10000,3000\nline 4000,0 4000,3000;\narealabel 3500,1500 "A";\nmove 4000,2200; 0,0 -2000,0',
  );
  expect(entities.at(-1).area.figure).toBe('6.00 m²');
});
