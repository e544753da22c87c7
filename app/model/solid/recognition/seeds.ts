/**
 * Chooses the facets from which to look for cylinders and cones. A machined surface ends at a sharp edge, or at the
 * small facets of a fillet, so a facet amid others like it is no seed. That leaves few in an organic mesh, and the
 * search gives up on those after a number of failures.
 */

import type { Facets } from './facets';
import { SIMILAR_AREAS } from './facets';

export interface Seeds {
  readonly seeds: readonly number[];
  /** How many may come to nothing before the rest are left. */
  readonly patience: number;
  /** How many more each success allows. */
  readonly reward: number;
}

/** The kinds of seed, the likeliest first: at the rim of a flat face, at any sharp edge, and beside smaller facets. */
const [AT_FLAT, AT_EDGE, LARGE, NONE] = [0, 1, 2, 3];
const TIERS = [
  { patience: 1000, reward: 20 },
  { patience: 60, reward: 5 },
  { patience: 40, reward: 3 },
];

export function seedsOf(facets: Facets): Seeds[] {
  const { ids, areas, count } = facets;
  const kinds = new Uint8Array(count).fill(NONE);
  const isCurving = new Uint8Array(count);
  for (let edge = 0; edge < 3 * ids.length; edge++) {
    const own = ids[(edge / 3) | 0];
    const other = facets.beyond(edge);
    if (other === own) continue;
    let kind = other >= 0 && facets.sizeOf(other) > 2 ? AT_FLAT : AT_EDGE;
    if (facets.isGentle(own, other)) {
      isCurving[own] = 1;
      kind = areas[own] > SIMILAR_AREAS * areas[other] ? LARGE : NONE;
    }
    kinds[own] = Math.min(kinds[own], kind);
  }
  const tiers = TIERS.map((tier) => ({ ...tier, seeds: [] as number[] }));
  for (let facet = 0; facet < count; facet++) if (isCurving[facet]) tiers[kinds[facet]]?.seeds.push(facet);
  return tiers;
}
