/** Links the slices of an offset into runs, and tells the runs that count from what rounding leaves over. */

import { groupBy } from '../../base/collections';
import { TURN, wrap } from '../angle';
import { endOf, pointOn, startOf, turnBetween, vectorBetween } from './arc';
import type { Slice } from './slices';

export interface Run {
  readonly slices: readonly Slice[];
  readonly closed: boolean;
}

/**
 * Returns the angle of the empty space on the left between two slices at a node. Their chords tell tangent slices
 * apart.
 */
function openingBetween({ arc: before }: Slice, { arc: after }: Slice): number {
  const step = Math.min(before.half, after.half);
  const back = vectorBetween(endOf(before), pointOn(before, before.half - step));
  return wrap(turnBetween(vectorBetween(startOf(after), pointOn(after, step - after.half)), back), TURN);
}

/**
 * Links slices into runs. Where several meet, each continues round the same empty space, so runs may touch but never
 * cross.
 */
export function runsOf(slices: readonly Slice[]): Run[] {
  const leaving = groupBy(slices, ({ fromNode }) => fromNode);
  const next = new Map<Slice, Slice>();
  const associativeChanges = new Set<Slice>();
  for (const [node, arriving] of groupBy(slices, ({ toNode }) => toNode)) {
    const pairs = arriving.flatMap((before) => (leaving.get(node) ?? []).map((after) => [before, after] as const));
    for (const [before, after] of pairs.sort((a, b) => openingBetween(...a) - openingBetween(...b))) {
      if (next.has(before) || associativeChanges.has(after)) continue;
      next.set(before, after);
      associativeChanges.add(after);
    }
  }
  const runs: Run[] = [];
  const used = new Set<Slice>();
  for (const head of [...slices.filter((slice) => !associativeChanges.has(slice)), ...slices]) {
    const run: Slice[] = [];
    for (let slice: Slice | undefined = head; slice && !used.has(slice); slice = next.get(slice)) {
      used.add(slice);
      run.push(slice);
    }
    if (run.length > 0) runs.push({ slices: run, closed: associativeChanges.has(head) });
  }
  return runs;
}

/** Trims the hooks from an open run's ends. A hook is one side of a corner whose other side has been trimmed away. */
export function withoutHooks({ slices, closed }: Run): Run {
  if (closed) return { slices, closed };
  const beside = slices.map(({ source }) => source !== undefined);
  return { slices: slices.slice(Math.max(0, beside.indexOf(true)), beside.lastIndexOf(true) + 1), closed };
}

export const lengthOfRun = ({ slices }: Run): number => slices.reduce((sum, { arc }) => sum + 2 * arc.half, 0);

export function areaOfRun({ slices }: Run): number {
  let twice = 0;
  for (const { from, to, arc } of slices) {
    const [[x, y], [toX, toY]] = [vectorBetween(slices[0].from, from), vectorBetween(slices[0].from, to)];
    const sweep = 2 * arc.half * arc.curvature;
    const lens = Math.abs(sweep) < 1e-4 ? sweep / 6 : (sweep - Math.sin(sweep)) / sweep ** 2;
    twice += x * toY - y * toX + lens * (2 * arc.half) ** 2;
  }
  return Math.abs(twice) / 2;
}
