import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runScript } from '../../app/commands/registry';
import { layOutDimension } from '../../app/model/entities/dimension/layout';
import { namesOf } from '../../app/model/records/tables';
import { renderList, topView } from '../support/engine';
import { interactive, scripted } from '../support/session';
import { near } from '../support/shapes';

const { PI, SQRT2, sqrt } = Math;
const SQUARE = 'rectang 0,0 100,100\n';
const CROSS = 'line -50,0 50,0;\nline 0,-50 0,50;\n';

describe('each tool gives the kinds and the length that geometry says', () => {
  test.each([
    ['pline 0,0 40,0 a 40,20 l 0,20 a cl', { polyline: 1 }, 80 + 20 * PI],
    ['pline 0,0 a a 90 10,10 l l 5;', { polyline: 1 }, 5 * PI + 5],
    ['polygon 6 0,0 i 10', { polyline: 1 }, 60],
    ['polygon 4 0,0 c 10', { polyline: 1 }, 80],
    ['polygon 5 e 0,0 7,0', { polyline: 1 }, 35],
    ['circle 2p 0,0 6,8', { circle: 1 }, 10 * PI],
    ['circle 3p 0,0 6,0 0,8', { circle: 1 }, 10 * PI],
    ['arc 10,0 0,-10 -10,0', { arc: 1 }, 10 * PI],
    ['arc c 0,0 10,0 a -90', { arc: 1 }, 5 * PI],
    ['arc 0,0 e 10,10 r -10', { arc: 1 }, 15 * PI],
    ['ellipse c 0,0 2,0 1', { ellipse: 1 }, 9.688448220547675],
    ['ellipse a c 0,0 2,0 1 0 90', { ellipse: 1 }, 9.688448220547675 / 4],
    ['spline 0,0 3,4 6,8;', { spline: 1 }, 10],
    [`${CROSS}circle ttr 20,0 0,20 5\nerase 40,0 0,40;`, { circle: 1 }, 10 * PI],
    [`${CROSS}circle 0,0 10\ntrim 10<45;`, { line: 2, arc: 1 }, 200 + 15 * PI],
    [`${CROSS}ellipse c 0,0 20,0 10\ntrim 14.1421,7.0711;`, { line: 2, ellipse: 1 }, 200 + 7.5 * 9.688448220547675],
    [`${SQUARE}xline h 0,30;\ntrim -20,30 120,30;`, { polyline: 1, line: 1 }, 500],
    [`${SQUARE}line -10,30 110,30;\ntrim 50,0;`, { polyline: 1, line: 1 }, 360],
    [`${SQUARE}line 20,-10 20,110;\nline 40,-10 40,110;\ntrim f 10,105 50,105;;`, { polyline: 1, line: 2 }, 620],
    ['circle 0,0 10\nline 0,0 3,4;\nextend 3,4;', { circle: 1, line: 1 }, 20 * PI + 10],
    ['line -20,0 0,0;\narc c 0,0 10,0 a 90\nextend 10<80;', { line: 1, arc: 1 }, 20 + 10 * PI],
    [`${SQUARE}fillet r 10 p 50,0`, { polyline: 1 }, 320 + 20 * PI],
    [`${SQUARE}chamfer d 10 10 p 50,0`, { polyline: 1 }, 320 + 40 * SQRT2],
    ['line 0,0 30,0;\nline 40,10 40,50;\nfillet 10,0 40,30', { line: 2 }, 90],
    ['line 0,0 30,0;\nline 0,10 20,10;\nfillet 28,0 18,10', { line: 2, arc: 1 }, 60 + 5 * PI],
    ['circle 0,0 10\ncircle 30,0 10\nfillet r 20 10<60 25,8.66', { circle: 2, arc: 1 }, 40 * PI + (20 * PI) / 3],
    [`${SQUARE}offset 10 50,0 50,50;`, { polyline: 2 }, 720],
    [`${SQUARE}fillet r 5 p 50,0\noffset 10 50,0 50,50;\nerase 50,0;`, { polyline: 1 }, 320],
    [`${SQUARE}fillet r 5 p 50,0\noffset 10 50,0 50,-50;\nerase 50,0;`, { polyline: 1 }, 360 + 30 * PI],
    [
      'pline 0,0 40,0 40,18 60,18 60,0 100,0 100,40 60,40 60,22 40,22 40,40 0,40 c\noffset 5 20,0 20,20;\nerase 20,0;',
      { polyline: 2 },
      240,
    ],
    ['circle 0,0 10\noffset t 10,0 0,25;', { circle: 2 }, 70 * PI],
    ['circle 0,0 10\nbreak 10,0 0,10', { arc: 1 }, 15 * PI],
    ['line 0,0 10,0;\nbreakatpoint 2,0 4,0', { line: 2 }, 10],
    ['line 0,0 10,0;\nline 20,0 30,0;\njoin all;', { line: 1 }, 30],
    ['line 0,0 20,0;\narc 0,0 10,10 20,0\njoin all;', { polyline: 1 }, 20 + 10 * PI],
    ['line 0,0 -5,0;\nspline 0,0 3,4 6,8;\njoin all;', { spline: 1 }, 15],
    [`${SQUARE}fillet r 10 p 50,0\nexplode all;`, { line: 4, arc: 4 }, 320 + 20 * PI],
    ['circle 0,0 1\nblock B 0,0 all;\ninsert B 5,5 2 1 30\nexplode all;', { ellipse: 1 }, 9.688448220547675],
    ['line 0,0 1,0;\narrayrect all;;3 4 5 5', { line: 12 }, 12],
    ['circle 0,0 10\ndivide 10,0 7', { circle: 1, point: 7 }, 20 * PI],
    ['line 0,0 10,0;\nmeasure 1,0 3', { line: 1, point: 3 }, 10],
    [`${SQUARE}stretch c 90,-10 110,110;;0,0 25,0`, { polyline: 1 }, 450],
    [`${SQUARE}scale all;;0,0 r 100 25`, { polyline: 1 }, 100],
    ['line 0,0 3,4;\ncopy all;;0,0 5,0 9,0;', { line: 3 }, 15],
    ['circle 0,0 5\nline 13,0 tan 3,4;\nerase 0,-5;', { line: 1 }, 12],
    ['circle 0,0 5\ncircle 20,0 2\nline tan 0,5 tan 20,2;\nerase 0,-5 20,-2;', { line: 1 }, sqrt(391)],
  ])('%j', async (script, counts, length) => {
    const result = await scripted(script);
    expect(result.counts).toEqual(counts);
    near(result.length, length, 1e-7);
  });
});

describe('what cannot be done says why and changes nothing', () => {
  test.each([
    [CROSS, 'fillet r 80 20,0 0,20', 'too large'],
    ['', 'circle 3p 0,0 1,1 2,2', 'in a row'],
    ['', 'arc 0,0 1,1 2,2', 'in a row'],
    ['circle 0,0 5', 'offset 6 5,0 0,0', 'too large'],
    ['line 0,0 5,0;', 'extend 5,0', 'Nothing lies in its way'],
    [CROSS, 'join all ', 'No two'],
    [`${CROSS}layer lock 0;`, 'trim 20,0', 'locked'],
    [`${CROSS}layer lock 0;`, 'move all ', 'locked'],
    [`${CROSS}layer lock 0;`, 'circle 0,0 5', 'locked'],
    ['point 0,0\nblock B 0,0 all;\nbedit B', 'insert B 0,0', 'contain itself'],
  ])('%j, then %j', async (before, attempt, message) => {
    const { type, runner, errors, entities, workspace } = interactive();
    await runScript(before, workspace, () => {});
    const [{ drawing }, were] = [workspace, entities()];
    await type(...attempt.split(' '));
    await runner.cancelAll();
    expect(errors).toEqual([expect.stringContaining(message)]);
    expect([entities(), workspace.drawing.blocks]).toEqual([were, drawing.blocks]);
  });
});

describe('dimensions', () => {
  test.each([
    ['dimdec 0\ndimzin 8\ndimlinear 0,0 1050,0 0,50', ['1050']],
    ['units in a 4\ndimlinear 0,0 35.999,0 0,5', [`3'-0"`]],
    ['units in e 2\ndimlunit 3\ndimdec 2\ndimlinear 0,0 35.999,0 0,5', [`3'-0"`]],
    ['circle 0,0 5\ndimlfac 10\ndimradius 5,0 9,9\ndimdiameter 0,5 -9,9', ['R50', 'Ø100']],
    ['line 0,0 970,0;\nview iso\ndimaligned 0,0 970,0 500,-100\ndimlinear 0,0 970,0 500,-200', ['970', '970']],
    ['view iso\ndimaligned 0,0,0 0,0,970 100,0,500', ['970']],
    ['dimlinear 0,0 30,40 50,20\ndimaligned 0,0 30,40 0,40', ['40', '50']],
    ['line 0,0 10,0;\nline 0,0 10,10;\ndimangular 8,0 6,6 9,3\ndimangular 8,0 6,6 -3,9', ['45°', '135°']],
    ['dimordinate 12,34 12,60\ndimordinate 12,34 60,34', ['12', '34']],
    ['dimlinear 0,0 10,0 5,-9\ndimcontinue 25,0;\ndimbaseline 45,0;', ['10', '15', '35']],
    ['dimlinear 0,0 10,0 to 0.05 -0.05 t "2× <> {max}" 5,9', ['2× 10 ±0.05 {max}']],
    ['units in d 3\ndimstyle r ANSI\ndimlinear 0,0 0.5,0 0,1', ['.50']],
    [`${SQUARE}dimlinear 0,0 100,0 50,-9\nscale 0,50;;0,0 1.5`, ['150']],
    ['circle 0,0 5\ndimdiameter 5,0 9,9\nscale 0,-5;;0,0 3', ['Ø30']],
    ['line 0,0 100,0;\nline 60,-5 60,5;\ndimlinear 0,0 100,0 50,-30\ntrim 80,0;', ['60']],
    [`${SQUARE}dimlinear 0,0 100,0 50,-9\ncopy all;;0,0 0,200;\nscale 0,250;;0,200 2`, ['100', '200']],
  ])('%j reads %j', async (script, texts) => expect((await scripted(script)).dimensions).toEqual(texts));

  test.each([
    [20, 20],
    [-20, -20],
    [1, 1],
    [-1, -1],
  ])('a radius placed at %d,%d has its arrow on the arc', async (x, y) => {
    const { entities, workspace } = await scripted(`arc c 0,0 10,0 a 90\ndimradius 10<45 ${x},${y}`);
    const { fills } = layOutDimension(entities[1], entities[1].definition, workspace.resources);
    near(fills[0][0].from, [5 * SQRT2, 5 * SQRT2, 0]);
  });
});

describe('hatches', () => {
  test.each([
    [`${SQUARE}circle 50,50 10\ncircle 50,50 5\nhatch 5,5;`, 10000 - 75 * PI],
    [`${SQUARE}line 0,0 100,0;\nline 20,0 60,0;\nhatch 5,5;`, 10000],
    ['pline 0.01,0 100,0 100,100 0,100 0,0;\nhatch 5,5;', 10000],
    ['pline 2,0 100,0 100,100 0,100 0,0;\nhatch g 2.5 5,5;', 10000],
    ['circle 0,0 10\ncircle 10,0 10\nhatch 5,0;', (200 * PI) / 3 - 50 * sqrt(3)],
    [`${CROSS}ellipse c 0,0 20,0 10\nhatch 2,2;`, 50 * PI],
    ['circle 0,0 10\nblock B 0,0 all;\ninsert B 0,0 2 2 0\nhatch 1,1;', 400 * PI],
    [`${SQUARE}circle 50,50 10\nhatch p solid 5,5;\nscale 60,50;;50,50 2`, 10000 - 400 * PI],
    [`${SQUARE}hatch 5,5;\nfillet r 10 p 50,0`, 9600 + 100 * PI],
    [`${SQUARE}explode all;\nhatch 50,50;\nfillet r 10 50,0 0,50`, 9900 + 25 * PI],
    [`${SQUARE}hatch 5,5;\nstretch c 90,-10 110,110;;0,0 25,0`, 12500],
  ])('%j', async (script, area) => near((await scripted(script)).hatchArea, area, 1e-6));

  test('a real opening is pointed out', () =>
    expect(scripted('pline 8,0 100,0 100,100 0,100 0,0;\nhatch 50,50;')).rejects.toThrow('an opening of 8 at 4,0'));

  test('a pattern that is too coarse to show is reported, and one that shows is not', async () => {
    const notes = async (size) => (await scripted(`rectang 10,1 12,3\nhatch p ANSI31 ${size} 0 11,2;`)).notes;
    expect([await notes(100), await notes(0.1)]).toEqual([[expect.stringContaining('too coarse')], []]);
  });
});

describe('layers, blocks and the clipboard', () => {
  test('renaming and deleting a layer reach into blocks, and lose nothing', async () => {
    const { workspace, entities, layers } = await scripted(
      'layer m A;\npoint 0,0\nblock B 0,0 all;\nlayer m C;\npoint 1,1\nlayer r A Z d C;',
    );
    expect([layers, entities[0].layer, workspace.drawing.blocks[0].entities[0][0].layer]).toEqual([
      ['0', 'Z'],
      '0',
      'Z',
    ]);
  });

  test('editing a block changes its inserts, and attributes keep their values', async () => {
    const { entities, box } = await scripted(
      'attdef NO No 1 0,0 1 0\ncircle 0,0 5\nblock B 0,0 all;\ninsert B 100,0 1 1 0 7\nbedit B\ncircle 0,0 20\nbclose s',
    );
    near(box, [
      [80, -20, 0],
      [120, 20, 0],
    ]);
    expect(entities[0].attributes.map(({ tag, value }) => [tag, value.text])).toEqual([['NO', '7']]);
  });

  test('purge removes only what nothing uses', async () => {
    const { workspace, layers } = await scripted(
      'layer n Idle;\npoint 0,0\nblock A 0,0 all;\ninsert A 0,0 1 1 0\nblock B 0,0 all;\npoint 0,0\nblock C 0,0 all;\ninsert B 0,0 1 1 0\npurge a * n',
    );
    expect([namesOf(workspace.drawing.blocks), layers]).toEqual([['A', 'B'], ['0']]);
  });

  test('a paste brings its layer and block, in the unit of the drawing that it goes to', async () => {
    const from = interactive(
      (await scripted('units in d 2\nlayer m Parts;\ncircle 0,0 1\nblock B 0,0 all;\ninsert B 0,0 1 1 0')).workspace
        .drawing,
    );
    const to = interactive((await scripted('point 0,0\nblock B 0,0 all;')).workspace.drawing);
    await from.type('copybase', '0,0', 'all', '');
    await to.type('pasteclip', '100,0', 'explode', 'all', '');
    expect(to.entities()).toMatchObject([{ kind: 'circle', layer: 'Parts', centre: [100, 0, 0], radius: 25.4 }]);
  });

  test('match properties and draw order decide what is seen', async () => {
    const middle = async (more) => {
      const { workspace } = await scripted(
        `rectang 0,0 10,10\ncolor red\nhatch p s 5,5;\ncolor blue\npline -5,5 w 4 4 15,5;\n${more}`,
      );
      return [...renderList(workspace.list, topView(1, 1, [5.3, 5.3], 10)).subarray(0, 3)];
    };
    expect([await middle(''), await middle('toback last;'), await middle('matchprop 5,1.5 last;')]).toEqual([
      [0, 0, 255],
      [255, 0, 0],
      [255, 0, 0],
    ]);
  });
});

test('measuring reports and changes nothing', async () => {
  const { notes, entities } = await scripted(`${SQUARE}dist 0,0 3,4\nangle 50,0 0,50\narea o 50,0\narea 0,0 4,0 0,3;`);
  expect([entities.length, ...notes]).toEqual([
    1,
    'Distance 5, angle 53.1301°, Δx 3, Δy 4, Δz 0',
    'Angle 90°',
    'Area 10000 mm², perimeter 400',
    'Area 6 mm², perimeter 12',
  ]);
});

test.each(readdirSync('examples'))('the example %s runs', async (name) => {
  const { entities } = await scripted(readFileSync(`examples/${name}`, 'utf8'));
  expect(entities.length).toBeGreaterThan(0);
});
