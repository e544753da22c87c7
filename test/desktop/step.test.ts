import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { casement, scratchFolder } from '../support/scratch';
import { about } from '../support/shapes';
import { stepBox } from '../support/step';
import { openWindow, runtime } from '../support/window';

test.skipIf(!runtime)(
  'the window opens a STEP file, refuses a damaged one, imports another and exports both',
  async () => {
    const folder = scratchFolder();
    const { page, answer, menu, saved } = await openWindow([folder('brick.stp', stepBox())]);
    await expect.poll(() => page.title(), { timeout: 60_000 }).toBe('brick.stp – Casement');

    await answer({ path: folder('cut.step', stepBox().slice(0, 900)) });
    await menu('import');
    await page
      .getByText(/cut\.step, line \d+: the file ends too soon/)
      .first()
      .waitFor();
    expect(await page.title()).toBe('brick.stp – Casement');

    await answer({ path: folder('large.step', stepBox('.CENTI.')) });
    await menu('import');
    await expect.poll(() => page.title(), { timeout: 60_000 }).toBe('• brick.stp – Casement');
    expect((await saved()).entities.map(({ recipe }) => recipe.name)).toEqual(['Brick', 'Brick']);

    await answer({ path: folder('both.step') });
    await menu('step242out');
    await expect.poll(() => existsSync(folder('both.step'))).toBe(true);
    expect(readFileSync(folder('both.step'), 'utf8')).toContain("FILE_SCHEMA(('AP242_");
    expect(JSON.parse(casement('info', folder('both.step'), '--json').stdout).volume / 6000).toEqual(about(1001));
  },
);
