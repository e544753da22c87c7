/** A mesh made ready to draw: its neighbours, normals and edges. It is plain data, which a worker can be sent. */

import { groupBy } from '../../base/collections';
import { toRadians } from '../../geometry/angle';
import type { Box } from '../../geometry/box';
import { boxOfPoints } from '../../geometry/box';
import { chainsOf, Groups } from '../../geometry/chains';
import type { Curve } from '../../geometry/curve';
import { curveLength } from '../../geometry/curve';
import type { Matrix } from '../../geometry/matrix';
import { columnOf, fromAxes, transformAll, volumeFactor } from '../../geometry/matrix';
import { toleranceIn } from '../../geometry/tolerance';
import { isSquarePair, transformCurve } from '../../geometry/transforms';
import type { Vec3 } from '../../geometry/vector';
import { cross, dot, lerp, magnitude, normalize, ORIGIN, subtract, unpack } from '../../geometry/vector';
import type { BodyEdge } from './body-edges';
import { bodyEdgesAlong, curvesOfBodyEdge, strayOf } from './body-edges';
import type { TriangleMesh } from './mesh';
import { areaVectorsOf, chordKey, nextEdge, OPEN, transformMesh, twinsOf } from './mesh';
import { meetingOf, tangentPlaneOf } from './surfaces';

export interface Body extends TriangleMesh {
  /** Tells bodies apart once they have been copied to another thread. */
  readonly serial: number;
  readonly box: Box;
  readonly twins: Int32Array;
  /** For each half-edge, whether it is part of an edge of the body. */
  readonly creased: Uint8Array;
  /** Each triangle's unit normal. */
  readonly facets: Float64Array;
  /** For each triangle's corner, an index into `normals`, which are those of the smooth surface. */
  readonly normalIds: Uint32Array;
  readonly normals: Float32Array;
  readonly bodyEdges: readonly BodyEdge[];
  readonly closed: boolean;
  /** Its edges are the kernel's, and were not fitted to its triangles. */
  readonly hasTrueEdges: boolean;
}

/** The edges of a mesh that are known already. Those of the surfaces from `newSurfaces` on have still to be found. */
export interface KnownEdges {
  readonly bodyEdges: readonly BodyEdge[];
  readonly newSurfaces?: number;
}

/** Where nothing is known of the surface, a fold of more than this is an edge. */
export const FREE_CREASE = Math.cos(toRadians(28));
/** Within one exact surface only a kink in its spline folds this much. */
const KINK = Math.cos(toRadians(50));
/** Exact surfaces that meet at less than this run smoothly into each other. */
const TANGENT = Math.cos(toRadians(0.5));

let serials = 0;

/** A sliver has no direction to speak of, so it takes that of its plane, or of a neighbour. */
function facetsOf(mesh: TriangleMesh, vectors: Float64Array, twins: Int32Array, slack: number): Float64Array {
  const { positions, triangles, surfaces, surfaceIds } = mesh;
  const facets = new Float64Array(vectors.length);
  const sides = new Float64Array(surfaces.length);
  const known = new Uint8Array(surfaceIds.length);
  let slivers: number[] = [];
  for (let t = 0; t < surfaceIds.length; t++) {
    const surface = surfaces[surfaceIds[t]];
    if (surface.type === 'plane') sides[surfaceIds[t]] += dot(surface.normal, unpack(vectors, t));
  }
  for (let t = 0, at = 0; t < surfaceIds.length; t++, at += 3) {
    const surface = surfaces[surfaceIds[t]];
    const size = Math.sqrt(vectors[at] ** 2 + vectors[at + 1] ** 2 + vectors[at + 2] ** 2);
    let reach = 0;
    for (let k = 0; k < 6; k++)
      reach += Math.abs(
        positions[3 * triangles[at + 1 + (k & 1)] + (k >> 1)] - positions[3 * triangles[at] + (k >> 1)],
      );
    if (surface.type !== 'plane' && size <= slack * reach) {
      slivers.push(t);
      continue;
    }
    known[t] = 1;
    for (let k = 0; k < 3; k++)
      facets[at + k] =
        surface.type === 'plane' ? (sides[surfaceIds[t]] < 0 ? -1 : 1) * surface.normal[k] : vectors[at + k] / size;
  }
  for (let round = 0; round < 8; round++) {
    slivers = slivers.filter((t) => {
      const donor = [0, 1, 2]
        .map((k) => Math.floor(twins[3 * t + k] / 3))
        .find((other) => known[other] && (round > 3 || surfaceIds[other] === surfaceIds[t]));
      if (donor === undefined) return true;
      facets.copyWithin(3 * t, 3 * donor, 3 * donor + 3);
      known[t] = 1;
      return false;
    });
  }
  return facets;
}

function creasesOf(mesh: TriangleMesh, twins: Int32Array, facets: Float64Array): Uint8Array {
  const { positions, triangles, surfaces, surfaceIds } = mesh;
  const creased = new Uint8Array(twins.length);
  for (let edge = 0; edge < twins.length; edge++) {
    const twin = twins[edge];
    if (twin < 0) creased[edge] = 1;
    if (twin < edge) continue;
    const a = edge - (edge % 3);
    const b = twin - (twin % 3);
    const fold = facets[a] * facets[b] + facets[a + 1] * facets[b + 1] + facets[a + 2] * facets[b + 2];
    const first = surfaces[surfaceIds[a / 3]];
    const second = surfaces[surfaceIds[b / 3]];
    let sharp = fold < (first.type === 'free' || second.type === 'free' ? FREE_CREASE : KINK);
    if (!sharp && first !== second) {
      const middle = lerp(unpack(positions, triangles[edge]), unpack(positions, triangles[twin]), 0.5);
      const [p, q] = [tangentPlaneOf(first, middle), tangentPlaneOf(second, middle)];
      sharp =
        p && q
          ? Math.abs(dot(p.normal, q.normal)) <
            (first.type === 'plane' && second.type === 'plane' ? 1 - 1e-12 : TANGENT)
          : false;
    }
    creased[edge] = creased[twin] = Number(sharp);
  }
  return creased;
}

function knownCreasesOf(
  { positions, triangles, surfaceIds }: TriangleMesh,
  twins: Int32Array,
  known: KnownEdges,
): Uint8Array {
  const { bodyEdges, newSurfaces = Infinity } = known;
  const count = positions.length / 3;
  const chords = new Set<number>();
  for (const { points } of bodyEdges)
    for (let i = 1; i < points.length; i++) chords.add(chordKey(points[i - 1], points[i], count));
  const creased = new Uint8Array(twins.length);
  for (let edge = 0; edge < twins.length; edge++) {
    const twin = twins[edge];
    if (twin < 0) creased[edge] = 1;
    if (twin < edge) continue;
    const own = surfaceIds[(edge / 3) | 0];
    const other = surfaceIds[(twin / 3) | 0];
    if (
      own !== other &&
      (Math.max(own, other) >= newSurfaces || chords.has(chordKey(triangles[edge], triangles[nextEdge(edge)], count)))
    )
      creased[edge] = creased[twin] = 1;
  }
  return creased;
}

/** The corners round a point share a normal as far as no crease parts them. */
function normalsOf(
  mesh: TriangleMesh,
  twins: Int32Array,
  creased: Uint8Array,
  vectors: Float64Array,
  slack: number,
): Pick<Body, 'normalIds' | 'normals'> {
  const { triangles, positions, surfaces, surfaceIds } = mesh;
  const fans = new Groups(triangles.length);
  for (let edge = 0; edge < twins.length; edge++) if (!creased[edge]) fans.join(edge, nextEdge(twins[edge]));
  const normalIds = new Uint32Array(triangles.length);
  const firsts: number[] = [];
  for (let corner = 0; corner < triangles.length; corner++)
    normalIds[corner] = fans.of(corner) === corner ? firsts.push(corner) - 1 : normalIds[fans.of(corner)];
  const sums = new Float64Array(3 * firsts.length);
  for (let corner = 0; corner < triangles.length; corner++) {
    for (let k = 0; k < 3; k++) sums[3 * normalIds[corner] + k] += vectors[corner - (corner % 3) + k];
  }
  const normals = new Float32Array(sums.length);
  firsts.forEach((corner, i) => {
    const surface = surfaces[surfaceIds[Math.floor(corner / 3)]];
    const point = unpack(positions, triangles[corner]);
    const rough = normalize(unpack(sums, i));
    const exact = tangentPlaneOf(surface, point)?.normal ?? rough;
    // With no normal at a cone's tip, each side keeps the normal of its base all the way up.
    const isTip =
      surface.type === 'turned' &&
      Math.abs(dot(exact, surface.axis)) < 1 - 1e-9 &&
      magnitude(cross(subtract(point, surface.origin), surface.axis)) <= slack;
    const sense = isTip ? 0 : Math.sign(dot(exact, rough));
    for (let k = 0; k < 3; k++) normals[3 * i + k] = sense * exact[k];
  });
  return { normalIds, normals };
}

/** The edges come in the order of their surfaces, so that they do not depend on how the mesh was numbered. */
function bodyEdgesOf(mesh: TriangleMesh, twins: Int32Array, creased: Uint8Array, slack: number, from = 0): BodyEdge[] {
  const { triangles, positions, surfaces, surfaceIds, drawn } = mesh;
  const surfaceOf = (edge: number): number => surfaceIds[Math.floor(edge / 3)];
  const faces = new Groups(surfaces.length);
  const shown: number[] = [];
  for (let edge = 0; edge < twins.length; edge++) {
    const twin = twins[edge];
    if ((twin >= 0 && twin < edge) || Math.max(surfaceOf(edge), twin < 0 ? 0 : surfaceOf(twin)) < from) continue;
    if (drawn ? drawn[edge] || drawn[twin] : creased[edge]) shown.push(edge);
    else if (twin >= 0 && surfaces[surfaceOf(edge)].type === 'plane' && surfaces[surfaceOf(twin)].type === 'plane')
      faces.join(surfaceOf(edge), surfaceOf(twin));
  }
  const sidesOf = (edge: number): number[] =>
    [edge, twins[edge] < 0 ? edge : twins[edge]].map((side) => faces.of(surfaceOf(side)));
  const oriented = shown.map((edge) => (sidesOf(edge)[0] > sidesOf(edge)[1] ? twins[edge] : edge));
  const meeting = groupBy(
    oriented.flatMap((edge) => [triangles[edge], triangles[nextEdge(edge)]].map((point) => ({ point, edge }))),
    ({ point }) => point,
  );
  function cornerAt(point: number): Vec3 {
    const round = [...new Set(meeting.get(point)?.flatMap(({ edge }) => sidesOf(edge)))].map((id) => surfaces[id]);
    return meetingOf(round, unpack(positions, point), 8 * strayOf(round));
  }
  const placeOf = ({ points }: BodyEdge): number => dot(unpack(positions, points[0]), [1, 0.31, 0.097]);
  return [...groupBy(oriented, (edge) => sidesOf(edge)[0] * surfaces.length + sidesOf(edge)[1])]
    .sort(([a], [b]) => a - b)
    .flatMap(([, edges]) => {
      const [left, right] = sidesOf(edges[0]);
      return chainsOf(
        edges.flatMap((edge) => [triangles[edge], triangles[nextEdge(edge)]]),
        (point) => meeting.get(point)?.length !== 2,
      )
        .flatMap((chain) =>
          bodyEdgesAlong(
            chain,
            positions,
            [surfaces[left], surfaces[right]],
            cornerAt,
            surfaces[left].type === 'free' ? 200 * slack : slack,
          ),
        )
        .filter(({ exact }) => exact?.curve.type !== 'segment' || curveLength(exact.curve) > 100 * slack)
        .sort((a, b) => placeOf(a) - placeOf(b));
    });
}

export function bodyOf(mesh: TriangleMesh, known?: KnownEdges): Body {
  const box = boxOfPoints(mesh.positions);
  const slack = toleranceIn(box);
  const twins = twinsOf(mesh.triangles, mesh.positions.length / 3);
  const vectors = areaVectorsOf(mesh);
  const facets = facetsOf(mesh, vectors, twins, slack);
  const creased = known ? knownCreasesOf(mesh, twins, known) : creasesOf(mesh, twins, facets);
  const isComplete = known && known.newSurfaces === undefined;
  const found = isComplete ? [] : bodyEdgesOf(mesh, twins, creased, slack, known?.newSurfaces);
  return {
    ...mesh,
    serial: ++serials,
    box,
    twins,
    creased,
    facets,
    ...normalsOf(mesh, twins, creased, vectors, slack),
    bodyEdges: known ? [...known.bodyEdges, ...found] : found,
    hasTrueEdges: known !== undefined,
    closed: !twins.includes(OPEN),
  };
}

/** A copy that is only moved, turned or evenly scaled keeps what was worked out for the original. */
export function transformBody(body: Body, m: Matrix): Body {
  const mesh = transformMesh(body, m);
  const [x, y, z] = [0, 1, 2].map((k) => columnOf(m, k));
  const bodyEdges = body.bodyEdges.map(({ points, exact }) => ({
    points,
    exact: exact && { ...exact, curve: transformCurve(exact.curve, m) },
  }));
  if (volumeFactor(m) < 0 || !isSquarePair(x, y) || !isSquarePair(y, z))
    return { ...bodyOf(mesh, body.hasTrueEdges ? { bodyEdges } : undefined), bodyEdges };
  const turn = fromAxes(normalize(x), normalize(y), normalize(z), ORIGIN);
  const unturned = x[0] > 0 && y[1] > 0 && x[1] === 0 && x[2] === 0 && y[2] === 0;
  const directions = unturned
    ? {}
    : { facets: transformAll(turn, body.facets), normals: Float32Array.from(transformAll(turn, body.normals)) };
  return { ...body, ...mesh, ...directions, serial: ++serials, box: boxOfPoints(mesh.positions), bodyEdges };
}

export const edgesOfBody = ({ bodyEdges, positions }: Body): Curve[] =>
  bodyEdges.flatMap((bodyEdge) => curvesOfBodyEdge(bodyEdge, positions));

/** The triangles that are joined to one and lie in its plane, or undefined where its surface is curved. */
export function flatFaceOf(body: Body, triangle: number): number[] | undefined {
  const { type } = body.surfaces[body.surfaceIds[triangle]];
  if (type !== 'plane' && type !== 'free') return undefined;
  const normal = unpack(body.facets, triangle);
  const found = new Set([triangle]);
  for (const member of found) {
    for (const twin of body.twins.subarray(3 * member, 3 * member + 3)) {
      if (twin >= 0 && dot(unpack(body.facets, Math.floor(twin / 3)), normal) > 1 - 1e-10)
        found.add(Math.floor(twin / 3));
    }
  }
  return [...found];
}

/** The half-edges round some triangles. */
export function borderOf({ twins }: Body, triangles: readonly number[]): number[] {
  const within = new Set(triangles);
  return triangles
    .flatMap((t) => [3 * t, 3 * t + 1, 3 * t + 2])
    .filter((edge) => !within.has(Math.floor(twins[edge] / 3)));
}
