/**
 * Rooms, and the labels that give their areas. Furniture and the swings of doors take no floor away, so a block bounds a
 * room only where it closes an opening: by a line from one corner of a wall to another, or by a door's leaf when shut.
 */

import Flatbush from 'flatbush';
import { memoize } from '../base/memoize';
import { spanOf } from '../geometry/along';
import { endsOf } from '../geometry/crossings';
import { pointAt, segment } from '../geometry/curve';
import { signedArea } from '../geometry/loops';
import { planeOf, WORLD_PLANE } from '../geometry/plane';
import { touches } from '../geometry/tolerance';
import type { Vec3 } from '../geometry/vector';
import { ORIGIN, Z_AXIS } from '../geometry/vector';
import type { EntityId, Page } from '../model/document/entity-table';
import { entityAt, entityWithHandle, handleAt, idOfHandle, PAGE_SIZE } from '../model/document/entity-table';
import { hatchArea } from '../model/entities/hatch';
import type { MText } from '../model/entities/mtext';
import type { Entity } from '../model/entities/registry';
import { kindOf } from '../model/entities/registry';
import { areaFigure } from '../model/records/areas';
import type { Handle } from '../model/records/foreign';
import { withField } from '../model/records/references';
import type { Tables } from '../model/records/tables';
import { lengthUnitOf, nameKey, unitMmOf } from '../model/records/tables';
import type { Stroke } from '../render/picking/picking';
import { type Finder, rectanglesMeet } from './finder';
import type { Step } from './links';
import { curvesOf, normalOfPath, pathOf } from './path';
import type { Region } from './regions';
import { defaultGap, RegionFinder, retraced } from './regions';

/** How near a block must come to a wall's corner to count as fitted to it. */
const FIT_MM = 5;
/** A block that is larger than this both ways is taken for a whole plan, whose lines are all walls. */
const LARGEST_FITTING_MM = 3000;

export function roomFinderOf(finder: Finder, wallLayers?: readonly string[]): Finder {
  const isOnWallLayer = ({ id }: Stroke): boolean =>
    wallLayers?.some((layer) => nameKey(layer) === nameKey(entityAt(finder.entities, id)?.layer ?? '')) ?? true;
  const reach = FIT_MM / unitMmOf(finder.tables);
  return finder.sifting((edges) => {
    const isFitting = (id: EntityId): boolean => {
      const [left, bottom, right, top] = (entityAt(finder.entities, id)?.kind === 'insert' &&
        finder.extents(WORLD_PLANE, [id])) || [0, 0, Infinity, Infinity];
      return Math.min(right - left, top - bottom) * unitMmOf(finder.tables) < LARGEST_FITTING_MM;
    };
    const blocks = new Set([...new Set(edges.map(({ id }) => id))].filter(isFitting));
    const isOfBlock = ({ id }: Stroke): boolean => blocks.has(id);
    const [walls, fittings] = [
      edges.filter((edge) => !isOfBlock(edge) && isOnWallLayer(edge)),
      edges.filter(isOfBlock),
    ];
    if (walls.length === 0 || fittings.length === 0) return walls;
    const corners = walls.flatMap(({ span }) => endsOf(span));
    const index = new Flatbush(Math.max(corners.length, 1));
    for (const [x, y] of corners.length > 0 ? corners : [ORIGIN]) index.add(x, y, x, y);
    index.finish();
    const cornerAt = (at: Vec3): Vec3 | undefined => corners[index.neighbors(at[0], at[1], 1, reach)[0]];
    const closings = fittings.flatMap(({ id, span: { curve } }) => {
      const ends = [pointAt(curve, 0), pointAt(curve, 1)];
      const pairs = curve.type === 'conic' ? ends.map((end) => [curve.centre, end]) : [ends];
      return pairs.flatMap((pair) => {
        const [from, to] = pair.map(cornerAt);
        return from && to && !touches(from, to) ? [{ id, span: spanOf(segment(from, to)) }] : [];
      });
    });
    return [...walls, ...closings];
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

function followed(label: MText, area: Area, step: Step, finder: Finder): MText {
  const [old] = step.statesOf(label.handle as Handle);
  const isReshaped = area.outer.some((handle) => step.touches(handle));
  // A label that is moved by itself, as out of a small room, still belongs to that room.
  const seed = old?.kind === 'mtext' && old.area && !isReshaped && !old.detached ? old.area.seed : area.seed;
  const lost = { ...label, area: { ...area, seed }, detached: true };
  if (!label.text.includes(area.figure)) return lost;
  if (area.isOfObject) {
    const size = areaOfObject(entityWithHandle(step.after, area.outer[0]));
    return size === undefined ? lost : withArea(label, size, area, finder.tables);
  }
  const [rooms, plane, gap] = [roomFinderOf(finder, area.layers), planeOf(label.normal, seed), defaultGap(finder)];
  const outer = area.outer.flatMap((handle) => idOfHandle(step.after, handle) ?? []);
  const round = new RegionFinder(rooms, plane, gap).at(seed);
  const isSame =
    round && (!isReshaped || 2 * round.source.outer.filter((id) => outer.includes(id)).length >= outer.length);
  const room = isSame ? round : outer.length > 0 ? retraced(rooms, { seed, outer, inner: [] }, plane, gap) : undefined;
  if (!room) return lost;
  return withArea(
    label,
    room.area,
    { ...area, seed, outer: room.source.outer.map((id) => handleAt(step.after, id)) },
    finder.tables,
  );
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
  return ids.flatMap((id): [EntityId, Entity][] => {
    const label = entityAt(step.after, id) as MText;
    const area = label.area as Area;
    const meetsChange = (): boolean => {
      const walls =
        changed &&
        finder.extents(
          WORLD_PLANE,
          area.outer.flatMap((handle) => idOfHandle(step.after, handle) ?? []),
        );
      return Boolean(changed && (label.detached || (walls && rectanglesMeet(walls, changed))));
    };
    if (![label.handle as Handle, ...area.outer].some((handle) => step.touches(handle)) && !meetsChange()) return [];
    const next = followed(label, area, step, finder);
    return JSON.stringify(next) === JSON.stringify(label) ? [] : [[id, next]];
  });
}
