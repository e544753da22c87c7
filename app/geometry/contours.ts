/**
 * A reusable buffer of polylines or polygon loops, for the stages that run every frame. Each vertex is `stride`
 * numbers: its position first, then whatever it carries.
 */
export class Contours {
  data: Float64Array;
  /** The number of vertices. */
  count = 0;
  /** For each of the `contourCount` finished contours, the index of the vertex after its last. */
  readonly ends: number[] = [];
  contourCount = 0;

  constructor(
    readonly stride: number,
    room = 256,
  ) {
    this.data = new Float64Array(room * stride);
  }

  clear(): void {
    this.count = 0;
    this.contourCount = 0;
  }

  /** Adds room for vertices and returns the first one's offset in `data`, which this may replace. */
  extend(vertices: number): number {
    const at = this.count * this.stride;
    this.count += vertices;
    if (this.count * this.stride > this.data.length) {
      const larger = new Float64Array(2 * this.count * this.stride);
      larger.set(this.data);
      this.data = larger;
    }
    return at;
  }

  push(x: number, y: number): void {
    const at = this.extend(1);
    this.data[at] = x;
    this.data[at + 1] = y;
  }

  /** Finishes the contour of the vertices added since the last one, if there are any. */
  endContour(): void {
    if (this.count > this.startOf(this.contourCount)) this.ends[this.contourCount++] = this.count;
  }

  startOf(contour: number): number {
    return contour === 0 ? 0 : this.ends[contour - 1];
  }
}
