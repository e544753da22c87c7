import { expect, test } from 'vitest';
import { project } from '../../app/model/camera/camera';
import { openWindow, runtime } from '../support/window';

const { PI } = Math;

test.skipIf(!runtime)('a part is rounded, drilled and revised by mouse, and long work is cancelled', async () => {
  const { page, type, tool, saved, settled, viewport, button } = await openWindow();
  await type('box 0,0,0 100,60,20\nview iso\nvscurrent shaded\n');
  const [{ camera }] = (await saved()).viewports;
  const { x, y, width, height } = await viewport('Isometric').locator('.surface').boundingBox();
  const pixel = (point) =>
    project({ camera, widthPx: width, heightPx: height }, point).map((part, k) => part + [x, y][k]);
  const click = (point) => page.mouse.click(...pixel(point));
  const idle = () => page.locator('#command-input[placeholder^="Type a command"]').waitFor();
  async function volume() {
    await idle();
    return (await saved()).entities[0].shape.volume;
  }
  const rounded = (radius) => 100 * radius ** 2 * (1 - PI / 4);

  await tool('Fillet edges');
  await type('r\n5\n');
  await click([30, 0, 20]);
  await type('\n\n');
  await idle();
  await tool('Hole');
  await click([70, 40, 20]);
  await type('\n10\n\n70,40\n\n');
  expect(await volume()).toBeCloseTo(120000 - rounded(5) - 500 * PI);

  await click([20, 40, 20]);
  await page.getByRole('button', { name: /^Fillet\b.*edge$/ }).click();
  await page.getByLabel('Radius').fill('50');
  await page.keyboard.press('Enter');
  await page.getByRole('alert').filter({ hasText: 'too large' }).first().waitFor();
  await page.getByLabel('Radius').fill('8');
  await page.keyboard.press('Enter');
  await page.locator('#command-input:focus').waitFor();
  await button('Suppress Hole').click();
  await button('Restore Hole').waitFor();
  expect(await volume()).toBeCloseTo(120000 - rounded(8));

  await page.keyboard.press('Escape');
  await page.mouse.dblclick(...pixel([20, 40, 20]));
  await page.getByText('Editing the profile of').waitFor();
  await type('stretch c -5,50 105,70\n\n0,0 0,10\n');
  await button('Save and close').click();
  await page.getByText('Editing the profile of').waitFor({ state: 'detached' });
  await settled();
  const before = await volume();
  expect(before).toBeCloseTo(140000 - rounded(8));

  await type('hole 20,40,20 p 1\nt 2,12\n\n');
  await idle();
  await page.keyboard.type('featurepattern 2.5,12,10 l 0,0 2,0 45 0,1.2 44\n');
  await page.getByText('Building the solid').waitFor();
  await page.keyboard.press('Escape');
  await page.getByText('Cancelled. Nothing was changed').waitFor();
  await type('featureedit 0,70,0 Hole 2\nRemove\n');
  expect(await volume()).toBeCloseTo(before);
});
