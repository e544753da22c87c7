/**
 * The offset of a chain of arcs, to its left. It is the edge of all that is nearer to the chain than the distance, or
 * under one of its mitres. The raw offset holds that edge, so it is cut at every crossing, the slices that are too near
 * or covered are dropped, and the rest are linked. A closed chain gives closed loops or an error, never loose pieces.
 */
import { UserError } from '../../base/errors';
import { TURN } from '../angle';
import type { Vec2 } from '../vector';
import { type Arc, endOf, pointOn, reversed, startOf } from './arc';
import { type Outline, type RawArc, rawOffsetOf, roundAbout } from './raw';
import { areaOfRun, lengthOfRun, type Run, runsOf, withoutHooks } from './runs';
import { slicesOf } from './slices';
import { coveredBy, Zone } from './zone';

export interface Offsetting {
  /** The offset distance is always positive. */
  readonly by: number;
  /** Points closer together than this count as the same point. */
  readonly tolerance: number;
  readonly sharp: boolean;
}

/** A gap of just about the tolerance can be judged open at one end and shut at the other. Another tolerance settles it. */
const TOLERANCE_FACTORS = [1, 7, 1 / 7, 50, 400];
/**
 * A slice is tested at two points this far from its middle, where symmetry cannot put a point that only touches the
 * edge.
 */
const PROBE = 0.577;

/**
 * Returns the runs on the chain's left. Given a `winding`, it returns those on both sides, mitred in the faces of that
 * winding number.
 */
function runsBeside(outline: Outline, zone: Zone, job: Offsetting, winding?: number): Run[] {
  const { arcs, closed } = outline;
  const { by, tolerance, sharp } = job;
  const bothSides = winding !== undefined;
  const isSharp = (outside: Vec2): boolean => sharp && (!bothSides || zone.windingAt(outside) === winding);
  const left = rawOffsetOf(outline, by, tolerance, isSharp);
  const backwards = { arcs: arcs.map(reversed).reverse(), closed };
  const right = rawOffsetOf(backwards, by, tolerance, (outside) => bothSides && isSharp(outside));
  const rightArcs = right.arcs.map(({ arc, source }) => ({
    arc,
    source: source === undefined ? undefined : ~(arcs.length - 1 - source),
  }));
  const ends = closed ? [] : [startOf(arcs[0]), endOf(arcs[arcs.length - 1])];
  const caps = ends.flatMap((end) => roundAbout(end, [1, 0], by, TURN)).map((arc) => ({ arc }));
  const shortened = (all: readonly RawArc[]): RawArc[] =>
    all.flatMap(({ arc, source }) => {
      const rest = zone.shortened(arc);
      return rest ? [{ arc: rest, source }] : [];
    });

  const isCovered = coveredBy([...left.mitres, ...right.mitres], tolerance);
  const isFree = (point: Vec2): boolean => !zone.holds(point, tolerance) && !isCovered(point);
  const keep = (arc: Arc): boolean => isFree(pointOn(arc, -PROBE * arc.half)) && isFree(pointOn(arc, PROBE * arc.half));
  const raw = shortened(bothSides ? [...left.arcs, ...rightArcs] : left.arcs);
  const cutters = bothSides ? [] : shortened([...rightArcs, ...caps]).map(({ arc }) => arc);
  const runs = runsOf(slicesOf(raw, cutters, tolerance, keep)).map(withoutHooks);

  // Curves that part at a tangent stay within the tolerance of each other for about this length.
  const stray = 10 * Math.sqrt(tolerance * by);
  const alone = !closed && runs.length === 1;
  return runs.filter((run) =>
    run.closed ? areaOfRun(run) > 2 * tolerance * lengthOfRun(run) : lengthOfRun(run) > (alone ? 0 : stray),
  );
}

function loopsWinding(winding: number, outline: Outline, zone: Zone, job: Offsetting): Run[] {
  const onThatSide = ({ slices }: Run): boolean => zone.windingAt(slices[0].from) === winding;
  for (const factor of TOLERANCE_FACTORS) {
    const attempt = { ...job, tolerance: factor * job.tolerance };
    const left = runsBeside(outline, zone, attempt);
    if (left.length > 0 && left.every((run) => run.closed && onThatSide(run))) return left;
    // The faces of a chain that crosses itself are bounded by its right side as well.
    const both = runsBeside(outline, zone, attempt, winding).filter(onThatSide);
    if (both.every((run) => run.closed)) return both;
  }
  throw new UserError('The offset does not close at this distance; try a slightly different one');
}

/**
 * Gives the runs on the side of a point. Where a closed chain crosses itself, they lie in all the faces that it winds
 * round as it does that point. Each answer is kept, since a preview asks again at every move of the pointer.
 */
export function trimmedOffset(outline: Outline, job: Offsetting): (towards: Vec2) => readonly Run[] {
  const zone = new Zone(outline.arcs, job.by, job.tolerance);
  const known = new Map<number, Run[]>();
  return (towards) => {
    const winding = outline.closed ? zone.windingAt(towards) : 0;
    const runs =
      known.get(winding) ??
      (outline.closed ? loopsWinding(winding, outline, zone, job) : runsBeside(outline, zone, job));
    known.set(winding, runs);
    return runs;
  };
}
