import * as v from 'valibot';
import { appearanceFields } from '../../document/appearance';
import { flag, listOf, normal, notNegative, real, vec3 } from '../../document/values';
import { subCurve } from '../../geometry/along';
import { bulgeOf } from '../../geometry/circles';
import { bulgeCurve, type Conic, pointAt, type Segment } from '../../geometry/curve';
import { type Matrix, transformPoint } from '../../geometry/matrix';
import { normalOrNone, planeOf } from '../../geometry/plane';
import { flatImage } from '../../geometry/transforms';
import type { Vec3 } from '../../geometry/vector';
import { Z_AXIS } from '../../geometry/vector';
import { thicknessFields } from '../thickness';

/** The bulge and widths belong to the piece that leaves the vertex. */
const vertexSchema = v.strictObject({
  at: vec3,
  bulge: v.optional(real),
  startWidth: v.optional(notNegative),
  endWidth: v.optional(notNegative),
});
export type Vertex = Readonly<v.InferOutput<typeof vertexSchema>>;

export const polylineFields = {
  kind: v.literal('polyline'),
  vertices: listOf(vertexSchema, 2),
  closed: flag,
  /** The linetype runs on through the vertices, and does not start again at each. */
  dashesRunOn: flag,
  normal,
};
export const polylineSchema = v.strictObject({ ...polylineFields, ...thicknessFields, ...appearanceFields });
export type Polyline = Readonly<v.InferOutput<typeof polylineSchema>>;

/** One curve for each vertex that a piece leaves. */
export function polylineCurves({ vertices, closed, normal = Z_AXIS }: Omit<Polyline, 'layer'>): (Segment | Conic)[] {
  return (closed ? vertices : vertices.slice(0, -1)).map((vertex, i) =>
    bulgeCurve(vertex.at, vertices[(i + 1) % vertices.length].at, vertex.bulge ?? 0, normal),
  );
}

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
