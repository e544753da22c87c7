/** Reads the user's files. */

import { constants } from 'node:fs';
import { access, type FileHandle, open, readdir, readFile, realpath, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { UserError } from '../app/base/errors';
import type { FileSource } from '../app/formats/open';
import { CAUSES, causeOf, explained } from './file-errors';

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

/** The path by which a drawing names a file: from its own folder, or by the name alone where the file lies outside that. */
export function pathFrom(drawing: string, file: string): string {
  const parts = relative(dirname(drawing), file).split(sep);
  return parts[0] === '..' || isAbsolute(parts.join(sep)) ? basename(file) : parts.join('/');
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
