/** Reads exact curves back out of the display list, in the world, so that what is inside blocks counts like the rest. */

import { joinBeziers, type Span, spanOf } from '../../geometry/along';
import { type Curve, pointAt, segment } from '../../geometry/curve';
import type { Loop } from '../../geometry/loops';
import type { Matrix } from '../../geometry/matrix';
import {
  BEZIER,
  BEZIER_POINTS,
  CONIC,
  CONIC_CENTRE,
  CONIC_START,
  CONIC_SWEEP,
  CONIC_U,
  CONIC_V,
  LINE_TO,
  MOVE_TO,
  nextVerb,
  VERB_POINT,
} from '../../geometry/packed-path';
import { transformCurve } from '../../geometry/transforms';
import { add, type Vec3 } from '../../geometry/vector';
import {
  ENDLESS,
  ENDLESS_BOTH_WAYS,
  ENDLESS_DIRECTION,
  ENDLESS_ORIGIN,
  LINE,
  LINE_END,
  LINE_FROM,
  MARKER,
  MARKER_POINT,
  nextOp,
  RIBBON,
  RIBBON_CENTRE,
  ribbonOutlineAt,
  STROKE,
  STROKE_PATH,
} from './ops';

const pointIn = (ops: Float64Array, at: number): Vec3 => [ops[at], ops[at + 1], ops[at + 2]];

function curvesOfPath(ops: Float64Array, from: number, to: number): Curve[] {
  const curves: Curve[] = [];
  let pen = pointIn(ops, from + VERB_POINT);
  for (let at = nextVerb(ops, from); at < to; ) {
    if (ops[at] === BEZIER) {
      const beziers: Float64Array[] = [];
      for (; at < to && ops[at] === BEZIER; at = nextVerb(ops, at))
        beziers.push(ops.subarray(at + BEZIER_POINTS, nextVerb(ops, at)));
      curves.push(joinBeziers(beziers));
    } else {
      if (ops[at] === CONIC)
        curves.push({
          type: 'conic',
          centre: pointIn(ops, at + CONIC_CENTRE),
          u: pointIn(ops, at + CONIC_U),
          v: pointIn(ops, at + CONIC_V),
          start: ops[at + CONIC_START],
          sweep: ops[at + CONIC_SWEEP],
        });
      else if (ops[at] === LINE_TO) curves.push(segment(pen, pointIn(ops, at + VERB_POINT)));
      at = nextVerb(ops, at);
    }
    if (curves.length > 0) pen = pointAt(curves[curves.length - 1], 1);
  }
  return curves;
}

/** Each contour of a path. */
export function loopsOfPath(path: Float64Array, from: number, to: number): Loop[] {
  const starts: number[] = [];
  for (let at = from; at < to; at = nextVerb(path, at)) if (path[at] === MOVE_TO) starts.push(at);
  return starts.map((start, i) => curvesOfPath(path, start, starts[i + 1] ?? to)).filter((loop) => loop.length > 0);
}

/** The strokes of the op at `at`. A point is a segment of no length. */
export function spansOfOp(ops: Float64Array, at: number, toWorld: Matrix): Span[] {
  const code = ops[at];
  const field = (offset: number): Vec3 => pointIn(ops, at + offset);
  const inWorld = (curve: Curve): Span => spanOf(transformCurve(curve, toWorld));
  if (code === LINE) return [inWorld(segment(field(LINE_FROM), field(LINE_END)))];
  if (code === MARKER) return [inWorld(segment(field(MARKER_POINT), field(MARKER_POINT)))];
  if (code === ENDLESS) {
    const origin = field(ENDLESS_ORIGIN);
    const unit = inWorld(segment(origin, add(origin, field(ENDLESS_DIRECTION))));
    return [{ ...unit, from: ops[at + ENDLESS_BOTH_WAYS] ? -Infinity : 0, to: Infinity }];
  }
  if (code === STROKE) return curvesOfPath(ops, at + STROKE_PATH, nextOp(ops, at)).map(inWorld);
  return code === RIBBON ? curvesOfPath(ops, at + RIBBON_CENTRE, ribbonOutlineAt(ops, at)).map(inWorld) : [];
}
