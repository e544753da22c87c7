/** Ray casting: it picks faces, and is the reference that the other ways of finding what is seen are held to. */

import type { Range } from '../clip/liang-barsky';
import { narrow } from '../clip/liang-barsky';
import type { Box } from '../geometry/box';
import { clearBox, emptyBox, growAlong } from '../geometry/box';
import type { SightLine } from '../geometry/eye';
import { inverse, transformPoint, transformVector } from '../geometry/matrix';
import { toleranceIn } from '../geometry/tolerance';
import type { Vec3 } from '../geometry/vector';
import { addScaled, cross, dot, magnitude, subtract } from '../geometry/vector';
import { remembered } from '../remembered';
import type { Body } from '../solid/body';
import { cornersOf } from '../solid/mesh';
import type { Assembly, Piece } from './assembly';

export interface Hit {
  readonly piece: Piece;
  readonly triangle: number;
  /** Along the line of sight. */
  readonly t: number;
  readonly at: Vec3;
}

/** Triangles that follow each other lie close together, so runs of this many are boxed. */
const RUN = 64;
/** A line through an edge meets the triangles on both sides. */
const MARGIN = 1e-9;

const runBoxes = remembered<Body, Box>();

function runsOf(body: Body): Box {
  return runBoxes(body, () => {
    const { positions, triangles } = body;
    const boxes = new Float64Array(6 * Math.ceil(triangles.length / 3 / RUN));
    const box = emptyBox();
    for (let run = 0; 6 * run < boxes.length; run++) {
      clearBox(box);
      for (const point of triangles.subarray(3 * RUN * run, 3 * RUN * (run + 1)))
        for (let k = 0; k < 3; k++) growAlong(box, k, positions[3 * point + k]);
      boxes.set(box, 6 * run);
    }
    return boxes;
  });
}

const range: Range = { from: 0, to: 0 };

function reaches({ origin, direction, from }: SightLine, to: number, boxes: Box, at: number, slack: number): boolean {
  range.from = from;
  range.to = to;
  for (let k = 0; k < 3; k++) {
    if (!narrow(range, origin[k] - boxes[at + k] + slack, direction[k])) return false;
    if (!narrow(range, boxes[at + 3 + k] - origin[k] + slack, -direction[k])) return false;
  }
  return true;
}

/** By Möller and Trumbore's method. Infinite where the line misses. */
function meetTriangle({ origin, direction }: SightLine, [a, b, c]: readonly Vec3[]): number {
  const [first, second, offset] = [subtract(b, a), subtract(c, a), subtract(origin, a)];
  const [p, q] = [cross(direction, second), cross(offset, first)];
  const determinant = dot(first, p);
  if (Math.abs(determinant) <= MARGIN * magnitude(cross(first, second)) * magnitude(direction)) return Infinity;
  const [u, w] = [dot(offset, p) / determinant, dot(direction, q) / determinant];
  return Math.min(u, w, 1 - u - w) >= -MARGIN ? dot(second, q) / determinant : Infinity;
}

/** The nearest face on a line of sight, before `to`. */
export function castRay({ pieces, box }: Assembly, sight: SightLine, to = Infinity): Hit | undefined {
  const slack = toleranceIn(box);
  let nearest: Hit | undefined;
  for (const piece of pieces) {
    if (!reaches(sight, nearest?.t ?? to, piece.box, 0, slack)) continue;
    const toLocal = inverse(piece.toWorld);
    const local = {
      ...sight,
      origin: transformPoint(toLocal, sight.origin),
      direction: transformVector(toLocal, sight.direction),
    };
    const { body } = piece;
    const boxes = runsOf(body);
    const localSlack = toleranceIn(body.box);
    for (let run = 0; 6 * run < boxes.length; run++) {
      if (!reaches(local, nearest?.t ?? to, boxes, 6 * run, localSlack)) continue;
      for (let triangle = RUN * run; triangle < Math.min(RUN * (run + 1), body.surfaceIds.length); triangle++) {
        const t = meetTriangle(local, cornersOf(body, triangle));
        if (t >= sight.from && t < (nearest?.t ?? to))
          nearest = { piece, triangle, t, at: addScaled(sight.origin, sight.direction, t) };
      }
    }
  }
  return nearest;
}

/** Whether a face lies on the line of sight to a point, more than `slack` before it. */
export function isHidden(assembly: Assembly, sight: SightLine, point: Vec3, slack: number): boolean {
  const speed = magnitude(sight.direction);
  return (
    castRay(assembly, sight, dot(subtract(point, sight.origin), sight.direction) / speed ** 2 - slack / speed) !==
    undefined
  );
}
