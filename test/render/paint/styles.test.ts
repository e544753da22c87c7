import { expect, test } from 'vitest';
import { runScript } from '../../../app/commands/registry';
import { distanceTo, spanOf } from '../../../app/geometry/along';
import { middleOf } from '../../../app/geometry/box';
import { curveLength } from '../../../app/geometry/curve';
import { columnOf } from '../../../app/geometry/matrix';
import { WORLD_PLANE } from '../../../app/geometry/plane';
import { ORIGIN, scale, Z_AXIS } from '../../../app/geometry/vector';
import { cameraAt, DISPLAY_STYLES, pointOnPlane, project } from '../../../app/model/camera/camera';
import { standardCamera } from '../../../app/model/camera/standard-views';
import { kindOf } from '../../../app/model/entities/registry';
import { bodyOfPart } from '../../../app/model/solid/evaluate';
import { massOf } from '../../../app/model/solid/mesh';
import { sectioned } from '../../../app/model/solid/section';
import { ExactQueue, serveExactViews } from '../../../app/render/paint/exact-queue';
import { drawingOf, inkOf, listOf, render, renderList } from '../../support/engine';
import { seeded } from '../../support/random';
import { scripted } from '../../support/session';
import { about } from '../../support/shapes';
import { anyRecipe, anyTurn, boxAt, fittedView, flatOf, renderExactly, solidAt, wavyRing } from '../../support/solids';

const { PI, sqrt } = Math;
const drawn = async (script) => (await scripted(script)).workspace.drawing;
const MIXED =
  'box 0,0,0 60,40,20\nsphere 50,20,25 18\ncylinder 10,10,0 6 50\nline -20,20,10 90,25,12;\ntext 0,-15 8 0 Note\n\nrectang 5,25 80,60\nhatch 70,50;';

test.each(DISPLAY_STYLES)('bands change no byte of the %s style', async (style) => {
  const list = listOf(await drawn(MIXED));
  for (const name of ['iso', 'two-point']) {
    const view = fittedView(list, name, { style, sections: [{ origin: [0, 8, 0], normal: [0, -1, 0] }] }, 201, 150);
    const bands = [0, 37, 74, 111, 148].map((topPx) =>
      Buffer.from(renderExactly(list, view, { dpi: 200 }, { topPx, rows: Math.min(37, 150 - topPx) })),
    );
    expect(Buffer.concat(bands).equals(Buffer.from(renderExactly(list, view, { dpi: 200 })))).toBe(true);
  }
});

test('an edge keeps all its ink over its own faces, from every side', () => {
  const random = seeded(3);
  const list = listOf(drawingOf([boxAt(ORIGIN, [60, 40, 30])]));
  for (let i = 0; i < 40; i++) {
    const camera = {
      target: ORIGIN,
      height: 1,
      azimuthDegrees: random(0, 360),
      elevationDegrees: random(-89, 89),
      focalLengthMm: i % 2 ? 30 : undefined,
    };
    const view = fittedView(list, camera, { style: 'hidden' });
    const [exact, tested] = [renderExactly(list, view), renderList(list, view)].map(
      (pixels) => inkOf(pixels, 400).values,
    );
    const missing = exact.reduce((sum, ink, at) => sum + Math.max(0, ink - tested[at] - 0.3), 0);
    expect(missing).toBeLessThan(3);
  }
});

test('forty pins in an isometric view each show the same edges, without gaps', async () => {
  const { entities, seen } = flatOf(
    await drawn('cylinder 0,0,0 3 10\n3darray all; r 5 8 1 31.7 23.3'),
    'iso',
    'hidden',
  );
  expect(entities).toHaveLength(40 * 4);
  const ellipse = curveLength({
    type: 'conic',
    centre: ORIGIN,
    u: [3, 0, 0],
    v: [0, sqrt(3), 0],
    start: 0,
    sweep: 2 * PI,
  });
  expect(seen / 40).toBeCloseTo(1.5 * ellipse + 20 * sqrt(2 / 3), 6);
  const ends = entities
    .filter(({ sweepDegrees }) => sweepDegrees !== 360)
    .flatMap((entity) => kindOf(entity).curves(entity));
  for (const line of ends.filter(({ type }) => type === 'segment'))
    expect(
      ends.filter(
        (curve) => curve.type === 'conic' && [line.from, line.to].some((end) => distanceTo(spanOf(curve), end) < 1e-6),
      ),
    ).toHaveLength(1);
});

test('a sphere is one circle, and a torus from above two', async () => {
  for (const name of ['top', 'iso', 'trimetric'])
    expect(flatOf(await drawn('sphere 3,4,5 10'), name, 'hidden').entities).toMatchObject([
      { kind: 'circle', radius: expect.closeTo(10, 9) },
    ]);
  const torus = flatOf(await drawn('torus 0,0 20 5'), 'top', 'hidden');
  expect([torus.kinds, torus.seen]).toEqual([['circle', 'circle'], expect.closeTo(80 * PI, 6)]);
});

test('plain curves are hidden by solids, and those on a face are not', async () => {
  const drawing = await drawn('box 0,0,0 40,40,10\nline -10,20,5 50,20,5;\ncircle 20,20,10 5\ncircle 0,0,0 10');
  const { seen, hidden } = flatOf(drawing, 'top', 'hidden-dashed');
  expect([seen, hidden]).toEqual(
    [160 + 20 + 10 * PI + 15 * PI, 40 + 5 * PI].map((length) => expect.closeTo(length, 4)),
  );
  const list = listOf(drawing);
  const view = fittedView(list, 'top', { style: 'hidden' });
  const ink = inkOf(renderExactly(list, view), 400);
  const inkNear = (point) =>
    [-1, 0, 1].reduce((sum, dy) => sum + ink.at(project(view, point)[0], project(view, point)[1] + dy), 0);
  expect(
    [
      [-5, 20, 5],
      [8, 20, 5],
      [20, 25, 10],
    ].map((point) => inkNear(point) > 0.8),
  ).toEqual([true, false, true]);
});

test('solids in mirrored and stretched blocks hide like any other', () => {
  const blocks = [{ name: 'B', base: ORIGIN, entities: [{ layer: '0', ...boxAt(ORIGIN, [10, 10, 10]) }] }];
  const inserts = [{ at: [0, 0, 0], scale: [-2, 1, 1] }, { at: [-15, 5, -20] }].map((place) => ({
    kind: 'insert',
    block: 'B',
    ...place,
  }));
  const { seen, hidden } = flatOf(drawingOf(inserts, { blocks }), 'top', 'hidden-dashed');
  expect([seen, hidden]).toEqual(about([60 + 20, 20]));
});

test('a section shows a hatched cut, and cuts plain curves too', async () => {
  const drawing = await drawn(
    'box 0,0,0 40,40,20\ncylinder 20,20,0 10 20\nsubtract 0,0,0; last;\nline 50,0,0 50,40,0;',
  );
  const sections = [{ origin: [0, 20, 0], normal: [0, -1, 0] }];
  expect(flatOf(drawing, 'top', 'hidden', { sections }).seen).toBeGreaterThan(100 + 10 * PI + 20 - 1e-6);
  const curves = flatOf(drawing, 'front', 'hidden', { sections }).entities.filter(({ kind }) => kind === 'line');
  const slanting = curves.filter(
    ({ from, to }) => Math.abs(Math.abs(to[0] - from[0]) - Math.abs(to[1] - from[1])) < 1e-6,
  );
  expect(slanting.length).toBeGreaterThan(20);
  expect(slanting.every(({ from, to }) => Math.abs((from[0] + to[0]) / 2 - 20) >= 10)).toBe(true);
  const list = listOf(drawing);
  const view = fittedView(list, 'top', { sections });
  const ink = inkOf(renderList(list, view), 400);
  const inkAt = (point) =>
    [-1, 0, 1].reduce((sum, dx) => sum + ink.at(project(view, point)[0] + dx, project(view, point)[1]), 0);
  expect([inkAt([50, 10, 0]), inkAt([50, 30, 0])]).toEqual([0, expect.closeTo(1, 1)]);
});

test('a section and its other half add up to the whole solid', () => {
  const random = seeded(8);
  for (let i = 0; i < 25; i++) {
    const body = bodyOfPart(solidAt(anyRecipe(random), anyTurn(random)));
    const [origin, normal] = [middleOf(body.box), i % 3 ? columnOf(anyTurn(random), 0) : Z_AXIS];
    const halves = [1, -1].map((sign) => sectioned(body, { origin, normal: scale(normal, sign) }));
    expect(halves.map(({ closed }) => closed)).toEqual([true, true]);
    expect((massOf(halves[0]).volume + massOf(halves[1]).volume) / massOf(body).volume).toBeCloseTo(1, 9);
  }
});

test('colours are mixed in space, and not across the screen', () => {
  const floor = {
    kind: 'mesh',
    points: [-50, 0, 0, 50, 0, 0, 50, 200, 0, -50, 200, 0],
    faces: [4, 0, 1, 2, 3],
    colours: [0xff0000, 0xff0000, 0x0000ff, 0x0000ff],
  };
  const view = { widthPx: 200, heightPx: 200, style: 'shaded', camera: cameraAt([0, 10, 25], [0, 70, 0], 20) };
  const pixels = renderList(listOf(drawingOf([floor])), view);
  for (const y of [70, 100, 150]) {
    const [red, , blue] = pixels.subarray(4 * (y * 200 + 100));
    expect(blue / (red + blue)).toBeCloseTo(pointOnPlane(view, [100.5, y + 0.5], WORLD_PLANE)[1] / 200, 1.7);
  }
});

test('a mesh with flipped faces looks like a sound one, and one with a hole shows its inside', () => {
  const random = seeded(2);
  const ring = wavyRing(60, 30);
  const triangles = Array.from({ length: ring.faces.length / 4 }, (_, i) => ring.faces.slice(4 * i + 1, 4 * i + 4));
  const flipped = { ...ring, faces: triangles.flatMap(([a, b, c]) => (random() < 0.6 ? [3, a, c, b] : [3, a, b, c])) };
  const holed = {
    ...ring,
    faces: triangles.filter(([a]) => ring.points[3 * a + 2] < 8).flatMap((corners) => [3, ...corners]),
  };
  const view = fittedView(listOf(drawingOf([ring])), 'top', { style: 'shaded' });
  const [sound, mended, open] = [ring, flipped, holed].map((mesh) => render([mesh], view).values);
  expect(mended.filter((ink, at) => Math.abs(ink - sound[at]) > 0.02).length).toBeLessThan(200);
  expect(open.filter((ink, at) => ink === 0 && sound[at] > 0.1).length).toBeLessThan(20);
});

test('exact lines are kept while the eye stays, and work that is cancelled is stopped', async () => {
  const { workspace } = await scripted('box 0,0,0 10,10,10');
  const request = { camera: standardCamera('iso'), style: 'hidden', plotting: false };
  const log = [];
  let hangs = false;
  const queue = new ExactQueue(() => {
    const serve = serveExactViews();
    return {
      ask(job) {
        log.push('ask');
        return hangs ? new Promise(() => {}) : Promise.resolve(serve(structuredClone(job)));
      },
      stop: () => log.push('stop'),
    };
  });
  const never = new Promise(() => {});
  const first = await queue.ask(workspace.list, request, never);
  await runScript('text 0,0 2 0 Note', workspace, () => {});
  expect(
    await queue.ask(workspace.list, { ...request, camera: { ...request.camera, height: 3, target: [5, 6, 7] } }, never),
  ).toBe(first);
  hangs = true;
  const front = { ...request, camera: standardCamera('front') };
  expect(await queue.ask(workspace.list, front, new Promise((done) => setTimeout(done, 10)))).toBeUndefined();
  hangs = false;
  expect(await queue.ask(workspace.list, front, never)).toHaveLength(1);
  expect(log).toEqual(['ask', 'ask', 'stop', 'ask']);
});

test('the silhouette of a torus is a few smooth runs, seen or hidden', async () => {
  const { entities } = flatOf(await drawn('torus 0,0 20 8'), 'dimetric', 'hidden-dashed');
  expect(entities.filter(({ kind }) => kind === 'polyline').length).toBeGreaterThan(3);
  expect(entities.length).toBeLessThan(25);
});

test('a dimension that is seen edge on is left out, in a picture and laid flat', async () => {
  const [plain, dimensioned] = await Promise.all(
    ['', '\ndimlinear 0,0 0,40 -15,20'].map((more) => drawn(`box 0,0,0 60,40,20${more}`)),
  );
  const picture = (drawing, name) =>
    Buffer.from(renderExactly(listOf(drawing), fittedView(listOf(dimensioned), name, { style: 'hidden' })));
  expect(['front', 'top', 'iso'].map((name) => picture(plain, name).equals(picture(dimensioned, name)))).toEqual([
    true,
    false,
    false,
  ]);
  expect(flatOf(dimensioned, 'front', 'hidden').seen).toBeCloseTo(160);
  expect(flatOf(dimensioned, 'top', 'hidden').seen).toBeGreaterThan(240);
});
