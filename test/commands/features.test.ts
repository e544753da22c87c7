import { expect, test } from 'vitest';
import { runScript } from '../../app/commands/registry';
import { lostLinksOf } from '../../app/editing/detached';
import { writeCasement } from '../../app/formats/casement/write';
import { writeModel } from '../../app/formats/save';
import { projectPoint } from '../../app/geometry/projection';
import { viewportsOn } from '../../app/model/document/sheet';
import { bodyOfPart } from '../../app/model/solid/evaluate';
import { featureTreeOf } from '../../app/model/solid/feature-tree';
import { massOf } from '../../app/model/solid/mesh';
import { modelToPaper } from '../../app/render/frame/through';
import { open } from '../support/dxf';
import { scripted, textsOnSheet } from '../support/session';
import { about } from '../support/shapes';
import { flatOf } from '../support/solids';

const { PI, tan, sqrt } = Math;
const within = (value, share = 1e-6) => expect.closeTo(value, -Math.log10(2 * share * Math.abs(value)));
const go = (workspace, script) => runScript(script, workspace, () => {});
const PLATE = 'box 0,0,0 100,60,20\n';
const TOP = '50,30,20';
const frustum = (a, b, height) => (PI * height * (a * a + a * b + b * b)) / 3;
const drillPoint = (radius) => frustum(radius, 0, radius / tan((59 * PI) / 180));
const corner = (radius) => radius ** 2 * (1 - PI / 4);

test.each([
  [`${PLATE}filletedge r 5 50,0,20 50,60,20;;`, 120000 - 200 * corner(5)],
  [`${PLATE}chamferedge d 2 4 50,0,20;;`, 120000 - 400],
  [`${PLATE}chamferedge d 3 3 l ${TOP};;`, 120000 - 4.5 * 320 + 4 * 9],
  // One pick takes the whole tangent chain round a slot's top.
  [
    'pline 0,0 40,0 a 40,20 l 0,20 a cl\nextrude all; 10\nchamferedge d 1 1 20,0,10;;',
    8000 + 1000 * PI - 40 - PI * (10 - 1 / 3),
  ],
  [`${PLATE}shell 50,0,0; 2`, 120000 - 96 * 56 * 16],
  [`${PLATE}shell 50,0,0 ${TOP}; -2`, 104 * 64 * 22 - 120000],
  ['cylinder 0,0,0 10 20\nshell 10,0,0 0,0,20; 1', 2000 * PI - 81 * 19 * PI],
  [`${PLATE}hole ${TOP} p 10 t 20,20 70,20;`, 120000 - 1000 * PI],
  [`${PLATE}hole ${TOP} p 10 8 20,20;`, 120000 - 200 * PI - drillPoint(5)],
  [`${PLATE}hole ${TOP} b M8 t 20,20;`, 120000 - PI * (7.5 ** 2 * 8.6 + 4.5 ** 2 * 11.4)],
  [`${PLATE}hole ${TOP} s 6 12 90 t 20,20;`, 120000 - frustum(6, 3, 3) - 9 * 17 * PI],
  [`${PLATE}hole ${TOP} t M10 t 20,20;`, 120000 - PI * 4.25 ** 2 * 20],
  [`units in decimal 3\n${PLATE}hole ${TOP} t 1/4-20 t 20,20;`, 120000 - PI * 0.1005 ** 2 * 20],
  [`${PLATE}hole ${TOP} p 4 t 10,10;\nfeaturepattern 12,10,10 l 0,0 10,0 5 0,20 3`, 120000 - 15 * 80 * PI],
  [
    `${PLATE}hole ${TOP} p 4 t 70,30;\nfeaturepattern 72,30,10 p 50,30 6 360\nfe 0,0,0 Hole Count 8`,
    120000 - 8 * 80 * PI,
  ],
  [
    `${PLATE}circle 10,10,20 5\npresspull 10,10,20 4\nfeaturemirror 10,10,24 yz 50,0\nfe 0,0,0 Cylinder Height 6`,
    120000 + 300 * PI,
  ],
  [`${PLATE}hole ${TOP} p 10 t 20,20;\nfe 0,0,0 Box Height 30`, 180000 - 750 * PI],
  [`${PLATE}circle ${TOP} 5\npresspull ${TOP} -20\nfe 0,0,0 Box Height 30`, 180000 - 750 * PI],
  [`${PLATE}circle ${TOP} 5\npresspull ${TOP} 10\nfe 0,0,0 Box Height 40`, 240000 + 250 * PI],
  [`${PLATE}cylinder ${TOP} 5 10\nunion all;\nfe 0,0,0 Box Height 12`, 72000 + 250 * PI],
  [
    'cylinder 0,0,0 10 30\ncylinder 0,0,30 15 50\ncylinder 0,0,80 12 40\nunion all;\nfe 10,0,0 "Cylinder 2" Height 56\nfe 10,0,0 Cylinder Height 25',
    (100 * 25 + 225 * 56 + 144 * 40) * PI,
  ],
  [`${PLATE}cylinder 50,30,0 5 20\nsubtract 0,0,0; last;\nfe 0,0,0 Box Height 30`, 180000 - 750 * PI],
  [`${PLATE}hole ${TOP} p 10 t 20,20;\nfe 0,0,0 Hole Suppress`, 120000],
  [`${PLATE}hole ${TOP} p 10 t 20,20;\nfilletedge r 5 50,0,20;;\nfe 0,0,0 Hole Remove`, 120000 - 100 * corner(5)],
  [`${PLATE}scale all; 0,0 2\nfilletedge r 5 50,0,40;;\nmirror all; 0,0 0,1 y`, 960000 - 200 * corner(5)],
  ['circle 0,0 10\nextrude all; t 45 4', frustum(10, 6, 4)],
  ['rectang 0,0 20,20\nextrude all; b t 45 10', (10 / 3) * (400 + 200 + 100)],
  [`${PLATE}circle 50,30,35 5\nextrude last; th`, 120000 - 500 * PI],
  [`${PLATE}circle 50,30,35 5\nextrude last; u 10,10,20 j\nfe 0,0,0 Box Height 30`, 180000 + 125 * PI],
  ['wedge 0,0,0 40,40,40\ncircle 20,20,50 5\nextrude last; u 10,20,30 j', 32000 + 750 * PI],
  ['line 0,0,0 0,0,30 20,0,30;\njoin all;\ncircle 50,0 2\nsweep last; 0,0,10', 200 * PI],
  ['line 0,0 50,0;\ncircle 90,0 4\ncircle 90,0 3\nsweep 94,0 93,0; 25,0', 350 * PI],
  ['circle 20,0 2\nsweep all; h y 6 2.5 r', 4 * PI * 2 * PI * 20 * 2.5],
  ['circle 0,0,0 10\ncircle 0,0,20 5\ncircle 0,0,10 4\nloft all; r', frustum(10, 4, 10) + frustum(4, 5, 10)],
])('%j has the volume that geometry gives', async (script, volume) => {
  const made = await scripted(script);
  const solid = made.entities.find(({ kind }) => kind === 'solid');
  expect([made.volume, solid.shape.faults]).toEqual([within(volume, 2e-6), undefined]);
  const body = bodyOfPart(solid);
  expect([body.closed, massOf(body).volume]).toEqual([true, within(volume, 0.01)]);
});

test.each([
  [PLATE, 'filletedge r 25 50,0,20;;', /radius is too large/],
  [PLATE, 'chamferedge d 30 30 50,0,20;;', /distance is too large/],
  [PLATE, `filletedge ${TOP}`, /Pick an edge/],
  [PLATE, `shell 50,0,0 ${TOP}; 35`, /too thick/],
  [PLATE, 'shell 50,0,0; 12', /too thick/],
  [PLATE, `hole ${TOP} p 5 t 200,200;`, /does not meet/],
  [PLATE, `hole ${TOP} t M7`, /no size "M7"/],
  [PLATE, `hole ${TOP} b M8 5 20,20;`, /deeper than its mouth/],
  [`${PLATE}filletedge r 5 50,0,20;;`, 'fe 0,0,0 Fillet Radius 40', /too large/],
  [`${PLATE}filletedge r 5 50,0,20;;`, 'fe 0,0,0 Box Length 0', /no size/],
  ['rectang 0,0 20,20', 'extrude all; t 45 15', /too steep/],
  ['arc c 0,0 3,0 0,3\ncircle 50,0 5', 'sweep 55,0; 2.1213,2.1213', /too large for a bend/],
  ['circle 20,0 2', 'sweep all; h y 3 2 r', /turns run into each other/],
  ['circle 0,0 2\ncircle 20,0 2', 'loft all;;', /one plane/],
  [`${PLATE}circle 200,0 5`, 'extrude last; th', /through no solid/],
])('after %j, %j says why and changes nothing', async (before, script, reason) => {
  const { workspace } = await scripted(before);
  const { entities } = workspace.drawing;
  await expect(go(workspace, script)).rejects.toThrow(reason);
  expect(workspace.drawing.entities).toEqual(entities);
});

test('a feature that no longer works is marked, the rest stays, and it comes back', async () => {
  const start = `${PLATE}filletedge r 15 50,0,20;;\nhole ${TOP} p 10 t 20,40;\nfe 0,0,0 Box Height 10`;
  const thin = await scripted(start);
  expect(thin.volume).toEqual(within(60000 - 250 * PI));
  expect(thin.notes).toEqual([expect.stringMatching(/^Fillet no longer works.*too large/)]);
  expect(thin.warnings).toEqual([expect.stringMatching(/Fillet.*too large/)]);
  expect(await scripted(`${start}\nfe 0,0,0 Box Height 20`)).toMatchObject({
    volume: within(120000 - 500 * PI - 100 * corner(15)),
    warnings: [],
  });
});

test('interference is found with its volume, and solids that only touch have none', async () => {
  const { notes, counts } = await scripted(`${PLATE}box 90,50,10 120,70,30\nbox 0,0,20 10,10,30\ninterfere all; y`);
  expect([notes, counts]).toEqual([[expect.stringMatching(/1000 mm³ round 95, 55, 15/)], { solid: 4 }]);
});

test('a saved shape that is not that of its recipe is built again, and that is said', async () => {
  const { workspace } = await scripted(`${PLATE}hole ${TOP} p 10 t 20,20;`);
  const text = Buffer.concat([...writeCasement(workspace.drawing)]).toString();
  for (const [damaged, radius] of [
    [text.replace('"diameter":10', '"diameter":12'), 6],
    [text.replace(/("data":".{40})./, '$1!'), 5],
  ]) {
    const { drawing, warnings } = await open(damaged);
    expect(warnings).toEqual([expect.stringContaining('built again')]);
    expect(drawing.entities[0][0].shape.volume).toEqual(within(120000 - 20 * PI * radius ** 2));
  }
});

test('the outline of a round face is exact from any side, wherever its seam lies', async () => {
  const { workspace } = await scripted('cylinder 0,0,0 12.5 40\nchamferedge d 1 1 12.5,0,40;;\nrotate all; 0,0 13');
  const { entities, seen } = flatOf(workspace.drawing, 'front', 'hidden');
  expect(seen).toEqual(within(25 + 25 + 23 + 78 + 2 * sqrt(2), 1e-9));
  expect(entities.every(({ kind }) => kind === 'line')).toBe(true);
});

/** Dimensions a part on its sheet, each between two points of the model in the front or the top view. */
async function withSheet(part, spans) {
  const { workspace } = await scripted(`${part}\nviewbase f`);
  const views = viewportsOn(workspace.drawing.sheets[0]).map(([, view]) => view);
  for (const [i, [view, from, to, way]] of spans.entries()) {
    const typed = (point) => projectPoint(modelToPaper(views[view]), point).slice(0, 2).join();
    await go(workspace, `dimlinear ${typed(from)} ${typed(to)} ${way} ${15 + i},${280 - i}`);
  }
  await go(workspace, 'model');
  return {
    workspace,
    reads: () => [...textsOnSheet(workspace.drawing).map(Number), lostLinksOf(workspace.drawing).length],
  };
}

test('a shaft with chamfers and a keyway is revised, and every dimension follows', async () => {
  const { workspace, reads } = await withSheet(
    `pline 0,0 0,10 40,10 40,15 100,15 100,0 c\nrevolve all; x 360\nchamferedge d 1 1 0,0,10 100,0,15;;
pline 55,-4,11 80,-4,11 a 80,4,11 l 55,4,11 a cl\nextrude last; 10\nsubtract 20,0,10; last;`,
    [
      [0, [20, 0, -10], [20, 0, 10], 'v'],
      [0, [45, 0, -15], [45, 0, 15], 'v'],
      [0, [0, 0, 9], [100, 0, 14], 'h'],
      [0, [0, 0, -9], [40, 0, -15], 'h'],
      [1, [60, -4, 11], [60, 4, 11], 'v'],
      [1, [51, 0, 11], [84, 0, 11], 'h'],
    ],
  );
  expect(reads()).toEqual([20, 30, 100, 40, 8, 33, 0]);
  await go(
    workspace,
    'profileedit 20,0,10\nstretch c -5,8 41,12; 0,0 0,2\nstretch c 95,-5 105,20; 0,0 10,0\nbclose save',
  );
  expect(reads()).toEqual([24, 30, 110, 40, 8, 33, 0]);
  await go(workspace, 'profileedit 65,0,11\nstretch c 75,-6 88,6; 0,0 6,0\nbclose save');
  expect(reads()).toEqual([24, 30, 110, 40, 8, 39, 0]);
  // A new side in the profile takes no other's name.
  await go(workspace, 'profileedit 20,0,12\nfillet r 2 30,12 40,14\nbclose save');
  expect(reads()).toEqual([24, 30, 110, 40, 8, 39, 0]);
  expect(featureTreeOf(workspace.entity(1)).map(({ title }) => title)).toEqual(['Revolution', 'Chamfer', 'Extrusion']);
  expect([workspace.entity(1).shape.faults, workspace.drawing.blocks]).toEqual([undefined, []]);
});

test('a profile that makes no solid stays open, and discarding it leaves the drawing as it was', async () => {
  const { workspace } = await scripted(PLATE);
  const before = workspace.drawing;
  await expect(go(workspace, `profileedit ${TOP}\nerase 50,0;\nbclose save`)).rejects.toThrow(/open at/);
  await go(workspace, 'bclose discard');
  const { entities, layers, blocks } = workspace.drawing;
  expect([entities, layers, blocks]).toEqual([before.entities, before.layers, []]);
});

test('a bolt circle follows its count, its pitch diameter and the flange', async () => {
  const { workspace, reads } = await withSheet(
    'cylinder 0,0,0 60 14\nhole 0,0,14 p 9 t 48,0;\nfeaturepattern 52.5,0,7 p 0,0 6 360',
    [
      [1, [-48, 0, 14], [48, 0, 14], 'h'],
      [1, [43.5, 0, 14], [52.5, 0, 14], 'h'],
      [0, [-60, 0, 0], [-60, 0, 14], 'v'],
    ],
  );
  await go(
    workspace,
    'fe 0,0,0 Cylinder Height 18\nfe 0,0,0 Hole Count 8\nfe 0,0,0 Hole "Pitch diameter" 90\nfe 0,0,0 Hole Diameter 11',
  );
  expect(reads()).toEqual([90, 11, 18, 0]);
  // Of five holes, none lies opposite the first.
  await go(workspace, 'fe 0,0,0 Hole Count 5');
  expect(reads()).toEqual([90, 11, 18, 1]);
});

test('dimensions stay on corners that are then rounded or bevelled, and go on following', async () => {
  const block = await withSheet(PLATE, [
    [0, [0, 0, 20], [100, 0, 20], 'h'],
    [0, [100, 0, 0], [100, 0, 20], 'v'],
  ]);
  await go(block.workspace, `filletedge r 4 l ${TOP} 100,0,10;;\nfe 50,0,0 Box Length 120\nfe 50,0,0 Box Height 25`);
  expect(block.reads()).toEqual([120, 25, 0]);
  const pin = await withSheet('cylinder 0,0,0 10 40', [
    [0, [-10, 0, 40], [10, 0, 40], 'h'],
    [0, [10, 0, 0], [10, 0, 40], 'v'],
  ]);
  await go(pin.workspace, 'chamferedge d 2 2 10,0,40;;\nfe 10,0,0 Cylinder Radius 12\nfe 12,0,0 Cylinder Height 50');
  expect(pin.reads()).toEqual([24, 50, 0]);
});

test('a mesh is drilled and pulled, and its own holes stay round', async () => {
  const { workspace } = await scripted(`${PLATE}hole ${TOP} p 10 t 20,20;`);
  const stl = Buffer.concat([...writeModel(workspace.drawing, 'stl', workspace.compiler).chunks]);
  const { drawing } = await open(stl);
  const script = `hole ${TOP} p 8 t 70,20;\npresspull 100,30,10 10\ndimdiameter 25,20,20 40,80,20\ndimdiameter 74,20,20 90,80,20`;
  const { dimensions, volume } = await scripted(script, drawing);
  expect([dimensions, volume]).toEqual([['Ø10', 'Ø8'], within(132000 - 820 * PI, 1e-4)]);
});

test('a cross hole goes in from the side that was picked, and is dimensioned as the circle that it is seen as', async () => {
  const shaft = 'cylinder 0,0,0 12 a 80,0,0\nhole 30,1,11.958 p 6 t 20,0;';
  const { workspace, reads } = await withSheet(shaft, [[1, [0, 12, 0], [20, 0, 12], 'h']]);
  expect(featureTreeOf(workspace.entity(0))[1].sizes[0].value).toEqual(about([20, 0, 12]));
  const [, [, top]] = viewportsOn(workspace.drawing.sheets[0]);
  const [x, y] = projectPoint(modelToPaper(top), [20 + 3 * 0.6, 3 * 0.8, 0]);
  await go(workspace, `layout set "Sheet 1"\ndimdiameter ${x},${y} ${x + 30},${y + 40}\nmodel`);
  await go(workspace, 'fe 0,0,12 Hole Diameter 8\nfe 0,0,12 Hole Position 25,0,12');
  expect([textsOnSheet(workspace.drawing), reads().at(-1)]).toEqual([['25', 'Ø8'], 0]);
  expect(flatOf(workspace.drawing, 'top', 'hidden').kinds).toEqual(['circle', 'line', 'line', 'line', 'line']);
});

test('dimensions to the mouth of a cross hole follow the hole, and one to a corner that only seems so is marked', async () => {
  const { workspace, reads } = await withSheet(
    'cylinder 0,0,0 12 a 80,0,0\nhole 30,0,12 p 6 t 50,0,12;\nbox 60,-20,0 70,-15,20',
    [
      [0, [47, 0, 12], [53, 0, 12], 'h'],
      [0, [53, 0, -12], [80, 0, -12], 'h'],
      [0, [0, 0, 12], [60, 0, 12], 'h'],
    ],
  );
  expect(reads()).toEqual([6, 27, 60, 0]);
  await go(workspace, 'fe 10,0,12 Hole Diameter 4\nfe 10,0,12 Cylinder Height 90\nfe 60,-20,5 Box Height 30');
  expect(reads()).toEqual([4, 38, 60, 1]);
});

test('a change that leaves the solid in pieces says so', async () => {
  const { notes } = await scripted(`${PLATE}sphere 100,30,10 8\nunion all;\nfe 0,0,0 Box Length 80`);
  expect(notes).toEqual([expect.stringContaining('now in 2 pieces')]);
});

test('a pin in a hole of its own size draws no lines where their facets cross', async () => {
  const { workspace } = await scripted(
    `${PLATE}hole ${TOP} p 10 t 20,20;\ncylinder 20,20,-5 5 30\nrotate last; 20,20 7`,
  );
  expect(flatOf(workspace.drawing, 'front', 'hidden-dashed')).toMatchObject({ seen: within(280), hidden: within(40) });
  const joined = await scripted(`${PLATE}cylinder 20,20,-5 5 30\nunion all;`);
  expect(flatOf(workspace.drawing, 'iso', 'hidden').seen).toEqual(
    within(flatOf(joined.workspace.drawing, 'iso', 'hidden').seen, 0.005),
  );
});

test('the dimensions of a suppressed hole are marked, and hold on to nothing else until it is back', async () => {
  const { workspace, reads } = await withSheet(`${PLATE}hole ${TOP} p 10 t 20,0;`, [
    [0, [15, 0, 20], [25, 0, 20], 'h'],
  ]);
  await go(workspace, 'fe 90,0,0 Hole Suppress\nfe 90,0,0 Hole Diameter 12');
  expect(reads()).toEqual([10, 1]);
  await go(workspace, 'fe 90,0,0 Hole Restore');
  expect(reads()).toEqual([12, 0]);
  await go(workspace, 'box 10,0,0 30,10,20\nunion all;');
  expect(reads()).toEqual([12, 1]);
});

test('a section through a turned fillet has both its arcs, which end exactly where they are tangent', async () => {
  for (const [flange, hub, radius] of [
    [65, 33, 3],
    [60, 35, 2],
    [40, 12, 5],
    [90, 47, 1],
    [55, 21, 8],
  ]) {
    const { workspace } = await scripted(
      `cylinder 0,0,0 ${flange} 15\ncylinder 0,0,15 ${hub} 35\nunion all;\nfilletedge r ${radius} 0,${hub},15;;`,
    );
    for (const [view, side] of [
      ['back', 1],
      ['front', -1],
    ]) {
      const sections = [{ origin: [0, 0, 0], normal: [0, side, 0] }];
      const arcs = flatOf(workspace.drawing, view, 'hidden', { sections }).entities.filter(
        ({ kind }) => kind === 'arc',
      );
      const quarter = [within(hub + radius), within(radius), within(90)];
      expect(arcs.map((arc) => [Math.abs(arc.centre[0]), arc.radius, Math.abs(arc.sweepDegrees)])).toEqual([
        quarter,
        quarter,
      ]);
    }
  }
});

test('MASSPROP counts the solids of nested blocks', async () => {
  const blocks = 'box 0,0,0 10,10,10\nblock A 0,0 all;\ninsert A 0,0 1 1 0\ninsert A 20,0 1 1 0\nblock B 0,0 all;\n';
  const { notes } = await scripted(`${blocks}insert B 0,0 1 1 0\nbox 0,20,0 10,30,5\nmassprop all;`);
  expect(notes.at(-1)).toMatch(/^Volume 2,?500\b/);
});

test('a pitch circle that is drawn on the sheet has its dimension marked when the holes leave it', async () => {
  const { workspace } = await scripted(
    'cylinder 0,0,0 60 15\nhole 0,0,15 p 9 t 47,0;\nfeaturepattern 51.5,0,5 p 0,0 6 360\nviewbase f',
  );
  const [, top] = viewportsOn(workspace.drawing.sheets[0])[1];
  const typed = (x, y) => projectPoint(modelToPaper(top), [x, y, 15]).slice(0, 2).join();
  await go(workspace, `circle ${typed(0, 0)} ${typed(47, 0)}\ndimdiameter ${typed(0, 47)} ${typed(0, 70)}\nmodel`);
  const reads = () => [textsOnSheet(workspace.drawing), lostLinksOf(workspace.drawing).length];
  await go(workspace, 'fe 0,60,5 Hole Count 8');
  expect(reads()).toEqual([['Ø94'], 0]);
  await go(workspace, 'fe 0,60,5 Hole "Pitch diameter" 100');
  expect(reads()).toEqual([['Ø94'], 1]);
});

test("a dimension between points on or just outside a view's frame is marked, since it measures the paper", async () => {
  const { workspace } = await scripted(`${PLATE}viewbase f`);
  const [[, front]] = viewportsOn(workspace.drawing.sheets[0]);
  const [x, y] = front.boundary[0].vertices[0].at;
  for (const level of [y, y - 0.4])
    await go(workspace, `dimlinear ${x + 9},${level} ${x + 30},${level} h ${x},${y - 15}`);
  expect(lostLinksOf(workspace.drawing).length).toBe(2);
});
