import { once } from 'node:events';
import { _electron } from 'playwright-core';
import { expect, inject, onTestFinished } from 'vitest';
import { sandboxArgs } from '../../main/launcher/runtimes';
import { scratchFolder } from './scratch';

export const runtime = inject('electron');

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
    async pixels(name) {
      await settled();
      const url = await viewport(name)
        .locator('canvas.picture')
        .evaluate((canvas) => canvas.toDataURL());
      return Buffer.from(url.split(',')[1], 'base64');
    },
  };
}

/** Starts the real window. Its native dialogs are answered by `answer`, since no test can click in them. */
export async function openWindow(args = [], profile = scratchFolder()()) {
  const app = await _electron.launch({
    executablePath: runtime.executable,
    args: [...sandboxArgs(), `--user-data-dir=${profile}`, ...runtime.args, ...args],
    env: { ...process.env, DISPLAY: runtime.display },
  });
  // Playwright's own handle on the Electron module needs a newer Node than the spare runtime has.
  const electron = await app.evaluateHandle(() => process.mainModule.require('electron'));
  const exited = once(app.process(), 'exit');
  const stop = () => Promise.all([exited, electron.evaluate(({ app: self }) => self.exit()).catch(() => {})]);
  onTestFinished(stop);
  const page = await app.firstWindow();
  await page.locator('#root > *').first().waitFor();
  const answer = (choice) =>
    electron.evaluate(({ dialog }, { path, button }) => {
      dialog.showOpenDialog = async () => ({ filePaths: [path] });
      dialog.showSaveDialog = async () => ({ filePath: path });
      dialog.showMessageBox = async (_, { buttons }) => {
        globalThis.asked = (globalThis.asked ?? 0) + 1;
        return { response: buttons.indexOf(button) };
      };
    }, choice);
  const menu = (id) =>
    electron.evaluate(({ Menu }, item) => Menu.getApplicationMenu().getMenuItemById(item).click(), id);
  return { electron, answer, menu, stop, ...handsOn(page) };
}
