import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { onTestFinished } from 'vitest';

/** Gives a function from a name to a path in a new folder, which also writes the file where it is given content. */
export function scratchFolder() {
  // The temporary folder is behind a link on macOS, and may have a short name on Windows.
  const folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'casement-')));
  onTestFinished(() => rm(folder, { recursive: true, force: true, maxRetries: 10 }));
  return (name = '', content = undefined) => {
    if (content !== undefined) writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
}

export const casement = (...args) => spawnSync(process.execPath, ['dist/casement.cjs', ...args], { encoding: 'utf8' });

export const readPng = (source) =>
  decode(typeof source === 'string' ? readFileSync(source) : source, { checkCrc: true });

export const savedEntities = (path) => JSON.parse(readFileSync(path, 'utf8')).entities;
