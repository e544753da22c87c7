/** Cuts a raw offset at its crossings, into slices between numbered nodes. */
import { groupBy } from '../../base/collections';
import { PointSet } from '../point-set';
import type { Vec2 } from '../vector';
import {
  type Arc,
  boundsOf,
  distanceFrom,
  endOf,
  indexOfBounds,
  liesAlong,
  meetingsOf,
  partOf,
  placeOf,
  pointOn,
  startOf,
} from './arc';
import type { RawArc } from './raw';

export interface Slice extends RawArc {
  readonly fromNode: number;
  readonly toNode: number;
  /** Slices that share a node have the very same point there. */
  readonly from: Vec2;
  readonly to: Vec2;
}

function crossingsOf(a: Arc, b: Arc, tolerance: number): Vec2[] {
  if (liesAlong(a, b, tolerance) || liesAlong(b, a, tolerance)) return [];
  // The crossing is solved in the shorter arc's parameter, since that arc's middle is nearer to the crossing.
  const [short, long] = a.half < b.half ? [a, b] : [b, a];
  return meetingsOf(short, long, tolerance)
    .filter((s) => Math.abs(s) <= short.half)
    .map((s) => pointOn(short, s))
    .filter((point) => Math.abs(placeOf(long, point)) <= long.half);
}

/**
 * Cuts arcs at their crossings, and returns the slices that `keep` accepts. Cutters cut the others but give no slices.
 */
export function slicesOf(
  raw: readonly RawArc[],
  cutters: readonly Arc[],
  tolerance: number,
  keep: (arc: Arc) => boolean,
): Slice[] {
  if (raw.length === 0) return [];
  const arcs = [...raw.map(({ arc }) => arc), ...cutters];
  const bounds = arcs.map((arc) => boundsOf([arc], tolerance));
  const ends = arcs.map((arc) => [startOf(arc), endOf(arc)]);
  const index = indexOfBounds(bounds);
  const cuts = raw.map((_, i) => [...ends[i]]);
  raw.forEach(({ arc }, i) => {
    for (const j of index.search(...bounds[i], (other) => other > i)) {
      const crossings = crossingsOf(arc, arcs[j], tolerance);
      cuts[i].push(...crossings, ...ends[j].filter((end) => distanceFrom(arc, end) <= tolerance));
      cuts[j]?.push(...crossings, ...ends[i].filter((end) => distanceFrom(arcs[j], end) <= tolerance));
    }
  });

  const nodes = new PointSet(2 * tolerance);
  // An arc's own ends are more exact than any crossing that falls on them, so they are the first to name a node.
  for (const [x, y] of ends.slice(0, raw.length).flat()) nodes.add(x, y, 0);
  const pointOf = (node: number): Vec2 => [nodes.positions[3 * node], nodes.positions[3 * node + 1]];
  const slices: Slice[] = [];
  raw.forEach(({ arc, source }, i) => {
    const stops = cuts[i].map((point) => ({ point, s: placeOf(arc, point) })).sort((a, b) => a.s - b.s);
    for (let k = 1; k < stops.length; k++) {
      const [first, last] = [stops[k - 1], stops[k]];
      if (first.s === last.s) continue;
      const part = partOf(arc, first.s, last.s);
      if (!keep(part)) continue;
      const [fromNode, toNode] = [nodes.add(...first.point, 0), nodes.add(...last.point, 0)];
      if (fromNode !== toNode)
        slices.push({ arc: part, source, fromNode, toNode, from: pointOf(fromNode), to: pointOf(toNode) });
    }
  });
  return withoutOverlaps(slices, tolerance);
}

/**
 * Of slices that coincide and run the same way, one is enough. Where they run both ways, as in a slot just twice the
 * distance wide, there is no room between them and all go.
 */
function withoutOverlaps(slices: readonly Slice[], tolerance: number): Slice[] {
  const keyOf = ({ fromNode, toNode }: Slice): number =>
    Math.min(fromNode, toNode) * 2 ** 26 + Math.max(fromNode, toNode);
  const groups = groupBy(slices, keyOf);
  return slices.filter((slice) => {
    const twins = (groups.get(keyOf(slice)) ?? []).filter(
      (other) => other === slice || distanceFrom(other.arc, [slice.arc.x, slice.arc.y]) <= 4 * tolerance,
    );
    const best = twins.find(({ source }) => source !== undefined) ?? twins[0];
    return slice === best && twins.every(({ fromNode }) => fromNode === slice.fromNode);
  });
}
