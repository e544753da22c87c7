import { boxOfPoints, middleOf } from '../../geometry/box';
import { Groups } from '../../geometry/chains';
import type { Matrix } from '../../geometry/matrix';
import { transformAll, volumeFactor } from '../../geometry/matrix';
import type { HalfSpace } from '../../geometry/plane';
import { coordinatesIn, planeOf } from '../../geometry/plane';
import { triangulate } from '../../geometry/triangulate';
import type { Vec3 } from '../../geometry/vector';
import { addScaled, dot, lerp, subtract, unpack } from '../../geometry/vector';
import type { Surface } from './surfaces';
import { transformSurface } from './surfaces';

/** Triangles that share their corners, anticlockwise from outside. */
export interface TriangleMesh {
  readonly positions: Float64Array;
  readonly triangles: Uint32Array;
  /** For each triangle, an index into `surfaces`. */
  readonly surfaceIds: Uint32Array;
  readonly surfaces: readonly Surface[];
  /** For each position, where the mesh has colours of its own. */
  readonly colours?: Int32Array;
  /** For each half-edge, where the mesh itself says which are drawn. */
  readonly drawn?: Uint8Array;
}

export interface NamedMesh extends TriangleMesh {
  /** One for each surface. */
  readonly names: readonly string[];
}

export class MeshBuilder {
  readonly positions: number[] = [];
  readonly triangles: number[] = [];
  readonly surfaceIds: number[] = [];
  readonly surfaces: Surface[] = [];

  point([x, y, z]: Vec3): number {
    return this.positions.push(x, y, z) / 3 - 1;
  }

  surface(surface: Surface): number {
    return this.surfaces.push(surface) - 1;
  }

  /** A triangle with one corner twice is left out. */
  triangle(surface: number, a: number, b: number, c: number): void {
    if (a === b || b === c || a === c) return;
    this.triangles.push(a, b, c);
    this.surfaceIds.push(surface);
  }

  quad(surface: number, a: number, b: number, c: number, d: number): void {
    this.triangle(surface, a, b, c);
    this.triangle(surface, a, c, d);
  }

  /** A flat face, whose outlines run anticlockwise about the plane's normal and whose holes run clockwise. */
  cap(plane: HalfSpace, rings: readonly (readonly number[])[]): void {
    const surface = this.surface({ type: 'plane', origin: plane.origin, normal: plane.normal });
    const frame = planeOf(plane.normal, plane.origin);
    const corners = triangulate(rings, (point) => coordinatesIn(frame, unpack(this.positions, point)));
    for (let at = 0; at < corners.length; at += 3)
      this.triangle(surface, corners[at], corners[at + 1], corners[at + 2]);
  }

  finish(): TriangleMesh {
    return {
      positions: Float64Array.from(this.positions),
      triangles: Uint32Array.from(this.triangles),
      surfaceIds: Uint32Array.from(this.surfaceIds),
      surfaces: this.surfaces,
    };
  }
}

/** Half-edge 3t + k runs from corner k of triangle t to the next corner. */
export const nextEdge = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1);

/** One number for the side that joins two of `count` points, whichever way it runs. */
export const chordKey = (a: number, b: number, count: number): number => (a < b ? a * count + b : b * count + a);

export function cornersOf({ positions, triangles }: TriangleMesh, triangle: number): [Vec3, Vec3, Vec3] {
  return [
    unpack(positions, triangles[3 * triangle]),
    unpack(positions, triangles[3 * triangle + 1]),
    unpack(positions, triangles[3 * triangle + 2]),
  ];
}

export function transformMesh(mesh: TriangleMesh, m: Matrix): TriangleMesh {
  const { triangles, drawn, surfaceIds, colours } = mesh;
  const mirrored = volumeFactor(m) < 0;
  return {
    positions: transformAll(m, mesh.positions),
    triangles: mirrored ? triangles.map((_, i) => triangles[i - (i % 3) + ((3 - (i % 3)) % 3)]) : triangles,
    surfaceIds,
    surfaces: mesh.surfaces.map((surface) => transformSurface(surface, m)),
    colours,
    drawn: mirrored ? drawn?.map((_, i) => drawn[i + 2 - 2 * (i % 3)]) : drawn,
  };
}

export const OPEN = -1;
const FORKED = -2;

/** For each half-edge the other that joins the same points, whichever way it runs; or `OPEN`, or `FORKED` where there are several. */
export function twinsOf(triangles: Uint32Array, pointCount: number): Int32Array {
  const heads = new Int32Array(pointCount).fill(-1);
  const next = new Int32Array(triangles.length);
  for (let edge = 0; edge < triangles.length; edge++) {
    const low = Math.min(triangles[edge], triangles[nextEdge(edge)]);
    next[edge] = heads[low];
    heads[low] = edge;
  }
  const twins = new Int32Array(triangles.length).fill(OPEN);
  const seenFrom = new Int32Array(pointCount).fill(-1);
  const seenEdge = new Int32Array(pointCount);
  for (let low = 0; low < pointCount; low++) {
    for (let edge = heads[low]; edge >= 0; edge = next[edge]) {
      const high = triangles[edge] + triangles[nextEdge(edge)] - low;
      const first = seenEdge[high];
      if (seenFrom[high] !== low) {
        seenFrom[high] = low;
        seenEdge[high] = edge;
      } else if (twins[first] === OPEN) {
        twins[first] = edge;
        twins[edge] = first;
      } else {
        if (twins[first] >= 0) twins[twins[first]] = FORKED;
        twins[first] = twins[edge] = FORKED;
      }
    }
  }
  return twins;
}

/** Each triangle's normal, as long as twice its area. */
export function areaVectorsOf({
  positions: p,
  triangles,
}: Pick<TriangleMesh, 'positions' | 'triangles'>): Float64Array {
  const vectors = new Float64Array(triangles.length);
  for (let at = 0; at < triangles.length; at += 3) {
    const a = 3 * triangles[at];
    const b = 3 * triangles[at + 1];
    const c = 3 * triangles[at + 2];
    for (let k = 0, i = 1, j = 2; k < 3; i = j, j = k++)
      vectors[at + k] = (p[b + i] - p[a + i]) * (p[c + j] - p[a + j]) - (p[b + j] - p[a + j]) * (p[c + i] - p[a + i]);
  }
  return vectors;
}

export interface Mass {
  readonly volume: number;
  readonly area: number;
  readonly centroid: Vec3;
}

/** By the divergence theorem: each triangle makes a signed tetrahedron with the middle of the box. */
export function massOf(mesh: TriangleMesh): Mass {
  const middle = middleOf(boxOfPoints(mesh.positions));
  const { positions, triangles } = mesh;
  const vectors = areaVectorsOf(mesh);
  const moment = [0, 0, 0];
  let [volume, area] = [0, 0];
  for (let at = 0; at < triangles.length; at += 3) {
    let share = 0;
    for (let k = 0; k < 3; k++) share += vectors[at + k] * (positions[3 * triangles[at] + k] - middle[k]);
    for (let k = 0; k < 9; k++)
      moment[k % 3] += share * (positions[3 * triangles[at + Math.floor(k / 3)] + (k % 3)] - middle[k % 3]);
    volume += share;
    area += Math.sqrt(vectors[at] ** 2 + vectors[at + 1] ** 2 + vectors[at + 2] ** 2);
  }
  return {
    volume: volume / 6,
    area: area / 2,
    centroid: volume ? addScaled(middle, unpack(moment, 0), 1 / (4 * volume)) : middle,
  };
}

/** Chords fall short by the square of their length, so two meshes tell what is left to the true surface. */
export function limitMassOf(meshAt: (fineness: 1 | 2) => TriangleMesh): Mass {
  const coarse = massOf(meshAt(1));
  if (meshAt(1).surfaces.every(({ type }) => type === 'plane' || type === 'free')) return coarse;
  const fine = massOf(meshAt(2));
  const limit = (key: 'volume' | 'area'): number => fine[key] + (fine[key] - coarse[key]) / 3;
  return { volume: limit('volume'), area: limit('area'), centroid: lerp(coarse.centroid, fine.centroid, 4 / 3) };
}

/** How many separate pieces a closed mesh is in. The wall of a hollow encloses less than nothing, and is not counted. */
export function piecesOf(mesh: TriangleMesh): number {
  const { positions, triangles } = mesh;
  const groups = new Groups(positions.length / 3);
  for (let edge = 0; edge < triangles.length; edge++) groups.join(triangles[edge], triangles[nextEdge(edge)]);
  const [vectors, volumes] = [areaVectorsOf(mesh), new Map<number, number>()];
  for (let at = 0; at < triangles.length; at += 3) {
    const group = groups.of(triangles[at]);
    const offset = subtract(unpack(positions, triangles[at]), unpack(positions, group));
    volumes.set(group, (volumes.get(group) ?? 0) + dot(offset, unpack(vectors, at / 3)));
  }
  return [...volumes.values()].filter((volume) => volume > 0).length;
}
