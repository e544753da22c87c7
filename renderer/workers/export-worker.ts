/** Draws and encodes one export, away from the window and its drawing threads. It waits for each part to be taken. */

import { messageOf } from '../../app/base/errors';
import type { PictureJob } from '../../app/formats/picture/export';
import { exportPicture } from '../../app/formats/picture/export';
import type { Deflate } from '../../app/formats/written';
import { BandPool, serveBands } from '../../app/render/frame/band-pool';
import { chunksOf, fetchFont, loadKernel } from './assets';
import type { ExportReply } from './export-protocol';
import { holdLifeline } from './lifeline';

const reply = (message: ExportReply): void => self.postMessage(message);

const deflate: Deflate = (input) => {
  const reader = input[Symbol.asyncIterator]();
  const stream = new ReadableStream<BufferSource>({
    async pull(controller) {
      const { done, value } = await reader.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });
  return chunksOf(stream.pipeThrough(new CompressionStream('deflate')));
};

async function work(job: PictureJob): Promise<void> {
  const serve = serveBands(await loadKernel());
  const pool = new BandPool([async (request) => serve(request)]);
  for await (const part of exportPicture(job, {
    pool,
    deflate,
    font: () => fetchFont('regular'),
    onProgress: (progress) => reply({ progress }),
  })) {
    await new Promise((taken) => {
      self.onmessage = taken;
      reply({ part });
    });
  }
  reply({ done: true });
}

holdLifeline();
self.onmessage = ({ data }: MessageEvent<PictureJob>) =>
  work(data).catch((error) => reply({ error: messageOf(error) }));
