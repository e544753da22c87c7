/** Cuts a body with a plane, by Sutherland-Hodgman on each triangle, and closes the cut with a cap. */

import { groupBy } from '../../base/collections';
import { ringsOf } from '../../geometry/chains';
import { segmentsThrough } from '../../geometry/curve';
import type { Loop } from '../../geometry/loops';
import type { HalfSpace } from '../../geometry/plane';
import { heightAbove } from '../../geometry/plane';
import { toleranceIn } from '../../geometry/tolerance';
import { lerp, unpack } from '../../geometry/vector';
import { mix } from '../../raster/rgba';
import type { Body } from './body';
import { bodyOf, borderOf } from './body';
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
  if (body.closed) mesh.cap(plane, ringsOf([...open.values()]));
  return bodyOf({ ...mesh.finish(), colours: colours && Int32Array.from(tints) });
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
