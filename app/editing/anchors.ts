/** The points of an entity that a dimension can be attached to. */

import { leastBy } from '../base/collections';
import { pointAt, quadrantsOf } from '../geometry/curve';
import { coordinatesIn, planeOf } from '../geometry/plane';
import { touches } from '../geometry/tolerance';
import type { Vec3 } from '../geometry/vector';
import { type EntityId, entityAt, handleAt } from '../model/document/entity-table';
import type { Definition, Link } from '../model/entities/dimension/record';
import { type Entity, kindOf } from '../model/entities/registry';
import { edgesOfBody } from '../model/solid/body';
import { bodyOfPart } from '../model/solid/evaluate';
import type { Finder } from './finder';

/** Their order is part of the file format: a link holds an index into this list. */
export function anchorsOf(entity: Entity | undefined): Vec3[] {
  if (entity?.kind === 'point' || entity?.kind === 'insert') return [entity.at];
  const curves =
    entity?.kind === 'solid' ? edgesOfBody(bodyOfPart(entity)) : ((entity && kindOf(entity).curves?.(entity)) ?? []);
  return curves.flatMap((curve) => [
    ...[0, 1, 0.5].map((t) => pointAt(curve, t)),
    ...(curve.type === 'conic' ? [curve.centre, ...quadrantsOf(curve)] : []),
  ]);
}

export const anchorAt = (entity: Entity | undefined, point: Vec3): number =>
  anchorsOf(entity).findIndex((anchor) => touches(anchor, point));

/** Attaches each defining point that lies on an anchor. Where several entities meet, it takes the one that holds most. */
export function linksFor(
  { points, location, normal }: Definition,
  finder: Finder,
  among?: readonly EntityId[],
): Link[] | undefined {
  const plane = planeOf(normal);
  const [xs, ys] = [0, 1].map((axis) => [...points, location].map((point) => coordinatesIn(plane, point)[axis]));
  // An arc's centre may lie outside its box, so the search reaches a little further than the dimension.
  const reach = Math.max(Math.max(...xs) - Math.min(...xs), Math.max(...ys) - Math.min(...ys)) / 2;
  const window = [
    Math.min(...xs) - reach,
    Math.min(...ys) - reach,
    Math.max(...xs) + reach,
    Math.max(...ys) + reach,
  ] as const;
  const ids = among ?? [...new Set(finder.strokes(plane, window).map(({ id }) => id))];
  const candidates = ids.map((id) => {
    const anchors = anchorsOf(entityAt(finder.entities, id));
    return { id, held: points.map((point) => anchors.findIndex((anchor) => touches(anchor, point))) };
  });
  const links = points.flatMap((_, point) => {
    const best = leastBy(
      candidates.filter(({ held }) => held[point] >= 0),
      ({ held }) => -held.filter((anchor) => anchor >= 0).length,
    );
    return best ? [{ point, handle: handleAt(finder.entities, best.id), anchor: best.held[point] }] : [];
  });
  return links.length > 0 ? links : undefined;
}
