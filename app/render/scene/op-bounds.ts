/** Boxes round the display list's geometry, after any affine map. */

import { type Box, boxOfPoints, emptyBox, growAlong, growByPoint, isEmptyBox } from '../../geometry/box';
import type { Matrix } from '../../geometry/matrix';
import { growByPath } from '../../geometry/path-bounds';
import type { Vec3 } from '../../geometry/vector';
import type { GlyphShape } from '../../model/text/fonts';
import { FILL, GLYPHS, INSTANCE_CLIP, LINE, MARKER, PATTERN, RIBBON, STROKE } from './ops';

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
