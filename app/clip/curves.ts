/** Clips exact curves and loops to what lies behind some planes, for output that is not pixels. */

import { subCurve } from '../geometry/along';
import { Contours } from '../geometry/contours';
import type { Curve } from '../geometry/curve';
import { pointAt, segmentsThrough } from '../geometry/curve';
import type { Loop } from '../geometry/loops';
import { identity } from '../geometry/matrix';
import type { HalfSpace } from '../geometry/plane';
import { heightAbove } from '../geometry/plane';
import { fineParameters } from '../geometry/projection';
import { rootsAmong } from '../geometry/roots';
import { samePoint, touchAt } from '../geometry/tolerance';
import { unpack } from '../geometry/vector';
import { sidesOf } from './cyrus-beck';
import { clipPolygonWithin } from './sutherland-hodgman';

export function curveWithin(planes: readonly HalfSpace[], curve: Curve): Curve[] {
  if (planes.length === 0) return [curve];
  const samples =
    curve.type === 'conic' ? fineParameters(curve).filter((t, i) => i % 4 === 0 || t === 1) : fineParameters(curve);
  const roots = planes.flatMap((plane) => rootsAmong((t) => heightAbove(plane, pointAt(curve, t)), samples));
  const cuts = [0, ...roots.filter((t) => t > 1e-12 && t < 1 - 1e-12).sort((a, b) => a - b), 1];
  const kept: [number, number][] = [];
  for (let i = 1; i < cuts.length; i++) {
    const middle = pointAt(curve, (cuts[i - 1] + cuts[i]) / 2);
    if (planes.some((plane) => heightAbove(plane, middle) > touchAt(middle))) continue;
    if (kept.at(-1)?.[1] === cuts[i - 1]) kept[kept.length - 1][1] = cuts[i];
    else kept.push([cuts[i - 1], cuts[i]]);
  }
  return kept.map(([from, to]) => (from === 0 && to === 1 ? curve : subCurve(curve, from, to)));
}

/** Clips a loop to the planes. A loop that has to be cut loses its exact curves and becomes a polygon. */
export function loopWithin(planes: readonly HalfSpace[], loop: Loop): Loop[] {
  if (loop.every((curve) => curveWithin(planes, curve)[0] === curve)) return [loop];
  const polygon = new Contours(4);
  for (const point of loop.flatMap((curve) => fineParameters(curve).map((t) => pointAt(curve, t)))) {
    const at = polygon.extend(1);
    polygon.data.set([...point, 1], at);
  }
  polygon.endContour();
  const { data, count } = clipPolygonWithin(sidesOf(planes, identity()), polygon, new Contours(4));
  const corners = Array.from({ length: count }, (_, i) => unpack(data.subarray(4 * i), 0));
  const sides = segmentsThrough([...corners, ...corners.slice(0, 1)]).filter(({ from, to }) => !samePoint(from, to));
  return sides.length > 2 ? [sides] : [];
}
