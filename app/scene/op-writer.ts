import { cosSin } from '../geometry/angle';
import { type Curve, pointAt } from '../geometry/curve';
import type { Loop } from '../geometry/loops';
import { toBeziers } from '../geometry/nurbs';
import type { Plane } from '../geometry/plane';
import { samePoint } from '../geometry/tolerance';
import type { Vec3 } from '../geometry/vector';
import { BEZIER, CONIC, LINE, LINE_TO, MOVE_TO, PATTERN, STROKE } from './ops';
import type { PatternLine } from './sketch';

/** A growing buffer of ops and paths. */
export class OpWriter {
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

  /** Starts an op, and returns the offset to give to `endOp`. */
  beginOp(code: number): number {
    this.put(code);
    this.put(0);
    return this.length - 2;
  }

  endOp(start: number): void {
    this.data[start + 1] = this.length - start;
  }

  /** One contour. Where a curve does not start at the last one's end, a line bridges the gap. */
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

  /** A whole op. */
  putStroke(curves: readonly Curve[], flags: number): void {
    const only = curves.length === 1 && curves[0].type === 'segment' ? curves[0] : undefined;
    const start = this.beginOp(only ? LINE : STROKE);
    if (only) {
      this.putPoint(only.from);
      this.putPoint(only.to);
    } else {
      this.put(flags);
      this.putContour(curves);
    }
    this.endOp(start);
  }

  /** A whole op. */
  putPattern(loops: readonly Loop[], plane: Plane, lines: readonly PatternLine[]): void {
    const start = this.beginOp(PATTERN);
    this.putPlane(plane);
    this.put(0);
    for (const { angleDegrees, base, offset, dashes } of lines) {
      const [cos, sin] = cosSin(angleDegrees);
      const shift = offset[0] * cos + offset[1] * sin;
      const spacing = offset[1] * cos - offset[0] * sin;
      this.putAll([cos, sin, ...base, spacing < 0 ? -shift : shift, Math.abs(spacing), dashes.length, ...dashes]);
    }
    this.data[start + 11] = this.length - start - 12;
    for (const loop of loops) this.putContour(loop);
    this.endOp(start);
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
