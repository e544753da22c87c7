/** On Windows a virus scanner, the indexer or a sync client holds a file for a moment, and it cannot then be renamed or removed. */

import { setTimeout as sleep } from 'node:timers/promises';

/** Windows reports a held file as any of these. Elsewhere they are lasting refusals. */
const LOCKED = ['EPERM', 'EACCES', 'EBUSY'];
const PATIENCE_MS = 10_000;
const LONGEST_PAUSE_MS = 250;

export async function retryWhileLocked(
  operation: () => Promise<void>,
  platform: NodeJS.Platform = process.platform,
  patienceMs: number = PATIENCE_MS,
): Promise<void> {
  for (let [waitedMs, pauseMs] = [0, 10]; ; pauseMs = Math.min(2 * pauseMs, LONGEST_PAUSE_MS)) {
    try {
      return await operation();
    } catch (thrown) {
      const error = thrown as NodeJS.ErrnoException;
      if (platform !== 'win32' || !LOCKED.includes(error.code ?? '')) throw error;
      // The caller has just written in this folder, so "permission is denied" would point the user the wrong way.
      if (waitedMs >= patienceMs) throw Object.assign(error, { code: 'EBUSY' });
    }
    await sleep(pauseMs);
    waitedMs += pauseMs;
  }
}
