/** Makes a body's triangles finer, for a close view or an export. The new points come from its exact surfaces and edges. */

import { memoize } from '../../base/memoize';
import { diagonalOf } from '../../geometry/box';
import { ringsOf } from '../../geometry/chains';
import type { HalfSpace } from '../../geometry/plane';
import { coordinatesIn, planeOf } from '../../geometry/plane';
import { triangulate } from '../../geometry/triangulate';
import { dot, unpack } from '../../geometry/vector';
import type { Body } from './body';
import { bodyOf } from './body';
import type { TriangleMesh } from './mesh';
import { areaVectorsOf, nextEdge } from './mesh';
import type { SidePoint } from './subdivision';
import { pointAlong, subdivided } from './subdivision';

const sags = memoize<Body, { readonly ofSides: Float32Array; readonly most: number }>();

/** How far each side on a curved face strays from it: an eighth of its length times the turn between its normals. */
function sagsOf(body: Body): { readonly ofSides: Float32Array; readonly most: number } {
  return sags(body, () => {
    const { triangles, positions, normals, normalIds, surfaces, surfaceIds } = body;
    const isCurved = surfaces.map(({ type }) => type !== 'plane' && type !== 'free');
    const ofSides = new Float32Array(isCurved.includes(true) && !body.colours && !body.drawn ? triangles.length : 0);
    let most = 0;
    for (let edge = 0; edge < ofSides.length; edge++) {
      if (!isCurved[surfaceIds[(edge / 3) | 0]]) continue;
      const next = nextEdge(edge);
      let [bow, alike] = [0, 0];
      for (let k = 0; k < 3; k++) {
        const from = normals[3 * normalIds[edge] + k];
        const to = normals[3 * normalIds[next] + k];
        bow += (positions[3 * triangles[next] + k] - positions[3 * triangles[edge] + k]) * (to - from);
        alike += from * to;
      }
      // The tip of a cone has no normal.
      ofSides[edge] = alike > 0 ? Math.abs(bow) / 8 : 0;
      most = Math.max(most, ofSides[edge]);
    }
    return { ofSides, most };
  });
}

export const sagOf = (body: Body): number => sagsOf(body).most;

/** Where an edge has bowed into a thin triangle of a flat face, that face is divided into triangles afresh. */
function unfolded(mesh: TriangleMesh): TriangleMesh {
  const { triangles, positions, surfaces, surfaceIds } = mesh;
  const vectors = areaVectorsOf(mesh);
  const borders = new Map<number, Map<string, [number, number]>>();
  surfaceIds.forEach((id, t) => {
    const surface = surfaces[id];
    if (surface.type === 'plane' && dot(surface.normal, unpack(vectors, t)) < 0) borders.set(id, new Map());
  });
  if (borders.size === 0) return mesh;
  const [corners, ids]: number[][] = [[], []];
  surfaceIds.forEach((id, t) => {
    const border = borders.get(id);
    if (!border) ids.push(id);
    for (let edge = 3 * t; edge < 3 * t + 3; edge++) {
      const [from, to] = [triangles[edge], triangles[nextEdge(edge)]];
      if (!border) corners.push(from);
      else if (!border.delete(`${to} ${from}`)) border.set(`${from} ${to}`, [from, to]);
    }
  });
  for (const [id, border] of borders) {
    const { normal, origin } = surfaces[id] as HalfSpace;
    const frame = planeOf(normal, origin);
    const fresh = triangulate(ringsOf([...border.values()]), (point) => coordinatesIn(frame, unpack(positions, point)));
    if (fresh.length === 0) return mesh;
    for (const [i, point] of fresh.entries()) {
      corners.push(point);
      if (i % 3 === 0) ids.push(id);
    }
  }
  return { ...mesh, triangles: Uint32Array.from(corners), surfaceIds: Uint32Array.from(ids) };
}

/** Halves each side that strays further than `sag`, so that it strays a quarter as far. */
function refined(body: Body, sag: number): Body {
  const { ofSides } = sagsOf(body);
  const added: SidePoint[] = [];
  for (let edge = 0; edge < ofSides.length; edge++) {
    const twin = body.twins[edge];
    const isFirst = twin >= 0 && (ofSides[edge] > ofSides[twin] || (ofSides[edge] === ofSides[twin] && edge < twin));
    if (isFirst && ofSides[edge] > sag) added.push(pointAlong(body, edge, 0.5));
  }
  const { parents, bodyEdges, ...mesh } = subdivided(body, added);
  const surfaceIds = parents.map((t) => body.surfaceIds[t]);
  return bodyOf(
    unfolded({ ...mesh, surfaceIds, surfaces: body.surfaces }),
    body.hasTrueEdges ? { bodyEdges } : undefined,
  );
}

const finer = memoize<Body, Body>();
const MOST_STEPS = 6;

/** The body with no side that strays further than `sag`, as far as that takes no more than `mostTriangles`. */
export function refinedTo(body: Body, sag: number, mostTriangles: number): Body {
  let result = body;
  for (let step = 0; step < MOST_STEPS && sagOf(result) > sag && 3 * result.surfaceIds.length <= mostTriangles; step++)
    result = finer(result, () => refined(result, 0.3 * sagOf(result)));
  return result;
}

/** The kernel's triangles are enough to look at. A part that is to be printed or milled from them needs finer ones. */
export function refinedForExport(body: Body): Body {
  if (!body.hasTrueEdges || sagOf(body) === 0) return body;
  return refinedTo(refined(body, 1e-7 * diagonalOf(body.box)), 5e-5 * diagonalOf(body.box), 3_000_000);
}
