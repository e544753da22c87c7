import type { Drawing } from '../../app/document/drawing';
import { writeCasement } from '../../app/formats/casement/write';
import { type Opened, openDrawing } from '../../app/formats/open';
import { sourceOf, writeAtomically } from '../files';
import { showProgress, warn } from './terminal';

/** Opens a file, and prints its warnings. */
export async function load(path: string): Promise<Opened> {
  const source = await sourceOf(path);
  async function* counted(): AsyncGenerator<Uint8Array> {
    let done = 0;
    for await (const chunk of source.chunks) {
      showProgress('Reading', done / (source.sizeBytes || Infinity));
      done += chunk.length;
      yield chunk;
    }
  }
  const opened = await openDrawing({ ...source, chunks: counted() });
  warn(path, opened.warnings);
  return opened;
}

export const save = (drawing: Drawing, path: string): Promise<void> => writeAtomically(path, writeCasement(drawing));

export async function convert(path: string, out: string): Promise<void> {
  await save((await load(path)).drawing, out);
}
