/** Meshes that are made without the product's own tessellation, and the way through an STL file. */

import { readBinaryStl, readTextStl } from '../../app/formats/mesh/stl';
import { identity, transformPoint } from '../../app/geometry/matrix';
import { triangulate } from '../../app/geometry/triangulate';

/** The corners of an arc in the plane, from one angle in degrees to another. A whole turn does not repeat its first. */
export const arcPoints = ([x, y], radius, steps, from = 0, to = from + 360) =>
  Array.from({ length: to - from === 360 ? steps : steps + 1 }, (_, i) => {
    const angle = ((from + ((to - from) * i) / steps) * Math.PI) / 180;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });

const quad = (a, b, c, d) => [
  [a, b, c],
  [a, c, d],
];

/** The triangles of an anticlockwise outline with holes, raised to a height. */
export function prism(outline, holes, height) {
  const rings = [outline, ...holes.map((hole) => [...hole].reverse())];
  const points = rings.flat();
  const numbered = rings.map((ring) => ring.map((point) => points.indexOf(point)));
  const corners = triangulate(numbered, (i) => [...points[i], 0]).map((i) => points[i]);
  const lift = (z) => (point) => [...point, z];
  const caps = Array.from({ length: corners.length / 3 }, (_, t) => corners.slice(3 * t, 3 * t + 3));
  return [
    ...caps.flatMap((cap) => [cap.map(lift(height)), cap.map(lift(0)).reverse()]),
    ...rings.flatMap((ring) =>
      ring.flatMap((a, i) => {
        const b = ring[(i + 1) % ring.length];
        return quad(lift(0)(a), lift(0)(b), lift(height)(b), lift(height)(a));
      }),
    ),
  ];
}

/** The triangles of a profile of radii and heights, turned about Z. With `staggered`, every other ring is half a step on. */
export function lathe(profile, steps, staggered = false) {
  const rings = profile.map(([radius, z], i) =>
    arcPoints([0, 0], radius, steps, staggered && i % 2 ? 180 / steps : 0).map((point) => [...point, z]),
  );
  return rings.slice(1).flatMap((upper, i) =>
    upper.slice(0, steps).flatMap((_, k) => {
      const [a, b, c, d] = [rings[i][k], rings[i][(k + 1) % steps], upper[(k + 1) % steps], upper[k]];
      return i % 2 ? quad(a, b, c, d) : quad(b, c, d, a);
    }),
  );
}

/** A binary STL of some triangles, or with `write`, which spells a number, a text one. */
export function stlOf(triangles, write = undefined) {
  const vertex = (corner) => `vertex ${corner.map((value) => write(value)).join(' ')}\n`;
  if (write)
    return Buffer.from(
      `solid\n${triangles.map((corners) => `${corners.map(vertex).join('')}endloop\n`).join('')}endsolid\n`,
    );
  const bytes = Buffer.alloc(84 + 50 * triangles.length);
  bytes.writeUInt32LE(triangles.length, 80);
  triangles.forEach((corners, t) => {
    for (const [k, value] of corners.flat().entries()) bytes.writeFloatLE(value, 96 + 50 * t + 4 * k);
  });
  return bytes;
}

/** The mesh that is read back from such a file. */
export function throughStl(triangles, placement = identity(), write = undefined) {
  const placed = triangles.map((corners) => corners.map((corner) => transformPoint(placement, corner)));
  return { ...(write ? readTextStl : readBinaryStl)(stlOf(placed, write)).objects[0].shapes[0], layer: '0' };
}
