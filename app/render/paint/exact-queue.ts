/** Computes exact hidden lines on another thread, one view at a time, and caches the last few results. */

import { messageOf } from '../../base/errors';
import { LruCache } from '../../base/memoize';
import type { DisplayList, ListChange } from '../scene/display-list';
import { applyChange, changeBetween, EMPTY_LIST } from '../scene/display-list';
import type { ExactRequest, ExactView } from './exact-view';
import { exactKeyOf, exactViewOf } from './exact-view';

export interface ExactJob {
  readonly change: ListChange;
  readonly request: ExactRequest;
}

export type ExactReply = { readonly exact: ExactView } | { readonly error: string };

/** A thread as the platform provides it. */
export interface ExactWorker {
  ask(job: ExactJob): Promise<ExactReply>;
  /** Terminates the worker. Its pending request is never answered. */
  stop(): void;
  readonly stopped?: boolean;
}

/** Makes the function that answers jobs inside the worker. */
export function serveExactViews(): (job: ExactJob) => ExactReply {
  let list = EMPTY_LIST;
  return ({ change, request }) => {
    list = applyChange(list, change);
    try {
      return { exact: exactViewOf(list, request) };
    } catch (error) {
      return { error: messageOf(error) };
    }
  };
}

const MOST_KEPT = 32;

export class ExactQueue {
  private readonly known = new LruCache<ExactView>(MOST_KEPT);
  private state: { readonly worker: ExactWorker; list: DisplayList } | undefined;
  private idle: Promise<unknown> = Promise.resolve();

  constructor(private readonly start: () => ExactWorker) {}

  /** Returns the cached result for a key from `exactKeyOf`. */
  kept(key: string): ExactView | undefined {
    return this.known.get(key);
  }

  /**
   * Resolves to a view's exact lines, or to undefined if its style needs none. When `cancelled` settles, the work stops
   * with undefined.
   */
  ask(list: DisplayList, request: ExactRequest, cancelled: Promise<unknown>): Promise<ExactView | undefined> {
    const key = exactKeyOf(list, request);
    if (key === undefined) return Promise.resolve(undefined);
    let wanted = true;
    const stopped = cancelled.then(() => {
      wanted = false;
      return undefined;
    });
    const answer = this.idle.then(
      () => this.known.get(key) ?? (wanted ? this.work(key, list, request, stopped) : undefined),
    );
    this.idle = answer.catch(() => {});
    return Promise.race([answer, stopped]);
  }

  private async work(
    key: string,
    list: DisplayList,
    request: ExactRequest,
    stopped: Promise<undefined>,
  ): Promise<ExactView | undefined> {
    if (this.state?.worker.stopped) this.state = undefined;
    this.state ??= { worker: this.start(), list: EMPTY_LIST };
    const { state } = this;
    const change = changeBetween(state.list, list);
    state.list = list;
    const { camera, style, sections, plotting } = request;
    const asked = state.worker.ask({ change, request: { camera, style, sections, plotting } });
    const reply = await Promise.race([asked.catch((error): ExactReply => ({ error: messageOf(error) })), stopped]);
    if (reply && 'exact' in reply) return this.known.put(key, reply.exact);
    state.worker.stop();
    this.state = undefined;
    if (reply) throw new Error(reply.error);
    return undefined;
  }
}
