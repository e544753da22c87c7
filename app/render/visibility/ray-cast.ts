/** Ray casting. It picks faces, and is the reference against which the other visibility methods are tested. */

import { memoize } from '../../base/memoize';
import type { Box } from '../../geometry/box';
import { clearBox, emptyBox, growAlong, growByBox } from '../../geometry/box';
import type { ViewRay } from '../../geometry/eye';
import type { Matrix } from '../../geometry/matrix';
import { inverse, transformPoint, transformVector } from '../../geometry/matrix';
import { toleranceIn } from '../../geometry/tolerance';
import type { Vec3 } from '../../geometry/vector';
import { addScaled, cross, dot, magnitude, subtract, unpack } from '../../geometry/vector';
import type { Body } from '../../model/solid/body';
import type { Assembly, Piece } from './assembly';

export interface Hit {
  readonly piece: Piece;
  readonly triangle: number;
  /** The hit lies at this parameter of the ray. */
  readonly t: number;
  readonly at: Vec3;
}

/** This margin makes a ray through an edge hit the triangles on both sides, so that it cannot slip between them. */
const MARGIN = 1e-9;
/** Triangles that follow each other lie close together, so runs of this many are boxed, and runs of those boxes in turn. */
const RUN = 4;

const boxTrees = memoize<Body, Box[]>();
const inverses = memoize<Piece, Matrix>();

function boxesRound(count: number, grow: (box: Box, member: number) => void): Box {
  const boxes = new Float64Array(6 * Math.ceil(count / RUN));
  const box = emptyBox();
  for (let run = 0; 6 * run < boxes.length; run++) {
    clearBox(box);
    for (let member = RUN * run; member < Math.min(RUN * (run + 1), count); member++) grow(box, member);
    boxes.set(box, 6 * run);
  }
  return boxes;
}

/** Builds a bounding-volume hierarchy as levels of boxes, from the leaves up to the root. */
function levelsOf({ positions, triangles }: Body): Box[] {
  const levels = [
    boxesRound(triangles.length / 3, (box, triangle) => {
      for (let k = 0; k < 9; k++)
        growAlong(box, k % 3, positions[3 * triangles[3 * triangle + ((k / 3) | 0)] + (k % 3)]);
    }),
  ];
  for (let below = levels[0]; below.length > 6; below = levels[levels.length - 1])
    levels.push(boxesRound(below.length / 6, (box, member) => growByBox(box, below, 6 * member)));
  return levels;
}

function reaches({ origin, direction, from }: ViewRay, to: number, boxes: Box, at: number, slack: number): boolean {
  let near = from;
  let far = to;
  for (let k = 0; k < 3; k++) {
    const low = boxes[at + k] - slack - origin[k];
    const high = boxes[at + 3 + k] + slack - origin[k];
    const rate = direction[k];
    if (rate === 0 && (low > 0 || high < 0)) return false;
    if (rate === 0) continue;
    near = Math.max(near, (rate > 0 ? low : high) / rate);
    far = Math.min(far, (rate > 0 ? high : low) / rate);
  }
  return near <= far;
}

/** Returns the t at which a ray meets a triangle, by the Möller-Trumbore method, or infinity if it misses. */
function meetTriangle({ origin, direction }: ViewRay, { positions, triangles }: Body, triangle: number): number {
  const a = unpack(positions, triangles[3 * triangle]);
  const first = subtract(unpack(positions, triangles[3 * triangle + 1]), a);
  const second = subtract(unpack(positions, triangles[3 * triangle + 2]), a);
  const offset = subtract(origin, a);
  const p = cross(direction, second);
  const determinant = dot(first, p);
  const u = dot(offset, p) / determinant;
  if (!(u >= -MARGIN && u <= 1 + 2 * MARGIN)) return Infinity;
  const q = cross(offset, first);
  const w = dot(direction, q) / determinant;
  if (Math.min(w, 1 - u - w) < -MARGIN) return Infinity;
  const edgeOn = Math.abs(determinant) <= MARGIN * magnitude(cross(first, second)) * magnitude(direction);
  return edgeOn ? Infinity : dot(second, q) / determinant;
}

/** The nearest face on a line of sight, before `to`. */
export function castRay({ pieces, box }: Assembly, worldRay: ViewRay, to = Infinity): Hit | undefined {
  const slack = toleranceIn(box);
  let nearest: Hit | undefined;
  for (const piece of pieces) {
    if (!reaches(worldRay, nearest?.t ?? to, piece.box, 0, slack)) continue;
    const { body } = piece;
    const toLocal = inverses(piece, () => inverse(piece.toWorld));
    const local = {
      origin: transformPoint(toLocal, worldRay.origin),
      direction: transformVector(toLocal, worldRay.direction),
      from: worldRay.from,
    };
    const levels = boxTrees(body, () => levelsOf(body));
    const localSlack = toleranceIn(body.box);
    const descend = (level: number, run: number): void => {
      if (!reaches(local, nearest?.t ?? to, levels[level], 6 * run, localSlack)) return;
      const end = Math.min(RUN * (run + 1), level > 0 ? levels[level - 1].length / 6 : body.triangles.length / 3);
      for (let member = RUN * run; member < end; member++) {
        if (level > 0) descend(level - 1, member);
        const t = level > 0 ? Infinity : meetTriangle(local, body, member);
        if (t >= worldRay.from && t < (nearest?.t ?? to))
          nearest = { piece, triangle: member, t, at: addScaled(worldRay.origin, worldRay.direction, t) };
      }
    };
    descend(levels.length - 1, 0);
  }
  return nearest;
}

/** Whether a face lies on the line of sight to a point, more than `slack` before it. */
export function isHidden(assembly: Assembly, worldRay: ViewRay, point: Vec3, slack: number): boolean {
  const speed = magnitude(worldRay.direction);
  return (
    castRay(
      assembly,
      worldRay,
      dot(subtract(point, worldRay.origin), worldRay.direction) / speed ** 2 - slack / speed,
    ) !== undefined
  );
}
