/** The outlines of curved faces: the runs of smooth edges at which the surface turns away from the eye. */

import { TURN } from '../geometry/angle';
import { chainsOf, groupBy } from '../geometry/chains';
import type { Conic } from '../geometry/curve';
import type { Eye } from '../geometry/eye';
import { toEye } from '../geometry/eye';
import { coordinatesIn, planeOf } from '../geometry/plane';
import type { Vec3 } from '../geometry/vector';
import { addScaled, distance, dot, magnitude, normalize, scale, subtract, unpack } from '../geometry/vector';
import { remembered } from '../remembered';
import type { Body } from './body';
import { nextEdge } from './mesh';
import type { Seam } from './seams';
import type { Surface } from './surfaces';
import { sphereOf } from './surfaces';

/** A face that is edge on to within this sine counts as turned away, so rounding cannot make outlines on it. */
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

const smoothEdges = remembered<Int32Array, Int32Array>();

/** Each edge that is no crease and lies on a curved surface, once. */
function smoothEdgesOf({ twins, creased, surfaces, surfaceIds, drawn }: Body): Int32Array {
  return smoothEdges(twins, () => {
    const flat = (edge: number): boolean => surfaces[surfaceIds[Math.floor(edge / 3)]].type === 'plane';
    const found = new Int32Array(twins.length >> 1);
    let count = 0;
    for (let edge = 0; edge < twins.length; edge++) {
      const twin = twins[edge];
      if (twin < edge || (drawn ? drawn[edge] || drawn[twin] : creased[edge])) continue;
      if (!(flat(edge) && flat(twin))) found[count++] = edge;
    }
    return found.subarray(0, count);
  });
}

/** The circle that a run of points stands for: a sphere's outline, or that of a turned surface seen along its axis. */
function roundSeam(points: number[], body: Body, surface: Surface, eye: Eye): Seam | undefined {
  if (surface.type !== 'turned' || points.length < 3) return undefined;
  const places = points.map((point) => unpack(body.positions, point));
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
  const strays = ([x, y, z]: Vec3): boolean => Math.hypot(Math.hypot(x, y) - radius, z) > 1e-7 * radius;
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

/** The eye is in the body's own space. */
export function outlinesOf(body: Body, eye: Eye, given?: Uint8Array): Seam[] {
  const { triangles, twins, surfaces, surfaceIds } = body;
  const smooth = smoothEdgesOf(body);
  if (smooth.length === 0) return [];
  const facing = given ?? facingOf(body, eye);
  const turning: number[] = [];
  for (let i = 0; i < smooth.length; i++) {
    const edge = smooth[i];
    const own = facing[(edge / 3) | 0];
    if (own !== facing[(twins[edge] / 3) | 0]) turning.push(own ? edge : twins[edge]);
  }
  return [...groupBy(turning, (edge) => surfaceIds[Math.floor(edge / 3)])].flatMap(([id, edges]) =>
    chainsOf(edges.flatMap((edge) => [triangles[edge], triangles[nextEdge(edge)]])).map(
      (points) => roundSeam(points, body, surfaces[id], eye) ?? { points },
    ),
  );
}
