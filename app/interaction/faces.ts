/** Picking the faces of solids. */

import { leastBy } from '../base/collections';
import { UserError } from '../base/errors';
import { boxesMeet, boxOfPoints } from '../geometry/box';
import type { Curve, Segment } from '../geometry/curve';
import { segment } from '../geometry/curve';
import { transformPoint, transformVector } from '../geometry/matrix';
import { heightAbove } from '../geometry/plane';
import type { Vec3 } from '../geometry/vector';
import { addScaled, normalize, unpack } from '../geometry/vector';
import { pixelsPerUnit, viewRay } from '../model/camera/camera';
import type { EntityId } from '../model/document/entity-table';
import type { Shape } from '../model/entities/registry';
import { recordOfCurve } from '../model/records/curve-record';
import { BASE_LAYER } from '../model/records/tables';
import { borderOf, flatFaceOf } from '../model/solid/body';
import { cornersOf, nextEdge } from '../model/solid/mesh';
import { distanceToTriangle } from '../model/solid/pull';
import type { Assembly, Piece } from '../render/visibility/assembly';
import { assemblyOf, bodyInWorld } from '../render/visibility/assembly';
import { solidsIn } from '../render/visibility/placements';
import type { Hit } from '../render/visibility/ray-cast';
import { castRay } from '../render/visibility/ray-cast';
import type { Click } from './prompt';
import type { Workspace } from './workspace';

export interface PickedFace {
  /** The entity of the model: a solid, a mesh, or an insert that holds one. */
  readonly id: EntityId;
  readonly piece: Piece;
  readonly triangle: number;
  readonly at: Vec3;
  /** The normal points out of the solid. */
  readonly normal: Vec3;
}

const TYPED_REACH_PX = 6;

/** The face that a typed point lies on. */
function nearestFace({ pieces }: Assembly, at: Vec3, reach: number): Omit<Hit, 't'> | undefined {
  const near = pieces
    .filter(({ box }) => boxesMeet(box, 0, boxOfPoints(at), reach))
    .map((piece) => {
      const body = bodyInWorld(piece);
      const away = (triangle: number): number => distanceToTriangle(cornersOf(body, triangle), at);
      const triangle = leastBy(body.surfaceIds.keys(), away) as number;
      return { piece, triangle, at, away: away(triangle) };
    });
  return leastBy(
    near.filter(({ away }) => away <= reach),
    ({ away }) => away,
  );
}

export function faceUnder(
  { list }: Pick<Workspace, 'list'>,
  { view, pixel, at, typed }: Click,
): PickedFace | undefined {
  const solids = solidsIn(list);
  if (solids.placements.length === 0) return undefined;
  const assembly = assemblyOf(solids, view.sections);
  const hit =
    (typed ? nearestFace(assembly, at, TYPED_REACH_PX / pixelsPerUnit(view)) : undefined) ??
    castRay(assembly, viewRay(view, pixel));
  if (!hit) return undefined;
  const { piece, triangle } = hit;
  const normal = normalize(transformVector(piece.toWorld, unpack(piece.body.facets, triangle)));
  const origin = transformPoint(piece.toWorld, cornersOf(piece.body, triangle)[0]);
  return {
    id: solids.placements[piece.owner].id,
    piece,
    triangle,
    normal,
    at: addScaled(hit.at, normal, -heightAbove({ origin, normal }, hit.at)),
  };
}

/** The edges round a flat face, in the world. */
export function outlineOfFace({ piece, triangle }: PickedFace): Segment[] {
  const body = bodyInWorld(piece);
  const face = flatFaceOf(body, triangle);
  if (!face) throw new UserError('That face is curved; pick a flat one');
  return borderOf(body, face).map((edge) =>
    segment(unpack(body.positions, body.triangles[edge]), unpack(body.positions, body.triangles[nextEdge(edge)])),
  );
}

export function needFace(face: PickedFace | undefined): PickedFace {
  if (!face) throw new UserError('There is no face there');
  return face;
}

/** Turns curves into shapes for a preview. */
export const traced = (curves: readonly Curve[]): Shape[] =>
  curves.map((curve) => ({ ...recordOfCurve(curve), layer: BASE_LAYER, colour: '#3b82f6', lineweightMm: 0.7 }));
