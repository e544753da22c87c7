import type { Box } from '../../../geometry/box';
import { identity, isAffine, type Matrix, multiply } from '../../../geometry/matrix';
import { cross, dot, magnitude } from '../../../geometry/vector';

/** Where the geometry being traced lives: the model, or a block as one insert places it. */
export class Space {
  readonly toWorld = identity();
  readonly toClip = identity();
  /** This is true in a parallel view, where w is always 1 and the 2D clippers are enough. */
  affine = true;

  setModel(worldToClip: Matrix): this {
    this.toClip.set(worldToClip);
    this.affine = isAffine(worldToClip);
    return this;
  }

  setInside(outer: Space, toOuter: Matrix): this {
    multiply(outer.toWorld, toOuter, this.toWorld);
    multiply(outer.toClip, toOuter, this.toClip);
    this.affine = outer.affine;
    return this;
  }

  /** How long a vector of this space is in the world. Dashes are measured there, so a scaled block keeps their size. */
  worldLength(x: number, y: number, z: number): number {
    const m = this.toWorld;
    const dx = m[0] * x + m[1] * y + m[2] * z;
    const dy = m[4] * x + m[5] * y + m[6] * z;
    const dz = m[8] * x + m[9] * y + m[10] * z;
    return Math.sqrt(dx * dx + dy * dy + dz * dz);
  }

  /** Whether a parallel view looks along the plane whose unit normal is at `at`. */
  isEdgeOn(normals: Float64Array, at: number): boolean {
    const m = this.toClip;
    const viewDirection = cross([m[0], m[1], m[2]], [m[4], m[5], m[6]]);
    const facing = dot(viewDirection, [normals[at], normals[at + 1], normals[at + 2]]);
    return !(m[12] || m[13] || m[14]) && Math.abs(facing) < 1e-6 * magnitude(viewDirection);
  }

  /** Whether the box at `at` spans less than a pixel each way, in a parallel view. */
  isSubpixel(boxes: Box, at: number): boolean {
    const m = this.toClip;
    const x = boxes[at + 3] - boxes[at];
    const y = boxes[at + 4] - boxes[at + 1];
    const z = boxes[at + 5] - boxes[at + 2];
    return (
      Math.abs(m[0]) * x + Math.abs(m[1]) * y + Math.abs(m[2]) * z < 1 &&
      Math.abs(m[4]) * x + Math.abs(m[5]) * y + Math.abs(m[6]) * z < 1
    );
  }

  /** The most pixels that a unit of this space's x or y spans, where w is 1. */
  get pixelsPerUnit(): number {
    const m = this.toClip;
    return Math.sqrt(Math.max(m[0] * m[0] + m[4] * m[4], m[1] * m[1] + m[5] * m[5]));
  }
}
