import { messageOf } from '../../app/base/errors';
import type { Task } from './state';
import { useApp } from './state';

type Work<T> = (progress: (share: number) => void, signal: AbortSignal) => Promise<T>;

let taskCount = 0;

export const newTaskId = (): number => ++taskCount;

export function showTask(id: number, task: Task | undefined): void {
  useApp.setState(({ tasks }) => ({
    tasks: new Map(task ? [...tasks, [id, task]] : [...tasks].filter(([other]) => other !== id)),
  }));
}

async function runTask<T>(title: string, failure: string, work: Work<T>, writes: boolean): Promise<T | undefined> {
  const id = newTaskId();
  const controller = new AbortController();
  let end = (): void => {};
  const ended = new Promise<void>((resolve) => {
    end = resolve;
  });
  let shown = -1;
  function progress(share: number): void {
    if (Math.abs(share - shown) < 0.01) return;
    shown = share;
    showTask(id, { title, share, writes, ended, cancel: () => controller.abort() });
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
    end();
  }
}

/**
 * Runs long work behind a progress bar in a corner, while the drawing is worked on. Gives undefined where it was
 * cancelled, or failed and has said why.
 */
export const runAside = <T>(title: string, failure: string, work: Work<T>): Promise<T | undefined> =>
  runTask(title, failure, work, true);

/** Runs a task as `runAside` does, for work that only reads, so that quitting need not ask about it. */
export const readAside = <T>(title: string, failure: string, work: Work<T>): Promise<T | undefined> =>
  runTask(title, failure, work, false);

export const writingTasks = (): Task[] => [...useApp.getState().tasks.values()].filter(({ writes }) => writes);
