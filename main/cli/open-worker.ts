/**
 * Reads a DWG on a worker thread, so that if the library runs out of memory on a damaged file only this thread ends.
 */

import { parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '../../app/base/errors';
import { openDrawing } from '../../app/formats/open';
import { provideKernel } from '../../app/model/solid/kernel-client';
import { sourceOf } from '../files';
import { askKernelHere } from './solid-kernel';

provideKernel(askKernelHere);

sourceOf(workerData)
  .then(openDrawing)
  .then(
    (opened) => parentPort?.postMessage({ opened }),
    (error) => parentPort?.postMessage({ error: messageOf(error) }),
  );
