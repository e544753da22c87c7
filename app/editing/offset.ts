/** The parallel copy of a curve entity. */

import { unlinked } from '../document/blocks';
import type { Entity } from '../entities/registry';
import { kindOf } from '../entities/registry';
import { UserError } from '../errors';
import { tangentAt } from '../geometry/along';
import { pointAt } from '../geometry/curve';
import type { Chain } from '../geometry/offset';
import { offsetChain } from '../geometry/offset';
import { touchAt, touches } from '../geometry/tolerance';
import { translation } from '../geometry/transforms';
import type { Vec3 } from '../geometry/vector';
import { add, cross, dot, magnitude, normalize, scale, subtract } from '../geometry/vector';
import { asSpline } from './join';
import type { Path } from './path';
import { asCurve, asPolyline, curvesOf, normalOfPath, placeNear, pointOf } from './path';

/** How far a point lies to the left of a path. At a corner both pieces have a say, so that a sharp one is judged right. */
function leftOf(path: Path, point: Vec3, normal: Vec3): number {
  const place = placeNear(path, point);
  const foot = pointOf(path, place);
  const meeting = path.spans.flatMap(({ curve }) =>
    [0, 1].filter((t) => touches(pointAt(curve, t), foot)).map((t) => tangentAt(curve, t)),
  );
  const along = meeting.length > 1 ? meeting.reduce(add) : tangentAt(path.spans[place.index].curve, place.t);
  const offset = subtract(point, foot);
  const sideways = dot(cross(normal, normalize(along)), offset);
  return meeting.length > 1 ? Math.sign(sideways) * magnitude(cross(normal, offset)) : sideways;
}

/** A preview asks for the same offset at every move of the pointer. */
const lastChains = new WeakMap<Path, { readonly left: number; readonly chains: readonly Chain[] }>();

/** Towards a point, by a distance or with none through it. */
export function offsetOf(path: Path, towards: Vec3, by: number | undefined, usualNormal: Vec3): Entity[] {
  const entity = unlinked(path.entity);
  const normal = normalOfPath(path, usualNormal);
  const side = leftOf(path, towards, normal);
  if (Math.abs(side) <= touchAt(towards)) throw new UserError('That point is on the curve; pick one beside it');
  const left = by === undefined ? side : by * Math.sign(side);
  const [{ curve }] = path.spans;
  if (['line', 'ray', 'xline'].includes(entity.kind))
    return [kindOf(entity).transform(entity, translation(scale(normalize(cross(normal, tangentAt(curve, 0))), left)))];
  if ((entity.kind === 'circle' || entity.kind === 'arc') && curve.type === 'conic') {
    const radius = entity.radius - left * Math.sign(curve.sweep);
    if (radius > touchAt(entity.centre)) return [{ ...entity, radius }];
    throw new UserError('The distance is too large: nothing would be left');
  }
  const known = lastChains.get(path);
  const chains =
    known?.left === left ? known.chains : offsetChain({ curves: curvesOf(path), closed: path.closed }, left, normal);
  lastChains.set(path, { left, chains });
  if (chains.length === 0) throw new UserError('The distance is too large: nothing would be left');
  if (entity.kind !== 'polyline') return chains.map(({ curves }) => asCurve(entity, asSpline(curves)));
  const { startWidth } = entity.vertices[0];
  return chains.map(({ curves, closed }) =>
    asPolyline(
      entity,
      curves.map((piece) => ({ curve: piece, startWidth, endWidth: startWidth })),
      closed,
      normal,
    ),
  );
}
