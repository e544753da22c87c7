/** The kernel takes a solid whose walls pass through each other for a valid one, so such sweeps are refused beforehand. */

import { UserError } from '../../base/errors';
import { isCircular, tangentAt } from '../../geometry/along';
import { toRadians } from '../../geometry/angle';
import type { Curve } from '../../geometry/curve';
import { curveLength, pointAt, sampleParameters } from '../../geometry/curve';
import { loopPolygon } from '../../geometry/loops';
import { WORLD_PLANE } from '../../geometry/plane';
import type { Vec3 } from '../../geometry/vector';
import { addScaled, cross, distance, dot, magnitude, normalize, scale, subtract, X_AXIS } from '../../geometry/vector';
import { curvesOfRecord } from '../records/curve-record';
import { profileOf } from './primitives';
import type { Primitive, PrimitiveOf } from './recipe';

/** A taper moves each wall sideways, and no wall may shrink to nothing on the way. */
function checkTaper(recipe: PrimitiveOf<'extrusion'>, degrees: number): void {
  const inset = (recipe.bothSides ? 0.5 : 1) * recipe.height * Math.tan(toRadians(degrees));
  for (const loop of profileOf(recipe).loops)
    loop.forEach((curve, i) => {
      const lostAt = (from: Curve, to: Curve): number => {
        const [a, b] = [tangentAt(from, 1), tangentAt(to, 0)];
        return inset * Math.tan(Math.atan2(cross(a, b)[2], dot(a, b)) / 2);
      };
      const turn = isCircular(curve) ? curve.sweep * Math.sign(cross(curve.u, curve.v)[2]) : 0;
      const lost = inset * turn + lostAt(loop.at(i - 1) as Curve, curve) + lostAt(curve, loop[(i + 1) % loop.length]);
      if (lost >= curveLength(curve) * (1 - 1e-9))
        throw new UserError('The taper is too steep for that height: a wall would shrink to nothing');
    });
}

/** The profile is carried along the path without twisting, and must stay short of the centre of each bend. */
function checkBends(recipe: PrimitiveOf<'sweep'>): void {
  const corners = loopPolygon(profileOf(recipe).loops[0], WORLD_PLANE);
  let across: Vec3 = X_AXIS;
  for (const curve of recipe.path.flatMap(curvesOfRecord)) {
    const ts = sampleParameters(curve);
    ts.slice(1).forEach((t, i) => {
      const [before, after] = [tangentAt(curve, ts[i]), tangentAt(curve, t)];
      across = normalize(addScaled(across, before, -dot(across, before)), across);
      const bend = scale(subtract(after, before), 1 / distance(pointAt(curve, ts[i]), pointAt(curve, t)));
      const [x, y] = [dot(bend, across), dot(bend, cross(before, across))];
      if (magnitude(bend) > 0 && corners.some((corner) => corner[0] * x + corner[1] * y >= 0.995))
        throw new UserError('The profile is too large for a bend of the path');
    });
  }
}

export function checkSweep(recipe: Primitive): void {
  if (recipe.type === 'extrusion' && recipe.taperDegrees) checkTaper(recipe, recipe.taperDegrees);
  if (recipe.type === 'sweep') checkBends(recipe);
}
