import { parentPort } from 'node:worker_threads';
import { type BandRequest, serveBands } from '../../app/render/frame/band-pool';
import { loadKernel } from '../assets';

const serve = serveBands(loadKernel());

parentPort?.on('message', (request: BandRequest) => {
  const reply = serve(request);
  parentPort?.postMessage(reply, 'pixels' in reply ? [reply.pixels.buffer] : []);
});
