/** Boxes round packed paths, after any affine map. */

import { MAX_SPLINE_DEGREE } from '../base/limits';
import { TURN, wrap } from './angle';
import { halveBezier } from './bezier';
import type { Box } from './box';
import { growAlong, growByPoint } from './box';
import type { Matrix } from './matrix';
import { transformInto } from './matrix';
import {
  BEZIER,
  BEZIER_DEGREE,
  BEZIER_POINTS,
  CONIC,
  CONIC_CENTRE,
  CONIC_START,
  CONIC_SWEEP,
  nextVerb,
  VERB_POINT,
} from './packed-path';

/** Each halving quarters the error, so this many leave a relative error of about 1e-12. */
const TIGHT_HALVINGS = 20;
const stack = new Float64Array(4 * (MAX_SPLINE_DEGREE + 1) * (TIGHT_HALVINGS + 2));

function growByConic(box: Box, m: Matrix, path: Float64Array, at: number): void {
  for (let i = 0, p = at + CONIC_CENTRE; i < 3; i++, p += 3)
    transformInto(m, path[p], path[p + 1], path[p + 2], i ? 0 : 1, stack, 4 * i);
  const sweep = Math.abs(path[at + CONIC_SWEEP]);
  const first = path[at + CONIC_START] + Math.min(path[at + CONIC_SWEEP], 0);
  for (let axis = 0; axis < 3; axis++) {
    const [centre, u, v] = [stack[axis], stack[4 + axis], stack[8 + axis]];
    const reach = Math.sqrt(u * u + v * v);
    if (sweep >= TURN || reach === 0) {
      growAlong(box, axis, centre - reach);
      growAlong(box, axis, centre + reach);
      continue;
    }
    const peak = Math.atan2(v, u);
    if (wrap(peak - first, TURN) <= sweep) growAlong(box, axis, centre + reach);
    if (wrap(peak + Math.PI - first, TURN) <= sweep) growAlong(box, axis, centre - reach);
    growAlong(box, axis, centre + u * Math.cos(first) + v * Math.sin(first));
    growAlong(box, axis, centre + u * Math.cos(first + sweep) + v * Math.sin(first + sweep));
  }
}

/**
 * Halves a Bézier until each piece's control points lie in the box. When no halvings are left, they are added to it.
 */
function growByBezier(box: Box, at: number, degree: number, halvings: number): void {
  const end = at + 4 * degree;
  let sticksOut = false;
  for (let axis = 0; axis < 3; axis++) {
    growAlong(box, axis, stack[at + axis] / stack[at + 3]);
    growAlong(box, axis, stack[end + axis] / stack[end + 3]);
    for (let i = at + 4; i < end; i += 4) {
      const value = stack[i + axis] / stack[i + 3];
      const noise = Math.abs(value) * 1e-14;
      if (halvings === 0) growAlong(box, axis, value);
      else if (value < box[axis] - noise || value > box[axis + 3] + noise) sticksOut = true;
    }
  }
  if (!sticksOut) return;
  halveBezier(stack, at, degree, end + 4);
  growByBezier(box, end + 4, degree, halvings - 1);
  growByBezier(box, at, degree, halvings - 1);
}

/** Without `tight`, a spline's box is that of its control points. */
export function growByPath(box: Box, m: Matrix, path: Float64Array, from: number, to: number, tight: boolean): void {
  for (let at = from; at < to; at = nextVerb(path, at)) {
    if (path[at] === CONIC) {
      growByConic(box, m, path, at);
    } else if (path[at] === BEZIER) {
      const degree = path[at + BEZIER_DEGREE];
      for (let i = 0, p = at + BEZIER_POINTS; i <= degree; i++, p += 4)
        transformInto(m, path[p], path[p + 1], path[p + 2], path[p + 3], stack, 4 * i);
      growByBezier(box, 0, degree, tight ? TIGHT_HALVINGS : 0);
    } else {
      growByPoint(box, m, path[at + VERB_POINT], path[at + VERB_POINT + 1], path[at + VERB_POINT + 2]);
    }
  }
}
