/** Boxes round the display list's geometry, after any affine map. */

import { TURN, wrap } from '../geometry/angle';
import { halveBezier } from '../geometry/bezier';
import { type Box, boxOfPoints, emptyBox, growAlong, growByPoint, isEmptyBox } from '../geometry/box';
import { type Matrix, transformInto } from '../geometry/matrix';
import type { Vec3 } from '../geometry/vector';
import { MAX_SPLINE_DEGREE } from '../limits';
import type { GlyphShape } from './display-list';
import { BEZIER, CONIC, FILL, GLYPHS, INSTANCE_CLIP, LINE, MARKER, nextVerb, PATTERN, RIBBON, STROKE } from './ops';

/** Each halving quarters the error, so these leave a part in a million million. */
const TIGHT_HALVINGS = 20;
const stack = new Float64Array(4 * (MAX_SPLINE_DEGREE + 1) * (TIGHT_HALVINGS + 2));

function growByConic(box: Box, m: Matrix, path: Float64Array, at: number): void {
  for (let i = 0; i < 3; i++)
    transformInto(m, path[at + 3 * i], path[at + 3 * i + 1], path[at + 3 * i + 2], i ? 0 : 1, stack, 4 * i);
  const sweep = Math.abs(path[at + 10]);
  const first = path[at + 9] + Math.min(path[at + 10], 0);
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

/** A piece whose hull is already in the box is done. With no halvings left, the hull stands for the piece. */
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
      growByConic(box, m, path, at + 1);
    } else if (path[at] === BEZIER) {
      const degree = path[at + 1];
      for (let i = 0, p = at + 2; i <= degree; i++, p += 4)
        transformInto(m, path[p], path[p + 1], path[p + 2], path[p + 3], stack, 4 * i);
      growByBezier(box, 0, degree, tight ? TIGHT_HALVINGS : 0);
    } else {
      growByPoint(box, m, path[at + 1], path[at + 2], path[at + 3]);
    }
  }
}

export function growByMappedBox(box: Box, m: Matrix, other: Box, shiftX = 0): void {
  if (isEmptyBox(other)) return;
  for (let axis = 0; axis < 3; axis++) {
    let low = m[4 * axis + 3] + m[4 * axis] * shiftX;
    let high = low;
    for (let k = 0; k < 3; k++) {
      const factor = m[4 * axis + k];
      low += factor * other[factor < 0 ? k + 3 : k];
      high += factor * other[factor < 0 ? k : k + 3];
    }
    growAlong(box, axis, low);
    growAlong(box, axis, high);
  }
}

const planeToTarget = new Float64Array(16);

/** `m` times the map from the coordinates of the plane stored at `at`. */
export function mapOfPlane(m: Matrix, ops: Float64Array, at: number, out: Matrix): Matrix {
  for (let row = 0; row < 16; row += 4) {
    const x = m[row];
    const y = m[row + 1];
    const z = m[row + 2];
    out[row] = x * ops[at + 3] + y * ops[at + 4] + z * ops[at + 5];
    out[row + 1] = x * ops[at + 6] + y * ops[at + 7] + z * ops[at + 8];
    out[row + 2] = 0;
    out[row + 3] = x * ops[at] + y * ops[at + 1] + z * ops[at + 2] + m[row + 3];
  }
  return out;
}

/** Grows the box by the op at `at`. Instances and endless lines are the caller's business. */
export function growByOp(
  box: Box,
  m: Matrix,
  ops: Float64Array,
  at: number,
  glyphs: readonly GlyphShape[],
  tight: boolean,
): void {
  const code = ops[at];
  const end = at + ops[at + 1];
  if (code === LINE || code === MARKER) growByPoint(box, m, ops[at + 2], ops[at + 3], ops[at + 4]);
  if (code === LINE) growByPoint(box, m, ops[at + 5], ops[at + 6], ops[at + 7]);
  else if (code === STROKE || code === FILL) growByPath(box, m, ops, at + 3, end, tight);
  else if (code === RIBBON) growByPath(box, m, ops, at + 5, end, tight);
  else if (code === PATTERN) growByPath(box, m, ops, at + 12 + ops[at + 11], end, tight);
  else if (code === GLYPHS) {
    mapOfPlane(m, ops, at + 2, planeToTarget);
    for (let i = at + 11; i < end; i += 2) growByMappedBox(box, planeToTarget, glyphs[ops[i]].box, ops[i + 1]);
  }
}

/** The map from a block's space to its insert's, for one cell of the instance at `at`. */
export function mapOfInstance(
  ops: Float64Array,
  at: number,
  base: ArrayLike<number>,
  column: number,
  row: number,
  out: Matrix,
): Matrix {
  for (let axis = 0; axis < 3; axis++) {
    const from = at + 3 + 4 * axis;
    for (let k = 0; k < 3; k++) out[4 * axis + k] = ops[from + k];
    const cell = column * ops[at + 17 + axis] + row * ops[at + 20 + axis];
    out[4 * axis + 3] =
      ops[from + 3] + cell - (ops[from] * base[0] + ops[from + 1] * base[1] + ops[from + 2] * base[2]);
  }
  out[15] = 1;
  return out;
}

/** The columns and rows at the corners of the instance at `at`. */
export function cornerCells(ops: Float64Array, at: number): [column: number, row: number][] {
  const [column, row] = [ops[at + 15] - 1, ops[at + 16] - 1];
  return column + row === 0
    ? [[0, 0]]
    : [
        [0, 0],
        [column, 0],
        [0, row],
        [column, row],
      ];
}

/** The clip polygon that ends the op at `at`, and begins `offset` into it. */
export function clipPolygonOf(ops: Float64Array, at: number, offset: number): Vec3[] {
  return Array.from({ length: (ops[at + 1] - offset) / 2 }, (_, i) => [
    ops[at + offset + 2 * i],
    ops[at + offset + 2 * i + 1],
    0,
  ]);
}

/** The part of its block's box that the instance at `at` shows. */
export function clippedBox(box: Box, ops: Float64Array, at: number): Box {
  if (ops[at + 1] === INSTANCE_CLIP) return box;
  const clip = boxOfPoints(clipPolygonOf(ops, at, INSTANCE_CLIP).flat());
  const shown = box.map((value, k) => (k % 3 === 2 ? value : (k < 3 ? Math.max : Math.min)(value, clip[k])));
  return shown[0] <= shown[3] && shown[1] <= shown[4] ? shown : emptyBox();
}
