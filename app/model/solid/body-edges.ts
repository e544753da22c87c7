/** Finds the exact curve that a run of a mesh's edges stands for, from the surfaces on either side of it. That serves what
 * the kernel did not make: meshes, primitives, section cuts, and the curves where two solids pass through each other. */

import { leastBy } from '../../base/collections';
import { carrierOf, conicParameter, distanceTo, nearestOn, spanOf, subCurve } from '../../geometry/along';
import { TURN } from '../../geometry/angle';
import { arcAbout } from '../../geometry/circles';
import type { Conic, Curve } from '../../geometry/curve';
import { curveLength, lengthOfAll, pointAt, segment, segmentsThrough } from '../../geometry/curve';
import { fromAxes } from '../../geometry/matrix';
import type { HalfSpace } from '../../geometry/plane';
import { frameOf, heightAbove, planeOf } from '../../geometry/plane';
import { touches } from '../../geometry/tolerance';
import { transformCurve, uprightNormal } from '../../geometry/transforms';
import type { Vec3 } from '../../geometry/vector';
import {
  addScaled,
  distance,
  dot,
  magnitude,
  normalize,
  scale,
  subtract,
  unpack,
  X_AXIS,
  Y_AXIS,
  Z_AXIS,
} from '../../geometry/vector';
import type { Surface } from './surfaces';
import { meetingOf, meridianOf, sphereOf, tangentPlaneOf } from './surfaces';

/** An edge of a solid as it is drawn. */
export interface BodyEdge {
  /** Numbered points of the mesh. A closed edge repeats its first. */
  readonly points: readonly number[];
  /** The curve from end to end, and the t on it of each point. Without one, the edge is the line through its points. */
  readonly exact?: { readonly curve: Curve; readonly ts: readonly number[] };
}

/** Of a surface's size: twice what its coarsest chords, of 15 degrees, stray by. */
const STRAY = 1.75e-2;

function sizeOf(surface: Surface): number {
  const reach = (curve: Curve): number =>
    curve.type === 'conic' ? Math.max(magnitude(curve.u), magnitude(curve.v)) : curveLength(curve);
  if (surface.type === 'swept') return reach(surface.curve);
  return surface.type === 'turned' ? reach(surface.profile) + Math.abs(pointAt(surface.profile, 0.5)[0]) : 0;
}

/** How far the true corner of some surfaces may be from that of their triangles. */
export const strayOf = (surfaces: readonly Surface[]): number =>
  surfaces.reduce(
    (most, surface) => Math.max(most, sizeOf(surface) * Math.max(STRAY, ('stray' in surface && surface.stray) || 0)),
    0,
  );

/** The image of a curve on a plane, cast along a direction. */
function castOnto(curve: Curve, along: Vec3, plane: HalfSpace): Curve[] {
  const rate = dot(along, plane.normal);
  if (Math.abs(rate) < 1e-6) return [];
  const [x, y, z] = [X_AXIS, Y_AXIS, Z_AXIS].map((axis) => addScaled(axis, along, -dot(axis, plane.normal) / rate));
  return [transformCurve(curve, fromAxes(x, y, z, scale(along, dot(plane.origin, plane.normal) / rate)))];
}

function circleThrough(point: Vec3, onAxis: Vec3, axis: Vec3): Conic {
  const centre = addScaled(onAxis, axis, dot(subtract(point, onAxis), axis));
  const normal = uprightNormal(axis);
  return arcAbout(centre, addScaled(centre, planeOf(normal).x, distance(point, centre)), TURN, normal);
}

/** Whole curves on which the two surfaces might meet, near a point that lies on both. */
function candidatesOf(own: Surface, other: Surface, point: Vec3): Curve[] {
  if (own.type === 'swept') {
    const ruling = segment(point, addScaled(point, own.along, 1));
    return [...(other.type === 'plane' ? castOnto(own.curve, own.along, other) : []), ruling];
  }
  if (own.type !== 'turned') return [];
  const [ball, otherBall] = [sphereOf(own), sphereOf(other)];
  const axes = [
    own.axis,
    ...(ball
      ? [
          other.type === 'plane' && other.normal,
          other.type === 'swept' && other.along,
          otherBall && normalize(subtract(otherBall.centre, ball.centre)),
        ]
      : []),
  ];
  const circles = axes.flatMap((axis) => (axis ? [circleThrough(point, ball?.centre ?? own.origin, axis)] : []));
  return [...circles, transformCurve(own.profile, frameOf(meridianOf(own, point)))];
}

/** The part of a whole curve that runs through some points, or undefined where one is further than `stray` from it. */
export function fitted(whole: Curve, points: readonly Vec3[], ends: readonly Vec3[], stray: number): BodyEdge['exact'] {
  const carrier = carrierOf(whole);
  const places = [ends[0], ...points.slice(1, -1), ends[1]];
  const ts = places.map((point) =>
    whole.type === 'conic' ? conicParameter(carrier, whole, point) : nearestOn(carrier, point),
  );
  if (!places.every((point, i) => distance(pointAt(whole, ts[i]), point) <= stray)) return undefined;
  const period =
    whole.type === 'conic' ? carrier.to - carrier.from : touches(pointAt(whole, 0), pointAt(whole, 1)) ? 1 : 0;
  for (let i = 1; i < ts.length && period > 0; i++) ts[i] -= period * Math.round((ts[i] - ts[i - 1]) / period);
  const shift = whole.type === 'nurbs' ? Math.floor((ts[0] + ts[ts.length - 1]) / 2) * period : 0;
  const [from, to] = [ts[0] - shift, ts[ts.length - 1] - shift];
  if (from === to || (whole.type === 'nurbs' && Math.max(Math.abs(from - 0.5), Math.abs(to - 0.5)) > 0.5 + 1e-9))
    return undefined;
  return {
    curve: subCurve(whole, from, to),
    ts: ts.map((t) => Math.max(0, Math.min((t - shift - from) / (to - from), 1))),
  };
}

/** A ring begins where its curve does, so that it is the same however the mesh was numbered. */
function turnedToStart(ring: readonly number[], start: Vec3, positions: ArrayLike<number>): number[] {
  const first = leastBy(ring.keys(), (i) => distance(unpack(positions, ring[i]), start)) ?? 0;
  return [...ring.slice(first, -1), ...ring.slice(0, first + 1)];
}

function straightEdge(
  points: readonly number[],
  positions: ArrayLike<number>,
  cornerAt: (point: number) => Vec3,
  slack: number,
): BodyEdge | undefined {
  const [first, last] = [points[0], points[points.length - 1]];
  const line = spanOf(segment(unpack(positions, first), unpack(positions, last)));
  if (points.length > 2 && !points.every((point) => distanceTo(line, unpack(positions, point)) <= slack))
    return undefined;
  const ts = points.map((point, i) => (i === 0 ? 0 : point === last ? 1 : nearestOn(line, unpack(positions, point))));
  return { points, exact: { curve: segment(cornerAt(first), cornerAt(last)), ts } };
}

/** The cosine of the least turn that is a corner. */
const CORNER = 0.9;

/** `cornerAt` gives the true place of a point at which an edge ends. */
export function bodyEdgesAlong(
  chain: readonly number[],
  positions: ArrayLike<number>,
  sides: readonly [Surface, Surface],
  cornerAt: (point: number) => Vec3,
  slack: number,
): BodyEdge[] {
  const straight = straightEdge(chain, positions, cornerAt, slack);
  if (straight) return [straight];
  const at = (point: number): Vec3 => unpack(positions, point);
  const closed = chain[0] === chain[chain.length - 1];
  const stray = strayOf(sides);
  const sample = meetingOf(sides, at(chain[chain.length >> 1]), 8 * stray);
  for (const whole of [...candidatesOf(sides[0], sides[1], sample), ...candidatesOf(sides[1], sides[0], sample)]) {
    const points = closed ? turnedToStart(chain, pointAt(whole, 0), positions) : chain;
    const ends = closed
      ? [pointAt(whole, 0), pointAt(whole, 0)]
      : [cornerAt(chain[0]), cornerAt(chain[chain.length - 1])];
    const liesOnBoth = [0.13, 0.5, 0.81].every((share) => {
      const point = pointAt(whole, nearestOn(carrierOf(whole), at(points[Math.floor(share * points.length)])));
      return sides.every(
        (side) =>
          Math.abs(heightAbove(tangentPlaneOf(side, point) ?? { origin: point, normal: Z_AXIS }, point)) <=
          stray / 1000,
      );
    });
    const exact = liesOnBoth ? fitted(whole, points.map(at), ends, 4 * stray) : undefined;
    // A curve that only crosses a short chain is near to all of it too, and what is fitted of it is next to nothing.
    if (exact && 2 * curveLength(exact.curve) > lengthOfAll(segmentsThrough(points.map(at))))
      return [{ points, exact }];
  }
  const runs = [[chain[0]]];
  for (let i = 1; i < chain.length; i++) {
    runs[runs.length - 1].push(chain[i]);
    const heading = (k: number): Vec3 => normalize(subtract(at(chain[k + 1]), at(chain[k])));
    if (i + 1 < chain.length && dot(heading(i - 1), heading(i)) < CORNER) runs.push([chain[i]]);
  }
  return runs.map((points) => straightEdge(points, positions, at, slack) ?? { points });
}

export function curvesOfBodyEdge({ points, exact }: BodyEdge, positions: ArrayLike<number>): Curve[] {
  return exact ? [exact.curve] : segmentsThrough(points.map((point) => unpack(positions, point)));
}
