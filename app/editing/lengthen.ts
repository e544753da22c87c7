/** Changing the length of an open path at one of its ends. */

import { UserError } from '../base/errors';
import { carrierOf, nearestOn, placesAlong, stepAlong, subCurve } from '../geometry/along';
import { TURN, wrap } from '../geometry/angle';
import { curveLength, lengthOfAll, pointAt, reverseCurve } from '../geometry/curve';
import { touchAt } from '../geometry/tolerance';
import type { Vec3 } from '../geometry/vector';
import type { Entity } from '../model/entities/registry';
import type { Path, Place } from './path';
import { curvesOf, endOf, pieceOf, placeNear, startOf, stretchesOf } from './path';

/** Whether a point is nearer to a path's start than to its end, measured along the path. */
export function isNearStart(path: Path, at: Vec3): boolean {
  const before = stretchesOf(path, startOf(path), placeNear(path, at));
  return lengthOfAll(before.map(({ curve }) => curve)) < lengthOfAll(curvesOf(path)) / 2;
}

export function lengthened(path: Path, atStart: boolean, change: number): Entity {
  const curves = curvesOf(path);
  const whole = lengthOfAll(curves);
  if (whole + change <= touchAt(pointAt(curves[0], 0))) throw new UserError('Nothing would be left of it');
  const withEnd = (end: Place): Entity =>
    (atStart ? pieceOf(path, end, endOf(path)) : pieceOf(path, startOf(path), end))[0];
  if (change <= 0) {
    const [{ curve, t }] = placesAlong(curves, [atStart ? -change : whole + change]);
    return withEnd({ index: curves.indexOf(curve), t });
  }
  const end = atStart ? startOf(path) : endOf(path);
  const curve = curves[end.index];
  if (curve.type === 'nurbs') throw new UserError('A spline can only be shortened; EXTEND continues it straight');
  const t = stepAlong(curve, end.t, atStart ? -change : change);
  if (t === undefined || (curve.type === 'conic' && Math.abs((atStart ? 1 - t : t) * curve.sweep) >= TURN - 1e-9))
    throw new UserError('It would close on itself');
  return withEnd({ ...end, t });
}

/** The change of length that brings an end as near as it can come to a point. */
export function changeTowards(path: Path, atStart: boolean, point: Vec3): number {
  const end = atStart ? startOf(path) : endOf(path);
  const curve = atStart ? reverseCurve(path.spans[end.index].curve) : path.spans[end.index].curve;
  const nearest = nearestOn(carrierOf(curve), point);
  const t = curve.type === 'conic' ? wrap(nearest, TURN / Math.abs(curve.sweep)) : nearest;
  return Math.sign(t - 1) * curveLength(subCurve(curve, 1, t));
}
