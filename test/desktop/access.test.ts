import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { openWindow, runtime } from '../support/window';

describe.skipIf(!runtime)('axe-core', () => {
  test.each(['dark', 'light'])('finds nothing serious in the %s theme', async (theme) => {
    const { page, type, menu, button, settled } = await openWindow();
    await page.evaluate(readFileSync('node_modules/axe-core/axe.min.js', 'utf8'));
    const found = [];
    async function check(place) {
      const { violations, passes } = await page.evaluate(() => window.axe.run());
      expect(passes.length).toBeGreaterThan(10);
      for (const { id, nodes } of violations.filter(({ impact }) => impact === 'serious' || impact === 'critical'))
        found.push(...nodes.map(({ html, any }) => `${place}: ${id}: ${html.slice(0, 120)} ${any[0]?.message ?? ''}`));
    }
    if (theme === 'light') await menu('theme');
    await check('start');
    await button('Bracket').click();
    await page.getByRole('region', { name: 'Front viewport' }).waitFor();
    await type('line 0,0 5,5\n');
    await check('a command');
    await type('\nnonsense\nselect last \n');
    await check('a selection');
    await page.keyboard.type('ci');
    await check('completions');
    await page.keyboard.press('Escape');
    await menu('pipeline');
    await page.getByText('Spans filled').waitFor();
    await check('the pipeline');
    await page.getByRole('button', { name: /^Viewports/ }).click();
    await check('a menu');
    await page.keyboard.press('Escape');
    for (const id of ['palette', 'options', 'styles', 'export']) {
      await menu(id);
      await page.getByRole('dialog').waitFor();
      await check(id);
      await page.keyboard.press('Escape');
      await page.getByRole('dialog').waitFor({ state: 'detached' });
    }
    await button('Standard views').click();
    await page
      .getByRole('button', { name: /^Sheet 1/ })
      .first()
      .waitFor();
    await settled();
    await check('a sheet');
    expect(found).toEqual([]);
  });
});
