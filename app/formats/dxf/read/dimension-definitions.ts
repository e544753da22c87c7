/** The points of each type of dimension. */

import { TURN, wrap } from '../../../geometry/angle';
import { angleBetween, arcAbout } from '../../../geometry/circles';
import { pointAt } from '../../../geometry/curve';
import { normalField, turned } from '../../../geometry/plane';
import {
  addScaled,
  distance,
  dot,
  lerp,
  normalize,
  subtract,
  type Vec3,
  X_AXIS,
  Z_AXIS,
} from '../../../geometry/vector';
import type { Definition } from '../../../model/entities/dimension/record';
import type { DxfRecord } from './record';

const [MEASURES_X, TEXT_MOVED] = [64, 128];

function radial(type: 'radius' | 'diameter', centre: Vec3, rim: Vec3, record: DxfRecord): Definition {
  const outwards = normalize(subtract(rim, centre), X_AXIS);
  const reach = record.has(11) ? dot(subtract(record.objectPoint(11), centre), outwards) : distance(centre, rim) / 2;
  return { type, points: [centre, rim], location: addScaled(centre, outwards, reach || distance(centre, rim) * 1e-6) };
}

/** The arc runs between its two points, and its stored angles tell which way round. Without them its dimension line does. */
function arcLength(record: DxfRecord): Definition | undefined {
  const [location, first, second, centre] = [10, 13, 14, 15].map((code) => record.point(code));
  const normal = record.normal ?? Z_AXIS;
  const turnTo = (point: Vec3): number =>
    wrap(angleBetween(subtract(first, centre), subtract(point, centre), normal), TURN);
  const sweep = turnTo(second);
  if (!(sweep > 0 && distance(centre, first) > 0)) return undefined;
  const angles = record.after(100, 'AcDbArcDimension');
  const stored = wrap(angles.number(41) - angles.number(40), TURN);
  const [isThis, isOther] = [sweep, TURN - sweep].map((each) => Math.abs(each - stored) < 1e-4);
  const isForwards = isThis === isOther ? turnTo(location) <= sweep : isThis;
  const arc = arcAbout(centre, first, isForwards ? sweep : sweep - TURN, normal);
  return { type: 'arc', points: [centre, first, pointAt(arc, 0.5), pointAt(arc, 1)], location };
}

function shapeOf(record: DxfRecord): Definition | undefined {
  const flags = record.number(70);
  const [location, a, b, c] = [10, 13, 14, 15].map((code) => record.point(code));
  const direction = (degrees: number): Vec3 => turned(record.plane(), degrees).x;
  if (!(record.has(13) || record.has(15))) return undefined;
  if (record.type === 'ARC_DIMENSION') return arcLength(record);
  if (record.type === 'LARGE_RADIAL_DIMENSION')
    return { ...radial('radius', location, c, record), jog: { centre: a, at: b } };
  switch (flags & 15) {
    case 0:
      return { type: 'linear', points: [a, b], location, along: direction(record.number(50)) };
    case 1:
      return { type: 'aligned', points: [a, b], location };
    case 2:
      return { type: 'angular', points: [a, b, c, location], location: record.objectPoint(16) };
    case 3:
      return radial('diameter', lerp(location, c, 0.5), c, record);
    case 4:
      return radial('radius', location, c, record);
    case 5:
      return { type: 'sector', points: [c, a, b], location };
    case 6:
      return {
        type: 'ordinate',
        points: [location, a],
        location: b,
        along: direction((flags & MEASURES_X ? 0 : 90) - record.number(51)),
      };
    default:
      return undefined;
  }
}

/** Undefined where the record has too few points, or a type that is not known. */
export function definitionOf(record: DxfRecord): Definition | undefined {
  const shape = shapeOf(record);
  if (!shape) return undefined;
  const [levelDegrees, textDegrees] = [-record.number(51), record.number(53)];
  const flipped = [record.number(74) === 1, record.number(75) === 1] as const;
  const isRound = shape.type === 'radius' || shape.type === 'diameter';
  const isPlaced = record.has(11) && (isRound || (record.number(70) & TEXT_MOVED) !== 0);
  return {
    ...shape,
    ...(isPlaced && { textAt: record.objectPoint(11) }),
    ...(levelDegrees !== 0 && { level: turned(record.plane(), levelDegrees).x }),
    ...(textDegrees !== 0 && { textAlong: turned(record.plane(), levelDegrees + textDegrees).x }),
    ...(flipped.includes(true) && { flipped }),
    ...normalField(record.normal),
  };
}
