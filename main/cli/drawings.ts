import type { Drawing } from '../../app/document/drawing';
import { readNamed } from '../../app/formats/file-error';
import { type Opened, openDrawing } from '../../app/formats/open';
import type { ModelFormat } from '../../app/formats/save';
import { writeModel } from '../../app/formats/save';
import type { Written } from '../../app/formats/written';
import { Compiler } from '../../app/scene/compiler';
import { Fonts } from '../../app/scene/text/fonts';
import { provideBooleans } from '../../app/solid/booleans';
import { readFont, startBooleans } from '../assets';
import { sourceOf, writeAtomically } from '../files';
import { showProgress, warn } from './terminal';

provideBooleans(startBooleans);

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

/** Prints what the file could not hold. */
export async function write(path: string, make: () => Written): Promise<void> {
  const { chunks, warnings } = readNamed(path, make);
  await writeAtomically(path, chunks);
  warn(path, warnings());
}

/** In the format that the name ends in. */
export function save(drawing: Drawing, path: string, text: boolean): Promise<void> {
  const format = path.slice(path.lastIndexOf('.') + 1).toLowerCase() as ModelFormat;
  return write(path, () =>
    writeModel(drawing, text && format === 'stl' ? 'textStl' : format, new Compiler(new Fonts(readFont))),
  );
}

export async function convert(path: string, out: string, text: boolean): Promise<void> {
  await save((await load(path)).drawing, out, text);
}
