/** Reading and writing the user's files, with errors in plain words. */

import { randomBytes } from 'node:crypto';
import { constants, rmSync } from 'node:fs';
import { access, type FileHandle, open, readdir, readFile, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join, sep } from 'node:path';
import { UserError } from '../app/errors';
import { inFile } from '../app/formats/file-error';
import type { FileSource } from '../app/formats/open';
import type { FilePart } from '../app/formats/written';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'part of its path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EFBIG: 'it would be too large for the disk',
  EDQUOT: 'the disk quota is used up',
  EBUSY: 'another program is using it',
  ENAMETOOLONG: 'its name is too long',
};

function causeOf(error: unknown, action: 'read' | 'written'): unknown {
  const { code, syscall } = error as NodeJS.ErrnoException;
  return code && syscall ? new UserError(`cannot be ${action}: ${CAUSES[code] ?? code}`) : error;
}

const explained = (error: unknown, path: string, action: 'read' | 'written'): unknown =>
  inFile(path, causeOf(error, action));

const CHUNK_BYTES = 1 << 20;

const LARGEST_LINKED_BYTES = 2 ** 28;

/** A file that a drawing names, in any letter case. Nothing outside the drawing's folder is read, by a link or otherwise. */
export async function readBeside(drawing: string, relativePath: string): Promise<Uint8Array<ArrayBuffer> | undefined> {
  try {
    const folder = await realpath(dirname(drawing));
    let path = folder;
    for (const part of relativePath.split('/')) {
      const names = await readdir(path);
      const found = names.includes(part) ? part : names.find((name) => name.toLowerCase() === part.toLowerCase());
      if (found === undefined) return undefined;
      path = await realpath(join(path, found));
      if (!path.startsWith(join(folder, sep))) return undefined;
    }
    const found = await stat(path);
    return found.isFile() && found.size <= LARGEST_LINKED_BYTES ? await readFile(path) : undefined;
  } catch {
    return undefined;
  }
}

export async function sourceOf(path: string): Promise<FileSource & { chunks: AsyncIterable<Uint8Array> }> {
  async function* chunks(): AsyncGenerator<Uint8Array> {
    let file: FileHandle | undefined;
    try {
      file = await open(path);
      const opened = file;
      // The next chunk is read while this one is parsed.
      const next = (): Promise<{ buffer: Uint8Array; bytesRead: number } | Error> =>
        opened.read(new Uint8Array(CHUNK_BYTES), 0, CHUNK_BYTES, null).catch((error) => error);
      for (let reading = next(); ; ) {
        const read = await reading;
        if (read instanceof Error) throw read;
        if (read.bytesRead === 0) return;
        reading = next();
        yield read.buffer.subarray(0, read.bytesRead);
      }
    } catch (error) {
      throw causeOf(error, 'read');
    } finally {
      await file?.close();
    }
  }
  try {
    await access(path, constants.R_OK);
    const found = await stat(path);
    if (found.isDirectory()) throw new UserError(`cannot be read: ${CAUSES.EISDIR}`);
    return {
      name: path,
      sizeBytes: found.size,
      chunks: chunks(),
      beside: (relativePath) => readBeside(path, relativePath),
    };
  } catch (error) {
    throw explained(error, path, 'read');
  }
}

const unfinished = new Set<string>();
process.on('exit', () => {
  for (const path of unfinished) rmSync(path, { force: true });
});

/**
 * Writes beside the target and renames over it once the bytes are on the disk, so that the file is always wholly old or
 * wholly new. A link is followed, and the old file's permissions are kept.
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
      const temporary = join(
        dirname(target),
        `.${basename(target).slice(0, 40)}.${randomBytes(4).toString('hex')}.tmp`,
      );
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
      await rename(this.temporary, this.target);
      unfinished.delete(this.temporary);
      await syncFolder(dirname(this.target));
    });
  }

  async abandon(): Promise<void> {
    await this.file.close().catch(() => {});
    await rm(this.temporary, { force: true });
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
