/**
 * Runs `npm start -- FILE`, and fails unless the first runtime that it tries opens the file. The launcher speaks only
 * when it falls back to another, and a drawing joins the recent files only once it has opened.
 */
import { spawn, spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const PATIENCE_MS = 120_000;
const windows = process.platform === 'win32';
const profiles = { win32: process.env.APPDATA, darwin: join(homedir(), 'Library', 'Application Support') };
const folder = profiles[process.platform] ?? process.env.XDG_CONFIG_HOME ?? join(homedir(), '.config');
const recent = join(folder, 'Casement', 'recent.json');

const begunMs = Date.now();
const hasOpened = () => statSync(recent, { throwIfNoEntry: false })?.mtimeMs > begunMs;
const child = spawn('npm', ['start', '--silent', '--', process.argv[2]], { shell: windows, detached: !windows });
let complaint = '';
child.stderr.on('data', (data) => {
  complaint += data;
});
while (!hasOpened() && !complaint && child.exitCode === null && Date.now() - begunMs < PATIENCE_MS) await sleep(250);

if (windows) spawnSync('taskkill', ['/pid', String(child.pid), '/T', '/F']);
else if (child.exitCode === null) process.kill(-child.pid, 'SIGKILL');
const started = hasOpened() && !complaint;
console.log(started ? 'The window opened the drawing.' : complaint || 'The window did not open the drawing.');
process.exit(started ? 0 : 1);
