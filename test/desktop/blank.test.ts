import { describe, expect, test } from 'vitest';
import { dxf } from '../support/dxf';
import { scratchFolder } from '../support/scratch';
import { openWindow, runtime } from '../support/window';

const opened = (content) => openWindow([scratchFolder()('plan.dxf', content)]);

describe.skipIf(!runtime)('the window', () => {
  test('opens a drawing with an empty model on its sheet, and says so', async () => {
    const { page } = await opened(dxf('0=CIRCLE|67=1|10=100|20=100|40=50'));
    await page.getByText(/The model is empty, so sheet ".+" is shown/).waitFor();
    await page.keyboard.type('erase all\n\n');
    await expect.poll(() => page.title()).toContain('•');
  });

  test('says why a drawing that it opens shows nothing', async () => {
    const { page } = await opened(dxf('0=LINE|8=Walls|11=9|21=9', { tables: '0=LAYER|2=Walls|62=-1' }));
    await expect.poll(() => page.getByText('Nothing shows, because layer "Walls" is off').isVisible()).toBe(true);
  });

  test('warns of ink that an export would lose, until that is mended', async () => {
    const { page, menu } = await opened(dxf('0=SOLID|8=Pads|62=255|10=0|20=0|11=9|21=0|12=0|22=9|13=9|23=9'));
    await page.getByText('Opened plan.dxf').waitFor();
    await menu('export');
    const alert = page.getByRole('dialog').getByRole('alert');
    await expect.poll(() => alert.textContent()).toMatch(/Fills on layer "Pads" .* Choose another background/);
    await page.getByLabel('Background').selectOption('Black');
    await expect.poll(() => alert.textContent()).toBe('');
  });
});
