import { messageOf } from '../../app/errors';
import type { Task } from './state';
import { useApp } from './state';

type Work<T> = (progress: (share: number) => void, signal: AbortSignal) => Promise<T>;

/** Gives undefined where it was cancelled, or failed and has said why. */
async function watched<T>(
  title: string,
  failure: string,
  work: Work<T>,
  show: (task: Task | undefined) => void,
): Promise<T | undefined> {
  const controller = new AbortController();
  let shown = -1;
  function progress(share: number): void {
    if (Math.abs(share - shown) < 0.01) return;
    shown = share;
    show({ title, share, cancel: () => controller.abort() });
  }
  progress(0);
  try {
    return await work(progress, controller.signal);
  } catch (error) {
    if (!controller.signal.aborted)
      useApp.setState({ dialog: { type: 'message', title: failure, text: messageOf(error) } });
    return undefined;
  } finally {
    show(undefined);
  }
}

/** Runs long work behind a progress bar, while no command can be given. */
export const runTask = <T>(title: string, failure: string, work: Work<T>): Promise<T | undefined> =>
  watched(title, failure, work, (task) => useApp.setState({ task }));

let asideCount = 0;

/** Runs it in a corner, while the drawing is worked on. */
export function runAside<T>(title: string, failure: string, work: Work<T>): Promise<T | undefined> {
  const id = ++asideCount;
  return watched(title, failure, work, (task) =>
    useApp.setState(({ aside }) => ({
      aside: new Map(task ? [...aside, [id, task]] : [...aside].filter(([other]) => other !== id)),
    })),
  );
}
