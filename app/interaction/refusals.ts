/** Reasons for which several commands refuse an answer. */

import { UserError } from '../base/errors';
import { arcThrough } from '../geometry/circles';
import type { Conic } from '../geometry/curve';
import { samePoint } from '../geometry/tolerance';
import type { Vec3 } from '../geometry/vector';

export const notAt =
  (other: Vec3) =>
  (point: Vec3): string | false =>
    samePoint(other, point) && 'That is the same point again';

export const notZero = (value: number): string | false => value === 0 && 'It cannot be zero';

export const notBelowZero = (value: number): string | false => value < 0 && 'It cannot be less than zero';

export const anyValue = (): false => false;

export function needArc(first: Vec3, second: Vec3, third: Vec3): Conic {
  const arc = arcThrough(first, second, third);
  if (!arc) throw new UserError('The three points lie in a row');
  return arc;
}

export const notWithinATurn = (degrees: number): string | false =>
  notZero(degrees) || (Math.abs(degrees) > 360 && 'It cannot be more than a whole turn');
