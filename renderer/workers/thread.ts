/**
 * A worker that is asked one thing at a time. A browser does not say when a worker has ended, so each holds a lock for
 * as long as it lives, and the page queues for that lock.
 */

import { LIFELINE } from './lifeline';

interface Asking<Reply> {
  /** Handles a reply that precedes the final one, and returns whether the reply was of that kind. */
  readonly interim?: (reply: Reply) => boolean;
  readonly transfer?: Transferable[];
}

export class Thread<Request, Reply extends object | undefined> {
  stopped = false;
  private hear: ((reply: Reply) => void) | undefined;
  private fail: ((error: Error) => void) | undefined;

  /** If the worker dies, a pending request is rejected with `lastWords`. */
  constructor(
    private readonly worker: Worker,
    private readonly lastWords = 'a drawing thread has stopped',
  ) {
    worker.onerror = this.stop;
    worker.onmessage = ({ data }) =>
      data?.[LIFELINE] ? navigator.locks.request(data[LIFELINE], this.stop) : this.hear?.(data);
  }

  readonly ask = (request: Request, { interim, transfer = [] }: Asking<Reply> = {}): Promise<Reply> =>
    new Promise((resolve, reject) => {
      this.hear = (reply) => interim?.(reply) || resolve(reply);
      this.fail = reject;
      if (this.stopped) this.stop();
      else this.worker.postMessage(request, transfer);
    });

  readonly stop = (): void => {
    this.stopped = true;
    this.worker.terminate();
    this.fail?.(new Error(this.lastWords));
  };
}
