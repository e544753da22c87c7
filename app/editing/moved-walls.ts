/** Keeps a point in its room when a wall is moved past it. The wall may have doorways, so it need not close anything. */

import { leastBy } from '../base/collections';
import { curveLength, pointAt, type Segment } from '../geometry/curve';
import { addScaled, cross, dot, magnitude, normalize, subtract, type Vec3 } from '../geometry/vector';
import { kindOf } from '../model/entities/registry';
import type { Handle } from '../model/records/identity';
import { geometryOf } from './anchors';
import type { Step } from './links';
import type { Region, RegionFinder } from './regions';

const PARALLEL_SINE = 1e-6;
/** The room is first sought this share of the wall's length from it, and then at these shares of its own size. */
const FIRST_DEPTH_SHARE = 1e-3;
const DEPTH_SHARES = [1 / 2, 1 / 4, 1 / 8];
const SAME_AREA_SHARE = 1e-9;

interface PassingFace {
  /** The face of the wall after the step. */
  readonly face: Segment;
  /** The perpendicular from the face to the point, before the step. */
  readonly toPoint: Vec3;
}

const directionOf = ({ from, to }: Segment): Vec3 => normalize(subtract(to, from));

function perpendicularTo(point: Vec3, line: Segment): Vec3 {
  const [along, offset] = [directionOf(line), subtract(point, line.from)];
  return addScaled(offset, along, -dot(offset, along));
}

/** The straight pieces of an entity whose lines have moved, without turning, from one side of a point to the other. */
function facesPassing(point: Vec3, handle: Handle, step: Step): PassingFace[] {
  const [was, now] = step.changed.get(handle) ?? [];
  if (!was || !now || kindOf(now).instances) return [];
  const [before, after] = [was, now].map((entity, when) => geometryOf(entity, { blocks: step.blocks[when] }).curves);
  return (before.length === after.length ? before : []).flatMap(({ curve: old }, i) => {
    const face = after[i].curve;
    if (old.type !== 'segment' || face.type !== 'segment' || !curveLength(old) || !curveLength(face)) return [];
    const toPoint = perpendicularTo(point, old);
    const isParallel = magnitude(cross(directionOf(old), directionOf(face))) < PARALLEL_SINE;
    return isParallel && dot(toPoint, perpendicularTo(point, face)) < 0 ? [{ face, toPoint }] : [];
  });
}

/**
 * Where one of `walls` has passed over a point, returns the room on the side of the wall where the point was. Its seed lies
 * well inside, so that a counter or a lining that is later drawn along the wall does not take it.
 */
export function roomAheadOfWall(
  point: Vec3,
  walls: readonly Handle[],
  step: Step,
  rooms: RegionFinder,
): Region | undefined {
  const passing = walls.flatMap((handle) => facesPassing(point, handle, step));
  const nearest = leastBy(passing, ({ toPoint }) => magnitude(toPoint));
  if (!nearest) return undefined;
  // The short wall of an L-shaped room can pass beside the point, and leave it in its room.
  const along = directionOf(nearest.face);
  const places = passing.flatMap(({ face }) => [face.from, face.to].map((end) => dot(subtract(end, point), along)));
  if (places.every((place) => place > 0) || places.every((place) => place < 0)) return undefined;
  const roomAt = (depth: number): Region | undefined =>
    rooms.at(addScaled(pointAt(nearest.face, 0.5), normalize(nearest.toPoint), depth));
  const room = roomAt(curveLength(nearest.face) * FIRST_DEPTH_SHARE);
  for (const share of room ? DEPTH_SHARES : []) {
    const deeper = room && roomAt(share * Math.sqrt(room.area));
    if (deeper && Math.abs(deeper.area / room.area - 1) < SAME_AREA_SHARE) return deeper;
  }
  return room;
}
