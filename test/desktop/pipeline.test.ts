import { describe, expect, test } from 'vitest';
import { writeCasement } from '../../app/formats/casement/write';
import { scattered } from '../bench/scatter';
import { scratchFolder } from '../support/scratch';
import { openWindow, runtime } from '../support/window';

describe.skipIf(!runtime)('the pipeline in the real window', () => {
  test('its panel counts, changes the algorithms, and steps through a fill', async () => {
    const { page, type, button, pixels, drawingHands } = await openWindow();
    const { click } = await drawingHands();
    await type('pline -90,-20 30,-30 20,20 0,0 -20,25 c\nhatch p solid\n0,-15\n\nline 900,0 910,0 \n');
    expect(await page.getByLabel('Line clipper').count()).toBe(0);
    await button('Pipeline').click();
    await page.getByText('1 of 3').waitFor();
    const seen = [await pixels('Top')];
    for (const choice of ['Bresenham', 'DDA', 'Anti-aliased']) {
      await page.getByLabel('Line drawing').selectOption(choice);
      seen.push(await pixels('Top'));
    }
    expect(seen.map((picture) => picture.equals(seen[0]))).toEqual([true, false, false, true]);

    await page.getByLabel('Outside view').check();
    await click([0, -15]);
    await page.getByText(/^A polygon of \d+ vertices$/).waitFor();
    await button('Next step').click();
    await page.getByText(/^The left edge leaves \d+ vertices$/).waitFor();
    await page.getByLabel('Step', { exact: true }).fill('50');
    await expect.poll(() => page.locator('.crossings button').count()).toBe(4);
  });

  test('after panning, zooming and editing, the picture at rest is that of a fresh window', async () => {
    const path = scratchFolder();
    const file = path('a.casement', Buffer.concat([...writeCasement(scattered(30_000))]));
    const first = await openWindow([file]);
    await first.page.getByText('Opened a.casement').waitFor();
    await first.drag([600, 400], [660, 370], 'middle');
    for (let i = 0; i < 5; i++) await first.page.mouse.wheel(0, -120);
    await first.settled();
    await first.type('circle 2500,1500 200\nline 2400,1300 2900,1800 \nmove last \n0,0 90,0\nerase last \nu\n');
    const edited = await first.pixels('Top');
    await first.button('Save').click();
    await first.page.getByText('Saved a.casement').waitFor();
    const second = await openWindow([file]);
    await second.page.getByText('Opened a.casement').waitFor();
    expect((await second.pixels('Top')).equals(edited)).toBe(true);
  });
});
