import { UserError } from '../../app/base/errors';
import type { DwgEncoder } from '../../app/formats/save';
import { Thread } from '../workers/thread';

export const dwgEncoder =
  (signal: AbortSignal): DwgEncoder =>
  async (dxf) => {
    const thread = new Thread<Uint8Array, Awaited<ReturnType<DwgEncoder>> | { error: string }>(
      new Worker(new URL('../workers/dwg-worker.ts', import.meta.url), { type: 'module' }),
      'writing the DWG ran out of memory or stopped',
    );
    signal.addEventListener('abort', thread.stop);
    const reply = await thread.ask(dxf, { transfer: [dxf.buffer] }).finally(thread.stop);
    if ('error' in reply) throw new UserError(reply.error);
    return reply;
  };
