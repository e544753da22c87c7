/**
 * Finds exactly which parts of a segment the faces hide. Projected, each triangle hides a convex region: within its
 * three sides and behind its plane. So what it hides of a segment is one range, found as Cyrus-Beck would, and the
 * union of those ranges is the answer. An R-tree keeps the work to the triangles that the segment passes.
 *
 * The sides count as inside, so nothing leaks between neighbouring triangles. The plane does not, so no face hides its
 * own edges, nor anything that is drawn on it.
 */

import Flatbush from 'flatbush';
import type { Range } from '../../clip/liang-barsky';
import { narrow } from '../../clip/liang-barsky';
import { clipPolygonWithin } from '../../clip/sutherland-hodgman';
import { Contours } from '../../geometry/contours';
import type { Eye } from '../../geometry/eye';
import type { Matrix } from '../../geometry/matrix';
import { multiply, transformInto, transformPointInto } from '../../geometry/matrix';
import { toleranceIn } from '../../geometry/tolerance';
import type { Vec2, Vec3 } from '../../geometry/vector';
import { addScaled, subtract } from '../../geometry/vector';
import { seenFrom } from '../../model/solid/seen-body';
import type { Assembly } from './assembly';
import { eyeIn } from './assembly';

/** A stretch of a segment, in its own parameter from 0 to 1. */
export interface Interval {
  from: number;
  to: number;
  readonly hidden: boolean;
}

/** Stretches shorter than this many tolerances are what the tolerances leave at corners, and are not real. */
const SHORTEST = 1000;
const MOST_SEARCHES = 64;

/** Projects the triangles. Each is three corners of x, y and reversed depth, in anticlockwise order. */
function projectTriangles({ pieces }: Assembly, toPicture: Matrix, eye: Eye, nearW: number): Contours {
  const out = new Contours(3);
  // Room for the half that usually faces the eye, so that the buffer is seldom copied.
  out.extend(pieces.reduce((sum, { body }) => sum + (body.triangles.length >> 1), 0));
  out.clear();
  const [polygon, spare] = [new Contours(4), new Contours(4)];
  const beyondNear = Float64Array.of(0, 0, 0, 1);
  function put(points: Float64Array, a: number, b: number, c: number, shift: number, turned: boolean): void {
    let at = out.extend(3);
    const { data } = out;
    for (let corner = 0; corner < 3; corner++) {
      const from = 4 * (corner === 0 ? a : (corner === 1) === turned ? c : b);
      for (let k = 0; k < 3; k++) data[at++] = points[from + k] / (points[from + 3] + shift);
    }
  }
  for (const piece of pieces) {
    const { closed } = piece.body;
    const { positions, triangles, facing } = seenFrom(piece.body, eyeIn(piece, eye));
    const m = multiply(toPicture, piece.toWorld);
    const points = new Float64Array((positions.length / 3) * 4);
    let allAhead = true;
    for (let i = 0; 3 * i < positions.length; i++) {
      transformPointInto(m, positions, 3 * i, points, 4 * i);
      allAhead &&= points[4 * i + 3] >= nearW;
    }
    for (let t = 0; t < facing.length; t++) {
      if (allAhead) {
        if (facing[t] || !closed)
          put(points, triangles[3 * t], triangles[3 * t + 1], triangles[3 * t + 2], 0, !facing[t]);
        continue;
      }
      polygon.clear();
      for (const point of triangles.subarray(3 * t, 3 * t + 3)) {
        const at = polygon.extend(1);
        polygon.data.set(points.subarray(4 * point, 4 * point + 4), at);
        polygon.data[at + 3] -= nearW;
      }
      polygon.endContour();
      const { data, count } = clipPolygonWithin(beyondNear, polygon, spare);
      for (let i = 2; i < count; i++) put(data, 0, i - 1, i, nearW, !facing[t]);
    }
  }
  return out;
}

export class Occluders {
  /** Points of the picture that are closer than this count as the same point. */
  readonly tolerance: number;
  private readonly triangles: Float64Array;
  private readonly tree: Flatbush | undefined;
  private readonly usualSize: number;
  private readonly ends = new Float64Array(8);
  /** The triangle that last hid a whole segment. The next chord of the same edge is likely to lie behind it too. */
  private lastCover = -1;
  private readonly range: Range = { from: 0, to: 1 };

  /** Nothing is seen where w is below `nearW`. */
  constructor(
    assembly: Assembly,
    private readonly toPicture: Matrix,
    eye: Eye,
    private readonly nearW: number,
  ) {
    const { data, count } = projectTriangles(assembly, toPicture, eye, nearW);
    this.triangles = data;
    this.tolerance = toleranceIn(assembly.box);
    this.tree = count > 0 ? new Flatbush(count / 3) : undefined;
    let sizes = 0;
    for (let at = 0; at < 3 * count; at += 9) {
      const minX = Math.min(data[at], data[at + 3], data[at + 6]) - this.tolerance;
      const minY = Math.min(data[at + 1], data[at + 4], data[at + 7]) - this.tolerance;
      const maxX = Math.max(data[at], data[at + 3], data[at + 6]) + this.tolerance;
      const maxY = Math.max(data[at + 1], data[at + 4], data[at + 7]) + this.tolerance;
      sizes += Math.min(maxX - minX, maxY - minY);
      this.tree?.add(minX, minY, maxX, maxY);
    }
    this.tree?.finish();
    this.usualSize = (3 * sizes) / count;
  }

  /** The segment's stretches in order, without what is behind the eye. A face must be `slack` nearer to hide it. */
  stretchesOf(from: Vec3, to: Vec3, slack = 0): Interval[] {
    const { ends, toPicture, nearW } = this;
    transformInto(toPicture, from[0], from[1], from[2], 1, ends, 0);
    transformInto(toPicture, to[0], to[1], to[2], 1, ends, 4);
    const ahead = { from: 0, to: 1 };
    if (!narrow(ahead, ends[3] - nearW, ends[7] - ends[3])) return [];
    const [startW, endW] = [ends[3] + ahead.from * (ends[7] - ends[3]), ends[7] - (1 - ahead.to) * (ends[7] - ends[3])];
    const [a, b] = [this.placeAt(ahead.from, startW), this.placeAt(ahead.to, endW)];
    const inSpace = (s: number): number =>
      ahead.from + ((ahead.to - ahead.from) * s * startW) / (s * startW + (1 - s) * endW);
    const ranges = this.hiddenRanges(a, b, slack + this.tolerance);
    if (ranges.length === 0) return [{ from: ahead.from, to: ahead.to, hidden: false }];
    const shortest = Math.min((SHORTEST * this.tolerance) / Math.hypot(b[0] - a[0], b[1] - a[1]) || 0, 0.25);
    const cuts = [0];
    for (const [low, high] of ranges.sort((p, q) => p[0] - q[0])) {
      if (cuts.length > 1 && low <= cuts[cuts.length - 1] + shortest)
        cuts[cuts.length - 1] = Math.max(high, cuts[cuts.length - 1]);
      else cuts.push(low, high);
    }
    cuts.push(1);
    const stretches: Interval[] = [];
    for (let i = 1; i < cuts.length; i++) {
      const last = stretches.at(-1);
      const hidden = i % 2 === 0;
      if (last && (last.hidden === hidden || cuts[i] - cuts[i - 1] < shortest)) last.to = inSpace(cuts[i]);
      else if (cuts[i] - cuts[i - 1] >= shortest)
        stretches.push({ from: last?.to ?? ahead.from, to: inSpace(cuts[i]), hidden });
    }
    return stretches;
  }

  private placeAt(t: number, w: number): Vec3 {
    const { ends } = this;
    return [
      (ends[0] * (1 - t) + ends[4] * t) / w,
      (ends[1] * (1 - t) + ends[5] * t) / w,
      (ends[2] * (1 - t) + ends[6] * t) / w,
    ];
  }

  private hiddenRanges(a: Vec3, b: Vec3, slack: number): Vec2[] {
    const found: Vec2[] = [];
    const { range } = this;
    const step = subtract(b, a);
    if (this.lastCover >= 0 && this.hides(9 * this.lastCover, a, step, slack) && range.from === 0 && range.to === 1)
      return [[0, 1]];
    let covered = false;
    const visit = (index: number): boolean => {
      if (!covered && this.hides(9 * index, a, step, slack)) {
        found.push([range.from, range.to]);
        covered = range.from === 0 && range.to === 1;
        if (covered) this.lastCover = index;
      }
      return false;
    };
    // The box of a long slanting segment holds far more than the segment passes, so it is searched in parts.
    const searches = Math.min(
      Math.ceil(Math.min(Math.abs(step[0]), Math.abs(step[1])) / (8 * this.usualSize)) || 1,
      MOST_SEARCHES,
    );
    for (let i = 0; i < searches && !covered; i++) {
      const [p, q] = [addScaled(a, step, i / searches), addScaled(a, step, (i + 1) / searches)];
      this.tree?.search(Math.min(p[0], q[0]), Math.min(p[1], q[1]), Math.max(p[0], q[0]), Math.max(p[1], q[1]), visit);
    }
    return found;
  }

  /** Leaves in `range` what the triangle at `at` hides of `start + t step`. */
  private hides(at: number, start: Vec3, step: Vec3, slack: number): boolean {
    const { triangles: p, range, tolerance } = this;
    if (Math.max(p[at + 2], p[at + 5], p[at + 8]) <= start[2] + Math.min(step[2], 0) + slack) return false;
    range.from = 0;
    range.to = 1;
    let perimeter = 0;
    for (let to = at, from = at + 6; to < at + 9; from = to, to += 3) {
      const dx = p[to] - p[from];
      const dy = p[to + 1] - p[from + 1];
      const length = Math.abs(dx) + Math.abs(dy);
      perimeter += length;
      const inside = dx * (start[1] - p[from + 1]) - dy * (start[0] - p[from]);
      const rate = dx * step[1] - dy * step[0];
      // Only a segment that runs along the side needs the margin. One that crosses it is cut exactly there.
      if (Math.min(inside, inside + rate) < -tolerance * length && !narrow(range, inside, rate)) return false;
    }
    const ux = p[at + 3] - p[at];
    const uy = p[at + 4] - p[at + 1];
    const uz = p[at + 5] - p[at + 2];
    const vx = p[at + 6] - p[at];
    const vy = p[at + 7] - p[at + 1];
    const vz = p[at + 8] - p[at + 2];
    const nx = uy * vz - uz * vy;
    const ny = uz * vx - ux * vz;
    const nz = ux * vy - uy * vx;
    if (nz <= tolerance * perimeter) return false;
    const behind = nx * (p[at] - start[0]) + ny * (p[at + 1] - start[1]) + nz * (p[at + 2] - start[2]);
    const rate = -(nx * step[0] + ny * step[1] + nz * step[2]);
    const margin = slack * (Math.abs(nx) + Math.abs(ny) + nz);
    if (Math.max(behind + range.from * rate, behind + range.to * rate) <= margin) return false;
    return Math.min(behind, behind + rate) >= -margin || narrow(range, behind, rate);
  }
}
