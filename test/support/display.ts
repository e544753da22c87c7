/** Finds a display, an Electron and a Chromium for the window tests. What is missing is reported, and fails the run in CI. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { delimiter, join } from 'node:path';
import { officialElectron, spareElectron } from '../../main/launcher/runtimes';

const onPath = (names) =>
  names.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name))).find(existsSync);

/** macOS and Windows keep their browsers off the PATH. */
const INSTALLED_BROWSERS = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  join(process.env.ProgramFiles ?? '/', 'Google/Chrome/Application/chrome.exe'),
  join(process.env['ProgramFiles(x86)'] ?? '/', 'Microsoft/Edge/Application/msedge.exe'),
];

const servers: ReturnType<typeof spawn>[] = [];
const notRun: string[] = [];

const xvfb = process.platform === 'linux' ? onPath(['Xvfb']) : undefined;

/** Windows on one display share its focus and its clipboard, so they go side by side only where each can have its own. */
export const WINDOWS_AT_ONCE = xvfb ? Math.min(availableParallelism(), 4) : 1;

async function startXvfb() {
  const server = spawn(xvfb, ['-displayfd', '1', '-screen', '0', '3200x2000x24', '-nolisten', 'tcp'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  servers.push(server);
  return `:${String((await once(server.stdout, 'data'))[0]).trim()}`;
}

/** Xvfb comes first, so that the tests do not take over the desktop. */
async function findDisplays() {
  if (process.platform !== 'linux') return [''];
  if (xvfb) return Promise.all(Array.from({ length: WINDOWS_AT_ONCE }, startXvfb));
  if (!process.env.DISPLAY) throw new Error('there is no display and no Xvfb');
  return [process.env.DISPLAY];
}

async function findElectron() {
  const [chosen, project] = [process.env.CASEMENT_ELECTRON, process.cwd()];
  if (chosen === 'browser') throw new Error('CASEMENT_ELECTRON asks for a browser');
  const displays = await findDisplays();
  if (process.env.CASEMENT_PACKAGE) return { executable: process.env.CASEMENT_PACKAGE, args: [], displays };
  let runtime = { executable: chosen, args: [project] };
  if (chosen === 'spare') runtime = await spareElectron(project);
  else if (!chosen) runtime = await officialElectron(project).catch(() => spareElectron(project));
  execFileSync(runtime.executable, ['-e', ''], { env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' }, stdio: 'pipe' });
  return { ...runtime, displays };
}

function missing(tests, reason) {
  if (process.env.CI) {
    for (const server of servers) server.kill();
    throw new Error(`${tests} must run in CI, but ${reason}`);
  }
  notRun.push(`NOT RUN: ${tests}, because ${reason}.`);
  return null;
}

export async function setup(project) {
  project.provide(
    'electron',
    await findElectron().catch((error) =>
      missing('the tests of the real window', error.message.trim().split('\n').pop()),
    ),
  );
  project.provide(
    'chromium',
    onPath(['chromium', 'google-chrome', 'chromium-browser']) ??
      INSTALLED_BROWSERS.find(existsSync) ??
      missing('the tests in a browser', 'no Chromium or Chrome is installed'),
  );
}

export function teardown() {
  for (const server of servers) server.kill();
  for (const line of notRun) console.warn(line);
}
