/** Curve records hold a curve entity's geometry without its appearance. This file converts curves back into them. */
import * as v from 'valibot';
import { isCircular } from '../../geometry/along';
import { type Curve, isFullTurn } from '../../geometry/curve';
import type { Vec3 } from '../../geometry/vector';
import { anticlockwise, conicFields } from './conic-fields';
import type { CircleGeometry } from './curve-fields';
import {
  arcConic,
  arcFields,
  ellipseConic,
  ellipseFields,
  lineCurves,
  lineFields,
  polylineCurves,
  polylineFields,
  soundSpline,
  splineCurve,
  splineFields,
} from './curve-fields';

export const curveRecordSchema = v.union([
  v.strictObject(lineFields),
  v.strictObject(arcFields),
  v.strictObject(ellipseFields),
  v.strictObject(polylineFields),
  soundSpline(v.strictObject(splineFields)),
]);
/** A piece of a boundary: the geometry of a curve entity. */
export type CurveRecord = Readonly<v.InferOutput<typeof curveRecordSchema>>;

export function curvesOfRecord(edge: CurveRecord): Curve[] {
  switch (edge.kind) {
    case 'line':
      return lineCurves(edge);
    case 'arc':
      return [arcConic(edge)];
    case 'ellipse':
      return [ellipseConic(edge)];
    case 'polyline':
      return polylineCurves(edge);
    case 'spline':
      return [splineCurve(edge)];
  }
}

/** Converts a curve to a record that runs in the same direction. */
export function recordOfCurve(curve: Curve, usualNormal?: Vec3): CurveRecord {
  if (curve.type === 'segment') return { kind: 'line', from: curve.from, to: curve.to };
  if (curve.type === 'conic') return conicFields(curve, usualNormal);
  const { degree, points, knots, weights } = curve;
  return { kind: 'spline', degree, points, knots, ...(weights && { weights }) };
}

/** The entity that is exactly this curve. */
export function shapeOfCurve(curve: Curve, usualNormal?: Vec3): CurveRecord | CircleGeometry {
  const edge = recordOfCurve(curve, usualNormal);
  if (edge.kind === 'arc' && isCircular(curve) && isFullTurn(curve))
    return { kind: 'circle', centre: edge.centre, radius: edge.radius, normal: edge.normal };
  return edge.kind === 'arc' || edge.kind === 'ellipse' ? anticlockwise(edge) : edge;
}
