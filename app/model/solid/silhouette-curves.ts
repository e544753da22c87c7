/** Finds the exact curves that a silhouette's points lie on: lines, circles, and the profile of a turned face. */

import { distanceTo, nearestOn, spanOf } from '../../geometry/along';
import { TURN } from '../../geometry/angle';
import type { Conic } from '../../geometry/curve';
import { curveLength, segment } from '../../geometry/curve';
import type { Eye } from '../../geometry/eye';
import { toEye } from '../../geometry/eye';
import { coordinatesIn, frameOf, planeOf } from '../../geometry/plane';
import { transformCurve } from '../../geometry/transforms';
import type { Vec3 } from '../../geometry/vector';
import { addScaled, distance, dot, magnitude, normalize, scale, subtract, unpack } from '../../geometry/vector';
import type { BodyEdge } from './body-edges';
import { fitted, strayOf } from './body-edges';
import type { Surface, Turned } from './surfaces';
import { isRuled, meridianOf, sphereOf } from './surfaces';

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

function straightEdge(points: number[], positions: ArrayLike<number>, slack: number): BodyEdge | undefined {
  const places = points.map((point) => unpack(positions, point));
  const line = spanOf(segment(places[0], places[places.length - 1]));
  if (curveLength(line.curve) === 0 || places.some((place) => distanceTo(line, place) > slack)) return undefined;
  const ts = places.map((place, i) => (i === 0 ? 0 : i === places.length - 1 ? 1 : nearestOn(line, place)));
  return { points, exact: { curve: line.curve, ts } };
}

/** Seen square to its axis, a turned face shows its profile on each side. The rest of its silhouette is seen edge on. */
function profileEdges(
  points: number[],
  positions: ArrayLike<number>,
  surface: Turned,
  towards: Vec3,
  slack: number,
): BodyEdge[] {
  const isBeside = (point: number): boolean =>
    Math.abs(dot(subtract(unpack(positions, point), surface.origin), towards)) <= slack;
  const runs: { points: number[]; isProfile: boolean }[] = [];
  for (let i = 1; i < points.length; i++) {
    const isProfile = isBeside(points[i - 1]) && isBeside(points[i]);
    if (runs.at(-1)?.isProfile !== isProfile) runs.push({ points: [points[i - 1]], isProfile });
    runs[runs.length - 1].points.push(points[i]);
  }
  return runs.map(({ points: run, isProfile }) => {
    const places = run.map((point) => unpack(positions, point));
    const profile = transformCurve(surface.profile, frameOf(meridianOf(surface, places[places.length >> 1])));
    return {
      points: run,
      exact: isProfile ? fitted(profile, places, [places[0], places[places.length - 1]], slack) : undefined,
    };
  });
}

export function silhouetteEdges(
  points: number[],
  positions: ArrayLike<number>,
  surface: Surface,
  eye: Eye,
): BodyEdge[] {
  const slack = strayOf([surface]) / 1000;
  const whole = isRuled(surface) ? straightEdge(points, positions, slack) : roundEdge(points, positions, surface, eye);
  if (whole) return [whole];
  const towards = normalize(eye.at);
  const isSquareOn = surface.type === 'turned' && eye.w === 0 && Math.abs(dot(surface.axis, towards)) < 1e-9;
  return isSquareOn ? profileEdges(points, positions, surface, towards, slack) : [{ points }];
}
