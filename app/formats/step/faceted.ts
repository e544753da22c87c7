/** Meshes as faceted boundary representations. They need no kernel, which would make a face of every triangle. */

import { planeOf } from '../../geometry/plane';
import { cross, magnitude, normalize, scale, subtract, unpack } from '../../geometry/vector';
import type { Polygons } from '../../model/solid/polygons';
import type { DataSection, Reference } from './data-section';
import type { Instance } from './instance';
import { coordinatesOf } from './placements';

/** The mesh of a body whose every face is a triangle given by its corners. Any other body gives undefined. */
export function trianglesOf(faces: readonly Instance[], factor: number): Polygons | undefined {
  const places = new Map<number, number>();
  const mesh = { points: [] as number[], faces: [] as number[] };
  for (const face of faces) {
    const bounds = face.links(1, 'FACE', 1);
    const loop = bounds.length === 1 ? bounds[0].link(1, 'FACE_BOUND', 1) : undefined;
    const corners = loop?.is('POLY_LOOP') ? loop.links(1, 'POLY_LOOP', 1) : [];
    if (corners.length !== 3) return undefined;
    if (bounds[0].word(2, 'FACE_BOUND', 1) === 'F') corners.reverse();
    mesh.faces.push(3);
    for (const corner of corners) {
      if (!places.has(corner.id))
        places.set(corner.id, mesh.points.push(...scale(coordinatesOf(corner), factor)) / 3 - 1);
      mesh.faces.push(places.get(corner.id) as number);
    }
  }
  return faces.length > 0 ? mesh : undefined;
}

export interface Triangles {
  readonly positions: Float64Array;
  readonly triangles: Uint32Array;
}

/** Adds a face for each triangle. */
export function addFacets(data: DataSection, { positions, triangles }: Triangles): Reference[] {
  const points: Reference[] = [];
  const faces: Reference[] = [];
  for (let at = 0; at < triangles.length; at += 3) {
    const corners = [...triangles.subarray(at, at + 3)];
    const [a, b, c] = corners.map((corner) => unpack(positions, corner));
    if (!magnitude(subtract(b, a))) continue;
    const x = normalize(subtract(b, a));
    const normal = cross(x, subtract(c, a));
    // A triangle of no area still joins its neighbours, and any plane through it will do.
    const z = magnitude(normal) > 0 ? normalize(normal) : planeOf(x).x;
    for (const corner of corners) points[corner] ??= data.point(unpack(positions, corner));
    const loop = data.add(`POLY_LOOP('',(${corners.map((corner) => points[corner])}))`);
    const plane = data.add(`PLANE('',${data.axes(a, z, x)})`);
    faces.push(data.add(`FACE_SURFACE('',(${data.add(`FACE_OUTER_BOUND('',${loop},.T.)`)}),${plane},.T.)`));
  }
  return faces;
}
