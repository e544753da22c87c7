/**
 * Curves packed into 64-bit floats. A path is a run of verbs, each followed by its fields. The constants after a verb
 * are the offsets of its fields from the verb, so a field reads `path[at + CONIC_SWEEP]`.
 */

import type { Curve } from './curve';
import { pointAt } from './curve';
import { toBeziers } from './nurbs';
import type { Plane } from './plane';
import { samePoint } from './tolerance';
import type { Vec3 } from './vector';

/** Begins a contour at a point. */
export const MOVE_TO = 1;
/** Draws a segment to a point. */
export const LINE_TO = 2;
export const VERB_POINT = 1;
export const POINT_VERB_SIZE = 4;

/** Draws the arc `centre + u cos(angle) + v sin(angle)`, with its angles in radians. */
export const CONIC = 3;
export const CONIC_CENTRE = 1;
export const CONIC_U = 4;
export const CONIC_V = 7;
export const CONIC_START = 10;
export const CONIC_SWEEP = 11;
export const CONIC_SIZE = 12;

/** Draws a rational Bézier curve. Each of its `degree + 1` control points is wx, wy, wz and w. */
export const BEZIER = 4;
export const BEZIER_DEGREE = 1;
export const BEZIER_POINTS = 2;

/** A plane that `putPlane` packs begins with its origin, and has its axes at these offsets. */
export const PLANE_X_AXIS = 3;
export const PLANE_Y_AXIS = 6;

/** The offset of the verb after the one at `at`. */
export function nextVerb(path: Float64Array, at: number): number {
  const verb = path[at];
  if (verb === CONIC) return at + CONIC_SIZE;
  return at + (verb === BEZIER ? BEZIER_POINTS + 4 * ((path[at + BEZIER_DEGREE] | 0) + 1) : POINT_VERB_SIZE);
}

/** A growing buffer of numbers, with ways to pack curves into it. */
export class PathWriter {
  data = new Float64Array(1024);
  length = 0;

  put(value: number): void {
    if (this.length === this.data.length) this.grow(1);
    this.data[this.length++] = value;
  }

  putAll(values: ArrayLike<number>): void {
    if (this.length + values.length > this.data.length) this.grow(values.length);
    this.data.set(values, this.length);
    this.length += values.length;
  }

  putPoint(point: Vec3): void {
    this.put(point[0]);
    this.put(point[1]);
    this.put(point[2]);
  }

  putPlane({ origin, x, y }: Plane): void {
    this.putPoint(origin);
    this.putPoint(x);
    this.putPoint(y);
  }

  /** Packs curves as one contour. Where a curve does not start at the last one's end, a line bridges the gap. */
  putContour(curves: readonly Curve[]): void {
    let end: Vec3 | undefined;
    for (const curve of curves) {
      const start = curve.type === 'segment' ? curve.from : pointAt(curve, 0);
      if (!end || !samePoint(end, start)) {
        this.put(end ? LINE_TO : MOVE_TO);
        this.putPoint(start);
      }
      this.putCurve(curve);
      end = pointAt(curve, 1);
    }
  }

  take(): Float64Array {
    return this.data.slice(0, this.length);
  }

  private putCurve(curve: Curve): void {
    if (curve.type === 'segment') {
      this.put(LINE_TO);
      this.putPoint(curve.to);
    } else if (curve.type === 'conic') {
      this.put(CONIC);
      this.putPlane({ origin: curve.centre, x: curve.u, y: curve.v });
      this.put(curve.start);
      this.put(curve.sweep);
    } else {
      for (const bezier of toBeziers(curve)) {
        this.put(BEZIER);
        this.put(curve.degree);
        this.putAll(bezier);
      }
    }
  }

  private grow(more: number): void {
    const larger = new Float64Array(2 * (this.length + more));
    larger.set(this.data);
    this.data = larger;
  }
}
