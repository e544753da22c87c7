import { expect, test } from 'vitest';
import { runScript } from '../../app/commands/registry';
import { summarize } from '../../app/editing/summary';
import { emptyBox } from '../../app/geometry/box';
import { identity, inverse, multiply } from '../../app/geometry/matrix';
import { frameOf } from '../../app/geometry/plane';
import { translation } from '../../app/geometry/transforms';
import { distance, ORIGIN } from '../../app/geometry/vector';
import { faceUnder } from '../../app/interaction/faces';
import { withPropertyText } from '../../app/interaction/input/property-text';
import { propertyRows } from '../../app/interaction/properties';
import { Snapper } from '../../app/interaction/snap/snapper';
import { pointUnder, project } from '../../app/model/camera/camera';
import { massOfSolid } from '../../app/model/entities/solid';
import { built, CUTS_NOTHING, NOTHING_LEFT } from '../../app/model/solid/build';
import { bodyOfPart } from '../../app/model/solid/evaluate';
import { combination } from '../../app/model/solid/history';
import { massOf } from '../../app/model/solid/mesh';
import { transformPart } from '../../app/model/solid/recipe';
import { extentsOf } from '../../app/render/scene/extents';
import { seeded } from '../support/random';
import { NO_AIDS, scripted } from '../support/session';
import { about } from '../support/shapes';
import { anyTurn, boxAt } from '../support/solids';

const { PI } = Math;
const massOfFirst = ({ entities }) => massOfSolid(entities.find(({ kind }) => kind === 'solid'));
const within = (value, share = 1e-6) => expect.closeTo(value, -Math.log10(2 * share * Math.abs(value)));
const PLATE = 'box 0,0,0 100,60,20\n';

test.each([
  ['box 10,10,0 0,0 -5', 500, 400, [5, 5, -2.5]],
  ['box c 1,2,3 l 10 20 30', 6000, 2200, [1, 2, 3]],
  ['box 0,0,0 c 10', 1000, 600, [5, 5, 5]],
  ['wedge 30,0,0 0,10 40', 6000, 2400, [20, 5, 40 / 3]],
  ['cylinder 0,0,0 d 20 30', 3000 * PI, 800 * PI, [0, 0, 15]],
  ['cylinder 0,0,0 10 a 30,0,0', 3000 * PI, 800 * PI, [15, 0, 0]],
  ['cone 0,0,0 3 -4', 12 * PI, 24 * PI, [0, 0, -1]],
  ['cone 0,0,0 6 t 3 4', 84 * PI, 90 * PI, [0, 0, 11 / 7]],
  ['sphere 1,2,3 3', 36 * PI, 36 * PI, [1, 2, 3]],
  ['torus 0,0,0 10 2', 80 * PI * PI, 80 * PI * PI, [0, 0, 0]],
  ['view front\ncircle 0,0 10\nextrude all; 30', 3000 * PI, 800 * PI, [0, -15, 0]],
  ['line 0,0 40,0 0,30 c\nextrude all; -10', 6000, 2400, [40 / 3, 10, -5]],
  ['rectang 0,0 10,30\nrevolve all; y 180', 1500 * PI, 400 * PI + 600, [0, 15, -40 / (3 * PI)]],
  ['sphere 0,0,0 8\nslice all; xy 0,0,0 0,0,1', (1024 * PI) / 3, 192 * PI, [0, 0, 3]],
  ['box 0,0,0 20,20,20\nbox 10,10,10 30,30,30\nintersect all;', 1000, 600, [15, 15, 15]],
  [`${PLATE}presspull 50,30,20 10`, 180000, 21600, [50, 30, 15]],
  [`${PLATE}presspull 100,30,10 -40`, 72000, 12000, [30, 30, 10]],
  [`${PLATE}circle 50,30,20 10\npresspull 50,30,20 -20`, 120000 - 2000 * PI, 18400 + 200 * PI, [50, 30, 10]],
  [`${PLATE}ucs face 100,30,10\ncylinder 30,10 5 8\nerase 0,0,-100;`, 200 * PI, 130 * PI, [104, 30, 10]],
  [`${PLATE}rotate3d all; x 0,0,0 90`, 120000, 18400, [50, -10, 30]],
  [`${PLATE}mirror3d all; xy 0,0,-5 y`, 120000, 18400, [50, 30, -20]],
])('%j has the volume, area and centroid that geometry gives', async (script, volume, area, centroid) => {
  const mass = massOfFirst(await scripted(script));
  expect(mass).toEqual({
    volume: within(volume),
    area: within(area),
    centroid: centroid.map((part) => expect.closeTo(part, 4)),
  });
});

test('loops in loops are holes, and loops in holes are solids again', async () => {
  const { counts, volume } = await scripted('rectang 0,0 40,40\ncircle 20,20 15\ncircle 20,20 5\nextrude all; 2');
  expect([counts, volume]).toEqual([{ solid: 2 }, within(3200 - 400 * PI)]);
});

test('an array in 3D fills its levels, or goes round any axis', async () => {
  expect((await scripted('box 0,0,0 1,1,1\n3darray all; r 2 3 4 10 20 30')).box).toEqual(
    about([
      [0, 0, 0],
      [41, 11, 91],
    ]),
  );
  expect((await scripted('box 0,5,0 1,6,1\n3darray all; p 4 360 y 0,0,0 1,0,0')).box).toEqual(
    about([
      [0, -6, -6],
      [1, 6, 6],
    ]),
  );
});

test.each([
  ['pline 0,0 10,0 10,10;', 'extrude all;', /open at 10,10,0/],
  ['pline 0,0 10,10 10,0 0,10 c', 'extrude all;', /crosses itself at 5,5,0/],
  ['line 0,0,0 10,0,0 10,10,5 0,10,0 c', 'extrude all;', /not flat/],
  ['rectang -5,0 5,10', 'revolve all; y', /axis passes through/],
  [`${PLATE}sphere 200,0,0 5`, 'intersect all;', /no part in common/],
  [`${PLATE}sphere 200,0,0 5`, 'subtract 0,0,0; last;', /do not overlap/],
  [`${PLATE}box -1,-1,-1 101,61,21`, 'subtract 50,30,0; last;', /Nothing would be left/],
  [PLATE, 'slice all; xy 0,0,20', /does not pass through/],
  [PLATE, 'presspull 50,30,20 -20', /Nothing would be left/],
  ['cylinder 0,0,0 10 20', 'presspull 10,0,10', /curved/],
  ['', 'torus 0,0 5 5', /less than/],
])('after %j, %j says why and changes nothing', async (before, script, reason) => {
  const { workspace } = await scripted(before);
  const { entities } = workspace.drawing;
  await expect(runScript(script, workspace, () => {})).rejects.toThrow(reason);
  expect(workspace.drawing.entities).toEqual(entities);
});

test('a hole is resized among the features, and its dimension follows', async () => {
  const { workspace } = await scripted(
    `${PLATE}cylinder 50,30,0 10 20\nsubtract 0,0,0; last;\ndimdiameter 60,30,20 80,80,20`,
  );
  await runScript('featureedit 0,0,0 Cylinder Radius 12', workspace, () => {});
  expect(summarize(workspace.drawing, emptyBox(), [])).toMatchObject({
    dimensions: ['Ø24'],
    volume: within(120000 - 2880 * PI),
  });
});

test.each(['dimlinear', 'dimaligned'])(
  '%s gives a 970 mm edge its true length in an isometric view',
  async (command) => {
    const ends = ['970,0,0 485,-99,0', '0,970,0 -99,485,0', '0,0,970 -99,0,485'];
    const { dimensions } = await scripted(
      `box 0,0,0 c 970\nview iso\n${ends.map((rest) => `${command} 0,0,0 ${rest}`).join('\n')}`,
    );
    expect(dimensions).toEqual(['970', '970', '970']);
  },
);

test('the 2D tools work on a slanting plane', async () => {
  const flat =
    'rectang 0,0 40,30\nfillet r 5 p 20,0\ncircle 40,15 8\ntrim; 48,15;\noffset 2 20,0 20,-9;\nhatch 10,10;\ndimlinear 0,5 40,5 20,-20\ntext 0,40 3 0 A';
  const [level, slanting] = await Promise.all(
    ['', 'view iso\nucs 7,8,9 10,9,11 0,20,30\nplan;\n'].map((start) =>
      scripted(start + flat.replace('trim;', 'trim')),
    ),
  );
  expect(slanting).toMatchObject({
    counts: level.counts,
    length: within(level.length),
    hatchArea: within(level.hatchArea),
    dimensions: ['40'],
  });
  const heights = extentsOf(slanting.workspace.list, { toFrame: inverse(frameOf(slanting.workspace.workPlane)) });
  expect([heights[2], heights[5]]).toEqual(about([0, 0]));
});

test.each(['iso', 'cabinet', 'two-point', 'three-point'])(
  'in %s the pointer finds corners, middles and hole centres, but none that is hidden',
  async (name) => {
    const { workspace } = await scripted(
      `${PLATE}cylinder 50,30,0 10 20\nsubtract 0,0,0; last;\nview ${name}\nvscurrent shaded`,
    );
    const view = workspace.viewports.viewOf();
    const aids = { ...NO_AIDS, objectSnap: true, snaps: ['end', 'middle', 'centre'] };
    function snapNear(point) {
      const pixel = project(view, point).map((part) => part + 2);
      return new Snapper(workspace).locate({ view, pixel, at: pointUnder(view, pixel) }, undefined, aids).snap;
    }
    expect(snapNear([100, 0, 20])).toMatchObject({ kind: 'end', at: about([100, 0, 20]) });
    expect(snapNear([100, 30, 20])).toMatchObject({ kind: 'middle', at: about([100, 30, 20]) });
    expect(snapNear([50, 30, 20])).toMatchObject({ kind: 'centre', at: about([50, 30, 20]) });
    expect(snapNear([0, 60, 0])?.kind).not.toBe('end');
    const pixel = project(view, [100, 20, 5]);
    expect(faceUnder(workspace, { view, pixel, at: ORIGIN })).toMatchObject({
      at: about([100, 20, 5]),
      normal: about([1, 0, 0]),
    });
  },
);

test('a vanishing point that is shown can be snapped to', async () => {
  const { workspace } = await scripted(`${PLATE}view one-point\nvanishing`);
  const view = workspace.viewports.viewOf();
  const pixel = project(view, [0, 1e12, 0]);
  const { at, snap } = new Snapper(workspace).locate({ view, pixel: [pixel[0] + 3, pixel[1]], at: ORIGIN }, undefined, {
    ...NO_AIDS,
    objectSnap: true,
    snaps: ['end'],
  });
  expect(snap.label).toBe('Vanishing point of Y');
  expect(distance([...project(view, at), 0], [...pixel, 0])).toBeLessThan(1e-3);
});

test('booleans keep volume, and leave no skin between flush faces however the pair is turned', async () => {
  async function massesOf(pair) {
    const masses = [];
    for (const operation of ['union', 'subtract', 'intersect']) {
      const part = await built(combination(operation, pair));
      const fault = part.shape.faults?.[2];
      expect([undefined, NOTHING_LEFT, CUTS_NOTHING]).toContain(fault);
      masses.push(fault === NOTHING_LEFT ? { volume: 0, area: 0 } : massOf(bodyOfPart(part)));
    }
    return masses;
  }
  const random = seeded(Number(process.env.SEED ?? 4));
  for (let i = 0; i < Number(process.env.RUNS ?? 40); i++) {
    const turn =
      i % 2 ? multiply(translation([random(-1e3, 1e3), i % 4 === 1 ? 5e6 : 0.1, 7]), anyTurn(random)) : identity();
    const whole = (low, high) => 7.3 * Math.floor(random(low, high));
    const block = () => boxAt([whole(0, 3), whole(0, 3), whole(0, 2)], [whole(2, 5), whole(2, 5), whole(2, 4)]);
    const [a, b] = [block(), block()].map((box) => transformPart(box, turn));
    const results = await massesOf([a, b]);
    const [both, rest, shared] = results.map(({ volume }) => volume / 7.3 ** 3);
    expect([both + shared, rest + shared]).toEqual(
      [massOf(bodyOfPart(a)).volume + massOf(bodyOfPart(b)).volume, massOf(bodyOfPart(a)).volume].map((volume) =>
        expect.closeTo(volume / 7.3 ** 3, 5),
      ),
    );
    // The same pair, square to the axes and on whole numbers, has no rounding to leave a skin.
    const exact = [a, b].map((part) => {
      const { origin, recipe } = transformPart(part, inverse(turn));
      return boxAt(
        origin.map((value) => Math.round(value / 7.3)),
        [recipe.length, recipe.width, recipe.height].map((value) => Math.round(value / 7.3)),
      );
    });
    expect(results.map(({ area }) => area / 7.3 ** 2)).toEqual(
      (await massesOf(exact)).map(({ area }) => expect.closeTo(area, 4)),
    );
  }
});

test.each([
  ['circle 5,5 10\nextrude all; -4', 'Radius', '5', 100 * PI],
  ['rectang 30,20 0,0\nextrude all; 4', 'Length', '10', 800],
  ['rectang 0,0 40,40\ncircle 20,20 5\nextrude all; 1', 'Hole 1 radius', '10', 1600 - 100 * PI],
])('after %j, the %s can be changed', async (script, label, text, volume) => {
  const { entities, workspace } = await scripted(script);
  const row = propertyRows(entities, workspace.drawing).find(({ property }) => property.label === label);
  expect(entities).toHaveLength(1);
  expect(massOfSolid(withPropertyText(entities[0], row.property, text, workspace.drawing)).volume).toEqual(
    within(volume),
  );
});

test.each([
  [`${PLATE}circle 50,30,20 5\npresspull 50,30,20 -25`, 'Cylinder Radius 10', 120000 - 2000 * PI],
  [`${PLATE}presspull 50,30,20 5`, 'Pull Distance -10', 60000],
])('after %j, a feature is changed by %j', async (script, change, volume) => {
  expect(await scripted(`${script}\nfeatureedit 0,0,0 ${change}`)).toMatchObject({
    counts: { solid: 1 },
    volume: within(volume),
  });
});
