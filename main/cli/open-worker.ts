/** Reads a DWG. The library that does so may run out of memory on a damaged one, which then ends only this thread. */

import { parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '../../app/base/errors';
import { openDrawing } from '../../app/formats/open';
import { sourceOf } from '../files';

sourceOf(workerData)
  .then(openDrawing)
  .then(
    (opened) => parentPort?.postMessage({ opened }),
    (error) => parentPort?.postMessage({ error: messageOf(error) }),
  );
