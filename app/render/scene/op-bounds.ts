/** Boxes round the display list's geometry, after any affine map. */

import { type Box, boxOfPoints, emptyBox, growAlong, growByPoint, isEmptyBox } from '../../geometry/box';
import type { Matrix } from '../../geometry/matrix';
import { PLANE_X_AXIS, PLANE_Y_AXIS } from '../../geometry/packed-path';
import { growByPath } from '../../geometry/path-bounds';
import type { Vec3 } from '../../geometry/vector';
import type { GlyphShape } from '../../model/text/fonts';
import {
  FILL,
  FILL_PATH,
  GLYPH_SHAPE,
  GLYPH_SIZE,
  GLYPH_X,
  GLYPHS,
  GLYPHS_FIRST,
  GLYPHS_PLANE,
  INSTANCE_CLIP,
  INSTANCE_COLUMN_STEP,
  INSTANCE_COLUMNS,
  INSTANCE_MATRIX,
  INSTANCE_ROW_STEP,
  INSTANCE_ROWS,
  LINE,
  LINE_END,
  LINE_FROM,
  MARKER,
  MARKER_POINT,
  nextOp,
  OP_LENGTH,
  PATTERN,
  patternPathAt,
  RIBBON,
  RIBBON_CENTRE,
  STROKE,
  STROKE_PATH,
} from './ops';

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
    out[row] = x * ops[at + PLANE_X_AXIS] + y * ops[at + PLANE_X_AXIS + 1] + z * ops[at + PLANE_X_AXIS + 2];
    out[row + 1] = x * ops[at + PLANE_Y_AXIS] + y * ops[at + PLANE_Y_AXIS + 1] + z * ops[at + PLANE_Y_AXIS + 2];
    out[row + 2] = 0;
    out[row + 3] = x * ops[at] + y * ops[at + 1] + z * ops[at + 2] + m[row + 3];
  }
  return out;
}

function growByPointAt(box: Box, m: Matrix, ops: Float64Array, at: number): void {
  growByPoint(box, m, ops[at], ops[at + 1], ops[at + 2]);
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
  const end = nextOp(ops, at);
  if (code === LINE) {
    growByPointAt(box, m, ops, at + LINE_FROM);
    growByPointAt(box, m, ops, at + LINE_END);
  } else if (code === MARKER) growByPointAt(box, m, ops, at + MARKER_POINT);
  else if (code === STROKE) growByPath(box, m, ops, at + STROKE_PATH, end, tight);
  else if (code === FILL) growByPath(box, m, ops, at + FILL_PATH, end, tight);
  else if (code === RIBBON) growByPath(box, m, ops, at + RIBBON_CENTRE, end, tight);
  else if (code === PATTERN) growByPath(box, m, ops, patternPathAt(ops, at), end, tight);
  else if (code === GLYPHS) {
    mapOfPlane(m, ops, at + GLYPHS_PLANE, planeToTarget);
    for (let i = at + GLYPHS_FIRST; i < end; i += GLYPH_SIZE)
      growByMappedBox(box, planeToTarget, glyphs[ops[i + GLYPH_SHAPE]].box, ops[i + GLYPH_X]);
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
    const from = at + INSTANCE_MATRIX + 4 * axis;
    for (let k = 0; k < 3; k++) out[4 * axis + k] = ops[from + k];
    const cell = column * ops[at + INSTANCE_COLUMN_STEP + axis] + row * ops[at + INSTANCE_ROW_STEP + axis];
    out[4 * axis + 3] =
      ops[from + 3] + cell - (ops[from] * base[0] + ops[from + 1] * base[1] + ops[from + 2] * base[2]);
  }
  out[15] = 1;
  return out;
}

/** The columns and rows at the corners of the instance at `at`. */
export function cornerCells(ops: Float64Array, at: number): [column: number, row: number][] {
  const [column, row] = [ops[at + INSTANCE_COLUMNS] - 1, ops[at + INSTANCE_ROWS] - 1];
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
  return Array.from({ length: (ops[at + OP_LENGTH] - offset) / 2 }, (_, i) => [
    ops[at + offset + 2 * i],
    ops[at + offset + 2 * i + 1],
    0,
  ]);
}

/** The part of its block's box that the instance at `at` shows. */
export function clippedBox(box: Box, ops: Float64Array, at: number): Box {
  if (ops[at + OP_LENGTH] === INSTANCE_CLIP) return box;
  const clip = boxOfPoints(clipPolygonOf(ops, at, INSTANCE_CLIP).flat());
  const shown = box.map((value, k) => (k % 3 === 2 ? value : (k < 3 ? Math.max : Math.min)(value, clip[k])));
  return shown[0] <= shown[3] && shown[1] <= shown[4] ? shown : emptyBox();
}
