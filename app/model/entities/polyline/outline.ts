/** The area that a polyline with widths covers: a loop for each piece and each corner, to be united by non-zero. */
import {
  type Conic,
  type Curve,
  derivativeAt,
  pointAt,
  reverseCurve,
  type Segment,
  segment,
  segmentsThrough,
} from '../../../geometry/curve';
import { fitNurbs } from '../../../geometry/fit';
import { type Loop, signedArea } from '../../../geometry/loops';
import { UNITLESS_TOLERANCE } from '../../../geometry/tolerance';
import {
  addScaled,
  cross,
  distance,
  dot,
  magnitude,
  normalize,
  scale,
  subtract,
  type Vec3,
  X_AXIS,
  Z_AXIS,
} from '../../../geometry/vector';
import { MITRE_LIMIT } from '../../../raster/protocol';
import { polylineCurves } from '../../records/curve-fields';
import type { Polyline } from './record';

interface Piece {
  readonly curve: Segment | Conic;
  readonly startWidth: number;
  readonly endWidth: number;
}

function leftAt(curve: Curve, t: number, normal: Vec3): Vec3 {
  return normalize(cross(normal, derivativeAt(curve, t)), X_AXIS);
}

/** Returns one side of a wide piece. `side` is 1 for its left and -1 for its right. */
function sideOf({ curve, startWidth, endWidth }: Piece, side: number, normal: Vec3): Curve {
  const at = (t: number): Vec3 =>
    addScaled(pointAt(curve, t), leftAt(curve, t, normal), (side * (startWidth + (endWidth - startWidth) * t)) / 2);
  if (curve.type === 'segment') return segment(at(0), at(1));
  if (startWidth === endWidth) {
    const factor = Math.max(0, 1 - (side * Math.sign(curve.sweep) * startWidth) / 2 / magnitude(curve.u));
    return { ...curve, u: scale(curve.u, factor), v: scale(curve.v, factor) };
  }
  const spiral = fitNurbs(Array.from({ length: 33 }, (_, i) => at(i / 32)));
  return spiral ? { type: 'nurbs', ...spiral } : segment(at(0), at(1));
}

/** The wedge that two pieces leave open on the outside of their corner: up to where their outer sides meet, if that is near. */
function cornerLoop(before: Piece, after: Piece, normal: Vec3): Loop[] {
  const turn = dot(normal, cross(leftAt(before.curve, 1, normal), leftAt(after.curve, 0, normal)));
  if (before.endWidth * after.startWidth === 0 || Math.abs(turn) < UNITLESS_TOLERANCE) return [];
  const [incoming, outgoing] = [before, after].map((piece) => sideOf(piece, -Math.sign(turn), normal));
  const [corner, from, to] = [pointAt(after.curve, 0), pointAt(incoming, 1), pointAt(outgoing, 0)];
  const [onwards, backwards] = [derivativeAt(incoming, 1), scale(derivativeAt(outgoing, 0), -1)];
  const reach = (along: Vec3): number =>
    dot(normal, cross(subtract(to, from), along)) / dot(normal, cross(onwards, backwards));
  const mitre = addScaled(from, onwards, reach(backwards));
  const near = distance(corner, mitre) <= (MITRE_LIMIT * Math.max(before.endWidth, after.startWidth)) / 2;
  return [segmentsThrough([corner, from, ...(near && reach(backwards) > 0 && reach(onwards) > 0 ? [mitre] : []), to])];
}

export function polylineOutline(polyline: Polyline): Loop[] {
  const normal = polyline.normal ?? Z_AXIS;
  const pieces = polylineCurves(polyline)
    .map((curve, i): Piece => {
      const { startWidth = 0, endWidth = 0 } = polyline.vertices[i];
      return { curve, startWidth, endWidth };
    })
    .filter((piece) => magnitude(derivativeAt(piece.curve, 0)) > 0);
  return pieces
    .flatMap((piece, i): Loop[] => {
      if (piece.startWidth === 0 && piece.endWidth === 0) return [];
      const body = [sideOf(piece, -1, normal), reverseCurve(sideOf(piece, 1, normal))];
      const joined = i > 0 || polyline.closed;
      return [body, ...(joined ? cornerLoop(pieces[(i || pieces.length) - 1], piece, normal) : [])];
    })
    .map((loop) => (signedArea(loop, normal) < 0 ? loop.map(reverseCurve).reverse() : loop));
}
