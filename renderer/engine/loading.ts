/** Reads a file and makes its display list, without holding the window up. */

import { UserError } from '../../app/base/errors';
import type { LinkedDrawing } from '../../app/editing/external-references';
import type { Opened } from '../../app/formats/open';
import { standardCamera } from '../../app/model/camera/standard-views';
import type { EntityTable } from '../../app/model/document/entity-table';
import { extentsSeenBy } from '../../app/render/picking/navigation';
import { Compiler } from '../../app/render/scene/compiler';
import type { OpenReply, OpenRequest } from '../workers/open-protocol';
import { Thread } from '../workers/thread';
import { newFonts } from './fonts';

export interface Loaded extends Opened {
  readonly compiler: Compiler;
}

const PAGES_AT_ONCE = 8;
/** Reading the file counts as this share of the progress bar, and compiling the display list as the rest. */
const READING_SHARE = 0.7;

const threadFor = ({ name }: OpenRequest): Thread<OpenRequest, OpenReply> =>
  new Thread(
    new Worker(new URL('../workers/open-worker.ts', import.meta.url), { type: 'module' }),
    `${name}: reading it ran out of memory or stopped. If other files fail too, save your work and start Casement again`,
  );

export async function loadLinked(request: OpenRequest): Promise<LinkedDrawing> {
  const thread = threadFor(request);
  const reply = await thread.ask(request).finally(thread.stop);
  if (!('linked' in reply)) throw new UserError('error' in reply ? reply.error : `${request.name}: cannot be read`);
  return reply.linked;
}

async function readOnWorker(
  request: OpenRequest,
  progress: (share: number) => void,
  signal: AbortSignal,
): Promise<Opened> {
  const thread = threadFor(request);
  const entities: EntityTable[number][] = [];
  function interim(reply: OpenReply): boolean {
    if ('progress' in reply) progress(reply.progress);
    if ('pages' in reply) entities.push(...reply.pages);
    return 'progress' in reply || 'pages' in reply;
  }
  signal.onabort = thread.stop;
  const reply = await thread.ask(request, { interim }).finally(thread.stop);
  if (!('opened' in reply)) throw new Error('error' in reply ? reply.error : undefined);
  return { ...reply.opened, drawing: { ...reply.opened.drawing, entities } };
}

/** Yields to the event loop so that the window can take input. A timer would wait some milliseconds longer. */
export function pause(): Promise<unknown> {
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
  token: string | undefined,
): Promise<Loaded> {
  const opened = await readOnWorker(request, (share) => progress(READING_SHARE * share), signal);
  const { drawing } = opened;
  const compiler = new Compiler(newFonts(token));
  for (let pages = PAGES_AT_ONCE; pages < drawing.entities.length; pages += PAGES_AT_ONCE) {
    extentsSeenBy(standardCamera('top'), compiler.listOf({ ...drawing, entities: drawing.entities.slice(0, pages) }));
    progress(READING_SHARE + ((1 - READING_SHARE) * pages) / drawing.entities.length);
    await pause();
    signal.throwIfAborted();
  }
  compiler.listOf(drawing);
  return { ...opened, compiler };
}
