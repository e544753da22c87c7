import { expect, test } from 'vitest';
import { Region } from '../../app/clip/region';
import { overlapOf } from '../../app/clip/window';
import { runScript } from '../../app/commands/registry';
import { cosSin } from '../../app/geometry/angle';
import { crossingsAtHeight, polygonContains } from '../../app/geometry/loops';
import { areaVector } from '../../app/geometry/plane';
import { projectPoint } from '../../app/geometry/projection';
import { addScaled, lerp, subtract } from '../../app/geometry/vector';
import { pixelsPerUnit, project } from '../../app/model/camera/camera';
import { viewNameOf } from '../../app/model/camera/standard-views';
import { viewportsOn } from '../../app/model/document/sheet';
import { windowRound } from '../../app/model/entities/viewport';
import { scaleText } from '../../app/model/records/scales';
import { layOutSheet } from '../../app/plot/picture-layout';
import { drawBand, withExactLines } from '../../app/render/frame/frame';
import { layersOf } from '../../app/render/frame/sheet-layers';
import { modelToPaper } from '../../app/render/frame/through';
import { drawingAreaOf } from '../../app/render/frame/title-block';
import { exactKeyOf } from '../../app/render/paint/exact-view';
import { PAPER_SETTINGS } from '../../app/render/paint/render-settings';
import { SpatialIndex } from '../../app/render/scene/spatial-index';
import { open } from '../support/dxf';
import { inkOf, rasterizer } from '../support/engine';
import { seeded } from '../support/random';
import { scripted, textsOnSheet } from '../support/session';
import { about } from '../support/shapes';

const PART = 'box 0,0,0 100,60,20\nbox 0,0,0 20,60,50\nunion all;\ncylinder 60,30,0 10 20\nsubtract 0,0,0; last;\n';
const go = (workspace, script) => runScript(script, workspace, () => {});
const viewsOf = (workspace) => viewportsOn(workspace.drawing.sheets[0]).map(([, view]) => view);
const placeIn = (view, point) => projectPoint(modelToPaper(view), point);
const typed = (view, point) => placeIn(view, point).slice(0, 2).join();
const textsOf = ({ drawing }) => textsOnSheet(drawing);

function printed(workspace, dpi = 127, band = undefined) {
  const [sheet] = workspace.drawing.sheets;
  const { list, scene } = workspace.pageOf(sheet);
  const view = layOutSheet({ dpi }, sheet);
  const frame = withExactLines(list, { view, sheet: scene, settings: { ...PAPER_SETTINGS, dpi, plotting: true } });
  const pixels = drawBand(list, new SpatialIndex(), frame, band ?? { topPx: 0, rows: view.heightPx }, rasterizer);
  const ink = inkOf(pixels, view.widthPx);
  return { pixels, view, ink, at: (point) => ink.at(...project(view, point)) };
}

test.each([
  ['first', 'left', -1],
  ['third', 'right', 1],
])('%s angle puts the %s view on the right, and the top view in line', async (angle, side, sense) => {
  const { workspace } = await scripted(`${PART}viewbase ${angle}`);
  const [front, top, beside, iso] = viewsOf(workspace);
  expect([front, top, beside, iso].map(({ camera }) => [viewNameOf(camera), camera.twistDegrees])).toEqual(
    ['front', 'top', side, 'iso'].map((name) => [name, undefined]),
  );
  const corner = [100, 60, 20];
  expect([placeIn(top, corner)[0], placeIn(beside, corner)[1]]).toEqual(about(placeIn(front, corner).slice(0, 2)));
  expect([Math.sign(top.at[1] - front.at[1]), beside.at[0] > front.at[0]]).toEqual([sense, true]);
});

test('standard views of any box fit the sheet without overlapping, at the largest standard scale that does', async () => {
  const random = seeded(3);
  for (let i = 0; i < 40; i++) {
    const size = 10 ** random(-0.5, 4.5);
    const sides = [0, 1, 2].map(() => size * random(0.1, 1));
    const { workspace } = await scripted(
      `box 7,8,9 @${sides}\nlayout new;\npagesetup ${['A4 p', 'A3 l', 'Arch-D l'][i % 3]}\nviewbase ${i % 2 ? 'f' : 't'}`,
    );
    const [area, windows] = [drawingAreaOf(workspace.sheet), viewsOf(workspace).map(windowRound)];
    for (const [k, window] of windows.entries()) {
      expect(overlapOf(window, area)).toEqual(window);
      for (const shared of windows.slice(0, k).map((other) => overlapOf(window, other)))
        expect(shared.minX > shared.maxX || shared.minY > shared.maxY).toBe(true);
    }
    const { scale: ratio } = viewsOf(workspace)[0];
    expect(scaleText(ratio)).toMatch(/^(1:[125]0*|[125]0*:1)$/);
    const used = Math.max(
      (sides[0] + sides[1]) / (area.maxX - area.minX),
      (sides[2] + sides[1]) / (area.maxY - area.minY),
    );
    if (ratio < 100) expect(ratio * used).toBeGreaterThan(0.25);
  }
});

test('moving or scaling one view keeps the others in line, and carries its dimensions', async () => {
  const { workspace } = await scripted(`${PART}viewbase f`);
  const before = viewsOf(workspace);
  await go(
    workspace,
    `dimlinear ${typed(before[0], [0, 0, 0])} ${typed(before[0], [100, 0, 0])} 100,160\nmove ${typed(before[1], [40, 10, 0])}; 0,0 12,-7`,
  );
  const shifts = () => viewsOf(workspace).map(({ at }, i) => subtract(at, before[i].at).slice(0, 2));
  expect(shifts()).toEqual(
    about([
      [12, 0],
      [12, -7],
      [0, 0],
      [0, 0],
    ]),
  );
  await go(
    workspace,
    `move ${typed(viewsOf(workspace)[0], [60, 0, 40])}; 0,0 0,9\nmview scale 1:2 ${typed(viewsOf(workspace)[1], [40, 10, 0])};`,
  );
  expect(shifts()).toEqual(
    about([
      [12, 9],
      [12, -7],
      [0, 9],
      [0, 0],
    ]),
  );
  expect(
    viewsOf(workspace)
      .slice(0, 3)
      .map((view) => view.scale),
  ).toEqual([0.5, 0.5, 0.5]);
  expect([workspace.entity(4).definition.points[1], textsOf(workspace)]).toEqual([
    about(placeIn(viewsOf(workspace)[0], [100, 0, 0])),
    ['100'],
  ]);
});

test('dimensions on the sheet show true sizes in every view, and follow the model', async () => {
  const { workspace } = await scripted(`${PART}viewbase f`);
  const [front, top, , iso] = viewsOf(workspace);
  await go(
    workspace,
    `viewdetail ${typed(top, [60, 30, 20])} 14 s 5:1 330,100\nviewsection ${typed(top, [0, 30, 0])} ${typed(top, [9, 30, 0])} u 120,20`,
  );
  const [detail, section] = viewsOf(workspace).slice(4);
  await go(
    workspace,
    [
      `dimdiameter ${typed(top, [70, 30, 20])} 200,140`,
      `dimlinear ${typed(front, [0, 0, 0])} ${typed(front, [60, 0, 0])} 100,160`,
      `dimradius ${typed(detail, [70, 30, 20])} 400,140`,
      `dimlinear ${typed(section, [50, 30, 0])} ${typed(section, [70, 30, 0])} 120,-10`,
      `erase ${typed(detail, [60, 33, 20])};\nu\nmove ${typed(detail, [60, 33, 20])}; 0,0 0,300`,
      `dimlinear ${typed(iso, [0, 0, 0])} ${typed(iso, [100, 0, 0])} 250,60`,
      'line 20,20 45,20;\ndimlinear 20,20 45,20 30,30',
    ].join('\n'),
  );
  expect(textsOf(workspace)).toEqual(['Ø20', '60', 'R10', '20', '100', '25']);
  workspace.show(undefined);
  for (const change of ['Cylinder Radius 12', 'Cylinder Position 65,30,0', 'Box Length 120'])
    await go(workspace, `featureedit 0,0,0 ${change}`);
  expect(textsOf(workspace)).toEqual(['Ø24', '65', 'R12', '24', '120', '25']);
  expect(windowRound(viewsOf(workspace)[0]).maxX).toBeGreaterThan(placeIn(front, [120, 0, 0])[0]);
  await go(workspace, 'undo 3');
  expect(textsOf(workspace)).toEqual(['Ø20', '60', 'R10', '20', '100', '25']);
});

test('moving a note on a sheet works no view out again', async () => {
  const { workspace } = await scripted(`${PART}viewbase f\ntext 30,30 4 0 Note`);
  const keys = () => {
    const { list, scene } = workspace.pageOf(workspace.sheet);
    return layersOf(list, { view: workspace.viewports.viewOf(), sheet: scene, settings: PAPER_SETTINGS }).flatMap(
      (layer) => exactKeyOf(layer.list, layer.request) ?? [],
    );
  };
  const before = keys();
  await go(workspace, 'move last; 0,0 9,9\nzoom in\nmove 131,225; 0,0 3,3');
  expect([before.length, keys()]).toEqual([4, before]);
  await go(workspace, 'model\nsphere 0,0 5');
  workspace.show('Sheet 1');
  expect(keys().filter((key) => before.includes(key))).toEqual([]);
});

test.each([true, false])(
  'lineweights and dashes keep their size on paper, and hatches unless scaled: %s',
  async (scalesHatches) => {
    const measured = [];
    for (const ratio of ['1:1', '1:5']) {
      const model =
        'linetype set dashed;\nline -300,0 300,0;\nlinetype set continuous;\nrectang -300,20 300,250\nhatch p line 1 0 0,50;\nline 0,-250 1,-250;';
      const { workspace } = await scripted(`${model}\nlayout new;\nmview 150,100 250,200\nmview scale ${ratio} all;`);
      const view = workspace.entity(0);
      expect(view.scalesHatches).toBe(true);
      workspace.put([[0, { ...view, scalesHatches }]]);
      const { at } = printed(workspace, 254);
      const runs = (place) =>
        Array.from({ length: 240 }, (_, i) => at(place(i / 10)) > 0.5).filter(
          (inked, i, all) => inked && all[i - 1] === false,
        ).length;
      const width = Array.from({ length: 20 }, (_, i) =>
        Math.max(...[0, 1, 2, 3].map((dx) => at([190 + dx, 149.05 + i / 10, 0]))),
      ).reduce((sum, ink) => sum + ink / 10, 0);
      measured.push([runs((t) => [170.03 + t, 150.02, 0]), runs((t) => [200, 171.4 + t, 0]), width]);
    }
    expect(measured).toEqual([8, scalesHatches ? 40 : 8].map((lines) => [3, lines, expect.closeTo(0.25, 1)]));
  },
);

test('nothing is drawn outside a concave or a round viewport, and all within it, whatever the bands', async () => {
  const model = 'box -500,-500,0 500,500,10\nvscurrent shaded\nlayout new;\npagesetup custom 60 60\ntitleblock off\n';
  for (const [boundary, area] of [
    ['p 10,10 50,10 50,50 30,20 10,50 c', 1000],
    ['r 30,30 20', 400 * Math.PI],
  ]) {
    const { workspace } = await scripted(`${model}mview ${boundary}\nmview scale 1:1 all;`);
    const { ink, pixels, view } = printed(workspace);
    expect(ink.values.filter((value) => value > 0).length / 25 / area).toBeCloseTo(1, 2);
    const bands = [0, 100, 200].map((topPx) =>
      Buffer.from(printed(workspace, 127, { topPx, rows: view.heightPx / 3 }).pixels),
    );
    expect(Buffer.concat(bands).equals(Buffer.from(pixels))).toBe(true);
  }
});

test('a region keeps just what lies in it, of lines and of fills', () => {
  const random = seeded(7);
  const star = (x, y, corners) =>
    Array.from({ length: corners }, (_, i) => addScaled([x, y, 0], [...cosSin((360 * i) / corners), 0], random(2, 10)));
  const windingOf = (loops, [x, y]) =>
    loops.reduce((sum, loop) => sum + crossingsAtHeight(loop, y).filter((at) => at < x).length, 0) % 2 === 1;
  for (let i = 0; i < 100; i++) {
    const [outline, shape] = [star(0, 0, 3 + (i % 12)), star(random(-5, 5), random(-5, 5), 9)];
    const region = new Region(i % 2 ? outline : [...outline].reverse());
    const [loops, ranges] = [region.loopsWithin([shape]), region.rangesOf(shape[0], shape[4])];
    for (let k = 0; k < 40; k++) {
      const [point, t] = [[random(-10, 10), random(-10, 10), 0], random()];
      expect(windingOf(loops, point)).toBe(polygonContains(outline, point) && polygonContains(shape, point));
      expect(ranges.some(({ from, to }) => t > from && t < to)).toBe(
        polygonContains(outline, lerp(shape[0], shape[4], t)),
      );
    }
  }
});

test('a concave fill that is cut in two becomes two true pieces', () => {
  const corners = (...numbers) => numbers.flatMap((x, i) => (i % 2 ? [] : [[x, numbers[i + 1], 0]]));
  const pieces = new Region(corners(-1, 5, 11, 5, 11, 20, -1, 20)).loopsWithin([
    corners(0, 0, 10, 0, 10, 10, 7, 10, 7, 2, 3, 2, 3, 10, 0, 10),
  ]);
  expect(pieces.map((loop) => [loop.length, areaVector(loop)[2] / 2])).toEqual([
    [4, 15],
    [4, 15],
  ]);
});

test('working through a viewport edits the model; unlocked, zooming moves its view, and locked, the paper', async () => {
  const { workspace } = await scripted(
    'rectang 0,0 100,50\nlayout new;\nmview 100,100 300,200\nmspace\ncircle 50,25 5\nzoom in',
  );
  const [view] = viewsOf(workspace);
  expect([workspace.drawing.entities[0].length, view.scale, placeIn(view, [50, 25, 0])]).toEqual([
    2,
    expect.closeTo(1.5, 9),
    expect.any(Array),
  ]);
  const zoomed = pixelsPerUnit(workspace.sheetViewports.paperView);
  await go(workspace, 'mview lock on all;\nmspace\nzoom in');
  expect([viewsOf(workspace)[0].scale, pixelsPerUnit(workspace.sheetViewports.paperView) / zoomed]).toEqual([
    view.scale,
    expect.closeTo(1.5, 9),
  ]);
  await expect(go(workspace, 'view iso')).rejects.toThrow('locked');
});

test('a layer can be hidden in one viewport, and is still so once renamed', async () => {
  const { workspace } = await scripted(
    'rectang 0,0 40,40\nlayer make A;\nline 0,20 40,20;\nlayout new;\nmview 50,100 100,150\nmview 150,100 200,150\nvplayer freeze A last;\nlayer rename A B;',
  );
  const { at } = printed(workspace);
  expect([at([75, 125.05, 0]) > 0.4, at([175, 125.05, 0]), workspace.drawing.entities[0][1].layer]).toEqual([
    true,
    0,
    'B',
  ]);
});

test.each([
  ['mview p 0,0 90,90 90,0 0,90 c', /boundary crosses itself/],
  ['viewbase f', /model is empty/],
  ['pagesetup custom 0.1 50', /side of the paper/],
  ['layout new model', /first tab/],
])('%j says why, and changes nothing', async (script, reason) => {
  const { workspace } = await scripted('layout new;');
  const { sheets } = workspace.drawing;
  await expect(go(workspace, script)).rejects.toThrow(reason);
  expect(workspace.drawing.sheets).toEqual(sheets);
});

test("a DXF layout's viewport counts its centre from the target, turned by the twist", async () => {
  const viewport = (id, rest) => `0 VIEWPORT 67 1 8 0 68 ${id} 69 ${id} 10 100 20 80 40 60 41 40 ${rest}`;
  const tags = `0 SECTION 2 ENTITIES ${viewport(1, '45 40')} ${viewport(2, '12 30 22 0 17 500 27 700 37 0 45 80 51 90')} 0 TEXT 67 1 40 2 1 Paper 0 ENDSEC 0 EOF`;
  const { drawing } = await open(tags.replaceAll(' ', '\n'));
  const [[, view], ...more] = viewportsOn(drawing.sheets[0]);
  expect([more, drawing.entities, drawing.sheets[0].entities[0][1].text]).toEqual([[], [], 'Paper']);
  // Turned a quarter anticlockwise, the model's -Y points to the right.
  expect([placeIn(view, [500, 670, 0]), placeIn(view, [510, 670, 0])]).toEqual(
    about([
      [100, 80, 0],
      [100, 85, 0],
    ]),
  );
});
