/**
 * Offsets a flat chain of curves. The work is done in the chain's own plane and measured from its start, with the
 * plane turned over where need be so that the offset is always to the left. `trim.ts` has the method. Lines and arcs
 * stay exact. Ellipses and splines become cubics within a millionth of their size.
 */
import { isCircular } from '../along';
import { type Conic, type Curve, lengthOfAll, pointAt, type Segment } from '../curve';
import { type Plane, planeOf } from '../plane';
import type { Chain } from '../simplify';
import { touchAt } from '../tolerance';
import { distance, magnitude, scale, type Vec3 } from '../vector';
import type { Arc } from './arc';
import { chainOfRun, flatIn, type MayMerge, type OffsetChain, piecesOfPolyline } from './polyline';
import type { Run } from './runs';
import { cubicsOfRun, standInsFor } from './smooth';
import { trimmedOffset } from './trim';

/** These two fitting errors, as shares of a smooth curve's length, add up to less than the promised millionth. */
const STAND_IN_FIT = 1e-7;
const CUBIC_FIT = 5e-7;

const isExact = (curve: Curve): curve is Segment | Conic => curve.type === 'segment' || isCircular(curve);

/**
 * Gives the chains on the side of a point: several, one or none. A negative distance is to the right. The point only
 * chooses among the faces of a closed chain, which matters where that crosses itself.
 */
export type Offsetter = (towards: Vec3) => OffsetChain[];

export function offsetterOf({ curves, closed }: Chain, left: number, normal: Vec3, mayMerge: MayMerge): Offsetter {
  const upright = planeOf(normal, pointAt(curves[0], 0));
  const plane: Plane = left > 0 ? upright : { ...upright, y: scale(upright.y, -1) };
  const by = Math.abs(left);
  const reachOf = (curve: Curve): number =>
    Math.max(...[0.3, 0.6, 1].map((t) => distance(pointAt(curve, t), plane.origin)));
  const reach = curves.reduce((most, curve) => Math.max(most, reachOf(curve)), 0);
  // The second term is what rounding did to the coordinates before they were measured from the start.
  const tolerance = 1e-10 * (reach + by) + 4e-15 * magnitude(plane.origin);
  const least = Math.max(8 * tolerance, Math.min(touchAt(plane.origin), 1e-6 * reach));

  function offsetter(parts: readonly { arc: Arc }[], sharp: boolean, chainOf: (run: Run) => OffsetChain): Offsetter {
    if (parts.length === 0) return () => [];
    const runsTowards = trimmedOffset({ arcs: parts.map(({ arc }) => arc), closed }, { by, tolerance, sharp });
    const chains = new Map<Run, OffsetChain>();
    return (towards) =>
      runsTowards(flatIn(plane, towards)).map((run) => {
        const chain = chains.get(run) ?? chainOf(run);
        chains.set(run, chain);
        return chain;
      });
  }

  if (curves.every(isExact)) {
    const pieces = piecesOfPolyline(curves, closed, plane, least);
    return offsetter(pieces, true, (run) => chainOfRun(run, pieces, plane, tolerance, mayMerge));
  }
  const size = lengthOfAll(curves);
  const allowed = (share: number): number => Math.max(share * size, tolerance);
  const standIns = curves.flatMap((curve) => standInsFor(curve, plane, allowed(STAND_IN_FIT), least));
  return offsetter(standIns, false, (run) => ({
    curves: cubicsOfRun(run, standIns, plane, by, allowed(CUBIC_FIT)),
    closed: run.closed,
  }));
}
