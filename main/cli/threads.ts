import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { BandPool, type BandWorker, serveBands } from '../../app/render/frame/band-pool';
import { DIST, loadKernel } from '../assets';

/**
 * Starts a pool in which this thread is also a worker. It comes last, so that the others get their bands before it is
 * busy.
 */
export function startPool(threads: number): { pool: BandPool; stop(): Promise<unknown> } {
  const workers = Array.from({ length: threads - 1 }, () => new Worker(join(DIST, 'band-worker.cjs')));
  const remote = workers.map(
    (worker): BandWorker =>
      async (request) => {
        worker.postMessage(request, request.spare ? [request.spare.buffer] : []);
        return (await once(worker, 'message'))[0];
      },
  );
  const serve = serveBands(loadKernel());
  return {
    pool: new BandPool([...remote, async (request) => serve(request)]),
    stop: () => Promise.all(workers.map((worker) => worker.terminate())),
  };
}
