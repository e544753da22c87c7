/** Opens the editor: in the official Electron, else in the spare runtime, else in a browser. */
import { spawn } from 'node:child_process';
import { PROJECT } from '../assets';
import { READY_SIGNAL } from '../desktop/bridge';
import { pathOfArgument } from '../file-argument';
import { sourceOf } from '../files';
import { type Frontend, startFirstWorking } from './choice';
import { appArmorRestrictsNamespaces, diagnose, SandboxRefused } from './diagnosis';
import { officialElectron, type Runtime, sandboxArgs, spareElectron } from './runtimes';
import { serveEditor } from './server';

const hasDisplay = (): boolean =>
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

const KEPT_CHARACTERS = 20_000;

/** Runs Electron, which counts as started only when it prints that its window is up. */
function runElectron({ executable, args }: Runtime, file: string | undefined): ReturnType<Frontend['start']> {
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  const child = spawn(executable, [...sandboxArgs(), ...args, ...(file ? [file] : [])], {
    env,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  process.on('exit', () => child.kill());
  let stderr = '';
  child.stderr.on('data', (data: Buffer) => {
    stderr = (stderr + data).slice(-KEPT_CHARACTERS);
  });
  const exited = new Promise<number>((done) => child.on('close', (status) => done(status ?? 1)));
  return new Promise((started, failed) => {
    child.stdout.on('data', (data: Buffer) => data.includes(READY_SIGNAL) && started({ exited }));
    child.on('error', failed);
    exited.then((status) => failed(diagnose({ executable, stderr, status, appArmor: appArmorRestrictsNamespaces() })));
  });
}

/** Once one Electron has been refused its sandbox, another is not worth downloading. */
let sandboxRefused = false;

function electronFrontend(name: string, find: () => Promise<Runtime>, file: string | undefined): Frontend {
  return {
    name,
    async start(notice) {
      if (!hasDisplay()) throw new Error('there is no display');
      if (sandboxRefused) throw new Error('it needs the same sandbox');
      const started = await runElectron(await find(), file).catch((error) => {
        sandboxRefused = error instanceof SandboxRefused;
        throw error;
      });
      if (notice) console.error(`${notice} ${name} is running instead.`);
      return started;
    },
  };
}

function browserFrontend(file: string | undefined, openBrowser: boolean): Frontend {
  return {
    name: 'The browser editor',
    async start(notice) {
      const url = await serveEditor(file);
      console.error(`${notice} Open ${url} in a browser; Ctrl+C stops serving it.`.trim());
      const opener = { darwin: 'open', win32: 'explorer' }[process.platform as string] ?? 'xdg-open';
      // Where no browser can be opened, the address above is enough.
      if (openBrowser)
        spawn(opener, [url], { stdio: 'ignore', detached: true })
          .on('error', () => {})
          .unref();
      return { exited: new Promise(() => {}) };
    },
  };
}

/** Resolves to the exit status. */
export async function launch(given: string | undefined): Promise<number> {
  // `npm start` runs in the project's folder, and says where the user was.
  const folder = process.env.npm_lifecycle_event === 'start' ? process.env.INIT_CWD : undefined;
  const file = given && pathOfArgument(given, folder);
  if (file) await sourceOf(file);
  const spare = electronFrontend('The spare runtime (Electron 25)', () => spareElectron(PROJECT), file);
  const chosen = process.env.CASEMENT_ELECTRON;
  if (chosen === 'spare') return startFirstWorking([spare]);
  if (chosen === 'browser') return startFirstWorking([browserFrontend(file, false)]);
  if (chosen)
    return startFirstWorking([electronFrontend(chosen, async () => ({ executable: chosen, args: [PROJECT] }), file)]);
  if (!hasDisplay()) return startFirstWorking([browserFrontend(file, false)], ['There is no display.']);
  return startFirstWorking([
    electronFrontend('Electron', () => officialElectron(PROJECT), file),
    spare,
    browserFrontend(file, true),
  ]);
}
