/** Makes the recipes of sweeps, coils and lofts from what was drawn. */

import { UserError } from '../../base/errors';
import { tangentAt } from '../../geometry/along';
import { toDegrees } from '../../geometry/angle';
import { boxesMeet, boxOfPoints, diagonalOf } from '../../geometry/box';
import type { Curve } from '../../geometry/curve';
import { curveLength, pointAt, reverseCurve, sampleParameters } from '../../geometry/curve';
import { centroidOfLoop, signedArea } from '../../geometry/loops';
import { identity, inverse, transformVector } from '../../geometry/matrix';
import type { Plane } from '../../geometry/plane';
import { coordinatesIn, frameOf, normalOf } from '../../geometry/plane';
import { touchAt } from '../../geometry/tolerance';
import { rotation, transformCurve, translation } from '../../geometry/transforms';
import type { Vec3 } from '../../geometry/vector';
import { cross, dot, magnitude, normalize, ORIGIN, scale, subtract } from '../../geometry/vector';
import { recordOfCurve } from '../records/curve-record';
import type { Profile } from './profiles';
import { loopsIn } from './profiles';
import type { PlacedRecipe, PrimitiveOf } from './recipe';
import { placedBy } from './recipe';

const centreOf = ({ loops: [outline] }: Profile): Vec3 => centroidOfLoop(outline) ?? pointAt(outline[0], 0);

/**
 * A profile that stands square on or beside an end of the path stays where it is. Any other is taken by its centroid to the path's
 * start, and turned the shortest way to stand square there.
 */
export function sweepAlong(profile: Profile, given: readonly Curve[]): PlacedRecipe {
  const drawn = given.filter((curve) => curveLength(curve) > 0);
  if (drawn.length === 0) throw new UserError('The path has no length');
  const normal = normalOf(profile.plane);
  const box = boxOfPoints(
    profile.loops[0].flatMap((curve) => sampleParameters(curve).flatMap((t) => pointAt(curve, t))),
  );
  const standsOn = ([first]: readonly Curve[]): boolean =>
    boxesMeet(box, 0, boxOfPoints(pointAt(first, 0)), diagonalOf(box)) &&
    Math.abs(dot(tangentAt(first, 0), normal)) > 1 - 1e-10 &&
    Math.abs(coordinatesIn(profile.plane, pointAt(first, 0))[2]) <= 10 * touchAt(pointAt(first, 0));
  const path = [drawn, drawn.map(reverseCurve).reverse()].find(standsOn) ?? drawn;
  const [start, heading] = [pointAt(path[0], 0), tangentAt(path[0], 0)];
  const { x, y } = profile.plane;
  const source: Plane = {
    origin: standsOn(path) ? start : centreOf(profile),
    x,
    y: dot(normal, heading) < -1e-9 ? scale(y, -1) : y,
  };
  const hinge = cross(normalOf(source), heading);
  const degrees = toDegrees(Math.atan2(magnitude(hinge), dot(normalOf(source), heading)));
  const turn = magnitude(hinge) > 1e-12 ? rotation(ORIGIN, normalize(hinge), degrees) : identity();
  const frame = frameOf({ origin: start, x: transformVector(turn, source.x), y: transformVector(turn, source.y) });
  const own = path.map((curve) => recordOfCurve(transformCurve(curve, inverse(frame))));
  return placedBy({ type: 'sweep', loops: loopsIn(source, profile.loops), path: own }, frame);
}

/** The coil of a revolution's profile, about the same axis. */
export function coilOf(revolution: PlacedRecipe, pitch: number, turns: number, leftHanded: boolean): PlacedRecipe {
  const { loops } = revolution.recipe as PrimitiveOf<'revolution'>;
  return { ...revolution, recipe: { type: 'coil', loops, pitch, turns, leftHanded: leftHanded || undefined } };
}

/** Parallel sections are taken in the order in which they lie, and others in that in which they were chosen. */
export function loftOf(chosen: readonly Profile[], ruled: boolean): PlacedRecipe {
  if (chosen.some(({ loops }) => loops.length > 1))
    throw new UserError('A section cannot have a hole; loft the hole by itself, and subtract it');
  const normal = normalOf(chosen[0].plane);
  const levelOf = ({ plane }: Profile): number => dot(plane.origin, normal);
  const areParallel = chosen.every(({ plane }) => Math.abs(dot(normalOf(plane), normal)) > 1 - 1e-10);
  const profiles = areParallel ? [...chosen].sort((a, b) => levelOf(a) - levelOf(b)) : chosen;
  if (
    areParallel &&
    profiles.slice(1).some((profile, i) => levelOf(profile) - levelOf(profiles[i]) <= touchAt(profile.plane.origin))
  )
    throw new UserError('Two of the sections lie in one plane');
  const centres = profiles.map(centreOf);
  const toOwn = translation(scale(centres[0], -1));
  const sections = profiles.map(({ plane, loops: [outline] }, i) => {
    const onwards = subtract(centres[Math.min(i + 1, centres.length - 1)], centres[Math.max(i - 1, 0)]);
    const runsRight = signedArea(outline, normalOf(plane)) * dot(normalOf(plane), onwards) > 0;
    return (runsRight ? outline : outline.map(reverseCurve).reverse()).map((curve) =>
      recordOfCurve(transformCurve(curve, toOwn)),
    );
  });
  return { recipe: { type: 'loft', sections, ruled: ruled || undefined }, origin: centres[0] };
}
