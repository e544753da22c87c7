/** The kernel's side of `askKernel`. Only this file leads to the kernel's code, so a flat drawing loads none of it. */

import { loadBooleans } from '../model/solid/booleans';
import { NAME_PULLS_JOB, SHAPE_JOB } from '../model/solid/build';
import { shapeOf } from '../model/solid/kernel/evaluate';
import { withPullsNamed } from '../model/solid/kernel/faceted';
import { inKernel } from '../model/solid/kernel/occt';
import type { KernelJob } from '../model/solid/kernel-client';
import { READ_STEP, WRITE_STEP } from './step/jobs';
import { readStepFile } from './step/read';
import { writeStepFile } from './step/write';

export { provideBooleans } from '../model/solid/booleans';
export { provideOpenCascade } from '../model/solid/kernel/occt';

type Work = (input: unknown) => Promise<unknown>;

const serving = <Input, Output>(
  { name }: KernelJob<Input, Output>,
  work: (input: Input) => Promise<Output>,
): [string, Work] => [name, work as Work];

const JOBS = new Map([
  serving(SHAPE_JOB, shapeOf),
  serving(NAME_PULLS_JOB, (history) => loadBooleans().then(() => withPullsNamed(history))),
  serving(READ_STEP, readStepFile),
  serving(WRITE_STEP, writeStepFile),
]);

export const serveKernelJob = (job: string, input: unknown, progress?: (share: number) => void): Promise<unknown> =>
  inKernel(() => (JOBS.get(job) as Work)(input), progress);
