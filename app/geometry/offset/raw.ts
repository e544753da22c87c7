/** The raw offset of a chain of arcs: each moved to its left, with the gaps outside its corners filled. */
import { leastBy } from '../../base/collections';
import { TURN } from '../angle';
import type { Vec2 } from '../vector';
import {
  type Arc,
  arcBetween,
  endOf,
  gapBetween,
  headingOn,
  meetingsOf,
  partOf,
  placeOf,
  pointOn,
  shifted,
  startOf,
  turnBetween,
} from './arc';

export interface RawArc {
  readonly arc: Arc;
  /**
   * The index of the source's arc that it is parallel to, or the complement (~) of that if it lies on the right and
   * runs backwards. What fills a corner has none.
   */
  readonly source?: number;
}

export const indexOfSource = (source: number): number => (source < 0 ? ~source : source);

/** A sharp corner: two sides that run on from the offsets of its neighbours until they meet. */
export interface Mitre {
  readonly corner: Vec2;
  readonly sides: readonly [Arc, Arc];
}

export interface RawOffset {
  readonly arcs: RawArc[];
  readonly mitres: Mitre[];
}

export interface Outline {
  readonly arcs: readonly Arc[];
  readonly closed: boolean;
}

/**
 * A corner is rounded if its mitre would be longer than this multiple of the distance, which happens below about 0.1°.
 */
const MITRE_LIMIT = 1000;
/** Beside an arc that vanishes, the mitre follows the arc's tangent, but only up to this multiple of the distance. */
const TANGENT_MITRE_LIMIT = 2;
/**
 * An arc is extended by at most this many radians. The limit is just short of a half turn, where no usual shape meets
 * it.
 */
const MOST_SWEEP = 3;
/** Within this many radians of a half turn, rounding decides which side of a corner is the outside. */
const HAIRPIN = 1e-6;
/** Below this turn in radians, the ends inside a corner overshoot too little for the distance test to remove them. */
const SLIGHT_TURN = 0.1;

/** Makes a stub: an arc of zero length that continues the offset of `arc` from the place `s`. */
function stubBeside(arc: Arc, s: number, by: number, straight: boolean): Arc {
  return shifted({ ...partOf(arc, s, s), ...(straight && { curvature: 0 }) }, by);
}

/** How far two stubs must run, the first forwards and the second backwards, to meet. It is negative inside a corner. */
function runsToMeet(a: Arc, b: Arc, turn: number, by: number, tolerance: number): Vec2 | undefined {
  // Lines meet here exactly, and so do arcs that are almost tangent, whose crossing could not be solved for well.
  const run = -by * Math.tan(turn / 2);
  const straight = a.curvature === 0 && b.curvature === 0;
  if (straight || gapBetween(pointOn(a, run), pointOn(b, -run)) <= tolerance / 4) return [run, run];
  // At a real corner, circles that just touch count as meeting, so that rounding does not decide its shape.
  const reach = Math.abs(turn) < SLIGHT_TURN ? 0 : MITRE_LIMIT * by;
  const runs = meetingsOf({ ...a, half: reach }, b, tolerance).map((s): Vec2 => [s, -placeOf(b, pointOn(a, s))]);
  const isUsable = (stub: Arc, length: number): boolean =>
    length * run > 0 && Math.abs(length * stub.curvature) < MOST_SWEEP;
  return leastBy(
    runs.filter(([first, second]) => isUsable(a, first) && isUsable(b, second)),
    ([first, second]) => Math.abs(first + second),
  );
}

/** The arcs of radius `by` that turn right about a corner, from the left of a heading. */
export function roundAbout([x, y]: Vec2, [dx, dy]: Vec2, by: number, angle: number): Arc[] {
  const circle: Arc = { x: x - dy * by, y: y + dx * by, dx, dy, curvature: -1 / by, half: 0 };
  const count = Math.ceil(angle / Math.PI);
  return Array.from({ length: count }, (_, i) =>
    partOf(circle, (by * angle * i) / count, (by * angle * (i + 1)) / count),
  );
}

/** `isSharp` is asked about each outside corner, with a point just outside it. */
export function rawOffsetOf(
  { arcs, closed }: Outline,
  by: number,
  tolerance: number,
  isSharp: (outside: Vec2) => boolean,
): RawOffset {
  const moved = arcs.map((arc) =>
    1 - arc.curvature * by > tolerance * Math.abs(arc.curvature) ? shifted(arc, by) : undefined,
  );
  const [froms, tos] = [moved.map((arc) => -(arc?.half ?? 0)), moved.map((arc) => arc?.half ?? 0)];
  const mitres: Mitre[] = [];

  function fillCorner(i: number, j: number): readonly Arc[] {
    const [before, after] = [arcs[i], arcs[j]];
    const [corner, heading] = [startOf(after), headingOn(before, before.half)];
    const turn = turnBetween(heading, headingOn(after, -after.half));
    if (Math.PI - Math.abs(turn) < HAIRPIN) return roundAbout(corner, heading, by, turn > 0 ? TURN - turn : -turn);
    const [a, b] = [stubBeside(before, before.half, by, !moved[i]), stubBeside(after, -after.half, by, !moved[j])];
    const runs = runsToMeet(a, b, turn, by, tolerance);
    if (turn >= 0) {
      const crosses = runs && -runs[0] <= 2 * (moved[i]?.half ?? 0) && -runs[1] <= 2 * (moved[j]?.half ?? 0);
      const straight = a.curvature === 0 && b.curvature === 0;
      if (!crosses || !(straight || (turn < SLIGHT_TURN && -runs[0] - runs[1] < by))) return [];
    } else if (!runs || !moved[i] || !moved[j] || by * turn * turn > tolerance) {
      const limit = moved[i] && moved[j] ? MITRE_LIMIT : TANGENT_MITRE_LIMIT;
      const outside = roundAbout(corner, heading, 1000 * tolerance, -turn)[0];
      if (!runs || Math.max(...runs) > limit * by || !isSharp([outside.x, outside.y]))
        return roundAbout(corner, heading, by, -turn);
      const sides = [partOf(a, 0, runs[0]), partOf(b, -runs[1], 0)] as const;
      mitres.push({ corner, sides });
      return sides;
    }
    tos[i] += runs[0];
    froms[j] -= runs[1];
    return [];
  }

  const fills = arcs.map((_, i) => (closed || i + 1 < arcs.length ? fillCorner(i, (i + 1) % arcs.length) : []));
  const raw = moved.flatMap((arc, source): RawArc[] => [
    ...(arc && froms[source] < tos[source] ? [{ arc: partOf(arc, froms[source], tos[source]), source }] : []),
    ...fills[source].map((fill) => ({ arc: fill })),
  ]);
  return { arcs: raw, mitres };
}

/** The closed outline of what a mitre covers. */
export function outlineOfMitre({ corner, sides }: Mitre): Arc[] {
  return [arcBetween(corner, startOf(sides[0])), ...sides, arcBetween(endOf(sides[1]), corner)];
}
