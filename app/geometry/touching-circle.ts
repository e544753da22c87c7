/**
 * The circle that touches three things, each a point or a curve. Near its place of contact each is replaced by its tangent,
 * which makes the three conditions linear in the centre and the radius. Solving those again and again is Newton's method.
 */

import { leastBy } from '../base/collections';
import { carrierOf, feetOf, nearestOn, tangentAt } from './along';
import { arcThrough } from './circles';
import type { Curve } from './curve';
import { pointAt } from './curve';
import type { Plane } from './plane';
import { normalOf, planeOf, pointIn } from './plane';
import { touchAt } from './tolerance';
import type { Vec3 } from './vector';
import { addScaled, cross, distance, dot, lerp, normalize, ORIGIN, scale, subtract } from './vector';

/** A point that the circle passes through, or a curve that it touches, with a place near the contact. */
export interface Contact {
  readonly near: Vec3;
  readonly curve?: Curve;
}

export interface Circle {
  readonly centre: Vec3;
  readonly radius: number;
}

const MOST_STEPS = 40;

function solvedFrom(
  start: Vec3,
  contacts: readonly Contact[],
  sides: number,
  plane: Plane,
): (Circle & { feet: Vec3[] }) | undefined {
  const normal = normalOf(plane);
  let [centre, feet] = [start, contacts.map(({ near }) => near)];
  for (let step = 0; step < MOST_STEPS; step++) {
    const tangents = contacts.map(({ near, curve }, k) => {
      if (!curve) return { foot: near, inwards: normalize(subtract(centre, near), plane.x) };
      const carrier = carrierOf(curve);
      const ts = step === 0 ? [] : feetOf(carrier, centre);
      const t = leastBy(ts, (each) => distance(pointAt(curve, each), feet[k])) ?? nearestOn(carrier, feet[k]);
      return { foot: pointAt(curve, t), inwards: scale(cross(normal, tangentAt(curve, t)), sides & (1 << k) ? -1 : 1) };
    });
    feet = tangents.map(({ foot }) => foot);
    // Each row says that the centre lies one radius inwards of a tangent.
    const [a, b, c] = tangents.map(({ inwards }): Vec3 => [dot(inwards, plane.x), dot(inwards, plane.y), -1]);
    const given = tangents.map(({ foot, inwards }) => dot(inwards, subtract(foot, plane.origin)));
    const sum = [cross(b, c), cross(c, a), cross(a, b)].reduce(
      (total, column, k) => addScaled(total, column, given[k]),
      ORIGIN,
    );
    const [x, y, radius] = scale(sum, 1 / dot(a, cross(b, c)));
    if (!Number.isFinite(x + y + radius)) return undefined;
    const [next, last] = [pointIn(plane, x, y), centre];
    centre = next;
    if (step > 0 && distance(next, last) <= touchAt(next) / 100)
      return radius > touchAt(centre) ? { centre, radius, feet } : undefined;
  }
  return undefined;
}

/** Of the circles that fit, this gives the one whose contacts are nearest to the given places. */
export function touchingCircle(contacts: readonly [Contact, Contact, Contact], normal: Vec3): Circle | undefined {
  const [a, b, c] = contacts.map(({ near }) => near);
  const plane = planeOf(normal, a);
  const starts = [
    lerp(a, lerp(b, c, 0.5), 2 / 3),
    ...[arcThrough(a, b, c)?.centre].filter((centre) => centre !== undefined),
  ];
  const found = starts.flatMap((start) =>
    Array.from({ length: 8 }, (_, sides) => solvedFrom(start, contacts, sides, plane) ?? []).flat(),
  );
  return leastBy(found, ({ feet }) => feet.reduce((sum, foot, k) => sum + distance(foot, contacts[k].near), 0));
}
