/** Keeps dimensions and hatches with the geometry that they are attached to. */

import { memoize } from '../base/memoize';
import { planeOf } from '../geometry/plane';
import { touches } from '../geometry/tolerance';
import {
  changesBetween,
  type EntityId,
  type EntityTable,
  entityAt,
  entityWithHandle,
  idOfHandle,
  PAGE_SIZE,
  type Page,
} from '../model/document/entity-table';
import type { Dimension, Link } from '../model/entities/dimension/record';
import { stretchedTo, withPoints } from '../model/entities/dimension/reshape';
import type { Hatch } from '../model/entities/hatch';
import type { Entity } from '../model/entities/registry';
import { mapReferences } from '../model/entities/registry';
import type { Handle } from '../model/records/identity';
import { mappingHandles } from '../model/records/references';
import { anchorAt, anchorsOf } from './anchors';
import type { Finder } from './finder';
import { defaultGap, linksToRegions, retraced } from './regions';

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

const dependentSlots = memoize<Page, number[]>();

/** Pages are immutable, so each is searched once. */
function dependentsIn(table: EntityTable): EntityId[] {
  const slotsOf = (page: Page): number[] =>
    [...page.keys()].filter((slot) => {
      const entity = page[slot];
      return (entity?.kind === 'dimension' && entity.links) || (entity?.kind === 'hatch' && entity.regions);
    });
  return table.flatMap((page, index) =>
    dependentSlots(page, () => slotsOf(page)).map((slot) => index * PAGE_SIZE + slot),
  );
}

/** What one step did to a space. */
class Step {
  /** The entities that it made, which may hold what another held before. */
  readonly added: Entity[] = [];
  private readonly changed = new Map<Handle | undefined, readonly [was: Entity | undefined, now: Entity | undefined]>();

  constructor(
    readonly before: EntityTable,
    readonly after: EntityTable,
    readonly stretching: boolean,
  ) {
    for (const [, was, now] of changesBetween(before, after)) {
      if (was) this.changed.set(was.handle, [was, was.handle === now?.handle ? now : undefined]);
      if (!now || now.handle === was?.handle) continue;
      this.changed.set(now.handle, [undefined, now]);
      this.added.push(now);
    }
  }

  touches(handle: Handle): boolean {
    return this.changed.has(handle);
  }

  statesOf(handle: Handle): readonly [was: Entity | undefined, now: Entity | undefined] {
    const same = this.changed.has(handle) ? undefined : entityWithHandle(this.after, handle);
    return this.changed.get(handle) ?? [same, same];
  }
}

function followedDimension(old: Entity, entity: Dimension, step: Step): Dimension {
  const { definition } = entity;
  if (!definition) return entity;
  const points = [...definition.points];
  const links = (entity.links ?? []).flatMap((link): Link[] => {
    const point = definition.points[link.point];
    const [was, now] = step.statesOf(link.handle);
    if (!point) return [];
    if (touches(anchorsOf(now)[link.anchor] ?? [Infinity, 0, 0], point)) return [link];
    const movedItself =
      old.kind !== 'dimension' || !old.definition || !touches(old.definition.points[link.point] ?? point, point);
    const sameShape = was?.kind === now?.kind && anchorsOf(was).length === anchorsOf(now).length;
    // Where the anchor has gone to a piece that was split off, or the entity has other corners now, it is found by place.
    const holder = [...(movedItself || !sameShape ? [now] : []), ...step.added].find(
      (other) => anchorAt(other, point) >= 0,
    );
    if (holder?.handle) return [{ ...link, handle: holder.handle, anchor: anchorAt(holder, point) }];
    const anchor = movedItself || !sameShape ? undefined : anchorsOf(now)[link.anchor];
    if (anchor) points[link.point] = anchor;
    return anchor ? [link] : [];
  });
  const moved = points.some((point, i) => point !== definition.points[i]);
  return {
    ...entity,
    definition: moved ? (step.stretching ? stretchedTo : withPoints)(definition, points) : definition,
    links: links.length > 0 ? links : undefined,
  };
}

function followedHatch(entity: Hatch, step: Step, finder: Finder): Hatch | undefined {
  const idsOf = (handles: readonly (Handle | undefined)[]): EntityId[] =>
    handles.flatMap((handle) => idOfHandle(step.after, handle) ?? []);
  // What the step added may be part of the boundary now, as a fillet's arc or the far piece of a broken line is.
  const curves = (): EntityId[] =>
    idsOf(step.added.filter((added) => anchorsOf(added).length > 1).map(({ handle }) => handle));
  const regions = (entity.regions ?? []).map(({ seed, ...handles }) => {
    const [outer, inner] = [idsOf(handles.outer), idsOf(handles.inner)];
    const plane = planeOf(entity.normal, seed);
    const reshaped = handles.outer.some((handle) => step.touches(handle));
    const gap = entity.gap ?? defaultGap(finder);
    const plain = retraced(finder, { seed, outer, inner }, plane, gap);
    return (
      plain ?? (reshaped ? retraced(finder, { seed, outer: [...outer, ...curves()], inner }, plane, gap) : undefined)
    );
  });
  if (!regions.every((region) => region !== undefined)) return undefined;
  return { ...entity, loops: regions.flatMap((region) => region.loops), regions: linksToRegions(regions, step.after) };
}

/** The changes that bring dimensions and hatches up to date after a step. One that was moved away from its geometry lets go of it. */
export function associativeChanges(
  before: EntityTable,
  after: EntityTable,
  finder: () => Finder,
  note: (text: string) => void,
  stretching: boolean,
): [EntityId, Entity][] {
  const ids = before === after ? [] : dependentsIn(after);
  if (ids.length === 0) return [];
  const step = new Step(before, after, stretching);
  return ids.flatMap((id): [EntityId, Entity][] => {
    const [old, entity] = [entityAt(before, id), entityAt(after, id) as Entity];
    const sourceChanged = sourcesOf(entity).some((source) => step.touches(source));
    if (!old || old.handle !== entity.handle || (!sourceChanged && old === entity)) return [];
    if (entity.kind === 'dimension') return [[id, followedDimension(old, entity, step)]];
    if (entity.kind !== 'hatch' || old.kind !== 'hatch') return [];
    if (!sourceChanged) return old.loops === entity.loops ? [] : [[id, { ...entity, regions: undefined }]];
    const followed = followedHatch(entity, step, finder());
    if (!followed) note('A hatch no longer has a closed boundary, and keeps its shape');
    return [[id, followed ?? { ...entity, regions: undefined }]];
  });
}
