/** The solid-modelling kernel's worker. It starts when it is first asked, and again after it has died or was cancelled. */

import { UserError } from '../../app/base/errors';
import type { KernelReply, KernelRequest } from './kernel-protocol';
import { Thread } from './thread';

const DIED = 'The solid-modelling kernel ran out of memory or stopped, and will start again. Nothing was changed';

export class KernelThread {
  private thread: Thread<KernelRequest, KernelReply> | undefined;
  private idle: Promise<unknown> = Promise.resolve();

  readonly ask = (
    job: string,
    input: unknown,
    progress?: (share: number) => void,
    signal?: AbortSignal,
  ): Promise<unknown> => {
    const answer = this.idle.then(() => this.work({ job, input }, progress, signal));
    this.idle = answer.catch(() => {});
    return answer;
  };

  private async work(
    request: KernelRequest,
    progress?: (share: number) => void,
    signal?: AbortSignal,
  ): Promise<unknown> {
    if (!this.thread || this.thread.stopped)
      this.thread = new Thread(new Worker(new URL('./kernel-worker.ts', import.meta.url), { type: 'module' }));
    const { thread } = this;
    function interim(reply: KernelReply): boolean {
      if ('progress' in reply) progress?.(reply.progress);
      return 'progress' in reply;
    }
    signal?.addEventListener('abort', thread.stop);
    const reply = signal?.aborted ? undefined : await thread.ask(request, { interim }).catch(() => undefined);
    signal?.removeEventListener('abort', thread.stop);
    if (reply && 'output' in reply) return reply.output;
    throw new UserError(
      reply && 'error' in reply ? reply.error : signal?.aborted ? 'Cancelled. Nothing was changed' : DIED,
    );
  }
}
