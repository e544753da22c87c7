import { spawnSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { pathOfArgument } from '../../main/file-argument';
import { diagnose } from '../../main/launcher/diagnosis';
import { scratchFolder } from '../support/scratch';

/** As Electron 25 ends for a user who may not make namespaces. */
const REFUSED = `[7:FATAL:setuid_sandbox_host.cc(158)] The SUID sandbox helper binary was found, but is not configured correctly.
[0100/000000.1:ERROR:zygote_linux.cc(661)] write: Broken pipe (32)
`;

test('a refused sandbox is put down to AppArmor only where that restricts it', () => {
  const said = (appArmor) => diagnose({ executable: '/a/electron', stderr: REFUSED, status: 1, appArmor }).message;
  expect(said(true)).toMatch(/^AppArmor denies.*sudo chmod 4755 '.a.chrome-sandbox'/);
  expect(said(false)).not.toContain('AppArmor');
});

test('any other failure is told by its fatal line, or else its last', () => {
  const said = (stderr) => diagnose({ executable: 'electron', stderr, status: 9, appArmor: true }).message;
  expect(['a\nFATAL: b\nBroken pipe\n', 'a\nlibnss3.so is missing\n', ''].map(said)).toEqual([
    'FATAL: b',
    'libnss3.so is missing',
    'it ended with status 9',
  ]);
});

test.skipIf(process.platform === 'win32')('the launcher prints the remedy for a refused sandbox', () => {
  const path = scratchFolder();
  chmodSync(path('electron', `#!/bin/sh\ncat >&2 <<END\n${REFUSED}END\nexit 133\n`), 0o755);
  const { stderr } = spawnSync(process.execPath, ['dist/casement.cjs'], {
    encoding: 'utf8',
    env: { ...process.env, CASEMENT_ELECTRON: path('electron'), DISPLAY: 'unused' },
  });
  expect(stderr).toContain(`sudo chmod 4755 '${path('chrome-sandbox')}'`);
  expect(stderr).not.toContain('Broken pipe');
});

test('a file is named by its URL as well as by its path', () => {
  const path = resolve('план #2 at 100%.dxf');
  expect([pathOfArgument(pathToFileURL(path).href), pathOfArgument('план #2 at 100%.dxf')]).toEqual([path, path]);
  expect(pathOfArgument('a%20b.dxf', 'plans')).toBe(resolve('plans', 'a%20b.dxf'));
});
