import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { dxf, SAMPLER } from '../support/dxf';
import { closeWindow, questionsAsked } from '../support/in-electron';
import { readPng, savedEntities, scratchFolder } from '../support/scratch';
import { near } from '../support/shapes';
import { openWindow, runtime } from '../support/window';

const rgbOf = ({ data, channels }) => Buffer.from(data.filter((_, i) => i % channels < 3));

/** A red net, far larger than any view that is zoomed in on it. */
const NET = dxf(
  Array.from(
    { length: 201 },
    (_, i) =>
      `0=LINE|62=1|370=100|10=${i * 5}|20=0|11=${i * 5 + 40}|21=1000|0=LINE|62=1|10=0|20=${i * 5}|11=1000|21=${i * 5}`,
  ).join('|'),
);

function boxOfRed({ data, width, channels }) {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < data.length / channels; i++) {
    if (data[i * channels] - data[i * channels + 1] < 120) continue;
    const [x, y] = [i % width, Math.floor(i / width)];
    box.splice(0, 4, Math.min(box[0], x), Math.min(box[1], y), Math.max(box[2], x + 1), Math.max(box[3], y + 1));
  }
  return box;
}

describe.skipIf(!runtime)('the real window', () => {
  test.each([1, 1.5, 2])(
    'opens, moves, resizes, draws, undoes, saves, reopens and exports at density %d',
    async (density) => {
      const path = scratchFolder();
      const { page, viewport, drag, type, settled, button, answer, menu, pixels } = await openWindow([
        `--force-device-scale-factor=${density}`,
        path('net.dxf', NET),
      ]);
      await expect.poll(() => page.title()).toContain('net.dxf');
      await settled();

      const start = await viewport('Top').boundingBox();
      await drag([start.x + start.width, start.y + start.height], [start.x + 600, start.y + 400]);
      await drag([start.x + 300, start.y + 14], [start.x + 450, start.y + 134]);
      await drag([start.x + 150, start.y + 300], [start.x + 100, start.y + 300]);
      const box = await viewport('Top').boundingBox();
      near([box.x - start.x, box.y - start.y, box.width, box.height], [100, 120, 650, 400], 3);

      const surface = await viewport('Top').locator('.surface').boundingBox();
      const at = (x, y) => [surface.x + x, surface.y + y];
      await page.mouse.move(...at(560, 300));
      for (let i = 0; i < 10; i++) await page.mouse.wheel(0, -120);
      await page.mouse.move(5, 5);
      await settled();
      const edges = [surface.x, surface.y, surface.x + surface.width, surface.y + surface.height];
      near(
        boxOfRed(readPng(await page.screenshot())),
        edges.map((edge) => edge * density),
        1,
      );

      await page.keyboard.press('F3');
      await button('Line').click();
      for (const point of [at(50, 50), at(250, 50), at(250, 150)]) await page.mouse.click(...point);
      await page.keyboard.press('Escape');
      await button('Circle').click();
      for (const point of [at(400, 200), at(450, 200)]) await page.mouse.click(...point);
      await type('rec 0,0 @7,8\n');
      await page.keyboard.press('ControlOrMeta+z');
      await answer({ path: path('net.casement') });
      await page.keyboard.press('ControlOrMeta+Shift+s');
      await expect.poll(() => page.title()).toBe('net.casement – Casement');
      const [across, down, circle, ...more] = savedEntities(path('net.casement')).slice(402);
      const width = across.to[0] - across.from[0];
      near([down.from, down.from[1] - down.to[1], circle.radius], [across.to, width / 2, width / 4], width / 100);
      expect([more, readFileSync(path('net.dxf'), 'utf8')]).toEqual([[], NET]);

      await page.keyboard.press('F7');
      const before = await pixels('Top');
      await answer({ path: path('net.casement') });
      await menu('close');
      await expect.poll(() => page.title()).toContain('Untitled');
      await menu('open');
      await expect.poll(() => page.title()).toContain('net.casement');
      expect((await pixels('Top')).equals(before)).toBe(true);
      expect(await viewport('Top').boundingBox()).toEqual(box);

      await answer({ path: path('view.png') });
      await button('Export').click();
      await page.getByLabel('Background').selectOption('As on screen');
      await button('Export…').click();
      await expect.poll(() => existsSync(path('view.png'))).toBe(true);
      const exported = readPng(path('view.png'));
      near([exported.width, exported.height], [surface.width * density, surface.height * density], 1);
      expect(rgbOf(exported).equals(rgbOf(readPng(before)))).toBe(true);
    },
  );

  test('arranges, raises, maximizes and closes viewports, each with its own camera', async () => {
    const path = scratchFolder();
    const { page, viewport, drag, settled, button, menu, pixels } = await openWindow([path('a.dxf', SAMPLER)]);
    await expect.poll(() => page.title()).toContain('a.dxf');
    await menu('vports 4');
    await viewport('Three-point').waitFor();
    const [top, iso] = [await pixels('Top'), await viewport('Isometric').boundingBox()];
    await page.keyboard.down('Shift');
    await drag([iso.x + 200, iso.y + 200], [iso.x + 260, iso.y + 170], 'middle');
    await page.keyboard.up('Shift');
    expect([await viewport('Trimetric').count(), (await pixels('Top')).equals(top)]).toEqual([1, true]);

    const topBox = await viewport('Top').boundingBox();
    await drag([iso.x + 300, iso.y + 14], [iso.x + 100, iso.y + 114]);
    const inFront = () =>
      page.evaluate(
        ([x, y]) => document.elementFromPoint(x, y).closest('.viewport').ariaLabel,
        [iso.x - 100, iso.y + 200],
      );
    expect(await inFront()).toBe('Trimetric viewport');
    await page.mouse.click(topBox.x + 200, topBox.y + 14);
    expect(await inFront()).toBe('Top viewport');
    await drag([iso.x + 100, iso.y + 114], [iso.x + 294, iso.y + 20]);
    expect(await viewport('Trimetric').boundingBox()).toEqual(iso);

    await page.mouse.dblclick(topBox.x + 200, topBox.y + 14);
    await settled();
    expect((await viewport('Top').boundingBox()).width).toBeGreaterThan(2 * topBox.width);
    await button('Restore').click();
    await viewport('Front').getByRole('button', { name: 'Close viewport' }).click();
    await viewport('Top')
      .getByRole('button', { name: /^View:/ })
      .click();
    await page.getByRole('menuitem', { name: 'Left' }).click();
    expect(await page.locator('.view-name:not(.style)').allTextContents()).toEqual([
      'View:Left',
      'View:Trimetric',
      'View:Three-point',
    ]);
  });

  test('a bad file gives one message, and closing asks about changes', async () => {
    const path = scratchFolder();
    const { electron, page, type, answer, menu, button, pixels } = await openWindow([path('a.dxf', NET)]);
    await expect.poll(() => page.title()).toContain('a.dxf');
    await type('circle 0,0 9\n');
    const before = await pixels('Top');
    for (const [content, message] of [
      ['', 'is empty'],
      [SAMPLER.slice(0, 300), 'is cut off'],
      ['GIF89a', 'not a DXF'],
    ]) {
      await answer({ path: path('bad.dxf', content), button: 'Cancel' });
      await menu('open');
      expect(await page.getByRole('dialog').textContent()).toContain(message);
      await button('OK').click();
    }
    expect([await page.title(), (await pixels('Top')).equals(before)]).toEqual(['• a.dxf – Casement', true]);

    const close = () => electron.evaluate(closeWindow);
    await close();
    await expect.poll(() => electron.evaluate(questionsAsked)).toHaveLength(1);
    await answer({ button: 'Save' });
    await Promise.all([page.waitForEvent('close'), close()]);
    expect(readFileSync(path('a.dxf'), 'utf8')).toMatch(/\nCIRCLE\r?\n[\s\S]*?\n\s*40\r?\n9(\.0)?\r?\n/);
    expect(readFileSync(path('a.dxf.bak'), 'utf8')).toBe(NET);
  });

  test('saves a DXF in its own version, and asks once about what that cannot hold', async () => {
    const path = scratchFolder();
    const { electron, page, type, answer, menu } = await openWindow([path('a.dxf', SAMPLER)]);
    await expect.poll(() => page.title()).toContain('a.dxf');
    await type('circle 0,0 9\n');
    await answer({ button: 'Cancel' });
    await menu('qsave');
    await expect.poll(() => electron.evaluate(questionsAsked)).toEqual(['a.dxf cannot hold all of this drawing.']);
    expect(readFileSync(path('a.dxf'), 'utf8')).toBe(SAMPLER);

    await answer({ button: 'Save anyway' });
    for (const radius of [10, 11]) {
      await type(`circle 0,0 ${radius}\n`);
      await menu('qsave');
      await expect.poll(() => page.title()).toBe('a.dxf – Casement');
    }
    const saved = readFileSync(path('a.dxf'), 'utf8');
    expect([saved.includes('AC1015'), saved.match(/^CIRCLE\s/gm).length]).toEqual([true, 4]);
    expect(await electron.evaluate(questionsAsked)).toHaveLength(2);
  });

  test('opens a dropped file, lists what it skipped, and keeps the page from Node and from other files', async () => {
    const path = scratchFolder();
    const { page, button } = await openWindow();
    const devtools = await page.context().newCDPSession(page);
    const data = {
      items: [],
      files: [path('dropped.dxf', dxf('0=3DSOLID|0=LINE|8=<b>Walls|11=5'))],
      dragOperationsMask: 1,
    };
    for (const type of ['dragEnter', 'dragOver', 'drop'])
      await devtools.send('Input.dispatchDragEvent', { type, x: 500, y: 300, data });
    await button('Hide <b>Walls').waitFor();
    await button('Import report (1)').click();
    expect(await page.getByRole('dialog').textContent()).toContain('Kept 1 3DSOLID without showing them');
    expect(await page.evaluate(() => [typeof require, typeof process, Object.keys(window.casement)])).toEqual([
      'undefined',
      'undefined',
      ['call', 'grantDropped', 'listen'],
    ]);
    expect(await page.evaluate((file) => window.casement.call('beginWrite', file), path('other'))).toEqual({
      error: 'That file was not chosen for this',
    });
  });
});
