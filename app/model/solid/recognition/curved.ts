/**
 * Tells true faces from the facets of some other curved surface. Every facet is a plane, and every band of a sphere or
 * a fillet is an exact cone, so a fit cannot decide. What gives them away is their company: four or more facets of like
 * size, which fold gently the same way, or just two where they blend into a larger face. A facet that runs gently into
 * those belongs with them, unless it is much larger.
 */

import { toRadians } from '../../../geometry/angle';
import { Groups } from '../../../geometry/chains';
import { dot, magnitude } from '../../../geometry/vector';
import type { Facets } from './facets';
import { SIMILAR_AREAS } from './facets';
import type { Round } from './rounds';
import { runsAcross } from './rounds';

const LEAST_RUN = 4;
/** A face is still flat where a facet this many times smaller leaves it, as the first of a fine fillet does. */
const DWARFS = 20;
/** Flat faces that meet at less than this are taken for one that was not flat enough, so that no edge appears between them. */
const WARP = Math.cos(toRadians(0.5));

/** The length of a round's straight lines. */
function lengthOf({ cone: { axis, slope }, points }: Round): number {
  const heights = points.map((point) => dot(point, axis));
  return (heights.reduce((a, b) => Math.max(a, b)) - heights.reduce((a, b) => Math.min(a, b))) * Math.hypot(1, slope);
}

/** For each facet, whether nothing is known of the surface that it stands for. */
export function freeFacetsOf(facets: Facets, rounds: readonly Round[], owners: Int32Array): Uint8Array {
  const { ids, twins, areas, count } = facets;
  const lengths = rounds.map(lengthOf);
  /** A round counts with its whole length, however it is divided. */
  const areaAt = (facet: number, edge: number): number =>
    owners[facet] < 0 ? areas[facet] : lengths[owners[facet]] * magnitude(facets.vectorOf(edge));
  const endsRound = (facet: number, edge: number): boolean =>
    owners[facet] >= 0 && runsAcross(facets, rounds[owners[facet]].cone, edge);
  const isLink = (own: number, other: number, edge: number): boolean =>
    (owners[own] < 0 || owners[own] !== owners[other]) && !endsRound(own, edge) && !endsRound(other, edge);

  const free = new Uint8Array(count);
  const isLone = (facet: number): boolean => owners[facet] < 0 && facets.sizeOf(facet) === 1;
  // Each facet is numbered twice: for its convex folds, and for its concave ones.
  const runs = new Groups(2 * count);
  const joined = new Uint8Array(2 * count);
  /** These facets leave a larger face or a round gently. */
  const blends = new Set<number>();
  for (let edge = 0; edge < twins.length; edge++) {
    const own = ids[(edge / 3) | 0];
    const other = facets.beyond(edge);
    if (other <= own || !facets.isGentle(own, other)) continue;
    if (isLone(own)) free[own] = 1;
    if (isLone(other)) free[other] = 1;
    if ((isLone(own) && isLone(other)) || (owners[own] >= 0 && owners[own] === owners[other])) continue;
    const ratio = areaAt(own, edge) / areaAt(other, edge);
    const isLinked = isLink(own, other, edge);
    if (owners[own] < 0 && (!isLinked || ratio <= 1 / SIMILAR_AREAS)) blends.add(own);
    if (owners[other] < 0 && (!isLinked || ratio >= SIMILAR_AREAS)) blends.add(other);
    if (!isLinked) continue;
    if (
      owners[own] < 0 &&
      owners[other] < 0 &&
      facets.foldOf(own, other) > WARP &&
      ratio < DWARFS &&
      ratio > 1 / DWARFS
    )
      free[own] = free[other] = 1;
    if (ratio >= SIMILAR_AREAS || ratio <= 1 / SIMILAR_AREAS) continue;
    const side = facets.isConvex(edge) ? 0 : count;
    runs.join(side + own, side + other);
    joined[side + own] = joined[side + other] = 1;
  }
  const sizes = new Uint32Array(2 * count);
  for (let i = 0; i < 2 * count; i++) if (joined[i]) sizes[runs.of(i)] += blends.has(i % count) ? LEAST_RUN : 1;
  for (let i = 0; i < 2 * count; i++) if (joined[i] && sizes[runs.of(i)] >= LEAST_RUN) free[i % count] = 1;

  const pending: number[] = [];
  for (let facet = 0; facet < count; facet++) if (!free[facet]) pending.push(facet);
  for (let facet = pending.pop(); facet !== undefined; facet = pending.pop()) {
    const own = facet;
    const edges = free[own] ? [] : facets.gentleEdgesOf(own);
    const runsInto = (edge: number): boolean => {
      const other = facets.beyond(edge);
      return free[other] === 1 && isLink(own, other, edge) && areaAt(own, edge) < SIMILAR_AREAS * areaAt(other, edge);
    };
    if (!edges.some(runsInto)) continue;
    free[own] = 1;
    for (const edge of edges) pending.push(facets.beyond(edge));
  }
  for (const { facets: members } of rounds) {
    const isBand = 2 * members.filter((facet) => free[facet]).length > members.length;
    for (const facet of members) free[facet] = Number(isBand);
  }
  return free;
}
