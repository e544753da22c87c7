import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { plainMText } from '../../app/model/text/mtext-codes';
import { dxf } from '../support/dxf';
import { scratchFolder } from '../support/scratch';
import { openWindow, runtime } from '../support/window';

describe.skipIf(!runtime)("a day's tools in the window", () => {
  test('text is formatted in place, goes on line after line, and is found and replaced', async () => {
    const { page, type, button, saved, menu } = await openWindow();
    const { keyboard } = page;
    await type('mtext 0,100 120,40\n');
    await keyboard.type('Notes {1} ');
    await keyboard.press('ControlOrMeta+b');
    await keyboard.type('bold');
    await button('Bold').click();
    await keyboard.type('\n');
    await button('Numbers').click();
    await keyboard.type('oak\ngap 1/2');
    await page.getByRole('button', { name: /^Stack/ }).click();
    expect(await page.locator('#text-editor').textContent()).not.toContain('\\');
    await button('Done').click();
    await type('text 0,20 3 0 ');
    await keyboard.type('first\nsecond oak\n\n');
    await menu('find');
    await page.getByLabel('Find', { exact: true }).fill('oak');
    await page.getByLabel('Replace with').fill('ash');
    await button('Replace all').click();
    await button('Close').click();
    const [note, ...lines] = (await saved()).entities;
    expect(plainMText(note.text)).toBe('Notes {1} bold\n1.\tash\n2.\tgap 1/2');
    expect(note.text).toMatch(/\{\\fArial\|b1\|i0;bold\}.*\\S1\/2;/);
    expect(lines.map(({ text, at }) => [text, at[1]])).toEqual([
      ['first', 20],
      ['second ash', 15],
    ]);
  });

  test("Tab goes through a table's cells", async () => {
    const { page, type, saved } = await openWindow();
    await type('table 2 1 0,100\n');
    for (const text of ['Doors', 'Mark', 'Width', 'D1']) {
      await page.keyboard.type(text);
      await page.keyboard.press('Tab');
    }
    await page.keyboard.type('900\n');
    await page.keyboard.press('Escape');
    expect((await saved()).entities[0].cells.map((row) => row.map((cell) => cell.text ?? ''))).toEqual([
      ['Doors', ''],
      ['Mark', 'Width'],
      ['D1', '900'],
    ]);
  });

  test('hundreds of layers are sorted, and changed together', async () => {
    const { page, type, button, saved, menu } = await openWindow();
    await page.keyboard.insertText('layer');
    await type('\nnew\n');
    await page.keyboard.insertText(Array.from({ length: 300 }, (_, i) => `L${300 - i}`).join());
    await type('\n\n');
    await menu('layerpalette');
    const table = page.getByRole('dialog');
    await table.getByRole('button', { name: 'L2', exact: true }).click();
    await table.getByRole('button', { name: 'L10', exact: true }).click({ modifiers: ['Shift'] });
    await table.getByRole('switch', { name: 'Frozen: L3', exact: true }).click();
    await table.getByRole('button', { name: 'Colour of L4', exact: true }).click();
    await page.getByPlaceholder('#3080ff').fill('1');
    await button('OK').click();
    await button('Close').click();
    await button('New layer').click();
    await page.locator('.details input:focus').waitFor();
    await page.keyboard.type('Line\n');
    const { layers } = await saved();
    expect(layers.filter(({ frozen, colour }) => frozen && colour === 1).map(({ name }) => name)).toEqual(
      [10, 9, 8, 7, 6, 5, 4, 3, 2].map((n) => `L${n}`),
    );
    expect(layers.at(-1).name).toBe('Line');
  });

  test('blocks come from the library and a folder, a swatch chooses a pattern, and F1 finds the command', async () => {
    const { page, type, button, saved, menu, answer } = await openWindow();
    await answer({ path: dirname(scratchFolder()('Tree.dxf', dxf('0=CIRCLE|40=50'))) });
    await menu('blockspalette');
    await button('Choose a folder…').click();
    await button('Tree.dxf').click();
    await page.getByText('Place', { exact: true }).waitFor();
    await type('0,0 0\n');
    await menu('blockspalette');
    await button('Door').click();
    await type('800 500,0 0 D7\nhatch p\n');
    await button('AR-TILES').click();
    await type('\n\n');
    await page.keyboard.press('F1');
    expect(await page.locator('.help .found').textContent()).toMatch(/^HATCH fills/);
    await button('Close').click();
    await type('0,0\n\n');
    expect((await saved()).entities.map(({ block, pattern }) => block ?? pattern.name)).toEqual([
      'Tree',
      'Door 800',
      'AR-TILES',
    ]);
  });
});
