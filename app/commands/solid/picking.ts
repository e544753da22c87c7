/** Turns picks on a solid into references to its named faces and edges. */

import { groupBy, leastBy } from '../../base/collections';
import { UserError } from '../../base/errors';
import { distanceTo, spanOf, tangentAt } from '../../geometry/along';
import type { Curve } from '../../geometry/curve';
import { pointAt, segment } from '../../geometry/curve';
import { inverse, transformPoint } from '../../geometry/matrix';
import type { HalfSpace } from '../../geometry/plane';
import { heightAbove } from '../../geometry/plane';
import { toleranceIn } from '../../geometry/tolerance';
import type { Vec3 } from '../../geometry/vector';
import { dot, unpack } from '../../geometry/vector';
import type { PickedFace } from '../../interaction/faces';
import type { Picked } from '../../interaction/picks';
import { WrongKind } from '../../interaction/picks';
import type { Body } from '../../model/solid/body';
import { borderOf } from '../../model/solid/body';
import type { BodyEdge } from '../../model/solid/body-edges';
import { curvesOfBodyEdge } from '../../model/solid/body-edges';
import type { Part } from '../../model/solid/evaluate';
import { bodyOfPart, faceNamesOf } from '../../model/solid/evaluate';
import type { EdgeReference, FaceReference } from '../../model/solid/feature';
import { chordKey, cornersOf, nextEdge } from '../../model/solid/mesh';
import { distanceToTriangle } from '../../model/solid/pull';
import { placementOf } from '../../model/solid/recipe';

export const inPart = (part: Part, point: Vec3): Vec3 => transformPoint(inverse(placementOf(part)), point);

/** The face's place among the solid's surfaces. A section may have cut the body that was picked, but keeps its surfaces. */
export function surfaceUnder(part: Part, { piece, triangle, at }: PickedFace): number {
  const surface = piece.body.surfaceIds[triangle];
  if (piece.caps && surface >= piece.caps.firstSurface) throw new UserError('That face is only the cut of a section');
  if (part.recipe.type !== 'mesh') return surface;
  // A mesh that has been moved is recognized afresh as it becomes a solid, and may number its faces otherwise.
  const body = bodyOfPart(part);
  return body.surfaceIds[leastBy(body.surfaceIds.keys(), (t) => distanceToTriangle(cornersOf(body, t), at)) ?? 0];
}

export const faceReferenceOf = (part: Part, face: PickedFace): FaceReference => ({
  face: faceNamesOf(part)[surfaceUnder(part, face)],
  at: inPart(part, face.at),
});

export interface FlushFace {
  readonly name: string;
  /** It is 1 where the face looks the way of the plane's normal, and else -1. */
  readonly sense: number;
}

/** Of a part's flat faces that lie in a plane, the nearest to the plane's origin. */
export function faceFlushWith(part: Part, { origin, normal }: HalfSpace): FlushFace | undefined {
  const body = bodyOfPart(part);
  const senses = body.surfaces.map((surface) =>
    surface.type === 'plane' && Math.abs(heightAbove(surface, origin)) <= 100 * toleranceIn(body.box)
      ? dot(surface.normal, normal)
      : 0,
  );
  const flush = [...body.surfaceIds.keys()].filter((t) => Math.abs(senses[body.surfaceIds[t]]) > 1 - 1e-12);
  const nearest = leastBy(flush, (t) => distanceToTriangle(cornersOf(body, t), origin));
  const surface = nearest === undefined ? undefined : body.surfaceIds[nearest];
  return surface === undefined ? undefined : { name: faceNamesOf(part)[surface], sense: Math.sign(senses[surface]) };
}

/** The chords round some of a body's surfaces, flat or curved. */
export function outlineOfSurfaces(body: Body, wanted: (surface: number) => boolean): Curve[] {
  const triangles = [...body.surfaceIds.keys()].filter((t) => wanted(body.surfaceIds[t]));
  const at = (corner: number): Vec3 => unpack(body.positions, body.triangles[corner]);
  return borderOf(body, triangles).map((edge) => segment(at(edge), at(nextEdge(edge))));
}

export const curvesOfEdges = (body: Body, edges: readonly BodyEdge[]): Curve[] =>
  edges.flatMap((edge) => curvesOfBodyEdge(edge, body.positions));

export function edgeUnder(part: Part, { span }: Picked): BodyEdge {
  const body = bodyOfPart(part);
  const probes = span ? [0.3, 0.7].map((share) => pointAt(span.curve, span.from + share * (span.to - span.from))) : [];
  const away = (edge: BodyEdge): number =>
    Math.max(
      ...probes.map((probe) =>
        Math.min(...curvesOfEdges(body, [edge]).map((curve) => distanceTo(spanOf(curve), probe))),
      ),
    );
  const edge = span && leastBy(body.bodyEdges, away);
  if (!edge || away(edge) > 1e4 * toleranceIn(body.box))
    throw new WrongKind('Pick an edge, where two faces meet at an angle');
  return edge;
}

/** Edges that leave a vertex in opposite directions to within this cosine run on into each other. */
const SMOOTH = Math.cos(0.01);

/** An edge, and those that carry it on without a corner. */
export function tangentChainOf(body: Body, first: BodyEdge): BodyEdge[] {
  const endsOf = (edge: BodyEdge): { edge: BodyEdge; point: number; leaving: Vec3; sense: number }[] => {
    const curves = curvesOfEdges(body, [edge]);
    return [
      { edge, point: edge.points[0], leaving: tangentAt(curves[0], 0), sense: 1 },
      { edge, point: edge.points[edge.points.length - 1], leaving: tangentAt(curves[curves.length - 1], 1), sense: -1 },
    ];
  };
  const meeting = groupBy(body.bodyEdges.flatMap(endsOf), ({ point }) => point);
  const chain = new Set([first]);
  for (const edge of chain)
    for (const own of endsOf(edge))
      for (const other of meeting.get(own.point) ?? [])
        if (own.sense * other.sense * dot(own.leaving, other.leaving) < -SMOOTH) chain.add(other.edge);
  return [...chain];
}

/** The surfaces on the two sides of each edge. */
export function sidesOfEdges(body: Body): Map<BodyEdge, number[]> {
  const count = body.positions.length / 3;
  const byChord = new Map(body.bodyEdges.map((edge) => [chordKey(edge.points[0], edge.points[1], count), edge]));
  const sides = new Map(body.bodyEdges.map((edge): [BodyEdge, number[]] => [edge, []]));
  body.triangles.forEach((point, corner) => {
    const edge = byChord.get(chordKey(point, body.triangles[nextEdge(corner)], count));
    if (edge) sides.get(edge)?.push(body.surfaceIds[Math.floor(corner / 3)]);
  });
  return sides;
}

/** Each edge's flat face, or else its earlier one, comes first. */
export function edgeReferencesOf(part: Part, edges: readonly BodyEdge[]): EdgeReference[] {
  const [body, names] = [bodyOfPart(part), faceNamesOf(part)];
  const sides = sidesOfEdges(body);
  const rank = (surface: number): number =>
    (body.surfaces[surface].type === 'plane' ? 0 : 2) + Number(!/\.(start|end)$/.test(names[surface]));
  return edges.map((edge) => {
    const [a, b = a] = [...(sides.get(edge) ?? [])].sort((p, q) => rank(p) - rank(q) || p - q);
    const curves = curvesOfEdges(body, [edge]);
    return { faces: [names[a], names[b]], at: inPart(part, pointAt(curves[curves.length >> 1], 0.5)) };
  });
}
