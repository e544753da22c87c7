import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { closeWindow, pressHeld, questionsAsked } from '../support/in-electron';
import { savedEntities, scratchFolder } from '../support/scratch';
import { openWindow, runtime } from '../support/window';

describe.skipIf(!runtime)('quitting', () => {
  test('asks about a tab that was changed while it waited for another', async () => {
    const path = scratchFolder();
    const { page, electron, type, menu, answer, button } = await openWindow();
    const questions = () => electron.evaluate(questionsAsked);
    await type('circle 0,0 1\n');
    await menu('new');
    await button('Close Untitled 2').waitFor();
    await answer({ button: 'held', path: path('first.casement') });
    await menu('quit');
    await expect.poll(questions).toEqual(['Save the changes to Untitled?']);

    await page.keyboard.press('Control+Tab');
    await expect.poll(() => page.title()).toBe('Untitled 2 – Casement');
    await type('circle 0,0 2\n');
    await electron.evaluate(pressHeld, 'Save');
    await expect.poll(questions).toEqual(['Save the changes to Untitled?', 'Save the changes to Untitled 2?']);
    await answer({ path: path('second.casement') });
    await Promise.all([page.waitForEvent('close'), electron.evaluate(pressHeld, 'Save')]);
    expect(['first', 'second'].map((name) => savedEntities(path(`${name}.casement`))[0].radius)).toEqual([1, 2]);
  });

  test('asks about a running export although nothing has changed, and stopping it leaves the older file', async () => {
    const path = scratchFolder();
    const { page, electron, type, answer, button, saved } = await openWindow();
    await type('circle 0,0 50\n');
    await saved();
    await answer({ path: path('large.png', 'older'), button: 'Cancel' });
    await button('Export').click();
    await page.getByLabel('Width (px)').fill('90000');
    await button('Export…').click();
    await page.getByRole('progressbar').waitFor();
    await electron.evaluate(closeWindow);
    await expect.poll(() => electron.evaluate(questionsAsked)).toEqual(['Exporting large.png has not finished.']);
    expect(await page.getByRole('progressbar').count()).toBe(1);

    await answer({ button: 'Stop and quit' });
    await Promise.all([page.waitForEvent('close'), electron.evaluate(closeWindow)]);
    expect([readdirSync(path()), readFileSync(path('large.png'), 'utf8')]).toEqual([['large.png'], 'older']);
  });

  test.each([
    ['the window is closed', ({ electron }) => electron.evaluate(closeWindow)],
    ['Quit is chosen', ({ menu }) => menu('quit')],
  ])('keeps the words in the text editor when %s', async (_, leave) => {
    const path = scratchFolder();
    const window = await openWindow();
    await window.type('text 0,0 2.5 0\n');
    await window.page.getByLabel('Text in the drawing').fill('Kitchen');
    await window.answer({ path: path('a.casement'), button: 'Save' });
    await Promise.all([window.page.waitForEvent('close'), leave(window)]);
    expect(JSON.stringify(savedEntities(path('a.casement')))).toContain('Kitchen');
  });
});
