import { basename, dirname, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { decodeText } from '../../app/base/encoding';
import { UserError } from '../../app/base/errors';
import { inFile } from '../../app/base/file-error';
import { runScript } from '../../app/commands/registry';
import type { NamedBytes } from '../../app/interaction/command';
import type { FileSaver } from '../../app/interaction/runner';
import { Workspace } from '../../app/interaction/workspace';
import { newDrawing } from '../../app/model/document/drawing';
import { sourceOf } from '../files';
import { drawingFilesFor } from './drawing-files';
import type { SaveOptions } from './drawings';
import { load, save, write } from './drawings';
import { fontsFor } from './fonts';
import { printable } from './terminal';

const LARGEST_SCRIPT_BYTES = 2 ** 28;

export async function run(path: string, options: { open?: string; output: string } & SaveOptions): Promise<void> {
  const source = await sourceOf(path);
  const workspace = new Workspace(
    options.open ? (await load(options.open)).drawing : newDrawing(),
    fontsFor(options.open ?? path),
  );
  async function readBeside(name: string): Promise<NamedBytes> {
    const file = await sourceOf(resolve(dirname(path), name));
    if (file.sizeBytes > LARGEST_SCRIPT_BYTES) throw new UserError(`${name}: it is past the limit of 256 MB`);
    return { name: basename(name), bytes: await buffer(file.chunks) };
  }
  const saveBeside: FileSaver = async (kind, _, contentFor, askForPath) => {
    const typed = await askForPath();
    const [usual, known] = kind === 'csv' ? ['.csv', /\.csv$/i] : ['.casement', /\.(casement|dxf|dwg)$/i];
    const target = resolve(dirname(path), known.test(typed) ? typed : typed + usual);
    await write(target, () => contentFor(basename(target)));
    return basename(target);
  };
  try {
    if (source.sizeBytes > LARGEST_SCRIPT_BYTES) throw new UserError('a script cannot pass 256 MB');
    const script = decodeText(await buffer(source.chunks));
    if (script.trim() === '') throw new UserError('the file is empty');
    const drawings = drawingFilesFor(dirname(path), options.open ?? options.output, options.output);
    await runScript(script, workspace, (message) => console.log(printable(message)), readBeside, drawings, saveBeside);
  } catch (error) {
    throw inFile(path, error);
  }
  await save(workspace.drawing, options.output, options, workspace.compiler.fonts);
}
