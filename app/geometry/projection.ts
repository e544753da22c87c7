/** The exact image of a curve in a picture, parallel or in perspective. */

import { leastBy } from '../base/collections';
import { TURN } from './angle';
import type { Conic, Curve, NurbsCurve, Segment } from './curve';
import { derivativeAt, pointAt, sampleParameters, segment, segmentsThrough } from './curve';
import type { Matrix } from './matrix';
import { isAffine } from './matrix';
import { rootsAmong } from './roots';
import type { Vec3 } from './vector';
import { addScaled, cross, dot, magnitude, scale, subtract } from './vector';

const FLAT = 1e-9;
const CHORDS_TO_A_SAMPLE = 8;

/** Values of t between which a chord keeps within some millionths of the curve's size. */
export function fineParameters(curve: Curve): number[] {
  if (curve.type === 'segment') return [0, 1];
  if (curve.type === 'conic') {
    const steps = Math.ceil((Math.abs(curve.sweep) / TURN) * 768) || 1;
    return Array.from({ length: steps + 1 }, (_, i) => i / steps);
  }
  const ts = sampleParameters(curve);
  const inner = ts
    .slice(1)
    .flatMap((to, i) =>
      Array.from({ length: CHORDS_TO_A_SAMPLE }, (_, k) => ts[i] + ((to - ts[i]) * k) / CHORDS_TO_A_SAMPLE),
    );
  return [...inner, 1];
}

/** Returns the x, y and w of a transformed point, or of a vector if `w` is 0. */
function imageOf(m: Matrix, [x, y, z]: Vec3, w = 1): Vec3 {
  const row = (at: number): number => m[at] * x + m[at + 1] * y + m[at + 2] * z + m[at + 3] * w;
  return [row(0), row(4), row(12)];
}

const flat = ([x, y]: Vec3, w: number): Vec3 => [x / w, y / w, 0];

export function projectPoint(m: Matrix, point: Vec3): Vec3 {
  const image = imageOf(m, point);
  return flat(image, image[2]);
}

/**
 * Turned so that only u has depth, the conic is given a new centre and u that have none, as a Lorentz boost would.
 * Its angle then changes as an orbit's true anomaly does into its eccentric one. Undefined where it passes the eye.
 */
function projectConic(conic: Conic, m: Matrix): Conic | undefined {
  const [centre, first, second] = [imageOf(m, conic.centre), imageOf(m, conic.u, 0), imageOf(m, conic.v, 0)];
  const k = Math.hypot(first[2], second[2]) / centre[2];
  if (!(k >= 0 && k < 0.999)) return undefined;
  const phase = k > 0 ? Math.atan2(second[2], first[2]) : 0;
  const u = addScaled(scale(first, Math.cos(phase)), second, Math.sin(phase));
  const v = addScaled(scale(second, Math.cos(phase)), first, -Math.sin(phase));
  const root = Math.sqrt(1 - k * k);
  const lag = k / (1 + root);
  const angle = (t: number): number => t - 2 * Math.atan2(lag * Math.sin(t), 1 + lag * Math.cos(t));
  const start = conic.start - phase;
  const w = centre[2] * root * root;
  return {
    type: 'conic',
    centre: flat(addScaled(centre, u, -k), w),
    u: flat(addScaled(u, centre, -k), w),
    v: flat(v, centre[2] * root),
    start: angle(start),
    sweep: k > 0 ? angle(start + conic.sweep) - angle(start) : conic.sweep,
  };
}

function projectNurbs(curve: NurbsCurve, m: Matrix): NurbsCurve | undefined {
  const images = curve.points.map((point) => imageOf(m, point));
  if (!images.every(([, , w]) => w > 0)) return undefined;
  const weights = isAffine(m) ? curve.weights : images.map(([, , w], i) => w * (curve.weights?.[i] ?? 1));
  return { ...curve, points: images.map((image) => flat(image, image[2])), weights };
}

/** The line that a flat curve covers, where it is seen edge on. */
function asLine(curve: Conic | NurbsCurve): Segment | undefined {
  const offsets =
    curve.type === 'conic' ? [curve.u, curve.v] : curve.points.map((point) => subtract(point, curve.points[0]));
  const along = leastBy(offsets, (offset) => -magnitude(offset)) as Vec3;
  if (offsets.some((offset) => magnitude(cross(offset, along)) > FLAT * dot(along, along))) return undefined;
  const turns = rootsAmong((t) => dot(derivativeAt(curve, t), along), sampleParameters(curve));
  const points = [...sampleParameters(curve), ...turns]
    .map((t) => pointAt(curve, t))
    .sort((a, b) => dot(subtract(a, b), along));
  return segment(points[0], points[points.length - 1]);
}

/**
 * Projects a curve that lies ahead of the eye onto z = 0. The image is exact, unless the curve's carrier passes the
 * eye, when it is chords.
 */
export function projectCurve(curve: Curve, m: Matrix): Curve[] {
  const image =
    curve.type === 'conic' ? projectConic(curve, m) : curve.type === 'nurbs' ? projectNurbs(curve, m) : undefined;
  if (image) return [asLine(image) ?? image];
  return segmentsThrough(fineParameters(curve).map((t) => projectPoint(m, pointAt(curve, t))));
}
