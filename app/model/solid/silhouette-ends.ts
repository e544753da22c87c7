import { groupBy } from '../../base/collections';
import { carrierOf, nearestOn } from '../../geometry/along';
import type { Curve, Segment } from '../../geometry/curve';
import { curveLength, derivativeAt, pointAt, sampleParameters } from '../../geometry/curve';
import { rootsAmong } from '../../geometry/roots';
import type { Vec3 } from '../../geometry/vector';
import { distance, dot, magnitude, subtract } from '../../geometry/vector';
import type { NamedCurve, NamedPoint } from '../records/anchor';

/**
 * Where a silhouette stops at an edge that is a spline, as at the mouth of a cross hole. Where it stops at a conic, that point
 * has a name already, as the conic's furthest.
 */
export function silhouetteEnds(outlines: readonly NamedCurve[], edges: readonly NamedCurve[]): NamedPoint[] {
  const splines = edges.filter(({ name, curve }) => name !== '' && curve.type === 'nurbs');
  return outlines.flatMap(({ name, curve: line }) => {
    const face = name.split(' ')[1];
    if (line.type !== 'segment') return [];
    const crossings = splines
      .filter((edge) => edge.name.split(' ').includes(face))
      .flatMap((edge) => placesOnLine(edge.curve, line).map((at) => ({ edge: edge.name, at })))
      .sort((a, b) => dot(subtract(a.at, b.at), subtract(line.to, line.from)));
    return [...groupBy(crossings, ({ edge }) => edge)].flatMap(([edge, all]) => {
      const places = all
        .map(({ at }) => at)
        .filter((at, i) => i === 0 || distance(at, all[i - 1].at) > SPLINE_ERROR * curveLength(line));
      return places.map((at, i) => ({ name: `${name} on ${edge} ${i + 1} of ${places.length}`, at }));
    });
  });
}

/** The share of a face's size by which the kernel's splines may stray from it. */
const SPLINE_ERROR = 1e-5;

/** The points of a line through which a curve passes. The line is a ruling of a face that the curve lies on. */
function placesOnLine(curve: Curve, line: Segment): Vec3[] {
  const footOf = (point: Vec3): Vec3 => pointAt(line, nearestOn(carrierOf(line), point));
  const offsetAt = (t: number): Vec3 => subtract(pointAt(curve, t), footOf(pointAt(curve, t)));
  const feet = rootsAmong((t) => dot(offsetAt(t), derivativeAt(curve, t)), sampleParameters(curve));
  return [0, ...feet, 1]
    .filter((t) => magnitude(offsetAt(t)) <= SPLINE_ERROR * curveLength(line))
    .map((t) => footOf(pointAt(curve, t)));
}
