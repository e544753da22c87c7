import { messageOf } from '../../app/errors';
import { useApp } from './state';

/** Runs long work behind a progress bar. Gives undefined where it was cancelled, or failed and has said why. */
export async function runTask<T>(
  title: string,
  failure: string,
  work: (progress: (share: number) => void, signal: AbortSignal) => Promise<T>,
): Promise<T | undefined> {
  const controller = new AbortController();
  const progress = (share: number): void =>
    useApp.setState({ task: { title, share, cancel: () => controller.abort() } });
  progress(0);
  try {
    return await work(progress, controller.signal);
  } catch (error) {
    if (!controller.signal.aborted)
      useApp.setState({ dialog: { type: 'message', title: failure, text: messageOf(error) } });
    return undefined;
  } finally {
    useApp.setState({ task: undefined });
  }
}
