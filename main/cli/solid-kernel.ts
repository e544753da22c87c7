/** Runs the solid-modelling kernel on this thread. */

import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { KernelService } from '../../app/model/solid/kernel-client';
import { WEB } from '../assets';

const ignore = (): void => {};

export const askKernelHere: KernelService = async (job, input) => {
  const { provideBooleans, provideOpenCascade, serveKernelJob } = await import('../../app/formats/kernel-jobs');
  provideBooleans(async () => (await import('manifold-3d')).default({ locateFile: () => join(WEB, 'manifold.wasm') }));
  provideOpenCascade(async () => {
    const { default: start } = await import(/* @vite-ignore */ pathToFileURL(join(WEB, 'opencascade.mjs')).href);
    return start({ locateFile: () => join(WEB, 'opencascade.wasm'), print: ignore, printErr: ignore });
  });
  return serveKernelJob(job, input);
};
