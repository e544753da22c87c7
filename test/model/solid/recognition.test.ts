import { describe, expect, test } from 'vitest';
import { writeCasement } from '../../../app/formats/casement/write';
import { readBinaryStl } from '../../../app/formats/mesh/stl';
import { writeModel } from '../../../app/formats/save';
import { isCircular } from '../../../app/geometry/along';
import { lengthOfAll } from '../../../app/geometry/curve';
import { identity, multiply, transformPoint } from '../../../app/geometry/matrix';
import { projectPoint } from '../../../app/geometry/projection';
import { translation } from '../../../app/geometry/transforms';
import { distance, magnitude } from '../../../app/geometry/vector';
import { eyeOf } from '../../../app/model/camera/camera';
import { entriesOf } from '../../../app/model/document/entity-table';
import { viewportsOn } from '../../../app/model/document/sheet';
import { bodyOfMesh } from '../../../app/model/entities/mesh';
import { edgesOfBody } from '../../../app/model/solid/body';
import { meshOfPolygons } from '../../../app/model/solid/polygons';
import { isLargeAndOrganic } from '../../../app/model/solid/recognition/organic';
import { centreLinesOf } from '../../../app/render/frame/centre-lines';
import { modelToPaper } from '../../../app/render/frame/through';
import { occludersFor } from '../../../app/render/paint/exact-view';
import { Compiler } from '../../../app/render/scene/compiler';
import { assemblyOf } from '../../../app/render/visibility/assembly';
import { edgesOf } from '../../../app/render/visibility/hidden-lines';
import { solidsIn } from '../../../app/render/visibility/placements';
import { open } from '../../support/dxf';
import { drawingOf, fonts, listOf } from '../../support/engine';
import { arcPoints, lathe, prism, throughStl } from '../../support/meshes';
import { seeded } from '../../support/random';
import { scripted, textsOnSheet } from '../../support/session';
import { anyTurn, fittedView, wavyRing } from '../../support/solids';

const circlesOf = (mesh) =>
  edgesOfBody(bodyOfMesh(mesh))
    .filter(isCircular)
    .map(({ centre, u }) => ({ centre, radius: magnitude(u) }));

function countsOf(mesh) {
  const counts = {};
  for (const { type } of bodyOfMesh(mesh).surfaces.slice(1)) counts[type] = (counts[type] ?? 0) + 1;
  return counts;
}

/** Whether a mesh has each of these circles, given as a centre and a radius, and no others. */
function hasCircles(mesh, placement, wanted, within) {
  const isSame = ([centre, radius], found) =>
    distance(transformPoint(placement, centre), found.centre) < within && Math.abs(radius - found.radius) < within;
  const circles = circlesOf(mesh);
  return (
    wanted.every((circle) => circles.some((found) => isSame(circle, found))) &&
    circles.every((found) => wanted.some((circle) => isSame(circle, found)))
  );
}

const anyPlacement = (random) =>
  multiply(translation([random(-200, 200), random(-200, 200), random(-200, 200)]), anyTurn(random));
const stepsFrom = (random, least, most) => Math.floor(random(least, most + 1));

// biome-ignore format: four corners
const PLATE = [[0, 0], [100, 0], [100, 60], [0, 60]];

function anyPlate(random) {
  const [height, corner] = [random(2, 20), random(3, 9)];
  const corners = [100 - corner, corner, corner, 100 - corner].map((x, i) => [x, i < 2 ? 60 - corner : corner]);
  const holes = [25, 50, 75].map((x) => [[x + random(-3, 3), random(20, 40)], random(1, 8)]);
  const steps = stepsFrom(random, 4, 24);
  return {
    triangles: prism(
      corners.flatMap((centre, i) => arcPoints(centre, corner, steps, 90 * i, 90 * i + 90)),
      holes.map(([centre, radius]) => arcPoints(centre, radius, stepsFrom(random, 13, 100), stepsFrom(random, 0, 90))),
      height,
    ),
    circles: [...holes, ...corners.map((centre) => [centre, corner])].flatMap(([centre, radius]) =>
      [0, height].map((z) => [[...centre, z], radius]),
    ),
  };
}

/** A shaft with a drilled end, a chamfer, a shoulder and a taper. */
function anyShaft(random) {
  const [bore, small, large, chamfer] = [random(2, 4), random(8, 12), random(16, 25), random(0.5, 2)];
  // biome-ignore format: radii and heights
  const profile = [
    [0, 12], [bore, 10], [bore, 0], [small - chamfer, 0], [small, chamfer], [small, 30], [large, 30], [large, 50],
    [large - random(1, 6), 70], [0, 70],
  ];
  return {
    triangles: lathe(profile, stepsFrom(random, 16, 96), random() < 0.5),
    circles: profile.slice(1, -1).map(([radius, z]) => [[0, 0, z], radius]),
  };
}

const RUNS = Number(process.env.RUNS ?? 12);

describe.each([
  ['plates', anyPlate],
  ['shafts', anyShaft],
])('turned and moved %s', (_, anyPart) => {
  test.each([
    ['a binary STL', undefined, 1e-4],
    ['text of seven digits', (value) => value.toExponential(6), 1e-3],
  ])('come back from %s with their true radii and centres', (_, write, within) => {
    const random = seeded(Number(process.env.SEED ?? 1));
    const failed = Array.from({ length: RUNS }, (_, run) => run).filter(() => {
      const [{ triangles, circles }, placement] = [anyPart(random), anyPlacement(random)];
      return !hasCircles(throughStl(triangles, placement, write), placement, circles, within);
    });
    expect(failed).toEqual([]);
  });
});

test("the product's own STL of a part with a flat, a cross hole and a countersink has its circles", async () => {
  const { workspace } = await scripted(
    'cylinder 0,0,0 20 50\nbox 17,-30,30 30,30,60\nsubtract 0,20,0; last;\n' +
      'cylinder 0,-30,15 4 a 0,30,15\nsubtract 0,20,0; last;\n' +
      'cylinder 0,0,35 5 20\nsubtract 0,20,0; last;\ncone 0,0,50 8 -8\nsubtract 0,20,0; last;',
  );
  const bytes = Buffer.concat([...writeModel(workspace.drawing, 'stl', new Compiler(fonts)).chunks]);
  const [mesh] = readBinaryStl(bytes).objects[0].shapes;
  // biome-ignore format: heights and radii
  const circles = [[0, 20], [30, 20], [50, 20], [50, 8], [47, 5], [35, 5]].map(([z, radius]) => [[0, 0, z], radius]);
  expect(hasCircles(mesh, identity(), circles, 1e-4)).toBe(true);
  expect(countsOf(mesh)).toEqual({ plane: 5, swept: 3, turned: 1 });
});

test('round sizes come back exactly, though single precision cannot hold them', () => {
  const mesh = throughStl(prism(PLATE, [arcPoints([25.4, 30.1], 3.175, 32)], 12.7));
  expect(circlesOf(mesh).sort((a, b) => a.centre[2] - b.centre[2])).toEqual(
    [0, 12.7].map((z) => ({
      centre: [25.4, 30.1, z].map((part) => expect.closeTo(part, 11)),
      radius: expect.closeTo(3.175, 11),
    })),
  );
});

describe('what is not round stays as it is', () => {
  const random = seeded(2);

  test.each([3, 6, 8, 12])('a hole of %i sides', (sides) => {
    const mesh = throughStl(prism(PLATE, [arcPoints([50, 30], 10, sides)], 10), anyPlacement(random));
    expect([countsOf(mesh), bodyOfMesh(mesh).bodyEdges.length]).toEqual([{ plane: 6 + sides }, 12 + 3 * sides]);
  });

  test.each([24, 96, 600])('an ellipse of %i sides', (sides) => {
    for (const squash of [0.5, 0.9, 0.99]) {
      const outline = arcPoints([0, 0], 30, sides).map(([x, y]) => [x, squash * y]);
      expect(countsOf(throughStl(prism(outline, [], 10), anyPlacement(random)))).toEqual({ plane: 2 });
    }
  });

  test('a ball, a ring and a wavy ring have no faces and no edges', () => {
    const [ball, ring] = [arcPoints([0, 0], 20, 16, -90, 90), arcPoints([30, 0], 6, 24)];
    const lathed = [lathe(ball, 32), lathe([...ring, ring[0]], 48)];
    for (const mesh of [...lathed.map((each) => throughStl(each, anyPlacement(random))), wavyRing(120, 60)])
      expect([countsOf(mesh), bodyOfMesh(mesh).bodyEdges.length]).toEqual([{}, 0]);
  });

  test('a fillet is not a stack of cones', () => {
    const profile = [[0, 0], [20, 0], [20, 10], ...arcPoints([13, 13], 3, 8, 270, 180), [10, 40], [0, 40]];
    const mesh = throughStl(lathe(profile, 48), anyPlacement(random));
    expect([countsOf(mesh), circlesOf(mesh).length]).toEqual([{ plane: 3, swept: 2 }, 3]);
  });

  test('a fillet of too few facets to measure gains no edges', () => {
    const outline = [[0, 0], [100, 0], ...arcPoints([100, 5], 5, 3, -90, -60).slice(1), [111.16, 5.67], [0, 60]];
    const { bodyEdges, positions } = bodyOfMesh(throughStl(prism(outline, [], 10)));
    const upright = bodyEdges.filter(({ points }) => positions[3 * points[0] + 2] !== positions[3 * points.at(-1) + 2]);
    expect(upright).toHaveLength(3);
  });

  test('a narrow flat on a shaft is no part of the cylinder', () => {
    const mesh = throughStl(prism(arcPoints([0, 0], 10, 90, 10, 350), [], 30), anyPlacement(random));
    expect([countsOf(mesh), bodyOfMesh(mesh).bodyEdges.length]).toEqual([{ plane: 3, swept: 1 }, 6]);
  });
});

test('a facet that is edge on but for rounding leaves its outline in sight', () => {
  const random = seeded(4);
  for (let run = 0; run < 12; run++) {
    const centre = [random(-50, 50), random(-50, 50)];
    const list = listOf(drawingOf([throughStl(prism(arcPoints(centre, 9, 36), [], 30))]));
    const view = fittedView(list, 'iso', { style: 'hidden' });
    const assembly = assemblyOf(solidsIn(list));
    const seen = edgesOf(assembly, occludersFor(assembly, view.camera, true), eyeOf(view.camera), false).filter(
      ({ curve, hidden }) => curve.type === 'segment' && !hidden,
    );
    expect(lengthOfAll(seen.map(({ curve }) => curve))).toBeCloseTo(60, 1);
  }
});

test('a large mesh is passed over only while it has no flat face', () => {
  const ring = meshOfPolygons(wavyRing(330, 160));
  const level = ring.positions.filter((_, i) => i % 3 === 2).reduce((a, b) => Math.min(a, b)) / 2;
  const withBase = {
    ...ring,
    positions: ring.positions.map((value, i) => (i % 3 === 2 ? Math.max(value, level) : value)),
  };
  expect([ring, withBase].map(isLargeAndOrganic)).toEqual([true, false]);
});

describe('dimensions on a mesh', () => {
  const plate = (placement) => throughStl(prism(PLATE, [arcPoints([30.3, 30], 6.35, 20, 7)], 12.7), placement);
  const written = (drawing) => Buffer.concat([...writeCasement(drawing)]).toString();
  const reopened = async ({ drawing }) => (await open(written(drawing))).drawing;
  const dimensionsIn = (table) =>
    Array.from(entriesOf(table), ([, each]) => each).filter(({ definition }) => definition);

  test('read the true size, and follow the mesh when it is moved, saved and scaled', async () => {
    const far = drawingOf([plate(translation([3000, 0, 0]))]);
    const moved = await scripted('dimdiameter 3036.65,30,12.7 3050,50\nmove 3000,30,0; 3000,0 0,0', far);
    expect(moved.dimensions).toEqual(['Ø12.7']);
    const scaled = await scripted('scale 0,30,0; 0,0 2', await reopened(moved.workspace));
    expect([scaled.dimensions, dimensionsIn(scaled.workspace.entities)[0].detached]).toEqual([['Ø25.4'], undefined]);
  });

  test('read the true size on a sheet, where the hole has centre lines', async () => {
    const { workspace } = await scripted('layout new S\nmview 30,80 200,250', drawingOf([plate()]));
    const [[, viewport]] = viewportsOn(workspace.drawing.sheets[0]);
    const onPaper = (point) => projectPoint(modelToPaper(viewport), point).slice(0, 2);
    const { drawing } = (
      await scripted(`layout set S\ndimradius ${onPaper([36.65, 30, 12.7])} 100,100`, workspace.drawing)
    ).workspace;
    expect(textsOnSheet(drawing)).toEqual(['R6.35']);
    const [x, y] = onPaper([30.3, 30, 0]);
    const lines = centreLinesOf(viewport, workspace.model.list, 1);
    expect(
      new Set(lines.map(({ from }) => [from[0] - x, from[1] - y].findIndex((off) => Math.abs(off) < 1e-9))),
    ).toEqual(new Set([0, 1]));
  });

  test('read the true size across the outlines of a coarse bush, and of its bore in a section', async () => {
    const bush = throughStl(prism(arcPoints([0, 0], 20, 16, 9), [arcPoints([0, 0], 10, 14, 5)], 30));
    const { workspace } = await scripted('viewbase f', drawingOf([bush]));
    const on = ({ drawing }, view, point) =>
      projectPoint(modelToPaper(viewportsOn(drawing.sheets[0])[view][1]), point).slice(0, 2);
    const go = async (from, script) => (await scripted(`layout set "Sheet 1"\n${script}`, from.drawing)).workspace;
    const cut = await go(
      workspace,
      `viewsection ${on(workspace, 1, [-30, 0, 0])} ${on(workspace, 1, [30, 0, 0])} u 120,20`,
    );
    const { drawing } = await go(
      cut,
      `dimlinear nea ${on(cut, 0, [-20, 0, 12])} nea ${on(cut, 0, [20, 0, 12])} h 100,160\n` +
        `dimlinear nea ${on(cut, 4, [-10, 0, 12])} nea ${on(cut, 4, [10, 0, 12])} h 120,-10`,
    );
    expect(textsOnSheet(drawing)).toEqual(['40', '20']);
  });

  test("of version 1 stay attached to the file's own points", async () => {
    const mesh = plate(anyTurn(seeded(3)));
    const pointNear = (place) => {
      const all = Array.from({ length: mesh.points.length / 3 }, (_, i) => mesh.points.slice(3 * i, 3 * i + 3));
      return all.find((point) => distance(point, transformPoint(anyTurn(seeded(3)), place)) < 1e-3);
    };
    const rim = arcPoints([30.3, 30], 6.35, 20, 7).map((point) => pointNear([...point, 0]));
    const middle = rim[0].map((part, k) => (part + rim[1][k]) / 2);
    const pairs = [
      [pointNear([100, 0, 12.7]), pointNear([100, 60, 12.7])],
      [rim[0], rim[10]],
      [middle, pointNear([100, 60, 0])],
    ];
    const dimensions = pairs.map((points, i) => ({
      id: i + 1,
      kind: 'dimension',
      layer: '0',
      style: 'Standard',
      definition: { type: 'aligned', points, location: [0, 0, 200] },
      links: [0, 1].map((point) => ({ point, id: 0 })),
    }));
    const file = JSON.parse(written(drawingOf([])), (key, value) => (/handle/i.test(key) ? undefined : value));
    const { drawing } = await open(
      JSON.stringify({ ...file, version: 1, entities: [{ ...mesh, id: 0 }, ...dimensions] }),
    );
    expect(dimensionsIn(drawing.entities).map(({ definition, detached }) => [definition.points, detached])).toEqual(
      pairs.map((points) => [points, undefined]),
    );
    const { workspace } = await scripted(`move ${pointNear([0, 0, 0])}; 0,0 0,0,5`, drawing);
    expect(dimensionsIn(workspace.entities).map(({ definition }) => definition.points.map(([, , z]) => z))).toEqual(
      pairs.map((points) => points.map(([, , z]) => expect.closeTo(z + 5, 4))),
    );
  });
});
