import { messageOf, UserError } from '../../app/base/errors';

/**
 * An Electron or a browser in which the editor can run. `start` resolves once it is up, with a promise of its exit
 * status.
 */
export interface Frontend {
  readonly name: string;
  start(notice: string): Promise<{ readonly exited: Promise<number> }>;
}

/** Starts the first frontend that works, and tells it why the ones before it did not. */
export async function startFirstWorking(
  frontends: readonly Frontend[],
  reasons: readonly string[] = [],
): Promise<number> {
  const [frontend, ...rest] = frontends;
  if (!frontend) throw new UserError(`casement: the editor cannot start. ${reasons.join(' ')}`);
  const started = await frontend
    .start(reasons.join(' '))
    .catch((error) => `${frontend.name} did not start: ${messageOf(error).split('\n')[0]}.`);
  return typeof started === 'string' ? startFirstWorking(rest, [...reasons, started]) : started.exited;
}
