/** Clipping to any simple polygon. A concave one is split into convex parts, for Cyrus-Beck and Sutherland-Hodgman. */

import Flatbush from 'flatbush';
import { distanceTo, spanOf } from '../geometry/along';
import { boxOfPoints } from '../geometry/box';
import { ringsOf } from '../geometry/chains';
import { Contours } from '../geometry/contours';
import { segment } from '../geometry/curve';
import { areaVector } from '../geometry/plane';
import { PointSet } from '../geometry/point-set';
import { samePoint, toleranceIn } from '../geometry/tolerance';
import { triangulate } from '../geometry/triangulate';
import type { Vec3 } from '../geometry/vector';
import { cross, distance, subtract, unpack } from '../geometry/vector';
import type { Sides } from './cyrus-beck';
import { rangeWithin } from './cyrus-beck';
import type { Range } from './liang-barsky';
import { clipPolygonWithin } from './sutherland-hodgman';
import { between, padWindow } from './window';

const turnsLeft = (a: Vec3, b: Vec3, c: Vec3): boolean =>
  cross(subtract(b, a), subtract(c, b))[2] >= -1e-12 * distance(a, b) * distance(b, c);

/** Splits a polygon into convex parts by Hertel-Mehlhorn: triangles are merged wherever the result stays convex. */
function convexPartsOf(ring: readonly Vec3[]): Vec3[][] {
  const isConvex = (corners: readonly number[]): boolean =>
    corners.every((corner, i) =>
      turnsLeft(ring[corner], ring[corners[(i + 1) % corners.length]], ring[corners[(i + 2) % corners.length]]),
    );
  if (isConvex([...ring.keys()])) return [[...ring]];
  const split = triangulate([[...ring.keys()]], (i) => ring[i]);
  const owners = new Map<string, number[]>();
  const own = (part: number[]): void => {
    for (const [i, corner] of part.entries()) owners.set(`${corner} ${part[(i + 1) % part.length]}`, part);
  };
  for (let at = 0; at < split.length; at += 3) own(split.slice(at, at + 3));
  for (const key of [...owners.keys()]) {
    const [a, b] = key.split(' ').map(Number);
    const [left, right] = [owners.get(key), owners.get(`${b} ${a}`)];
    if (!left || !right || left === right) continue;
    const from = (part: number[], first: number): number[] =>
      [...part.slice(part.indexOf(first)), ...part.slice(0, part.indexOf(first))].slice(0, -1);
    const joined = [...from(left, b), ...from(right, a)];
    if (!isConvex(joined)) continue;
    owners.delete(key);
    owners.delete(`${b} ${a}`);
    own(joined);
  }
  return [...new Set(owners.values())].map((part) => part.map((corner) => ring[corner]));
}

const line = new Float64Array(8);

export class Region {
  private readonly parts: Sides[];
  private readonly spare = new Contours(4);

  /** The polygon may be clockwise or anticlockwise. Its z is ignored. */
  constructor(polygon: readonly Vec3[]) {
    const ring = polygon.filter((point, i) => !samePoint(point, polygon[(i + 1) % polygon.length]));
    if (areaVector(ring)[2] < 0) ring.reverse();
    this.parts = (ring.length > 2 ? convexPartsOf(ring) : []).map((part) =>
      Float64Array.from(
        part.flatMap((from, i) => {
          const [x, y] = subtract(part[(i + 1) % part.length], from);
          return [-y, x, 0, y * from[0] - x * from[1]];
        }),
      ),
    );
  }

  /** Returns the ranges of a segment's parameter that lie inside the region, in order. */
  rangesOf(from: Vec3, to: Vec3): Range[] {
    line.set([from[0], from[1], 0, 1, to[0] - from[0], to[1] - from[1], 0, 0]);
    const found = this.parts.flatMap((sides) => {
      const range = { from: 0, to: 1 };
      return rangeWithin(sides, line, range) && range.to > range.from ? [range] : [];
    });
    const joined: Range[] = [];
    for (const range of found.sort((a, b) => a.from - b.from)) {
      const last = joined.at(-1);
      if (last && range.from <= last.to + 1e-9) last.to = Math.max(last.to, range.to);
      else joined.push(range);
    }
    return joined;
  }

  holds(point: Vec3): boolean {
    return this.rangesOf(point, point).length > 0;
  }

  /** Clips loops to the region. The result fills the same points of the region as the input, under either fill rule. */
  loopsWithin(loops: readonly (readonly Vec3[])[]): Vec3[][] {
    const whole = (loop: readonly Vec3[]): boolean =>
      this.parts.some((sides) =>
        loop.every(([x, y]) => {
          for (let side = 0; side < sides.length; side += 4)
            if (sides[side] * x + sides[side + 1] * y + sides[side + 3] < 0) return false;
          return true;
        }),
      );
    return loops.flatMap((loop) =>
      whole(loop) ? [[...loop]] : withoutDoubledSides(this.parts.map((sides) => this.clipped(sides, loop))),
    );
  }

  private clipped(sides: Sides, loop: readonly Vec3[]): Vec3[] {
    const polygon = new Contours(4);
    for (const [x, y] of loop) {
      const at = polygon.extend(1);
      polygon.data.set([x, y, 0, 1], at);
    }
    polygon.endContour();
    const { data, count } = clipPolygonWithin(sides, polygon, this.spare);
    return Array.from({ length: count }, (_, i) => [data[4 * i], data[4 * i + 1], 0]);
  }
}

/**
 * Sutherland-Hodgman leaves a concave loop's pieces joined by sides that run there and back, and neighbouring parts share
 * a side likewise. Some programs show those as hairlines, so they are cancelled, and the true pieces traced.
 */
export function withoutDoubledSides(loops: readonly (readonly Vec3[])[]): Vec3[][] {
  const slack = 100 * toleranceIn(boxOfPoints(loops.flat(2)));
  const points = new PointSet(slack || 1);
  const rings = loops.map((loop) => loop.map(([x, y]) => points.add(x, y, 0)));
  const count = points.positions.length / 3;
  const place = (point: number): Vec3 => unpack(points.positions, point);
  const tree = count > 0 ? new Flatbush(count) : undefined;
  for (let point = 0; point < count; point++) tree?.add(place(point)[0], place(point)[1]);
  tree?.finish();
  const uses = new Map<number, number>();
  for (const ring of rings) {
    for (const [i, from] of ring.entries()) {
      const to = ring[(i + 1) % ring.length];
      const side = spanOf(segment(place(from), place(to)));
      const { minX, minY, maxX, maxY } = padWindow(
        between([place(from)[0], place(from)[1]], [place(to)[0], place(to)[1]]),
        slack,
      );
      const along = (
        from === to
          ? []
          : (tree?.search(minX, minY, maxX, maxY, (point) => distanceTo(side, place(point)) <= slack) ?? [])
      ).sort((a, b) => distance(place(a), place(from)) - distance(place(b), place(from)));
      for (let k = 1; k < along.length; k++) {
        const [a, b] = [along[k - 1], along[k]];
        const key = Math.min(a, b) * count + Math.max(a, b);
        uses.set(key, (uses.get(key) ?? 0) + Math.sign(b - a));
      }
    }
  }
  const sides = [...uses].flatMap(([key, net]) => {
    const [a, b] = [Math.floor(key / count), key % count];
    return Array.from({ length: Math.abs(net) }, (): [number, number] => (net > 0 ? [a, b] : [b, a]));
  });
  return ringsOf(sides).map((ring) => ring.map(place));
}
