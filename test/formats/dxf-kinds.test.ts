import { symlinkSync } from 'node:fs';
import fc from 'fast-check';
import { encode } from 'fast-png';
import { expect, test } from 'vitest';
import { UserError } from '../../app/base/errors';
import { DXF_VERSIONS } from '../../app/formats/dxf/versions';
import { writeModel } from '../../app/formats/save';
import { lengthOfAll } from '../../app/geometry/curve';
import { areaVector } from '../../app/geometry/plane';
import { viewProjectionOf } from '../../app/model/camera/depth';
import { layOutMText } from '../../app/model/entities/mtext';
import { kindOf } from '../../app/model/entities/registry';
import { vectorPageOf } from '../../app/plot/vector/page';
import { drawBand } from '../../app/render/frame/frame';
import { PAPER_SETTINGS } from '../../app/render/paint/render-settings';
import { Picker } from '../../app/render/picking/picking';
import { Compiler } from '../../app/render/scene/compiler';
import { extentsOf } from '../../app/render/scene/extents';
import { SpatialIndex } from '../../app/render/scene/spatial-index';
import { dxf, open, RARITIES, tags, withRarities } from '../support/dxf';
import { fonts, inkOf, listOf, rasterizer, renderList, topView } from '../support/engine';
import { casement, readPng, scratchFolder } from '../support/scratch';
import { scripted } from '../support/session';
import { about } from '../support/shapes';
import { flatOf } from '../support/solids';

const VIEW = topView(800, 800, [100, 100], 4);
const read = async (...names) => (await open(withRarities(...names))).drawing;

/** Gives the red, green and blue at a point of the drawing. */
function coloursOf(drawing) {
  const pixels = renderList(listOf(drawing), VIEW);
  return (x, y) => [...pixels.subarray(4 * (800 * Math.floor(800 - 4 * y) + Math.floor(4 * x))).slice(0, 3)];
}
const [PAPER, INK] = [
  [255, 255, 255],
  [0, 0, 0],
];

test('a dimension with no picture is drawn from its style, its overrides and its suffix', async () => {
  const drawing = await read('dimension');
  const { dimensions, box } = await scripted('', drawing);
  expect(dimensions).toEqual(['40,0 mm']);
  expect(box[1][1]).toBeCloseTo(10 + 1 + 3, 0);
});

test('a dimension keeps its stored picture when it is moved, and measures again once it is edited', async () => {
  const shown = async (script) => (await scripted(script, await read('pictured'))).dimensions;
  expect(await shown('move all; 0,0 5,5\nrotate all; 0,0 30')).toEqual(['forty']);
  expect(await shown('stretch crossing 85,-5 95,20; 0,0 10,0')).toEqual(['50,000 mm']);
  expect(await shown('scale all; 0,0 2')).toEqual(['80,000 mm']);
  expect(await shown('textedit 60,10 "<> TYP"')).toEqual(['40,000 mm TYP']);
  expect(await shown('scale all; 0,0 2\nu')).toEqual(['forty']);
});

test.each([
  ['70=2|13=0|23=0|14=10|24=0|15=0|25=0|10=10|20=10|16=8|26=3', '45°'],
  ['70=3|10=-6|20=0|15=6|25=0|11=9|21=0', 'Ø12,000 mm'],
  ['70=4|10=0|20=0|15=3|25=4|11=6|21=8', 'R5,000 mm'],
  ['70=5|15=0|25=0|13=5|23=0|14=0|24=5|10=-4|20=-4', '270°'],
  ['70=70|10=1|20=1|13=8|23=3|14=8|24=20', '7,000 mm'],
  ['70=6|10=1|20=1|13=8|23=3|14=20|24=3', '2,000 mm'],
  ['70=0|50=90|13=0|23=0|14=3|24=4|10=9|20=0|1=%%c<>\\Xdeep', 'Ø4,000 mm\ndeep'],
])('the dimension %s reads %j', async (groups, text) => {
  const { drawing } = await open(
    withRarities('dimension').replace(tags(RARITIES.dimension), tags(`0=DIMENSION|3=Fine|${groups}`)),
  );
  expect((await scripted('', drawing)).dimensions).toEqual([text]);
});

test('a multileader, a multiline and a table are one entity each, and explode into what they show', async () => {
  const drawing = await read('multileader', 'multiline', 'table');
  expect(drawing.entities[0]).toMatchObject([
    { kind: 'multileader' },
    { kind: 'multiline' },
    { kind: 'table', picture: { block: '*T1' }, rotationDegrees: 90 },
  ]);
  const { entities } = await scripted('explode all;', drawing);
  const through = (...points) => ({ kind: 'polyline', vertices: points.map(([x, y]) => ({ at: [x, y, 0] })) });
  const arrow = (x) => ({
    kind: 'leader',
    arrowSize: 2,
    points: [
      [x, 25, 0],
      [15, 40, 0],
    ],
  });
  expect(entities.slice(0, 8)).toMatchObject([
    arrow(0),
    arrow(9),
    through([15, 40], [20, 40]),
    { kind: 'mtext', text: 'Weld', at: [21, 41, 0], height: 3 },
    { ...through([50, 32], [90, 32]), colour: 1 },
    through([50, 28], [90, 28]),
    through([50, 28], [50, 32]),
    through([90, 28], [90, 32]),
  ]);
});

test('a tolerance frame has a cell for each value, and a symbol for each of its letters', async () => {
  const drawing = await read('tolerance');
  const { box, counts } = await scripted('explode all;', drawing);
  expect([counts.mtext, box[0], box[1][1]]).toEqual([5, about([100, 5 - 9, 0]), 8]);
  const shapes = listOf(drawing).glyphs.map(({ character }) => character);
  expect(shapes).toEqual(expect.arrayContaining(['⌖', '⟂']));
});

test('a wipeout hides what is drawn before it, and the draw order decides what that is', async () => {
  const text = withRarities('covered', 'wipeout');
  const reordered = text.replace(
    '0\nIMAGEDEF',
    `${tags('0=SORTENTSTABLE|100=AcDbSortentsTable|330=A3|331=C1|5=FF')}0\nIMAGEDEF`,
  );
  const [plain, sorted] = await Promise.all(
    [text, reordered].map(async (each) => coloursOf((await open(each)).drawing)),
  );
  expect([plain(10, 70), plain(2, 62), sorted(10, 70)]).toEqual([PAPER, INK, INK]);
});

test('a clipped block shows only within its boundary, or only outside it, in pixels, vectors and picks', async () => {
  const drawing = await read('clipped');
  const [insert] = drawing.entities[0];
  for (const inverted of [false, true]) {
    const own = { ...drawing, entities: [[{ ...insert, clip: { ...insert.clip, inverted } }]] };
    const at = coloursOf(own);
    expect([at(44, 64), at(56, 76)]).toEqual(inverted ? [PAPER, INK] : [INK, PAPER]);
    const { primitives, dpi } = vectorPageOf(listOf(own), { view: VIEW, settings: PAPER_SETTINGS });
    const area = primitives.flatMap(({ loops }) => loops).reduce((sum, loop) => sum + areaVector(loop)[2] / 2, 0);
    expect(Math.abs(area) / ((4 * dpi) / 96) ** 2).toBeCloseTo(200, 3);
    const picker = new Picker(listOf(own), new SpatialIndex(), viewProjectionOf(VIEW));
    expect(
      [
        [44, 64],
        [56, 76],
      ].map(([x, y]) => picker.near([4 * x, 800 - 4 * y], 3).length),
    ).toEqual(inverted ? [0, 1] : [1, 0]);
  }
});

test('a gradient runs from its first colour to its second', async () => {
  const at = coloursOf(await read('gradient'));
  for (const share of [0.05, 0.5, 0.95])
    expect(at(70 + 20 * share, 70)).toEqual([
      expect.closeTo(255 * (1 - share), -1.2),
      0,
      expect.closeTo(255 * share, -1.2),
    ]);
});

test('text flows on into its next column', async () => {
  const drawing = await read('columns');
  const { runs } = layOutMText(drawing.entities[0][0], { tables: drawing, fonts });
  expect(runs.map(({ run, x, y }) => [run.text, x, y])).toEqual([
    ['A', 0, -3],
    ['B', 0, -8],
    ['C', 25, -3],
  ]);
});

test("a linetype's text stands in its gaps, and is the same however the picture is cut into bands", async () => {
  const list = listOf(await read('gas'));
  const view = topView(800, 200, [50, 100], 16);
  const whole = renderList(list, view);
  const { at } = inkOf(whole, 800);
  const columnsInked = Array.from({ length: 800 }, (_, x) => at(x, 100 - 1.4 * 16) > 0.3);
  expect(columnsInked.filter(Boolean).length).toBeGreaterThan(40);
  const bands = Array.from({ length: 40 }, (_, i) =>
    drawBand(list, new SpatialIndex(), { view, settings: PAPER_SETTINGS }, { topPx: 5 * i, rows: 5 }, rasterizer),
  );
  expect(Buffer.concat(bands.map((band) => Buffer.from(band.buffer))).equals(Buffer.from(whole.buffer))).toBe(true);
});

test('a line with thickness is a wall, which hides what is behind it', async () => {
  const { workspace, box } = await scripted('line 0,120,3 60,120,3;', await read('wall'));
  expect(box[1][2]).toBe(7);
  const lines = flatOf(workspace.drawing, 'front', 'hidden').entities.filter(({ from }) => from?.[1] === 3);
  expect(lines.map(({ from, to }) => Math.abs(to[0] - from[0]))).toEqual([expect.closeTo(30, 4)]);
});

test.each([
  ['face', 60],
  ['polyface', 80],
  ['grid', 100],
])('a %s shows just its visible edges', async (name, length) => {
  const { workspace } = await scripted('', await read(name));
  const curves = flatOf(workspace.drawing, 'top', 'wireframe').entities.flatMap((entity) =>
    kindOf(entity).curves(entity),
  );
  expect(lengthOfAll(curves)).toBeCloseTo(length, 6);
});

test('Greek, Cyrillic, Chinese and Korean all have their letters, and a stand-in font is named', async () => {
  listOf(await read('words'));
  expect(fonts.warnings).toEqual([]);
  listOf((await open(withRarities('words').replace('times.ttf', 'isocp.shx'))).drawing);
  expect(fonts.warnings).toEqual(['1 font is missing, and shown in a stand-in: isocp.shx']);
});

test('text that runs downwards, by its style or by itself, is upright', async () => {
  const texts = '0=TEXT|1=a|7=down|0=MTEXT|1=b|7=Down|72=5|0=MTEXT|1=c|72=3|0=MTEXT|1=d|7=Down|72=1|0=TEXT|1=e|72=3';
  const { drawing } = await open(
    dxf(texts.replace(/1=[a-e]/g, '40=2|1=HHHH'), { tables: '0=STYLE|2=Down|70=4|3=arial.ttf' }),
  );
  const runsDown = (entity) => {
    const box = extentsOf(listOf({ ...drawing, entities: [[entity]] }));
    return box[4] - box[1] > box[3] - box[0];
  };
  expect(drawing.entities[0].map(runsDown)).toEqual([true, true, true, false, false]);
});

test("an image is found in the drawing's folder in any letter case, clipped, and never fetched from outside", () => {
  const [folder, outside] = [scratchFolder(), scratchFolder()];
  const picture = encode({ width: 1, height: 1, data: Uint8Array.of(0, 200, 0, 255) });
  function green(text) {
    const { stderr } = casement(
      'render',
      folder('a.dxf', text),
      '-o',
      folder('a.png'),
      '--window=0,140,20,150',
      '--size',
      '40x20',
    );
    const { data } = readPng(folder('a.png'));
    return [stderr.includes("not in the drawing's folder"), ...[10, 30].map((x) => data[3 * (400 + x)] === 0)];
  }
  const text = withRarities('image');
  expect(green(text.replace('C:\\Scans\\Photo.PNG', outside('photo.png', picture)))).toEqual([true, false, false]);
  // Windows lets only an administrator make a link to a file.
  if (process.platform !== 'win32') {
    symlinkSync(outside('photo.png'), folder('link.png'));
    expect(green(text.replace('Photo.PNG', 'link.png'))).toEqual([true, false, false]);
  }
  folder('photo.png', picture);
  expect(green(text)).toEqual([false, true, false]);
});

test('with any values changed, the rarer kinds are refused in plain words, or draw and go out in every version', async () => {
  const lines = withRarities().split('\n');
  const value = fc.constantFrom(
    '0',
    '-1',
    '1',
    '2',
    '3',
    '64',
    '1e-300',
    '1e19',
    '-1e49',
    '1e308',
    'nan',
    '0.5',
    '',
    '__proto__',
    'VERTEX',
    'D0',
  );
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.nat((lines.length - 3) / 2), value), { minLength: 1, maxLength: 10 }),
      fc.constantFrom(...DXF_VERSIONS),
      async (changes, dxfVersion) => {
        const text = changes.reduce((all, [pair, now]) => all.with(2 * pair + 1, now), lines).join('\n');
        const opened = await open(text).catch((error) => void expect(error).toBeInstanceOf(UserError));
        if (!opened) return;
        renderList(listOf(opened.drawing), topView(120, 90));
        for (const format of ['casement', 'dxf'])
          await open(
            Buffer.concat([...writeModel(opened.drawing, format, new Compiler(fonts), { dxfVersion }).chunks]),
          );
      },
    ),
  );
});
