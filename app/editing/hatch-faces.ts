/**
 * Tells apart the faces that the same entities bound, such as the rooms on the two sides of a partition. A hatch's seed
 * cannot, once the partition has moved past it. A face is known by the pieces round it, and the side of each that it is on.
 */

import { leastBy } from '../base/collections';
import { distanceTo, nearestOn, spanOf, tangentAt } from '../geometry/along';
import { Arrangement, type Outline } from '../geometry/arrangement';
import { type Curve, curveLength, pointAt } from '../geometry/curve';
import { normalOf, type Plane } from '../geometry/plane';
import { addScaled, cross, dot, type Vec3 } from '../geometry/vector';
import { anchorTolerance } from '../model/entities/anchors';
import type { NamedCurve } from '../model/records/anchor';
import type { Handle } from '../model/records/identity';
import { geometryOf } from './anchors';
import type { Step } from './links';

/** Chooses among faces of an arrangement that are bounded by equally many of a region's entities. */
export type FaceChooser = (faces: readonly Outline[], atSeed: Outline | undefined) => Outline | undefined;

const passesThrough = (curve: Curve, at: Vec3): boolean => distanceTo(spanOf(curve), at) <= anchorTolerance(at);

const isSameFace = (a: Outline, b: Outline): boolean =>
  a.loop.every((edge) => b.loop.some((other) => passesThrough(other, pointAt(edge, 0.5))));

/** For each piece round a face, 1 where the face's outline runs the same way and -1 where it does not. */
function sidesOf({ loop }: Outline, pieces: readonly NamedCurve[]): Map<string, number> {
  const sides = new Map<string, number>();
  for (const edge of loop) {
    const at = pointAt(edge, 0.5);
    const piece = pieces.find(({ curve }) => passesThrough(curve, at));
    const along = piece && tangentAt(piece.curve, nearestOn(spanOf(piece.curve), at));
    if (piece && along) sides.set(piece.name, Math.sign(dot(along, tangentAt(edge, 0.5))));
  }
  return sides;
}

/** Chooses the face that takes over from the one that held `seed` before a step. */
export function successorOf(seed: Vec3, outer: readonly Handle[], step: Step, plane: Plane, gap: number): FaceChooser {
  const piecesAt = (when: 0 | 1): NamedCurve[] =>
    outer.flatMap((handle) =>
      geometryOf(step.statesOf(handle)[when], { blocks: step.blocks[when] }).curves.map(({ name, curve }) => ({
        name: `#${handle} ${name}`,
        curve,
      })),
    );
  return (faces, atSeed) => {
    const [before, after] = [piecesAt(0), piecesAt(1)];
    const old = new Arrangement(
      before.map(({ curve }) => curve),
      plane,
      gap,
    ).faceAt(seed);
    if (!old || (atSeed && isSameFace(atSeed, old))) return atSeed;
    const was = sidesOf(old, before);
    function unlikeness(face: Outline): number {
      const now = sidesOf(face, after);
      const shared = [...now].filter(([name]) => was.has(name));
      const turned = shared.filter(([name, side]) => side !== was.get(name)).length;
      // A mirror turns every side, so the sides only decide between faces with the same pieces.
      return was.size + now.size - 2 * shared.length + turned / (shared.length + 1);
    }
    if (atSeed && unlikeness(atSeed) === 0) return atSeed;
    return leastBy(atSeed ? [atSeed, ...faces] : faces, unlikeness);
  };
}

/** A point just inside a face, beside its longest edge. */
export function seedIn(face: Outline, arrangement: Arrangement): Vec3 | undefined {
  const edge = leastBy(face.loop, (curve) => -curveLength(curve));
  if (!edge) return undefined;
  const across = cross(normalOf(arrangement.plane), tangentAt(edge, 0.5));
  const reach = Math.abs(face.area) / face.loop.reduce((sum, curve) => sum + curveLength(curve), 0);
  return [0.5, -0.5, 0.01, -0.01]
    .map((share) => addScaled(pointAt(edge, 0.5), across, share * reach))
    .find((point) => arrangement.holds(face, point));
}
