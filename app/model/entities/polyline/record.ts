import * as v from 'valibot';
import { subCurve } from '../../../geometry/along';
import { bulgeOf } from '../../../geometry/circles';
import { type Conic, pointAt, type Segment } from '../../../geometry/curve';
import { type Matrix, transformPoint } from '../../../geometry/matrix';
import { normalOrNone, planeOf } from '../../../geometry/plane';
import { flatImage } from '../../../geometry/transforms';
import type { Vec3 } from '../../../geometry/vector';
import { entityFields } from '../../records/appearance';
import type { Vertex } from '../../records/curve-fields';
import { polylineFields } from '../../records/curve-fields';
import { thicknessFields } from '../thickness';
export const polylineSchema = v.strictObject({ ...polylineFields, ...thicknessFields, ...entityFields });
export type Polyline = Readonly<v.InferOutput<typeof polylineSchema>>;

export function transformPolyline<T extends Omit<Polyline, 'layer'>>(polyline: T, m: Matrix): T {
  const { normal, mirrored, factor } = flatImage(m, planeOf(polyline.normal));
  const vertices = polyline.vertices.map(({ at, bulge, startWidth, endWidth }) => ({
    at: transformPoint(m, at),
    ...(bulge ? { bulge: mirrored ? -bulge : bulge } : {}),
    ...(startWidth ? { startWidth: startWidth * factor } : {}),
    ...(endWidth ? { endWidth: endWidth * factor } : {}),
  }));
  return { ...polyline, vertices, normal: normalOrNone(normal) };
}

/** A line or a circular arc, with the widths that it has in a polyline. */
export type Stretch = { readonly curve: Segment | Conic } & Pick<Vertex, 'startWidth' | 'endWidth'>;

/** The polyline of pieces that run head to tail. A bulge cannot hold a whole turn, so a long arc is halved. */
export function polylineThrough(stretches: readonly Stretch[], closed: boolean, normal: Vec3): Omit<Polyline, 'layer'> {
  const vertices: Vertex[] = stretches.flatMap(({ curve, startWidth, endWidth }) => {
    const parts =
      curve.type === 'conic' && Math.abs(curve.sweep) > 6
        ? [subCurve(curve, 0, 0.5), subCurve(curve, 0.5, 1)]
        : [curve];
    return parts.map((part) => ({
      at: pointAt(part, 0),
      ...(part.type === 'conic' && { bulge: bulgeOf(part, normal) }),
      ...(startWidth ? { startWidth } : {}),
      ...(endWidth ? { endWidth } : {}),
    }));
  });
  if (!closed) vertices.push({ at: pointAt(stretches[stretches.length - 1].curve, 1) });
  return { kind: 'polyline', vertices, closed: closed || undefined, normal: normalOrNone(normal) };
}

export const withWidth = <T extends Pick<Polyline, 'vertices'>>(polyline: T, width: number): T => ({
  ...polyline,
  vertices: polyline.vertices.map((vertex) => ({
    ...vertex,
    startWidth: width || undefined,
    endWidth: width || undefined,
  })),
});
