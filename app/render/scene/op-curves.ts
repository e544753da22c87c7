/** Reads exact curves back out of the display list, in the world, so that what is inside blocks counts like the rest. */

import { joinBeziers, type Span, spanOf } from '../../geometry/along';
import { type Curve, pointAt, segment } from '../../geometry/curve';
import type { Loop } from '../../geometry/loops';
import type { Matrix } from '../../geometry/matrix';
import { BEZIER, CONIC, LINE_TO, MOVE_TO, nextVerb } from '../../geometry/packed-path';
import { transformCurve } from '../../geometry/transforms';
import { add, type Vec3 } from '../../geometry/vector';
import { ENDLESS, LINE, MARKER, RIBBON, STROKE } from './ops';

const pointIn = (ops: Float64Array, at: number): Vec3 => [ops[at], ops[at + 1], ops[at + 2]];

function curvesOfPath(ops: Float64Array, from: number, to: number): Curve[] {
  const curves: Curve[] = [];
  let pen = pointIn(ops, from + 1);
  for (let at = nextVerb(ops, from); at < to; ) {
    if (ops[at] === BEZIER) {
      const beziers: Float64Array[] = [];
      for (; at < to && ops[at] === BEZIER; at = nextVerb(ops, at))
        beziers.push(ops.subarray(at + 2, nextVerb(ops, at)));
      curves.push(joinBeziers(beziers));
    } else {
      const first = pointIn(ops, at + 1);
      if (ops[at] === CONIC)
        curves.push({
          type: 'conic',
          centre: first,
          u: pointIn(ops, at + 4),
          v: pointIn(ops, at + 7),
          start: ops[at + 10],
          sweep: ops[at + 11],
        });
      else if (ops[at] === LINE_TO) curves.push(segment(pen, first));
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
  const [code, first] = [ops[at], pointIn(ops, at + 2)];
  const inWorld = (curve: Curve): Span => spanOf(transformCurve(curve, toWorld));
  if (code === LINE || code === MARKER) return [inWorld(segment(first, code === LINE ? pointIn(ops, at + 5) : first))];
  if (code === ENDLESS)
    return [
      { ...inWorld(segment(first, add(first, pointIn(ops, at + 5)))), from: ops[at + 8] ? -Infinity : 0, to: Infinity },
    ];
  if (code === STROKE) return curvesOfPath(ops, at + 3, at + ops[at + 1]).map(inWorld);
  return code === RIBBON ? curvesOfPath(ops, at + 5, at + 5 + ops[at + 4]).map(inWorld) : [];
}
