/**
 * Fits straight sides to a closed outline of closely spaced points. Douglas-Peucker finds where the corners lie. Each side is
 * then the least-squares line of its points, so it is far more exact than any of them, and each corner is where two cross.
 */

import { leastBy } from '../base/collections';
import { carrierOf, distanceTo, nearestOn, spanOf } from './along';
import { lineCrossing } from './crossings';
import type { Segment } from './curve';
import { pointAt, segment } from './curve';
import type { Vec2, Vec3 } from './vector';
import { add, distance, scale } from './vector';

interface Side {
  readonly from: number;
  readonly to: number;
}

const pointOf = (points: readonly Vec2[], i: number): Vec3 => [...points[i % points.length], 0];

function splitSides(points: readonly Vec2[], tolerance: number): Side[] {
  const furthestFrom = (i: number): number =>
    leastBy(points.keys(), (k) => -distance(pointOf(points, i), pointOf(points, k))) as number;
  const first = furthestFrom(0);
  const second = first + ((furthestFrom(first) - first + points.length) % points.length);
  const sides: Side[] = [];
  for (
    const waiting = [
      { from: second, to: first + points.length },
      { from: first, to: second },
    ];
    waiting.length > 0;
  ) {
    const side = waiting.pop() as Side;
    const chord = spanOf(segment(pointOf(points, side.from), pointOf(points, side.to)));
    let [worst, away] = [side.from, tolerance];
    for (let i = side.from + 1; i < side.to; i++) {
      const each = distanceTo(chord, pointOf(points, i));
      if (each > away) [worst, away] = [i, each];
    }
    if (worst === side.from) sides.push(side);
    else waiting.push({ from: worst, to: side.to }, { from: side.from, to: worst });
  }
  return sides;
}

/** The points near a side's ends are left out, since a scan rounds its corners. */
function lineOf(points: readonly Vec2[], { from, to }: Side, tolerance: number): { line: Segment; error: number } {
  const trim = Math.min(Math.ceil(tolerance), (to - from) >> 2);
  const own = Array.from({ length: to - from + 1 - 2 * trim }, (_, i) => pointOf(points, from + trim + i));
  const mean = scale(own.reduce(add), 1 / own.length);
  const moment = (j: number, k: number): number =>
    own.reduce((sum, at) => sum + (at[j] - mean[j]) * (at[k] - mean[k]), 0);
  const angle = Math.atan2(2 * moment(0, 1), moment(0, 0) - moment(1, 1)) / 2;
  const line = segment(mean, add(mean, [Math.cos(angle), Math.sin(angle), 0]));
  return { line, error: own.reduce((most, at) => Math.max(most, distanceTo(carrierOf(line), at)), 0) };
}

export function fittedPolygon(points: readonly Vec2[], tolerance: number): Vec2[] {
  const sides: Side[] = [];
  const merged = (a: Side, b: Side): Side | undefined => {
    const both = { from: a.from, to: b.to + (b.to <= a.from ? points.length : 0) };
    return lineOf(points, both, tolerance).error <= tolerance ? both : undefined;
  };
  const all = splitSides(points, tolerance);
  const long = all.filter(({ from, to }) => distance(pointOf(points, from), pointOf(points, to)) > 2.5 * tolerance);
  for (const side of long.length > 2 ? long : all) {
    const both = sides.length > 0 ? merged(sides[sides.length - 1], side) : undefined;
    sides.splice(both ? -1 : sides.length, 1, both ?? side);
  }
  const closing = sides.length > 3 ? merged(sides[sides.length - 1], sides[0]) : undefined;
  const final = closing ? [closing, ...sides.slice(1, -1)] : sides;
  const lines = final.map((side) => lineOf(points, side, tolerance).line);
  const footOn = (line: Segment, i: number): Vec3 => pointAt(line, nearestOn(carrierOf(line), pointOf(points, i)));
  return final.flatMap((side, i) => {
    const next = (i + 1) % final.length;
    const ends = [footOn(lines[i], side.to), footOn(lines[next], final[next].from)];
    const corner = lineCrossing(lines[i], lines[next]);
    const isNear = corner && ends.every((end) => distance(end, corner) <= 4 * tolerance + distance(ends[0], ends[1]));
    return (isNear ? [corner] : ends).map(([x, y]): Vec2 => [x, y]);
  });
}
