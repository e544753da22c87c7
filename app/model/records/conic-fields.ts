import { toDegrees, wrap } from '../../geometry/angle';
import { type Conic, conicDerivative, conicPoint } from '../../geometry/curve';
import { degreesOf, normalField } from '../../geometry/plane';
import { isSquarePair, uprightNormal } from '../../geometry/transforms';
import { cross, dot, magnitude, ORIGIN, type Vec3 } from '../../geometry/vector';

interface Swept {
  readonly centre: Vec3;
  readonly startDegrees: number;
  readonly sweepDegrees: number;
  readonly normal?: Vec3;
}

export type ArcFields = Swept & { readonly kind: 'arc'; readonly radius: number };
export type EllipseFields = Swept & { readonly kind: 'ellipse'; readonly major: Vec3; readonly ratio: number };

/** A conic as an arc's or an ellipse's fields. It keeps its direction, so the sweep may be negative. */
export function conicFields(conic: Conic, usualNormal?: Vec3): ArcFields | EllipseFields {
  const { centre, u, v, start } = conic;
  const normal = uprightNormal(cross(u, v), usualNormal);
  const sign = Math.sign(dot(normal, cross(u, v)));
  const sweepDegrees = Math.max(-360, Math.min(toDegrees(sign * conic.sweep), 360));
  const atOrigin = { ...conic, centre: ORIGIN };
  if (isSquarePair(u, v)) {
    return {
      kind: 'arc',
      centre,
      radius: magnitude(u),
      startDegrees: degreesOf(conicPoint(atOrigin, start), normal),
      sweepDegrees,
      ...normalField(normal),
    };
  }
  const toMajor = Math.atan2(2 * dot(u, v), dot(u, u) - dot(v, v)) / 2;
  const major = conicPoint(atOrigin, toMajor);
  const ratio = magnitude(conicDerivative(conic, toMajor)) / magnitude(major);
  return {
    kind: 'ellipse',
    centre,
    major,
    ratio,
    startDegrees: wrap(toDegrees(sign * (start - toMajor)), 360),
    sweepDegrees,
    ...normalField(normal),
  };
}

/** Returns the same arc running anticlockwise, which is how entities store it. */
export function anticlockwise<T extends Swept>(fields: T): T {
  const { startDegrees, sweepDegrees } = fields;
  return sweepDegrees >= 0
    ? fields
    : { ...fields, startDegrees: wrap(startDegrees + sweepDegrees, 360), sweepDegrees: -sweepDegrees };
}

/** A record with its geometry replaced by a conic of the same kind. */
export function withConic<T extends Swept>(record: T, conic: Conic): T {
  const { kind: _, ...fields } = anticlockwise(conicFields(conic, record.normal));
  return { ...record, normal: undefined, ...fields };
}
