/**
 * Tidies a projected view as a drafter would ink it: what coincides is drawn once, a seen line covers a hidden one,
 * and pieces of one line or circle are joined.
 */

import { groupBy, leastBy } from '../../base/collections';
import { inConicAxes, tangentAt } from '../../geometry/along';
import { TURN, wrap } from '../../geometry/angle';
import { chainsOf } from '../../geometry/chains';
import type { Conic, Curve, Segment } from '../../geometry/curve';
import { curveLength, pointAt, segment, segmentsThrough } from '../../geometry/curve';
import { PointSet } from '../../geometry/point-set';
import type { Vec3 } from '../../geometry/vector';
import { cross, dot, normalize, subtract, unpack } from '../../geometry/vector';

export interface FlatCurve {
  readonly curve: Curve;
  /** Where curves coincide the lowest rank is kept, and only those of one rank are joined. */
  readonly rank: number;
}

export interface FlatRun {
  /** A run has several curves only when they are the chords of a curve with no exact form. */
  readonly curves: readonly Curve[];
  readonly rank: number;
}

interface RankedInterval {
  readonly from: number;
  readonly to: number;
  readonly rank: number;
}

const PARALLEL = 1e-8;
/**
 * Angles wrap round here. Nearly parallel lines on either side would not merge, so it is a direction that lines seldom
 * have.
 */
const BRANCH_CUT_RADIANS = -0.1234567;
/** The cosine of the sharpest turn within a run of chords. */
const SMOOTH = 0.9;

function united(intervals: readonly RankedInterval[], slack: number): RankedInterval[] {
  const joined: RankedInterval[] = [];
  for (const next of [...intervals].sort((a, b) => a.from - b.from)) {
    const last = joined.at(-1);
    if (last && next.from <= last.to + slack) joined[joined.length - 1] = { ...last, to: Math.max(last.to, next.to) };
    else joined.push(next);
  }
  return joined;
}

function resolved(intervals: readonly RankedInterval[], slack: number): RankedInterval[] {
  const kept: RankedInterval[] = [];
  let taken: RankedInterval[] = [];
  for (const [rank, group] of [...groupBy(intervals, (each) => each.rank)].sort(([a], [b]) => a - b)) {
    const own = united(group, slack);
    let next = 0;
    for (let { from, to } of own) {
      for (; next < taken.length && taken[next].from < to; next++) {
        if (taken[next].from > from + slack) kept.push({ from, to: taken[next].from, rank });
        from = Math.max(from, taken[next].to);
        if (from >= to) break;
      }
      if (to > from + slack) kept.push({ from, to, rank });
    }
    taken = united([...taken, ...own], slack);
  }
  return kept;
}

/** Sorts, and parts the items wherever neighbours differ by more than `slack`. */
function clusters<T>(items: readonly T[], valueFor: (item: T) => number, slack: number): T[][] {
  const sorted = items.map((item) => ({ item, value: valueFor(item) })).sort((a, b) => a.value - b.value);
  const groups: T[][] = [];
  sorted.forEach(({ item, value }, i) => {
    if (i > 0 && value - sorted[i - 1].value <= slack) groups[groups.length - 1].push(item);
    else groups.push([item]);
  });
  return groups;
}

type Ranked<C> = { readonly curve: C; readonly rank: number };

function mergeSegments(segments: readonly Ranked<Segment>[], slack: number): Ranked<Segment>[] {
  const angleOf = ({ curve: { from, to } }: Ranked<Segment>): number =>
    wrap(Math.atan2(to[1] - from[1], to[0] - from[0]) - BRANCH_CUT_RADIANS, Math.PI);
  return clusters(segments, angleOf, PARALLEL).flatMap((parallel) => {
    if (parallel.length === 1) return parallel;
    const { from, to } = (leastBy(parallel, ({ curve }) => -curveLength(curve)) as Ranked<Segment>).curve;
    const along = normalize(subtract(to, from));
    return clusters(parallel, ({ curve }) => cross(along, subtract(curve.from, from))[2], slack).flatMap((inLine) => {
      if (inLine.length === 1) return inLine;
      const ends = new Map<number, Vec3>();
      const intervals = inLine.map(({ curve, rank }) => {
        const [a, b] = [curve.from, curve.to].map((end) => dot(subtract(end, from), along));
        ends.set(a, curve.from).set(b, curve.to);
        return { from: Math.min(a, b), to: Math.max(a, b), rank };
      });
      return resolved(intervals, slack).map((each) => ({
        curve: segment(ends.get(each.from) as Vec3, ends.get(each.to) as Vec3),
        rank: each.rank,
      }));
    });
  });
}

function mergeConics(conics: readonly Ranked<Conic>[], slack: number): FlatCurve[] {
  const [places, shapes] = [new PointSet(slack), new PointSet(slack)];
  function carrierKey({ curve: { centre, u, v } }: Ranked<Conic>): string {
    const size = Math.sqrt(dot(u, u) + dot(v, v));
    const [xx, xy] = [u[0] * u[0] + v[0] * v[0], u[0] * u[1] + v[0] * v[1]];
    return `${places.add(centre[0], centre[1], size)} ${shapes.add(xx / size, xy / size, cross(u, v)[2] ** 2 / size ** 3)}`;
  }
  return [...groupBy(conics, carrierKey).values()].flatMap((group) => {
    if (group.length === 1) return group;
    const carrier = group[0].curve;
    const angular = slack / Math.sqrt(dot(carrier.u, carrier.u) + dot(carrier.v, carrier.v));
    const intervals = group.flatMap(({ curve, rank }) => {
      const [x, y] = inConicAxes(carrier, subtract(pointAt(curve, 0.5), curve.centre));
      const from = wrap(Math.atan2(y, x) - Math.abs(curve.sweep) / 2, TURN);
      const to = from + Math.abs(curve.sweep);
      return [{ from, to: Math.min(to, TURN), rank }, ...(to > TURN ? [{ from: 0, to: to - TURN, rank }] : [])];
    });
    const kept = resolved(intervals, angular);
    const first = kept.find(({ from }) => from <= 2 * angular);
    const last = kept.find((each) => each.to >= TURN - 2 * angular && each !== first && each.rank === first?.rank);
    const whole =
      first && last
        ? [...kept.filter((each) => each !== first && each !== last), { ...last, to: TURN + first.to }]
        : kept;
    return whole.map(({ from, to, rank }) => ({
      curve: { ...carrier, start: from, sweep: to - from > TURN - 4 * angular ? TURN : to - from },
      rank,
    }));
  });
}

function distinctSplines(splines: readonly FlatCurve[], slack: number): FlatCurve[] {
  const points = new PointSet(slack);
  const keyOf = ({ curve }: FlatCurve): string =>
    [0, 0.25, 0.5, 0.75, 1]
      .map((t) => points.add(...pointAt(curve, t)))
      .sort()
      .join();
  return [...groupBy(splines, keyOf).values()].map((group) => leastBy(group, ({ rank }) => rank) as FlatCurve);
}

/** Dashes must run on from chord to chord, so segments that follow each other smoothly become one run. */
function chained(segments: readonly Ranked<Segment>[], slack: number): FlatRun[] {
  return [...groupBy(segments, ({ rank }) => rank)].flatMap(([rank, group]) => {
    const points = new PointSet(slack);
    const pairs = group
      .map(({ curve }) => [points.add(...curve.from), points.add(...curve.to)])
      .filter(([a, b]) => a !== b);
    return chainsOf(pairs.flat()).flatMap((chain) => {
      const runs: Segment[][] = [];
      for (const next of segmentsThrough(chain.map((point) => unpack(points.positions, point)))) {
        const run = runs.at(-1);
        if (run && dot(tangentAt(run[run.length - 1], 0), tangentAt(next, 0)) > SMOOTH) run.push(next);
        else runs.push([next]);
      }
      return runs.flatMap((curves) =>
        curves.length > 2 ? [{ curves, rank }] : curves.map((curve) => ({ curves: [curve], rank })),
      );
    });
  });
}

export function mergeFlat(curves: readonly FlatCurve[], slack: number): FlatRun[] {
  const ofType = <C extends Curve>(type: C['type']): Ranked<C>[] =>
    curves.filter((each): each is Ranked<C> => each.curve.type === type);
  const segments = ofType<Segment>('segment').filter(({ curve }) => curveLength(curve) > slack);
  const others = [...mergeConics(ofType<Conic>('conic'), slack), ...distinctSplines(ofType('nurbs'), slack)];
  return [
    ...chained(mergeSegments(segments, slack), slack),
    ...others.map(({ curve, rank }) => ({ curves: [curve], rank })),
  ];
}
