import { basename, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import type { LinkedDrawing } from '../../app/editing/external-references';
import { referenceLoaderFor } from '../../app/formats/open';
import type { DrawingFiles } from '../../app/interaction/runner';
import { pathFrom, readBeside, sourceOf } from '../files';

/**
 * The other drawings that a script reaches. The paths that it types count from `folder`. References are looked for beside
 * `opened`, and new ones are stored by their paths from `output`.
 */
export function drawingFilesFor(folder: string, opened: string, output: string): DrawingFiles {
  const chosen = new Map<string, string>();
  async function read(file: string, path: string): Promise<LinkedDrawing> {
    const source = await sourceOf(file);
    return { ...(await referenceLoaderFor(source).read(basename(file), await buffer(source.chunks))), path };
  }
  return {
    async choose(askForPath) {
      const file = resolve(folder, await askForPath());
      const path = pathFrom(output, file);
      chosen.set(path, file);
      return read(file, path);
    },
    open(path) {
      const file = chosen.get(path);
      return file
        ? read(file, path)
        : referenceLoaderFor({ name: opened, beside: (relative) => readBeside(opened, relative) }).open(path);
    },
  };
}
