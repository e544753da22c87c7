/**
 * Where two curved faces meet in a curve that has no exact form, the edge is drawn as chords. Their ends and middles are
 * accidents of the mesh, and a dimension that snapped to one would read a little short.
 */

import { memoize } from '../../base/memoize';
import type { Curve } from '../../geometry/curve';
import { transformPoint } from '../../geometry/matrix';
import { touches } from '../../geometry/tolerance';
import { unpack, type Vec3 } from '../../geometry/vector';
import type { View } from '../../model/camera/camera';
import type { EntityId } from '../../model/document/entity-table';
import type { DisplayList } from '../../render/scene/display-list';
import { assemblyOf, type Piece } from '../../render/visibility/assembly';
import { solidsIn } from '../../render/visibility/placements';

const joints = memoize<Piece, Vec3[]>();

/** The points at which one chord of an edge meets the next. A mesh without curved surfaces has only true corners. */
function jointsOf(piece: Piece): Vec3[] {
  const { bodyEdges, positions, surfaces } = piece.body;
  if (!surfaces.some(({ type }) => type !== 'plane' && type !== 'free')) return [];
  return bodyEdges.flatMap(({ points, exact }) =>
    (exact ? [] : points.slice(1, -1)).map((point) => transformPoint(piece.toWorld, unpack(positions, point))),
  );
}

/** Whether a curve of an entity, in the world, is such a chord or part of one. */
export function isChord(curve: Curve, id: EntityId, list: DisplayList, sections: View['sections']): boolean {
  const solids = solidsIn(list);
  if (curve.type !== 'segment' || solids.placements.length === 0) return false;
  return assemblyOf(solids, sections).pieces.some(
    (piece) =>
      solids.placements[piece.owner].id === id &&
      joints(piece, () => jointsOf(piece)).some((joint) => touches(joint, curve.from) || touches(joint, curve.to)),
  );
}
