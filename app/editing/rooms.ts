/**
 * Rooms, and the labels that give their areas. Furniture and the swings of doors take no floor away, so a block bounds a
 * room only where it closes an opening. Clouds, wipeouts, pictures and construction lines bound none.
 */

import { groupBy } from '../base/collections';
import { memoize } from '../base/memoize';
import { lengthOfAll, pointAt } from '../geometry/curve';
import { signedArea } from '../geometry/loops';
import { planeOf, WORLD_PLANE } from '../geometry/plane';
import { touches } from '../geometry/tolerance';
import { Z_AXIS } from '../geometry/vector';
import type { EntityId, EntityTable, Page } from '../model/document/entity-table';
import {
  changesBetween,
  entityAt,
  entityWithHandle,
  handleAt,
  idOfHandle,
  PAGE_SIZE,
} from '../model/document/entity-table';
import { hatchArea } from '../model/entities/hatch';
import type { MText } from '../model/entities/mtext';
import type { Entity } from '../model/entities/registry';
import { kindOf } from '../model/entities/registry';
import { areaFigure } from '../model/records/areas';
import { curvesOfRecord } from '../model/records/curve-record';
import type { Handle } from '../model/records/foreign';
import { withField } from '../model/records/references';
import type { Tables } from '../model/records/tables';
import { lengthUnitOf, nameKey, unitMmOf } from '../model/records/tables';
import type { PlacedMember, Stroke } from '../render/picking/picking';
import { type Finder, rectanglesMeet } from './finder';
import { successorOf } from './hatch-faces';
import type { Step } from './links';
import { roomAheadOfWall } from './moved-walls';
import { closingsOf } from './openings';
import { curvesOf, normalOfPath, pathOf } from './path';
import type { Region } from './regions';
import { defaultGap, RegionFinder, retraced } from './regions';

/** A block that is larger than this both ways is taken for a whole plan, whose own lines are walls. */
const LARGEST_FITTING_MM = 3000;

const NARROWEST_ROOM_MM = 400;
const SMALL_ROOM_MM2 = 5e6;

const MOST_NAMED = 4;
/** A room with a few round sides has fewer arcs than this, and a revision cloud has more. */
const FEWEST_SCALLOPS = 6;
const LEAST_SCALLOP_BULGE = 0.3;

function isCloud(entity: Entity): boolean {
  if (entity.kind !== 'polyline') return false;
  const bulges = entity.vertices.slice(0, -1).map(({ bulge = 0 }) => bulge);
  return (
    bulges.length >= FEWEST_SCALLOPS && bulges.every((bulge) => bulge * Math.sign(bulges[0]) >= LEAST_SCALLOP_BULGE)
  );
}

const canBeWall = (entity: Entity): boolean =>
  !['wipeout', 'image', 'xline', 'ray'].includes(entity.kind) && !isCloud(entity);

export function roomFinderOf(
  finder: Finder,
  wallLayers?: readonly string[],
  without: readonly EntityId[] = [],
): Finder {
  const mm = 1 / unitMmOf(finder.tables);
  const isWall = (stroke: Stroke): boolean => {
    const entity = entityAt(finder.entities, stroke.id);
    if (!entity || without.includes(stroke.id) || !finder.isDrawnBy(stroke, canBeWall)) return false;
    return wallLayers?.some((layer) => nameKey(layer) === nameKey(entity.layer)) ?? true;
  };
  const isFitting = (id: EntityId): boolean => {
    const [left, bottom, right, top] = (entityAt(finder.entities, id)?.kind === 'insert' &&
      finder.extents(WORLD_PLANE, [id])) || [0, 0, Infinity, Infinity];
    return Math.min(right - left, top - bottom) < LARGEST_FITTING_MM * mm;
  };
  const isNestedFitting = (member: PlacedMember): boolean =>
    member.breadth < LARGEST_FITTING_MM * mm && finder.entityOf(member)?.kind === 'insert';
  return finder.sifting((edges) => {
    const blocks = new Set([...new Set(edges.map(({ id }) => id))].filter(isFitting));
    const byFitting = groupBy(edges, ({ id, members }) => (blocks.has(id) ? id : members?.find(isNestedFitting)));
    const walls = byFitting.get(undefined)?.filter(isWall) ?? [];
    byFitting.delete(undefined);
    return [...walls, ...closingsOf([...byFitting.values()], walls, mm)];
  });
}

/** The whole of an object, or a room with whatever stands free in it. */
export const floorOf = (region: Region): Region => ({ ...region, loops: region.loops.slice(0, 1) });

type Area = NonNullable<MText['area']>;

/** The label with the figure that it has for an area. */
export function withArea(label: MText, area: number, link: Omit<Area, 'figure'>, tables: Tables): MText {
  const figure = areaFigure(area, lengthUnitOf(tables), link.unit);
  const at = label.area ? label.text.lastIndexOf(label.area.figure) : -1;
  const text =
    at < 0
      ? label.text + figure
      : label.text.slice(0, at) + figure + label.text.slice(at + (label.area as Area).figure.length);
  return { ...withField(label, 'detached', undefined), text, area: { ...link, figure } };
}

export function areaOfObject(entity: Entity | undefined): number | undefined {
  const path = entity && pathOf(entity);
  if (entity?.kind === 'hatch') return hatchArea(entity);
  return path?.closed ? Math.abs(signedArea(curvesOf(path), normalOfPath(path, Z_AXIS))) : undefined;
}

/** A wall that is drawn through a label leaves it in a strip, whose mean width is less than any room's. */
function isInsideWall({ area, loops }: Region, { unit }: Area, tables: Tables): boolean {
  const width = (2 * area) / lengthOfAll(loops[0].flatMap(curvesOfRecord));
  return (unit === 'm2' || unit === 'ft2') && width * unitMmOf(tables) < NARROWEST_ROOM_MM;
}

interface Followed {
  readonly label: MText;
  readonly room?: Region;
}

function followed(label: MText, area: Area, step: Step, finder: Finder): Followed {
  const [old] = step.statesOf(label.handle as Handle);
  const isReshaped = old !== undefined && area.outer.some((handle) => step.touches(handle));
  // A label that is moved by itself, as out of a small room, still belongs to that room.
  const seed = old?.kind === 'mtext' && old.area && !isReshaped && !old.detached ? old.area.seed : area.seed;
  const lost = { label: { ...label, area: { ...area, seed }, detached: true } };
  if (!label.text.includes(area.figure)) return lost;
  if (area.isOfObject) {
    const size = areaOfObject(entityWithHandle(step.after, area.outer[0]));
    return size === undefined ? lost : { label: withArea(label, size, area, finder.tables) };
  }
  const shown = finder.showingAllBut(area.hiddenLayers ?? []);
  const [rooms, plane, gap] = [roomFinderOf(shown, area.layers), planeOf(label.normal, seed), defaultGap(finder)];
  const outer = area.outer.flatMap((handle) => idOfHandle(step.after, handle) ?? []);
  const hasOldWall = (region: Region | undefined): boolean =>
    region?.source.outer.some((id) => outer.includes(id)) ?? false;
  // A partition may have moved past the label, so the room is first found from its own walls.
  const choose = successorOf(old?.kind === 'mtext' && old.area ? old.area.seed : seed, area.outer, step, plane, gap);
  const byWalls = (): Region | undefined =>
    outer.length > 0 ? retraced(rooms, { seed, outer, inner: [] }, plane, gap, choose) : undefined;
  const hasStayed = old?.kind === 'mtext' && old.area !== undefined && touches(old.area.seed, seed);
  const regions = new RegionFinder(rooms, plane, gap);
  const ahead = hasStayed ? roomAheadOfWall(seed, area.outer, step, regions)?.source.seed : undefined;
  // Cutting a doorway splits a wall, whose pieces alone may close round something else, though the room is as it was.
  const isUnchanged = (region: Region | undefined): boolean =>
    hasOldWall(region) && areaFigure(region?.area ?? 0, lengthUnitOf(finder.tables), area.unit) === area.figure;
  const here = isReshaped && !ahead ? regions.at(seed) : undefined;
  const within = isUnchanged(here) ? here : isReshaped && !ahead ? byWalls() : undefined;
  const inside = ahead ?? within?.source.seed ?? seed;
  const nearest = regions.at(inside);
  // A table or a tag that is drawn round the label stands free in the room, and is not a room itself.
  const beyond =
    nearest && outer.length > 0 && !hasOldWall(nearest)
      ? new RegionFinder(roomFinderOf(shown, area.layers, nearest.source.outer), plane, gap).at(inside)
      : undefined;
  const round = hasOldWall(beyond) ? beyond : nearest;
  const sharesMostWalls =
    round !== undefined && 2 * round.source.outer.filter((id) => outer.includes(id)).length >= outer.length;
  // The old walls still close round the label, so a door or a partition has divided its room, however unevenly.
  const isDivided = within?.source.seed === seed && hasOldWall(round);
  const isSame = round && (!isReshaped || sharesMostWalls || isDivided);
  // Where the old walls hold other rooms besides, their outline is the area of none.
  const own = isSame ? round : hasOldWall(round) ? undefined : (within ?? byWalls());
  if (!own) return lost;
  // A label is put next door only from a room that is too small for it. From any other, it has been moved to a new room.
  const hasLeft = !touches(seed, area.seed) && own.area * unitMmOf(finder.tables) ** 2 >= SMALL_ROOM_MM2;
  const entered = hasLeft ? regions.at(label.at) : undefined;
  const room = entered && hasOldWall(entered) && !isInsideWall(entered, area, finder.tables) ? entered : own;
  const link = { ...area, seed: room.source.seed, outer: room.source.outer.map((id) => handleAt(step.after, id)) };
  const placed = ahead && touches(label.at, seed) ? { ...label, at: link.seed } : label;
  const next = withArea(placed, room.area, link, finder.tables);
  const hasShrunk = 5 * Number.parseFloat(next.area?.figure ?? '') < Number.parseFloat(area.figure);
  const hasNewWall = link.outer.some((handle) => !area.outer.includes(handle));
  const hasJumped = !ahead && !touches(link.seed, seed);
  return hasShrunk && (hasNewWall || hasJumped) && isInsideWall(room, area, finder.tables)
    ? lost
    : { label: next, room };
}

/** The same for two labels that count one floor in one unit. */
function floorKeyOf({ label, room }: Followed): string | undefined {
  const corners = room?.loops[0].flatMap(curvesOfRecord).map((curve) => pointAt(curve, 0));
  const places = corners?.map((corner) => corner.map(Math.fround).join()).sort();
  return places && `${label.area?.figure} ${places}`;
}

/** What to tell the user of the figures that following a step has changed, since a stray line can change one too. */
export function notesOnAreas(before: EntityTable, after: EntityTable): string[] {
  const changes = [...changesBetween(before, after)].flatMap(([, was, now]) =>
    was?.kind === 'mtext' && now?.kind === 'mtext' && was.area && now.area && was.area.figure !== now.area.figure
      ? [`${was.area.figure} to ${now.area.figure}`]
      : [],
  );
  if (changes.length > MOST_NAMED) return [`${changes.length} area labels have changed`];
  return changes.map((change) => `An area label has changed from ${change}`);
}

const labelsByPage = memoize<Page, number[]>();

/** A label is measured again when it or one of its walls has changed, or when something has changed between those walls. */
export function areaLabelChanges(step: Step, finderOf: () => Finder): [EntityId, Entity][] {
  const ids = step.after.flatMap((page, index) =>
    labelsByPage(page, () => [...page.keys()].filter((slot) => page[slot]?.kind === 'mtext' && page[slot].area)).map(
      (slot) => index * PAGE_SIZE + slot,
    ),
  );
  if (ids.length === 0 || (step.changed.size === 0 && !step.changesBlocks)) return [];
  const finder = finderOf();
  const drawn = [...step.changed.values()].flatMap(([, now]) =>
    now && kindOf(now).role === 'geometry' ? (idOfHandle(step.after, now.handle) ?? []) : [],
  );
  const changed = drawn.length > 0 ? finder.extents(WORLD_PLANE, drawn) : undefined;
  const losesLabel = [...step.changed.values()].some(([was, now]) => !now && was?.kind === 'mtext' && was.area);
  const measured = ids.flatMap((id) => {
    const label = entityAt(step.after, id) as MText;
    const area = label.area as Area;
    const meetsChange = (): boolean => {
      const walls =
        changed &&
        finder.extents(
          WORLD_PLANE,
          area.outer.flatMap((handle) => idOfHandle(step.after, handle) ?? []),
        );
      return Boolean(label.detached ? changed || losesLabel : changed && walls && rectanglesMeet(walls, changed));
    };
    if (![label.handle as Handle, ...area.outer].some((handle) => step.touches(handle)) && !meetsChange()) return [];
    const next = followed(label, area, step, finder);
    return [{ id, label, next: next.label, floor: floorKeyOf(next) }];
  });
  const byFloor = groupBy(measured, ({ floor }) => floor);
  return measured.flatMap(({ id, label, next, floor }): [EntityId, Entity][] => {
    // Rooms that have run together would each claim the whole, so they are marked until one label is left or they part.
    const isShared = floor && byFloor.get(floor)?.length !== 1 && next.area?.figure !== label.area?.figure;
    const shown = isShared ? { ...label, detached: true } : next;
    return JSON.stringify(shown) === JSON.stringify(label) ? [] : [[id, shown]];
  });
}
