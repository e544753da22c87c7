/** Names the parts of a mesh by the numbers of its triangles and points, which no move, turn or scale changes. */

import { segment } from '../../../geometry/curve';
import { unpack } from '../../../geometry/vector';
import type { NamedCurve, Viewpoint } from '../../records/anchor';
import type { Body } from '../body';
import { namedGeometryOf } from '../named-geometry';

/** For each surface, the name of its first triangle. */
export function faceNamesOfMesh({ surfaces, surfaceIds }: Body): string[] {
  const names = surfaces.map(() => 'free');
  for (let t = surfaceIds.length - 1; t >= 0; t--) if (surfaceIds[t] > 0) names[surfaceIds[t]] = `t${t}`;
  return names;
}

/** The sharp edges of a mesh in which nothing was recognized. What a section cuts from it has no name. */
export function chordsOfMesh(plain: Body, viewpoint: Viewpoint | undefined): NamedCurve[] {
  const whole = plain.bodyEdges.flatMap(({ points }) =>
    points.slice(1).map((point, i) => {
      const [from, to] = [Math.min(points[i], point), Math.max(points[i], point)];
      return {
        name: `chord ${from} ${to}`,
        curve: segment(unpack(plain.positions, from), unpack(plain.positions, to)),
      };
    }),
  );
  const cut = viewpoint?.sections.length ? namedGeometryOf(plain, ['free'], false, viewpoint).curves : [];
  return [...whole, ...cut.map(({ curve }) => ({ name: '', curve }))];
}
