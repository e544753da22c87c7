/** What a dimension measures. */

import { TURN, toDegrees, wrap } from '../../../geometry/angle';
import { angleBetween, arcAbout, arcThrough } from '../../../geometry/circles';
import { lineCrossing } from '../../../geometry/crossings';
import { type Conic, curveLength, segment } from '../../../geometry/curve';
import { touchAt } from '../../../geometry/tolerance';
import {
  addScaled,
  distance,
  dot,
  normalize,
  scale,
  subtract,
  type Vec3,
  X_AXIS,
  Z_AXIS,
} from '../../../geometry/vector';
import type { Definition } from './record';

export function measuringDirection({ points, along }: Definition): Vec3 {
  return along ?? normalize(subtract(points[1], points[0]), X_AXIS);
}

const vertexOf = ({ type, points: [a, b, c, d] }: Definition): Vec3 =>
  type === 'sector' ? a : (lineCrossing(segment(a, b), segment(c, d)) ?? a);

/** The directions that leave an angular dimension's vertex. Each of two lines leaves it both ways. */
export function angleArms({ type, points: [a, b, c, d] }: Definition): Vec3[] {
  return type === 'sector'
    ? [subtract(b, a), subtract(c, a)]
    : [subtract(b, a), subtract(d, c)].flatMap((arm) => [arm, scale(arm, -1)]);
}

/** The indices of the two arms between which the location lies, anticlockwise. */
export function boundingArms(definition: Definition): [start: number, end: number] {
  const outwards = subtract(definition.location, vertexOf(definition));
  const turns = angleArms(definition).map((arm) =>
    wrap(angleBetween(outwards, arm, definition.normal ?? Z_AXIS), TURN),
  );
  const sorted = [...turns.keys()].sort((first, second) => turns[first] - turns[second]);
  return [sorted[sorted.length - 1], sorted[0]];
}

/** The arc of an angular dimension: of the angles between its arms, the one that holds its location. */
export function angleArc(definition: Definition): Conic {
  const { location, normal = Z_AXIS } = definition;
  const [vertex, arms] = [vertexOf(definition), angleArms(definition)];
  const [start, end] = boundingArms(definition).map((index) => arms[index]);
  const from = addScaled(vertex, normalize(start, X_AXIS), distance(vertex, location));
  return arcAbout(vertex, from, wrap(angleBetween(start, end, normal), TURN), normal);
}

/** Undefined where the points have come to lie in a line. */
export const measuredArc = ({ points: [, start, middle, end] }: Definition): Conic | undefined =>
  arcThrough(start, middle, end);

export const isAngular = ({ type }: Definition): boolean => type === 'angular' || type === 'sector';

/** In degrees or drawing units, before the style's length factor. */
export function measurementOf(definition: Definition): number {
  const { type, points } = definition;
  if (isAngular(definition)) return toDegrees(angleArc(definition).sweep);
  if (type === 'arc') {
    const arc = measuredArc(definition);
    return arc ? curveLength(arc) : distance(points[1], points[3]);
  }
  if (type === 'radius' || type === 'diameter') return distance(points[0], points[1]) * (type === 'radius' ? 1 : 2);
  return Math.abs(dot(subtract(points[1], points[0]), measuringDirection(definition)));
}

/** Whether there is nothing between its points to measure. An ordinate may truly be zero. */
export const hasCollapsed = (definition: Definition): boolean =>
  definition.type !== 'ordinate' && !(measurementOf(definition) > touchAt(definition.location));
