import type { ClipWindow } from '../../clip/window';
import type { Box } from '../../geometry/box';
import { isAffine, type Matrix } from '../../geometry/matrix';

/** A clip window carried back into some object's own space as planes, to accept or reject whole boxes there. */
export class Frustum {
  private readonly planes = new Float64Array(20);
  private planeCount = 0;
  /** In a plan view the four planes reduce to this rectangle: its least x and y, and then its greatest. */
  private readonly rectangle = new Float64Array(4);
  private upright = false;

  set(toClip: Matrix, window: ClipWindow): this {
    for (let k = 0; k < 4; k++) {
      this.planes[k] = toClip[k] - window.minX * toClip[12 + k];
      this.planes[4 + k] = window.maxX * toClip[12 + k] - toClip[k];
      this.planes[8 + k] = toClip[4 + k] - window.minY * toClip[12 + k];
      this.planes[12 + k] = window.maxY * toClip[12 + k] - toClip[4 + k];
      this.planes[16 + k] = toClip[8 + k];
    }
    this.planeCount = isAffine(toClip) ? 4 : 5;
    this.upright =
      this.planeCount === 4 &&
      toClip[0] > 0 &&
      toClip[5] < 0 &&
      toClip[1] === 0 &&
      toClip[2] === 0 &&
      toClip[4] === 0 &&
      toClip[6] === 0;
    for (let k = 0; this.upright && k < 2; k++) {
      this.rectangle[2 * k] = -this.planes[4 * k + 3] / this.planes[4 * k];
      this.rectangle[3 - 2 * k] = -this.planes[11 + 4 * k] / this.planes[9 + 4 * k];
    }
    return this;
  }

  /** Whether the box at `at` is empty, or lies wholly beyond one plane. */
  rejects(boxes: Box, at: number): boolean {
    const { rectangle } = this;
    if (this.upright)
      return !(
        boxes[at] <= rectangle[2] &&
        boxes[at + 3] >= rectangle[0] &&
        boxes[at + 1] <= rectangle[3] &&
        boxes[at + 4] >= rectangle[1]
      );
    return !(boxes[at] <= boxes[at + 3]) || this.someCornerOutside(boxes, at, 3);
  }

  holds(boxes: Box, at: number): boolean {
    return !this.someCornerOutside(boxes, at, 0);
  }

  /** Tries each plane on one corner: the one furthest in where `towards` is 3, or furthest out where it is 0. */
  private someCornerOutside(boxes: Box, at: number, towards: number): boolean {
    const { planes } = this;
    const high = at + towards;
    const low = at + 3 - towards;
    for (let p = 0, end = 4 * this.planeCount; p < end; p += 4) {
      const a = planes[p];
      const b = planes[p + 1];
      const c = planes[p + 2];
      const inside =
        a * boxes[a > 0 ? high : low] + b * boxes[(b > 0 ? high : low) + 1] + c * boxes[(c > 0 ? high : low) + 2];
      if (inside + planes[p + 3] < 0) return true;
    }
    return false;
  }
}
