/** Attaches a dimension's points to the anchors of the entities that they lie on. */

import { leastBy } from '../base/collections';
import { memoize } from '../base/memoize';
import { nearestOn, spanOf, tangentAt } from '../geometry/along';
import { coordinatesIn, planeOf } from '../geometry/plane';
import { cross, magnitude, type Vec3 } from '../geometry/vector';
import type { Block } from '../model/document/drawing';
import { type EntityId, entityAt, entriesOf } from '../model/document/entity-table';
import {
  anchorAt,
  coincide,
  curvesNamed,
  isAlongCurve,
  isSliding,
  namedChain,
  radialAnchors,
} from '../model/entities/anchors';
import { type Definition, type Dimension, isDatum, isRadial, type Link } from '../model/entities/dimension/record';
import { type Entity, kindOf } from '../model/entities/registry';
import type { Anchor, NamedGeometry, Viewpoint } from '../model/records/anchor';
import type { Handle } from '../model/records/identity';
import { findNamed } from '../model/records/tables';
import type { Finder } from './finder';

/** What an entity's anchors depend on besides itself. */
export interface AnchorScope {
  readonly blocks: readonly Block[];
  readonly viewpoint?: Viewpoint;
}

const NOTHING: NamedGeometry = { points: [], curves: [] };

const byEntity = memoize<Entity, Map<string, { blocks: readonly Block[]; geometry: NamedGeometry }>>();
/** An entity's geometry is kept for this many viewpoints, which is more than a drawing has views of one part. */
const MOST_VIEWPOINTS = 32;

export function geometryOf(entity: Entity | undefined, { blocks, viewpoint }: AnchorScope): NamedGeometry {
  if (!entity) return NOTHING;
  const kind = kindOf(entity);
  if (!kind.anchors) return kind.curves ? namedChain(kind.curves(entity)) : NOTHING;
  const known = byEntity(entity, () => new Map());
  const key = JSON.stringify(viewpoint ?? null);
  const kept = known.get(key);
  if (kept && (kept.blocks === blocks || !kind.instances)) return kept.geometry;
  const geometry = kind.anchors(entity, {
    viewpoint,
    baseOf: (name) => findNamed(blocks, name)?.base,
    *membersOf(name, inner) {
      for (const [, member] of entriesOf(findNamed(blocks, name)?.entities ?? []))
        yield [member.handle as Handle, geometryOf(member, { blocks, viewpoint: inner })];
    },
  });
  if (known.size >= MOST_VIEWPOINTS) known.clear();
  known.set(key, { blocks, geometry });
  return geometry;
}

interface Holder {
  readonly handle: Handle;
  readonly geometry: NamedGeometry;
  /** For each point of the dimension, its anchor on this entity. */
  readonly anchors: readonly (Anchor | undefined)[];
}

/** Whether the curves on which two anchors have a point cross there. Of a solid's edges only the straight ones count. */
export function crossAt(at: Vec3, ...places: (readonly [NamedGeometry, Anchor | undefined])[]): boolean {
  const [first, second] = places.map(([geometry, anchor]) => {
    const curve = anchor && isAlongCurve(anchor) ? curvesNamed(geometry, anchor)[0]?.curve : undefined;
    const counts = curve && (geometry.features === undefined || curve.type === 'segment');
    return counts ? tangentAt(curve, nearestOn(spanOf(curve), at)) : undefined;
  });
  return first !== undefined && second !== undefined && magnitude(cross(first, second)) > 1e-6;
}

/**
 * Links each point that lies on one of some entities. Where several meet, a vertex, a centre or a quadrant comes before a
 * place along a curve, and then the entity that holds the most points. A point where two curves cross is linked to both.
 */
export function linksAmong(definition: Definition, entities: readonly Entity[], scope: AnchorScope): Link[] {
  const { points } = definition;
  for (const entity of isRadial(definition) ? entities : []) {
    const anchors = radialAnchors(geometryOf(entity, scope), points.slice(1), (centre) => coincide(centre, points[0]));
    if (anchors) return anchors.map((anchor, point) => ({ point, handle: entity.handle as Handle, anchor }));
  }
  const holders = entities.map((entity): Holder => {
    const geometry = geometryOf(entity, scope);
    return { handle: entity.handle as Handle, geometry, anchors: points.map((point) => anchorAt(geometry, point)) };
  });
  return points.flatMap((at, point) => {
    const holding = holders.filter(({ anchors }) => anchors[point]);
    const vagueness = (anchor: Anchor): number => Number(isAlongCurve(anchor)) + Number(isSliding(anchor));
    const best = leastBy(
      holding,
      ({ anchors }) => vagueness(anchors[point] as Anchor) * 10 - anchors.filter(Boolean).length,
    );
    if (!best || (isSliding(best.anchors[point] as Anchor) && isDatum(definition, point))) return [];
    const crossing = holding.find((other) =>
      crossAt(at, [best.geometry, best.anchors[point]], [other.geometry, other.anchors[point]]),
    );
    return [best, ...(crossing ? [crossing] : [])].map(({ handle, anchors }) => ({
      point,
      handle,
      anchor: anchors[point] as Anchor,
    }));
  });
}

/** The links to what lies at a dimension's points in its own space, or only to the entities `among`. */
export function linksFor(
  definition: Definition,
  finder: Finder,
  blocks: readonly Block[],
  among?: readonly EntityId[],
): Link[] | undefined {
  const { points, location, normal } = definition;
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
  const entities = ids.flatMap((id) => entityAt(finder.entities, id) ?? []);
  const links = linksAmong(definition, entities, { blocks });
  return links.length > 0 ? links : undefined;
}

/** Links some of a dimension's points to what now lies there. The mark goes once no lost link is left. */
export function relinked(
  dimension: Dimension,
  chosen: (point: number) => boolean,
  finder: Finder,
  blocks: readonly Block[],
): Dimension {
  const { definition, links: old = [], detached } = dimension;
  if (!definition?.points.some((_, point) => chosen(point))) return dimension;
  const fresh = (linksFor(definition, finder, blocks) ?? []).filter(({ point }) => chosen(point));
  const isReplaced = ({ point, lost }: Link): boolean =>
    chosen(point) && (!lost || fresh.some((link) => link.point === point));
  const links = [...old.filter((link) => !isReplaced(link)), ...fresh].sort((a, b) => a.point - b.point);
  const isWhole = old.some(({ lost }) => lost)
    ? !links.some(({ lost }) => lost)
    : definition.points.every((_, point) => links.some((link) => link.point === point));
  return { ...dimension, links: links.length > 0 ? links : undefined, detached: isWhole ? undefined : detached };
}
