import * as v from 'valibot';
import { appearanceFields } from '../../document/appearance';
import { flag, listOf, normal, notNegative, real, vec3 } from '../../document/values';
import { bulgeCurve, type Conic, type Segment } from '../../geometry/curve';
import { Z_AXIS } from '../../geometry/vector';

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
export const polylineSchema = v.strictObject({ ...polylineFields, ...appearanceFields });
export type Polyline = Readonly<v.InferOutput<typeof polylineSchema>>;

/** One curve for each vertex that a piece leaves. */
export function polylineCurves({ vertices, closed, normal = Z_AXIS }: Omit<Polyline, 'layer'>): (Segment | Conic)[] {
  return (closed ? vertices : vertices.slice(0, -1)).map((vertex, i) =>
    bulgeCurve(vertex.at, vertices[(i + 1) % vertices.length].at, vertex.bulge ?? 0, normal),
  );
}
