import { expect, test } from 'vitest';
import { edgeReferencesOf } from '../../../app/commands/solid/picking';
import { writeCasement } from '../../../app/formats/casement/write';
import { lengthOfAll } from '../../../app/geometry/curve';
import { transformPoint } from '../../../app/geometry/matrix';
import { heightAbove } from '../../../app/geometry/plane';
import { translation } from '../../../app/geometry/transforms';
import { dot, normalize, unpack, X_AXIS, Z_AXIS } from '../../../app/geometry/vector';
import { curvesOfBodyEdge } from '../../../app/model/solid/body-edges';
import { built, KERNEL_CANNOT } from '../../../app/model/solid/build';
import { bodyOfPart, faceNamesOf, massOfPart } from '../../../app/model/solid/evaluate';
import { withFeatures } from '../../../app/model/solid/history';
import { areaVectorsOf, cornersOf, massOf } from '../../../app/model/solid/mesh';
import { placedBy } from '../../../app/model/solid/recipe';
import { refinedTo, sagOf } from '../../../app/model/solid/refinement';
import { capsOf, sectioned } from '../../../app/model/solid/section';
import { open } from '../../support/dxf';
import { drawingOf } from '../../support/engine';
import { seeded } from '../../support/random';
import { anyRecipe, anyTurn } from '../../support/solids';
import { openStep, stepOf } from '../../support/step';

const RAYS = 90;

/** Casts a grid of slanting rays, and sums the lengths that lie inside. */
function volumeByRays(body, random) {
  const turn = anyTurn(random);
  const triangles = Array.from(body.surfaceIds, (_, t) =>
    cornersOf(body, t).map((corner) => transformPoint(turn, corner)),
  );
  const [xs, ys] = [0, 1].map((k) =>
    triangles
      .flat()
      .map((corner) => corner[k])
      .sort((a, b) => a - b),
  );
  const [dx, dy] = [xs, ys].map((values) => (values.at(-1) - values[0]) / RAYS);
  const cells = (corners, k, first, step) =>
    [Math.min, Math.max].map((pick) => (pick(...corners.map((corner) => corner[k])) - first) / step - 0.5);
  let length = 0;
  for (const [a, b, c] of triangles) {
    const [[left, right], [low, high]] = [cells([a, b, c], 0, xs[0], dx), cells([a, b, c], 1, ys[0], dy)];
    for (let i = Math.ceil(left); i <= right; i++)
      for (let j = Math.ceil(low); j <= high; j++) {
        const [x, y] = [xs[0] + (i + 0.5) * dx, ys[0] + (j + 0.5) * dy];
        const side = (p, q) => (q[0] - p[0]) * (y - p[1]) - (q[1] - p[1]) * (x - p[0]);
        const [u, v, w] = [side(b, c), side(c, a), side(a, b)];
        if (u * v > 0 && v * w > 0) length += (Math.sign(u) * (u * a[2] + v * b[2] + w * c[2])) / (u + v + w);
      }
  }
  return length * dx * dy;
}

/** Whole multiples of 10 make faces coincide and touch, often. */
function anyFeature(random, part) {
  const pick = (list) => list[Math.floor(random(0, list.length))];
  const tens = (low, high) => 10 * Math.floor(random(low, high));
  const body = bodyOfPart(part);
  const triangle = Math.floor(random(0, body.surfaceIds.length));
  const [face, corners] = [faceNamesOf(part)[body.surfaceIds[triangle]], cornersOf(body, triangle)];
  const at = [0, 1, 2].map((k) => (corners[0][k] + corners[1][k] + corners[2][k]) / 3);
  const type = pick(['union', 'subtract', 'subtract', 'hole', 'fillet', 'chamfer', 'shell', 'slice', 'pull']);
  const edges = () => edgeReferencesOf(part, body.bodyEdges.length > 0 ? [pick(body.bodyEdges)] : []);
  if (type === 'hole')
    return {
      type,
      on: face,
      at,
      along: unpack(body.facets, triangle).map((each) => -each),
      diameter: random(2, 9),
      depth: pick([undefined, 7]),
    };
  if (type === 'fillet') return { type, edges: edges(), radius: pick([1, 3, 10]) };
  if (type === 'chamfer') return { type, edges: edges(), distance: pick([1, 2, 10]), otherDistance: 2 };
  if (type === 'shell') return { type, open: [{ face, at }], thickness: pick([1, 2]) };
  if (type === 'slice') return { type, origin: at, normal: [random(-1, 1), random(-1, 1), random(-1, 1)] };
  if (type === 'pull') return { type, face, at, distance: pick([-5, 10]) };
  const recipe = pick([
    { type: 'box', length: tens(1, 4), width: tens(1, 4), height: tens(1, 4) },
    { type: 'cylinder', radius: 10, height: tens(1, 5) },
    { type: 'sphere', radius: 10 },
    anyRecipe(random, ['cone', 'wedge']),
  ]);
  return { type, tool: placedBy(recipe, translation([tens(0, 4), tens(0, 4), tens(0, 3)])) };
}

/** By what share the curves that a section draws in its plane differ in length from the border of its cap. */
function shortfallOfOutline(body, plane) {
  const cut = sectioned(body, plane);
  const border = lengthOfAll(capsOf(cut, body).flatMap(({ loops }) => loops.flat()));
  const drawn = cut.bodyEdges
    .filter(({ points }) => points.every((point) => Math.abs(heightAbove(plane, unpack(cut.positions, point))) < 1e-6))
    .flatMap((edge) => curvesOfBodyEdge(edge, cut.positions));
  return Math.abs(lengthOfAll(drawn) - border) / (border || 1);
}

const RUNS = Number(process.env.RUNS ?? 16);

test('random histories give closed solids or clear refusals, whose volumes rays confirm and files keep', async () => {
  const random = seeded(Number(process.env.SEED ?? 1));
  const cutting = seeded(3);
  const made = new Map();
  for (let run = 0; run < RUNS; run++) {
    let part = await built({ recipe: { type: 'box', length: 40, width: 30, height: 20 }, origin: [0, 0, 0] });
    for (let step = 0; step < 5; step++) {
      const feature = anyFeature(random, part);
      if (feature.edges?.length === 0) continue;
      const next = await built(withFeatures(part, [feature]));
      const fault = next.shape.faults?.[next.recipe.nextId - 1];
      if (fault) {
        expect(fault).toMatch(/^[A-Z].{20}/);
        continue;
      }
      part = next;
      made.set(feature.type, (made.get(feature.type) ?? 0) + 1);
      const [body, { volume }] = [bodyOfPart(part), massOfPart(part)];
      const facts = {
        run,
        step,
        type: feature.type,
        closed: body.closed,
        isTrue: Math.abs(volumeByRays(body, random) / volume - 1) < 0.02,
      };
      expect(facts).toMatchObject({ closed: true, isTrue: true });
    }
    const { drawing, warnings } = await open(
      Buffer.concat([...writeCasement(drawingOf([{ kind: 'solid', ...part }]))]),
    );
    expect([massOfPart(drawing.entities[0][0]), warnings]).toEqual([massOfPart(part), []]);
    const exchanged = await openStep((await stepOf(drawing)).text);
    expect(exchanged.volume / massOfPart(part).volume).toBeCloseTo(1, 4);
    for (const normal of [X_AXIS, Z_AXIS, normalize([cutting(-1, 1), cutting(-1, 1), cutting(-1, 1)])]) {
      const plane = { origin: [cutting(5, 35), cutting(5, 25), cutting(5, 15)], normal };
      expect({ run, plane, short: shortfallOfOutline(bodyOfPart(part), plane) }).toMatchObject({
        short: expect.closeTo(0, 2),
      });
    }
  }
  expect(made.size).toBe(8);
  expect([...made.values()].reduce((sum, count) => sum + count)).toBeGreaterThan(3 * RUNS);
});

test('booleans of boxes, cylinders and spheres that touch hold the points that their operands say', async () => {
  const random = seeded(Number(process.env.SEED ?? 2));
  const holds = (part, point) => {
    const [x, y, z] = point.map((value, k) => value - part.origin[k]);
    const { type, length, width, height, radius } = part.recipe;
    if (type === 'sphere') return Math.hypot(x, y, z) < radius;
    return (
      z > 0 && z < height && (type === 'box' ? x > 0 && y > 0 && x < length && y < width : Math.hypot(x, y) < radius)
    );
  };
  const base = { recipe: { type: 'box', length: 40, width: 30, height: 20 }, origin: [0, 0, 0] };
  let exact = 0;
  for (let run = 0; run < RUNS; run++) {
    const features = [];
    while (features.length < 3)
      features.push(...[anyFeature(random, base)].filter(({ tool }) => tool && !/cone|wedge/.test(tool.recipe.type)));
    const part = await built(withFeatures(base, features));
    if (Object.values(part.shape.faults ?? {}).includes(KERNEL_CANNOT)) continue;
    const operands = [base, ...features.map(({ tool }) => tool)];
    let inside = 0;
    for (let i = 0; i < 40 * 40 * 30; i++) {
      const point = [(i % 40) * 2 - 9, (Math.floor(i / 40) % 40) * 2 - 9, Math.floor(i / 1600) * 2.5 - 8.75];
      const [first, ...others] = operands.map((each) => holds(each, point));
      inside += Number(
        others.reduce((now, has, k) => (features[k].type === 'union' ? now || has : now && !has), first),
      );
    }
    expect(Math.abs((10 * inside) / massOfPart(part).volume - 1)).toBeLessThan(0.02);
    exact++;
  }
  expect(exact).toBeGreaterThan(0.8 * RUNS);
});

const drilled = () =>
  built(
    withFeatures({ recipe: { type: 'cylinder', radius: 50, height: 30 }, origin: [0, 0, 0] }, [
      {
        type: 'hole',
        on: '1.end',
        at: [30, 5, 30],
        along: [0, 0, -1],
        diameter: 20,
        countersink: { diameter: 26, degrees: 90 },
      },
      { type: 'hole', on: '1.0', at: [0, 50, 12], along: [0, -1, 0], diameter: 10 },
      { type: 'fillet', edges: [{ faces: ['1.0', '1.end'], at: [50, 0, 30] }], radius: 3 },
    ]),
  );

test('finer triangles close in on the true volume, and none lies folded over', async () => {
  const part = await drilled();
  const coarse = bodyOfPart(part);
  const fine = refinedTo(coarse, sagOf(coarse) / 12, 1e6);
  const errorOf = (body) => Math.abs(massOf(body).volume / massOfPart(part).volume - 1);
  expect([fine.closed, errorOf(fine) < errorOf(coarse) / 4]).toEqual([true, true]);
  const vectors = areaVectorsOf(fine);
  const folded = fine.surfaceIds.filter(
    (id, t) => fine.surfaces[id].type === 'plane' && dot(fine.surfaces[id].normal, unpack(vectors, t)) < -1e-9,
  );
  expect(folded.length).toBe(0);
});

test('every edge of a section along the axes is exact, and the halves make the whole', async () => {
  const body = bodyOfPart(await drilled());
  for (const plane of [
    { origin: [0, 0, 0], normal: [1, 0, 0] },
    { origin: [0, 0, 20], normal: [0, 0, 1] },
  ]) {
    const halves = [1, -1].map((sign) =>
      sectioned(body, { ...plane, normal: plane.normal.map((each) => sign * each) }),
    );
    expect(halves.map(({ closed, bodyEdges }) => [closed, bodyEdges.filter(({ exact }) => !exact).length])).toEqual([
      [true, 0],
      [true, 0],
    ]);
    expect(massOf(halves[0]).volume + massOf(halves[1]).volume).toBeCloseTo(massOf(body).volume, -1);
  }
});
