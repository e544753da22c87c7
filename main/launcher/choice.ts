import { messageOf, UserError } from '../../app/base/errors';

/** A way to start the editor. `start` settles once it is up, with a promise of its exit status. */
export interface Frontend {
  readonly name: string;
  start(notice: string): Promise<{ readonly exited: Promise<number> }>;
}

/** Takes the first way that works, and tells it why the ones before it did not. */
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
