/** The parallel copy of a curve entity. */

import { leastBy } from '../base/collections';
import { UserError } from '../base/errors';
import { carrierOf, isCircular, nearestOn, spanOf, tangentAt } from '../geometry/along';
import { type Curve, pointAt } from '../geometry/curve';
import { type Offsetter, offsetterOf } from '../geometry/offset';
import type { OffsetChain } from '../geometry/offset/polyline';
import { touchAt, touches } from '../geometry/tolerance';
import { translation } from '../geometry/transforms';
import { add, cross, dot, magnitude, normalize, scale, subtract, type Vec3 } from '../geometry/vector';
import { unlinked } from '../model/document/handles';
import type { Polyline } from '../model/entities/polyline/record';
import { type Entity, kindOf } from '../model/entities/registry';
import { asSpline } from './join';
import { asCurve, asPolyline, curvesOf, normalOfPath, type Path, placeNear, pointOf } from './path';

const NOTHING_LEFT = 'The distance is too large: nothing would be left';

/** A spline, or a polyline without arcs, is offset in the plane of its points, whichever plane is being worked on. */
function normalFor(path: Path, usual: Vec3): Vec3 {
  const { entity } = path;
  const given = normalOfPath(path, usual);
  if (entity.kind !== 'spline' && entity.kind !== 'polyline') return given;
  const points = entity.kind === 'polyline' ? entity.vertices.map(({ at }) => at) : splinePointsOf(path);
  const arms = points.map((point) => subtract(point, points[0]));
  const longest = leastBy(arms, (arm) => -magnitude(arm)) ?? arms[0];
  const slack = touchAt(points[0]) + 1e-7 * magnitude(longest);
  const isFlat = (normal: Vec3): boolean => arms.every((arm) => Math.abs(dot(arm, normal)) <= slack);
  if (isFlat(given)) return given;
  const widest = leastBy(arms, (arm) => -magnitude(cross(longest, arm))) ?? longest;
  const isStraight = magnitude(cross(normalize(longest), widest)) <= slack;
  const own = normalize(cross(longest, isStraight ? cross(given, longest) : widest));
  if (isFlat(own) && path.spans.every(({ curve }) => curve.type !== 'conic')) return own;
  if (entity.kind === 'spline') return given;
  throw new UserError('That polyline does not lie in one plane, so it has no offset');
}

const splinePointsOf = (path: Path): Vec3[] =>
  curvesOf(path).flatMap((curve) => (curve.type === 'nurbs' ? curve.points : []));

/** Returns how far a point lies to the left of a curve at t. A line or an arc counts as extended past its ends. */
function leftOfCurve(curve: Curve, t: number, point: Vec3, normal: Vec3): number {
  const level = isCircular(curve) ? nearestOn(carrierOf(curve), point) : t;
  return dot(normalize(cross(normal, tangentAt(curve, level))), subtract(point, pointAt(curve, level)));
}

/**
 * Lists the leftward distances at which an offset may pass through a point. Outside a corner there are two: one for a
 * sharp corner and one for a round one. Both pieces decide the side there, so that an acute corner is judged correctly.
 */
function distancesThrough(path: Path, point: Vec3, normal: Vec3): number[] {
  const spans = path.spans.filter(({ curve }) => curve.type !== 'segment' || !touches(curve.from, curve.to));
  if (spans.length === 0) throw new UserError('That curve has no length, so it has no offset');
  const place = placeNear({ ...path, spans }, point);
  const foot = pointOf({ ...path, spans }, place);
  const { curve } = spans[place.index];
  // The ends of a spline may have no tangent of their own, where control points are doubled.
  const inside = (t: number): number => (curve.type === 'nurbs' ? Math.max(1e-9, Math.min(t, 1 - 1e-9)) : t);
  const meeting = spans.flatMap((span) =>
    [0, 1].filter((t) => touches(pointAt(span.curve, t), foot)).map((t) => ({ curve: span.curve, t: inside(t) })),
  );
  if (meeting.length < 2) return [leftOfCurve(curve, inside(place.t), point, normal)];
  const along = meeting.map((end) => tangentAt(end.curve, end.t)).reduce(add);
  const heading = magnitude(along) > 1e-9 ? along : tangentAt(curve, place.t);
  const away = subtract(point, foot);
  const side = dot(cross(normal, heading), away) < 0 ? -1 : 1;
  const round = magnitude(cross(normal, away));
  const sharp = Math.max(...meeting.map((end) => side * leftOfCurve(end.curve, end.t, point, normal)));
  return (sharp > touchAt(point) ? [sharp, round] : [round]).map((length) => side * length);
}

/** A preview asks for the same offset at every move of the pointer. */
const lastOffsetters = new WeakMap<Path, { readonly key: string; readonly offsetter: Offsetter }>();

function chainsOf(path: Path, left: number, normal: Vec3, towards: Vec3): OffsetChain[] {
  const { entity, closed } = path;
  const sameWidth = (i: number, j: number): boolean =>
    entity.kind !== 'polyline' ||
    new Set([i, j].flatMap((k) => [entity.vertices[k].startWidth ?? 0, entity.vertices[k].endWidth ?? 0])).size === 1;
  const [key, known] = [[left, ...normal].join(), lastOffsetters.get(path)];
  const offsetter =
    known?.key === key ? known.offsetter : offsetterOf({ curves: curvesOf(path), closed }, left, normal, sameWidth);
  lastOffsetters.set(path, { key, offsetter });
  return offsetter(towards);
}

/** Each piece has the widths of the piece that it is parallel to, and a round corner has the width that leads into it. */
function polylineOf(chain: OffsetChain, path: Path, entity: Entity & Polyline, normal: Vec3): Entity {
  let width = 0;
  const stretches = chain.curves.map((curve, i) => {
    const source = chain.sources?.[i];
    if (source === undefined) return { curve, startWidth: width, endWidth: width };
    const { startWidth = 0, endWidth = 0 } = entity.vertices[source];
    const widthAt = (t: number): number =>
      startWidth === endWidth
        ? startWidth
        : startWidth + (endWidth - startWidth) * nearestOn(path.spans[source], pointAt(curve, t));
    width = widthAt(1);
    return { curve, startWidth: widthAt(0), endWidth: width };
  });
  const copy = asPolyline(entity, stretches, chain.closed, normal);
  return copy.kind === 'polyline' && entity.thickness ? { ...copy, thickness: entity.thickness } : copy;
}

/** Offsets a path towards a point: by a distance, or if none is given, through the point. */
export function offsetOf(path: Path, towards: Vec3, by: number | undefined, usualNormal: Vec3): Entity[] {
  const entity = unlinked(path.entity);
  const normal = normalFor(path, usualNormal);
  const [side, roundSide] = distancesThrough(path, towards, normal);
  if (Math.abs(side) <= touchAt(towards)) throw new UserError('That point is on the curve; pick one beside it');
  const left = by === undefined ? side : by * Math.sign(side);
  const [{ curve }] = path.spans;
  if (['line', 'ray', 'xline'].includes(entity.kind))
    return [kindOf(entity).transform(entity, translation(scale(normalize(cross(normal, tangentAt(curve, 0))), left)))];
  if ((entity.kind === 'circle' || entity.kind === 'arc') && curve.type === 'conic') {
    const radius = entity.radius - left * Math.sign(curve.sweep);
    if (radius > touchAt(entity.centre)) return [{ ...entity, radius }];
    throw new UserError(NOTHING_LEFT);
  }
  let chains = chainsOf(path, left, normal, towards);
  const passesThrough = (piece: Curve): boolean => {
    const miss = subtract(pointAt(piece, nearestOn(spanOf(piece), towards)), towards);
    return magnitude(cross(normal, miss)) <= 1e-6 * Math.abs(left) + touchAt(towards);
  };
  if (by === undefined && roundSide !== undefined && !chains.some(({ curves }) => curves.some(passesThrough)))
    chains = chainsOf(path, roundSide, normal, towards);
  if (chains.length === 0) throw new UserError(NOTHING_LEFT);
  return chains.map((chain) =>
    entity.kind === 'polyline' ? polylineOf(chain, path, entity, normal) : asCurve(entity, asSpline(chain.curves)),
  );
}
