/**
 * Gathers a mesh's triangles into facets: the largest connected sets that lie in one plane, to within a tolerance.
 * Large triangles are taken first, so that a sliver, whose own direction is mostly rounding, joins a sound neighbour.
 */

import type { Vec3 } from '../../../geometry/vector';
import { normalize, subtract, unpack } from '../../../geometry/vector';
import { FREE_CREASE } from '../body';
import type { TriangleMesh } from '../mesh';
import { areaVectorsOf, nextEdge, twinsOf } from '../mesh';

/** A facet's plane is uncertain while it is small, so a triangle that is flat with its neighbour may be this many tolerances off it. */
const DRIFT = 16;
const SIZE_CLASSES = 256;
/** Facets whose areas differ by less than this factor may be steps of one curve. */
export const SIMILAR_AREAS = 4;

/** A counting sort by the logarithm of the size, which is near enough and takes linear time. */
function largestFirst(sizes: Float64Array): Uint32Array {
  const classes = new Uint8Array(sizes.length);
  const starts = new Uint32Array(SIZE_CLASSES + 1);
  const largest = sizes.reduce((most, size) => Math.max(most, size), Number.MIN_VALUE);
  for (let i = 0; i < sizes.length; i++) {
    // The offset keeps sizes that are equal but for rounding in one class.
    classes[i] = Math.min(SIZE_CLASSES - 1, 0.37 - 2 * Math.log2(sizes[i] / largest));
    starts[classes[i] + 1]++;
  }
  for (let k = 0; k < SIZE_CLASSES; k++) starts[k + 1] += starts[k];
  const order = new Uint32Array(sizes.length);
  for (let i = 0; i < sizes.length; i++) order[starts[classes[i]]++] = i;
  return order;
}

export class Facets {
  count = 0;
  readonly twins: Int32Array;
  /** For each triangle, its facet. */
  readonly ids: Int32Array;
  readonly areas: Float64Array;
  private readonly normals: Float64Array;
  /** The triangles, facet after facet, and where each facet's begin. */
  private readonly members: Uint32Array;
  private readonly starts: Uint32Array;

  constructor(
    readonly mesh: TriangleMesh,
    readonly tolerance: number,
  ) {
    const total = mesh.surfaceIds.length;
    const vectors = areaVectorsOf(mesh);
    const sizes = new Float64Array(total);
    for (let t = 0; t < total; t++)
      sizes[t] = Math.sqrt(vectors[3 * t] ** 2 + vectors[3 * t + 1] ** 2 + vectors[3 * t + 2] ** 2);
    this.twins = twinsOf(mesh.triangles, mesh.positions.length / 3);
    this.ids = new Int32Array(total).fill(-1);
    this.members = new Uint32Array(total);
    this.starts = new Uint32Array(total + 1);
    this.normals = new Float64Array(3 * total);
    this.areas = new Float64Array(total);
    for (const first of largestFirst(sizes)) if (this.ids[first] < 0) this.flood(first, vectors, sizes);
    this.areas = this.areas.subarray(0, this.count);
  }

  private flood(first: number, vectors: Float64Array, sizes: Float64Array): void {
    const { ids, members, twins, normals, tolerance } = this;
    const { positions, triangles } = this.mesh;
    const facet = this.count++;
    let end = this.starts[facet];
    let size = sizes[first];
    ids[first] = facet;
    members[end++] = first;
    for (let k = 0; k < 3; k++) normals[3 * facet + k] = vectors[3 * first + k];
    for (let at = this.starts[facet]; at < end; at++) {
      const own = members[at];
      for (let edge = 3 * own; edge < 3 * own + 3; edge++) {
        const twin = twins[edge];
        const other = (twin / 3) | 0;
        if (twin < 0 || ids[other] >= 0) continue;
        const apex = 3 * triangles[nextEdge(nextEdge(twin))];
        let height = 0;
        let step = 0;
        let agreement = 0;
        let length = 0;
        for (let k = 0; k < 3; k++) {
          const from = positions[3 * triangles[edge] + k];
          height += normals[3 * facet + k] * (positions[apex + k] - positions[3 * triangles[3 * first] + k]);
          step += vectors[3 * own + k] * (positions[apex + k] - from);
          agreement += normals[3 * facet + k] * vectors[3 * other + k];
          length += (positions[3 * triangles[twin] + k] - from) ** 2;
        }
        const isFlat =
          Math.abs(height) <= tolerance * size ||
          (Math.abs(height) <= DRIFT * tolerance * size &&
            Math.abs(step) <= tolerance * Math.max(sizes[own], sizes[other]));
        if (!isFlat || (agreement < 0.9 * size * sizes[other] && sizes[other] > tolerance * Math.sqrt(length)))
          continue;
        ids[other] = facet;
        members[end++] = other;
        for (let k = 0; k < 3; k++) normals[3 * facet + k] += vectors[3 * other + k];
        size = Math.sqrt(normals[3 * facet] ** 2 + normals[3 * facet + 1] ** 2 + normals[3 * facet + 2] ** 2);
      }
    }
    for (let k = 0; k < 3; k++) normals[3 * facet + k] /= size || 1;
    this.areas[facet] = size / 2;
    this.starts[facet + 1] = end;
  }

  sizeOf(facet: number): number {
    return this.starts[facet + 1] - this.starts[facet];
  }

  trianglesOf(facet: number): Uint32Array {
    return this.members.subarray(this.starts[facet], this.starts[facet + 1]);
  }

  pointsOf(facet: number): number[] {
    const points = new Set<number>();
    for (const t of this.trianglesOf(facet)) for (let k = 0; k < 3; k++) points.add(this.mesh.triangles[3 * t + k]);
    return [...points];
  }

  normalOf(facet: number): Vec3 {
    return unpack(this.normals, facet);
  }

  place(point: number): Vec3 {
    return unpack(this.mesh.positions, point);
  }

  endsOf(edge: number): [number, number] {
    return [this.mesh.triangles[edge], this.mesh.triangles[nextEdge(edge)]];
  }

  vectorOf(edge: number): Vec3 {
    const [from, to] = this.endsOf(edge);
    return subtract(this.place(to), this.place(from));
  }

  directionOf(edge: number): Vec3 {
    return normalize(this.vectorOf(edge));
  }

  /** The facet beyond a half-edge, or -1 where the mesh ends or forks. */
  beyond(edge: number): number {
    return this.twins[edge] < 0 ? -1 : this.ids[(this.twins[edge] / 3) | 0];
  }

  /** The cosine of the angle between two facets. */
  foldOf(a: number, b: number): number {
    const { normals: n } = this;
    return n[3 * a] * n[3 * b] + n[3 * a + 1] * n[3 * b + 1] + n[3 * a + 2] * n[3 * b + 2];
  }

  /** Whether the fold between two facets is gentle enough to stand for a curved surface. */
  isGentle(a: number, b: number): boolean {
    return b >= 0 && this.foldOf(a, b) >= FREE_CREASE;
  }

  /** Whether the facet beyond a half-edge falls away behind this one. */
  isConvex(edge: number): boolean {
    const { positions, triangles } = this.mesh;
    const [own, apex] = [this.ids[(edge / 3) | 0], triangles[nextEdge(nextEdge(this.twins[edge]))]];
    let height = 0;
    for (let k = 0; k < 3; k++)
      height += this.normals[3 * own + k] * (positions[3 * apex + k] - positions[3 * triangles[edge] + k]);
    return height < 0;
  }

  /** The half-edges of a facet's border at which it folds gently into another. */
  gentleEdgesOf(facet: number): number[] {
    const edges: number[] = [];
    for (let at = this.starts[facet]; at < this.starts[facet + 1]; at++) {
      for (let edge = 3 * this.members[at]; edge < 3 * this.members[at] + 3; edge++) {
        const other = this.beyond(edge);
        if (other !== facet && this.isGentle(facet, other)) edges.push(edge);
      }
    }
    return edges;
  }
}
