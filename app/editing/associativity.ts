/** Keeps dimensions and hatches with the geometry that they are attached to. */

import { planeOf } from '../geometry/plane';
import { touches } from '../geometry/tolerance';
import type { Drawing } from '../model/document/drawing';
import { type EntityId, type EntityTable, entityAt, PAGE_SIZE, type Page } from '../model/document/entity-table';
import type { Dimension, Link } from '../model/entities/dimension/record';
import { stretchedTo, withPoints } from '../model/entities/dimension/reshape';
import type { Hatch } from '../model/entities/hatch';
import type { Entity } from '../model/entities/registry';
import { anchorAt, anchorsOf } from './anchors';
import type { Finder } from './finder';
import { defaultGap, retraced } from './regions';

export function sourcesOf(entity: Entity | null): EntityId[] {
  if (entity?.kind === 'dimension') return entity.links?.map((link) => link.id) ?? [];
  return entity?.kind === 'hatch' ? (entity.regions?.flatMap(({ outer, inner }) => [...outer, ...inner]) ?? []) : [];
}

/** Pages are immutable, so each is searched for followers once. */
const dependentSlots = new WeakMap<Page, number[]>();

function dependentsIn(table: EntityTable): EntityId[] {
  return table.flatMap((page, index) => {
    const slots = dependentSlots.get(page) ?? [...page.keys()].filter((slot) => sourcesOf(page[slot]).length > 0);
    dependentSlots.set(page, slots);
    return slots.map((slot) => index * PAGE_SIZE + slot);
  });
}

/** The entities of one step: before it, after it, and those that it added. */
interface Step {
  readonly before: EntityTable;
  readonly after: EntityTable;
  readonly added: readonly EntityId[];
  readonly stretching: boolean;
}

function addedIds(before: EntityTable, after: EntityTable): EntityId[] {
  return after.flatMap((page, index) =>
    page === before[index]
      ? []
      : [...page.keys()].filter((slot) => page[slot] && !before[index]?.[slot]).map((slot) => index * PAGE_SIZE + slot),
  );
}

function followedDimension(id: EntityId, entity: Dimension, { before, after, added, stretching }: Step): Dimension {
  const { definition } = entity;
  const old = entityAt(before, id);
  if (!definition) return entity;
  const points = [...definition.points];
  const links = (entity.links ?? []).flatMap((link): Link[] => {
    const point = definition.points[link.point];
    const [was, now] = [entityAt(before, link.id), entityAt(after, link.id)];
    if (!point) return [];
    if (touches(anchorsOf(now)[link.anchor] ?? [Infinity, 0, 0], point)) return [link];
    const movedItself =
      old?.kind !== 'dimension' || !old.definition || !touches(old.definition.points[link.point] ?? point, point);
    const sameShape = was?.kind === now?.kind && anchorsOf(was).length === anchorsOf(now).length;
    // Where the anchor has gone to a piece that was split off, or the entity has other corners now, it is found by place.
    const holder = [...(movedItself || !sameShape ? [link.id] : []), ...added].find(
      (other) => anchorAt(entityAt(after, other), point) >= 0,
    );
    if (holder !== undefined) return [{ ...link, id: holder, anchor: anchorAt(entityAt(after, holder), point) }];
    const anchor = movedItself || !sameShape ? undefined : anchorsOf(now)[link.anchor];
    if (anchor) points[link.point] = anchor;
    return anchor ? [link] : [];
  });
  const moved = points.some((point, i) => point !== definition.points[i]);
  return {
    ...entity,
    definition: moved ? (stretching ? stretchedTo : withPoints)(definition, points) : definition,
    links: links.length > 0 ? links : undefined,
  };
}

function followedHatch(entity: Hatch, { before, after, added }: Step, finder: Finder): Hatch | undefined {
  // What the step added may be part of the boundary now, as a fillet's arc or the far piece of a broken line is.
  const curves = added.filter((id) => anchorsOf(entityAt(after, id)).length > 1);
  const regions = (entity.regions ?? []).map((source) => {
    const alive = (ids: readonly EntityId[]): EntityId[] => ids.filter((id) => entityAt(after, id));
    const [outer, inner] = [alive(source.outer), alive(source.inner)];
    const plane = planeOf(entity.normal, source.seed);
    const reshaped = source.outer.some((id) => entityAt(before, id) !== entityAt(after, id));
    const gap = entity.gap ?? defaultGap(finder);
    const plain = retraced(finder, { ...source, outer, inner }, plane, gap);
    return (
      plain ?? (reshaped ? retraced(finder, { ...source, outer: [...outer, ...curves], inner }, plane, gap) : undefined)
    );
  });
  if (!regions.every((region) => region !== undefined)) return undefined;
  return {
    ...entity,
    loops: regions.flatMap((region) => region.loops),
    regions: regions.map((region) => region.source),
  };
}

/** The changes that bring followers up to date after a step. One that was moved away from its geometry lets go of it. */
export function associativeChanges(
  previous: Drawing,
  current: Drawing,
  finder: () => Finder,
  note: (text: string) => void,
  stretching: boolean,
): [EntityId, Entity][] {
  const [before, after] = [previous.entities, current.entities];
  const ids = before === after ? [] : dependentsIn(after);
  const step = { before, after, stretching, added: ids.length > 0 ? addedIds(before, after) : [] };
  return ids.flatMap((id): [EntityId, Entity][] => {
    const [old, entity] = [entityAt(before, id), entityAt(after, id) as Entity];
    const sourceChanged = sourcesOf(entity).some((source) => entityAt(before, source) !== entityAt(after, source));
    if (!old || (!sourceChanged && old === entity)) return [];
    if (entity.kind === 'dimension') return [[id, followedDimension(id, entity, step)]];
    if (entity.kind !== 'hatch' || old.kind !== 'hatch') return [];
    if (!sourceChanged) return old.loops === entity.loops ? [] : [[id, { ...entity, regions: undefined }]];
    const followed = followedHatch(entity, step, finder());
    if (!followed) note('A hatch no longer has a closed boundary, and keeps its shape');
    return [[id, followed ?? { ...entity, regions: undefined }]];
  });
}

/** A copy follows the copies of what its original follows, where all of that was copied too. */
export function relinked(entity: Entity, newIds: ReadonlyMap<EntityId, EntityId>): Entity {
  const mapped = (ids: readonly EntityId[]): EntityId[] => ids.flatMap((id) => newIds.get(id) ?? []);
  const plain = { ...entity, order: undefined };
  if (plain.kind === 'dimension') {
    const links = plain.links?.flatMap((link) => mapped([link.id]).map((id) => ({ ...link, id })));
    const through =
      plain.through &&
      mapped([plain.through.viewport]).map((viewport) => ({ ...plain.through, viewport }) as Dimension['through'])[0];
    return { ...plain, links: links?.length ? links : undefined, through };
  }
  if (plain.kind === 'viewport') {
    const [parent] = mapped(plain.parent === undefined ? [] : [plain.parent]);
    return { ...plain, parent, alignment: parent === undefined ? undefined : plain.alignment };
  }
  if (plain.kind !== 'hatch') return plain;
  const whole = sourcesOf(plain).every((id) => newIds.has(id));
  return {
    ...plain,
    regions: whole
      ? plain.regions?.map((region) => ({ ...region, outer: mapped(region.outer), inner: mapped(region.inner) }))
      : undefined,
  };
}
