/** Moves one curve sideways, with nothing trimmed. An ellipse or a spline has no exact offset, and becomes cubics. */
import { isCircular, type Span, samplesOf, spanOf, tangentAt } from '../along';
import { type Curve, curveLength, type NurbsCurve, pointAt, segment } from '../curve';
import { touchAt } from '../tolerance';
import { addScaled, cross, distance, dot, magnitude, normalize, ORIGIN, scale, subtract, type Vec3 } from '../vector';

const MOST_HALVINGS = 12;

/** Returns the point at a distance to the left of the curve, as seen from the normal's side. */
export function besideAt(curve: Curve, t: number, left: number, normal: Vec3): Vec3 {
  return addScaled(pointAt(curve, t), normalize(cross(normal, tangentAt(curve, t)), ORIGIN), left);
}

/** Values of t that part a span into smooth stretches. They include every knot of a spline. */
export function smoothStretchesOf({ curve, from, to }: Span): number[] {
  const coarse = samplesOf({ curve, from, to }).filter((_, i) => i % 4 === 0);
  const knots = curve.type === 'nurbs' ? curve.knots.slice(curve.degree, curve.points.length + 1) : [];
  const breaks = knots.map((knot) => (knot - knots[0]) / (knots[knots.length - 1] - knots[0]));
  const inner = [...coarse, ...breaks].filter((t) => t > from + 1e-9 && t < to - 1e-9).sort((a, b) => a - b);
  return [from, ...inner.filter((t, i) => i === 0 || t - inner[i - 1] > 1e-9), to];
}

/** Cubics that stay within `allowed` of the span's offset. */
export function fittedOffset(span: Span, left: number, normal: Vec3, allowed: number): NurbsCurve[] {
  const control = (near: Vec3, second: Vec3, third: Vec3, far: Vec3): Vec3 =>
    addScaled(
      addScaled(addScaled(near, subtract(second, near), 3), subtract(third, near), -1.5),
      subtract(far, near),
      1 / 3,
    );
  function fit(from: number, to: number, halvings: number): NurbsCurve[] {
    const at = (share: number): Vec3 => besideAt(span.curve, from + share * (to - from), left, normal);
    // The ends are taken just inside the piece, so that a corner of the spline there is not stepped over.
    const [a, b, c, d] = [1e-9, 1 / 3, 2 / 3, 1 - 1e-9].map(at);
    const cubic: NurbsCurve = {
      type: 'nurbs',
      degree: 3,
      points: [a, control(a, b, c, d), control(d, c, b, a), d],
      knots: [0, 0, 0, 0, 1, 1, 1, 1],
    };
    const close = [1 / 6, 0.5, 5 / 6].every((share) => distance(pointAt(cubic, share), at(share)) <= allowed);
    return close || halvings === 0
      ? [cubic]
      : [...fit(from, (from + to) / 2, halvings - 1), ...fit((from + to) / 2, to, halvings - 1)];
  }
  const ts = smoothStretchesOf(span);
  return ts.slice(1).flatMap((to, i) => fit(ts[i], to, MOST_HALVINGS));
}

/**
 * Moves a curve to its left, without trimming. An arc that passes through its centre comes out on the other side.
 * Fitted cubics err by at most `fit` times the curve's size.
 */
export function rawOffset(curve: Curve, left: number, normal: Vec3, fit = 1e-6): Curve[] {
  if (curve.type === 'segment') return [segment(besideAt(curve, 0, left, normal), besideAt(curve, 1, left, normal))];
  if (!isCircular(curve)) return fittedOffset(spanOf(curve), left, normal, fit * (curveLength(curve) + Math.abs(left)));
  const radius = magnitude(curve.u) - left * Math.sign(curve.sweep * dot(normal, cross(curve.u, curve.v)));
  const factor = radius / magnitude(curve.u);
  return Math.abs(radius) <= touchAt(curve.centre)
    ? []
    : [{ ...curve, u: scale(curve.u, factor), v: scale(curve.v, factor) }];
}
