import { carrierOf, conicParameter, distanceTo, isCircular, joinBeziers, nearestOn, subCurve } from '../geometry/along';
import { TURN } from '../geometry/angle';
import { type Curve, type NurbsCurve, pointAt, reverseCurve } from '../geometry/curve';
import { toBeziers } from '../geometry/nurbs';
import { simplified } from '../geometry/simplify';
import { touchAt } from '../geometry/tolerance';
import { addScaled, cross, distance, dot, magnitude, subtract, type Vec3 } from '../geometry/vector';
import type { EntityId } from '../model/document/entity-table';
import type { Entity } from '../model/entities/registry';
import { asCurve, asPolyline, endOf, normalOfPath, type Path, startOf, stretchesOf } from './path';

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

/** Each run of open curves whose ends lie within `gap` of each other, as one polyline, or one spline where need be. */
export function joined(entries: readonly (readonly [EntityId, Path])[], gap: number, usualNormal: Vec3): Joined[] {
  const whole = entries.length > 1 ? alongOneCarrier(entries.map(([, path]) => path)) : undefined;
  if (whole) return [{ ids: entries.map(([id]) => id), entity: whole }];
  const endsOf = (links: readonly Link[]): Vec3[] => [
    pointAt(links[0].curve, 0),
    pointAt(links[links.length - 1].curve, 1),
  ];
  const meet = (a: Vec3, b: Vec3): boolean => distance(a, b) <= Math.max(gap, touchAt(a));
  const left = entries
    .map(([id, path]) => ({ id, path, links: stretchesOf(path, startOf(path), endOf(path)) }))
    .filter(({ links }) => links.length > 0)
    .map((item) => ({ ...item, ends: endsOf(item.links) }));
  const results: Joined[] = [];
  for (let first = left.shift(); first; first = left.shift()) {
    const ids = [first.id];
    let chain = first.links;
    for (const _ of ['forwards', 'backwards']) {
      for (let [head, tail] = endsOf(chain); !meet(head, tail); [head, tail] = endsOf(chain)) {
        const index = left.findIndex(({ ends }) => ends.some((end) => meet(end, tail)));
        if (index < 0) break;
        const [next] = left.splice(index, 1);
        chain.push(...(meet(next.ends[0], tail) ? next.links : backwards(next.links)));
        ids.push(next.id);
      }
      chain = backwards(chain);
    }
    const [head, tail] = endsOf(chain);
    if (ids.length > 1) results.push({ ids, entity: entityOfChain(first.path, chain, meet(head, tail), usualNormal) });
  }
  return results;
}
