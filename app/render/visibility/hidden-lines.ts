/**
 * Exact hidden lines, in object space. An edge is tested along the sides of the mesh's own triangles, with which the
 * faces agree to the last digit, and what is found is then cut out of the true curve that those sides stand for.
 */

import type { Circular } from '../../geometry/along';
import { subCurve } from '../../geometry/along';
import type { Curve } from '../../geometry/curve';
import { pointAt, segmentsThrough } from '../../geometry/curve';
import type { Eye } from '../../geometry/eye';
import type { Matrix } from '../../geometry/matrix';
import { identity, transformPoint } from '../../geometry/matrix';
import { fineParameters } from '../../geometry/projection';
import { transformCurve } from '../../geometry/transforms';
import type { Vec3 } from '../../geometry/vector';
import { distance, lerp, unpack } from '../../geometry/vector';
import type { BodyEdge } from '../../model/solid/body-edges';
import { asSeenEndOn, endOnCirclesOf } from '../../model/solid/cylinders';
import { seenFrom } from '../../model/solid/seen-body';
import type { Silhouettes } from '../../model/solid/silhouettes';
import type { Assembly } from './assembly';
import { eyeIn } from './assembly';
import { intersectionCurvesOf } from './intersection-curves';
import type { Interval, Occluders } from './occluders';

export interface CurvePart {
  /** The curve is in world coordinates. */
  readonly curve: Curve;
  readonly hidden: boolean;
}

export interface SolidEdge extends CurvePart {
  readonly owner: number;
}

/** `ts` gives the curve's t at each of the points, which lie along it. */
function partsAlong(
  occluders: Occluders,
  curve: Curve,
  points: readonly Vec3[],
  ts: readonly number[],
  slack = 0,
): CurvePart[] {
  const found: Interval[] = [];
  for (let i = 1; i < points.length; i++) {
    const tAt = (share: number): number => (share === 1 ? ts[i] : ts[i - 1] + share * (ts[i] - ts[i - 1]));
    for (const { from, to, hidden } of occluders.stretchesOf(points[i - 1], points[i], slack)) {
      const last = found.at(-1);
      if (last?.hidden === hidden && Math.abs(last.to - tAt(from)) < 1e-12) last.to = tAt(to);
      else found.push({ from: tAt(from), to: tAt(to), hidden });
    }
  }
  return found
    .filter(({ from, to }) => from !== to)
    .map(({ from, to, hidden }) => ({ curve: from === 0 && to === 1 ? curve : subCurve(curve, from, to), hidden }));
}

/** Cuts any curve into its seen and hidden parts. */
export function partsOfCurve(occluders: Occluders, curve: Curve): CurvePart[] {
  const ts = fineParameters(curve);
  const points = ts.map((t) => pointAt(curve, t));
  // A curve drawn on a round face has chords that dip into the face, so the test allows for their sag.
  const sag = ts
    .slice(1)
    .reduce(
      (most, t, i) => Math.max(most, distance(pointAt(curve, (ts[i] + t) / 2), lerp(points[i], points[i + 1], 0.5))),
      0,
    );
  return partsAlong(occluders, curve, points, ts, curve.type === 'conic' ? 2 * sag : 0);
}

function partsOfBodyEdge(
  occluders: Occluders,
  { points, exact }: BodyEdge,
  { positions, lifted }: Silhouettes,
  toWorld: Matrix,
): CurvePart[] {
  const placed = (all: ArrayLike<number>): Vec3[] => points.map((point) => transformPoint(toWorld, unpack(all, point)));
  const tested = placed(lifted);
  if (exact) return partsAlong(occluders, transformCurve(exact.curve, toWorld), tested, exact.ts);
  return segmentsThrough(placed(positions)).flatMap((chord, i) =>
    partsAlong(occluders, chord, tested.slice(i, i + 2), [0, 1]),
  );
}

/**
 * Splits the creases and silhouettes of every piece, and optionally their intersection curves, into visible and hidden
 * parts.
 */
export function edgesOf(assembly: Assembly, occluders: Occluders, eye: Eye, intersectionCurves: boolean): SolidEdge[] {
  const edges: SolidEdge[] = [];
  function take(owner: number, lines: Silhouettes, toWorld: Matrix, circles: readonly Circular[] = []): void {
    for (const bodyEdge of lines.bodyEdges)
      for (const part of partsOfBodyEdge(occluders, bodyEdge, lines, toWorld))
        edges.push({ curve: asSeenEndOn(part.curve, circles), hidden: part.hidden, owner });
  }
  for (const piece of assembly.pieces) {
    const { body, owner, toWorld } = piece;
    const { bodyEdges, positions, silhouettes } = seenFrom(body, eyeIn(piece, eye));
    const circles = endOnCirclesOf(body, eyeIn(piece, eye)).map(
      ({ circle }) => transformCurve(circle, toWorld) as Circular,
    );
    for (const lines of [{ bodyEdges, positions, lifted: positions }, ...silhouettes])
      take(owner, lines, toWorld, circles);
  }
  for (const intersection of intersectionCurves ? intersectionCurvesOf(assembly) : [])
    take(intersection.owner, { ...intersection, lifted: intersection.positions }, identity());
  return edges;
}
