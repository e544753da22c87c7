/** Lets the Pipeline panel follow the clippers. While it is closed there is no watcher, and nothing is called. */

import type { Contours } from '../geometry/contours';
import type { ClipWindow } from './window';

export interface ClipWatcher {
  /** A clipper calls `beginSegment` before it clips a segment, and `endSegment` afterwards. */
  beginSegment(window: ClipWindow, segment: Float64Array, homogeneous: boolean): void;
  endSegment(result: number, segment: Float64Array): void;
  /** An end was moved onto a boundary. */
  moved(boundary: number, segment: Float64Array): void;
  /** A parametric clipper has tested one more boundary, which leaves this range of the parameter. */
  narrowed(from: number, to: number): void;
  /**
   * A polygon is about to be clipped. `beyondAny` is the OR of its vertices' outcodes, and `beyondAll` is their AND.
   */
  beginPolygon(polygon: Contours, beyondAny: number, beyondAll: number, homogeneous: boolean): void;
  passed(boundary: number, polygon: Contours): void;
  /** Some lines or faces were accepted or dropped by a shortcut, without reaching a clipper. */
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
