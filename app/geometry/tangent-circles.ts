import { carrierOf, isCircular, nearestOn, type Span, spanOf, tangentAt } from './along';
import { crossingsOf, lineCrossing } from './crossings';
import { type Curve, pointAt, type Segment, segment } from './curve';
import { besideAt, rawOffset } from './offset/parallel';
import { touchAt } from './tolerance';
import { add, distance, type Vec3 } from './vector';

export interface TangentCircle {
  readonly centre: Vec3;
  /** The circle touches each curve's carrier at these values of t. Its side of each curve is 1 for the left. */
  readonly ts: readonly [number, number];
  readonly sides: readonly [number, number];
}

const ROUGH_FIT = 1e-4;

function centreLines(curve: Curve, left: number, normal: Vec3): Span[] {
  if (curve.type === 'segment' || isCircular(curve)) return rawOffset(curve, left, normal).map(carrierOf);
  const whole: Curve = curve.type === 'conic' ? { ...curve, sweep: Math.sign(curve.sweep) * 2 * Math.PI } : curve;
  return rawOffset(whole, left, normal, ROUGH_FIT).map(spanOf);
}

/**
 * Every circle of a radius that touches two flat curves. Its centre is where their offsets cross. The offset of an
 * ellipse or a spline is only close, so the centre is then refined against the tangents of the curves themselves.
 */
export function tangentCircles(curves: readonly [Curve, Curve], radius: number, normal: Vec3): TangentCircle[] {
  const touchOf = (curve: Curve, side: number, centre: Vec3): number => {
    const [moved] = isCircular(curve) ? centreLines(curve, side * radius, normal) : [];
    return nearestOn(moved ?? carrierOf(curve), centre);
  };
  function refined(start: Vec3, sides: readonly [number, number]): TangentCircle[] {
    let centre: Vec3 | undefined = start;
    for (let i = 0; centre && i < 12; i++) {
      const at: Vec3 = centre;
      const ts = [touchOf(curves[0], sides[0], at), touchOf(curves[1], sides[1], at)] as const;
      const feet = curves.map((curve, k) => besideAt(curve, ts[k], sides[k] * radius, normal));
      if (feet.every((foot) => distance(foot, at) <= touchAt(at) / (i < 6 ? 100 : 1)))
        return [{ centre: at, ts, sides }];
      const [a, b] = curves.map((curve, k): Segment => segment(feet[k], add(feet[k], tangentAt(curve, ts[k]))));
      centre = lineCrossing(a, b) ?? at;
    }
    return [];
  }
  const lines = curves.map((curve) => [1, -1].map((side) => centreLines(curve, side * radius, normal)));
  return (
    [
      [1, 1],
      [1, -1],
      [-1, 1],
      [-1, -1],
    ] as const
  ).flatMap((sides) => {
    const [firsts, seconds] = lines.map((both, k) => both[sides[k] > 0 ? 0 : 1]);
    const centres = firsts.flatMap((first) => seconds.flatMap((second) => crossingsOf(first, second)));
    return centres.flatMap(({ point }) => refined(point, sides));
  });
}

export const touchPoints = (curves: readonly Curve[], { ts }: TangentCircle): Vec3[] =>
  curves.map((curve, k) => pointAt(curve, ts[k]));
