import { messageOf } from '../../app/errors';
import type { Task } from './state';
import { useApp } from './state';

let taskCount = 0;

function showTask(id: number, task: Task | undefined): void {
  useApp.setState(({ tasks }) => ({
    tasks: new Map(task ? [...tasks, [id, task]] : [...tasks].filter(([other]) => other !== id)),
  }));
}

/**
 * Runs long work behind a progress bar in a corner, while the drawing is worked on. Gives undefined where it was
 * cancelled, or failed and has said why.
 */
export async function runAside<T>(
  title: string,
  failure: string,
  work: (progress: (share: number) => void, signal: AbortSignal) => Promise<T>,
): Promise<T | undefined> {
  const id = ++taskCount;
  const controller = new AbortController();
  let shown = -1;
  function progress(share: number): void {
    if (Math.abs(share - shown) < 0.01) return;
    shown = share;
    showTask(id, { title, share, cancel: () => controller.abort() });
  }
  progress(0);
  try {
    return await work(progress, controller.signal);
  } catch (error) {
    if (!controller.signal.aborted)
      useApp.setState({ dialog: { type: 'message', title: failure, text: messageOf(error) } });
    return undefined;
  } finally {
    showTask(id, undefined);
  }
}
