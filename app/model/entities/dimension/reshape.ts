/** Where a dimension's line and text go when its defining points move. */

import { TURN, wrap } from '../../../geometry/angle';
import { angleBetween, arcAbout } from '../../../geometry/circles';
import { pointAt } from '../../../geometry/curve';
import { samePoint, touches, UNITLESS_TOLERANCE } from '../../../geometry/tolerance';
import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  lerp,
  normalize,
  subtract,
  type Vec3,
  X_AXIS,
  Z_AXIS,
} from '../../../geometry/vector';
import type { DimensionStyle } from '../../records/dimension-style';
import { angleArc, angleArms, boundingArms, isAngular, measuringDirection } from './measure';
import { type Definition, isRadial } from './record';

/**
 * An angular dimension's location chooses among the angles at its vertex. Where its arms have turned so far that it would
 * choose another, this is the location that keeps the angle between the same two arms.
 */
function betweenSameArms(old: Definition, moved: Definition): Vec3 | undefined {
  const { normal = Z_AXIS, type } = old;
  const [before, now] = [old, moved].map(angleArms);
  const [was, is] = [old, moved].map(boundingArms);
  const turn = wrap(angleBetween(now[was[0]], now[was[1]], normal), TURN);
  const { sweep, centre } = angleArc(old);
  const isMirrored =
    Math.abs(TURN - turn - sweep) < UNITLESS_TOLERANCE &&
    was.every((arm) => distance(normalize(before[arm]), normalize(now[arm])) > UNITLESS_TOLERANCE);
  const isReversed = type === 'angular' ? turn > Math.PI : isMirrored;
  if (`${is}` === `${isReversed ? [was[1], was[0]] : was}`) return undefined;
  const share = wrap(angleBetween(before[was[0]], subtract(old.location, centre), normal), TURN) / sweep;
  const vertex = angleArc(moved).centre;
  const from = addScaled(vertex, normalize(now[was[0]], X_AXIS), distance(centre, old.location));
  const arc = arcAbout(vertex, from, isReversed ? turn - TURN : turn, normal);
  return pointAt(arc, Math.max(0.1, Math.min(share, 0.9)));
}

/** Moves the defining points. The dimension line keeps its distance from them. */
export function withPoints(definition: Definition, points: readonly Vec3[]): Definition {
  const { type, location, textAt, jog, normal = Z_AXIS, points: old } = definition;
  const moved = { ...definition, points };
  let next = add(location, subtract(points[1], old[1]));
  if (isAngular(definition)) {
    next = add(location, subtract(angleArc(moved).centre, angleArc(definition).centre));
    const between = betweenSameArms(definition, { ...moved, location: next });
    if (between) return { ...moved, location: between, textAt: undefined };
  } else if (isRadial(definition)) {
    const [before, now, reach] = [distance(old[0], old[1]), distance(points[0], points[1]), distance(old[0], location)];
    next = addScaled(
      points[0],
      normalize(subtract(location, old[0]), X_AXIS),
      reach > before ? reach + now - before : (reach * now) / before,
    );
  } else if (type !== 'ordinate') {
    const [across, newAcross] = [definition, moved].map((each) => cross(normal, measuringDirection(each)));
    const offsets = old.map((point) => dot(subtract(location, point), across));
    const nearer = Math.abs(offsets[0]) <= Math.abs(offsets[1]) ? 0 : 1;
    const middle = lerp(points[0], points[1], 0.5);
    next = addScaled(middle, newAcross, dot(subtract(points[nearer], middle), newAcross) + offsets[nearer]);
  }
  const shift = isRadial(definition)
    ? subtract(next, location)
    : subtract(lerp(points[0], points[1], 0.5), lerp(old[0], old[1], 0.5));
  return {
    ...moved,
    location: next,
    textAt: textAt && add(textAt, shift),
    ...(jog && { jog: { centre: add(jog.centre, shift), at: add(jog.at, shift) } }),
  };
}

const isLinear = ({ type }: Definition): boolean => type === 'linear' || type === 'aligned';

/** Where the extension lines of a linear or aligned dimension meet its dimension line. */
export function feetOf(definition: Definition): Vec3[] {
  const { points, location } = definition;
  const along = measuringDirection(definition);
  return points.map((point) => addScaled(location, along, dot(subtract(point, location), along)));
}

/** Moves the defining points. A straight dimension line, or the end of an ordinate's leader, only slides along its row. */
export function stretchedTo(definition: Definition, points: readonly Vec3[]): Definition {
  const { type, location, textAt, points: old } = definition;
  if (!isLinear(definition) && type !== 'ordinate') return withPoints(definition, points);
  const moved = { ...definition, points };
  const along = measuringDirection(moved);
  const middleOf = ([a, b]: readonly Vec3[]): Vec3 => (type === 'ordinate' ? b : lerp(a, b, 0.5));
  const slide = dot(subtract(middleOf(points), middleOf(old)), along);
  return { ...moved, location: addScaled(location, along, slide), textAt: textAt && addScaled(textAt, along, slide) };
}

/** What STRETCH makes of a definition. The dimension line moves only where the window holds its middle or both its ends. */
export function stretched(definition: Definition, moved: (point: Vec3) => Vec3): Definition {
  const { location, textAt } = definition;
  const isCaught = (point: Vec3): boolean => !samePoint(moved(point), point);
  const feet = isLinear(definition) ? feetOf(definition) : [location];
  const held = feet.every(isCaught) ? feet[0] : [lerp(feet[0], feet[feet.length - 1], 0.5)].find(isCaught);
  const next = stretchedTo(definition, definition.points.map(moved));
  const shift = held && subtract(moved(held), held);
  const across = cross(definition.normal ?? Z_AXIS, measuringDirection(next));
  const shifted = (point: Vec3): Vec3 => (shift ? addScaled(point, across, dot(shift, across)) : point);
  const result = {
    ...next,
    location: shift && !isLinear(definition) ? moved(location) : shifted(next.location),
    textAt: textAt && isCaught(textAt) ? moved(textAt) : next.textAt && shifted(next.textAt),
  };
  const [before, after] = [definition, result].map((each) => [
    ...each.points,
    each.location,
    each.textAt ?? each.location,
  ]);
  return before.every((point, i) => touches(point, after[i])) ? definition : result;
}

/** Moves the text, and with it the dimension line unless the style frees the text from that. */
export function withTextAt(
  definition: Definition,
  at: Vec3,
  { textMove = 'moves the line' }: DimensionStyle,
): Definition {
  const placed = { ...definition, aside: undefined };
  if (definition.type === 'radius' || definition.type === 'diameter' || definition.type === 'ordinate')
    return { ...placed, location: at, textAt: undefined };
  if (textMove !== 'moves the line') return { ...placed, textAt: at };
  if (!isAngular(definition)) return { ...placed, location: at, textAt: at };
  // The location chooses among the angles between the arms, so it stays in the one that is measured.
  const { centre } = angleArc(definition);
  const outwards = normalize(subtract(definition.location, centre), X_AXIS);
  return { ...placed, location: addScaled(centre, outwards, distance(centre, at)), textAt: at };
}
