import Flatbush from 'flatbush';
import { leastBy } from '../base/collections';
import { carrierOf, conicParameter, distanceTo, isCircular, joinBeziers, nearestOn, subCurve } from '../geometry/along';
import { TURN } from '../geometry/angle';
import { crossingsOf } from '../geometry/crossings';
import { type Curve, lengthOfAll, type NurbsCurve, pointAt, reverseCurve, segment } from '../geometry/curve';
import type { Loop } from '../geometry/loops';
import { toBeziers } from '../geometry/nurbs';
import { simplified } from '../geometry/simplify';
import { touchAt, touches } from '../geometry/tolerance';
import type { Vec2 } from '../geometry/vector';
import { addScaled, cross, distance, dot, lerp, magnitude, ORIGIN, subtract, type Vec3 } from '../geometry/vector';
import type { EntityId } from '../model/document/entity-table';
import type { Entity } from '../model/entities/registry';
import { appearanceOf } from '../model/records/appearance';
import { asCurve, asPolyline, curvesOf, endOf, normalOfPath, type Path, startOf, stretchesOf } from './path';

function beziersOf(curve: Curve): Float64Array[] {
  if (curve.type === 'nurbs') return toBeziers(curve);
  if (curve.type === 'segment') return [Float64Array.of(...curve.from, 1, ...curve.to, 1)];
  const count = Math.ceil(Math.abs(curve.sweep) / (TURN / 4));
  const weight = Math.cos(curve.sweep / count / 2);
  return Array.from({ length: count }, (_, i) => {
    const middle = addScaled(subtract(pointAt(curve, (i + 0.5) / count), curve.centre), curve.centre, weight);
    return Float64Array.of(...pointAt(curve, i / count), 1, ...middle, weight, ...pointAt(curve, (i + 1) / count), 1);
  });
}

function raised(bezier: Float64Array, size: number): Float64Array {
  if (bezier.length === size) return bezier;
  const degree = bezier.length / 4;
  const blend = (_: unknown, i: number): number =>
    ((i >> 2) / degree) * (bezier[i - 4] ?? 0) + (1 - (i >> 2) / degree) * (bezier[i] ?? 0);
  return raised(Float64Array.from({ length: bezier.length + 4 }, blend), size);
}

/** Converts a chain of curves to one spline of exactly the same shape. */
export function asSpline(curves: readonly Curve[]): NurbsCurve {
  const beziers = curves.flatMap(beziersOf);
  const size = beziers.reduce((most, bezier) => Math.max(most, bezier.length), 0);
  return joinBeziers(beziers.map((bezier) => raised(bezier, size)));
}

/** Lines along one line, or arcs of one circle or ellipse, become one whatever the gaps between them. */
function alongOneCarrier(paths: readonly Path[]): Entity | undefined {
  const {
    entity,
    spans: [{ curve: first }],
  } = paths[0];
  const curves = paths.map((path) => path.spans[0].curve);
  const onCarrier = (curve: Curve): boolean =>
    [0, 0.2, 0.5, 0.7, 1].every((t) => distanceTo(carrierOf(first), pointAt(curve, t)) <= touchAt(pointAt(curve, t)));
  if (
    !['line', 'arc', 'ellipse'].includes(entity.kind) ||
    !paths.every((path) => path.entity.kind === entity.kind) ||
    !curves.every(onCarrier)
  )
    return undefined;
  if (first.type !== 'conic') {
    const ts = curves.flatMap((curve) => [0, 1].map((t) => nearestOn(carrierOf(first), pointAt(curve, t))));
    return asCurve(entity, subCurve(first, Math.min(...ts), Math.max(...ts)));
  }
  // The widest gap between the arcs is the one that stays open.
  const period = TURN / Math.abs(first.sweep);
  const ranges = curves
    .map((curve) => {
      const [middle, half] = [
        conicParameter(carrierOf(first), first, pointAt(curve, 0.5)),
        curve.type === 'conic' ? Math.abs(curve.sweep / first.sweep) / 2 : 0,
      ];
      return [middle - half, middle + half];
    })
    .sort((a, b) => a[0] - b[0]);
  let [reach, open] = [Math.max(...ranges.map(([, to]) => to)) - period, [0, 0]];
  for (const [from, to] of ranges) {
    if (from - reach > open[1] - open[0] + 1e-9) open = [reach, from];
    reach = Math.max(reach, to);
  }
  return asCurve(entity, subCurve(first, open[1], open[0] + period));
}

type Link = ReturnType<typeof stretchesOf>[number];

const backwards = (links: readonly Link[]): Link[] =>
  links
    .map(({ curve, startWidth, endWidth }) => ({
      curve: reverseCurve(curve),
      startWidth: endWidth,
      endWidth: startWidth,
    }))
    .reverse();

function entityOfChain(source: Path, links: readonly Link[], closed: boolean, usualNormal: Vec3): Entity {
  const normal = normalOfPath(source, usualNormal);
  const curves = links.map(({ curve }) => curve);
  const fits = (curve: Curve): boolean =>
    curve.type === 'segment' ||
    (isCircular(curve) && Math.abs(dot(cross(curve.u, curve.v), normal)) > (1 - 1e-9) * magnitude(curve.u) ** 2);
  if (!curves.every(fits)) return asCurve(source.entity, asSpline(curves));
  const plain = links.every(({ startWidth, endWidth }) => !startWidth && !endWidth);
  return asPolyline(
    source.entity,
    plain ? simplified({ curves, closed }).curves.map((curve) => ({ curve })) : links,
    closed,
    normal,
  );
}

export interface Joined {
  readonly ids: readonly EntityId[];
  readonly entity: Entity;
}

const endsOf = (links: readonly Link[]): Vec3[] => [
  pointAt(links[0].curve, 0),
  pointAt(links[links.length - 1].curve, 1),
];

/** Where two pieces meet, as the t of each, if neither end has to move further than `reach` to get there. */
function meetingOf(a: Curve, b: Curve, reach: number): Vec2 | undefined {
  const [end, start] = [pointAt(a, 1), pointAt(b, 0)];
  const [first, second] = [carrierOf(a), carrierOf(b)];
  const meetings = [...crossingsOf(first, second).map(({ point }) => point), lerp(end, start, 0.5)].filter(
    (at) =>
      Math.max(distance(at, end), distance(at, start)) <= reach &&
      Math.max(distanceTo(first, at), distanceTo(second, at)) <= touchAt(at),
  );
  const at = leastBy(meetings, (point) => distance(point, end) + distance(point, start));
  if (!at) return undefined;
  const parameterNear = (curve: Curve, near: number): number => {
    const t = nearestOn(carrierOf(curve), at);
    const period = curve.type === 'conic' ? TURN / Math.abs(curve.sweep) : 0;
    return period ? t - period * Math.round((t - near) / period) : t;
  };
  const [s, t] = [parameterNear(a, 1), parameterNear(b, 0)];
  return s > 0 && t < 1 ? [s, t] : undefined;
}

/** Closes each gap by extending or trimming the pieces beside it, so that they keep their lines, or else by a new line. */
function withGapsClosed(given: readonly Link[], closed: boolean, gap: number): Link[] {
  const links = [...given];
  const bridges = links.map((_, i): Link[] => {
    const next = (i + 1) % links.length;
    const [a, b] = [links[i].curve, links[next].curve];
    if ((next === 0 && !closed) || touches(pointAt(a, 1), pointAt(b, 0))) return [];
    const meeting = i === next ? undefined : meetingOf(a, b, 2 * gap);
    if (!meeting) return [{ curve: segment(pointAt(a, 1), pointAt(b, 0)) }];
    links[i] = { ...links[i], curve: subCurve(a, 0, meeting[0]) };
    links[next] = { ...links[next], curve: subCurve(b, meeting[1], 1) };
    return [];
  });
  return links.flatMap((link, i) => [link, ...bridges[i]]);
}

/**
 * Each run of open curves whose ends lie within `gap` of each other, as one polyline, or one spline where need be. An end
 * joins the nearest other.
 */
export function chained(entries: readonly (readonly [EntityId, Path])[], gap: number, usualNormal: Vec3): Joined[] {
  const items = entries
    .map(([id, path]) => ({ id, path, links: stretchesOf(path, startOf(path), endOf(path)) }))
    .filter(({ links }) => links.length > 0);
  if (items.length === 0) return [];
  const ends = items.flatMap(({ links }) => endsOf(links));
  const index = new Flatbush(ends.length);
  for (const [x, y] of ends) index.add(x, y, x, y);
  index.finish();
  const used = new Set<number>();
  const reachAt = (at: Vec3): number => Math.max(gap, touchAt(at));
  const results: Joined[] = [];
  items.forEach((first, place) => {
    if (used.has(place)) return;
    used.add(place);
    const ids = [first.id];
    let [chain, length] = [first.links, lengthOfAll(curvesOf(first.path))];
    // The ends of a piece that is shorter than the gap are near each other without closing anything.
    const closingGap = ([head, tail]: Vec3[]): number =>
      length > 3 * reachAt(tail) && distance(head, tail) <= reachAt(tail) ? distance(head, tail) : Infinity;
    for (const _ of ['forwards', 'backwards']) {
      for (;;) {
        const [, tail] = endsOf(chain);
        const reach = reachAt(tail);
        const near = index.search(
          tail[0] - reach,
          tail[1] - reach,
          tail[0] + reach,
          tail[1] + reach,
          (end) => !used.has(end >> 1),
        );
        const end = leastBy(
          near.sort((a, b) => a - b),
          (each) => Math.max(distance(ends[each], tail), touchAt(tail)),
        );
        const apart = end === undefined ? Infinity : distance(ends[end], tail);
        if (end === undefined || apart > reach || closingGap(endsOf(chain)) <= Math.max(apart, touchAt(tail))) break;
        const next = items[end >> 1];
        used.add(end >> 1);
        ids.push(next.id);
        length += lengthOfAll(curvesOf(next.path));
        for (const link of end & 1 ? backwards(next.links) : next.links) chain.push(link);
      }
      chain = backwards(chain);
    }
    const closed = closingGap(endsOf(chain)) < Infinity;
    if (ids.length > 1 || (closed && gap > 0))
      results.push({ ids, entity: entityOfChain(first.path, withGapsClosed(chain, closed, gap), closed, usualNormal) });
  });
  return results;
}

/** What JOIN makes: one curve of those that share a line or a circle, or else chains. */
export function joined(entries: readonly (readonly [EntityId, Path])[], gap: number, usualNormal: Vec3): Joined[] {
  const whole = entries.length > 1 ? alongOneCarrier(entries.map(([, path]) => path)) : undefined;
  return whole ? [{ ids: entries.map(([id]) => id), entity: whole }] : chained(entries, gap, usualNormal);
}

/** The changes that put each result in the place of its first part. */
export const changesFor = (results: readonly Joined[]): [EntityId, Entity | null][] =>
  results.flatMap(({ ids, entity }) => ids.map((id, i): [EntityId, Entity | null] => [id, i === 0 ? entity : null]));

/** A chain as a polyline, or as a spline if it has other pieces than lines and circular arcs. */
export function entityOfCurves(like: Entity, loop: Loop, closed: boolean, normal: Vec3): Entity {
  const source = {
    entity: { kind: 'line', ...appearanceOf(like), from: ORIGIN, to: normal } as const,
    spans: [],
    closed,
  };
  if (loop.length === 1 && !isCircular(loop[0])) return asCurve(source.entity, loop[0]);
  return entityOfChain(
    source,
    loop.map((curve) => ({ curve })),
    closed,
    normal,
  );
}
