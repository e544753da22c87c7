import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { openDrawing } from '../../app/formats/open';
import { projectPoint } from '../../app/geometry/projection';
import { project } from '../../app/model/camera/camera';
import { modelToPaper, viewOfPaper } from '../../app/render/frame/through';
import { copiedPictureSize } from '../support/in-electron';
import { hasReaders, inkByMagick, output } from '../support/readers';
import { casement, readPng, scratchFolder } from '../support/scratch';
import { textsOnSheet } from '../support/session';
import { openWindow, runtime } from '../support/window';

describe.skipIf(!runtime)('sheets in the real window', () => {
  /** The example's model, before it is given its sheet. */
  async function openBracket() {
    const folder = scratchFolder();
    const script = readFileSync('examples/bracket.scr', 'utf8');
    casement('run', folder('a.scr', script.slice(0, script.indexOf('vports'))), '-o', folder('bracket.casement'));
    const window = await openWindow([folder('bracket.casement')]);
    await window.page.getByText('Opened bracket.casement').waitFor();
    await window.button('Standard views').click();
    await window.viewport('Sheet 1').waitFor();
    return { ...window, folder };
  }

  test('the bracket gets standard views, a section and dimensions, is exported, and the sheet follows its hole', async () => {
    const { page, viewport, button, tool, settled, saved, answer, folder, drag } = await openBracket();
    const box = await viewport('Sheet 1').locator('.surface').boundingBox();
    const paper = viewOfPaper(
      { minX: 0, minY: 0, maxX: 420, maxY: 297 },
      { widthPx: box.width, heightPx: box.height },
      1.06,
    );
    const pixel = ([x, y]) => project(paper, [x, y, 0]).map((part, k) => part + (k ? box.y - 1 : box.x + 1));
    const click = (point) => page.mouse.click(...pixel(point));
    const sheetOf = async () => (await saved()).sheets[0].entities;
    const placeIn = (view, point) => projectPoint(modelToPaper(view), point);

    await drag(pixel([300, 240]), pixel([230, 240]));
    const [front, top, side] = await sheetOf();
    expect([side.at[0] < 225, side.at[1]]).toEqual([true, expect.closeTo(front.at[1], 9)]);
    await button('Add a view').click();
    await page.getByRole('menuitem', { name: 'Section view' }).click();
    await page.locator('#command-input:focus').waitFor();
    for (const point of [placeIn(side, [0, 30, 0]), placeIn(side, [0, 30, 70]), [340, 215]]) await click(point);
    await tool('Linear dimension');
    for (const point of [placeIn(front, [0, 0, 0]), placeIn(front, [100, 0, 0]), [130, 165]]) await click(point);
    await tool('Diameter dimension');
    for (const point of [placeIn(top, [75 + 14 * 0.6, 30 + 14 * 0.8, 12]), [205, 150]]) await click(point);

    async function exported(name) {
      await answer({ path: folder(name) });
      await button('Export').click();
      await page.getByLabel('Resolution (dpi)').fill('127');
      expect(await page.getByLabel('Width (px)').inputValue()).toBe('2100');
      await button('Export…').click();
      await expect.poll(() => existsSync(folder(name))).toBe(true);
      const { data, width, height } = readPng(folder(name));
      expect([width, height]).toEqual([2100, 1485]);
      return ([x, y]) => data[3 * (Math.floor(height - 5 * y) * width + Math.floor(5 * x))] < 128;
    }
    const dimensionsIn = async () => {
      const { drawing } = await openDrawing({
        name: 'a',
        sizeBytes: 1,
        chunks: [Buffer.from(JSON.stringify(await saved()))],
      });
      return textsOnSheet(drawing);
    };
    const section = (await sheetOf())[4];
    const rims = (inked) =>
      [14, 16].map((radius) => [
        inked(placeIn(top, [75 - 0.6 * radius, 30 - 0.8 * radius, 12])),
        inked(placeIn(section, [75 + radius, 30, 10])),
      ]);
    const before = rims(await exported('before.png'));
    expect([section.marker.letter, await dimensionsIn(), before[0], before[1][0]]).toEqual([
      'A',
      ['100', 'Ø28'],
      [true, true],
      false,
    ]);

    // The hole is changed through the isometric view.
    const iso = (await sheetOf())[3];
    await page.mouse.dblclick(...pixel(placeIn(iso, [45, 12, 12])));
    await button('Back to the paper').waitFor();
    await click(placeIn(iso, [45, 12, 12]));
    await page.getByRole('button', { name: /^Cylinder 2/ }).click();
    await page.getByLabel('Radius').fill('16');
    await page.keyboard.press('Enter');
    await page.locator('#command-input:focus').waitFor();
    await button('Back to the paper').click();
    await settled();
    expect([await dimensionsIn(), rims(await exported('after.png'))]).toEqual([
      ['100', 'Ø32'],
      [
        [false, false],
        [true, true],
      ],
    ]);
  });

  test('a large export can be cancelled while the window is used, and leaves the older file', async () => {
    const { page, button, answer, folder, type, saved } = await openBracket();
    await answer({ path: folder('large.png', 'older') });
    await button('Export').click();
    await page.getByLabel('Width (px)').fill('100001');
    await page.getByText('past the limit').waitFor();
    await page.getByLabel('Width (px)').fill('90000');
    await button('Export…').click();
    await page.getByRole('progressbar').waitFor();
    await type('circle 50,50 10\n');
    await button('Cancel').click();
    await page.getByRole('progressbar').waitFor({ state: 'detached' });
    expect([readFileSync(folder('large.png'), 'utf8'), readdirSync(folder()).length]).toEqual(['older', 3]);
    expect((await saved()).sheets[0].entities.at(-1).kind).toBe('circle');
  });

  test('a file that is still being exported is not begun again', async () => {
    const { page, button, answer, folder } = await openBracket();
    await answer({ path: folder('large.png', 'older') });
    for (const widthPx of ['90000', '300']) {
      await button('Export').click();
      await page.getByLabel('Width (px)').fill(widthPx);
      await button('Export…').click();
      await page.getByText('Exporting large.png').first().waitFor();
    }
    await page.getByText('large.png is still being written').waitFor();
    expect(readFileSync(folder('large.png'), 'utf8')).toBe('older');
  });

  test.skipIf(!hasReaders)('every format is written from the window, and the sheet is copied', async () => {
    const { page, button, answer, folder, electron } = await openBracket();
    for (const [format, name] of [
      ['TIFF', 'a.tiff'],
      ['BMP', 'a.bmp'],
      ['JPEG', 'a.jpg'],
      ['SVG', 'a.svg'],
      ['PDF', 'a.pdf'],
    ]) {
      await answer({ path: folder(name) });
      await button('Export').click();
      await page.getByLabel('Resolution (dpi)').fill('50.8');
      await page.getByLabel('Format').selectOption({ label: format });
      await button('Export…').click();
      await expect.poll(() => existsSync(folder(name))).toBe(true);
    }
    for (const name of ['a.tiff', 'a.bmp', 'a.jpg']) expect(inkByMagick(folder(name)).length).toBe(840 * 594);
    expect(output('pdftotext', folder('a.pdf'), '-').toString()).toContain('bracket');

    await button('Export').click();
    await page.getByLabel('Resolution (dpi)').fill('50.8');
    await button('Copy').click();
    await expect.poll(() => electron.evaluate(copiedPictureSize)).toEqual({ width: 840, height: 594 });
  });
});
