import { describe, expect, test } from 'vitest';
import { plainMText } from '../../app/model/text/mtext-codes';
import { openWindow, runtime } from '../support/window';

const textsIn = (saved) =>
  [...JSON.stringify(saved).matchAll(/"text":("(?:\\.|[^"])*")/g)].map(([, text]) => JSON.parse(text));

describe.skipIf(!runtime)('typing in the real window', () => {
  test('notes are written and edited on a sheet, which quotes can name', async () => {
    const { page, type, saved, viewport } = await openWindow();
    await type('layout new "Ground floor" model layout set "Ground floor"\n');
    await viewport('Ground floor').waitFor();
    await type('text 50,50 5 0 "Quoted" note\n\n');
    await type('mtext 50,100 150,80 One\ntwo');
    await page.getByRole('button', { name: 'Done' }).click();
    await type('leader 200,200 220,220 \nWeld');
    await page.getByRole('button', { name: 'Done' }).click();
    await type('textedit 210,210 Grind');
    await page.getByRole('button', { name: 'Done' }).click();
    await type('titleblock title "The Oaks" cottage\n');
    const { sheets } = await saved();
    expect(textsIn(sheets)).toEqual(['"Quoted" note', 'One\\Ptwo', 'Grind']);
    expect(sheets[0].titleBlock.title).toBe('"The Oaks" cottage');
  });

  test('Tab in a note is a tab, and in a single line a space', async () => {
    const { page, type, saved } = await openWindow();
    for (const command of ['mtext 0,0 90,40 ', 'text 0,60 5 0 ']) {
      await type(`${command}QTY 2`);
      await page.keyboard.press('Tab');
      await type('12 LONG');
      await page.getByRole('button', { name: 'Done' }).click();
    }
    expect(textsIn(await saved()).map(plainMText)).toEqual(['QTY 2\t12 LONG', 'QTY 2 12 LONG']);
  });

  test('words in the text editor outlast Esc, a zoom and another tool, and Undo takes them back', async () => {
    const { page, type, saved, menu, tool } = await openWindow();
    await type('mtext 0,0 90,40 Kept');
    await menu('zoom out');
    await page.locator('#text-editor:focus').waitFor();
    await type(' whole');
    await page.keyboard.press('Escape');
    await page.getByText('What was typed is kept').waitFor();
    await type('text 0,60 5 0 Second');
    await tool('Line');
    await page.keyboard.press('Escape');
    await type('mtext 0,90 90,99 ');
    await page.keyboard.press('Escape');
    expect(textsIn(await saved())).toEqual(['Kept whole', 'Second']);
    await type('u ');
    expect(textsIn(await saved())).toEqual(['Kept whole']);
  });

  test('while an input method composes, Esc and Enter are its own in every field', async () => {
    const { page, type, menu } = await openWindow();
    const session = await page.context().newCDPSession(page);
    async function composeIn(field, before) {
      await field.fill(before);
      await session.send('Input.imeSetComposition', { text: 'に', selectionStart: 1, selectionEnd: 1 });
      for (const key of ['Escape', 'Enter']) await session.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key });
      await session.send('Input.insertText', { text: '日' });
      expect(await field.evaluate((element) => element.value ?? element.textContent)).toBe(`${before}日`);
      expect(await field.evaluate((element) => element === document.activeElement)).toBe(true);
      await page.keyboard.press('Escape');
    }
    await type('mtext 0,0 90,40 ');
    await composeIn(page.locator('#text-editor'), 'Note ');
    await type('layout new ');
    await composeIn(page.locator('#command-input'), 'Sheet ');
    await type('text 0,60 5 0 A\n\nselect last  ');
    await composeIn(page.getByRole('region', { name: 'Properties' }).getByLabel('Height', { exact: true }), '1');
    await menu('palette');
    await composeIn(page.getByRole('textbox', { name: 'Find a command' }), 'li');
    await page.getByRole('dialog').waitFor({ state: 'detached' });
  });

  test.runIf(process.platform === 'linux')('the middle button pastes only over a field', async () => {
    const { page, type, drag, drawingHands } = await openWindow();
    const { pixel } = await drawingHands();
    const input = page.locator('#command-input');
    await type('selected');
    await page.keyboard.press('Shift+Home');
    await page.keyboard.press('Backspace');
    await drag(pixel([0, 0]), pixel([30, 20]), 'middle');
    await page.mouse.click(...pixel([-40, 0]), { button: 'middle' });
    await input.click({ button: 'middle' });
    await expect.poll(() => input.inputValue()).toBe('selected');
  });

  test('PRESSPULL inwards by a typed length makes a pocket', async () => {
    const { page, type, viewport } = await openWindow();
    await type('box -50,-50 50,50 40 circle 0,0,40 20 view iso presspull 0,0,40 ');
    const { x, y, width, height } = await viewport('Isometric').locator('.surface').boundingBox();
    await page.mouse.move(x + width / 2 + 60, y + height / 2 + 30);
    await type('20\nmassprop all  ');
    const volume = /Volume ([\d.]+)/.exec(await page.getByRole('log').textContent())[1];
    expect(Number(volume)).toBeCloseTo(400_000 - Math.PI * 400 * 20, -2);
  });
});
