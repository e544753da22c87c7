import { UserError } from '../../base/errors';
import { cosSin } from '../../geometry/angle';
import { type Plane, pointIn } from '../../geometry/plane';
import type { Vec3 } from '../../geometry/vector';
import { evaluate, evaluateAngle, type Notation } from '../../model/records/expression';

export const looksLikePoint = (text: string): boolean => /[,<@]/.test(text);

/** `x,y[,z]` or `length<angle` in the work plane; after `@`, from the last point. */
export function parsePoint(text: string, plane: Plane, last: Vec3, notation: Notation): Vec3 {
  const relative = text.startsWith('@');
  const body = text.replace(/^[@#]/, '');
  const from = relative ? { ...plane, origin: last } : plane;
  if (relative && body === '') return last;
  const polar = body.split('<');
  const parts = body.split(',');
  if (polar.length === 2 && parts.length === 1) {
    const length = evaluate(polar[0], notation);
    const [cos, sin] = cosSin(evaluateAngle(polar[1], notation));
    return pointIn(from, length * cos, length * sin);
  }
  if (polar.length > 1 || parts.length < 2 || parts.length > 3) {
    throw new UserError(`"${text}" is not a point; type x,y or @dx,dy or @length<angle`);
  }
  const [x, y, z] = parts.map((part) => evaluate(part, notation));
  return pointIn(from, x, y, z);
}
