import earcut from 'earcut';
import { groupBy } from '../base/collections';
import { boxOfPoints, diagonalOf } from './box';
import { polygonContains } from './loops';
import { areaVector } from './plane';
import type { Vec3 } from './vector';
import { lerp } from './vector';

/**
 * Triangulates flat rings of numbered points, where anticlockwise rings are outlines and clockwise ones are holes. The
 * triangles run anticlockwise, and use every point. Earcut drops a point that is collinear with its neighbours, which
 * would leave a crack in the mesh, so the points that it sees are perturbed by an invisible amount.
 */
export function triangulate(rings: readonly (readonly number[])[], placeOf: (point: number) => Vec3): number[] {
  const polygons = rings.map((ring) => ring.map(placeOf));
  const areas = polygons.map((polygon) => areaVector(polygon)[2]);
  const outlines = [...rings.keys()].filter((i) => areas[i] > 0).sort((a, b) => areas[a] - areas[b]);
  const holes = groupBy(
    [...rings.keys()].filter((i) => areas[i] < 0),
    (hole) =>
      outlines.find(
        (i) =>
          areas[i] > -areas[hole] && polygonContains(polygons[i], lerp(polygons[hole][0], polygons[hole][1], 0.37)),
      ),
  );
  return outlines.flatMap((outline) => {
    const members = [outline, ...(holes.get(outline) ?? [])];
    const points = members.flatMap((i) => rings[i]);
    const box = boxOfPoints(polygons[outline].flat());
    const shake = (seed: number): number => 1e-10 * diagonalOf(box) * ((Math.sin(seed) * 43758.5453) % 1);
    const flat = members
      .flatMap((i) => polygons[i])
      .flatMap(([x, y], i) => [x - box[0] + shake(points[i] + 0.3), y - box[1] + shake(1.7 * points[i] + 0.1)]);
    const starts: number[] = [];
    for (const i of members.slice(0, -1)) starts.push((starts.at(-1) ?? 0) + rings[i].length);
    return earcut(flat, starts).map((i) => points[i]);
  });
}
