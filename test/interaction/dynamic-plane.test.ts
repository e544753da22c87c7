import { describe, expect, test } from 'vitest';
import { normalize } from '../../app/geometry/vector';
import { project } from '../../app/model/camera/camera';
import { SNAP_KINDS } from '../../app/model/records/snap-kinds';
import { contrast, fromHex, rgba } from '../../app/raster/rgba';
import { drawBand } from '../../app/render/frame/frame';
import { PAPER_SETTINGS } from '../../app/render/paint/render-settings';
import { SpatialIndex } from '../../app/render/scene/spatial-index';
import { Cursor } from '../../renderer/editor/cursor';
import { rasterizer } from '../support/engine';
import { interactive, NO_AIDS, scripted } from '../support/session';
import { about } from '../support/shapes';

const BLOCK = 'box 0,0,0 100,60,40';
const FRONT = [0, -1, 0];
const AIDS = {
  ...NO_AIDS,
  objectSnap: true,
  snaps: SNAP_KINDS.filter((kind) => ['end', 'middle', 'centre'].includes(kind)),
  drawOnFaces: true,
};

/** The window's cursor over an isometric view, which shows the faces at y = 0, at x = 100 and on top. */
async function session(script = BLOCK, { style = 'shaded', aids = AIDS } = {}) {
  const { workspace, runner, errors, type, entities } = interactive((await scripted(script)).workspace.drawing);
  const { viewports } = workspace;
  viewports.showView(viewports.active.id, 'iso');
  viewports.setViewState(viewports.active.id, { style });
  const cursor = new Cursor(workspace, runner, () => aids);
  function hover(point, [dx, dy] = [0, 0]) {
    const view = viewports.viewOf();
    const [x, y] = project(view, point);
    cursor.aim({ at: point, view, pixel: [x + dx, y + dy] });
  }
  async function click(...given) {
    hover(...given);
    await runner.answer(workspace.pointer);
  }
  return { workspace, runner, errors, type, hover, click, last: () => entities().at(-1) };
}

describe('a tool that is begun on a face', () => {
  test('draws there, and the next one is on the ground again', async () => {
    const { type, click, last } = await session();
    await type('circle');
    await click([30, 0, 20]);
    await click([30, 0, 28]);
    expect(last()).toMatchObject({ centre: about([30, 0, 20]), radius: about(8), normal: about(FRONT) });
    await type('circle');
    await click([60, -30, 0]);
    await type('5');
    expect([last().centre, last().normal]).toEqual([about([60, -30, 0]), undefined]);
  });

  test.each([
    ['rectang', [], ['@20,10']],
    ['pline', [], ['@10,0', '@0,5', '']],
    ['polygon', ['5'], ['i', '8']],
    ['ellipse', [], ['@20,0', '4']],
    ['arc', [], ['@5,5', '@5,-5']],
    ['donut', ['2', '6'], ['']],
    ['text', [], ['5', '0', 'A', '']],
    ['table', ['2', '2'], []],
    ['revcloud', [], ['@20,15']],
  ])('%s lies in it', async (command, before, after) => {
    const { workspace, type, click, errors } = await session();
    await type(command, ...before);
    await click([30, 0, 20]);
    await type(...after);
    const [, nearest, , , furthest] = workspace.listOf([workspace.entity(1)]).chunks[0].box;
    expect([errors, nearest, furthest]).toEqual([[], about(0), about(0)]);
  });

  test('stands a solid on a slope', async () => {
    const { workspace, type, click } = await session('wedge 0,0,0 100,60,40');
    await type('cone');
    await click([50, 30, 20]);
    await type('2', '+30');
    const [x, , z] = normalize([40, 0, 100]);
    const [, , , right, , top] = workspace.listOf([workspace.entity(1)]).chunks[0].box;
    expect([right, top]).toEqual([50 + 30 * x, 20 + 30 * z].map((value) => expect.closeTo(value, 3)));
  });

  test('hatches an area of it', async () => {
    const { type, click, last } = await session(`${BLOCK}\nucs x 90\ncircle 30,20 12\nucs automatic`);
    await type('hatch');
    await click([32, 0, 22]);
    await type('');
    expect(last()).toMatchObject({ kind: 'hatch', normal: about(FRONT) });
  });

  test.each([
    [[80, 0, 25], FRONT],
    [
      [100, 20, 25],
      [1, 0, 0],
    ],
    [[80, 20, 40], undefined],
  ])('keeps the face that the pointer crossed at %j to reach a corner', async (crossed, normal) => {
    const { type, hover, click, last } = await session();
    await type('circle');
    hover(crossed);
    await click([100, 0, 40], [1, -2]);
    await type('5');
    expect([last().centre, last().normal]).toEqual([about([100, 0, 40]), normal && about(normal)]);
  });

  test("finds the face round a hole's centre", async () => {
    const { type, click, last } = await session(`${BLOCK}\ncylinder 50,-5,20 9 a 50,70,20\nsubtract 0,0,0; last;`);
    await type('circle');
    await click([50, 0, 20], [2, 1]);
    await type('12');
    expect(last()).toMatchObject({ centre: about([50, 0, 20]), normal: about(FRONT) });
  });

  test('counts offsets in the face, and coordinates in the world', async () => {
    const { type, click, last } = await session();
    await type('line');
    await click([30, 0, 20]);
    await type('@10,5');
    expect(last().to).toEqual(about([40, 0, 25]));
    await type('7,8');
    expect(last().to).toEqual([7, 8, 0]);
  });

  test('lets go of it when it is cancelled', async () => {
    const { workspace, runner, type, click } = await session();
    await type('circle');
    await click([30, 0, 20]);
    const during = workspace.workNormal;
    await runner.cancel();
    expect([during, workspace.workNormal]).toEqual(about([FRONT, [0, 0, 1]]));
  });
});

describe('no face is used', () => {
  test.each(['10,20', '@10,20'])('after the typed point %s, wherever the pointer is', async (point) => {
    const { type, hover, click, last } = await session();
    await type('circle');
    hover([30, 0, 20]);
    await type(point);
    await click([30, 0, 20]);
    expect([last().centre, last().normal]).toEqual([[10, 20, 0], undefined]);
  });

  test.each([
    ['in wireframe', BLOCK, { style: 'wireframe' }],
    ['while it is switched off', BLOCK, { aids: { ...AIDS, drawOnFaces: false } }],
    ['on a curved face', 'cylinder 30,20,0 20 40', {}],
  ])('%s', async (_, script, options) => {
    const { type, click, last } = await session(script, options);
    await type('circle');
    await click([30, 0, 20]);
    await type('5');
    expect([last().centre[2], last().normal]).toEqual([0, undefined]);
  });
});

test.each([
  ['a pale face on a dark background', '', '#171a21'],
  ['a dark face on a white one', 'color 20,20,70\n', '#ffffff'],
])('one line shows over %s, and beside it', async (_, colour, background) => {
  const { workspace } = await session(`${colour}${BLOCK}\ncolor bylayer\nline 20,0,20 160,0,20;`);
  const view = workspace.viewports.viewOf();
  const settings = { ...PAPER_SETTINGS, background: fromHex(background), legible: true, antialias: false };
  const band = { topPx: 0, rows: view.heightPx };
  const pixels = drawBand(workspace.list, new SpatialIndex(), { view, settings }, band, rasterizer);
  function contrastAt(point) {
    const [x, y] = project(view, point).map(Math.floor);
    const colourAt = (row) => rgba(...pixels.subarray(4 * (row * view.widthPx + x)).slice(0, 3));
    return Math.max(...[-1, 0, 1].map((dy) => contrast(colourAt(y + dy), colourAt(y + 8))));
  }
  // These points lie before the front face, and beyond the block.
  expect(Math.min(contrastAt([50, 0, 20]), contrastAt([155, 0, 20]))).toBeGreaterThan(4.4);
});
