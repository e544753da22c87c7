/** Moves a flat face of a solid that is made of triangles, by adding or taking away the prism that it sweeps. */

import { groupBy, leastBy } from '../../base/collections';
import { UserError } from '../../base/errors';
import { distanceTo, spanOf } from '../../geometry/along';
import { diagonalOf } from '../../geometry/box';
import { chainsOf } from '../../geometry/chains';
import { segmentsThrough } from '../../geometry/curve';
import { inverse } from '../../geometry/matrix';
import { areaVector, frameOf, planeOf } from '../../geometry/plane';
import { toleranceIn } from '../../geometry/tolerance';
import type { Vec3 } from '../../geometry/vector';
import { add, addScaled, cross, dot, normalize, ORIGIN, scale, subtract, unpack } from '../../geometry/vector';
import type { Body } from './body';
import { bodyOf, borderOf, flatFaceOf } from './body';
import { bodyEdgesAlong } from './body-edges';
import { combined } from './booleans';
import type { TriangleMesh } from './mesh';
import { cornersOf, MeshBuilder, nextEdge, transformMesh } from './mesh';
import { FREE } from './surfaces';
import { surfaceSweptBy } from './sweeps';

export interface PulledMesh extends TriangleMesh {
  /** For each surface that was added, the one that it came from, and whether it is that face moved or lengthened. */
  readonly pulledFrom?: readonly { readonly surface: number; readonly continues: boolean }[];
}

/** Where the prism would slide along a curved wall, its points are moved a hair through that, so no skin is left. */
function widening(body: Body, face: readonly number[], by: number): Map<number, Vec3> {
  const { triangles, positions, twins, facets, surfaces, surfaceIds } = body;
  const normal = unpack(facets, face[0]);
  const shifts = new Map<number, Vec3>();
  for (const edge of borderOf(body, face)) {
    const wall = Math.floor(twins[edge] / 3);
    const ends = [triangles[edge], triangles[nextEdge(edge)]];
    const outwards = normalize(cross(subtract(unpack(positions, ends[1]), unpack(positions, ends[0])), normal));
    if (surfaces[surfaceIds[wall]].type === 'plane' || Math.sign(by) * dot(unpack(facets, wall), outwards) > -0.999999)
      continue;
    for (const end of ends)
      shifts.set(end, addScaled(shifts.get(end) ?? ORIGIN, outwards, 2e-10 * diagonalOf(body.box)));
  }
  return shifts;
}

/** The prism is made of the face's own points, so its walls are flush with the solid's, facet for facet. */
function prismOn(body: Body, face: readonly number[], by: number): PulledMesh {
  const { triangles, positions, twins, surfaces, surfaceIds } = body;
  const normal = unpack(body.facets, face[0]);
  const mesh = new MeshBuilder();
  const levels = [Math.min(by, 0), Math.max(by, 0)];
  const pulledFrom = levels.map(() => ({ surface: surfaceIds[face[0]], continues: true }));
  const pairs = new Map<number, number[]>();
  const widened = widening(body, face, by);
  function copyOf(point: number, level: number): number {
    const pair =
      pairs.get(point) ??
      levels.map((height) =>
        mesh.point(addScaled(add(unpack(positions, point), widened.get(point) ?? ORIGIN), normal, height)),
      );
    pairs.set(point, pair);
    return pair[level];
  }
  for (const level of [0, 1]) {
    const cap = mesh.surface({
      type: 'plane',
      origin: addScaled(cornersOf(body, face[0])[0], normal, levels[level]),
      normal: scale(normal, level ? 1 : -1),
    });
    for (const t of face)
      mesh.triangle(
        cap,
        copyOf(triangles[3 * t], level),
        copyOf(triangles[3 * t + 2 - level], level),
        copyOf(triangles[3 * t + 1 + level], level),
      );
  }
  const walls = [...groupBy(borderOf(body, face), (edge) => surfaceIds[Math.floor(twins[edge] / 3)])].sort(
    ([a], [b]) => a - b,
  );
  for (const [id, edges] of walls) {
    const ends = (edge: number): number[] => [triangles[edge], triangles[nextEdge(edge)]];
    const leaving = new Map(edges.map((edge) => [triangles[edge], triangles[nextEdge(edge)]]));
    const sides = [surfaces[surfaceIds[face[0]]], surfaces[id]] as const;
    const bodyEdges = chainsOf(edges.flatMap(ends)).flatMap((chain) =>
      bodyEdgesAlong(chain, positions, sides, (point) => unpack(positions, point), toleranceIn(body.box)),
    );
    const continues = edges.every(
      (edge) => Math.abs(dot(unpack(body.facets, Math.floor(twins[edge] / 3)), normal)) < 1e-6,
    );
    for (const { points, exact } of bodyEdges) {
      pulledFrom.push({ surface: id, continues });
      const wall = mesh.surface(exact ? surfaceSweptBy(exact.curve, normal) : FREE);
      let from = points[0];
      do {
        const to = leaving.get(from) as number;
        mesh.quad(wall, copyOf(from, 0), copyOf(to, 0), copyOf(to, 1), copyOf(from, 1));
        from = to;
      } while (from !== points[points.length - 1] && leaving.has(from));
    }
  }
  return { ...mesh.finish(), pulledFrom };
}

export function pulled(mesh: TriangleMesh, isMeant: (surface: number) => boolean, at: Vec3, by: number): PulledMesh {
  const onSurface = [...mesh.surfaceIds.keys()].filter((t) => isMeant(mesh.surfaceIds[t]));
  const nearest = leastBy(onSurface, (t) => distanceToTriangle(cornersOf(mesh, t), at));
  const body = bodyOf(mesh);
  const face = nearest === undefined ? undefined : flatFaceOf(body, nearest);
  if (!face) throw new UserError('A face that it pushes or pulls is no longer there');
  if (by === 0) return mesh;
  // Seen along the normal, each wall of the prism and the wall that it continues have the very same coordinates.
  const toWorld = frameOf(planeOf(unpack(body.facets, face[0])));
  const prism = prismOn(body, face, by);
  const parts = [mesh, prism].map((part) => transformMesh(part, inverse(toWorld)));
  return { ...transformMesh(combined(by > 0 ? 'union' : 'subtract', parts), toWorld), pulledFrom: prism.pulledFrom };
}

export function distanceToTriangle(corners: readonly Vec3[], point: Vec3): number {
  const normal = normalize(areaVector(corners), ORIGIN);
  const sides = segmentsThrough([...corners, corners[0]]);
  const over = sides.every(({ from, to }) => dot(normal, cross(subtract(to, from), subtract(point, from))) > 0);
  return over
    ? Math.abs(dot(normal, subtract(point, corners[0])))
    : Math.min(...sides.map((side) => distanceTo(spanOf(side), point)));
}
