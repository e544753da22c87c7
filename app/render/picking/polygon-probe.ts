import type { Contours } from '../../geometry/contours';
import { polygonContains } from '../../geometry/loops';
import type { Vec2, Vec3 } from '../../geometry/vector';
import type { Plotter } from '../../raster/plotter';

/** Measures what one entity plots against a polygon, or against an open fence. */
export class PolygonProbe implements Plotter {
  crosses = false;
  hasPointInside = false;
  hasPointOutside = false;
  private readonly polygon: readonly Vec3[];

  constructor(
    private readonly corners: readonly Vec2[],
    private readonly closed: boolean,
  ) {
    this.polygon = corners.map(([x, y]) => [x, y, 0]);
  }

  reset(): void {
    this.crosses = this.hasPointInside = this.hasPointOutside = false;
  }

  setPen(): void {}

  within(polygon: readonly Vec3[], draw: () => void): void {
    if (polygon.length > 0) draw();
  }

  line(points: Float64Array, endAt: number, startAt = 0): void {
    const [a, b]: Vec2[] = [startAt, endAt].map((at) => [points[at], points[at + 1]]);
    const { corners, closed } = this;
    for (let i = closed ? 0 : 1; i < corners.length; i++)
      this.crosses ||= segmentsCross(a, b, corners.at(i - 1) as Vec2, corners[i]);
    if (closed && polygonContains(this.polygon, [...a, 0])) this.hasPointInside = true;
    else this.hasPointOutside = true;
  }

  polyline({ data, count, stride }: Contours, closed = false): void {
    for (let at = stride; at < count * stride; at += stride) this.line(data, at, at - stride);
    if (closed && count > 2) this.line(data, 0, (count - 1) * stride);
  }

  fill(shape: Contours): void {
    const { data, stride } = shape;
    for (let contour = 0; contour < shape.contourCount; contour++) {
      const end = shape.ends[contour] * stride;
      for (let to = shape.startOf(contour) * stride, from = end - stride; to < end; from = to, to += stride)
        this.line(data, to, from);
    }
  }
}

const sideOf = (a: Vec2, b: Vec2, [x, y]: Vec2): number =>
  Math.sign((b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0]));

const segmentsCross = (a: Vec2, b: Vec2, c: Vec2, d: Vec2): boolean =>
  sideOf(a, b, c) !== sideOf(a, b, d) && sideOf(c, d, a) !== sideOf(c, d, b);
