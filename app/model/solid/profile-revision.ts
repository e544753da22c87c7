/** Gives a primitive a profile that has been drawn again. A side that is still there keeps the name of its face. */

import { UserError } from '../../base/errors';
import { carrierOf, distanceTo, spanOf } from '../../geometry/along';
import type { Curve } from '../../geometry/curve';
import { pointAt, sampleParameters } from '../../geometry/curve';
import type { Matrix } from '../../geometry/matrix';
import { columnOf, fromAxes, identity, inverse, multiply } from '../../geometry/matrix';
import { touchAt, touches } from '../../geometry/tolerance';
import { transformCurve } from '../../geometry/transforms';
import { ORIGIN, X_AXIS, Y_AXIS, Z_AXIS } from '../../geometry/vector';
import { recordOfCurve } from '../records/curve-record';
import { profileOf, sweepOf } from './primitives';
import { profilesOf } from './profiles';
import type { Primitive } from './recipe';

export interface EditableProfile {
  readonly curves: readonly Curve[];
  readonly sides: readonly number[];
  /** It takes the profile's plane to the primitive's space. */
  readonly toOwn: Matrix;
  /** The profile turns about its own y axis. */
  readonly hasAxis: boolean;
}

export function editableProfileOf(recipe: Primitive): EditableProfile | undefined {
  const profile =
    'loops' in recipe
      ? profileOf(recipe)
      : recipe.type === 'box' || recipe.type === 'cylinder'
        ? sweepOf(recipe)
        : undefined;
  const hasAxis = recipe.type === 'revolution' || recipe.type === 'coil';
  const toOwn = hasAxis ? fromAxes(X_AXIS, Z_AXIS, [0, -1, 0], ORIGIN) : identity();
  return profile && { curves: profile.loops.flat(), sides: profile.sides, toOwn, hasAxis };
}

/** One object of the profile as it is drawn now, with the side that it was when the profile was opened. */
export interface DrawnCurves {
  readonly curves: readonly Curve[];
  readonly side?: number;
}

/** Whether one curve lies along another, and they have a stretch in common. */
function runsAlong(a: Curve, b: Curve): boolean {
  const isOn = (curve: Curve, t: number, other: ReturnType<typeof spanOf>): boolean =>
    distanceTo(other, pointAt(curve, t)) <= 100 * touchAt(pointAt(curve, t));
  return (
    a.type === b.type &&
    [0, 0.5, 1].every((t) => isOn(a, t, carrierOf(b))) &&
    (isOn(a, 0.5, spanOf(b)) || isOn(b, 0.5, spanOf(a)))
  );
}

/** `toFlat` took the profile's plane to the XY plane in which it is drawn. */
export function withProfile(recipe: Primitive, drawn: readonly DrawnCurves[], toFlat: Matrix): Primitive {
  const old = editableProfileOf(recipe) as EditableProfile;
  const profiles = profilesOf(
    drawn.map(({ curves }) => curves),
    Z_AXIS,
  );
  if (profiles.length !== 1)
    throw new UserError(
      profiles.length === 0
        ? 'The profile encloses nothing'
        : `There are ${profiles.length} outlines, and a profile has one, with any holes inside it`,
    );
  const lifted = fromAxes(columnOf(toFlat, 0), columnOf(toFlat, 1), Z_AXIS, columnOf(toFlat, 3));
  const back = multiply(fromAxes(X_AXIS, Y_AXIS, ORIGIN, ORIGIN), inverse(lifted));
  const loops = profiles[0].loops.map((loop) => loop.map((curve) => transformCurve(curve, back)));
  const crossesAxis = (curve: Curve): boolean =>
    sampleParameters(curve).some((t) => pointAt(curve, t)[0] < -touchAt(pointAt(curve, t)));
  if (old.hasAxis && loops.flat().some(crossesAxis))
    throw new UserError('The profile must stay on its own side of the axis');

  const kept = profiles[0].loops
    .flat()
    .map(
      (curve) =>
        drawn.find(({ curves }) => curves.length === 1 && touches(pointAt(curves[0], 0.5), pointAt(curve, 0.5)))?.side,
    );
  let nextSide = ('nextSide' in recipe ? recipe.nextSide : undefined) ?? Math.max(...old.sides) + 1;
  const taken = new Set(kept);
  const sides = loops.flat().map((curve, i) => {
    const side =
      kept[i] ?? old.sides.find((each, k) => !taken.has(each) && runsAlong(curve, old.curves[k])) ?? nextSide++;
    taken.add(side);
    return side;
  });
  const profile = { loops: loops.map((loop) => loop.map((curve) => recordOfCurve(curve))), sides, nextSide };
  if (recipe.type === 'box' || recipe.type === 'cylinder')
    return { type: 'extrusion', name: recipe.name, ...profile, height: recipe.height };
  return { ...recipe, ...profile } as Primitive;
}
