/** Takes a chain of lines and arcs into the plane of an offset, and its result out again. */
import { TURN } from '../angle';
import { bulgeCurve, type Conic, pointAt, type Segment } from '../curve';
import { coordinatesIn, normalOf, type Plane, pointIn } from '../plane';
import type { Chain } from '../simplify';
import { cross, dot, type Vec2, type Vec3 } from '../vector';
import { type Arc, arcBetween, gapBetween, headingOn, liesAlong, placeOf } from './arc';
import { indexOfSource } from './raw';
import type { Run } from './runs';

export function flatIn(plane: Plane, point: Vec3): Vec2 {
  const [x, y] = coordinatesIn(plane, point);
  return [x, y];
}

/** An arc, with the index of the curve that it is all or half of. */
export interface Piece {
  readonly arc: Arc;
  readonly index: number;
}

/**
 * Converts a polyline to arcs. A vertex within `least` of the one before is skipped, since so short a piece has no
 * reliable direction.
 */
export function piecesOfPolyline(
  curves: readonly (Segment | Conic)[],
  closed: boolean,
  plane: Plane,
  least: number,
): Piece[] {
  const normal = normalOf(plane);
  const start = flatIn(plane, pointAt(curves[0], 0));
  const steps: { to: Vec2; sweep: number; index: number }[] = [];
  const last = (): Vec2 => steps.at(-1)?.to ?? start;
  for (const [index, curve] of curves.entries()) {
    const sweep = curve.type === 'conic' ? curve.sweep * Math.sign(dot(normal, cross(curve.u, curve.v))) : 0;
    const parts = Math.abs(sweep) > Math.PI ? 2 : 1;
    for (let part = 1; part <= parts; part++) {
      const to = flatIn(plane, pointAt(curve, part / parts));
      if (gapBetween(last(), to) > least) steps.push({ to, sweep: sweep / parts, index });
    }
  }
  if (closed && steps.length > 1) steps[steps.length - 1].to = start;
  return steps.map(({ to, sweep, index }, i) => ({ arc: arcBetween(steps[i - 1]?.to ?? start, to, sweep), index }));
}

/** Consecutive slices on one line or circle. The longest of them defines that line or circle most accurately. */
interface Stretch {
  readonly from: Vec2;
  readonly to: Vec2;
  readonly length: number;
  readonly carrier: Arc;
  readonly source: number | undefined;
}

/** The ends of an arc that turns further than this are too close together to fix its circle. */
const MOST_SWEEP = TURN - 0.01;

function merged(a: Stretch, b: Stretch, tolerance: number): Stretch | undefined {
  const [carrier, other] = a.carrier.half >= b.carrier.half ? [a.carrier, b.carrier] : [b.carrier, a.carrier];
  const length = a.length + b.length;
  if (length * Math.abs(carrier.curvature) > MOST_SWEEP || !liesAlong(other, carrier, 2 * tolerance)) return undefined;
  const [dx, dy] = headingOn(carrier, placeOf(carrier, [other.x, other.y]));
  return dx * other.dx + dy * other.dy > 0
    ? { from: a.from, to: b.to, length, carrier, source: a.source ?? b.source }
    : undefined;
}

export interface OffsetChain extends Chain {
  /** For each line or arc, the index of the curve that it is parallel to. A round corner has none. */
  readonly sources?: readonly (number | undefined)[];
}

/** Whether the offsets of two curves, given by their indices, may become one where they lie in line. */
export type MayMerge = (first: number, second: number) => boolean;

/** Converts a run of slices to the fewest lines and arcs. */
export function chainOfRun(
  { slices, closed }: Run,
  pieces: readonly Piece[],
  plane: Plane,
  tolerance: number,
  mayMerge: MayMerge,
): OffsetChain {
  const stretches: Stretch[] = [];
  const afterLast = (next: Stretch): Stretch | undefined => {
    const last = stretches[stretches.length - 1];
    const [a, b] = [last.source, next.source];
    return a === undefined || b === undefined || a === b || mayMerge(a, b) ? merged(last, next, tolerance) : undefined;
  };
  for (const { from, to, arc, source } of slices) {
    const index = source === undefined ? undefined : pieces[indexOfSource(source)].index;
    const stretch = { from, to, length: 2 * arc.half, carrier: arc, source: index };
    const both = stretches.length > 0 ? afterLast(stretch) : undefined;
    if (both) stretches[stretches.length - 1] = both;
    else stretches.push(stretch);
  }
  const bodyEdge = closed && stretches.length > 2 ? afterLast(stretches[0]) : undefined;
  const all = bodyEdge ? [bodyEdge, ...stretches.slice(1, -1)] : stretches;
  const normal = normalOf(plane);
  const curves = all.map(({ from, to, length, carrier }) =>
    bulgeCurve(pointIn(plane, ...from), pointIn(plane, ...to), Math.tan((length * carrier.curvature) / 4), normal),
  );
  return { curves, closed, sources: all.map(({ source }) => source) };
}
