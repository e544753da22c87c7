/**
 * Finds the cylinders and cones among facets, by region growing. A cone is fitted to a short row of facets, takes in
 * each neighbour whose corners lie on it, and is fitted again. It is kept only on evidence that no polygon, ellipse or
 * spline would give: five or more corners round the axis, gentle folds, and ends at which the facets plainly leave it.
 */

import { leastBy } from '../../../base/collections';
import { TURN, toRadians } from '../../../geometry/angle';
import { angleBetween } from '../../../geometry/circles';
import type { Vec3 } from '../../../geometry/vector';
import { addScaled, cross, dot, magnitude, normalize } from '../../../geometry/vector';
import { FREE_CREASE } from '../body';
import type { Cone } from './cone-fit';
import { coneThrough, fitCone, gapOf, radialOf } from './cone-fit';
import type { Facets } from './facets';
import { seedsOf } from './seeds';

export interface Round {
  readonly cone: Cone;
  readonly facets: number[];
  /** The corners that lie on the surface. A boolean between meshes leaves others on the chords. */
  readonly points: readonly Vec3[];
  /** The widest angle that a facet spans. */
  readonly step: number;
}

const WIDEST_CHORD = Math.acos(FREE_CREASE);
/** Any three lines fit a cylinder, and so do four that are placed symmetrically. */
const LEAST_RULINGS = 5;
/** Over less than this, rounding would show in the radius. */
const LEAST_SWEEP = toRadians(15);
/** A curve of changing radius leaves a circle by degrees: its next corner is within this many tolerances. */
const NEAR_MISS = 40;
/** No other smooth curve stays on a circle for this long. */
const SURE_SWEEP = toRadians(120);
/** A facet that is this many times as wide as those beside it is a flat that was cut on purpose. */
const FLAT_WIDTH = 2.2;
const MOST_FITTED = 240;
/** Growing over this many facets takes about as long as a seed that fails. */
const FACETS_TO_A_TRY = 50;
/** A row ends at a facet of more triangles than this, which is a face in its own right. */
const MOST_TRIANGLES = 200;
/** A long row gives a sure first fit, and a short one keeps within a small fillet. These count their corners. */
const ROW_POINTS = [20, 8];

/** The angles of some points about the axis, from the first of them and in order. A cone's tip has none. */
function anglesOf(cone: Cone, points: readonly Vec3[], tolerance: number): number[] {
  const radials = points.map((point) => radialOf(cone, point)).filter((radial) => magnitude(radial) > 4 * tolerance);
  return radials.map((radial) => angleBetween(radials[0], radial, cone.axis)).sort((a, b) => a - b);
}

function spanOf(cone: Cone, points: readonly Vec3[], tolerance: number): number {
  const angles = anglesOf(cone, points, tolerance);
  return angles.length > 0 ? angles[angles.length - 1] - angles[0] : 0;
}

/** Whether an edge crosses the circles of a cone, rather than running along one. */
export function runsAcross(facets: Facets, cone: Cone, edge: number): boolean {
  const [from, to] = facets.endsOf(edge).map((point) => radialOf(cone, facets.place(point)));
  const along = normalize(cross(cone.axis, addScaled(from, to, 1)));
  return Math.abs(dot(along, facets.directionOf(edge))) < 0.9;
}

class Growth {
  /** The angle that each facet spans. */
  readonly spans = new Map<number, number>();
  private readonly points: Map<number, Vec3>;
  /** The half-edges that lead to facets which may yet be taken in. */
  private frontier: number[] = [];

  constructor(
    private readonly facets: Facets,
    private readonly owners: Int32Array,
    private cone: Cone,
    points: readonly number[],
  ) {
    this.points = new Map(points.map((point) => [point, facets.place(point)]));
  }

  /** Takes a facet that is a chord from one line of the surface to another. Its other corners may lie on that chord. */
  private take(facet: number): boolean {
    const { facets, cone } = this;
    const { tolerance } = facets;
    const corners = facets.pointsOf(facet).map((point) => ({ point, at: facets.place(point) }));
    const gaps = corners.map(({ at }) => gapOf(cone, at));
    if (gaps.some((gap) => gap > tolerance)) return false;
    const on = corners.filter((_, i) => gaps[i] >= -tolerance);
    const [span, spanOn] = [corners, on].map((some) =>
      spanOf(
        cone,
        some.map(({ at }) => at),
        tolerance,
      ),
    );
    const depthAt = (at: Vec3): number => magnitude(radialOf(cone, at)) * (1 / Math.cos(span / 2) - 1) + tolerance;
    if (span > WIDEST_CHORD || spanOn < 0.99 * span || corners.some(({ at }, i) => gaps[i] < -depthAt(at)))
      return false;
    this.spans.set(facet, span);
    for (const { point, at } of on) this.points.set(point, at);
    this.frontier.push(...facets.gentleEdgesOf(facet));
    return true;
  }

  private refit(extra: readonly Vec3[] = []): boolean {
    const stride = Math.ceil(this.points.size / MOST_FITTED);
    const some = [...this.points.values()].filter((_, i) => i % stride === 0);
    const { cone, facets } = this;
    const fitted = fitCone(cone, [...some, ...extra], facets.tolerance, cone.slope === 0 ? ['slope'] : []);
    this.cone = fitted ?? cone;
    return fitted !== undefined;
  }

  private isOpen(facet: number): boolean {
    return this.owners[facet] < 0 && !this.spans.has(facet) && this.facets.sizeOf(facet) <= MOST_TRIANGLES;
  }

  private spread(): void {
    const refused = new Map<number, number>();
    for (let edge = this.frontier.pop(); edge !== undefined; edge = this.frontier.pop()) {
      const facet = this.facets.beyond(edge);
      if (this.isOpen(facet) && !refused.has(facet) && !this.take(facet)) refused.set(facet, edge);
    }
    this.frontier = [...refused.values()].filter((edge) => runsAcross(this.facets, this.cone, edge));
  }

  /** The corners of each facet beyond an end that only just misses the surface. */
  private nearMisses(): Vec3[][] {
    const { facets, cone } = this;
    return this.frontier
      .map((edge) => facets.pointsOf(facets.beyond(edge)).map((point) => facets.place(point)))
      .filter((corners) => corners.every((at) => Math.abs(gapOf(cone, at)) <= NEAR_MISS * facets.tolerance));
  }

  growFrom(facet: number): void {
    if (!this.take(facet)) return;
    for (let size = 0; size < this.spans.size; ) {
      size = this.spans.size;
      this.spread();
      // A fit to a short row may miss the next facet by its own error, so it is tried with that facet too.
      if (size < this.spans.size) this.refit();
      else if (
        this.nearMisses()
          .slice(0, 2)
          .some((corners) => this.refit(corners))
      )
        this.spread();
    }
  }

  private withoutFlats(): number[] {
    const { facets, spans } = this;
    const median = [...spans.values()].sort((a, b) => a - b)[spans.size >> 1];
    const isFlat = (facet: number, span: number): boolean =>
      span > FLAT_WIDTH * median &&
      facets.sizeOf(facet) > 1 &&
      facets.gentleEdgesOf(facet).every((edge) => span > FLAT_WIDTH * (spans.get(facets.beyond(edge)) ?? 0));
    return [...spans].filter(([facet, span]) => !isFlat(facet, span)).map(([facet]) => facet);
  }

  finish(): Round | undefined {
    const { facets, cone } = this;
    if (this.spans.size < LEAST_RULINGS - 1) return undefined;
    const members = this.withoutFlats();
    const points = [...new Set(members.flatMap((facet) => facets.pointsOf(facet)))].flatMap((point) =>
      this.points.has(point) ? [facets.place(point)] : [],
    );
    const angles = anglesOf(cone, points, facets.tolerance);
    const steps = angles.map((angle, i) => (angles[i + 1] ?? angles[0] + TURN) - angle);
    const sweep = TURN - steps.reduce((widest, step) => Math.max(widest, step), 0);
    const hasTip = angles.length < points.length;
    if (steps.filter((step) => step > 1e-3).length < LEAST_RULINGS || sweep < LEAST_SWEEP) return undefined;
    if (!hasTip && points.length < 2 * LEAST_RULINGS) return undefined;
    if (sweep < SURE_SWEEP && this.nearMisses().length > 0) return undefined;
    const fitted = fitCone(cone, points, 1.5 * facets.tolerance, cone.slope === 0 ? ['slope'] : []);
    const step = members.reduce((widest, facet) => Math.max(widest, this.spans.get(facet) ?? 0), 0);
    return fitted && { cone: fitted, facets: members, points, step };
  }
}

/** Walks from facet to facet, leaving each by the edge that is most nearly parallel to the one that it came in by. */
function rowFrom(
  facets: Facets,
  owners: Int32Array,
  seed: number,
  first: number,
  corners: number,
): { row: number[]; points: number[] } {
  const row = [seed];
  const points = new Set<number>();
  let edges = facets.gentleEdgesOf(seed);
  for (let edge: number | undefined = first; edge !== undefined && points.size < corners; ) {
    const [next, direction]: [number, Vec3] = [facets.beyond(edge), facets.directionOf(edge)];
    for (const shared of edges)
      if (facets.beyond(shared) === next) for (const point of facets.endsOf(shared)) points.add(point);
    row.push(next);
    edges = facets.sizeOf(next) > MOST_TRIANGLES || owners[next] >= 0 ? [] : facets.gentleEdgesOf(next);
    edge = leastBy(
      edges.filter((each) => !row.includes(facets.beyond(each))),
      (each) => -Math.abs(dot(facets.directionOf(each), direction)),
    );
  }
  return { row, points: [...points] };
}

/** Tries the rows that leave a seed. It yields each region that it grows, with the round if that is one. */
function* growthsFrom(facets: Facets, owners: Int32Array, seed: number): Generator<[grown: number[], round?: Round]> {
  const byNeighbour = new Map(facets.gentleEdgesOf(seed).map((edge) => [facets.beyond(edge), edge]));
  const longest = [...byNeighbour.values()]
    .filter((edge) => owners[facets.beyond(edge)] < 0)
    .sort((a, b) => magnitude(facets.vectorOf(b)) - magnitude(facets.vectorOf(a)));
  for (const edge of longest.slice(0, 3)) {
    for (const corners of ROW_POINTS) {
      const { row, points } = rowFrom(facets, owners, seed, edge, corners);
      if (row.length < 4 || points.length < 5) break;
      const cone = coneThrough(
        points.map((point) => facets.place(point)),
        row.slice(0, -1).map((facet) => facets.normalOf(facet)),
        facets.tolerance,
      );
      if (!cone) continue;
      const growth = new Growth(facets, owners, cone, points);
      growth.growFrom(row[1]);
      yield [[...growth.spans.keys()], growth.finish()];
    }
  }
}

/** A boolean between meshes leaves part of a chord at the end of an arc, with only one side on the surface. */
function takeCutChords(facets: Facets, owners: Int32Array, { cone, facets: members, step }: Round): void {
  const { tolerance } = facets;
  const cornersOf = (facet: number): Vec3[] => facets.pointsOf(facet).map((point) => facets.place(point));
  const limit = 1.05 * step;
  for (const member of members) {
    for (const edge of facets.gentleEdgesOf(member)) {
      const facet = facets.beyond(edge);
      if (owners[facet] >= 0 || !runsAcross(facets, cone, edge)) continue;
      const corners = cornersOf(facet);
      if (corners.some((at) => gapOf(cone, at) > tolerance)) continue;
      const isOnChord = (at: Vec3): boolean =>
        -gapOf(cone, at) <= magnitude(radialOf(cone, at)) * (1 / Math.cos(limit / 2) - 1) + tolerance;
      if (spanOf(cone, corners, tolerance) > limit || !corners.every(isOnChord)) continue;
      if (facets.foldOf(member, facet) < Math.cos(limit)) continue;
      owners[facet] = owners[member];
      members.push(facet);
    }
  }
}

/** `owners` gives each facet's place in `rounds`, or -1. */
export function roundsOf(facets: Facets): { rounds: Round[]; owners: Int32Array } {
  const owners = new Int32Array(facets.count).fill(-1);
  /** The facets of a long region that came to nothing do not seed it again. */
  const spent = new Uint8Array(facets.count);
  const rounds: Round[] = [];
  for (const { seeds, patience, reward } of seedsOf(facets)) {
    let left = patience;
    for (const seed of seeds) {
      if (left < 0) break;
      if (owners[seed] >= 0 || spent[seed] || facets.sizeOf(seed) > MOST_TRIANGLES) continue;
      left--;
      for (const [grown, round] of growthsFrom(facets, owners, seed)) {
        left -= grown.length / FACETS_TO_A_TRY;
        if (grown.length > 2 * LEAST_RULINGS) for (const facet of grown) spent[facet] = 1;
        if (!round) continue;
        left += reward;
        for (const facet of round.facets) owners[facet] = rounds.length;
        rounds.push(round);
        break;
      }
    }
  }
  for (const round of rounds) takeCutChords(facets, owners, round);
  return { rounds, owners };
}
