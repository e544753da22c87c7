/**
 * A body as exact hidden lines need it for one eye. Its triangles are split along the true silhouettes, so what a round face
 * hides ends exactly at its outline, and an edge that passes behind the face is cut exactly there.
 */

import { LruCache, memoize } from '../../base/memoize';
import type { Eye } from '../../geometry/eye';
import type { Body } from './body';
import { areaVectorsOf } from './mesh';
import type { Silhouettes } from './silhouettes';
import { facingOf, silhouettesOf } from './silhouettes';
import { subdivided } from './subdivision';

export interface SeenBody extends Pick<Body, 'positions' | 'triangles' | 'bodyEdges'> {
  /** For each triangle, whether it faces the eye. */
  readonly facing: Uint8Array;
  readonly silhouettes: readonly Silhouettes[];
}

function split(body: Body, eye: Eye): SeenBody {
  const silhouettes = silhouettesOf(body, eye);
  const crossings = silhouettes.flatMap((each) => each.crossings ?? []);
  if (crossings.length === 0) return { ...body, silhouettes, facing: facingOf(body, eye) };
  const { parents, ...mesh } = subdivided(body, crossings);
  const facets = areaVectorsOf(mesh);
  const first = body.positions.length / 3;
  for (let t = 0, at = 0; t < parents.length; t++, at += 3) {
    const isWhole = Math.max(mesh.triangles[at], mesh.triangles[at + 1], mesh.triangles[at + 2]) < first;
    const keeps = isWhole || body.surfaces[body.surfaceIds[parents[t]]].type === 'plane';
    const size = keeps ? 1 : Math.hypot(facets[at], facets[at + 1], facets[at + 2]) || 1;
    for (let k = 0; k < 3; k++) facets[at + k] = keeps ? body.facets[3 * parents[t] + k] : facets[at + k] / size;
  }
  return { ...mesh, silhouettes, facing: facingOf({ ...mesh, facets }, eye) };
}

const known = memoize<Body, LruCache<SeenBody>>();

/** The eye is in the body's own space. */
export const seenFrom = (body: Body, eye: Eye): SeenBody =>
  known(body, () => new LruCache(1)).getOr(`${eye.at} ${eye.w}`, () => split(body, eye));
