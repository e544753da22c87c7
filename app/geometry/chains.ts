import { groupBy } from '../base/collections';

/** Links edges, given as pairs of numbered ends, into runs. A run stops where it forks, or where `stops` says so. A closed one repeats its first end. */
export function chainsOf(pairs: ArrayLike<number>, stops?: (end: number) => boolean): number[][] {
  const meeting = new Map<number, number[]>();
  for (let at = 0; at < pairs.length; at++) {
    const known = meeting.get(pairs[at]);
    if (known) known.push(at);
    else meeting.set(pairs[at], [at]);
  }
  const used = new Uint8Array(pairs.length / 2);
  function runOn(from: number): number[] {
    const ends = [pairs[from]];
    for (let at = from; ; ) {
      const there = meeting.get(pairs[at]) as number[];
      const next = there[0] === at ? there[1] : there[0];
      if (there.length !== 2 || used[next >> 1] || stops?.(pairs[at])) return ends;
      used[next >> 1] = 1;
      at = next ^ 1;
      ends.push(pairs[at]);
    }
  }
  const chains: number[][] = [];
  for (let edge = 0; edge < used.length; edge++) {
    if (used[edge]) continue;
    used[edge] = 1;
    const ahead = runOn(2 * edge + 1);
    chains.push(
      runOn(2 * edge)
        .reverse()
        .concat(ahead),
    );
  }
  return chains;
}

/** A union-find structure over numbers. */
export class Groups {
  private readonly parents: Int32Array;

  constructor(count: number) {
    this.parents = new Int32Array(count);
    for (let i = 0; i < count; i++) this.parents[i] = i;
  }

  /** The least member of a number's group. */
  of(member: number): number {
    const { parents } = this;
    let at = member;
    while (parents[at] !== at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  join(a: number, b: number): void {
    const first = this.of(a);
    const second = this.of(b);
    this.parents[Math.max(first, second)] = Math.min(first, second);
  }
}

/** Links directed edges into closed rings. Where two rings touch, either continuation may be taken. */
export function ringsOf(edges: readonly (readonly [number, number])[]): number[][] {
  const leaving = groupBy(edges, ([from]) => from);
  const rings: number[][] = [];
  for (const [start, ways] of leaving) {
    while (ways.length > 0) {
      const ring = [start];
      let next = ways.pop()?.[1];
      for (; next !== undefined && next !== start; next = leaving.get(next)?.pop()?.[1]) ring.push(next);
      if (next === start && ring.length > 2) rings.push(ring);
    }
  }
  return rings;
}
