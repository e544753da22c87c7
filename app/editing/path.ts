/** Any curve entity as a chain of spans, and the entity that is part of one. Trim, break, fillet and the rest share this. */

import { leastBy } from '../base/collections';
import { distanceTo, joinBeziers, nearestOn, type Span, spanOf, subCurve } from '../geometry/along';
import {
  type Conic,
  type Curve,
  curveLength,
  derivativeAt,
  type NurbsCurve,
  pointAt,
  type Segment,
  segment,
} from '../geometry/curve';
import { toBeziers } from '../geometry/nurbs';
import { touchAt, touches } from '../geometry/tolerance';
import { add, normalize, scale, type Vec3, Z_AXIS } from '../geometry/vector';
import { polylineThrough, type Stretch } from '../model/entities/polyline/record';
import { type Entity, kindOf } from '../model/entities/registry';
import { appearanceOf } from '../model/records/appearance';
import { shapeOfCurve } from '../model/records/curve-record';

export interface Path {
  readonly entity: Entity;
  readonly spans: readonly Span[];
  readonly closed: boolean;
}

/** A place on a path. Its t may lie beyond its span. */
export interface Place {
  readonly index: number;
  readonly t: number;
}

export function pathOf(entity: Entity): Path | undefined {
  if (entity.kind === 'ray' || entity.kind === 'xline') {
    const curve = segment(entity.origin, add(entity.origin, entity.direction));
    return { entity, spans: [{ curve, from: entity.kind === 'ray' ? 0 : -Infinity, to: Infinity }], closed: false };
  }
  const curves = kindOf(entity).curves?.(entity);
  if (!curves) return undefined;
  const closed =
    entity.kind === 'polyline'
      ? entity.closed === true
      : entity.kind !== 'line' && touches(pointAt(curves[0], 0), pointAt(curves[0], 1));
  return { entity, spans: curves.map(spanOf), closed };
}

export const curvesOf = ({ spans }: Path): Curve[] => spans.map((span) => span.curve);
export const startOf = ({ spans }: Path): Place => ({ index: 0, t: spans[0].from });
export const endOf = ({ spans }: Path): Place => ({ index: spans.length - 1, t: spans[spans.length - 1].to });
export const pointOf = ({ spans }: Path, { index, t }: Place): Vec3 => pointAt(spans[index].curve, t);
/** Compares two places on a path. The result is negative if the first comes before the second. */
export const compare = (a: Place, b: Place): number => a.index - b.index || a.t - b.t;

/** The normal of the entity's own plane; for a kind that has none, `usual`. */
export function normalOfPath({ entity }: Path, usual: Vec3): Vec3 {
  return ['line', 'spline', 'ray', 'xline'].includes(entity.kind)
    ? usual
    : ((entity as { normal?: Vec3 }).normal ?? Z_AXIS);
}

export function placeNear({ spans }: Path, point: Vec3): Place {
  const index = leastBy(spans.keys(), (i) => distanceTo(spans[i], point)) ?? 0;
  return { index, t: nearestOn(spans[index], point) };
}

const hasLength = (curve: Curve): boolean => curveLength(curve) > touchAt(pointAt(curve, 0));

/** Returns the stretches between two places. If the second comes first, they wrap round the start of a closed path. */
export function stretchesOf(
  { entity, spans, closed }: Path,
  from: Place,
  to: Place,
): (Omit<Stretch, 'curve'> & { curve: Curve })[] {
  const count = to.index - from.index + (closed && compare(to, from) <= 0 ? spans.length : 0) + 1;
  return Array.from({ length: Math.max(count, 0) }, (_, n) => {
    const index = (from.index + n) % spans.length;
    const [start, end] = [n === 0 ? from.t : 0, n === count - 1 ? to.t : 1];
    const { startWidth = 0, endWidth = 0 } = entity.kind === 'polyline' ? entity.vertices[index] : {};
    const widthAt = (t: number): number => Math.max(0, startWidth + (endWidth - startWidth) * t);
    return end > start
      ? [{ curve: subCurve(spans[index].curve, start, end), startWidth: widthAt(start), endWidth: widthAt(end) }]
      : [];
  })
    .flat()
    .filter(({ curve }) => hasLength(curve));
}

/** The entity with its geometry replaced by one curve. */
export function asCurve(entity: Entity, curve: Curve): Entity {
  const shape = shapeOfCurve(curve, (entity as { normal?: Vec3 }).normal);
  const thick = 'thickness' in entity &&
    ['line', 'arc', 'circle'].includes(shape.kind) && { thickness: entity.thickness };
  return { kind: shape.kind, ...appearanceOf(entity), ...(shape as object), ...thick } as Entity;
}

/** The entity with its geometry replaced by a polyline. */
export function asPolyline(
  entity: Entity,
  stretches: readonly (Omit<Stretch, 'curve'> & { curve: Curve })[],
  closed: boolean,
  normal: Vec3,
): Entity {
  const round = stretches.map((stretch) => ({ ...stretch, curve: stretch.curve as Segment | Conic }));
  return {
    ...polylineThrough(round, closed, normal),
    ...appearanceOf(entity),
    ...(entity.kind === 'polyline' && { dashesRunOn: entity.dashesRunOn }),
    ...('thickness' in entity && entity.thickness && { thickness: entity.thickness }),
  };
}

function endlessPiece(path: Path, from: number, to: number): Entity {
  const { curve } = path.spans[0];
  const forwards = Number.isFinite(from);
  return {
    kind: 'ray',
    ...appearanceOf(path.entity),
    origin: pointAt(curve, forwards ? from : to),
    direction: scale(normalize(derivativeAt(curve, 0)), forwards ? 1 : -1),
  };
}

/** Returns the exact part of a path between two places, or an empty list if that part has no length. */
export function pieceOf(path: Path, from: Place, to: Place): Entity[] {
  const { entity, spans } = path;
  if (!Number.isFinite(from.t - to.t)) return from.t < to.t ? [endlessPiece(path, from.t, to.t)] : [];
  const stretches = stretchesOf(path, from, to);
  if (stretches.length === 0) return [];
  if (entity.kind === 'polyline') return [asPolyline(entity, stretches, false, entity.normal ?? Z_AXIS)];
  if (stretches.length === 1) return [asCurve(entity, stretches[0].curve)];
  if (entity.kind !== 'spline') return [asCurve(entity, subCurve(spans[0].curve, from.t, to.t + 1))];
  return [asCurve(entity, joinBeziers(stretches.flatMap(({ curve }) => toBeziers(curve as NurbsCurve))))];
}

/** What is left when the part between two places is taken out. */
export function without(path: Path, from: Place, to: Place): Entity[] {
  return path.closed
    ? pieceOf(path, to, from)
    : [...pieceOf(path, startOf(path), from), ...pieceOf(path, to, endOf(path))];
}
