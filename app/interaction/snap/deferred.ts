import { leastBy } from '../../base/collections';
import { carrierOf, feetOf, tangentsFrom } from '../../geometry/along';
import { pointAt } from '../../geometry/curve';
import { distance, type Vec3 } from '../../geometry/vector';
import type { Snap } from './kinds';

/** Solves a line whose first end is a deferred tangent or perpendicular, by placing each end from the other in turn. */
export function settledEnds(
  given: readonly [Vec3, Vec3],
  snaps: readonly (Snap | undefined)[],
  normal: Vec3,
): [Vec3, Vec3] {
  const ends: [Vec3, Vec3] = [...given];
  for (let round = 0; round < 120 && snaps[0]?.deferred; round++) {
    const k = round % 2;
    const { kind, span } = snaps[k] ?? {};
    if (!span || (kind !== 'tangent' && kind !== 'perpendicular')) continue;
    const carrier = carrierOf(span.curve);
    const ts = kind === 'tangent' ? tangentsFrom(carrier, ends[1 - k], normal) : feetOf(carrier, ends[1 - k]);
    ends[k] =
      leastBy(
        ts.map((t) => pointAt(span.curve, t)),
        (point) => distance(point, ends[k]),
      ) ?? ends[k];
  }
  return ends;
}
