/** Chooses how fine each solid's triangles are in a view, so that a round face shows no facets however close the view is. */

import { LruCache, memoize } from '../../base/memoize';
import { columnOf } from '../../geometry/matrix';
import { magnitude } from '../../geometry/vector';
import type { View } from '../../model/camera/camera';
import { pixelsPerUnit } from '../../model/camera/camera';
import { refinedTo } from '../../model/solid/refinement';
import type { Assembly } from '../visibility/assembly';

const MOST_SAG_PX = 0.4;
/** The triangles that all the solids of a view may grow to. */
const BUDGET = 400_000;

const known = memoize<Assembly, LruCache<Assembly>>();

/** It depends on the whole view and never on a band, so every thread makes the same triangles. */
export function refinedFor(assembly: Assembly, view: View): Assembly {
  const level = Math.floor(Math.log2(MOST_SAG_PX / pixelsPerUnit(view)));
  return known(assembly, () => new LruCache(4)).getOr(String(level), () => {
    const growth = BUDGET / assembly.pieces.reduce((sum, { body }) => sum + body.surfaceIds.length, 0);
    const pieces = assembly.pieces.map((piece) => {
      const sag = 2 ** (level + 0.5) / magnitude(columnOf(piece.toWorld, 0));
      const body = refinedTo(piece.body, sag, growth * piece.body.surfaceIds.length);
      return body === piece.body ? piece : { ...piece, body };
    });
    const isSame = pieces.every((piece, i) => piece === assembly.pieces[i]);
    return isSame ? assembly : { ...assembly, key: `${assembly.key} ${level}`, pieces };
  });
}
