/** The gaps that DIMBREAK cuts from dimension and extension lines. */

import { nearestOn, spanOf } from '../../../geometry/along';
import { type Curve, curveLength, pointAt } from '../../../geometry/curve';
import { distance } from '../../../geometry/vector';
import type { Gap } from './record';

/** The ranges of a line's or an arc's parameter that are left. A gap cuts only the lines that its middle lies on. */
export function rangesBetweenGaps(curve: Curve, gaps: readonly Gap[]): [from: number, to: number][] {
  const length = curveLength(curve);
  const cuts = gaps
    .map(({ at, size }) => ({ at, size, t: nearestOn(spanOf(curve), at) }))
    .filter(({ at, size, t }) => distance(pointAt(curve, t), at) <= size / 100)
    .map(({ size, t }) => [t - size / length / 2, t + size / length / 2])
    .sort(([a], [b]) => a - b);
  const ranges: [number, number][] = [];
  let from = 0;
  for (const [start, end] of [...cuts, [1, 1]]) {
    if (start > from) ranges.push([from, start]);
    from = Math.max(from, end);
  }
  return ranges;
}
