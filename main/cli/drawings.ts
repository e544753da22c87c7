import { once } from 'node:events';
import { basename, extname, join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { UserError } from '../../app/base/errors';
import { inFile } from '../../app/base/file-error';
import { outdatedWarnings } from '../../app/editing/detached';
import type { DxfVersion } from '../../app/formats/dxf/versions';
import { type Opened, openDrawing } from '../../app/formats/open';
import type { ModelFormat } from '../../app/formats/save';
import { writeAnyModel } from '../../app/formats/save';
import type { StepProtocol } from '../../app/formats/step/protocols';
import type { Written } from '../../app/formats/written';
import type { Drawing } from '../../app/model/document/drawing';
import { provideKernel } from '../../app/model/solid/kernel-client';
import type { Fonts } from '../../app/model/text/fonts';
import { today } from '../../app/render/frame/page';
import { Compiler } from '../../app/render/scene/compiler';
import { DIST } from '../assets';
import { writeAtomically } from '../atomic-file';
import { sourceOf } from '../files';
import { putImageBeside } from '../images-beside';
import { fontsFor } from './fonts';
import { askKernelHere } from './solid-kernel';
import { showProgress, warn } from './terminal';

provideKernel(askKernelHere);

async function openOnWorker(path: string): Promise<Opened> {
  const worker = new Worker(join(DIST, 'open-worker.cjs'), { workerData: path });
  const [reply] = await once(worker, 'message').catch(() => [
    { error: `${path}: reading it ran out of memory or stopped` },
  ]);
  await worker.terminate();
  if (reply.error) throw new UserError(reply.error);
  return reply.opened;
}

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
  const opened = await (/\.dwg$/i.test(path) ? openOnWorker(path) : openDrawing({ ...source, chunks: counted() }));
  warn(path, opened.warnings);
  return opened;
}

/** Writes a file, and prints warnings about what its format could not hold. */
export async function write(path: string, make: () => Written | Promise<Written>): Promise<void> {
  const { chunks, warnings, images } = await Promise.resolve()
    .then(make)
    .catch((error) => Promise.reject(inFile(path, error)));
  await writeAtomically(path, chunks);
  warn(path, warnings());
  for (const { name, base64 } of images?.() ?? [])
    warn(path, await putImageBeside(path, name, Buffer.from(base64, 'base64')));
}

export interface SaveOptions {
  readonly text?: true;
  readonly dxfVersion?: DxfVersion;
  readonly stepProtocol?: StepProtocol;
}

/** Saves a drawing in the format that the path's extension names. */
export function save(
  drawing: Drawing,
  path: string,
  { text, dxfVersion, stepProtocol }: SaveOptions,
  fonts: Fonts,
): Promise<void> {
  const format = extname(path).slice(1).toLowerCase().replace('stp', 'step') as ModelFormat | 'dwg' | 'step';
  const facts = { title: basename(path, extname(path)), date: today() };
  warn(path, outdatedWarnings(drawing));
  return write(path, () =>
    writeAnyModel(drawing, text && format === 'stl' ? 'textStl' : format, new Compiler(fonts), {
      dxfVersion,
      stepProtocol,
      facts,
    }),
  );
}

export async function convert(path: string, out: string, options: SaveOptions): Promise<void> {
  await save((await load(path)).drawing, out, options, fontsFor(path));
}
