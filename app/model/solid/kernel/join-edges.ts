/** The kernel splits an edge where it meets the seam of a round face. A drafter sees one edge there, so they are joined. */

import { groupBy } from '../../../base/collections';
import { carrierOf, distanceTo } from '../../../geometry/along';
import type { Curve } from '../../../geometry/curve';
import { curveLength, pointAt, reverseCurve, segment } from '../../../geometry/curve';
import type { BodyEdge } from '../body-edges';

export interface FaceEdge extends Required<BodyEdge> {
  /** It is the same for edges between the same faces. */
  readonly faces: string;
}

const lastOf = ({ points }: BodyEdge): number => points[points.length - 1];

const reversed = ({ points, faces, exact: { curve, ts } }: FaceEdge): FaceEdge => ({
  points: [...points].reverse(),
  faces,
  exact: { curve: reverseCurve(curve), ts: ts.map((t) => 1 - t).reverse() },
});

/** One edge that ends where the next begins, joined to it if they lie on one line or conic. */
function joined(first: FaceEdge, second: FaceEdge): FaceEdge | undefined {
  const [a, b] = [first.exact.curve, second.exact.curve];
  if (a.type !== b.type || a.type === 'nurbs') return undefined;
  const slack = 1e-7 * (curveLength(a) + curveLength(b));
  if ([0.3, 0.6, 1].some((t) => distanceTo(carrierOf(a), pointAt(b, t)) > slack)) return undefined;
  const extentOf = (curve: Curve): number => (curve.type === 'conic' ? Math.abs(curve.sweep) : curveLength(curve));
  const share = extentOf(a) / (extentOf(a) + extentOf(b));
  const later = second.exact.ts.slice(1).map((t) => (t === 1 ? 1 : share + t * (1 - share)));
  return {
    points: [...first.points, ...second.points.slice(1)],
    faces: first.faces,
    exact: {
      curve: a.type === 'conic' ? { ...a, sweep: a.sweep / share } : segment(a.from, pointAt(b, 1)),
      ts: [...first.exact.ts.map((t) => t * share), ...later],
    },
  };
}

export function joinedEdges(given: readonly FaceEdge[]): BodyEdge[] {
  const edges = new Set(given);
  const ends = given.flatMap((edge) => [edge.points[0], lastOf(edge)].map((point) => ({ point, edge })));
  const meeting = groupBy(ends, ({ point }) => point);
  for (const [point, there] of meeting) {
    const [a, b] = there.map(({ edge }) => edge);
    if (there.length !== 2 || a === b || a.faces !== b.faces) continue;
    const both = joined(lastOf(a) === point ? a : reversed(a), b.points[0] === point ? b : reversed(b));
    if (!both) continue;
    edges.delete(a);
    edges.delete(b);
    edges.add(both);
    for (const end of [both.points[0], lastOf(both)].flatMap((each) => meeting.get(each) ?? []))
      if (end.edge === a || end.edge === b) end.edge = both;
  }
  return [...edges].map(({ points, exact }) => ({ points, exact }));
}
