/** Cuts filled areas where solids hide them. */

import { leastBy } from '../../base/collections';
import type { Range } from '../../clip/liang-barsky';
import { withoutDoubledSides } from '../../clip/region';
import { boxOfPoints } from '../../geometry/box';
import type { Segment } from '../../geometry/curve';
import { curveLength, segment, segmentsThrough } from '../../geometry/curve';
import { areaVector } from '../../geometry/plane';
import type { Vec3 } from '../../geometry/vector';
import { lerp } from '../../geometry/vector';

/** Returns the parameter ranges of a segment that should be drawn. */
export type VisibilityTest = (from: Vec3, to: Vec3) => readonly Range[];

type Loops = readonly (readonly Vec3[])[];

const MOST_ROWS = 3000;
/** An area whose outline shows whole is searched on this many rows for a solid that stands within it. */
const SEARCHED_ROWS = 24;

/** Gives the vertex at a pixel, with the depth of the plane in which the loops lie. */
export function placeOnPlaneOf(loops: Loops): (x: number, y: number) => Vec3 {
  const [a, b, c] = leastBy(loops.map(areaVector), (vector) => -Math.abs(vector[2])) as Vec3;
  const [x0, y0, z0] = loops[0][0];
  return (x, y) => [x, y, z0 - ((a * (x - x0) + b * (y - y0)) / c || 0)];
}

function runsAt(loops: Loops, evenOdd: boolean, y: number): [from: number, to: number][] {
  const crossings = loops.flatMap((loop) =>
    loop.flatMap((a, i) => {
      const b = loop[(i + 1) % loop.length];
      return a[1] > y === b[1] > y
        ? []
        : [{ x: lerp(a, b, (y - a[1]) / (b[1] - a[1]))[0], turn: Math.sign(b[1] - a[1]) }];
    }),
  );
  let winding = 0;
  return crossings
    .sort((a, b) => a.x - b.x)
    .flatMap(({ x, turn }, i, all): [number, number][] => {
      winding += turn;
      return (evenOdd ? winding & 1 : winding) && all[i + 1]?.x > x ? [[x, all[i + 1].x]] : [];
    });
}

/**
 * Returns an area's visible part. A wholly visible area keeps its outline. Any other is rebuilt from exactly cut rows
 * about a pixel high.
 */
export function visibleLoops(loops: Loops, evenOdd: boolean, visibilityTest: VisibilityTest): Loops {
  if (loops.length === 0) return loops;
  const at = placeOnPlaneOf(loops);
  const box = boxOfPoints(loops.flat(2));
  const heightAt = (share: number): number => box[1] + share * (box[4] - box[1]);
  const rowAt = (share: number): Segment[] => {
    const y = heightAt(share);
    return runsAt(loops, evenOdd, y).map(([from, to]) => segment(at(from, y), at(to, y)));
  };
  const probes = [
    ...loops.flatMap((loop) => segmentsThrough([...loop, loop[0]])),
    ...Array.from({ length: SEARCHED_ROWS }, (_, i) => rowAt((i + 0.5) / SEARCHED_ROWS)).flat(),
  ];
  const shares = probes.map(({ from, to }) =>
    visibilityTest(from, to).reduce((sum, range) => sum + range.to - range.from, 0),
  );
  if (shares.every((share, i) => (1 - share) * curveLength(probes[i]) < 1)) return loops;
  if (shares.every((share) => share === 0)) return [];

  const rows = Math.min(Math.ceil(box[4] - box[1]), MOST_ROWS);
  const strips = Array.from({ length: rows }, (_, row) =>
    rowAt((row + 0.5) / rows).flatMap(({ from, to }) =>
      visibilityTest(from, to).map((range) => {
        const [left, right] = [range.from, range.to].map((t) => lerp(from, to, t)[0]);
        return [0, 1, 3, 2].map(
          (corner): Vec3 => [corner & 1 ? right : left, heightAt((row + (corner >> 1)) / rows), 0],
        );
      }),
    ),
  );
  return withoutDoubledSides(strips.flat());
}
