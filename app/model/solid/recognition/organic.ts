/**
 * Spares a large scan or sculpture the search for faces. A made part has flat faces, so some of its area faces exactly
 * one way. That is judged from normals sampled evenly by area, which needs no neighbours.
 */

import { PointSet } from '../../../geometry/point-set';
import type { TriangleMesh } from '../mesh';
import { areaVectorsOf } from '../mesh';

/** A smaller mesh is searched in any case, since that takes little time. */
const LARGE_TRIANGLES = 100_000;
const SAMPLES = 4000;
/** The least share of the area that must face one way. */
const FLAT_SHARE = 0.005;
/** Normals this close are one direction, allowing for the rounding of a small triangle. */
const SAME_NORMAL = 1e-3;

export function isLargeAndOrganic(mesh: TriangleMesh): boolean {
  if (mesh.surfaceIds.length < LARGE_TRIANGLES) return false;
  const vectors = areaVectorsOf(mesh);
  const sizeAt = (at: number): number => Math.sqrt(vectors[at] ** 2 + vectors[at + 1] ** 2 + vectors[at + 2] ** 2);
  let total = 0;
  for (let at = 0; at < vectors.length; at += 3) total += sizeAt(at);
  const directions = new PointSet(SAME_NORMAL);
  const counts = new Map<number, number>();
  let owed = 0;
  for (let at = 0; at < vectors.length; at += 3) {
    const size = sizeAt(at);
    owed += (SAMPLES * size) / total;
    if (!(owed >= 1)) continue;
    const direction = directions.add(vectors[at] / size, vectors[at + 1] / size, vectors[at + 2] / size);
    counts.set(direction, (counts.get(direction) ?? 0) + Math.floor(owed));
    owed %= 1;
  }
  return Math.max(...counts.values()) < FLAT_SHARE * SAMPLES;
}
