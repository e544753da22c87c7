/** Reads a file and makes its display list, without holding the window up. */

import type { EntityTable } from '../../app/document/entity-table';
import type { Opened } from '../../app/formats/open';
import { prepareSolids } from '../../app/formats/open';
import { Compiler } from '../../app/scene/compiler';
import { Fonts } from '../../app/scene/text/fonts';
import { extentsSeenBy } from '../../app/view/navigation';
import { standardCamera } from '../../app/view/standard-views';
import type { OpenReply, OpenRequest } from '../workers/open-protocol';
import { readFont } from './engine';

export interface Loaded extends Opened {
  readonly compiler: Compiler;
}

const PAGES_AT_ONCE = 8;
/** Of the time that opening takes. */
const READING_SHARE = 0.7;

function readOnWorker(request: OpenRequest, progress: (share: number) => void, signal: AbortSignal): Promise<Opened> {
  const worker = new Worker(new URL('../workers/open-worker.ts', import.meta.url), { type: 'module' });
  const entities: EntityTable[number][] = [];
  return new Promise<Opened>((resolve, reject) => {
    signal.onabort = reject;
    worker.onerror = () => reject(new Error(`${request.name}: reading it ran out of memory or stopped`));
    worker.onmessage = ({ data }: MessageEvent<OpenReply>) => {
      if ('progress' in data) progress(data.progress);
      else if ('pages' in data) entities.push(...data.pages);
      else if ('opened' in data) resolve({ ...data.opened, drawing: { ...data.opened.drawing, entities } });
      else reject(new Error(data.error));
    };
    worker.postMessage(request);
  }).finally(() => worker.terminate());
}

/** Lets the window take its input. A timer would wait some milliseconds more. */
function pause(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(0);
  }).finally(() => port1.close());
}

export async function load(
  request: OpenRequest,
  progress: (share: number) => void,
  signal: AbortSignal,
): Promise<Loaded> {
  const opened = await readOnWorker(request, (share) => progress(READING_SHARE * share), signal);
  const { drawing } = opened;
  await prepareSolids(drawing);
  const compiler = new Compiler(new Fonts(readFont));
  for (let pages = PAGES_AT_ONCE; pages < drawing.entities.length; pages += PAGES_AT_ONCE) {
    extentsSeenBy(standardCamera('top'), compiler.listOf({ ...drawing, entities: drawing.entities.slice(0, pages) }));
    progress(READING_SHARE + ((1 - READING_SHARE) * pages) / drawing.entities.length);
    await pause();
    signal.throwIfAborted();
  }
  compiler.listOf(drawing);
  return { ...opened, compiler };
}
