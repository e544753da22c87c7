/** The three ways that Casement is handed on. They need the npm registry, and take some minutes. */

import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { FuseV1Options, FuseVersion, flipFuses, getCurrentFuseWire } from '@electron/fuses';
import { expect, onTestFinished, test } from 'vitest';
import { READY_SIGNAL } from '../../main/desktop/bridge';
import { sandboxArgs } from '../../main/launcher/runtimes';
import { SAMPLER } from '../support/dxf';
import { casement, scratchFolder } from '../support/scratch';
import { stepBox } from '../support/step';
import { runtime } from '../support/window';

const MINUTES = 60_000;
const run = (command, args, options = {}) =>
  execFileSync(command, args, { encoding: 'utf8', stdio: 'pipe', ...options });

function started(executable, args, path, env = {}) {
  const child = spawn(executable, args, {
    detached: true,
    env: { ...process.env, DISPLAY: runtime.display, XDG_CONFIG_HOME: path(), ...env },
  });
  onTestFinished(() => void process.kill(-child.pid, 'SIGKILL'));
  return child;
}

test.skipIf(!runtime || process.platform !== 'linux').each([
  [
    'npm pack',
    (path) => path(run('npm', ['pack', '--ignore-scripts', '--pack-destination', path()]).trim().split('\n').pop()),
  ],
  ['a git URL', () => `git+${pathToFileURL(resolve())}`],
])(
  'installed from %s, casement renders a drawing, reads STEP, opens the editor and has its licences',
  async (_, source) => {
    const path = scratchFolder();
    path('package.json', '{}');
    run('npm', ['install', source(path)], { cwd: path() });
    const [program, drawing] = [path('node_modules/.bin/casement'), path('a.dxf', SAMPLER)];
    run(program, ['render', drawing, '-o', path('a.png')]);
    casement('render', drawing, '-o', path('b.png'));
    expect(readFileSync(path('a.png')).equals(readFileSync(path('b.png')))).toBe(true);
    const part = path('a.step', stepBox());
    expect(JSON.parse(run(program, ['info', part, '--json'])).volume).toBeCloseTo(6000);
    expect(existsSync(path('node_modules/electron/package.json'))).toBe(true);
    const licences = readFileSync(path('node_modules/casement/dist/THIRD-PARTY-LICENCES.txt'), 'utf8');
    for (const name of ['react', 'manifold-3d', 'pdfkit', '@expo-google-fonts/arimo'])
      expect(licences).toContain(`\n${name} `);

    // Only a drawing that has opened is put among the recent ones.
    started(program, [part], path);
    const recent = path('Casement/recent.json');
    await expect
      .poll(() => existsSync(recent) && readFileSync(recent, 'utf8'), { timeout: 2 * MINUTES })
      .toContain('a.step');
  },
  10 * MINUTES,
);

test.skipIf(!runtime || process.platform !== 'linux')(
  'the Linux folder has its fuses set, starts, and passes the window tests',
  async () => {
    const path = scratchFolder();
    run(process.execPath, ['tools/package.mjs', '--dir']);
    cpSync('release/linux-unpacked', path('program'), { recursive: true });
    const program = path('program/casement');
    const wire = await getCurrentFuseWire(program);
    const fuses = [
      'RunAsNode',
      'EnableNodeOptionsEnvironmentVariable',
      'EnableNodeCliInspectArguments',
      'OnlyLoadAppFromAsar',
    ];
    expect(String.fromCharCode(...fuses.map((name) => wire[FuseV1Options[name]]))).toBe('0001');
    expect(existsSync(path('program/resources/THIRD-PARTY-LICENCES.txt'))).toBe(true);
    const child = started(resolve('release/linux-unpacked/casement'), sandboxArgs(), path, {
      ELECTRON_RUN_AS_NODE: '1',
    });
    expect(String((await once(child.stdout, 'data'))[0])).toContain(READY_SIGNAL);

    // The tests answer the native dialogs through the inspector, so their copy has that one fuse put back.
    await flipFuses(program, { version: FuseVersion.V1, [FuseV1Options.EnableNodeCliInspectArguments]: true });
    const tests = spawnSync('npx', ['vitest', 'run', 'test/desktop'], {
      encoding: 'utf8',
      env: { ...process.env, CASEMENT_PACKAGE: program },
    });
    expect(tests.status, tests.stdout + tests.stderr).toBe(0);
    console.log(tests.stdout.slice(-400));
  },
  15 * MINUTES,
);
