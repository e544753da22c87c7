/**
 * The lines by which door and window blocks close the openings of walls. A block that stands between two jambs closes both
 * faces of the wall, so the doorway belongs to neither room, whichever way the door swings. A wall of one line has no
 * jambs: there a shut leaf, or a side of a thin block, closes from one corner to another.
 */

import Flatbush from 'flatbush';
import { leastBy } from '../base/collections';
import { distanceTo, spanOf } from '../geometry/along';
import { endsOf, indexCurves } from '../geometry/crossings';
import type { Curve, Segment } from '../geometry/curve';
import { curveLength, pointAt, segment } from '../geometry/curve';
import { WORLD_PLANE } from '../geometry/plane';
import { touches } from '../geometry/tolerance';
import type { Vec3 } from '../geometry/vector';
import { addScaled, cross, dot, magnitude, normalize, ORIGIN, subtract, Z_AXIS } from '../geometry/vector';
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

type Range = readonly [least: number, most: number];

function rangeOf(curves: readonly Curve[], direction: Vec3): Range {
  const values = curves.flatMap((curve) => [0, 0.5, 1].map((t) => dot(pointAt(curve, t), direction)));
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

const directionOf = ({ from, to }: Segment): Vec3 => normalize(subtract(to, from));
const isStraight = (curve: Curve): curve is Segment => curve.type === 'segment';

/** The two faces of the wall, where the block spans an opening along `axis`. An alcove has a back, and is no opening. */
function betweenJambs(block: readonly Curve[], walls: readonly Curve[], axis: Vec3, mm: number): Segment[] {
  const across = cross(Z_AXIS, axis);
  const [near, far] = rangeOf(block, across);
  const [firsts, seconds] = rangeOf(block, axis).map((end) =>
    walls
      .filter(isStraight)
      .filter((wall) => Math.abs(dot(directionOf(wall), axis)) < PARALLEL_SINE)
      .filter((wall) => Math.abs(dot(wall.from, axis) - end) <= FRAME_MM * mm),
  );
  const openings = firsts.flatMap((first) =>
    seconds.flatMap((second) => {
      const [a, b] = [rangeOf([first], across), rangeOf([second], across)];
      const [low, high] = [Math.max(a[0], b[0]), Math.min(a[1], b[1])];
      const pointOn = ({ from, to }: Segment, level: number): Vec3 =>
        addScaled(from, subtract(to, from), (level - dot(from, across)) / dot(subtract(to, from), across));
      const faces = [low, high].map((level) => segment(pointOn(first, level), pointOn(second, level)));
      const isOpening =
        high - low > FIT_MM * mm &&
        high - low <= THICKEST_WALL_MM * mm &&
        low <= far + FIT_MM * mm &&
        high >= near - FIT_MM * mm &&
        curveLength(faces[0]) >= NARROWEST_LEAF_MM * mm &&
        faces.every((face) => walls.every((wall) => distanceTo(spanOf(wall), pointAt(face, 0.5)) > FIT_MM * mm));
      return isOpening ? [faces] : [];
    }),
  );
  return leastBy(openings, ([face]) => curveLength(face)) ?? [];
}

/** The lines that would close a wall if their ends lay on its corners: each leaf when shut, a pair's hinges, a thin block's sides. */
function possibleClosings(block: readonly Curve[], isThin: boolean, mm: number): Vec3[][] {
  const swings = block.flatMap((curve) =>
    curve.type === 'conic' && magnitude(curve.u) >= NARROWEST_LEAF_MM * mm ? [curve] : [],
  );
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
    const faces = axes.flatMap((axis) => betweenJambs(block, nearby, axis, mm));
    const isThin = axes.map((axis) => rangeOf(block, axis)).some(([least, most]) => most - least <= THIN_BLOCK_MM * mm);
    const fitted = (faces.length > 0 ? [] : possibleClosings(block, isThin, mm)).flatMap((ends) => {
      const [from, to] = ends.map(cornerAt);
      return from && to && !touches(from, to) ? [segment(from, to)] : [];
    });
    return [...faces, ...fitted].map((closing) => ({ id: strokes[0].id, span: spanOf(closing) }));
  });
}
