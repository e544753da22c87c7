import type { Matrix } from './matrix';
import { cofactor, columnOf, transformVector } from './matrix';
import type { Vec3 } from './vector';
import { addScaled, normalize, scale } from './vector';

/** Where a model is seen from. In a parallel view w is 0, and `at` is the direction in which the eye lies. */
export interface Eye {
  readonly at: Vec3;
  readonly w: number;
}

/** A ray away from the eye: the points `origin + t direction` for every t beyond `from`. */
export interface ViewRay {
  readonly origin: Vec3;
  readonly direction: Vec3;
  readonly from: number;
}

export const toEye = ({ at, w }: Eye, point: Vec3): Vec3 => addScaled(at, point, -w);

/** Transforms an eye by `m`, which must be affine. */
export function transformEye({ at, w }: Eye, m: Matrix): Eye {
  return { at: addScaled(transformVector(m, at), columnOf(m, 3), w), w };
}

/** Finds the eye as the one point whose x, y and w in clip space are all zero. */
export function eyeOfClip(worldToClip: Matrix): Eye {
  const [x, y, z, w] = [0, 1, 2, 3].map((column) => -cofactor(worldToClip, 2, column));
  return w === 0 ? { at: normalize([x, y, z]), w } : { at: scale([x, y, z], 1 / w), w: 1 };
}
