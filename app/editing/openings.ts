/**
 * The lines by which door and window blocks close the openings of walls. A block that stands between two jambs closes both
 * faces of the wall, so the doorway belongs to neither room, whichever way the door swings. A wall of one line has no
 * jambs: there a shut leaf, or a side of a thin block, closes from one corner to another.
 */

import Flatbush from 'flatbush';
import { leastBy } from '../base/collections';
import { distanceTo, isCircular, spanOf, tangentAt } from '../geometry/along';
import { arcAbout } from '../geometry/circles';
import { endsOf, indexCurves } from '../geometry/crossings';
import type { Conic, Curve, Segment } from '../geometry/curve';
import { curveLength, pointAt, segment } from '../geometry/curve';
import { WORLD_PLANE } from '../geometry/plane';
import { touches } from '../geometry/tolerance';
import type { Vec3 } from '../geometry/vector';
import { addScaled, cross, distance, dot, magnitude, normalize, ORIGIN, subtract, Z_AXIS } from '../geometry/vector';
import type { Stroke } from '../render/picking/picking';

/** How near a block must come to a wall's corner to count as fitted to it. */
const FIT_MM = 5;
/** How far a door may stand from its jambs, which is room for its frame. */
const FRAME_MM = 120;
const THICKEST_WALL_MM = 800;
/** A bath, a counter or a wardrobe is deeper than this, and so does not close off its alcove. */
const THIN_BLOCK_MM = 550;
const NARROWEST_LEAF_MM = 250;
const PARALLEL_SINE = 1e-3;
/** A splayed jamb, or a face of a round wall, turns by up to 30 degrees. */
const SPLAY_SINE = 0.5;

type Range = readonly [least: number, most: number];

function rangeOf(curves: readonly Curve[], direction: Vec3): Range {
  const values = curves.flatMap((curve) => [0, 0.5, 1].map((t) => dot(pointAt(curve, t), direction)));
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

const directionOf = ({ from, to }: Segment): Vec3 => normalize(subtract(to, from));
const isStraight = (curve: Curve): curve is Segment => curve.type === 'segment';

/** The jambs that may stand at one end of a block, which lies at `end` along the wall. */
type JambFinder = (walls: readonly Curve[], axis: Vec3, end: number, mm: number) => Segment[];

const squareJambs: JambFinder = (walls, axis, end, mm) =>
  walls
    .filter(isStraight)
    .filter((wall) => Math.abs(dot(directionOf(wall), axis)) < PARALLEL_SINE)
    .filter((wall) => Math.abs(dot(wall.from, axis) - end) <= FRAME_MM * mm);

/** A jamb that is splayed, or not drawn at all, runs from the end of one face of the wall to the end of the other. */
const anyJambs: JambFinder = (walls, axis, end, mm) => {
  const across = cross(Z_AXIS, axis);
  const ends = walls
    .flatMap((wall) =>
      [0, 1].flatMap((t) => (Math.abs(dot(tangentAt(wall, t), across)) < SPLAY_SINE ? [pointAt(wall, t)] : [])),
    )
    .filter((at) => Math.abs(dot(at, axis) - end) <= FRAME_MM * mm);
  const implied = ends
    .flatMap((from) =>
      ends.filter((to) => dot(subtract(to, from), across) > FIT_MM * mm).map((to) => segment(from, to)),
    )
    .filter((jamb) => Math.abs(dot(directionOf(jamb), axis)) < SPLAY_SINE);
  return [...implied, ...squareJambs(walls, axis, end, mm)];
};

/** The face of an opening follows the curve of a round wall. */
function faceBetween(from: Vec3, to: Vec3, walls: readonly Curve[], mm: number): Curve {
  const round = walls.filter(isCircular).find((wall) => {
    const isOnCircle = (at: Vec3): boolean => Math.abs(distance(at, wall.centre) - magnitude(wall.u)) < FIT_MM * mm;
    return isOnCircle(to) && [0, 1].some((t) => touches(pointAt(wall, t), from));
  });
  if (!round) return segment(from, to);
  const [a, b] = [from, to].map((end) => subtract(end, round.centre));
  return arcAbout(round.centre, from, Math.atan2(cross(a, b)[2], dot(a, b)), Z_AXIS);
}

/** The two faces of the wall, where the block spans an opening along `axis`. An alcove has a back, and is no opening. */
function betweenJambs(
  block: readonly Curve[],
  walls: readonly Curve[],
  axis: Vec3,
  mm: number,
  jambsAt: JambFinder,
): Curve[] {
  const across = cross(Z_AXIS, axis);
  const [near, far] = rangeOf(block, across);
  const [firsts, seconds] = rangeOf(block, axis).map((end) => jambsAt(walls, axis, end, mm));
  const isSquare = (jamb: Segment): boolean => Math.abs(dot(directionOf(jamb), axis)) < PARALLEL_SINE;
  const openings = firsts.flatMap((first) =>
    seconds.flatMap((second) => {
      const [a, b] = [rangeOf([first], across), rangeOf([second], across)];
      const [low, high] = [Math.max(a[0], b[0]), Math.min(a[1], b[1])];
      const pointOn = ({ from, to }: Segment, level: number): Vec3 =>
        addScaled(from, subtract(to, from), (level - dot(from, across)) / dot(subtract(to, from), across));
      const faces = [low, high].map((level, t) => {
        const [from, to] = [first, second].map((jamb) => (isSquare(jamb) ? pointOn(jamb, level) : pointAt(jamb, t)));
        return faceBetween(from, to, walls, mm);
      });
      const isOpening =
        high - low > FIT_MM * mm &&
        high - low <= THICKEST_WALL_MM * mm &&
        low <= far + FIT_MM * mm &&
        high >= near - FIT_MM * mm &&
        curveLength(faces[0]) >= NARROWEST_LEAF_MM * mm &&
        faces.every((face) => walls.every((wall) => distanceTo(spanOf(wall), pointAt(face, 0.5)) > FIT_MM * mm));
      // Of openings that are equally narrow, the deepest passes through all the leaves of a cavity wall.
      return isOpening ? [{ faces, rank: curveLength(faces[0]) - (high - low) / 1000 }] : [];
    }),
  );
  return leastBy(openings, ({ rank }) => rank)?.faces ?? [];
}

const swingsOf = (block: readonly Curve[], mm: number): Conic[] =>
  block.flatMap((curve) => (curve.type === 'conic' && magnitude(curve.u) >= NARROWEST_LEAF_MM * mm ? [curve] : []));

/** The lines that would close a wall if their ends lay on its corners: each leaf when shut, a pair's hinges, a thin block's sides. */
function possibleClosings(block: readonly Curve[], isThin: boolean, mm: number): Vec3[][] {
  const swings = swingsOf(block, mm);
  return [
    ...swings.flatMap((swing) => [0, 1].map((t) => [swing.centre, pointAt(swing, t)])),
    ...(swings.length === 2 ? [swings.map(({ centre }) => centre)] : []),
    ...(isThin ? block.filter(isStraight).map(({ from, to }) => [from, to]) : []),
  ];
}

/** Each fitting is the strokes of one block. `mm` is the length of a millimetre in the drawing's unit. */
export function closingsOf(fittings: readonly (readonly Stroke[])[], walls: readonly Stroke[], mm: number): Stroke[] {
  if (walls.length === 0 || fittings.length === 0) return [];
  const curves = walls.map(({ span }) => span.curve);
  const wallIndex = indexCurves(curves, WORLD_PLANE);
  const corners = walls.flatMap(({ span }) => endsOf(span));
  const cornerIndex = new Flatbush(Math.max(corners.length, 1));
  for (const [x, y] of corners.length > 0 ? corners : [ORIGIN]) cornerIndex.add(x, y, x, y);
  cornerIndex.finish();
  const cornerAt = ([x, y]: Vec3): Vec3 | undefined => corners[cornerIndex.neighbors(x, y, 1, FIT_MM * mm)[0]];
  return fittings.flatMap((strokes) => {
    const block = strokes.map(({ span }) => span.curve);
    const longest = leastBy(block.filter(isStraight), (side) => -curveLength(side));
    const axes = longest ? [directionOf(longest), cross(Z_AXIS, directionOf(longest))] : [];
    const [[left, right], [bottom, top]] = [WORLD_PLANE.x, WORLD_PLANE.y].map((axis) => rangeOf(block, axis));
    const reach = THICKEST_WALL_MM * mm;
    const nearby = wallIndex.search(left - reach, bottom - reach, right + reach, top + reach).map((i) => curves[i]);
    const isThin = axes.map((axis) => rangeOf(block, axis)).some(([least, most]) => most - least <= THIN_BLOCK_MM * mm);
    const facesAt = (jambs: JambFinder): Curve[] =>
      axes.flatMap((axis) => betweenJambs(block, nearby, axis, mm, jambs));
    const square = facesAt(squareJambs);
    const faces = square.length === 0 && (isThin || swingsOf(block, mm).length > 0) ? facesAt(anyJambs) : square;
    const fitted = (faces.length > 0 ? [] : possibleClosings(block, isThin, mm)).flatMap((ends) => {
      const [from, to] = ends.map(cornerAt);
      return from && to && !touches(from, to) ? [segment(from, to)] : [];
    });
    return [...faces, ...fitted].map((closing) => ({ id: strokes[0].id, span: spanOf(closing) }));
  });
}
