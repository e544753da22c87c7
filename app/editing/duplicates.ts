/** Finds what is drawn twice. Lines and arcs that overlap become one, and any other entity must be an exact copy. */

import { groupBy } from '../base/collections';
import { carrierOf, distanceTo, nearestOn, subCurve } from '../geometry/along';
import { TURN } from '../geometry/angle';
import { indexCurves, rectangleOf } from '../geometry/crossings';
import type { Curve } from '../geometry/curve';
import { curveLength, pointAt } from '../geometry/curve';
import { WORLD_PLANE } from '../geometry/plane';
import { simplified } from '../geometry/simplify';
import { touchAt } from '../geometry/tolerance';
import type { Vec2 } from '../geometry/vector';
import { Z_AXIS } from '../geometry/vector';
import type { EntityId, Entry } from '../model/document/entity-table';
import type { Entity } from '../model/entities/registry';
import { kindOf } from '../model/entities/registry';
import { appearanceFields, entityPropertiesOf } from '../model/records/appearance';
import { polylineCurves } from '../model/records/curve-fields';
import type { Entries } from './copies';
import { asCurve, asPolyline, curvesOf, normalOfPath, pathOf } from './path';

export interface DuplicateRules {
  readonly tolerance: number;
  /** Entities count as duplicates even on different layers, or with different colours or linetypes. */
  readonly ignoresAppearance: boolean;
  readonly combinesOverlaps: boolean;
  readonly combinesEndToEnd: boolean;
  readonly tidiesPolylines: boolean;
}

interface Piece {
  readonly id: EntityId;
  readonly entity: Entity;
  readonly curve: Curve;
}

/** The range of t that a curve covers on the carrier of another, or undefined if it strays from that. */
function rangeOn(base: Curve, curve: Curve, tolerance: number): Vec2 | undefined {
  const carrier = carrierOf(base);
  const strays = (t: number): boolean =>
    distanceTo(carrier, pointAt(curve, t)) > Math.max(tolerance, touchAt(pointAt(curve, t)));
  if (base.type !== curve.type || (curve.type === 'segment' ? [0, 1] : [0, 0.2, 0.5, 0.7, 1]).some(strays))
    return undefined;
  const [middle, half] = [nearestOn(carrier, pointAt(curve, 0.5)), curveLength(curve) / curveLength(base) / 2];
  return [middle - half, middle + half];
}

/** The curve that covers both, the first itself where that is enough, or undefined where they are to stay apart. */
function unionOf(base: Curve, curve: Curve, rules: DuplicateRules): Curve | undefined {
  const range = rangeOn(base, curve, rules.tolerance);
  if (!range) return undefined;
  const slack = Math.max(rules.tolerance, touchAt(pointAt(base, 0))) / curveLength(base);
  const period = base.type === 'conic' ? TURN / Math.abs(base.sweep) : Infinity;
  const shifts = base.type === 'conic' ? [-period, 0, period] : [0];
  const ranges = shifts
    .map((shift) => range.map((t) => t + shift))
    .filter(([from, to]) => from <= 1 + slack && to >= -slack);
  if (period <= 1 + slack || ranges.some(([from, to]) => from >= -slack && to <= 1 + slack)) return base;
  const overlaps = ranges.some(([from, to]) => from < 1 - slack && to > slack);
  if (ranges.length === 0 || !(overlaps ? rules.combinesOverlaps : rules.combinesEndToEnd)) return undefined;
  const [from, to] = [Math.min(0, ...ranges.flat()), Math.max(1, ...ranges.flat())];
  return subCurve(base, from, to - from >= period - slack ? from + period : to);
}

/** Drops a polyline's pieces of no length, and the vertices that lie between two pieces of one line or arc. */
function tidied(entity: Entity): Entity {
  const path =
    entity.kind === 'polyline' && !entity.vertices.some((each) => each.startWidth || each.endWidth) && pathOf(entity);
  if (!path) return entity;
  const long = curvesOf(path).filter((curve) => curveLength(curve) > touchAt(pointAt(curve, 0)));
  const { curves } = simplified({ curves: long, closed: path.closed });
  return curves.length > 0 && curves.length < path.spans.length
    ? asPolyline(
        entity,
        curves.map((curve) => ({ curve })),
        path.closed,
        normalOfPath(path, Z_AXIS),
      )
    : entity;
}

const NOT_COMPARED = new Set(['handle', 'foreign', 'order', 'group', 'links', 'regions']);

/** An outline is the same wherever it starts and whichever way it runs, so a polyline is known by its set of pieces. */
function keyOf(entity: Entity, tolerance: number, withoutAppearance: boolean): string {
  const isLeftOut = (key: string): boolean => NOT_COMPARED.has(key) || (withoutAppearance && key in appearanceFields);
  const rounded = (value: unknown): string =>
    JSON.stringify(value, (_, each) =>
      typeof each === 'number' && tolerance > 0 ? Math.round(each / tolerance) + 0 : each,
    );
  const fields = Object.entries(entity).filter(([key, value]) => value !== undefined && !isLeftOut(key));
  const isPlain = entity.kind === 'polyline' && !entity.vertices.some((each) => each.startWidth || each.endWidth);
  const pieces = isPlain
    ? polylineCurves(entity).map((curve) => String([0, 0.5, 1].map((t) => rounded(pointAt(curve, t))).sort()))
    : [];
  // Only places are rounded. Colours, angles and scales are no lengths, and must be equal.
  const texts = fields.map(
    ([key, value]) =>
      `${key} ${isPlain && key === 'vertices' ? pieces.sort() : key === 'at' ? rounded(value) : JSON.stringify(value)}`,
  );
  return texts.sort().join();
}

/** Merges the lines, arcs and circles of one appearance, and drops those that a piece of a polyline covers. */
function mergePieces(entries: Entries, rules: DuplicateRules, changes: Map<EntityId, Entity | null>): void {
  const pieces = entries
    .flatMap(([id, entity]): Piece[] =>
      ['line', 'arc', 'circle', 'polyline'].includes(entity.kind)
        ? (kindOf(entity).curves?.(entity) ?? []).map((curve) => ({ id, entity, curve }))
        : [],
    )
    .map((piece) => ({ ...piece, length: curveLength(piece.curve) }))
    .sort((a, b) => b.length - a.length);
  if (pieces.length === 0) return;
  const index = indexCurves(
    pieces.map(({ curve }) => curve),
    WORLD_PLANE,
  );
  const near = (curve: Curve): number[] => {
    const [left, bottom, right, top] = rectangleOf(curve, WORLD_PLANE);
    return index.search(
      left - rules.tolerance,
      bottom - rules.tolerance,
      right + rules.tolerance,
      top + rules.tolerance,
    );
  };
  const gone = new Set<number>();
  const curves = pieces.map(({ curve }) => curve);
  // What a polyline covers goes first, so that it is not merged into a line that runs on beyond the polyline.
  for (const isPolyline of [true, false])
    pieces.forEach(({ id, entity, length }, i) => {
      if (gone.has(i) || (entity.kind === 'polyline') !== isPolyline) return;
      if (length <= touchAt(pointAt(curves[i], 0))) {
        if (!isPolyline) changes.set(id, null);
        return;
      }
      for (const waiting = near(curves[i]); waiting.length > 0; ) {
        const k = waiting.pop() as number;
        if (k === i || gone.has(k) || pieces[k].entity.kind === 'polyline') continue;
        const union = unionOf(curves[i], curves[k], rules);
        if (!union || (isPolyline && union !== curves[i])) continue;
        gone.add(k);
        changes.set(pieces[k].id, null);
        if (union === curves[i]) continue;
        for (const other of near(curves[k])) waiting.push(other);
        curves[i] = union;
        changes.set(id, asCurve(entity, union));
      }
    });
}

export function withoutDuplicates(given: Entries, rules: DuplicateRules): [EntityId, Entity | null][] {
  const changes = new Map<EntityId, Entity | null>();
  const seen = new Set<string>();
  const entries = given.flatMap(([id, original]): Entry[] => {
    const entity = rules.tidiesPolylines ? tidied(original) : original;
    const key = ['foreign', 'viewport'].includes(entity.kind)
      ? String(id)
      : keyOf(entity, rules.tolerance, rules.ignoresAppearance);
    const isCopy = seen.has(key);
    seen.add(key);
    if (isCopy || entity !== original) changes.set(id, isCopy ? null : entity);
    return isCopy ? [] : [[id, entity]];
  });
  const appearanceKey = ([, entity]: Entry): string =>
    JSON.stringify([
      rules.ignoresAppearance || entityPropertiesOf(entity),
      'thickness' in entity ? (entity.thickness ?? 0) : 0,
    ]);
  for (const alike of groupBy(entries, appearanceKey).values()) mergePieces(alike, rules, changes);
  return [...changes];
}
