/** Keeps dimensions and hatches with the geometry that they are attached to. */

import { groupBy } from '../base/collections';
import { memoize } from '../base/memoize';
import { planeOf } from '../geometry/plane';
import { touches } from '../geometry/tolerance';
import { type EntityId, entityAt, idOfHandle, PAGE_SIZE, type Page } from '../model/document/entity-table';
import { anchorAt, coincide, radialAnchors, resolveAnchor } from '../model/entities/anchors';
import { hasCollapsed } from '../model/entities/dimension/measure';
import { type Definition, type Dimension, isRadial, type Link, redrawn } from '../model/entities/dimension/record';
import { stretchedTo, withPoints } from '../model/entities/dimension/reshape';
import type { Hatch } from '../model/entities/hatch';
import { type Entity, kindOf, mapReferences } from '../model/entities/registry';
import type { Handle } from '../model/records/identity';
import { mappingHandles } from '../model/records/references';
import { geometryOf } from './anchors';
import type { Finder } from './finder';
import { successorOf } from './hatch-faces';
import { allLost, crossAfter, followLinks, isDetached, isOnEllipse, type Step } from './links';
import { defaultGap, linksToRegions, retraced } from './regions';
import { importedLinks, isLeftBehind, unlinkedNearChanges } from './unlinked-dimensions';

/** The handles of the entities in its own space that an entity follows. */
export function sourcesOf(entity: Entity): Handle[] {
  const sources: Handle[] = [];
  mapReferences(
    entity,
    mappingHandles((handle, space) => {
      if (space === 'own') sources.push(handle);
      return handle;
    }),
  );
  return sources;
}

type Dependents = Map<Handle | undefined, { slot: number }[]>;

const dependentsByPage = memoize<Page, Dependents>();

/** For each handle, the entities of a page that must be looked at when it changes: those that follow it, and itself if it follows any. */
function dependentsOn(page: Page): Dependents {
  const pairs = page.flatMap((entity, slot) => {
    const follows = (entity?.kind === 'dimension' && entity.links) || (entity?.kind === 'hatch' && entity.regions);
    return follows ? [entity.handle, ...sourcesOf(entity)].map((handle) => ({ handle, slot })) : [];
  });
  return groupBy(pairs, ({ handle }) => handle);
}

/** Pages are immutable, so each is indexed once, and a step then costs a look-up a page. */
function affectedBy(step: Step): EntityId[] {
  const ids = new Set<EntityId>();
  step.after.forEach((page, index) => {
    const dependents = dependentsByPage(page, () => dependentsOn(page));
    const handles = step.changesBlocks || dependents.size < step.changed.size ? dependents : step.changed;
    for (const handle of handles.keys())
      if (dependents.has(handle) && step.touches(handle as Handle))
        for (const { slot } of dependents.get(handle) ?? []) ids.add(index * PAGE_SIZE + slot);
  });
  return [...ids];
}

/** The links of points that the user moved or copied. Each holds on if it is still on its entity, and else lets go. */
function keptLinks(definition: Definition, links: readonly Link[], step: Step): Link[] {
  const { points } = definition;
  return links.flatMap((link): Link[] => {
    const point = points[link.point];
    if (link.lost) return [link];
    if (!point) return [];
    if (
      crossAfter(
        links.filter((other) => other.point === link.point),
        point,
        step,
      )
    )
      return [link];
    const geometry = geometryOf(step.statesOf(link.handle)[1], { blocks: step.blocks[1] });
    const named = resolveAnchor(geometry, link.anchor, isRadial(definition));
    if (named && coincide(named, point)) return [link];
    const anchor = isRadial(definition)
      ? radialAnchors(geometry, points.slice(1), (centre) => coincide(centre, points[0]))?.[link.point]
      : anchorAt(geometry, point);
    return anchor ? [{ ...link, anchor }] : [];
  });
}

function followedDimension(old: Entity | undefined, entity: Dimension, step: Step, stretching: boolean): Dimension {
  const { definition, links: given = [] } = entity;
  if (!definition) return entity;
  const wasMoved = ({ point }: Link): boolean =>
    old?.kind !== 'dimension' ||
    !old.definition?.points[point] ||
    !touches(old.definition.points[point], definition.points[point] ?? [Infinity, 0, 0]);
  const following = { step };
  const staying = given.filter((link) => !wasMoved(link));
  const followed = followLinks(definition, staying, definition.points, following);
  const kept = keptLinks(definition, given.filter(wasMoved), step);
  const { points = definition.points } = kept.some(({ lost }) => lost) ? {} : followed;
  const moved = points.some((point, i) => point !== definition.points[i]);
  const next = moved ? (stretching ? stretchedTo : withPoints)(definition, points) : definition;
  const isUntrue = (moved && hasCollapsed(next)) || isOnEllipse(definition, followed.links, step);
  const links = [...(isUntrue ? allLost(followed.links, following) : followed.links), ...kept].sort(
    (a, b) => a.point - b.point,
  );
  // One that is moved off its geometry would go on showing the old value, and look as if it followed.
  const hasLetGo =
    old?.kind === 'dimension' && old.links?.some(({ point }) => !links.some((link) => link.point === point));
  const detached = hasLetGo || isDetached(entity.detached, given, links) || undefined;
  if (!moved && detached === entity.detached && JSON.stringify(links) === JSON.stringify(given)) return entity;
  return {
    ...entity,
    definition: isUntrue ? definition : next,
    links: links.length > 0 ? links : undefined,
    detached,
  };
}

/** One that its file calls associative follows its objects, and is linked to them from then on. Any other is only marked. */
function followedUnlinked(
  entity: Dimension,
  near: readonly Handle[],
  step: Step,
  finder: () => Finder,
  stretching: boolean,
): Dimension {
  const links = importedLinks(entity, step);
  const linked = { ...entity, links };
  const next = links.length > 0 ? followedDimension(linked, linked, step, stretching) : entity;
  if (next.definition !== entity.definition) return redrawn(next);
  if (next.detached) return next;
  return isLeftBehind(entity, near, step, finder) ? { ...entity, detached: true } : entity;
}

function followedHatch(old: Hatch, entity: Hatch, step: Step, finder: Finder): Hatch | undefined {
  const idsOf = (handles: readonly (Handle | undefined)[]): EntityId[] =>
    handles.flatMap((handle) => idOfHandle(step.after, handle) ?? []);
  // What the step added may be part of the boundary now, as a fillet's arc or the far piece of a broken line is.
  const curves = (): EntityId[] =>
    idsOf(step.added.filter((added) => kindOf(added).curves ?? kindOf(added).anchors).map(({ handle }) => handle));
  const regions = (entity.regions ?? []).map(({ seed, ...handles }, i) => {
    const [outer, inner] = [idsOf(handles.outer), idsOf(handles.inner)];
    const plane = planeOf(entity.normal, seed);
    const reshaped = handles.outer.some((handle) => step.touches(handle));
    const gap = entity.gap ?? defaultGap(finder);
    const choose = successorOf(old.regions?.[i]?.seed ?? seed, handles.outer, step, plane, gap);
    const plain = retraced(finder, { seed, outer, inner }, plane, gap, choose);
    return (
      plain ??
      (reshaped ? retraced(finder, { seed, outer: [...outer, ...curves()], inner }, plane, gap, choose) : undefined)
    );
  });
  if (!regions.every((region) => region !== undefined)) return undefined;
  return { ...entity, loops: regions.flatMap((region) => region.loops), regions: linksToRegions(regions, step.after) };
}

/** The changes that bring dimensions and hatches up to date after a step. One that was moved away from its geometry lets go of it. */
export function associativeChanges(step: Step, finder: () => Finder, stretching: boolean): [EntityId, Entity][] {
  if (step.changed.size === 0 && !step.changesBlocks) return [];
  function followed(entity: Entity): Entity {
    const [old] = step.statesOf(entity.handle as Handle);
    if (entity.kind === 'dimension') return followedDimension(old, entity, step, stretching);
    if (entity.kind !== 'hatch' || old?.kind !== 'hatch') return entity;
    if (sourcesOf(entity).some((source) => step.touches(source)))
      return followedHatch(old, entity, step, finder()) ?? { ...entity, regions: undefined, detached: true };
    if (old.loops === entity.loops || `${sourcesOf(old)}` !== `${sourcesOf(entity)}`) return entity;
    const fitsBoundary =
      JSON.stringify(followedHatch(old, entity, step, finder())?.loops) === JSON.stringify(entity.loops);
    return fitsBoundary ? entity : { ...entity, regions: undefined };
  }
  const changes = affectedBy(step).map((id): [EntityId, Entity] => [id, followed(entityAt(step.after, id) as Entity)]);
  for (const [id, near] of unlinkedNearChanges(step))
    changes.push([id, followedUnlinked(entityAt(step.after, id) as Dimension, near, step, finder, stretching)]);
  return changes.filter(([id, next]) => next !== entityAt(step.after, id));
}
