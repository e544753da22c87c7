/** B-spline curves and surfaces, in each of the ways that STEP spells them. */

import { clampedUniformKnots, type Nurbs, nurbsFault } from '../../geometry/nurbs';
import type { Instance } from './instance';
import { coordinatesOf } from './placements';

/** The knots, each as often as it is repeated. `direction` is 1 for the second parameter of a surface. */
function knotsOf(spline: Instance, kind: 'CURVE' | 'SURFACE', count: number, degree: number, direction = 0): number[] {
  const owner = `B_SPLINE_${kind}_WITH_KNOTS`;
  if (spline.is(`QUASI_UNIFORM_${kind}`)) return clampedUniformKnots(count, degree);
  if (!spline.is(owner)) return [];
  const [inherited, directions] = kind === 'CURVE' ? [6, 1] : [8, 2];
  const repeats = spline.numbers(inherited + direction, owner, inherited);
  const knots = spline.numbers(inherited + directions + direction, owner, inherited);
  const total = repeats.reduce((sum, each) => sum + Math.abs(each), 0);
  return total === count + degree + 1 ? knots.flatMap((knot, i) => Array.from({ length: repeats[i] }, () => knot)) : [];
}

/** Undefined for any other curve, and for a spline that is faulty or of a rare kind. */
export function splineCurveOf(curve: Instance): Nurbs | undefined {
  if (!curve.is('B_SPLINE_CURVE_WITH_KNOTS', 'QUASI_UNIFORM_CURVE')) return undefined;
  const degree = curve.number(1, 'B_SPLINE_CURVE', 1);
  const points = curve.links(2, 'B_SPLINE_CURVE', 1).map(coordinatesOf);
  if (!(degree >= 1 && degree < points.length)) return undefined;
  const weights = curve.is('RATIONAL_B_SPLINE_CURVE') ? curve.numbers(0, 'RATIONAL_B_SPLINE_CURVE') : undefined;
  const spline = { degree, points, weights, knots: knotsOf(curve, 'CURVE', points.length, degree) };
  return nurbsFault(spline) ? undefined : spline;
}

/** A surface's control net, as the curves that its lines of control points make in each direction. */
export interface SplineNet {
  readonly alongU: readonly Nurbs[];
  readonly alongV: readonly Nurbs[];
}

const transposed = <T>(rows: readonly (readonly T[])[]): T[][] => rows[0].map((_, j) => rows.map((row) => row[j]));

export function splineNetOf(surface: Instance): SplineNet | undefined {
  if (!surface.is('B_SPLINE_SURFACE_WITH_KNOTS', 'QUASI_UNIFORM_SURFACE')) return undefined;
  const rows = surface
    .rows((row) => surface.asInstance(row), 3, 'B_SPLINE_SURFACE', 1)
    .map((row) => row.map(coordinatesOf));
  const weights = surface.is('RATIONAL_B_SPLINE_SURFACE')
    ? surface.rows((value) => surface.asNumber(value), 0, 'RATIONAL_B_SPLINE_SURFACE')
    : rows.map((row) => row.map(() => 1));
  if (
    rows.length < 2 ||
    weights.length !== rows.length ||
    [...rows, ...weights].some((row) => row.length !== rows[0].length)
  )
    return undefined;
  const [alongU, alongV] = [0, 1].map((direction) => {
    const [lines, ofLines] = direction ? [rows, weights] : [transposed(rows), transposed(weights)];
    const degree = surface.number(1 + direction, 'B_SPLINE_SURFACE', 1);
    const count = direction ? rows[0].length : rows.length;
    const knots = degree >= 1 && degree < count ? knotsOf(surface, 'SURFACE', count, degree, direction) : [];
    return lines.map((points, i) => ({ degree, points, knots, weights: ofLines[i] }));
  });
  return [...alongU, ...alongV].some(nurbsFault) ? undefined : { alongU, alongV };
}
