/**
 * Ellipses and splines are offset through a stand-in of biarcs, pairs of arcs that share the curve's tangents. The
 * stand-in only decides which parts of the offset are kept. Those are then fitted to the true curve.
 */

import { leastBy } from '../../base/collections';
import { type Span, spanOf } from '../along';
import { bulgeCurve, type Curve, derivativeAt, type NurbsCurve, pointAt } from '../curve';
import { coordinatesIn, normalOf, type Plane, pointIn } from '../plane';
import { rootBetween } from '../roots';
import { dot, type Vec2, type Vec3 } from '../vector';
import { type Arc, arcBetween, distanceFrom, gapBetween, headingOn, turnBetween, vectorBetween } from './arc';
import { besideAt, fittedOffset, smoothStretchesOf } from './parallel';
import { flatIn } from './polyline';
import { indexOfSource } from './raw';
import type { Run } from './runs';
import type { Slice } from './slices';

/** An arc, with the span that its biarc stands for. */
export interface StandIn {
  readonly arc: Arc;
  readonly span: Span;
}

const MOST_HALVINGS = 24;

function headingAt(curve: Curve, t: number, plane: Plane): Vec2 {
  const derivative = derivativeAt(curve, t);
  return [dot(derivative, plane.x), dot(derivative, plane.y)];
}

/** Approximates a curve by arcs, to within `allowed`. A part shorter than `least`, as at a cusp, becomes straight. */
export function standInsFor(curve: Curve, plane: Plane, allowed: number, least: number): StandIn[] {
  const at = (t: number): Vec2 => flatIn(plane, pointAt(curve, t));
  const standIns: StandIn[] = [];
  let start = at(0);
  function fit(from: number, to: number, halvings: number): void {
    const [end, span] = [at(to), { curve, from, to }];
    const inner = [0.2, 0.5, 0.8].map((share) => at(from + share * (to - from)));
    const chord = vectorBetween(start, end);
    const reach = Math.max(...[...inner, end].map((point) => gapBetween(start, point)));
    let arcs = gapBetween(start, end) > least ? [arcBetween(start, end)] : [];
    if (reach > 4 * least && halvings > 0) {
      // The headings are taken just inside, so that a corner of the spline is not stepped over.
      const [leaving, arriving] = [1e-9, 1 - 1e-9].map((share) =>
        turnBetween(chord, headingAt(curve, from + share * (to - from), plane)),
      );
      const lean = (leaving - arriving) / 4;
      const rise = Math.tan(lean) / 2;
      const joint: Vec2 = [start[0] + chord[0] / 2 - chord[1] * rise, start[1] + chord[1] / 2 + chord[0] * rise];
      const gentle = arcs.length > 0 && Math.max(Math.abs(leaving), Math.abs(arriving)) < 0.3;
      arcs = gentle
        ? [arcBetween(start, joint, 2 * (lean - leaving)), arcBetween(joint, end, 2 * (arriving + lean))]
        : [];
      if (!inner.every((point) => arcs.some((arc) => distanceFrom(arc, point) <= allowed))) {
        fit(from, (from + to) / 2, halvings - 1);
        fit((from + to) / 2, to, halvings - 1);
        return;
      }
    }
    for (const arc of arcs) standIns.push({ arc, span });
    if (arcs.length > 0) start = end;
  }
  const ts = smoothStretchesOf(spanOf(curve));
  for (let i = 1; i < ts.length; i++) fit(ts[i - 1], ts[i], MOST_HALVINGS);
  return standIns;
}

const isSmooth = (before: Arc, after: Arc): boolean =>
  Math.abs(turnBetween(headingOn(before, before.half), headingOn(after, -after.half))) < 1e-6;

/** Groups consecutive slices that follow the source with nothing trimmed out between them. */
function unbrokenParts(slices: readonly Slice[], standIns: readonly StandIn[]): Slice[][] {
  const parts: Slice[][] = [];
  slices.forEach((slice, i) => {
    const [a, b] = [slices[i - 1]?.source, slice.source];
    const follows = a !== undefined && b !== undefined && a < 0 === b < 0 && (b === a || b === a + 1);
    if (
      follows &&
      isSmooth(slices[i - 1].arc, slice.arc) &&
      standIns[indexOfSource(a)].span.curve === standIns[indexOfSource(b)].span.curve
    )
      parts[parts.length - 1].push(slice);
    else parts.push([slice]);
  });
  return parts;
}

/** A run as cubics within `allowed` of the true offset, with arcs round the source's corners. */
export function cubicsOfRun(
  { slices }: Run,
  standIns: readonly StandIn[],
  plane: Plane,
  by: number,
  allowed: number,
): Curve[] {
  const normal = normalOf(plane);
  const movedTo = (point: Vec3, [x, y]: Vec2): Vec3 => pointIn(plane, x, y, coordinatesIn(plane, point)[2]);

  /** The t at which the true offset is nearest to a point of the stand-in's. */
  function footOf(point: Vec2, { curve, from, to }: Span, left: number): number {
    const ahead = (t: number): number => {
      const [[x, y], [dx, dy]] = [vectorBetween(flatIn(plane, pointAt(curve, t)), point), headingAt(curve, t, plane)];
      return x * dx + y * dy;
    };
    const ts = [-0.5, 1e-9, 0.25, 0.5, 0.75, 1 - 1e-9, 1.5].map((share) =>
      Math.max(1e-12, Math.min(from + share * (to - from), 1 - 1e-12)),
    );
    const feet = ts.slice(1).flatMap((t, i) => (ahead(ts[i]) * ahead(t) < 0 ? [rootBetween(ahead, ts[i], t)] : []));
    const miss = (t: number): number => gapBetween(flatIn(plane, besideAt(curve, t, left, normal)), point);
    const end = [ts[1], ts[5]].find((t) => miss(t) <= allowed / 10);
    if (end !== undefined) return end === ts[1] ? from : to;
    return leastBy([...feet, ...ts], miss) ?? from;
  }

  return unbrokenParts(slices, standIns).flatMap((part): Curve[] => {
    const [first, last] = [part[0], part[part.length - 1]];
    const plain = (): Curve[] =>
      part.map(({ from, to, arc }) =>
        bulgeCurve(pointIn(plane, ...from), pointIn(plane, ...to), Math.tan((arc.half * arc.curvature) / 2), normal),
      );
    if (first.source === undefined || last.source === undefined) return plain();
    const left = first.source < 0 ? -by : by;
    const [head, tail] = [standIns[indexOfSource(first.source)].span, standIns[indexOfSource(last.source)].span];
    const [from, to] = [footOf(first.from, head, left), footOf(last.to, tail, left)];
    if ((to - from) * left <= 0) return plain();
    const span = { curve: head.curve, from: Math.min(from, to), to: Math.max(from, to) };
    const fitted = fittedOffset(span, left, normal, allowed).map(({ points }) => [...points]);
    const cubics = left > 0 ? fitted : fitted.reverse().map((points) => points.reverse());
    cubics[0][0] = movedTo(cubics[0][0], first.from);
    cubics[cubics.length - 1][3] = movedTo(cubics[cubics.length - 1][3], last.to);
    return cubics.map((points): NurbsCurve => ({ type: 'nurbs', degree: 3, points, knots: [0, 0, 0, 0, 1, 1, 1, 1] }));
  });
}
