/** Shows the solid-modelling kernel's work behind a progress bar, once it takes long enough to notice. */

import { KernelThread } from '../workers/kernel-thread';
import { newTaskId, showTask } from './tasks';

const PATIENCE_MS = 400;

const thread = new KernelThread();
const running = new Set<AbortController>();

export async function askKernelAside(job: string, input: unknown): Promise<unknown> {
  const [id, controller] = [newTaskId(), new AbortController()];
  let [share, isShown] = [0, false];
  function show(): void {
    isShown = true;
    const ended = answer.then(() => {}).catch(() => {});
    showTask(id, { title: 'Building the solid', share, writes: false, ended, cancel: () => controller.abort() });
  }
  function progress(now: number): void {
    share = now;
    if (isShown) show();
  }
  const answer = thread.ask(job, input, progress, controller.signal);
  const timer = setTimeout(show, PATIENCE_MS);
  running.add(controller);
  try {
    return await answer;
  } finally {
    running.delete(controller);
    clearTimeout(timer);
    if (isShown) showTask(id, undefined);
  }
}

/** Gives whether there was any work to cancel. */
export function cancelKernelWork(): boolean {
  for (const controller of running) controller.abort();
  return running.size > 0;
}
