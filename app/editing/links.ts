/**
 * Follows a dimension's links through one step. A link goes where its name leads. It takes another name only where the
 * step remade its entity, as a join, a break or a union does, and then only one for the very same place. Otherwise it is
 * lost: it never moves to a neighbour.
 */

import { groupBy } from '../base/collections';
import { isCircular } from '../geometry/along';
import { curveLength } from '../geometry/curve';
import { distance, type Vec3 } from '../geometry/vector';
import type { Drawing } from '../model/document/drawing';
import { changesBetween, type EntityTable, entityWithHandle } from '../model/document/entity-table';
import {
  anchorAt,
  anchorTolerance,
  chainNamed,
  coincide,
  curvesNamed,
  isSliding,
  radialAnchors,
  resolveAnchor,
} from '../model/entities/anchors';
import { type Definition, isRadial, type Link } from '../model/entities/dimension/record';
import { type Entity, kindOf } from '../model/entities/registry';
import { type Anchor, type NamedGeometry, UNNAMED, type Viewpoint } from '../model/records/anchor';
import type { Handle } from '../model/records/identity';
import { geometryOf } from './anchors';
import { type CurvePair, followedCrossing, pairCrossesAt, sidesOfCutCorner } from './crossing-links';

type States = readonly [was: Entity | undefined, now: Entity | undefined];

/** What one step did to a space. */
export class Step {
  /** The entities that it made, which may hold what another held before. */
  readonly added: Entity[] = [];
  /** The entities that it removed, as they were. */
  readonly removed: Entity[] = [];
  readonly changed = new Map<Handle | undefined, States>();
  readonly changesBlocks: boolean;

  constructor(
    readonly before: EntityTable,
    readonly after: EntityTable,
    readonly blocks: readonly [was: Drawing['blocks'], now: Drawing['blocks']],
  ) {
    this.changesBlocks = blocks[0] !== blocks[1];
    for (const [, was, now] of changesBetween(before, after)) {
      if (was) this.changed.set(was.handle, [was, was.handle === now?.handle ? now : undefined]);
      if (was && was.handle !== now?.handle) this.removed.push(was);
      if (!now || now.handle === was?.handle) continue;
      this.changed.set(now.handle, [undefined, now]);
      this.added.push(now);
    }
  }

  /** An insert counts as changed when any block is. */
  touches(handle: Handle): boolean {
    if (this.changed.has(handle)) return true;
    const entity = this.changesBlocks ? entityWithHandle(this.after, handle) : undefined;
    return entity !== undefined && kindOf(entity).instances !== undefined;
  }

  statesOf(handle: Handle): States {
    const same = this.changed.has(handle) ? undefined : entityWithHandle(this.after, handle);
    return this.changed.get(handle) ?? [same, same];
  }

  /** The entities that may have taken over from one: those that are new and, if it has gone, those that were changed. */
  heirsOf(handle: Handle): Entity[] {
    if (this.statesOf(handle)[1]) return this.added;
    return [...this.changed.values()].flatMap(([, now]) => now ?? []);
  }
}

/** Whether the same vertices now bear other names, as when a polyline is reversed or is opened at another place. */
function isRenumbered(was: NamedGeometry, now: NamedGeometry): boolean {
  if (now.features !== undefined) return false;
  const keyOf = (at: Vec3): string => at.map((part) => Math.round(part * 1e6)).join();
  const places = groupBy(now.points, ({ at }) => keyOf(at));
  const staying = was.points.filter(({ at }) => places.has(keyOf(at)));
  const renamed = staying.filter(({ name, at }) => !places.get(keyOf(at))?.some((other) => other.name === name));
  if (renamed.length < 2) return false;
  // A shape that is moved by its own width also puts vertices where others were, but it keeps its sides.
  const sideOf = ({ points }: NamedGeometry, i: number): number => distance(points[i].at, points[i - 1].at);
  const keepsSides =
    was.points.length === now.points.length &&
    was.points.every(({ at }, i) => i === 0 || Math.abs(sideOf(was, i) - sideOf(now, i)) <= anchorTolerance(at));
  return staying.length === was.points.length || !keepsSides;
}

/** Whether the chain that holds an anchor was opened or closed, or has other pieces, so that its names mean other things. */
function isRechained(was: NamedGeometry, now: NamedGeometry, { name }: Anchor): boolean {
  const [before, after] = [was, now].map((geometry) => chainNamed(geometry, name));
  return before?.points.length !== after?.points.length || before?.curves.length !== after?.curves.length;
}

interface Placed {
  readonly link: Link;
  /** Undefined where the link is lost. */
  readonly at?: Vec3;
}

export interface Following {
  readonly step: Step;
  /** For a dimension on a sheet, how its viewport saw the model before the step and how it does now. */
  readonly viewpoints?: readonly [was: Viewpoint, now: Viewpoint];
}

const geometryNow = (entity: Entity | undefined, { step, viewpoints }: Following): NamedGeometry =>
  geometryOf(entity, { blocks: step.blocks[1], viewpoint: viewpoints?.[1] });

function lengthOfCurve(geometry: NamedGeometry, anchor: Anchor): number {
  const [named] = curvesNamed(geometry, anchor);
  return named ? curveLength(named.curve) : 0;
}

/** Whether a curve now reaches to an end of one that the step removed, as when it swallows the next in a join. */
function hasGrownOverRemoved(was: NamedGeometry, now: NamedGeometry, { removed, blocks }: Step): boolean {
  const hasVertex = ({ points }: NamedGeometry, place: Vec3): boolean => points.some(({ at }) => coincide(at, place));
  const gained = removed.length > 0 ? now.points.filter(({ at }) => !hasVertex(was, at)) : [];
  return gained.some(({ at }) =>
    removed.some((entity) => kindOf(entity).curves && hasVertex(geometryOf(entity, { blocks: blocks[0] }), at)),
  );
}

/** A link to a corner that was cut off becomes two, which hold the corner by its sides. */
function followLink({ lost, ...link }: Link, stored: Vec3, radial: boolean, following: Following): Placed[] {
  const { step, viewpoints } = following;
  const { anchor, handle } = link;
  const [wasEntity, nowEntity] = step.statesOf(handle);
  const now = geometryNow(nowEntity, following);
  const named = resolveAnchor(now, anchor, radial);
  // A feature's edge may come back, as when a hole is deepened to match its plate. Any other name could come to mean something else.
  const asLost = { link: { ...link, anchor: now.features === undefined ? UNNAMED : anchor, lost: true } };
  if (lost) return [named ? { link, at: named } : asLost];

  const was = geometryOf(wasEntity, { blocks: step.blocks[0], viewpoint: viewpoints?.[0] });
  const place = resolveAnchor(was, anchor, radial) ?? stored;
  if (named && coincide(named, place)) return [{ link, at: named }];
  function inPlace(entities: readonly (Entity | undefined)[], accepts: (found: Anchor) => boolean): Placed | undefined {
    for (const entity of entities) {
      const found = anchorAt(geometryNow(entity, following), place);
      if (found && accepts(found))
        return { link: { ...link, handle: entity?.handle as Handle, anchor: found }, at: place };
    }
    return undefined;
  }
  const heirs = step.heirsOf(handle);
  if (named && !isRenumbered(was, now) && !isRechained(was, now, anchor)) {
    const slides = isSliding(anchor) && !radial;
    // A point along a line stays where it is while the line is only made longer or shorter.
    const stays =
      slides && Math.abs(lengthOfCurve(was, anchor) - lengthOfCurve(now, anchor)) > anchorTolerance(place)
        ? inPlace([nowEntity, ...heirs], (found) => found.name === anchor.name)
        : undefined;
    // The end of a line that was broken now belongs to the piece that was split off.
    const splitOff = now.features === undefined && !radial && inPlace(heirs, (found) => slides || !isSliding(found));
    const isJoined = !radial && now.features === undefined && hasGrownOverRemoved(was, now, step);
    return [stays || splitOff || (isJoined && inPlace([nowEntity], () => true)) || { link, at: named }];
  }
  const isRemade = now.features === undefined || now.features !== was.features || anchor.name === UNNAMED.name;
  const holders = isRemade ? [nowEntity, ...heirs] : [];
  // The corner of a hole that is gone still lies on the edge that it broke, and means nothing there.
  const maySlide = now.features === undefined || isSliding(anchor) || anchor.name === UNNAMED.name;
  const placed = inPlace(holders, (found) => !isSliding(found)) ?? inPlace(holders, () => maySlide);
  if (placed) return [placed];
  const sides = now.features === undefined && !radial && !anchor.at ? sidesOfCutCorner(was, now, place) : undefined;
  return sides?.map((side) => ({ link: { ...link, anchor: side }, at: resolveAnchor(now, side) })) ?? [asLost];
}

/** The curves that some links name, before a step (0) or after it (1). */
function curvesOf(links: readonly Link[], { step, viewpoints }: Following, when: 0 | 1): CurvePair {
  return links.map(({ handle, anchor }) => {
    const scope = { blocks: step.blocks[when], viewpoint: viewpoints?.[when] };
    return curvesNamed(geometryOf(step.statesOf(handle)[when], scope), anchor)[0]?.curve;
  });
}

/** Whether two links name curves that cross at a point, once the step is done. */
export const crossAfter = (links: readonly Link[], point: Vec3, step: Step): boolean =>
  links.length === 2 && pairCrossesAt(curvesOf(links, { step }, 1), point);

/** Whether a radius has come to lie on an ellipse, as it does in a block that is scaled unevenly. */
export const isOnEllipse = (definition: Definition, links: readonly Link[], step: Step): boolean =>
  isRadial(definition) && curvesOf(links, { step }, 1).some((curve) => curve?.type === 'conic' && !isCircular(curve));

/** Where the links of one point put it. Two links hold the crossing of two curves. */
function pointHeldBy(
  placed: readonly Placed[],
  given: readonly Link[],
  stored: Vec3,
  following: Following,
): Vec3 | undefined {
  const [first, second] = placed.map(({ at }) => at);
  if (placed.length === 1 || !first) return first;
  if (!second) return undefined;
  if (coincide(first, second)) return first;
  const now = curvesOf(
    placed.map(({ link }) => link),
    following,
    1,
  );
  return followedCrossing(curvesOf(given, following, 0), now, stored, [first, second]);
}

export interface Followed {
  readonly links: readonly Link[];
  /** Where the links put the points. It is undefined while any link is lost. */
  readonly points?: readonly Vec3[];
}

/** A radius whose circle was remade, as by a trim or a union, is linked as a whole to the circle that is in its place. */
function remadeCircle(links: readonly Link[], points: readonly Vec3[], following: Following): Followed | undefined {
  const { step } = following;
  const { handle } = links[0];
  const [was, now] = step.statesOf(handle);
  const features = geometryNow(now, following).features;
  const isSameHistory = features !== undefined && features === geometryOf(was, { blocks: step.blocks[0] }).features;
  if (isSameHistory || links.some(({ lost }) => lost)) return undefined;
  for (const entity of [now, ...step.heirsOf(handle)]) {
    const anchors = radialAnchors(geometryNow(entity, following), points.slice(1), (at) => coincide(at, points[0]));
    if (anchors)
      return { points, links: anchors.map((anchor, point) => ({ point, handle: entity?.handle as Handle, anchor })) };
  }
  return undefined;
}

/** `stored` are the dimension's points in the space of what it is linked to. */
export function followLinks(
  definition: Definition,
  links: readonly Link[],
  stored: readonly Vec3[],
  following: Following,
): Followed {
  const radial = isRadial(definition);
  const placed = links
    .filter(({ point }) => point < stored.length)
    .flatMap((link) => followLink(link, stored[link.point], radial, following));
  const isRenamed = radial && placed.some(({ link }, i) => link.anchor !== links[i].anchor || link.lost);
  const remade = isRenamed ? remadeCircle(links, stored, following) : undefined;
  if (remade) return remade;
  const byPoint = groupBy(placed, ({ link }) => link.point);
  const points = stored.map((point, i) => {
    const own = byPoint.get(i);
    const held = own
      ? pointHeldBy(
          own,
          links.filter((link) => link.point === i),
          point,
          following,
        )
      : point;
    return held && coincide(held, point) ? point : held;
  });
  const isLost = ({ link }: Placed): boolean =>
    !points[link.point] && !byPoint.get(link.point)?.some((each) => each.link.lost);
  return {
    links: placed.map((each) => (isLost(each) ? { ...each.link, lost: true } : each.link)),
    points: points.every((point) => point !== undefined) ? points : undefined,
  };
}

/** Whether a dimension is marked once its links have been followed. A mark that no lost link explains stays. */
export const isDetached = (marked: boolean | undefined, before: readonly Link[], after: readonly Link[]): boolean =>
  after.some(({ lost }) => lost) || (marked === true && !before.some(({ lost }) => lost));

/** For links that resolve, but to points between which there is nothing true to measure. */
export const allLost = (links: readonly Link[], { step }: Following): Link[] =>
  links.map((link) => (step.touches(link.handle) ? { ...link, lost: true } : link));
