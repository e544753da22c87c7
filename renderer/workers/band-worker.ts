import { messageOf } from '../../app/base/errors';
import { type BandReply, type BandRequest, serveBands } from '../../app/render/frame/band-pool';
import { loadKernel } from './assets';
import { holdLifeline } from './lifeline';

const serving = loadKernel().then(serveBands);

holdLifeline();
self.onmessage = async ({ data }: MessageEvent<BandRequest>) => {
  const reply = await serving.then((serve) => serve(data)).catch((error): BandReply => ({ error: messageOf(error) }));
  self.postMessage(reply, { transfer: 'pixels' in reply ? [reply.pixels.buffer] : [] });
};
