/** What every drawing in the window shares: the workers and a rasterizer for overlays. */

import { Rasterizer } from '../../app/raster/rasterizer';
import type { BandReply, BandRequest } from '../../app/render/frame/band-pool';
import { BandPool, type BandWorker } from '../../app/render/frame/band-pool';
import type { ExactJob, ExactReply } from '../../app/render/paint/exact-queue';
import { ExactQueue } from '../../app/render/paint/exact-queue';
import { loadKernel } from '../workers/assets';
import { Thread } from '../workers/thread';

const MOST_WORKERS = 4;

const bandThread = (): Thread<BandRequest, BandReply> =>
  new Thread(new Worker(new URL('../workers/band-worker.ts', import.meta.url), { type: 'module' }));

function startWorker(): BandWorker {
  let thread = bandThread();
  return (request) =>
    thread.ask(request, { transfer: request.spare && [request.spare.buffer] }).catch((error) => {
      thread.stop();
      thread = bandThread();
      throw error;
    });
}

export const exactQueue = new ExactQueue(
  () =>
    new Thread<ExactJob, ExactReply>(
      new Worker(new URL('../workers/exact-worker.ts', import.meta.url), { type: 'module' }),
    ),
);

export const pool = new BandPool(
  Array.from({ length: Math.min(navigator.hardwareConcurrency || 2, MOST_WORKERS) }, startWorker),
);

export const overlayRasterizer = new Rasterizer(await loadKernel());
