/**
 * A hole through a round face has no circular edge, yet seen along its axis it is a circle, with a diameter and a centre. This
 * finds such cylinders, and the circles that stand for their ends.
 */

import { memoize } from '../../base/memoize';
import type { Circular } from '../../geometry/along';
import { isCircular } from '../../geometry/along';
import { TURN } from '../../geometry/angle';
import { angleBetween, arcAbout } from '../../geometry/circles';
import type { Curve } from '../../geometry/curve';
import { pointAt, sampleParameters } from '../../geometry/curve';
import type { Eye } from '../../geometry/eye';
import type { Vec3 } from '../../geometry/vector';
import { addScaled, cross, dot, magnitude, normalize, subtract, unpack } from '../../geometry/vector';
import type { Body } from './body';

export interface Cylinder {
  readonly surface: number;
  readonly axis: Vec3;
  /** Whole circles, where the face begins and ends along the axis. */
  readonly ends: readonly [Circular, Circular];
  /** The face goes at least half way round. */
  readonly isWhole: boolean;
}

const known = memoize<Body, Cylinder[]>();

/** The cylindrical faces that have an edge which is no line or conic. */
export function skewCylindersOf(body: Body): Cylinder[] {
  return known(body, () => {
    const { surfaces, surfaceIds, triangles, positions, bodyEdges } = body;
    const skew = new Set(
      bodyEdges.flatMap(({ points, exact }) => (!exact || exact.curve.type === 'nurbs' ? points : [])),
    );
    if (skew.size === 0) return [];
    const corners = new Map<number, Set<number>>();
    triangles.forEach((point, corner) => {
      const id = surfaceIds[Math.floor(corner / 3)];
      if (surfaces[id].type === 'swept') corners.set(id, (corners.get(id) ?? new Set()).add(point));
    });
    return [...corners].flatMap(([id, points]): Cylinder[] => {
      const surface = surfaces[id];
      if (surface.type !== 'swept' || !isCircular(surface.curve) || ![...points].some((point) => skew.has(point)))
        return [];
      const { along: axis, curve } = surface;
      const offsets = [...points].map((point) => subtract(unpack(positions, point), curve.centre));
      const heights = offsets.map((offset) => dot(offset, axis)).sort((a, b) => a - b);
      const angles = offsets
        .map((offset) => Math.atan2(dot(offset, curve.v), dot(offset, curve.u)))
        .sort((a, b) => a - b);
      const isWhole = angles.every((angle, i) => (angles[i + 1] ?? angles[0] + TURN) - angle <= Math.PI + 1e-6);
      const [low, high] = [heights[0], heights[heights.length - 1]].map(
        (height) => ({ ...curve, centre: addScaled(curve.centre, axis, height), start: 0, sweep: TURN }) as Circular,
      );
      return [{ surface: id, axis, ends: [low, high], isWhole }];
    });
  });
}

/** For each of those cylinders that a parallel view looks along, the circle at its nearer end. */
export function endOnCirclesOf(body: Body, eye: Eye): { surface: number; circle: Circular }[] {
  if (eye.w !== 0) return [];
  const towards = normalize(eye.at);
  return skewCylindersOf(body)
    .filter(({ axis }) => magnitude(cross(axis, towards)) < 1e-9)
    .map(({ surface, axis, ends }) => ({ surface, circle: ends[Number(dot(axis, towards) > 0)] }));
}

/** The arc of one of some circles that a spline lies behind, or else the spline. */
export function asSeenEndOn(curve: Curve, circles: readonly Circular[]): Curve {
  if (curve.type !== 'nurbs' || circles.length === 0) return curve;
  const points = sampleParameters(curve).map((t) => pointAt(curve, t));
  for (const { centre, u, v } of circles) {
    const [axis, radius] = [normalize(cross(u, v)), magnitude(u)];
    const radialTo = (point: Vec3): Vec3 =>
      addScaled(subtract(point, centre), axis, -dot(subtract(point, centre), axis));
    if (points.some((point) => Math.abs(magnitude(radialTo(point)) - radius) > 1e-4 * radius)) continue;
    const radials = points.map(radialTo);
    let [turned, least, most] = [0, 0, 0];
    for (let i = 1; i < radials.length; i++) {
      turned += angleBetween(radials[i - 1], radials[i], axis);
      [least, most] = [Math.min(least, turned), Math.max(most, turned)];
    }
    if (most - least < 1e-9) continue;
    const arc = arcAbout(centre, addScaled(centre, normalize(radials[0]), radius), Math.min(most - least, TURN), axis);
    return { ...arc, start: least, sweep: arc.sweep > TURN - 1e-6 ? TURN : arc.sweep };
  }
  return curve;
}
