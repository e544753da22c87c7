/** Runs the solid-modelling kernel, away from the window's thread. */

import { messageOf } from '../../app/base/errors';
import { provideBooleans, provideOpenCascade, serveKernelJob } from '../../app/formats/kernel-jobs';
import type { KernelReply, KernelRequest } from './kernel-protocol';
import { holdLifeline } from './lifeline';

const ignore = (): void => {};
const reply = (message: KernelReply): void => self.postMessage(message);

provideBooleans(async () => (await import('manifold-3d')).default({ locateFile: () => '/manifold.wasm' }));
provideOpenCascade(async () => {
  const { default: start } = await import(/* @vite-ignore */ new URL('/opencascade.mjs', location.href).href);
  return start({ locateFile: () => '/opencascade.wasm', print: ignore, printErr: ignore });
});

holdLifeline();
self.onmessage = ({ data: { job, input } }: MessageEvent<KernelRequest>) =>
  serveKernelJob(job, input, (progress) => reply({ progress })).then(
    (output) => reply({ output }),
    (error) => reply({ error: messageOf(error) }),
  );
