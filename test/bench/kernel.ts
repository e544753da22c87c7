/** Runs the built program's own copy of Open CASCADE on this thread. */

import { pathToFileURL } from 'node:url';
import { serveKernelJob } from '../../app/formats/kernel-jobs';
import { provideOpenCascade } from '../../app/model/solid/kernel/occt';
import { provideKernel } from '../../app/model/solid/kernel-client';

provideOpenCascade(async () =>
  (await import(pathToFileURL('dist/web/opencascade.mjs').href)).default({
    locateFile: () => 'dist/web/opencascade.wasm',
  }),
);
provideKernel(serveKernelJob);
