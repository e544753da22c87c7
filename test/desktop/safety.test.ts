import { once } from 'node:events';
import { createServer } from 'node:http';
import { describe, expect, onTestFinished, test } from 'vitest';
import { dxf } from '../support/dxf';
import { canFetch, windowUrls } from '../support/in-electron';
import { scratchFolder } from '../support/scratch';
import { openWindow, runtime } from '../support/window';

describe.skipIf(!runtime)('the page', () => {
  test('cannot reach a server, leave, open a window or run text, and the bridge refuses what is malformed', async () => {
    let requests = 0;
    const server = createServer((_, response) => response.end(String(requests++))).listen(0, '127.0.0.1');
    onTestFinished(() => server.close());
    await once(server, 'listening');
    const url = `http://127.0.0.1:${server.address().port}/`;
    const { page, electron } = await openWindow();
    const outcomes = await page.evaluate(async (address) => {
      document.body.append(Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }));
      const image = Object.assign(new Image(), { src: address });
      const fetched = await Promise.allSettled([fetch(address, { mode: 'no-cors' }), image.decode()]);
      return [
        fetched.map(({ status }) => status),
        window.open(address),
        window.ran,
        await Notification.requestPermission(),
      ];
    }, url);
    expect(outcomes).toEqual([['rejected', 'rejected'], null, undefined, 'denied']);
    const calls = [
      ['constructor'],
      ['setTheme', 'pink'],
      ['dropJournal', '../settings'],
      ['write', 'token', 'text'],
      ['remember', '/'],
    ];
    for (const call of calls)
      expect(await page.evaluate((args) => window.casement.call(...args), call)).toEqual({ error: expect.any(String) });
    expect(await page.evaluate(async () => (await fetch('/file/guess')).status)).toBe(404);

    await page.evaluate((address) => location.assign(address), url);
    expect(await electron.evaluate(canFetch, url)).toBe(false);
    const windows = await electron.evaluate(windowUrls);
    expect([windows, requests]).toEqual([['casement://app/'], 0]);
  });

  test('shows and saves any name as just a name', async () => {
    const names = ['__proto__', 'constructor', '<img src>'];
    const content = dxf(names.map((name) => `0=LINE|8=${name}|11=5|21=5`).join('|'));
    const { page, button, type, saved } = await openWindow([scratchFolder()('a.dxf', content)]);
    for (const name of names) await button(`Hide ${name}`).waitFor();
    await type('circle 0,0 5\nblock __proto__\n0,0 last \n');
    const { layers, blocks } = await saved();
    expect([layers.map(({ name }) => name).sort(), blocks.map(({ name }) => name)]).toEqual([
      ['0', ...names].sort(),
      ['__proto__'],
    ]);
    expect(await page.locator('.panels img').count()).toBe(0);
  });
});
