/** Reads one file, away from the window's thread. */

import { messageOf, UserError } from '../../app/base/errors';
import { openDrawing, referenceLoaderFor } from '../../app/formats/open';
import { provideKernel } from '../../app/model/solid/kernel-client';
import { chunksOf } from './assets';
import { KernelThread } from './kernel-thread';
import { holdLifeline } from './lifeline';
import type { OpenReply, OpenRequest } from './open-protocol';

provideKernel(new KernelThread().ask);

const PAGES_AT_ONCE = 4;

const reply = (message: OpenReply): void => self.postMessage(message);

async function streamOf({
  name,
  content,
}: OpenRequest): Promise<[stream: ReadableStream<Uint8Array>, sizeBytes: number]> {
  if (typeof content !== 'string') return [content.stream(), content.size];
  const response = await fetch(content).catch(() => undefined);
  if (!response?.ok || !response.body) throw new UserError((await response?.text()) || `${name}: cannot be read`);
  return [response.body, Number(response.headers.get('x-size'))];
}

async function read(request: OpenRequest): Promise<void> {
  async function beside(path: string): Promise<Uint8Array | undefined> {
    const response =
      typeof request.content === 'string'
        ? await fetch(`${request.content}?${new URLSearchParams({ beside: path })}`)
        : undefined;
    return response?.ok ? new Uint8Array(await response.arrayBuffer()) : undefined;
  }
  if (request.linked) {
    const loader = referenceLoaderFor({ name: request.name, beside });
    if (request.linked !== true) return reply({ linked: await loader.open(request.linked) });
    const bytes = await new Response((await streamOf(request))[0]).arrayBuffer();
    return reply({ linked: await loader.read(request.name, new Uint8Array(bytes)) });
  }
  const [stream, sizeBytes] = await streamOf(request);
  async function* counted(): AsyncGenerator<Uint8Array> {
    let done = 0;
    for await (const chunk of chunksOf(stream)) {
      yield chunk;
      done += chunk.length;
      reply({ progress: done / sizeBytes });
    }
  }
  const opened = await openDrawing({ name: request.name, sizeBytes, chunks: counted(), beside });
  const { entities } = opened.drawing;
  for (let page = 0; page < entities.length; page += PAGES_AT_ONCE)
    reply({ pages: entities.slice(page, page + PAGES_AT_ONCE) });
  reply({ opened: { ...opened, drawing: { ...opened.drawing, entities: [] } } });
}

holdLifeline();
self.onmessage = ({ data }: MessageEvent<OpenRequest>) =>
  read(data).catch((error) =>
    reply({ error: error instanceof UserError ? error.message : `${data.name}: ${messageOf(error)}` }),
  );
