/**
 * Finds the dimensions with no links whose geometry a step has changed. Every dimension of a DXF or DWG begins so.
 * They are looked at only then, so that opening a file costs nothing and an untouched dimension goes back as it came.
 */

import Flatbush from 'flatbush';
import { memoize } from '../base/memoize';
import { rectangleOf } from '../geometry/crossings';
import { coordinatesIn, planeOf, WORLD_PLANE } from '../geometry/plane';
import type { Vec3 } from '../geometry/vector';
import { type EntityId, entityAt, PAGE_SIZE, type Page } from '../model/document/entity-table';
import { anchorAt, anchorTolerance } from '../model/entities/anchors';
import { type Dimension, isDatum, type Link } from '../model/entities/dimension/record';
import { type Entity, kindOf } from '../model/entities/registry';
import type { NamedGeometry } from '../model/records/anchor';
import { handleIn, pairsOf } from '../model/records/foreign';
import type { Handle } from '../model/records/identity';
import { geometryOf, linksAmong } from './anchors';
import type { Finder, Rectangle } from './finder';
import type { Step } from './links';

/** The groups of a DIMASSOC object that point to the main object of a snap, and to the one that crosses it. */
const TARGET_CODES = [331, 332];

interface PointIndex {
  readonly tree: Flatbush;
  /** For each item of the tree, the slot of its dimension. */
  readonly slots: readonly number[];
}

const indexByPage = memoize<Page, { readonly index?: PointIndex }>();

function around([x, y]: readonly number[], reach: number): Rectangle {
  return [x - reach, y - reach, x + reach, y + reach];
}

function indexOf(page: Page): PointIndex | undefined {
  const items = page.flatMap((entity, slot) => {
    const isFree =
      entity?.kind === 'dimension' && !(entity.links || entity.through || entity.detached || entity.disassociated);
    return isFree ? (entity.definition?.points.map((at) => ({ at, slot })) ?? []) : [];
  });
  if (items.length === 0) return undefined;
  const tree = new Flatbush(items.length);
  for (const { at } of items) tree.add(...around(at, anchorTolerance(at)));
  tree.finish();
  return { tree, slots: items.map(({ slot }) => slot) };
}

function rectanglesOf({ points, curves }: NamedGeometry): Rectangle[] {
  const centres = curves.flatMap(({ curve }) => (curve.type === 'conic' ? [curve.centre] : []));
  return [
    ...[...points.map(({ at }) => at), ...centres].map((at) => around(at, 0)),
    ...curves.map(({ curve }) => rectangleOf(curve, WORLD_PLANE)),
  ];
}

/** Naming a solid's edges is too slow to do for each one that a step touches. */
const isFlatGeometry = (entity: Entity | undefined): entity is Entity => entity !== undefined && !kindOf(entity).body;

/** For each such dimension that the step left alone, the changed entities that were near its points. */
export function unlinkedNearChanges(step: Step): Map<EntityId, Handle[]> {
  const near = new Map<EntityId, Handle[]>();
  const indexes = step.after.flatMap((page, number) => {
    const { index } = indexByPage(page, () => ({ index: indexOf(page) }));
    // A step that changes every dimension, as SCALE ALL does, leaves none to look for.
    const hasUntouched = index?.slots.some((slot) => !step.changed.has(page[slot]?.handle));
    return index && hasUntouched ? [{ ...index, first: number * PAGE_SIZE }] : [];
  });
  for (const [was] of indexes.length > 0 ? step.changed.values() : []) {
    if (!isFlatGeometry(was)) continue;
    const ids = new Set<EntityId>();
    for (const rectangle of rectanglesOf(geometryOf(was, { blocks: step.blocks[0] })))
      for (const { tree, slots, first } of indexes)
        for (const item of tree.search(...rectangle)) ids.add(first + slots[item]);
    for (const id of ids) {
      if (step.changed.has(entityAt(step.after, id)?.handle)) continue;
      if (!near.get(id)?.push(was.handle as Handle)) near.set(id, [was.handle as Handle]);
    }
  }
  return near;
}

/** The links, as they were before a step, to the objects with which a dimension's file associates it. */
export function importedLinks({ definition, foreign }: Dimension, step: Step): Link[] {
  const targets = (foreign?.isCopy ? [] : (foreign?.objects ?? []))
    .filter(({ type }) => type === 'DIMASSOC')
    .flatMap(({ groups }) => [...pairsOf(groups)])
    .flatMap(([code, value]) => (TARGET_CODES.includes(code) ? [handleIn(value)] : []));
  const entities = [...new Set(targets)].map((handle) => step.statesOf(handle)[0]).filter(isFlatGeometry);
  return definition ? linksAmong(definition, entities, { blocks: step.blocks[0] }) : [];
}

/** Whether a point of a dimension lay on one of the changed entities `near` it, and now lies on nothing. */
export function isLeftBehind(
  { definition }: Dimension,
  near: readonly Handle[],
  step: Step,
  finder: () => Finder,
): boolean {
  if (!definition) return false;
  const plane = planeOf(definition.normal);
  const holds = (entities: readonly (Entity | undefined)[], at: Vec3, when: 0 | 1): boolean =>
    entities.some(
      (entity) => isFlatGeometry(entity) && anchorAt(geometryOf(entity, { blocks: step.blocks[when] }), at),
    );
  const states = near.map((handle) => step.statesOf(handle));
  return definition.points.some((at, point) => {
    if (
      isDatum(definition, point) ||
      !holds(
        states.map(([was]) => was),
        at,
        0,
      ) ||
      holds(
        states.map(([, now]) => now),
        at,
        1,
      )
    )
      return false;
    const strokes = finder().strokes(plane, around(coordinatesIn(plane, at), anchorTolerance(at)));
    return !holds(
      strokes.map(({ id }) => entityAt(step.after, id)),
      at,
      1,
    );
  });
}
