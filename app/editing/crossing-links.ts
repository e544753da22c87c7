/** A point that two links hold: where their curves cross, or would if they were extended. */

import { leastBy } from '../base/collections';
import { carrierOf, distanceTo, type Span } from '../geometry/along';
import { crossingsOf, lineCrossing } from '../geometry/crossings';
import { type Curve, pointAt } from '../geometry/curve';
import { distance, dot, subtract, type Vec3 } from '../geometry/vector';
import { anchorTolerance, coincide } from '../model/entities/anchors';
import type { Anchor, NamedGeometry } from '../model/records/anchor';

export type CurvePair = readonly (Curve | undefined)[];

/** In order along the straight curve, where there is one. */
function crossingsOfPair([a, b]: CurvePair): Vec3[] {
  if (!a || !b) return [];
  if (a.type === 'segment' && b.type === 'segment') return [lineCrossing(a, b)].filter((point) => point !== undefined);
  return crossingsOf(...((b.type === 'segment' ? [b, a] : [a, b]).map(carrierOf) as [Span, Span]))
    .sort((first, second) => first.first - second.first)
    .map(({ point }) => point);
}

export const pairCrossesAt = (pair: CurvePair, point: Vec3): boolean =>
  crossingsOfPair(pair).some((crossing) => coincide(crossing, point));

/**
 * The crossing that takes over from the one at `place`. Along a line it is the same in order, which no move or turn
 * changes. Between two bent curves it is the nearest to where their own anchors have gone.
 */
export function followedCrossing(
  was: CurvePair,
  now: CurvePair,
  place: Vec3,
  anchors: readonly Vec3[],
): Vec3 | undefined {
  const [before, after] = [was, now].map(crossingsOfPair);
  if (now.every((curve) => curve?.type === 'segment')) return after[0];
  const unmoved = after.find((point) => coincide(point, place));
  if (unmoved || after.length !== before.length) return unmoved;
  if (now.some((curve) => curve?.type === 'segment')) return after[before.findIndex((point) => coincide(point, place))];
  return leastBy(after, (point) => anchors.reduce((sum, anchor) => sum + distance(point, anchor), 0));
}

/**
 * The middles of the two sides that met at a corner, where a fillet, a chamfer or a trim has cut it off. Each is a
 * straight piece that overlaps one of the former sides.
 */
export function sidesOfCutCorner(was: NamedGeometry, now: NamedGeometry, corner: Vec3): Anchor[] | undefined {
  const sides = was.curves.flatMap(({ curve }) =>
    curve.type === 'segment' && [curve.from, curve.to].some((end) => coincide(end, corner)) ? [curve] : [],
  );
  const anchors = sides.flatMap((side): Anchor[] => {
    const along = subtract(side.to, side.from);
    const remains = now.curves.filter(({ curve }) => {
      if (curve.type !== 'segment') return false;
      const t = dot(subtract(pointAt(curve, 0.5), side.from), along) / dot(along, along);
      const isInLine = (end: Vec3): boolean => distanceTo(carrierOf(side), end) <= anchorTolerance(end);
      return t > 0 && t < 1 && isInLine(curve.from) && isInLine(curve.to);
    });
    const nearest = leastBy(remains, ({ curve }) => distance(pointAt(curve, 0.5), corner));
    return nearest ? [{ name: nearest.name, at: 'middle' }] : [];
  });
  return sides.length === 2 && anchors.length === 2 && pairCrossesAt(sides, corner) ? anchors : undefined;
}
