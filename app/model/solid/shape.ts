/**
 * What a recipe evaluates to: triangles, the exact surface and name of each face, and the exact edges. It is saved with the
 * solid, so opening and drawing it needs no kernel. Its digest ties it to its recipe, and a shape that does not match is
 * never shown.
 */

import { deflateSync, inflateSync } from 'fflate';
import * as v from 'valibot';
import { fromBase64, toBase64 } from '../../base/base64';
import { digestOf } from '../../base/digest';
import { joinAll } from '../../base/encoding';
import { memoize } from '../../base/memoize';
import { real, vec3 } from '../records/values';
import type { BodyEdge } from './body-edges';
import type { Mass, NamedMesh } from './mesh';
import type { Recipe } from './recipe';

export const shapeSchema = v.strictObject({
  digest: v.number(),
  volume: real,
  area: real,
  centroid: vec3,
  /** Why features do not work, by their ids. The id of one within a tool is as in `3/2`. */
  faults: v.optional(v.record(v.string(), v.string())),
  /** The boundary, deflated, in base 64. */
  data: v.string(),
});
export type SolidShape = Readonly<v.InferOutput<typeof shapeSchema>>;

export interface Boundary extends NamedMesh {
  /** A solid that is made of triangles has none, and its edges are fitted to them. */
  readonly bodyEdges?: readonly BodyEdge[];
}

const recipeDigests = memoize<Recipe, number>();
const dataDigests = memoize<object, number>();

export const digestOfRecipe = (recipe: Recipe): number => recipeDigests(recipe, () => digestOf(JSON.stringify(recipe)));

function digestFor(recipe: Recipe, shape: Omit<SolidShape, 'digest'>): number {
  const { volume, area, centroid, data } = shape;
  return digestOf(
    `${digestOfRecipe(recipe)} ${volume} ${area} ${centroid} ${dataDigests(shape, () => digestOf(data))}`,
  );
}

export const isShapeOf = (recipe: Recipe, shape: SolidShape | undefined): shape is SolidShape =>
  shape !== undefined && shape.digest === digestFor(recipe, shape);

const HEADER_BYTES = 8;
const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

type PackedEdge = Pick<BodyEdge, 'points'> & Partial<NonNullable<BodyEdge['exact']>>;

const evenly = (points: readonly number[]): number[] => points.map((_, i) => i / (points.length - 1));

/** Most edges are divided evenly, and then their parameters are left out. */
function packedEdge({ points, exact }: BodyEdge): PackedEdge {
  const isEven = evenly(points).every((t, i) => Math.abs(t - (exact?.ts[i] ?? t)) < 1e-13);
  return { points, curve: exact?.curve, ts: isEven ? undefined : exact?.ts };
}

const unpackedEdge = ({ points, curve, ts }: PackedEdge): BodyEdge => ({
  points,
  exact: curve && { curve, ts: ts ?? evenly(points) },
});

/** The data is two counts, the three arrays, and the rest as JSON. */
export function packShape(recipe: Recipe, boundary: Boundary, mass: Mass, faults: Record<string, string>): SolidShape {
  const { positions, triangles, surfaceIds, surfaces, names, bodyEdges } = boundary;
  const bytes = joinAll([
    ...[Uint32Array.of(positions.length, surfaceIds.length), positions, triangles, surfaceIds].map(bytesOf),
    new TextEncoder().encode(JSON.stringify({ surfaces, names, bodyEdges: bodyEdges?.map(packedEdge) })),
  ]);
  const shape = { ...mass, ...(Object.keys(faults).length > 0 && { faults }), data: toBase64(deflateSync(bytes)) };
  return { digest: digestFor(recipe, shape), ...shape };
}

const boundaries = memoize<SolidShape, Boundary>();

export function boundaryOf(shape: SolidShape): Boundary {
  return boundaries(shape, () => {
    const bytes = inflateSync(fromBase64(shape.data));
    const [coordinates, count] = new Uint32Array(bytes.buffer, 0, 2);
    const positions = new Float64Array(bytes.buffer, HEADER_BYTES, coordinates).slice();
    const numbers = new Uint32Array(bytes.buffer, HEADER_BYTES + positions.byteLength, 4 * count);
    const rest = JSON.parse(new TextDecoder().decode(bytes.subarray(numbers.byteOffset + numbers.byteLength)));
    const [triangles, surfaceIds] = [numbers.slice(0, 3 * count), numbers.slice(3 * count)];
    if (triangles.some((point) => 3 * point >= coordinates) || surfaceIds.some((id) => id >= rest.surfaces.length))
      throw new RangeError('its triangles do not match its points');
    return {
      positions,
      triangles,
      surfaceIds,
      surfaces: rest.surfaces,
      names: rest.names,
      bodyEdges: rest.bodyEdges?.map(unpackedEdge),
    };
  });
}
