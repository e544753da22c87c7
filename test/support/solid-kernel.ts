import { provideKernel } from '../../app/model/solid/kernel-client';

const quiet = { print() {}, printErr() {} };

provideKernel(async (job, input) => {
  const { provideBooleans, provideOpenCascade, serveKernelJob } = await import('../../app/formats/kernel-jobs');
  provideBooleans(() => import('manifold-3d').then(({ default: start }) => start()));
  provideOpenCascade(() => import('replicad-opencascadejs').then(({ default: start }) => start({ ...quiet })));
  return serveKernelJob(job, input);
});
