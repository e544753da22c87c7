/**
 * The silhouettes of curved faces, where the surface turns away from the eye. Mostly they are the edges between triangles
 * that face it and those that do not. On a saddle, such as a torus has, those zigzag, so there the true normals are
 * followed across the triangles.
 */

export interface Silhouettes {
  readonly bodyEdges: readonly BodyEdge[];
  readonly positions: ArrayLike<number>;
  /** The same points, lifted clear of the triangles that they lie on, for finding what hides them. */
  readonly lifted: ArrayLike<number>;
}

const mayHaveSaddle = (surface: Surface): boolean =>
  surface.type === 'turned' && surface.profile.type !== 'segment' && !sphereOf(surface);

import { groupBy } from '../../base/collections';
import { memoize } from '../../base/memoize';
import { TURN } from '../../geometry/angle';
import { chainsOf } from '../../geometry/chains';
import type { Conic } from '../../geometry/curve';
import type { Eye } from '../../geometry/eye';
import { toEye } from '../../geometry/eye';
import { coordinatesIn, planeOf } from '../../geometry/plane';
import type { Vec3 } from '../../geometry/vector';
import { addScaled, distance, dot, lerp, magnitude, normalize, scale, subtract, unpack } from '../../geometry/vector';
import type { Body } from './body';
import type { BodyEdge } from './body-edges';
import { nextEdge } from './mesh';
import type { Surface } from './surfaces';
import { sphereOf } from './surfaces';

/** A face that is edge on to within this sine counts as turned away, so rounding cannot make silhouettes on it. */
const EDGE_ON = 1e-9;

/** For each triangle, whether it faces the eye. */
export function facingOf({ positions, triangles, facets }: Body, { at: [x, y, z], w }: Eye): Uint8Array {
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

const smoothEdges = memoize<Int32Array, Int32Array>();

/** Each edge that is no crease and lies on a curved surface, once. */
function smoothEdgesOf({ twins, creased, surfaces, surfaceIds, drawn }: Body): Int32Array {
  return smoothEdges(twins, () => {
    const flat = (edge: number): boolean => surfaces[surfaceIds[Math.floor(edge / 3)]].type === 'plane';
    const saddles = surfaces.map(mayHaveSaddle);
    const saddle = (edge: number): boolean => saddles[surfaceIds[Math.floor(edge / 3)]];
    const found = new Int32Array(twins.length >> 1);
    let count = 0;
    for (let edge = 0; edge < twins.length; edge++) {
      const twin = twins[edge];
      if (twin < edge || (drawn ? drawn[edge] || drawn[twin] : creased[edge])) continue;
      if (!(flat(edge) && flat(twin)) && !saddle(edge) && !saddle(twin)) found[count++] = edge;
    }
    return found.subarray(0, count);
  });
}

/** The circle that a run of points stands for: a sphere's outline, or that of a turned surface seen along its axis. */
function roundEdge(points: number[], positions: ArrayLike<number>, surface: Surface, eye: Eye): BodyEdge | undefined {
  if (surface.type !== 'turned' || points.length < 3) return undefined;
  const places = points.map((point) => unpack(positions, point));
  const ball = sphereOf(surface);
  const towards = toEye(eye, ball?.centre ?? surface.origin);
  const normal = normalize(towards);
  const nearer = ball
    ? (eye.w * ball.radius ** 2) / magnitude(towards)
    : dot(subtract(places[0], surface.origin), normal);
  const centre = addScaled(ball?.centre ?? surface.origin, normal, nearer);
  const radius = ball ? Math.sqrt(ball.radius ** 2 - nearer ** 2) : distance(centre, places[0]);
  const plane = planeOf(normal, centre);
  const flat = places.map((place) => coordinatesIn(plane, place));
  const strays = ([x, y, z]: Vec3): boolean => Math.hypot(Math.hypot(x, y) - radius, z) > 1e-6 * radius;
  if (!(radius > 0) || (!ball && flat.some(strays))) return undefined;
  const angles = flat.map(([x, y]) => Math.atan2(y, x));
  for (let i = 1; i < angles.length; i++) angles[i] -= TURN * Math.round((angles[i] - angles[i - 1]) / TURN);
  const sweep = angles[angles.length - 1] - angles[0];
  if (Math.abs(sweep) < 1e-6) return undefined;
  const curve: Conic = {
    type: 'conic',
    centre,
    u: scale(plane.x, radius),
    v: scale(plane.y, radius),
    start: angles[0],
    sweep,
  };
  return { points, exact: { curve, ts: angles.map((angle) => (angle - angles[0]) / sweep) } };
}

function acrossTriangles(body: Body, eye: Eye, id: number): Silhouettes {
  const { triangles, normalIds, normals, surfaceIds } = body;
  const [positions, lifted, pairs]: number[][] = [[], [], []];
  const numbers = new Map<string, number>();
  const pointOf = (corner: number): Vec3 => unpack(body.positions, triangles[corner]);
  const normalAt = (corner: number): Vec3 => unpack(normals, normalIds[corner]);
  const leans = new Map<number, number>();
  /** Zero where the surface is edge on, to the precision of its normals. */
  function leanAt(corner: number): number {
    const lean = leans.get(normalIds[corner]) ?? dot(normalAt(corner), normalize(toEye(eye, pointOf(corner))));
    leans.set(normalIds[corner], lean);
    return Math.abs(lean) < 1e-6 ? 0 : lean;
  }
  function crossing(edge: number, clearance: number): number {
    const [seen, unseen] = leanAt(edge) > 0 ? [edge, nextEdge(edge)] : [nextEdge(edge), edge];
    const key = leanAt(unseen) === 0 ? `${triangles[unseen]}` : `${triangles[seen]} ${triangles[unseen]}`;
    const exactly = leanAt(unseen) / (leanAt(unseen) - leanAt(seen));
    // The outline of a cylinder or cone that it runs into lies on the nearest edge.
    const beyond = body.surfaces[surfaceIds[Math.floor(body.twins[edge] / 3)]];
    const share = beyond && mayHaveSaddle(beyond) ? exactly : Math.round(exactly);
    if (!numbers.has(key)) {
      const at = lerp(pointOf(unseen), pointOf(seen), share);
      numbers.set(key, positions.push(...at) / 3 - 1);
      lifted.push(...addScaled(at, lerp(normalAt(unseen), normalAt(seen), share), clearance));
    }
    return numbers.get(key) as number;
  }
  for (let first = 0; first < triangles.length; first += 3) {
    if (surfaceIds[first / 3] !== id) continue;
    const sides = [first, first + 1, first + 2];
    const crossed = sides.filter((edge) => leanAt(edge) > 0 !== leanAt(nextEdge(edge)) > 0);
    if (crossed.length === 0) continue;
    // A chord strays an eighth of its length times its turn, and this is well over that.
    const clearance =
      Math.max(
        ...sides.map(
          (edge) =>
            distance(pointOf(edge), pointOf(nextEdge(edge))) * distance(normalAt(edge), normalAt(nextEdge(edge))),
        ),
      ) / 3;
    const [a, b] = crossed.map((edge) => crossing(edge, clearance));
    if (a !== b) pairs.push(a, b);
  }
  return {
    positions,
    lifted,
    bodyEdges: chainsOf(pairs).map((points) => roundEdge(points, positions, body.surfaces[id], eye) ?? { points }),
  };
}

/** The eye is in the body's own space. */
export function silhouettesOf(body: Body, eye: Eye): Silhouettes[] {
  const saddles = body.surfaces.flatMap((surface, id) =>
    mayHaveSaddle(surface) ? [acrossTriangles(body, eye, id)] : [],
  );
  return [{ bodyEdges: alongEdges(body, eye), positions: body.positions, lifted: body.positions }, ...saddles];
}

function alongEdges(body: Body, eye: Eye): BodyEdge[] {
  const { triangles, twins, surfaces, surfaceIds } = body;
  const smooth = smoothEdgesOf(body);
  if (smooth.length === 0) return [];
  const facing = facingOf(body, eye);
  const turning: number[] = [];
  for (let i = 0; i < smooth.length; i++) {
    const edge = smooth[i];
    const own = facing[(edge / 3) | 0];
    if (own !== facing[(twins[edge] / 3) | 0]) turning.push(own ? edge : twins[edge]);
  }
  return [...groupBy(turning, (edge) => surfaceIds[Math.floor(edge / 3)])].flatMap(([id, edges]) =>
    chainsOf(edges.flatMap((edge) => [triangles[edge], triangles[nextEdge(edge)]])).map(
      (points) => roundEdge(points, body.positions, surfaces[id], eye) ?? { points },
    ),
  );
}
