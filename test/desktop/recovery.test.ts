import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { writeCasement } from '../../app/formats/casement/write';
import { drawingOf } from '../support/engine';
import { crashPage, questionsAsked, runInPage } from '../support/in-electron';
import { argumentsFor, environmentFor } from '../support/launch';
import { savedEntities, scratchFolder } from '../support/scratch';
import { openWindow, runtime } from '../support/window';

const withCircle = (radius) =>
  Buffer.concat([...writeCasement(drawingOf([{ kind: 'circle', centre: [0, 0, 0], radius }]))]);
const radiiIn = (path) => savedEntities(path).map(({ radius }) => radius);

describe.skipIf(!runtime)('nothing is lost', () => {
  test('an unnamed drawing is offered after a crash, until it is recovered or discarded', async () => {
    const profile = scratchFolder();
    const first = await openWindow([], profile());
    await first.type('circle 0,0 1\ncircle 0,0 2\ncircle 0,0 3\nu\n');
    await first.kept();
    await first.menu('new');
    await first.button('Close Untitled 2').waitFor();
    await first.type('circle 0,0 7\nline 0,0 5,5\n');
    await first.kept();
    await first.kill();

    const second = await openWindow([], profile());
    await second.button('Later').click();
    await second.answer({ button: 'Discard' });
    await second.button('Discard Untitled 2').click();
    await second.button('Recover Untitled').click();
    await second.page.getByText('Recovered Untitled').waitFor();
    await second.kept();
    await second.kill();

    const third = await openWindow([], profile());
    await third.page
      .getByRole('dialog')
      .getByRole('button', { name: /^Recover / })
      .click();
    await expect.poll(() => third.page.title()).toBe('• Untitled – Casement');
    expect((await third.saved()).entities.map(({ radius }) => radius)).toEqual([1, 2]);
    await third.type('circle 0,0 4\n');
    await third.answer({ button: "Don't save" });
    await Promise.all([third.page.waitForEvent('close'), third.menu('quit')]);
    expect(readdirSync(profile('recovery'))).toEqual([]);
  });

  test('a save keeps a backup, and asks before it replaces what another program wrote', async () => {
    const path = scratchFolder();
    const file = path('a.casement', withCircle(1));
    const { page, type, button, answer, electron } = await openWindow([file]);
    const save = async (choice, title) => {
      await answer(choice);
      await button('Save').click();
      await expect.poll(() => page.title()).toBe(`${title} – Casement`);
    };
    await page.getByText('Opened a.casement').waitFor();
    await type('circle 0,0 2\n');
    await save({}, 'a.casement');
    expect([radiiIn(file), radiiIn(`${file}.bak`)]).toEqual([[1, 2], [1]]);

    writeFileSync(file, withCircle(50));
    await type('circle 0,0 3\n');
    await save({ button: 'Cancel' }, '• a.casement');
    await expect.poll(() => electron.evaluate(questionsAsked)).toHaveLength(1);
    expect(radiiIn(file)).toEqual([50]);
    await save({ button: 'Replace' }, 'a.casement');
    expect([radiiIn(file), radiiIn(`${file}.bak`)]).toEqual([[1, 2, 3], [50]]);

    writeFileSync(file, withCircle(60));
    await save({ button: 'Save as…', path: path('b.casement') }, 'b.casement');
    expect([radiiIn(file), readdirSync(path())]).toEqual([[60], ['a.casement', 'a.casement.bak', 'b.casement']]);
  });

  test('a drawing is not saved over one that is open in another tab', async () => {
    const path = scratchFolder();
    const file = path('a.casement', withCircle(1));
    const { page, type, button, answer, menu } = await openWindow([file]);
    await page.getByText('Opened a.casement').waitFor();
    await menu('new');
    await button('Close Untitled').waitFor();
    await type('circle 0,0 2\n');
    await answer({ path: file });
    await button('Save').click();
    await page.getByText('a.casement is open in another tab').waitFor();
    expect([radiiIn(file), await page.title()]).toEqual([[1], '• Untitled – Casement']);
  });

  test('workers that end are replaced, and a crashed window comes back with its drawings', async () => {
    const path = scratchFolder();
    const { page, type, pixels, electron, kept, menu, drawingHands } = await openWindow([
      path('a.casement', withCircle(30)),
    ]);
    await page.getByText('Opened a.casement').waitFor();
    await menu('new');
    await page.getByRole('button', { name: 'Close Untitled' }).waitFor();
    await drawingHands();
    await type('circle 0,0 20\n');
    const before = await pixels('Top');
    await type('circle 0,0 40\n');
    await Promise.all(
      page
        .workers()
        .map((worker) =>
          Promise.all([worker.waitForEvent('close'), worker.evaluate(() => self.close()).catch(() => {})]),
        ),
    );
    await type('u\n');
    expect([(await pixels('Top')).equals(before), await page.locator('.log .error').allTextContents()]).toEqual([
      true,
      [],
    ]);

    await kept();
    await electron.evaluate(crashPage);
    // Playwright lets go of a page that has crashed.
    const inPage = (script) => electron.evaluate(runInPage, script);
    await expect.poll(() => inPage('document.querySelector(".log")?.textContent')).toContain('The window stopped');
    expect(await inPage('document.querySelector("[aria-label=Drawings]").textContent')).toBe('a.casement• Untitled');
    await expect
      .poll(() => inPage('document.querySelector("canvas.picture").toDataURL()'))
      .toBe(`data:image/png;base64,${before.toString('base64')}`);
  });

  test('a file opens by its URL, and is saved from a Russian keyboard', async () => {
    const file = scratchFolder()('план 1.casement', withCircle(1));
    const { page, type } = await openWindow([pathToFileURL(file).href]);
    await page.getByText('Opened план 1.casement').waitFor();
    await type('circle 0,0 2\n');
    const modifier = process.platform === 'darwin' ? 'metaKey' : 'ctrlKey';
    await page.locator('#command-input').dispatchEvent('keydown', { key: 'ы', code: 'KeyS', [modifier]: true });
    await page.getByText('Saved план 1.casement').waitFor();
    expect(radiiIn(file)).toEqual([1, 2]);
  });

  test('a second start hands its file to the window that is open', async () => {
    const [path, profile] = [scratchFolder(), scratchFolder()];
    const { page } = await openWindow([], profile());
    path('b.casement', withCircle(5));
    const second = spawn(runtime.executable, argumentsFor(runtime, profile(), ['b.casement']), {
      cwd: path(),
      env: environmentFor(runtime),
    });
    expect((await once(second, 'exit'))[0]).toBe(0);
    await page.getByText('Opened b.casement').waitFor();
  });
});
