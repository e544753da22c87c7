/**
 * The silhouettes of curved faces, where the surface turns away from the eye. On a mesh they are the edges between triangles
 * that face it and those that do not. On a known surface those would zigzag and lie inside the true outline, so there the
 * true normals are followed across the triangles, and each point is put on the surface.
 */

import { groupBy } from '../../base/collections';
import { memoize } from '../../base/memoize';
import { chainsOf } from '../../geometry/chains';
import type { Eye } from '../../geometry/eye';
import { toEye } from '../../geometry/eye';
import { rootBetween } from '../../geometry/roots';
import type { Vec3 } from '../../geometry/vector';
import { addScaled, dot, lerp, normalize, ORIGIN, subtract, unpack } from '../../geometry/vector';
import type { Body } from './body';
import type { BodyEdge } from './body-edges';
import { nextEdge } from './mesh';
import { silhouetteEdges } from './silhouette-curves';
import type { SidePoint } from './subdivision';
import { pointAlong } from './subdivision';
import { isRuled, tangentPlaneOf } from './surfaces';

export interface Silhouettes {
  readonly bodyEdges: readonly BodyEdge[];
  readonly positions: ArrayLike<number>;
  /** The same points, lifted clear of the triangles that they lie on, for finding what hides them. */
  readonly lifted: ArrayLike<number>;
  /** The lifted points, brought nearer to the eye by the depth of a facet, for a z-buffer that holds whole triangles. */
  readonly advanced?: ArrayLike<number>;
  /** Those of the points that lie on a side of a triangle and are none of its corners. */
  readonly crossings?: readonly SidePoint[];
}

/** A face that is edge on to within this sine counts as turned away, so an STL's rounding cannot put silhouettes behind it. */
const EDGE_ON = 1e-6;

/** For each triangle, whether it faces the eye. */
export function facingOf(
  { positions, triangles, facets }: Pick<Body, 'positions' | 'triangles' | 'facets'>,
  { at: [x, y, z], w }: Eye,
): Uint8Array {
  const facing = new Uint8Array(triangles.length / 3);
  for (let at = 0; at < triangles.length; at += 3) {
    const corner = 3 * triangles[at];
    const dx = x - w * positions[corner];
    const dy = y - w * positions[corner + 1];
    const dz = z - w * positions[corner + 2];
    const towards = facets[at] * dx + facets[at + 1] * dy + facets[at + 2] * dz;
    facing[at / 3] = Number(towards > EDGE_ON * (Math.abs(dx) + Math.abs(dy) + Math.abs(dz)));
  }
  return facing;
}

const meshEdges = memoize<Int32Array, Int32Array>();

/** Each edge of a mesh that is no crease, once. */
function smoothEdgesOf({ twins, creased, surfaces, surfaceIds, drawn }: Body): Int32Array {
  return meshEdges(twins, () => {
    const isFree = (edge: number): boolean => surfaces[surfaceIds[Math.floor(edge / 3)]].type === 'free';
    const found = new Int32Array(twins.length >> 1);
    let count = 0;
    for (let edge = 0; edge < twins.length; edge++) {
      const twin = twins[edge];
      if (twin < edge || (drawn ? drawn[edge] || drawn[twin] : creased[edge])) continue;
      if (isFree(edge) || isFree(twin)) found[count++] = edge;
    }
    return found.slice(0, count);
  });
}

function alongEdges(body: Body, eye: Eye): BodyEdge[] {
  const { triangles, twins } = body;
  const smooth = smoothEdgesOf(body);
  if (smooth.length === 0) return [];
  const facing = facingOf(body, eye);
  const turning: number[] = [];
  for (let i = 0; i < smooth.length; i++) {
    const edge = smooth[i];
    if (facing[(edge / 3) | 0] !== facing[(twins[edge] / 3) | 0])
      turning.push(triangles[edge], triangles[nextEdge(edge)]);
  }
  return chainsOf(turning).map((points) => ({ points }));
}

const curvedTriangles = memoize<Uint32Array, Uint32Array>();

function curvedTrianglesOf({ surfaces, surfaceIds }: Body): Uint32Array {
  return curvedTriangles(surfaceIds, () => {
    const isCurved = surfaces.map(({ type }) => type !== 'plane' && type !== 'free');
    return surfaceIds.map((_, t) => t).filter((t) => isCurved[surfaceIds[t]]);
  });
}

/** Normals are single floats, so a surface that leans less than this is edge on. */
const LEAST_LEAN = 1e-6;

/** For each normal of the curved triangles, the sine by which it leans towards the eye. */
function leansOf(body: Body, curved: Uint32Array, { at: [x, y, z], w }: Eye): Float64Array {
  const { triangles, positions, normalIds, normals } = body;
  const leans = new Float64Array(normals.length / 3);
  for (let i = 0; i < curved.length; i++) {
    for (let corner = 3 * curved[i]; corner < 3 * curved[i] + 3; corner++) {
      const point = 3 * triangles[corner];
      const normal = 3 * normalIds[corner];
      const dx = x - w * positions[point];
      const dy = y - w * positions[point + 1];
      const dz = z - w * positions[point + 2];
      const lean =
        (normals[normal] * dx + normals[normal + 1] * dy + normals[normal + 2] * dz) /
        Math.sqrt(dx * dx + dy * dy + dz * dz);
      leans[normalIds[corner]] = Math.abs(lean) < LEAST_LEAN ? 0 : lean;
    }
  }
  return leans;
}

function acrossTriangles(body: Body, curved: Uint32Array, eye: Eye): Silhouettes {
  const { triangles, normalIds, normals, surfaceIds, surfaces, creased } = body;
  const leans = leansOf(body, curved, eye);
  const [positions, lifted, advanced]: number[][] = [[], [], []];
  const crossings: SidePoint[] = [];
  const numbers = new Map<number, number>();
  const pointOf = (corner: number): Vec3 => unpack(body.positions, triangles[corner]);
  const normalAt = (corner: number): Vec3 => unpack(normals, normalIds[corner]);
  const leanAt = (corner: number): number => leans[normalIds[corner]];

  /** The share of the way along a half-edge at which the surface is edge on. */
  function shareOn(edge: number): number {
    const [from, to] = [leanAt(edge), leanAt(nextEdge(edge))];
    const surface = surfaces[surfaceIds[Math.floor(edge / 3)]];
    if (from === 0 || to === 0 || surface.type === 'free-form') return from / (from - to);
    const roughly = lerp(normalAt(edge), normalAt(nextEdge(edge)), 0.5);
    return rootBetween(
      (share) => {
        const { at } = pointAlong(body, edge, share);
        const normal = tangentPlaneOf(surface, at)?.normal ?? roughly;
        const lean = Math.sign(dot(normal, roughly)) * dot(normal, normalize(toEye(eye, at)));
        return Math.abs(lean) < 1e-13 ? 0 : lean;
      },
      0,
      1,
    );
  }

  function crossing(edge: number, clearance: number): number {
    const [seen, unseen] = leanAt(edge) > 0 ? [edge, nextEdge(edge)] : [nextEdge(edge), edge];
    const key = normalIds[unseen] * leans.length + normalIds[leanAt(unseen) === 0 ? unseen : seen];
    if (!numbers.has(key)) {
      const share = shareOn(edge);
      const point = leanAt(unseen) === 0 ? undefined : pointAlong(body, edge, share);
      const at = point?.at ?? pointOf(unseen);
      if (point) crossings.push(point);
      numbers.set(key, positions.push(...at) / 3 - 1);
      const raised = addScaled(at, lerp(normalAt(edge), normalAt(nextEdge(edge)), share), clearance);
      const turn = subtract(normalAt(nextEdge(edge)), normalAt(edge));
      const convexChord = Math.max(dot(subtract(pointOf(nextEdge(edge)), pointOf(edge)), normalize(turn, ORIGIN)), 0);
      lifted.push(...raised);
      advanced.push(...addScaled(raised, normalize(toEye(eye, at)), convexChord));
    }
    return numbers.get(key) as number;
  }

  const links: { surface: number; ends: number[] }[] = [];
  for (const t of curved) {
    const first = 3 * t;
    const isSeen = leans[normalIds[first]] > 0;
    if (leans[normalIds[first + 1]] > 0 === isSeen && leans[normalIds[first + 2]] > 0 === isSeen) continue;
    const sides = [first, first + 1, first + 2];
    // A crease that is edge on is drawn as an edge.
    if (sides.some((edge) => creased[edge] && leanAt(edge) === 0 && leanAt(nextEdge(edge)) === 0)) continue;
    // A chord strays an eighth of its length times its turn, and this is well over that.
    const bowOf = (edge: number): number =>
      Math.abs(
        dot(subtract(pointOf(edge), pointOf(nextEdge(edge))), subtract(normalAt(edge), normalAt(nextEdge(edge)))),
      );
    const clearance = isRuled(surfaces[surfaceIds[t]]) ? 0 : Math.max(...sides.map(bowOf)) / 2;
    const ends = sides
      .filter((edge) => leanAt(edge) > 0 !== leanAt(nextEdge(edge)) > 0)
      .map((edge) => crossing(edge, clearance));
    if (ends[0] !== ends[1]) links.push({ surface: surfaceIds[t], ends });
  }
  const bodyEdges = [...groupBy(links, ({ surface }) => surface)].flatMap(([id, own]) =>
    chainsOf(own.flatMap(({ ends }) => ends)).flatMap((points) =>
      silhouetteEdges(points, positions, surfaces[id], eye),
    ),
  );
  return { positions, lifted, advanced, crossings, bodyEdges };
}

/** The eye is in the body's own space. */
export function silhouettesOf(body: Body, eye: Eye): Silhouettes[] {
  const curved = curvedTrianglesOf(body);
  const ofMesh = { bodyEdges: alongEdges(body, eye), positions: body.positions, lifted: body.positions };
  return curved.length > 0 ? [ofMesh, acrossTriangles(body, curved, eye)] : [ofMesh];
}
