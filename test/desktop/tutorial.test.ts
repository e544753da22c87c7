/** Follows docs/tutorial.md. With `PICTURES=1` it takes that page's pictures afresh. */

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { casement, scratchFolder } from '../support/scratch';
import { openWindow, runtime } from '../support/window';

const TYPED = Array.from(
  readFileSync('docs/tutorial.md', 'utf8').matchAll(/```text\n([^`]*)```/g),
  ([, lines]) => lines,
);

test.skipIf(!runtime)('the tutorial makes the bracket and its sheet', async () => {
  const path = scratchFolder();
  const { page, type, button, settled, answer, menu } = await openWindow();
  async function picture(name) {
    await settled();
    expect(await page.locator('.log .error').allTextContents()).toEqual([]);
    if (process.env.PICTURES) await page.screenshot({ path: `docs/pictures/${name}.png` });
  }
  await button('Part in millimetres').click();
  await page.getByRole('region', { name: 'Start' }).waitFor({ state: 'detached' });
  await type(TYPED[0] + TYPED[1]);
  await picture('tutorial-plate');
  await type(TYPED[2]);
  await page.getByRole('region', { name: 'Front viewport' }).waitFor();
  await picture('window');
  await button('Standard views').click();
  await page
    .getByRole('button', { name: /^Sheet 1/ })
    .first()
    .waitFor();
  await picture('tutorial-sheet');
  await button('Export').click();
  await page.getByLabel('Format').selectOption('PDF');
  await picture('tutorial-export');
  await answer({ path: path('a.pdf') });
  await button('Export…').click();
  await page.getByText('Exported a.pdf').waitFor();

  await answer({ path: path('a.casement') });
  await menu('qsave');
  await page.getByText('Saved a.casement').waitFor();
  const { volume, dimensions } = JSON.parse(casement('info', path('a.casement'), '--json').stdout);
  const plate = 100 * 60 - 2 * 15 ** 2 * (1 - Math.PI / 4) - Math.PI * 14 ** 2;
  expect(volume / (12 * plate + 12 * 60 * 43)).toBeCloseTo(1, 4);
  expect(dimensions).toEqual(['100', '60', 'Ø28', 'R15']);
});
