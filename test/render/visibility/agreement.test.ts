/** The z-buffer, the depth sort and the exact hidden lines, each against ray casting. */

import { describe, expect, test } from 'vitest';
import { outcode2d } from '../../../app/clip/window';
import { pointAt } from '../../../app/geometry/curve';
import { toEye } from '../../../app/geometry/eye';
import { columnOf, identity, multiply } from '../../../app/geometry/matrix';
import { heightAbove, planeOf } from '../../../app/geometry/plane';
import { rotation, translation } from '../../../app/geometry/transforms';
import { addScaled, dot, normalize, ORIGIN, Y_AXIS, Z_AXIS } from '../../../app/geometry/vector';
import { cameraAt, eyeOf, project, viewRay } from '../../../app/model/camera/camera';
import { depthOf } from '../../../app/model/camera/depth';
import { kindOf } from '../../../app/model/entities/registry';
import { PAINT, WRITE_DEPTH } from '../../../app/raster/protocol';
import { channelOf, mix, rgba, WHITE } from '../../../app/raster/rgba';
import { windowOf } from '../../../app/render/frame/frame';
import { occludersFor } from '../../../app/render/paint/exact-view';
import { FacePainter } from '../../../app/render/paint/face-painter';
import { assemblyOf } from '../../../app/render/visibility/assembly';
import { DepthSort } from '../../../app/render/visibility/depth-sort';
import { edgesOf } from '../../../app/render/visibility/hidden-lines';
import { solidsIn } from '../../../app/render/visibility/placements';
import { castRay, isHidden } from '../../../app/render/visibility/ray-cast';
import { drawingOf, inkOf, listOf, rasterizer, renderList } from '../../support/engine';
import { seeded } from '../../support/random';
import { anyRecipe, anyTurn, boxAt, fittedView, renderExactly, solidAt } from '../../support/solids';

const SIZE = { widthPx: 96, heightPx: 72 };
const SEEDS = Array.from({ length: Number(process.env.RUNS ?? 4) }, (_, i) => i + 100 * Number(process.env.SEED ?? 1));

const scattered = (random, count) =>
  Array.from({ length: count }, () =>
    solidAt(
      anyRecipe(random),
      multiply(translation([random(-25, 25), random(-25, 25), random(-25, 25)]), anyTurn(random)),
    ),
  );

function anyCamera(random) {
  const direction = { target: ORIGIN, height: 1, azimuthDegrees: random(0, 360), elevationDegrees: random(-80, 80) };
  const lenses = [
    {},
    { focalLengthMm: random(18, 60) },
    { oblique: { angleDegrees: random(0, 360), depthFactor: random(0.3, 1) } },
  ];
  return { ...direction, ...lenses[Math.floor(random(0, 3))] };
}

const SCENES = {
  'solids that pierce each other': (random) => ({ shapes: scattered(random, 5) }),
  'faces in one plane': (random) => {
    const turn = random() < 0.5 ? identity() : anyTurn(random);
    const whole = (low, high) => 10 * Math.floor(random(low, high));
    const boxes = Array.from({ length: 6 }, () =>
      boxAt([whole(-2, 2), whole(-2, 2), 0], [whole(1, 5), whole(1, 5), whole(1, 3)]),
    );
    return { shapes: boxes.map((box) => kindOf(box).transform(box, turn)) };
  },
  'three bars that overlap in a cycle': (random) => {
    const bar = multiply(translation([0, -20, 0]), multiply(rotation(ORIGIN, Y_AXIS, 10), translation([-55, -5, -1])));
    const shapes = [0, 120, 240].map((degrees) =>
      solidAt({ type: 'box', length: 110, width: 10, height: 2 }, multiply(rotation(ORIGIN, Z_AXIS, degrees), bar)),
    );
    return { shapes, camera: { ...anyCamera(random), oblique: undefined, elevationDegrees: random(70, 90) } };
  },
  'an eye inside the model': (random) => ({
    shapes: [boxAt([-90, -90, -90], [180, 180, 180]), ...scattered(random, 4)],
    fixed: cameraAt([random(-60, 60), random(-60, 60), random(-30, 30)], [random(-9, 9), random(-9, 9), 0], 16),
  }),
  'a section': (random) => ({
    shapes: scattered(random, 3),
    sections: [{ origin: ORIGIN, normal: columnOf(anyTurn(random), 0) }],
  }),
};

function sceneOf(make, seed) {
  const random = seeded(seed);
  const { shapes, camera = anyCamera(random), fixed, sections } = make(random);
  const list = listOf(drawingOf(shapes));
  const view = fixed ? { ...SIZE, camera: fixed } : fittedView(list, camera, { sections }, SIZE.widthPx, SIZE.heightPx);
  const assembly = assemblyOf(solidsIn(list), sections);
  return { list, view, assembly, random };
}

const colourOf = (owner, alpha = 255) => rgba(20 + 40 * owner, 250 - 37 * owner, (97 * owner) % 256, alpha);

function painted({ view }, paint) {
  rasterizer.begin(view.widthPx, { topPx: 0, rows: view.heightPx }, WHITE, true);
  rasterizer.clearDepth();
  paint(new FacePainter(rasterizer, view, depthOf(view), windowOf(view)));
  return new Int32Array(rasterizer.finish().buffer);
}

/** Each face along a pixel's line of sight, from the back. Faces in one plane share an entry. */
function layersAt({ view, assembly }, x, y) {
  const worldRay = viewRay(view, [x, y]);
  const hits = assembly.pieces.flatMap((piece) => {
    const alone = { ...assembly, pieces: [piece] };
    const own = [];
    for (let hit = castRay(alone, worldRay); hit; hit = castRay(alone, { ...worldRay, from: hit.t + 1e-6 }))
      own.push(hit);
    return own;
  });
  const layers = [];
  for (const { t, piece } of hits.sort((a, b) => b.t - a.t)) {
    if (layers.at(-1)?.t - t < 1e-6) layers.at(-1).owners.push(piece.owner);
    else layers.push({ t, owners: [piece.owner] });
  }
  return layers.map(({ owners }) => owners.sort());
}

/** Calls `check` for some pixels whose rays meet the same faces a little to each side, and says how many met any. */
function awayFromEdges(scene, check) {
  let met = 0;
  for (let i = 0; i < 250; i++) {
    const [x, y] = [Math.floor(scene.random(0, SIZE.widthPx)), Math.floor(scene.random(0, SIZE.heightPx))];
    const [layers, ...beside] = [
      [0, 0],
      [0.04, 0],
      [-0.02, 0.04],
      [-0.02, -0.04],
    ].map(([dx, dy]) => layersAt(scene, x + 0.5 + dx, y + 0.5 + dy));
    if (beside.some((other) => JSON.stringify(other) !== JSON.stringify(layers))) continue;
    check(y * SIZE.widthPx + x, layers);
    if (layers.length > 0) met++;
  }
  return met;
}

describe.each(Object.entries(SCENES))('%s', (_, make) => {
  test('the z-buffer shows the nearest face, and of faces in one plane the last', () => {
    let met = 0;
    for (const scene of SEEDS.map((seed) => sceneOf(make, seed))) {
      const pixels = painted(scene, (faces) => {
        for (const piece of scene.assembly.pieces) faces.piece(piece, WRITE_DEPTH | PAINT, colourOf(piece.owner), true);
      });
      met += awayFromEdges(scene, (at, layers) =>
        expect(pixels[at]).toBe(layers.length > 0 ? colourOf(layers.at(-1).at(-1)) : WHITE),
      );
    }
    expect(met).toBeGreaterThan(15 * SEEDS.length);
  });

  test('the depth sort lays clear faces over each other in the order that a ray meets them', () => {
    let met = 0;
    for (const scene of SEEDS.map((seed) => sceneOf(make, seed))) {
      const order = new DepthSort(scene.assembly.pieces, 1e-7).fromTheBack(eyeOf(scene.view.camera));
      const pixels = painted(scene, (faces) => {
        for (const face of order) faces.face(face, PAINT, colourOf(face.piece.owner, 128), true);
      });
      met += awayFromEdges(scene, (at, layers) => {
        const expected = layers.flat().reduce((under, owner) => mix(under, colourOf(owner), 129 / 256), WHITE);
        for (const k of [0, 1, 2])
          expect(Math.abs(channelOf(pixels[at], k) - channelOf(expected, k))).toBeLessThanOrEqual(3);
      });
    }
    expect(met).toBeGreaterThan(15 * SEEDS.length);
  });

  test('an edge is hidden just where a ray to the eye meets a face', () => {
    const counts = { true: 0, false: 0 };
    for (const { view, assembly, random } of SEEDS.map((seed) => sceneOf(make, seed))) {
      const eye = eyeOf(view.camera);
      const hides = (point, slack) => isHidden(assembly, viewRay(view, project(view, point)), point, slack);
      const edges = edgesOf(assembly, occludersFor(assembly, view.camera, true), eye, true);
      for (const { curve, hidden } of edges.filter(() => random() < 150 / edges.length)) {
        const point = pointAt(curve, random(0.05, 0.95));
        if (outcode2d(windowOf(view), ...(project(view, point) ?? [-1, -1]))) continue;
        const { x, y } = planeOf(normalize(toEye(eye, point)));
        // The true curve and its chords differ by some hundredths, and so must what is taken as certain.
        const round = [x, y].flatMap((axis) => [-0.06, 0.06].map((step) => addScaled(point, axis, step)));
        const answers = [point, ...round].map((probe) => hides(probe, 0.5));
        if (!answers.every((answer) => answer === answers[0]) || (!answers[0] && hides(point, 1e-5))) continue;

        expect(hidden).toBe(answers[0]);
        counts[hidden]++;
      }
    }
    expect(Math.min(counts.true, counts.false)).toBeGreaterThan(3 * SEEDS.length);
  });

  test.each(['exact', 'z-buffer'])('%s lines are inked wherever neighbouring rays meet different surfaces', (way) => {
    let changes = 0;
    for (const { list, view, assembly } of SEEDS.slice(0, 3).map((seed) => sceneOf(make, seed))) {
      const hidden = { ...view, style: 'hidden' };
      const ink = inkOf(way === 'exact' ? renderExactly(list, hidden) : renderList(list, hidden), view.widthPx);
      for (let y = 2; y < view.heightPx - 2; y += 3) {
        const hits = Array.from({ length: view.widthPx }, (_, x) =>
          castRay(assembly, viewRay(view, [x + 0.5, y + 0.5])),
        );
        const surfaceOf = (hit) => hit?.piece.body.surfaces[hit.piece.body.surfaceIds[hit.triangle]];
        for (let x = 2; x < view.widthPx - 2; x++) {
          const [a, b] = [surfaceOf(hits[x - 1]), surfaceOf(hits[x])];
          const flush =
            a?.type === 'plane' &&
            b?.type === 'plane' &&
            dot(a.normal, b.normal) > 0.999 &&
            Math.abs(heightAbove(a, b.origin)) < 1e-6;
          if (a === b || flush) continue;
          expect(ink.at(x - 1, y) + ink.at(x, y), `at ${x}, ${y}`).toBeGreaterThan(0.4);
          changes++;
        }
      }
    }
    expect(changes).toBeGreaterThan(100);
  });
});

test('the three bars do overlap in a cycle', () => {
  const { list, assembly } = sceneOf(SCENES['three bars that overlap in a cycle'], 1);
  const scene = { view: fittedView(list, 'top'), assembly };
  const over = new Set();
  for (let i = 0; i < 400 * 100; i += 3) {
    const [first, , second] = layersAt(scene, i % 400, 3 * Math.floor(i / 400));
    if (second) over.add(`${second} over ${first}`);
  }
  expect([
    ['0 over 1', '1 over 2', '2 over 0'],
    ['0 over 2', '1 over 0', '2 over 1'],
  ]).toContainEqual([...over].sort());
});
