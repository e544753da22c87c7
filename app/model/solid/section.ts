/** Cuts a body with a plane, by Sutherland-Hodgman on each triangle, and closes the cut with a cap. */

import { groupBy } from '../../base/collections';
import { subCurve } from '../../geometry/along';
import { ringsOf } from '../../geometry/chains';
import { pointAt, segmentsThrough } from '../../geometry/curve';
import type { Loop } from '../../geometry/loops';
import type { HalfSpace } from '../../geometry/plane';
import { heightAbove } from '../../geometry/plane';
import { rootBetween } from '../../geometry/roots';
import { toleranceIn } from '../../geometry/tolerance';
import { addScaled, lerp, unpack } from '../../geometry/vector';
import { mix } from '../../raster/rgba';
import type { Body } from './body';
import { bodyOf, borderOf } from './body';
import type { BodyEdge } from './body-edges';
import { MeshBuilder, nextEdge } from './mesh';

/** What lies behind the plane. A cap has a surface of its own, after the body's. */
export function sectioned(body: Body, plane: HalfSpace): Body {
  const { positions, triangles, surfaceIds, colours } = body;
  const slack = 10 * toleranceIn(body.box);
  const heights = Float64Array.from({ length: positions.length / 3 }, (_, i) =>
    heightAbove(plane, unpack(positions, i)),
  ).map((height) => (Math.abs(height) <= slack ? 0 : height));
  if (heights.every((height) => height <= 0)) return body;
  const mesh = new MeshBuilder();
  const tints: number[] = [];
  const onPlane = new Set<number>();
  const made = new Map<number, number>();
  /** A point that is kept, or with another the place between them where the plane passes. */
  function pointFor(inside: number, outside = inside): number {
    const key = inside * heights.length + outside;
    const known = made.get(key);
    if (known !== undefined) return known;
    const share = inside === outside ? 0 : heights[inside] / (heights[inside] - heights[outside]);
    const point = mesh.point(lerp(unpack(positions, inside), unpack(positions, outside), share));
    if (share > 0 || heights[inside] === 0) onPlane.add(point);
    if (colours) tints.push(mix(colours[inside], colours[outside], share));
    made.set(key, point);
    return point;
  }
  for (const surface of body.surfaces) mesh.surface(surface);
  const open = new Map<string, [number, number]>();
  for (let t = 0; t < surfaceIds.length; t++) {
    if (heights[triangles[3 * t]] >= 0 && heights[triangles[3 * t + 1]] >= 0 && heights[triangles[3 * t + 2]] >= 0)
      continue;
    const kept: number[] = [];
    for (let edge = 3 * t; edge < 3 * t + 3; edge++) {
      const [from, to] = [triangles[edge], triangles[nextEdge(edge)]];
      if (heights[from] <= 0) kept.push(pointFor(from));
      if (heights[from] * heights[to] < 0) kept.push(heights[from] < 0 ? pointFor(from, to) : pointFor(to, from));
    }
    mesh.quad(surfaceIds[t], kept[0], kept[1], kept[2], kept[kept.length - 1]);
    kept.forEach((from, i) => {
      const to = kept[(i + 1) % kept.length];
      if (onPlane.has(from) && onPlane.has(to) && !open.delete(`${to} ${from}`)) open.set(`${from} ${to}`, [to, from]);
    });
  }
  const known = body.hasTrueEdges && {
    bodyEdges: body.bodyEdges.flatMap((edge) =>
      keptParts(edge, plane, heights, (a, b) => made.get(a * heights.length + b), mesh),
    ),
    newSurfaces: body.surfaces.length,
  };
  if (body.closed) mesh.cap(plane, ringsOf([...open.values()]));
  return bodyOf({ ...mesh.finish(), colours: colours && Int32Array.from(tints) }, known || undefined);
}

/** The parts of an edge that lie behind the plane. Where one is cut off, its end is moved from the chord to the curve. */
function keptParts(
  { points, exact }: BodyEdge,
  plane: HalfSpace,
  heights: Float64Array,
  pointFor: (inside: number, outside: number) => number | undefined,
  mesh: MeshBuilder,
): BodyEdge[] {
  const runs: { points: number[]; ts: number[] }[] = [];
  function endOf(own: number, other: number): [point: number | undefined, t: number] {
    if (heights[points[own]] <= 0) return [pointFor(points[own], points[own]), exact?.ts[own] ?? 0];
    const point = pointFor(points[other], points[own]);
    if (!exact || point === undefined) return [point, 0];
    const t = rootBetween((each) => heightAbove(plane, pointAt(exact.curve, each)), exact.ts[own], exact.ts[other]);
    const at = pointAt(exact.curve, t);
    mesh.positions.splice(3 * point, 3, ...addScaled(at, plane.normal, -heightAbove(plane, at)));
    return [point, t];
  }
  for (let i = 1, isOpen = false; i < points.length; i++) {
    const isKept = Math.min(heights[points[i - 1]], heights[points[i]]) < 0;
    const [[from, start], [to, end]] = isKept ? [endOf(i - 1, i), endOf(i, i - 1)] : [[], []];
    if (from !== undefined && to !== undefined) {
      if (!isOpen) runs.push({ points: [from], ts: [start as number] });
      runs[runs.length - 1].points.push(to);
      runs[runs.length - 1].ts.push(end as number);
    }
    isOpen = from !== undefined && to !== undefined && heights[points[i]] < 0;
  }
  // A circle that is cut in two places leaves one arc, even where that passes its start.
  const [first, last] = [runs[0], runs[runs.length - 1]];
  if (runs.length > 1 && exact?.curve.type === 'conic' && points[0] === points.at(-1) && heights[points[0]] < 0) {
    runs.shift();
    last.points.push(...first.points.slice(1));
    last.ts.push(...first.ts.slice(1).map((t) => t + 1));
  }
  return runs.map(({ points: kept, ts }) => {
    const [from, to] = [ts[0], ts[ts.length - 1]];
    const isExact = exact && to > from;
    return {
      points: kept,
      exact: isExact
        ? { curve: subCurve(exact.curve, from, to), ts: ts.map((t) => (t - from) / (to - from)) }
        : undefined,
    };
  });
}

export interface Cap {
  readonly plane: HalfSpace;
  readonly loops: readonly Loop[];
}

/** The faces of a cut body whose surfaces the whole one did not have. */
export function capsOf(cut: Body, whole: Body): Cap[] {
  const added = [...cut.surfaceIds.keys()].filter((t) => cut.surfaceIds[t] >= whole.surfaces.length);
  return [...groupBy(added, (t) => cut.surfaceIds[t])].map(([id, face]) => ({
    plane: cut.surfaces[id] as HalfSpace,
    loops: ringsOf(borderOf(cut, face).map((edge) => [cut.triangles[edge], cut.triangles[nextEdge(edge)]])).map(
      (ring) => segmentsThrough([...ring, ring[0]].map((point) => unpack(cut.positions, point))),
    ),
  }));
}
