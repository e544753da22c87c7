import { expect, test } from 'vitest';
import { dxf } from '../support/dxf';
import { scratchFolder } from '../support/scratch';
import { about } from '../support/shapes';
import { openWindow, runtime } from '../support/window';

test.skipIf(!runtime)('the window opens a DXF with faces on the view that it stores', async () => {
  const face = '0=3DFACE|10=0|20=0|11=100|21=0|12=100|22=100|32=50|13=0|23=100';
  const path = scratchFolder()('roof.dxf', dxf(face, { tables: '0=VPORT|2=*Active|12=20|22=30|40=75|41=0.5' }));
  const window = await openWindow([path]);
  await window.page.getByText('Opened roof.dxf').waitFor();
  const [{ camera, style }] = (await window.saved()).viewports;
  expect([camera.target, camera.height, camera.elevationDegrees]).toEqual(about([[20, 30, 0], 75, 90]));
  expect(style).toBeUndefined();
});
