import { readFileSync } from 'node:fs';
import { expect, inject, onTestFinished } from 'vitest';
import { answerDialogs, chooseMenuItem } from './in-electron';
import { launch } from './launch';
import { scratchFolder } from './scratch';

const found = inject('electron');
export const runtime = found && {
  ...found,
  display: found.displays[(Number(process.env.VITEST_POOL_ID) - 1) % found.displays.length],
};

/** Ways of working the editor's page, in Electron or in a browser. */
export function handsOn(page) {
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  onTestFinished(() => expect(errors).toEqual([]));
  const viewport = (name) => page.getByRole('region', { name: `${name} viewport` });

  /** Waits until every picture is up to date. */
  async function settled() {
    await page.locator('canvas.picture').first().waitFor({ state: 'attached' });
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    await page.locator('body[aria-busy=true]').waitFor({ state: 'detached', timeout: 90_000 });
    await expect.poll(() => page.locator('canvas[aria-busy=true]:visible').count()).toBe(0);
  }

  return {
    page,
    viewport,
    settled,
    button: (name) => page.getByRole('button', { name, exact: true }),
    async type(text) {
      await page.keyboard.type(text);
      await settled();
    },
    async drag([x0, y0], [x1, y1], button = 'left') {
      await page.mouse.move(x0, y0);
      await page.mouse.down({ button });
      await page.mouse.move(x1, y1, { steps: 4 });
      await page.mouse.up({ button });
      await settled();
    },
    /** Shows 200 by 150 units round the origin, and gives the mouse in the drawing's coordinates. It is a little off, as a hand is. */
    async drawingHands(name = 'Top') {
      await page.keyboard.type('zoom -100,-75 100,75\n');
      await settled();
      const { x, y, width, height } = await viewport(name).locator('.surface').boundingBox();
      const zoom = Math.min(width / 200, height / 150);
      const pixel = ([u, v]) => [x + width / 2 + u * zoom + 2, y + height / 2 - v * zoom - 1];
      return {
        pixel,
        hover: (point) => page.mouse.move(...pixel(point)),
        async click(...points) {
          for (const point of points) await page.mouse.click(...pixel(point));
        },
      };
    },
    /** Chooses a tool from the list behind another. */
    async tool(title, behind = undefined) {
      await page
        .getByRole('navigation', { name: 'Tools' })
        .getByRole('button', { name: behind ? `More like ${behind}` : title, exact: true })
        .click();
      if (behind)
        await page
          .getByRole('menuitem')
          .filter({ has: page.getByText(title, { exact: true }) })
          .click();
      await page.locator('#command-input:focus').waitFor();
    },
    async pixels(name) {
      await settled();
      const url = await viewport(name)
        .locator('canvas.picture')
        .evaluate((canvas) => canvas.toDataURL());
      return Buffer.from(url.split(',')[1], 'base64');
    },
  };
}

/** The tests click at places in a window of about this size. A laptop's screen or a CI machine's may have no room for it. */
const ROOM = { width: 1500, height: 900 };

async function makeRoom(page) {
  const { width, height } = await page.evaluate(() => ({ width: innerWidth, height: innerHeight }));
  if (width >= ROOM.width - 50 && height >= ROOM.height - 50) return;
  const devtools = await page.context().newCDPSession(page);
  // The tool rail would keep the room of the scroll bar that it had in the small window, except in screenshots.
  await devtools.send('Emulation.setScrollbarsHidden', { hidden: true });
  // A factor of 0 keeps the screen's own density.
  await devtools.send('Emulation.setDeviceMetricsOverride', { ...ROOM, deviceScaleFactor: 0, mobile: false });
}

/** Starts the real window. Its native dialogs are answered by `answer`, since no test can click in them. */
export async function openWindow(args = [], profile = scratchFolder()(), executable = runtime.executable) {
  const { electron, firstPage, stop, kill } = await launch({ ...runtime, executable }, profile, args);
  onTestFinished(stop);
  const page = await firstPage();
  await page.locator('#root > *').first().waitFor();
  await makeRoom(page);
  const answer = (choice) => electron.evaluate(answerDialogs, choice);
  const menu = (id) => electron.evaluate(chooseMenuItem, id);
  const folder = scratchFolder();
  let saves = 0;
  /** Saves the drawing, and reads it back. */
  async function saved() {
    const path = folder(`${++saves}.casement`);
    await answer({ path });
    await menu('saveas');
    await expect.poll(() => page.title()).toBe(`${saves}.casement – Casement`);
    return JSON.parse(readFileSync(path, 'utf8'));
  }
  const kept = () => page.locator('.tab[data-current=true][data-journal=kept]').waitFor();
  return { electron, answer, menu, stop, kill, kept, saved, ...handsOn(page) };
}
