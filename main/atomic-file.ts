/** Writes a file atomically, so that it is always wholly old or wholly new. */

import { randomBytes } from 'node:crypto';
import { constants, rmSync } from 'node:fs';
import { access, copyFile, type FileHandle, link, open, readdir, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { messageOf, UserError } from '../app/base/errors';
import type { FilePart } from '../app/formats/written';
import { causeOf, explained } from './file-errors';
import { retryWhileLocked } from './file-locks';

const unfinished = new Set<string>();
process.on('exit', () => {
  for (const path of unfinished) rmSync(path, { force: true });
});

/** A temporary file that has not been written to for this long was left by a crash. */
const STALE_MS = 10 * 60_000;

const prefixOf = (target: string): string => `.${basename(target).slice(0, 40)}.`;
const temporaryFor = (target: string): string =>
  join(dirname(target), `${prefixOf(target)}${randomBytes(4).toString('hex')}.tmp`);

async function removeStale(target: string): Promise<void> {
  const prefix = prefixOf(target);
  for (const name of await readdir(dirname(target))) {
    const path = join(dirname(target), name);
    const isOurs = name.startsWith(prefix) && /^[\da-f]{8}\.tmp$/.test(name.slice(prefix.length));
    if (isOurs && Date.now() - (await stat(path)).ctimeMs > STALE_MS) await rm(path);
  }
}

/** A failure to remove a temporary file must not hide the error that led here. It will be removed later as stale. */
const removeTemporary = (path: string): Promise<void> => rm(path, { force: true }).catch(() => {});

/**
 * Backs a file up by a hard link, so that its own name never disappears. Where links are not supported, it is copied.
 */
async function backUp(target: string): Promise<void> {
  const temporary = temporaryFor(target);
  try {
    await link(target, temporary).catch(() => copyFile(target, temporary));
    await retryWhileLocked(() => rename(temporary, `${target}.bak`));
  } catch (error) {
    const cause = messageOf(causeOf(error, 'written'));
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT')
      throw new UserError(`its backup, ${basename(target)}.bak, ${cause}`);
  } finally {
    await removeTemporary(temporary);
  }
}

/**
 * Writes beside the target and renames over it once the bytes are on the disk, so that the file is always wholly old or
 * wholly new. A link is followed, and the old file's permissions are kept. A drawing's old version stays as `NAME.bak`.
 */
export class AtomicFile {
  private constructor(
    private readonly path: string,
    private readonly target: string,
    private readonly temporary: string,
    private readonly file: FileHandle,
  ) {}

  static async begin(path: string): Promise<AtomicFile> {
    try {
      const target = await realpath(path).catch(() => path);
      const old = await stat(target).catch(() => undefined);
      if (old && !old.isFile()) throw new UserError('cannot be written: it is not an ordinary file');
      if (old) await access(target, constants.W_OK);
      await removeStale(target).catch(() => {});
      const temporary = temporaryFor(target);
      const file = await open(temporary, 'wx');
      unfinished.add(temporary);
      // Some file systems have no permissions to keep.
      if (old) await file.chmod(old.mode).catch(() => {});
      return new AtomicFile(path, target, temporary, file);
    } catch (error) {
      throw explained(error, path, 'written');
    }
  }

  write(part: Uint8Array | { readonly start: Uint8Array }): Promise<void> {
    return this.attempt(
      async () =>
        void (await ('start' in part
          ? this.file.write(part.start, 0, part.start.length, 0)
          : this.file.writeFile(part))),
    );
  }

  commit(): Promise<void> {
    return this.attempt(async () => {
      await this.file.sync();
      await this.file.close();
      if (/\.(casement|dxf|dwg)$/i.test(this.target)) await backUp(this.target);
      await retryWhileLocked(() => rename(this.temporary, this.target));
      unfinished.delete(this.temporary);
      await syncFolder(dirname(this.target));
    });
  }

  async abandon(): Promise<void> {
    await this.file.close().catch(() => {});
    await removeTemporary(this.temporary);
    unfinished.delete(this.temporary);
  }

  private async attempt(step: () => Promise<void>): Promise<void> {
    try {
      await step();
    } catch (error) {
      await this.abandon();
      throw explained(error, this.path, 'written');
    }
  }
}

/** Makes the rename last through a power cut. Windows cannot open a folder, and does not need this. */
async function syncFolder(path: string): Promise<void> {
  const folder = await open(path).catch(() => undefined);
  await folder?.sync().catch(() => {});
  await folder?.close();
}

export async function writeAtomically(
  path: string,
  chunks: AsyncIterable<FilePart> | Iterable<FilePart>,
): Promise<void> {
  const file = await AtomicFile.begin(path);
  try {
    for await (const chunk of chunks) await file.write(chunk);
  } catch (error) {
    await file.abandon();
    throw error;
  }
  await file.commit();
}
