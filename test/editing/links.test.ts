import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runScript } from '../../app/commands/registry';
import { lostLinksOf } from '../../app/editing/detached';
import { projectPoint } from '../../app/geometry/projection';
import { Workspace } from '../../app/interaction/workspace';
import { viewportsOn } from '../../app/model/document/sheet';
import { measurementOf } from '../../app/model/entities/dimension/measure';
import { built } from '../../app/model/solid/build';
import { sizesOf } from '../../app/model/solid/feature-tree';
import { modelToPaper } from '../../app/render/frame/through';
import { open } from '../support/dxf';
import { fonts } from '../support/engine';
import { scripted, textsOnSheet } from '../support/session';
import { near } from '../support/shapes';

const released = async (name) => (await open(readFileSync(`test/fixtures/released-1/${name}.casement`))).drawing;
const go = (workspace, script) => runScript(script, workspace, () => {});
const onSheet = ({ sheets }) => sheets[0].entities.flat().filter((entity) => entity?.kind === 'dimension');
const reading = ({ definition, modelFactor = 1 }) => measurementOf(definition) * modelFactor;
const solidId = ({ entities }) => entities[0].findIndex((entity) => entity?.kind === 'solid');

async function resize(workspace, label, value) {
  workspace.show(undefined);
  const id = solidId(workspace.drawing);
  const solid = workspace.entity(id);
  const changed = sizesOf(solid)
    .find((size) => size.label === label)
    .withValue(value);
  workspace.put([[id, { ...solid, ...(await built(changed)) }]]);
  return workspace.commit(label);
}

/** A part's front view, with a linear dimension between two points of the model. */
async function dimensioned(part, from, to, direction = 'h') {
  const { workspace } = await scripted(`${part}\nviewbase f`);
  const [[, front]] = viewportsOn(workspace.drawing.sheets[0]);
  const typed = (point) => projectPoint(modelToPaper(front), point).slice(0, 2).join();
  await go(workspace, `dimlinear ${typed(from)} ${typed(to)} ${direction} 20,280\nmodel`);
  return { workspace, reads: () => [...textsOnSheet(workspace.drawing), lostLinksOf(workspace.drawing).length] };
}

test('the housing keeps each dimension on its own edge when its flange thickens, or marks it', async () => {
  const workspace = new Workspace(await released('housing'), fonts);
  const before = textsOnSheet(workspace.drawing);
  expect(lostLinksOf(workspace.drawing)).toEqual([]);
  expect(await resize(workspace, 'Cylinder height', 18)).toEqual([expect.stringContaining('DIMREASSOCIATE')]);
  expect(textsOnSheet(workspace.drawing)).toEqual(before.with(4, '18'));
  // The holes are still 14 deep, so they no longer reach the face on which two dimensions held them.
  expect(lostLinksOf(workspace.drawing).map(({ title }) => title)).toEqual(['dimension Ø9', 'dimension Ø96']);
  await resize(workspace, 'Cylinder height', 14);
  expect([textsOnSheet(workspace.drawing), lostLinksOf(workspace.drawing)]).toEqual([before, []]);
});

/**
 * By how many times the change of a size each dimension changes, worked out from how the part is built. A dimension is
 * given by its place on the sheet, and those that are not listed stay as they are. A position moves along x.
 */
const RATES = {
  housing: {
    'Cylinder radius': { 3: 2 },
    'Cylinder height': { 4: 1 },
    'Cylinder 2 position': { 2: 1, 9: 2 },
    'Cylinder 3 radius': { 7: 2 },
    'Cylinder 5 position': { 2: -1 },
    'Cylinder 8 position': { 9: -2 },
    'Cylinder 8 height': { 5: 1, 6: 1 },
    'Cylinder 9 radius': { 0: 2, 8: 2 },
    'Cylinder 9 height': { 6: 1 },
    'Pull distance': { 5: 1, 6: 1 },
    'Cylinder 10 radius': { 1: 2 },
  },
  shaft: {},
  bracket: {
    // The upright moves into the rib, which falls 38 in 40.
    'Extrusion position': { 4: -38 / 40, 8: -1, 9: -1 },
    'Extrusion height': { 6: 1, 13: 1 },
    'Wedge position': { 9: 1 },
    'Wedge length': { 9: 1 },
    'Wedge width': { 10: 1 },
    'Wedge height': { 4: 1 },
    'Cylinder radius': { 17: 2 },
    'Cylinder 2 position': { 8: 1 },
    'Cylinder 2 radius': { 16: 2 },
    'Cylinder 3 radius': { 15: 2 },
  },
};

/** The dimensions whose edges a change does away with. */
const VANISHING = {
  housing: ['Cylinder height: 7', 'Cylinder height: 9'],
  shaft: [],
  // The rib leaves the upright, and each hole no longer reaches the back face.
  bracket: [
    'Wedge position: 4',
    'Wedge position: 11',
    'Cylinder 3 position: 12',
    'Cylinder 3 position: 15',
    'Cylinder 4 position: 12',
    'Cylinder 4 position: 13',
    'Cylinder 4 position: 14',
  ],
};

test.each(Object.keys(RATES))('as each size of the %s changes, every dimension is true or marked', async (name) => {
  const drawing =
    name === 'bracket'
      ? (await scripted(readFileSync('examples/bracket.scr', 'utf8'))).workspace.drawing
      : await released(name);
  const [before, by] = [onSheet(drawing), 0.75];
  const [wrong, marked] = [[], []];
  let followed = 0;
  for (const { label, type, value } of sizesOf(drawing.entities[0][solidId(drawing)])) {
    if (type === 'flag' || label.endsWith('taper')) continue;
    const workspace = new Workspace(drawing, fonts);
    await resize(
      workspace,
      label,
      type === 'point' ? value.with(0, value[0] + by) : value + (type === 'angle' ? -10 : by),
    );
    onSheet(workspace.drawing).forEach((dimension, i) => {
      const rate = dimension.detached ? 0 : (RATES[name][label]?.[i] ?? 0);
      if (Math.abs(reading(dimension) - reading(before[i]) - rate * by) > 1e-4)
        wrong.push(`${label}: ${i} reads ${reading(dimension)}`);
      if (dimension.detached && !before[i].detached) marked.push(`${label}: ${i}`);
      followed += Number(rate !== 0);
    });
  }
  expect(wrong).toEqual([]);
  expect(marked).toEqual(VANISHING[name]);
  expect(followed).toBe(Object.values(RATES[name]).flatMap(Object.keys).length);
});

test('of the released shaft, only the dimensions that lie on nothing are marked', async () => {
  expect(lostLinksOf(await released('shaft')).map(({ title }) => title)).toEqual([
    'dimension Ø24.98 k6',
    'dimension 3.5',
    'dimension 3.54',
  ]);
});

test('a diameter between silhouettes follows a new radius and a turn about the axis', async () => {
  const { workspace, reads } = await dimensioned('cylinder 0,0,0 12.5 60', [-12.5, 0, 17], [12.5, 0, 23]);
  await resize(workspace, 'Radius', 14);
  expect(reads()).toEqual(['28', 0]);
  await go(workspace, 'rotate all; 0,0 47');
  expect(reads()).toEqual(['28', 0]);
});

test('a height follows a pulled face, and survives a later boolean', async () => {
  const { workspace, reads } = await dimensioned('box 0,0,0 40,30,20', [0, 0, 0], [0, 0, 20], 'v');
  await go(workspace, 'presspull 20,15,20 5\ncylinder 20,15,0 4 30\nsubtract 0,0,0; last;');
  expect(reads()).toEqual(['25', 0]);
});

test('a solid in a block is followed when its insert is scaled', async () => {
  const part = 'cylinder 0,0,0 10 60\nblock Pin 0,0 all;\ninsert Pin 5,0 1 1 0';
  const { workspace, reads } = await dimensioned(part, [-5, 0, 17], [15, 0, 17]);
  await go(workspace, 'scale all; 0,0 1.5');
  expect(reads()).toEqual(['30', 0]);
});

describe('in the plane', () => {
  const LINE = 'line 0,0 50,0;\nline 50,0 50,30;\ndimlinear 0,0 50,0 25,-10\n';
  test.each([
    [
      'an erased line leaves its dimension marked, and not on its neighbour',
      `${LINE}erase 10,0;\nmove 50,20; 0,0 9,0`,
      ['50'],
      1,
    ],
    ['a dimension that is moved off its line is marked', `${LINE}move last; 0,0 0,-40`, ['50'], 1],
    ['a join keeps the corner', `${LINE}join 10,0 50,20;\nscale 10,0; 0,0 2`, ['100'], 0],
    [
      'a point along a line follows it',
      'line 0,0 50,0;\nline 0,20 50,20;\ndimlinear 7,0 7,20 -9,10\nmove 40,20; 0,0 0,5',
      ['25'],
      0,
    ],
    ['DIMDISASSOCIATE clears the mark', `${LINE}erase 10,0;\ndda last;`, ['50'], 0],
    [
      'DIMREASSOCIATE attaches again',
      `${LINE}erase 10,0;\nline 0,5 60,5;\ndre 20,-10; 0,5 60,5\nscale 30,5; 0,5 2`,
      ['120'],
      0,
    ],
    ['a hatch whose boundary opens is marked', 'circle 0,0 9\nhatch 0,0;\nerase 9,0;', [], 1],
    ['a hatch is attached again', 'circle 0,0 9\nhatch 0,0;\nerase 9,0;\ncircle 40,0 5\ndre all; 40,0', [], 0],
  ])('%s', async (_, script, texts, marked) => {
    const { dimensions, lostLinks, warnings } = await scripted(script);
    expect([dimensions, lostLinks.length, warnings.length]).toEqual([texts, marked, marked]);
  });
});

test('an edit of a block reaches the dimensions on its inserts', async () => {
  const start = 'line 0,0 50,0;\nblock Bar 0,0 all;\ninsert Bar 0,9 1 1 0\ndimlinear 0,9 50,9 25,20\n';
  const { dimensions, lostLinks } = await scripted(`${start}bedit Bar\nscale all; 0,0 2\nbclose save`);
  expect([dimensions, lostLinks]).toEqual([['100'], []]);
});

test('a dimension stays on its corners when its polyline is reversed', async () => {
  const { workspace } = await scripted('pline 0,0 50,0 50,30 70,30;\ndimlinear 0,0 50,0 25,-10');
  const polyline = workspace.entity(0);
  workspace.put([[0, { ...polyline, vertices: polyline.vertices.toReversed() }]]);
  workspace.commit('Reverse');
  await go(workspace, 'scale 10,0; 0,0 2');
  expect(reading(workspace.entity(1))).toBe(100);
});

test('a copy of a dimension without its view keeps its value, and is marked', async () => {
  const { workspace, reads } = await dimensioned('box 0,0,0 40,30,20', [0, 0, 0], [40, 0, 0]);
  await go(workspace, 'layout set "Sheet 1"\ncopy last; 0,0 3,-500;');
  expect(reads()).toEqual(['40', '40', 1]);
});

test('views are marked when the one that they were taken from is erased', async () => {
  const { workspace } = await scripted('box 0,0,0 40,30,20\nviewbase f');
  workspace.put([[0, null]]);
  expect(workspace.commit('Erase')).toEqual([expect.stringContaining('2 views have lost')]);
});

test('a vertex on flush faces of two features keeps its link whichever of them is given the overlap', async () => {
  const part = 'box 0,0,0 100,60,20\nbox 0,0,0 20,60,50\nunion all;\ncylinder 60,30,0 10 20\nsubtract 0,0,0; last;';
  const { workspace, reads } = await dimensioned(part, [0, 0, 0], [100, 0, 0]);
  await resize(workspace, 'Box length', 120);
  expect(reads()).toEqual(['120', 0]);
});

describe('a section along the axis of a bore', () => {
  async function sectioned() {
    const { workspace } = await scripted(
      'box 0,0,0 100,60,12\ncylinder 50,30,-1 10 14\nsubtract 0,0,0; 60,30,13;\nviewbase f',
    );
    const at = (view, point) => projectPoint(modelToPaper(view), point).slice(0, 2).join();
    const views = () => viewportsOn(workspace.drawing.sheets[0]).map(([, view]) => view);
    const top = views()[1];
    await go(workspace, `viewsection ${at(top, [0, 30, 0])} ${at(top, [100, 30, 0])} 100,20`);
    await go(workspace, `viewdetail ${at(views()[4], [40, 30, 12])} 8 350,250`);
    await go(workspace, `dimlinear ${at(views()[4], [40, 30, 6])} ${at(views()[4], [60, 30, 6])} h 20,280\nmodel`);
    return { workspace, views, marked: () => lostLinksOf(workspace.drawing).map(({ kind }) => kind) };
  }

  test('moves with the part, and so does its detail', async () => {
    const { workspace, views, marked } = await sectioned();
    const before = projectPoint(modelToPaper(views()[5]), [40, 30, 12]);
    await go(workspace, 'move all; 0,0,0 15,3,5');
    expect([textsOnSheet(workspace.drawing), marked()]).toEqual([['20'], []]);
    expect(views()[4].sections[0].origin[1]).toBeCloseTo(33);
    near(projectPoint(modelToPaper(views()[5]), [55, 33, 17]).slice(0, 2), before.slice(0, 2));
  });

  test('is marked, with the diameter, when the bore leaves it', async () => {
    const { workspace, marked } = await sectioned();
    await resize(
      workspace,
      sizesOf(workspace.entity(solidId(workspace.drawing))).findLast(({ type }) => type === 'point').label,
      [50, 33, -1],
    );
    expect([textsOnSheet(workspace.drawing), marked()]).toEqual([['20'], ['viewport', 'viewport', 'dimension']]);
  });

  test('a pitch circle that is drawn on the view is what its diameter follows', async () => {
    const { workspace, views, marked } = await sectioned();
    const { scale } = views()[1];
    const [x, y] = projectPoint(modelToPaper(views()[1]), [50, 30, 12]);
    const rim = `${x + 12 * scale},${y + 16 * scale}`;
    await go(workspace, `layout set "Sheet 1"\ncircle ${x},${y} ${20 * scale}\ndimdiameter ${rim} ${x + 90},${y - 50}`);
    expect(textsOnSheet(workspace.drawing)[1]).toBe('Ø40');
    const id = workspace.entities[0].findIndex((entity) => entity?.kind === 'circle');
    workspace.put([[id, { ...workspace.entity(id), radius: 25 * scale }]]);
    workspace.commit('Radius');
    expect([textsOnSheet(workspace.drawing)[1], marked()]).toEqual(['Ø50', []]);
  });
});
