/** Lets the Pipeline panel follow the clippers. While it is closed there is no watcher, and nothing is called. */

import type { Contours } from '../geometry/contours';
import type { ClipWindow } from './window';

export interface ClipWatcher {
  /** A segment is about to be clipped, and then has been. */
  beginSegment(window: ClipWindow, segment: Float64Array, homogeneous: boolean): void;
  endSegment(result: number, segment: Float64Array): void;
  /** An end was moved onto a boundary. */
  moved(boundary: number, segment: Float64Array): void;
  /** The next boundary has had its say on the range of the parameter. */
  narrowed(from: number, to: number): void;
  /** The outcodes of a polygon's vertices, joined by or and by and. */
  beginPolygon(polygon: Contours, beyondAny: number, beyondAll: number, homogeneous: boolean): void;
  passed(boundary: number, polygon: Contours): void;
  /** So many lines or faces were settled without a clipper. */
  settled(outcome: 'accepted' | 'rejected' | 'clipped' | 'culled', count: number): void;
}

export const watch: { current: ClipWatcher | undefined } = { current: undefined };

export function watching<T>(watcher: ClipWatcher | undefined, work: () => T): T {
  const outer = watch.current;
  watch.current = watcher;
  try {
    return work();
  } finally {
    watch.current = outer;
  }
}
