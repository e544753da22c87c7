/**
 * Shuts the doors of a scanned plan, so that a swing takes no floor from one room and gives none to the next. A swing is
 * found on the outline of the paper: a quarter circle as wide as a door, from one end of which a straight leaf runs to its
 * centre. Its ink is rubbed out, and the doorway is filled between the jambs.
 */

import { arcThrough } from '../geometry/circles';
import type { Vec2, Vec3 } from '../geometry/vector';
import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  magnitude,
  normalize,
  scale,
  subtract,
  Z_AXIS,
} from '../geometry/vector';
import type { Mask } from './flood-fill';
import { outlinesIn } from './flood-fill';

const NARROWEST_DOOR_MM = 500;
export const WIDEST_DOOR_MM = 1300;
export const THICKEST_WALL_MM = 600;
const THICKEST_LEAF_MM = 75;
const THICKEST_STROKE_MM = 40;
const FRAME_MM = 120;
/** A smaller arc cannot be told from the corner of a letter. */
const LEAST_RADIUS_PX = 15;
/** The corners of pixels lie this far from the curve that they follow. */
const ROUGHNESS_PX = 1.3;
/** A shut door is at least two pixels thick, so that it holds a fill at any angle. */
const SHUT_DOOR_ROWS = 4;
const [LEAST_SWEEP, MOST_SWEEP] = [1.2, 2];

interface Circle {
  readonly centre: Vec3;
  readonly radius: number;
}

/** The hinge is the centre. `leaf` points along the open leaf, and `shut` across the doorway. */
interface Swing extends Circle {
  readonly leaf: Vec3;
  readonly shut: Vec3;
  /** How far from the hinge, towards `shut`, the inner face of the leaf lies. */
  readonly leafAt: number;
}

/** The point at any step along a closed outline. */
type Outline = (step: number) => Vec3;

const stepsOf = (outline: Outline, from: number, to: number): Vec3[] =>
  Array.from({ length: Math.abs(to - from) + 1 }, (_, i) => outline(Math.min(from, to) + i));
/** Steps of half a pixel miss none, in any direction. */
const halfSteps = (from: number, to: number): number[] =>
  Array.from({ length: Math.floor(2 * Math.abs(to - from)) + 1 }, (_, i) => from + (i * Math.sign(to - from)) / 2);
const meanOf = (points: readonly Vec3[]): Vec3 => scale(points.reduce(add), 1 / points.length);
const liesOn = ({ centre, radius }: Circle, point: Vec3): boolean =>
  Math.abs(distance(centre, point) - radius) <= ROUGHNESS_PX + radius / 150;

/** Kåsa's fit, which is linear least squares on the squared distances. */
function circleNear(points: readonly Vec3[]): Circle {
  const mean = meanOf(points);
  const offsets = points.map((point) => subtract(point, mean));
  const sum = (term: (offset: Vec3) => number): number => offsets.reduce((total, offset) => total + term(offset), 0);
  const [xx, xy, yy] = [sum(([x]) => x * x), sum(([x, y]) => x * y), sum(([, y]) => y * y)];
  const [u, v] = [0, 1].map((k) => sum((offset) => offset[k] * dot(offset, offset)) / 2);
  const away = scale([u * yy - v * xy, v * xx - u * xy, 0], 1 / (xx * yy - xy * xy));
  return { centre: add(mean, away), radius: Math.sqrt(dot(away, away) + (xx + yy) / points.length) };
}

/** The circle that a stretch follows with the paper inside it, if that is as wide as a door. */
function arcAlong(outline: Outline, from: number, steps: number, [least, most]: Vec2): Circle | undefined {
  const [first, middle, last] = [0, steps >> 1, steps].map((step) => outline(from + step));
  const bend = cross(subtract(middle, first), subtract(last, middle))[2];
  const arc = bend > 0 ? arcThrough(first, middle, last) : undefined;
  if (!arc || arc.sweep < 0.8 || arc.sweep > MOST_SWEEP) return undefined;
  const circle = { centre: arc.centre, radius: magnitude(arc.u) };
  const fits = (eighth: number): boolean => liesOn(circle, outline(from + ((steps * eighth) >> 3)));
  return circle.radius >= least && circle.radius <= most && [1, 2, 3, 5, 6, 7].every(fits) ? circle : undefined;
}

function swingAlong(outline: Outline, start: number, steps: number): Swing | undefined {
  let [from, to] = [start, start + steps];
  let circle = circleNear(stepsOf(outline, from, to));
  for (let round = 0; round < 3; round++) {
    while (to - from < 4 * circle.radius && liesOn(circle, outline(to + 1))) to++;
    while (to - from < 4 * circle.radius && liesOn(circle, outline(from - 1))) from--;
    // The ends run on a little into the leaf and the jamb.
    const trim = Math.round((to - from) / 10);
    circle = circleNear(stepsOf(outline, from + trim, to - trim));
  }
  const { centre, radius } = circle;
  const sweep = 2 * Math.asin(Math.min(distance(outline(from), outline(to)) / (2 * radius), 1));
  if (!(sweep >= LEAST_SWEEP && sweep <= MOST_SWEEP)) return undefined;
  for (const [tip, way] of [
    [from, -1],
    [to, 1],
  ]) {
    const stepAt = (share: number): number => {
      let step = tip;
      while (Math.abs(step - tip) < 3 * radius && distance(outline(step), centre) > share * radius) step += way;
      return step;
    };
    const [outer, middle, inner] = [0.9, 0.55, 0.2].map(stepAt);
    const [far, near] = [meanOf(stepsOf(outline, outer, middle)), meanOf(stepsOf(outline, middle, inner))];
    const leaf = normalize(subtract(far, near));
    const shut = scale(cross(Z_AXIS, leaf), -way);
    const isStraight = stepsOf(outline, outer, inner).every(
      (point) => Math.abs(dot(subtract(point, near), shut)) <= ROUGHNESS_PX + radius / 150,
    );
    const offset = dot(subtract(near, centre), shut);
    if (isStraight && Math.abs(inner - tip) < 1.5 * radius && Math.abs(offset) < radius / 7)
      return { centre, radius, leaf, shut, leafAt: offset };
  }
  return undefined;
}

function swingsOn(corners: readonly Vec2[], radii: Vec2): Swing[] {
  const { length } = corners;
  const outline: Outline = (step) => [...corners[((step % length) + length) % length], 0];
  const swings: Swing[] = [];
  for (let from = 0; from < length; from += Math.ceil(radii[0] / 6)) {
    for (
      let steps = Math.round(1.2 * radii[0]);
      steps < 1.8 * radii[1] && 2 * steps < length;
      steps = Math.ceil(1.25 * steps)
    ) {
      const swing = arcAlong(outline, from, steps, radii) && swingAlong(outline, from, steps);
      if (swing && swings.every(({ centre }) => distance(centre, swing.centre) > swing.radius / 4)) swings.push(swing);
    }
  }
  return swings;
}

/** Places are given as `along` the shut door from its hinge, and `out` from the wall towards the swing. */
function shutDoor({ width, height, data }: Mask, swing: Swing, pxPerMm: number): void {
  const { centre, radius, leaf, shut, leafAt } = swing;
  const indexAt = (along: number, out: number): number => {
    const [x, y] = addScaled(addScaled(centre, shut, along), leaf, out).map(Math.floor);
    return x >= 0 && y >= 0 && x < width && y < height ? y * width + x : -1;
  };
  const isInk = (along: number, out: number): boolean => data[indexAt(along, out)] === 0;
  const inkIn = (out: number, from: number, to: number): number | undefined =>
    halfSteps(from, to).find((along) => isInk(along, out));
  function paintRow(out: number, from: number, to: number, value: 0 | 1): void {
    for (const along of halfSteps(from, to)) data[indexAt(along, out)] = value;
  }
  const [frame, outer] = [FRAME_MM * pxPerMm, radius + THICKEST_STROKE_MM * pxPerMm + 2];

  // A leaf ends at its tip. What goes on beyond is a wall that the leaf lies against, and stays.
  const isAgainstWall = inkIn(outer + frame, leafAt, leafAt - 2) !== undefined;
  const behind = halfSteps(leafAt - THICKEST_LEAF_MM * pxPerMm - 1, leafAt).find(
    (along) => !isInk(along - 1, radius / 2) && isInk(along, radius / 2),
  );
  const back = isAgainstWall || behind === undefined ? leafAt + 1 : behind - 1.5;

  const isWallAt = (out: number): boolean[] =>
    [inkIn(out, back - 1, back - frame), inkIn(out, outer, outer + frame)].map((along) => along !== undefined);
  const levels = halfSteps(radius / 3, -radius / 3);
  const face = levels.find((out) => isWallAt(out).every(Boolean));
  const lower = face === undefined || face === levels[0] ? 0 : face;
  // The wall may stand a pixel higher on one side, and a face that is one thin line must not be rubbed through.
  const isBeside = isWallAt(lower + 3);
  const level =
    halfSteps(lower + 2, lower).find((out) => isWallAt(out).some((is, side) => is && !isBeside[side])) ?? lower;
  const leastRows = SHUT_DOOR_ROWS + 2 * (level - lower);
  for (const out of halfSteps(level + 0.5, outer))
    paintRow(out, back, Math.sqrt(Math.max(outer ** 2 - out ** 2, 0)), 1);

  const rows = halfSteps(level - 0.5, level - THICKEST_WALL_MM * pxPerMm).map((out) => ({
    out,
    from: inkIn(out, radius / 2, back - frame),
    to: inkIn(out, radius / 2, outer + frame),
  }));
  // The doorway ends where a jamb does. Between the two walls of a passage it has no end, and only the door is drawn.
  const end = rows.findIndex(({ from, to }, i) => i >= leastRows && (from === undefined || to === undefined));
  for (const { out, from = back - 1, to = outer } of rows.slice(0, Math.max(end, leastRows)))
    paintRow(out, from, to, 0);
}

export function withDoorsShut(paper: Mask, pxPerMm: number): Mask {
  const radii: Vec2 = [Math.max(NARROWEST_DOOR_MM * pxPerMm, LEAST_RADIUS_PX), WIDEST_DOOR_MM * pxPerMm];
  if (radii[0] > radii[1] || radii[0] > Math.min(paper.width, paper.height)) return paper;
  const swings = Array.from(outlinesIn(paper), (corners) => swingsOn(corners, radii)).flat();
  const shut = swings.length > 0 ? { ...paper, data: paper.data.slice() } : paper;
  for (const swing of swings) shutDoor(shut, swing, pxPerMm);
  return shut;
}
