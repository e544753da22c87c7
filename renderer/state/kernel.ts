/** Shows the solid-modelling kernel's work behind a progress bar, once it takes long enough to notice. */

import { KernelThread } from '../workers/kernel-thread';
import { newTaskId, showTask } from './tasks';

/** Drafters press Esc out of habit after a command, so it cancels only work whose progress they can see. */
const PATIENCE_MS = 800;

const thread = new KernelThread();
const shown = new Set<AbortController>();
let jobs = 0;

export const isKernelBusy = (): boolean => jobs > 0;

function countJobs(by: number): void {
  jobs += by;
  document.body.setAttribute('aria-busy', String(jobs > 0));
}

export async function askKernelAside(job: string, input: unknown): Promise<unknown> {
  const [id, controller] = [newTaskId(), new AbortController()];
  let share = 0;
  function show(): void {
    shown.add(controller);
    const ended = answer.then(() => {}).catch(() => {});
    showTask(id, {
      title: /step/i.test(job) ? 'Translating STEP' : 'Building the solid',
      share,
      writes: false,
      ended,
      cancel: () => controller.abort(),
    });
  }
  function progress(now: number): void {
    share = now;
    if (shown.has(controller)) show();
  }
  const answer = thread.ask(job, input, progress, controller.signal);
  const timer = setTimeout(show, PATIENCE_MS);
  countJobs(1);
  try {
    return await answer;
  } finally {
    countJobs(-1);
    clearTimeout(timer);
    if (shown.delete(controller)) showTask(id, undefined);
  }
}

/** Gives whether there was any work to cancel. */
export function cancelKernelWork(): boolean {
  for (const controller of shown) controller.abort();
  return shown.size > 0;
}
