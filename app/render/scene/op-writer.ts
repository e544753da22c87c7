import { cosSin } from '../../geometry/angle';
import type { Curve } from '../../geometry/curve';
import type { Loop } from '../../geometry/loops';
import { PathWriter } from '../../geometry/packed-path';
import type { Plane } from '../../geometry/plane';
import type { PatternLine } from '../../model/records/patterns';
import { LINE, OP_HEADER_SIZE, OP_LENGTH, PATTERN, PATTERN_FAMILIES, PATTERN_FAMILIES_LENGTH, STROKE } from './ops';

/** A growing buffer of ops and paths. */
export class OpWriter extends PathWriter {
  /** Starts an op, and returns the offset to give to `endOp`. */
  beginOp(code: number): number {
    this.put(code);
    this.put(0);
    return this.length - OP_HEADER_SIZE;
  }

  endOp(start: number): void {
    this.data[start + OP_LENGTH] = this.length - start;
  }

  /** Writes a complete `LINE` op for a single segment, or else a `STROKE` op. */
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

  /** Writes a complete `PATTERN` op. */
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
    this.data[start + PATTERN_FAMILIES_LENGTH] = this.length - start - PATTERN_FAMILIES;
    for (const loop of loops) this.putContour(loop);
    this.endOp(start);
  }
}
