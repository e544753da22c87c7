import { Unusable } from '../../../base/report';
import { toDegrees, wrap } from '../../../geometry/angle';
import { fitNurbs } from '../../../geometry/fit';
import { clampedUniformKnots, nurbsFault } from '../../../geometry/nurbs';
import { normalField } from '../../../geometry/plane';
import { magnitude, normalize, type Vec3 } from '../../../geometry/vector';
import type { Spline } from '../../../model/entities/spline';
import { type EntityReader, unless } from './context';
import type { DxfRecord } from './record';

/** Files round a full turn in many ways. */
const FULL_TURN_SLACK_DEGREES = 1e-6;

/** The anticlockwise sweep between two angles. Where they meet it is a full turn. */
export function sweepBetween(startDegrees: number, endDegrees: number): number {
  const sweep = wrap(endDegrees - startDegrees, 360);
  const nearlyFull = Math.abs(Math.abs(endDegrees - startDegrees) - 360) < 1e-3;
  return nearlyFull || sweep < FULL_TURN_SLACK_DEGREES ? 360 : sweep;
}

function roundFields(record: DxfRecord): { centre: Vec3; radius: number; normal?: Vec3 } {
  const radius = Math.abs(record.number(40));
  if (radius === 0) throw new Unusable('the radius is zero');
  return { centre: record.objectPoint(10), radius, ...normalField(record.normal) };
}

export const readLine: EntityReader = (record) => ({ kind: 'line', from: record.point(10), to: record.point(11) });

export const readPoint: EntityReader = (record) => ({ kind: 'point', at: record.point(10) });

export const readCircle: EntityReader = (record) => ({ kind: 'circle', ...roundFields(record) });

export const readArc: EntityReader = (record) => {
  const [start, end] = [record.number(50), record.number(51, 360)];
  if (Math.abs(end - start) < FULL_TURN_SLACK_DEGREES) throw new Unusable('it starts and ends at one angle');
  return { kind: 'arc', ...roundFields(record), startDegrees: start, sweepDegrees: sweepBetween(start, end) };
};

export const readEllipse: EntityReader = (record) => {
  const [major, ratio] = [record.point(11), Math.abs(record.number(40, 1))];
  if (magnitude(major) === 0 || ratio === 0) throw new Unusable('an axis has no length');
  const startDegrees = toDegrees(record.number(41));
  const sweepDegrees = sweepBetween(startDegrees, toDegrees(record.number(42, 2 * Math.PI)));
  return {
    kind: 'ellipse',
    centre: record.point(10),
    major,
    ratio,
    startDegrees,
    sweepDegrees,
    ...normalField(record.normal),
  };
};

export const readEndless: EntityReader = (record) => {
  if (magnitude(record.point(11)) === 0) throw new Unusable('it has no direction');
  return {
    kind: record.type === 'RAY' ? 'ray' : 'xline',
    origin: record.point(10),
    direction: normalize(record.point(11)),
  };
};

export interface SplineCodes {
  readonly degree: number;
  readonly weight: number;
  readonly closed: boolean;
  readonly toPoint: (point: Vec3) => Vec3;
  readonly toVector: (vector: Vec3) => Vec3;
}

/** A SPLINE, or a hatch's spline edge, which keeps some of the same values under other codes. */
export function splineOf(record: DxfRecord, codes: SplineCodes): Omit<Spline, 'layer'> {
  const points = record.points(10).map(codes.toPoint);
  const through = record.points(11).map(codes.toPoint);
  const tangent = (code: number): Vec3 | undefined =>
    magnitude(record.point(code)) > 0 ? normalize(codes.toVector(record.point(code))) : undefined;
  const fit = {
    points: through,
    ...unless(false, 'closed', codes.closed),
    ...unless(undefined, 'startTangent', tangent(12)),
    ...unless(undefined, 'endTangent', tangent(13)),
  };
  if (points.length === 0) {
    const fitted = fitNurbs(through, fit);
    if (!fitted) throw new Unusable('it has fewer than two points');
    return { kind: 'spline', ...fitted, fit };
  }
  const degree = Math.min(record.number(codes.degree, 3), points.length - 1);
  const weights = record.numbers(codes.weight);
  const knots = record.has(40) ? record.numbers(40) : clampedUniformKnots(points.length, degree);
  const nurbs = { degree, points, knots, ...(weights.some((weight) => weight !== 1) && { weights }) };
  const fault = nurbsFault(nurbs);
  if (fault) throw new Unusable(fault);
  return { kind: 'spline', ...nurbs, ...(through.length > 1 && { fit }) };
}

const same = (point: Vec3): Vec3 => point;

export const readSpline: EntityReader = (record) =>
  splineOf(record, { degree: 71, weight: 41, closed: (record.number(70) & 1) !== 0, toPoint: same, toVector: same });
