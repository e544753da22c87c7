import type { Matrix } from './matrix';
import type { Vec3 } from './vector';
import { lerp, ORIGIN } from './vector';

/** An axis-aligned box as six numbers: the least x, y and z, then the greatest. Lists of boxes are packed end to end. */
export type Box = Float64Array;

export function clearBox(box: Box): Box {
  box[0] = box[1] = box[2] = Infinity;
  box[3] = box[4] = box[5] = -Infinity;
  return box;
}

export const emptyBox = (): Box => clearBox(new Float64Array(6));
export const isEmptyBox = (boxes: Box, at = 0): boolean => !(boxes[at] <= boxes[at + 3]);
export const boxMin = (box: Box): Vec3 => [box[0], box[1], box[2]];
export const boxMax = (box: Box): Vec3 => [box[3], box[4], box[5]];

export function growAlong(box: Box, axis: number, value: number): void {
  if (value < box[axis]) box[axis] = value;
  if (value > box[axis + 3]) box[axis + 3] = value;
}

/** Grows `box` to hold the image of a point under an affine map. */
export function growByPoint(box: Box, m: Matrix, x: number, y: number, z: number): void {
  growAlong(box, 0, m[0] * x + m[1] * y + m[2] * z + m[3]);
  growAlong(box, 1, m[4] * x + m[5] * y + m[6] * z + m[7]);
  growAlong(box, 2, m[8] * x + m[9] * y + m[10] * z + m[11]);
}

export function growByBox(box: Box, boxes: Box, at = 0): void {
  for (let axis = 0; axis < 3; axis++) {
    if (boxes[at + axis] < box[axis]) box[axis] = boxes[at + axis];
    if (boxes[at + axis + 3] > box[axis + 3]) box[axis + 3] = boxes[at + axis + 3];
  }
}

export function boxCorners(box: Box): Vec3[] {
  if (isEmptyBox(box)) return [];
  return [0, 1, 2, 3, 4, 5, 6, 7].map((i): Vec3 => [box[i & 1 ? 3 : 0], box[i & 2 ? 4 : 1], box[i & 4 ? 5 : 2]]);
}

export function boxOfPoints(points: ArrayLike<number>): Box {
  const box = emptyBox();
  for (let at = 0; at < points.length; at += 3) for (let k = 0; k < 3; k++) growAlong(box, k, points[at + k]);
  return box;
}

export const diagonalOf = (box: Box): number =>
  isEmptyBox(box) ? 0 : Math.hypot(box[3] - box[0], box[4] - box[1], box[5] - box[2]);

export const middleOf = (box: Box): Vec3 => (isEmptyBox(box) ? ORIGIN : lerp(boxMin(box), boxMax(box), 0.5));

/** Whether the box at `at` comes within `slack` of another. */
export function boxesMeet(boxes: Box, at: number, other: Box, slack = 0): boolean {
  for (let k = 0; k < 3; k++)
    if (!(boxes[at + k] <= other[k + 3] + slack && boxes[at + k + 3] >= other[k] - slack)) return false;
  return true;
}
