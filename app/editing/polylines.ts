/** Changes to a whole polyline. */

import { tangentBulge } from '../geometry/circles';
import { touches } from '../geometry/tolerance';
import type { Vec3 } from '../geometry/vector';
import { add, addScaled, dot, lerp, normalize, scale, subtract, Z_AXIS } from '../geometry/vector';
import type { Polyline } from '../model/entities/polyline/record';
import type { Entity } from '../model/entities/registry';
import type { Vertex } from '../model/records/curve-fields';
import { asCurve } from './path';

export function reversedPolyline(polyline: Polyline): Polyline {
  const { vertices } = polyline;
  const turned = vertices.map(({ at }, i) => {
    const { bulge, startWidth, endWidth } =
      i > 0 || polyline.closed ? (vertices.at(i - 1) as Vertex) : ({} as Partial<Vertex>);
    return {
      at,
      ...(bulge && { bulge: -bulge }),
      ...(endWidth && { startWidth: endWidth }),
      ...(startWidth && { endWidth: startWidth }),
    };
  });
  return { ...polyline, vertices: turned.reverse() };
}

export const decurved = (polyline: Polyline): Polyline => ({
  ...polyline,
  vertices: polyline.vertices.map(({ bulge: _, ...vertex }) => vertex),
});

/** A last vertex that lies on the first is dropped, since the closing piece would have no length. */
export function closedPolyline(polyline: Polyline): Polyline {
  const { vertices } = polyline;
  const repeats = vertices.length > 2 && touches(vertices[0].at, vertices[vertices.length - 1].at);
  return { ...polyline, closed: true, vertices: repeats ? vertices.slice(0, -1) : vertices };
}

/** A smooth curve through the vertices, with two arcs between each pair. At a vertex it halves the angle of the sides. */
export function arcFitted(polyline: Polyline): Polyline {
  const { closed, normal = Z_AXIS } = polyline;
  const vertices = polyline.vertices.filter(({ at }, i, all) => i === 0 || !touches(at, all[i - 1].at));
  const count = vertices.length;
  if (count < 3) return polyline;
  const side = (i: number): Vec3 => normalize(subtract(vertices[(i + 1) % count].at, vertices[i].at));
  const inner = (i: number): Vec3 => normalize(add(side((i + count - 1) % count), side(i)), side(i));
  const mirrored = (heading: Vec3, along: Vec3): Vec3 => addScaled(scale(heading, -1), along, 2 * dot(heading, along));
  const headings = vertices.map((_, i) =>
    closed || (i > 0 && i < count - 1)
      ? inner(i)
      : i === 0
        ? mirrored(inner(1), side(0))
        : mirrored(inner(i - 1), side(i - 1)),
  );
  const fitted = vertices.flatMap((vertex, i): Vertex[] => {
    if (!closed && i === count - 1) return [{ at: vertex.at }];
    const [from, to, leaving, arriving] = [
      vertex.at,
      vertices[(i + 1) % count].at,
      headings[i],
      headings[(i + 1) % count],
    ];
    // The two arcs meet half way between the tips of two tangents of one length, which are twice that length apart.
    const [chord, both, bend] = [subtract(to, from), add(leaving, arriving), 2 * (1 - dot(leaving, arriving))];
    const reach = dot(chord, chord) / (dot(chord, both) + Math.sqrt(dot(chord, both) ** 2 + bend * dot(chord, chord)));
    const [first, second] = [addScaled(from, leaving, reach), addScaled(to, arriving, -reach)];
    const joint = lerp(first, second, 0.5);
    return [
      { ...vertex, bulge: tangentBulge(from, leaving, joint, normal) },
      { ...vertex, at: joint, bulge: tangentBulge(joint, normalize(subtract(second, first)), to, normal) },
    ];
  });
  return { ...polyline, vertices: fitted };
}

/** The B-spline that has the vertices as its control points. */
export function splineOver(polyline: Polyline): Entity {
  const corners = polyline.vertices.map(({ at }) => at);
  const degree = Math.min(3, corners.length - 1);
  const points = polyline.closed ? [...corners, ...corners.slice(0, degree)] : corners;
  const knots = Array.from({ length: points.length + degree + 1 }, (_, i) =>
    polyline.closed ? i : Math.max(0, Math.min(i, points.length) - degree),
  );
  return asCurve(polyline, { type: 'nurbs', degree, points, knots });
}
