/**
 * The lines along which the faces of two bodies pass through each other. They are edges to the eye, though neither body
 * has them. Where one only rests on the other, its own edges already show the contact.
 */

import Flatbush from 'flatbush';
import { groupBy } from '../../base/collections';
import { memoize } from '../../base/memoize';
import type { Box } from '../../geometry/box';
import { boxesMeet, emptyBox, growByBox } from '../../geometry/box';
import { chainsOf } from '../../geometry/chains';
import type { HalfSpace } from '../../geometry/plane';
import { heightAbove } from '../../geometry/plane';
import { PointSet } from '../../geometry/point-set';
import { toleranceIn } from '../../geometry/tolerance';
import type { Vec3 } from '../../geometry/vector';
import { cross, dot, lerp, magnitude, normalize, subtract, unpack } from '../../geometry/vector';
import type { Body } from '../../model/solid/body';
import type { BodyEdge } from '../../model/solid/body-edges';
import { bodyEdgesAlong } from '../../model/solid/body-edges';
import { cornersOf, nextEdge } from '../../model/solid/mesh';
import type { Surface } from '../../model/solid/surfaces';
import { tangentPlaneOf } from '../../model/solid/surfaces';
import type { Assembly, Piece } from './assembly';
import { bodyInWorld } from './assembly';

export interface IntersectionCurve {
  readonly owner: number;
  /** The positions are in world coordinates. */
  readonly positions: readonly number[];
  readonly bodyEdges: readonly BodyEdge[];
}

/** The triangles that reach into a box, each with its own box. */
function trianglesIn({ positions, triangles }: Body, within: Box, slack: number): { t: number; box: Box }[] {
  const found = [];
  const box = emptyBox();
  for (let at = 0; at < triangles.length; at += 3) {
    for (let k = 0; k < 3; k++) {
      const a = positions[3 * triangles[at] + k];
      const b = positions[3 * triangles[at + 1] + k];
      const c = positions[3 * triangles[at + 2] + k];
      box[k] = Math.min(a, b, c);
      box[k + 3] = Math.max(a, b, c);
    }
    if (boxesMeet(box, 0, within, slack)) found.push({ t: at / 3, box: box.slice() });
  }
  return found;
}

/** Calls `meet` for each pair of a query and a box that come within `slack` of each other. */
function forEachMeeting(
  boxes: readonly Box[],
  queries: readonly Box[],
  slack: number,
  meet: (box: number, query: number) => void,
): void {
  if (boxes.length === 0) return;
  const all = emptyBox();
  for (const box of boxes) growByBox(all, box);
  const crowding = (k: number): number =>
    boxes.reduce((sum, box) => sum + box[k + 3] - box[k] + slack, 0) / (all[k + 3] - all[k] + slack);
  const [x, y] = [0, 1, 2].sort((a, b) => crowding(a) - crowding(b));
  const tree = new Flatbush(boxes.length);
  for (const box of boxes) tree.add(box[x] - slack, box[y] - slack, box[x + 3] + slack, box[y + 3] + slack);
  tree.finish();
  queries.forEach((query, i) => {
    for (const hit of tree.search(query[x], query[y], query[x + 3], query[y + 3]))
      if (boxesMeet(boxes[hit], 0, query, slack)) meet(hit, i);
  });
}

const planeOfTriangle = (body: Body, t: number): HalfSpace => ({
  origin: unpack(body.positions, body.triangles[3 * t]),
  normal: unpack(body.facets, t),
});

/**
 * Intersects a triangle with a plane. An edge in the plane counts once, and only if the surface passes through there.
 */
function crossing(body: Body, t: number, plane: HalfSpace, slack: number): Vec3[] {
  const corners = cornersOf(body, t);
  const heights = corners
    .map((corner) => heightAbove(plane, corner))
    .map((height) => (Math.abs(height) <= slack ? 0 : height));
  const lying = [0, 1, 2].find((k) => heights[k] === 0 && heights[(k + 1) % 3] === 0);
  if (lying !== undefined) {
    const edge = 3 * t + lying;
    if (heights[(lying + 2) % 3] <= 0 || body.creased[edge]) return [];
    const beyond = unpack(body.positions, body.triangles[nextEdge(nextEdge(body.twins[edge]))]);
    if (heightAbove(plane, beyond) >= -slack) return [];
  }
  return corners.flatMap((corner, k) => {
    const [own, next] = [heights[k], heights[(k + 1) % 3]];
    return own === 0 ? [corner] : own * next < 0 ? [lerp(corner, corners[(k + 1) % 3], own / (own - next))] : [];
  });
}

function meetingOfTriangles(a: Body, s: number, b: Body, t: number, slack: number): Vec3[] {
  const [first, second] = [planeOfTriangle(a, s), planeOfTriangle(b, t)];
  const onFirst = crossing(a, s, second, slack);
  const onSecond = onFirst.length === 2 ? crossing(b, t, first, slack) : [];
  if (onSecond.length < 2) return [];
  const along = normalize(cross(first.normal, second.normal));
  const order = (p: Vec3, q: Vec3): number => dot(subtract(p, q), along);
  if (order(onFirst.sort(order)[1], onSecond.sort(order)[0]) <= slack || order(onSecond[1], onFirst[0]) <= slack)
    return [];
  return [...onFirst, ...onSecond].sort(order).slice(1, 3);
}

/** The facets of a pin cross those of a hole of its own size, though the true faces lie on each other. */
function onlyTouch(a: Surface, b: Surface, near: Vec3): boolean {
  const [first, second] = [tangentPlaneOf(a, near), tangentPlaneOf(b, near)];
  return first !== undefined && second !== undefined && magnitude(cross(first.normal, second.normal)) < 1e-4;
}

function intersectionCurveOf(first: Piece, second: Piece, slack: number): IntersectionCurve[] {
  const [a, b] = [bodyInWorld(first), bodyInWorld(second)];
  const inA = trianglesIn(a, b.box, slack);
  const inB = inA.length > 0 ? trianglesIn(b, a.box, slack) : [];
  const points = new PointSet(4 * slack);
  const links: { sides: number; ends: number[] }[] = [];
  forEachMeeting(
    inB.map(({ box }) => box),
    inA.map(({ box }) => box),
    slack,
    (j, i) => {
      const meeting = meetingOfTriangles(a, inA[i].t, b, inB[j].t, slack);
      if (
        meeting.length === 0 ||
        onlyTouch(a.surfaces[a.surfaceIds[inA[i].t]], b.surfaces[b.surfaceIds[inB[j].t]], meeting[0])
      )
        return;
      const ends = meeting.map((point) => points.add(...point));
      if (ends[0] !== ends[1])
        links.push({ sides: a.surfaceIds[inA[i].t] * b.surfaces.length + b.surfaceIds[inB[j].t], ends });
    },
  );
  const { positions } = points;
  const bodyEdges = [...groupBy(links, ({ sides }) => sides)].flatMap(([sides, group]) =>
    chainsOf(group.flatMap(({ ends }) => ends)).flatMap((chain) =>
      bodyEdgesAlong(
        chain,
        positions,
        [a.surfaces[Math.floor(sides / b.surfaces.length)], b.surfaces[sides % b.surfaces.length]],
        (point) => unpack(positions, point),
        10 * slack,
      ),
    ),
  );
  return bodyEdges.length > 0 ? [{ owner: second.owner, positions, bodyEdges }] : [];
}

const known = memoize<Assembly, IntersectionCurve[]>();

export function intersectionCurvesOf(assembly: Assembly): readonly IntersectionCurve[] {
  return known(assembly, () => {
    const { pieces } = assembly;
    const slack = toleranceIn(assembly.box);
    const boxes = pieces.map(({ box }) => box);
    const found: IntersectionCurve[] = [];
    // Boxes that only touch hold bodies that only touch.
    const overlap = (a: Box, b: Box): boolean =>
      [0, 1, 2].every((k) => Math.min(a[k + 3] - b[k], b[k + 3] - a[k]) > slack);
    forEachMeeting(boxes, boxes, slack, (i, j) => {
      if (i < j && overlap(boxes[i], boxes[j])) found.push(...intersectionCurveOf(pieces[i], pieces[j], slack));
    });
    return found;
  });
}
