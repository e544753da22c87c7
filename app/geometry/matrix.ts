import type { Vec3 } from './vector';

/** A 4x4 matrix by rows, which multiplies column vectors. */
export type Matrix = Float64Array;

/** The affine map that takes the world's axes and origin to these. */
export function fromAxes(x: Vec3, y: Vec3, z: Vec3, origin: Vec3): Matrix {
  // biome-ignore format: a row a line
  return Float64Array.of(
    x[0], y[0], z[0], origin[0],
    x[1], y[1], z[1], origin[1],
    x[2], y[2], z[2], origin[2],
    0, 0, 0, 1,
  );
}

export const identity = (): Matrix => fromAxes([1, 0, 0], [0, 1, 0], [0, 0, 1], [0, 0, 0]);

/** Returns the map that applies `b` and then `a`. `out` must be neither of them. */
export function multiply(a: Matrix, b: Matrix, out: Matrix = new Float64Array(16)): Matrix {
  for (let row = 0; row < 16; row += 4) {
    const x = a[row];
    const y = a[row + 1];
    const z = a[row + 2];
    const w = a[row + 3];
    out[row] = x * b[0] + y * b[4] + z * b[8] + w * b[12];
    out[row + 1] = x * b[1] + y * b[5] + z * b[9] + w * b[13];
    out[row + 2] = x * b[2] + y * b[6] + z * b[10] + w * b[14];
    out[row + 3] = x * b[3] + y * b[7] + z * b[11] + w * b[15];
  }
  return out;
}

/** Writes the four coordinates of `m` times (x, y, z, w) to `out` at `at`. */
export function transformInto(
  m: Matrix,
  x: number,
  y: number,
  z: number,
  w: number,
  out: Float64Array,
  at: number,
): void {
  out[at] = m[0] * x + m[1] * y + m[2] * z + m[3] * w;
  out[at + 1] = m[4] * x + m[5] * y + m[6] * z + m[7] * w;
  out[at + 2] = m[8] * x + m[9] * y + m[10] * z + m[11] * w;
  out[at + 3] = m[12] * x + m[13] * y + m[14] * z + m[15] * w;
}

/**
 * Transforms the point at `from` in `points` as `transformInto` does. Passing an offset saves V8 from boxing each
 * number.
 */
export function transformPointInto(m: Matrix, points: Float64Array, from: number, out: Float64Array, at: number): void {
  const x = points[from];
  const y = points[from + 1];
  const z = points[from + 2];
  for (let row = 0; row < 4; row++)
    out[at + row] = m[4 * row] * x + m[4 * row + 1] * y + m[4 * row + 2] * z + m[4 * row + 3];
}

export function transformVector(m: Matrix, [x, y, z]: Vec3): Vec3 {
  return [m[0] * x + m[1] * y + m[2] * z, m[4] * x + m[5] * y + m[6] * z, m[8] * x + m[9] * y + m[10] * z];
}

/** Transforms a point by `m`, which must be affine. */
export function transformPoint(m: Matrix, point: Vec3): Vec3 {
  const [x, y, z] = transformVector(m, point);
  return [x + m[3], y + m[7], z + m[11]];
}

export const isAffine = (m: Matrix): boolean => m[12] === 0 && m[13] === 0 && m[14] === 0 && m[15] === 1;

const minor = (m: Matrix, row: number, column: number): number => {
  const [a, b, c] = [0, 4, 8, 12].filter((at) => at !== 4 * row);
  const [i, j, k] = [0, 1, 2, 3].filter((at) => at !== column);
  const pair = (p: number, q: number): number => m[b + p] * m[c + q] - m[b + q] * m[c + p];
  return m[a + i] * pair(j, k) - m[a + j] * pair(i, k) + m[a + k] * pair(i, j);
};

export const cofactor = (m: Matrix, row: number, column: number): number =>
  ((row + column) % 2 ? -1 : 1) * minor(m, row, column);

/** Returns the factor by which an affine map multiplies volumes. It is negative for a mirror image. */
export const volumeFactor = (m: Matrix): number => minor(m, 3, 3);

export function inverse(m: Matrix): Matrix {
  const determinant = [0, 1, 2, 3].reduce((sum, k) => sum + m[12 + k] * cofactor(m, 3, k), 0);
  return m.map((_, i) => cofactor(m, i & 3, i >> 2) / determinant);
}

export const columnOf = (m: Matrix, k: number): Vec3 => [m[k], m[4 + k], m[8 + k]];

/** Transforms packed x, y and z coordinates by an affine map. */
export function transformAll(m: Matrix, points: ArrayLike<number>): Float64Array {
  const moved = new Float64Array(points.length);
  for (let at = 0; at < points.length; at += 3) {
    for (let k = 0; k < 3; k++)
      moved[at + k] =
        m[4 * k] * points[at] + m[4 * k + 1] * points[at + 1] + m[4 * k + 2] * points[at + 2] + m[4 * k + 3];
  }
  return moved;
}
