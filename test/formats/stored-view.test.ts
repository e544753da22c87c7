import { expect, test } from 'vitest';
import { Workspace } from '../../app/interaction/workspace';
import { project } from '../../app/model/camera/camera';
import { dxf, open } from '../support/dxf';
import { fonts } from '../support/engine';
import { about } from '../support/shapes';

const MESH = '0=3DFACE|10=0|20=0|11=100|21=0|12=100|22=100|32=50|13=0|23=100';

/** The window's first view of a file, which is 1200 by 750 pixels. */
async function firstView(tables) {
  const { drawing, storedView } = await open(dxf(MESH, { tables }));
  const { modelViewports } = new Workspace(drawing, fonts);
  modelViewports.storedView = storedView;
  modelViewports.openFirst();
  return modelViewports.viewOf();
}

test('a file opens on its first active viewport, solids or not', async () => {
  const view = await firstView(
    '0=VPORT|2=Other|40=9|0=VPORT|2=*ACTIVE|12=20|22=30|40=75|41=1.2|0=VPORT|2=*Active|40=500',
  );
  expect(view.style).toBeUndefined();
  expect([project(view, [20, 30, 0]), project(view, [30, 40, 9])]).toEqual(
    about([
      [600, 375],
      [700, 275],
    ]),
  );
});

test('the stored view keeps its direction, twist and style', async () => {
  const view = await firstView('0=VPORT|2=*Active|16=0|26=-1|36=0|17=50|27=0|37=0|40=150|41=1|51=90|281=4');
  expect(view.style).toBe('shaded');
  expect([project(view, [60, 7, 0]), project(view, [50, 7, 10])]).toEqual(
    about([
      [600, 325],
      [550, 375],
    ]),
  );
});

test('a view from a wider window loses nothing at its sides', async () => {
  const view = await firstView('0=VPORT|2=*Active|12=50|22=50|40=25|41=4');
  expect([project(view, [0, 50, 0]), project(view, [100, 50, 0])]).toEqual(
    about([
      [0, 375],
      [1200, 375],
    ]),
  );
});

test.each([
  ['misses the drawing', '12=5000|22=0|40=100'],
  ['shows the drawing as a dot', '40=100000'],
  ['has no size', '40=0'],
])('a stored view that %s gives way to the whole drawing', async (_, groups) => {
  expect(await firstView(`0=VPORT|2=*Active|${groups}`)).toEqual(await firstView(undefined));
});
