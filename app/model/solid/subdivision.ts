/** Puts further points of a body's true surfaces into the sides of its triangles. */

import { groupBy } from '../../base/collections';
import { memoize } from '../../base/memoize';
import { pointAt } from '../../geometry/curve';
import { heightAbove } from '../../geometry/plane';
import type { Vec3 } from '../../geometry/vector';
import { addScaled, dot, lerp, subtract, unpack } from '../../geometry/vector';
import type { Body } from './body';
import type { BodyEdge } from './body-edges';
import { chordKey, nextEdge } from './mesh';
import { tangentPlaneOf } from './surfaces';

export interface SidePoint {
  /** The half-edge that it stands on, and how far along that. */
  readonly edge: number;
  readonly share: number;
  readonly at: Vec3;
}

const edgeChords = memoize<Body, Map<number, readonly [BodyEdge, end: number]>>();

/** For each side that is a chord of one of the body's edges: that edge, and the place in its points at which the chord ends. */
function chordsOf(body: Body): Map<number, readonly [BodyEdge, end: number]> {
  return edgeChords(body, () => {
    const chords = new Map<number, readonly [BodyEdge, number]>();
    for (const edge of body.bodyEdges)
      for (let i = 1; i < edge.points.length; i++)
        chords.set(chordKey(edge.points[i - 1], edge.points[i], body.positions.length / 3), [edge, i]);
    return chords;
  });
}

/** The point of the true edge or surface that stands for a place along a half-edge. */
export function pointAlong(body: Body, edge: number, share: number): SidePoint {
  const { positions, triangles, normals, normalIds, surfaces, surfaceIds, creased } = body;
  const [a, b] = [triangles[edge], triangles[nextEdge(edge)]];
  const [from, to] = [unpack(positions, a), unpack(positions, b)];
  const onChord = lerp(from, to, share);
  if (creased[edge]) {
    const [{ points, exact }, end] = chordsOf(body).get(chordKey(a, b, positions.length / 3)) ?? [{ points: [] }, 0];
    const along = points[end] === b ? share : 1 - share;
    const at = exact ? pointAt(exact.curve, exact.ts[end - 1] + along * (exact.ts[end] - exact.ts[end - 1])) : onChord;
    return { edge, share, at };
  }
  const touching = tangentPlaneOf(surfaces[surfaceIds[Math.floor(edge / 3)]], onChord);
  if (touching) return { edge, share, at: addScaled(onChord, touching.normal, -heightAbove(touching, onChord)) };
  // The cubic that leaves each end square to its normal.
  const [first, last] = [edge, nextEdge(edge)].map((corner) => unpack(normals, normalIds[corner]));
  const [step, bow] = [subtract(to, from), share * (1 - share)];
  const risen = addScaled(onChord, first, -dot(step, first) * bow * (1 - share));
  return { edge, share, at: addScaled(risen, last, dot(step, last) * bow * share) };
}

export interface Subdivided {
  readonly positions: Float64Array;
  readonly triangles: Uint32Array;
  /** For each triangle, the one that it is a part of. */
  readonly parents: Uint32Array;
  readonly bodyEdges: readonly BodyEdge[];
}

/** A corner between two new points is cut off first, so the line between those, such as a silhouette, becomes a side. */
function splitRing(
  ring: number[],
  isNew: (point: number) => boolean,
  put: (a: number, b: number, c: number) => void,
): void {
  for (let i = 0; i < ring.length && ring.length > 3; i++) {
    const [before, after] = [ring.at(i - 1) as number, ring[(i + 1) % ring.length]];
    if (!isNew(ring[i]) && isNew(before) && isNew(after)) put(before, ring.splice(i, 1)[0], after);
  }
  const hub = Math.max(ring.findIndex(isNew), 0);
  for (let i = 2; i < ring.length; i++)
    put(ring[hub], ring[(hub + i - 1) % ring.length], ring[(hub + i) % ring.length]);
}

export function subdivided(body: Body, added: readonly SidePoint[]): Subdivided {
  const { triangles, twins } = body;
  const count = body.positions.length / 3;
  const positions = new Float64Array(3 * (count + added.length));
  positions.set(body.positions);
  const touched = new Uint8Array(triangles.length / 3);
  const numbered = added.map(({ edge, share, at }, i) => {
    positions.set(at, 3 * (count + i));
    touched[Math.floor(edge / 3)] = 1;
    if (twins[edge] >= 0) touched[Math.floor(twins[edge] / 3)] = 1;
    const [a, b] = [triangles[edge], triangles[nextEdge(edge)]];
    return { point: count + i, key: chordKey(a, b, count), fromLower: a < b ? share : 1 - share };
  });
  const bySide = groupBy(numbered, ({ key }) => key);
  const between = (a: number, b: number): { point: number; share: number }[] =>
    bySide
      .get(chordKey(a, b, count))
      ?.map(({ point, fromLower }) => ({ point, share: a < b ? fromLower : 1 - fromLower }))
      .sort((p, q) => p.share - q.share) ?? [];

  const [corners, parents] = [
    new Uint32Array(triangles.length + 6 * added.length),
    new Uint32Array(touched.length + 2 * added.length),
  ];
  let made = 0;
  for (let t = 0; t < touched.length; t++) {
    if (!touched[t]) {
      for (let k = 0; k < 3; k++) corners[3 * made + k] = triangles[3 * t + k];
      parents[made++] = t;
      continue;
    }
    const ring = [3 * t, 3 * t + 1, 3 * t + 2].flatMap((edge) => [
      triangles[edge],
      ...between(triangles[edge], triangles[nextEdge(edge)]).map(({ point }) => point),
    ]);
    splitRing(
      ring,
      (point) => point >= count,
      (...triangle) => {
        corners.set(triangle, 3 * made);
        parents[made++] = t;
      },
    );
  }
  const bodyEdges = body.bodyEdges.map((edge): BodyEdge => {
    const { exact } = edge;
    const [points, ts] = [[edge.points[0]], [exact?.ts[0] ?? 0]];
    for (let i = 1; i < edge.points.length; i++) {
      const [from, to] = exact ? [exact.ts[i - 1], exact.ts[i]] : [0, 0];
      for (const { point, share } of between(edge.points[i - 1], edge.points[i])) {
        points.push(point);
        ts.push(from + share * (to - from));
      }
      points.push(edge.points[i]);
      ts.push(to);
    }
    return { points, exact: exact && { curve: exact.curve, ts } };
  });
  return { positions, triangles: corners.subarray(0, 3 * made), parents: parents.subarray(0, made), bodyEdges };
}
