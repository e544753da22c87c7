/** Union, difference and intersection of solids that involve a mesh, by Manifold. It is loaded when first needed. */

import type { Manifold, ManifoldToplevel } from 'manifold-3d';
import { UserError } from '../../base/errors';
import { boxOfPoints, diagonalOf, emptyBox, growByBox, middleOf } from '../../geometry/box';
import { transformAll } from '../../geometry/matrix';
import { heightAbove } from '../../geometry/plane';
import { translation } from '../../geometry/transforms';
import type { Vec3 } from '../../geometry/vector';
import { dot, scale } from '../../geometry/vector';
import type { Operation } from './feature';
import type { TriangleMesh } from './mesh';
import { MeshBuilder } from './mesh';
import type { Surface } from './surfaces';

let start: (() => Promise<ManifoldToplevel>) | undefined;
let loading: Promise<void> | undefined;
let library: ManifoldToplevel | undefined;

/** The platform says how Manifold is started. */
export function provideBooleans(how: () => Promise<ManifoldToplevel>): void {
  start = how;
}

/** `combined` works once this has settled. */
export function loadBooleans(): Promise<void> {
  if (!start) throw new Error('solids cannot be combined here');
  loading ??= start().then((module) => {
    module.setup();
    library = module;
  });
  return loading;
}

/** The places along one axis at which faces stand square to it. */
class Levels {
  private readonly known = new Map<number, number>();

  constructor(private readonly reach: number) {}

  nearest(value: number): number {
    const cell = Math.round(value / this.reach);
    return this.known.get(cell) ?? this.known.get(cell - 1) ?? this.known.get(cell + 1) ?? value;
  }

  add(value: number): void {
    const level = this.nearest(value);
    this.known.set(Math.round(level / this.reach), level);
  }
}

/**
 * Manifold decides exactly where faces that are exactly flush lie, but leaves a skin between those that differ by a
 * rounding error. So a point that is all but level with a face square to the axes is put exactly on it. A slanting face
 * of a tool is raised a hair, into what it cuts out of or is joined to.
 */
function preparedForBoolean(
  mesh: TriangleMesh,
  others: readonly Surface[],
  sense: number,
  middle: Vec3,
  size: number,
  levels: readonly Levels[],
): Float64Array {
  const positions = mesh.positions.map((value, i) => levels[i % 3].nearest(value - middle[i % 3]));
  const flush = mesh.surfaces.map(
    (own) =>
      own.type === 'plane' &&
      own.normal.every((part) => Math.abs(part) < 1 - 1e-12) &&
      others.some(
        (other) =>
          other.type === 'plane' &&
          sense * dot(own.normal, other.normal) > 1 - 1e-12 &&
          Math.abs(heightAbove(own, other.origin)) < 1e-9 * size,
      ),
  );
  const raised = new Set<number>();
  mesh.triangles.forEach((point, corner) => {
    const id = mesh.surfaceIds[Math.floor(corner / 3)];
    const surface = mesh.surfaces[id];
    if (!flush[id] || surface.type !== 'plane' || raised.has(point * flush.length + id)) return;
    raised.add(point * flush.length + id);
    for (let k = 0; k < 3; k++) positions[3 * point + k] += 2e-10 * size * surface.normal[k];
  });
  return positions;
}

/** Its meshes hold single floats, so the doubles are put in, and taken out, by way of its warp function. */
function toManifold(
  { Manifold: Solid, Mesh: Input }: ManifoldToplevel,
  mesh: TriangleMesh,
  positions: Float64Array,
  firstSurface: number,
): Manifold {
  const rough = Float32Array.from(positions);
  const keyOf = (values: ArrayLike<number>, at: number): string => `${values[at]} ${values[at + 1]} ${values[at + 2]}`;
  const places = new Map<string, number>();
  for (let at = 0; at < rough.length; at += 3) places.set(keyOf(rough, at), at);
  let made: Manifold;
  try {
    made = new Solid(
      new Input({
        numProp: 3,
        vertProperties: rough,
        triVerts: mesh.triangles,
        faceID: mesh.surfaceIds.map((id) => id + firstSurface),
      }),
    );
  } catch {
    throw new UserError('One of them is not closed all round, so it has no inside');
  }
  const exact = made.warpBatch((points) => {
    for (let at = 0; at < points.length; at += 3) {
      const from = places.get(keyOf(points, at));
      if (from !== undefined) points.set(positions.subarray(from, from + 3), at);
    }
  });
  made.delete();
  return exact;
}

const turnedOver = (surface: Surface): Surface =>
  surface.type === 'plane' ? { ...surface, normal: scale(surface.normal, -1) } : surface;

/** The first mesh with all the others, in one batch. The result has their surfaces, in order. */
export function combined(operation: Operation, meshes: readonly TriangleMesh[]): TriangleMesh {
  if (!library) throw new Error('the booleans are not loaded');
  const box = emptyBox();
  for (const mesh of operation === 'union' ? meshes : meshes.slice(0, 1)) growByBox(box, boxOfPoints(mesh.positions));
  const size = 2 ** Math.ceil(Math.log2(diagonalOf(box) || 1));
  const [x, y, z] = middleOf(box).map((value) => Math.round(value / size) * size);
  const levels = [x, y, z].map((middle, k) => {
    const along = new Levels(2e-10 * size);
    for (const surface of meshes.flatMap((mesh) => mesh.surfaces))
      if (surface.type === 'plane' && Math.abs(surface.normal[k]) > 1 - 1e-12) along.add(surface.origin[k] - middle);
    return along;
  });
  const surfaces: Surface[] = [];
  const made: Manifold[] = [];
  try {
    for (const [i, mesh] of meshes.entries()) {
      const against = i === 0 ? [] : operation === 'union' ? surfaces : meshes[0].surfaces;
      made.push(
        toManifold(
          library,
          mesh,
          preparedForBoolean(mesh, against, operation === 'union' ? -1 : 1, [x, y, z], size, levels),
          surfaces.length,
        ),
      );
      for (const surface of mesh.surfaces)
        surfaces.push(operation === 'subtract' && i > 0 ? turnedOver(surface) : surface);
    }
    const result = library.Manifold[
      ({ union: 'union', subtract: 'difference', intersect: 'intersection' } as const)[operation]
    ]([...made]);
    made.push(result);
    if (result.volume() <= 1e-9 * size * result.surfaceArea()) return { ...new MeshBuilder().finish(), surfaces };
    const { triVerts, faceID } = result.getMesh();
    let positions = new Float64Array();
    made.push(
      result.warpBatch((points) => {
        positions = points.slice();
      }),
    );
    return {
      positions: transformAll(translation([x, y, z]), positions),
      triangles: triVerts,
      surfaceIds: faceID,
      surfaces,
    };
  } finally {
    for (const each of made) each.delete();
  }
}
