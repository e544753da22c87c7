/** Converts curves to the kernel's edges, and back. */

import type { Adaptor3d_Curve, Geom_BSplineCurve, TopoDS_Edge, TopoDS_Wire } from 'replicad-opencascadejs';
import { UserError } from '../../../base/errors';
import {
  carrierOf,
  conicParameter,
  distanceTo,
  isCircular,
  joinBeziers,
  nearestOn,
  spanOf,
} from '../../../geometry/along';
import { TURN } from '../../../geometry/angle';
import { arcThrough } from '../../../geometry/circles';
import type { Conic, Curve, NurbsCurve } from '../../../geometry/curve';
import { conicDerivative, conicPoint, segment } from '../../../geometry/curve';
import { fitNurbs } from '../../../geometry/fit';
import { toBeziers } from '../../../geometry/nurbs';
import type { Vec3 } from '../../../geometry/vector';
import { cross, distance, dot, magnitude, normalize, scale, subtract } from '../../../geometry/vector';
import { consume, oc } from './occt';
import { directionTo, pointTo, taken } from './topology';

function conicEdge(conic: Conic): TopoDS_Edge {
  const { centre, u, v, start, sweep } = conic;
  const normal = directionTo(scale(normalize(cross(u, v)), Math.sign(sweep)));
  const major = isCircular(conic) ? start : Math.atan2(2 * dot(u, v), dot(u, u) - dot(v, v)) / 2;
  const radius = subtract(conicPoint(conic, major), centre);
  const axes = new oc.gp_Ax2(pointTo(centre), normal, directionTo(radius));
  const from = Math.sign(sweep) * (start - major);
  const to = from + Math.min(Math.abs(sweep), TURN);
  if (isCircular(conic))
    return new oc.BRepBuilderAPI_MakeEdge(new oc.gp_Circ(axes, magnitude(radius)), from, to).Edge();
  const ellipse = new oc.gp_Elips(axes, magnitude(radius), magnitude(conicDerivative(conic, major)));
  return new oc.BRepBuilderAPI_MakeEdge(ellipse, from, to).Edge();
}

function splineEdge(given: NurbsCurve): TopoDS_Edge {
  const isClamped =
    given.knots[0] === given.knots[given.degree] && given.knots.at(-1) === given.knots[given.points.length];
  const { degree, points, knots, weights } = isClamped ? given : joinBeziers(toBeziers(given));
  const distinct = [...new Set(knots)];
  const poles = new oc.NCollection_Array1_gp_Pnt(1, points.length);
  const masses = new oc.NCollection_Array1_double(1, points.length);
  points.forEach((point, i) => {
    poles.SetValue(i + 1, pointTo(point));
    masses.SetValue(i + 1, weights?.[i] ?? 1);
  });
  const values = new oc.NCollection_Array1_double(1, distinct.length);
  const repeats = new oc.NCollection_Array1_int(1, distinct.length);
  distinct.forEach((knot, i) => {
    values.SetValue(i + 1, knot);
    repeats.SetValue(i + 1, knots.lastIndexOf(knot) - knots.indexOf(knot) + 1);
  });
  return new oc.BRepBuilderAPI_MakeEdge(
    new oc.Geom_BSplineCurve(poles, masses, values, repeats, degree, false, true),
  ).Edge();
}

function edgeTo(curve: Curve): TopoDS_Edge {
  if (curve.type === 'segment') return new oc.BRepBuilderAPI_MakeEdge(pointTo(curve.from), pointTo(curve.to)).Edge();
  return curve.type === 'conic' ? conicEdge(curve) : splineEdge(curve);
}

export interface Wire {
  readonly wire: TopoDS_Wire;
  /** The edge of each curve, as the wire holds it. */
  readonly edges: readonly TopoDS_Edge[];
}

export function wireThrough(given: readonly TopoDS_Edge[]): Wire {
  const maker = new oc.BRepBuilderAPI_MakeWire();
  const edges = given.map((edge) => {
    maker.Add(edge);
    if (!maker.IsDone()) throw new UserError('Its curves do not meet end to end');
    return maker.Edge();
  });
  return { wire: maker.Wire(), edges };
}

export const wireTo = (curves: readonly Curve[]): Wire => wireThrough(curves.map(edgeTo));

const numbers = (count: number): number[] => Array.from({ length: count }, (_, i) => i + 1);

function splineFrom(whole: Geom_BSplineCurve, from: number, to: number): NurbsCurve {
  return consume(new oc.Geom_BSplineCurve(whole), (spline) => {
    spline.Segment(from, to);
    if (spline.IsPeriodic()) spline.SetNotPeriodic();
    const poles = numbers(spline.NbPoles());
    return {
      type: 'nurbs',
      degree: spline.Degree(),
      points: poles.map((i) => taken(spline.Pole(i))),
      knots: numbers(spline.NbKnots()).flatMap((i) => new Array(spline.Multiplicity(i)).fill(spline.Knot(i))),
      ...(spline.IsRational() && { weights: poles.map((i) => spline.Weight(i)) }),
    };
  });
}

/** The share of a curve's size by which a spline may differ from the line or circle that it is taken for. */
const CANONICAL = 1e-7;
const SAMPLES = 12;

/** The line or arc that some evenly spread points of a curve lie on. Lofts and other programs give those as splines. */
function canonicalThrough(points: readonly Vec3[]): Curve | undefined {
  const [first, last] = [points[0], points[SAMPLES]];
  const slack = CANONICAL * Math.max(distance(first, points[SAMPLES / 2]), distance(first, last));
  const fits = (curve: Curve): boolean => points.every((point) => distanceTo(spanOf(curve), point) <= slack);
  if (fits(segment(first, last))) return segment(first, last);
  const isClosed = distance(first, last) <= slack;
  const arc = arcThrough(first, points[SAMPLES / 3], isClosed ? points[(2 * SAMPLES) / 3] : last);
  const whole = arc && isClosed ? { ...arc, sweep: Math.sign(arc.sweep) * TURN } : arc;
  return whole && fits(whole) ? whole : undefined;
}

export interface ReadCurve {
  readonly curve: Curve;
  /** The curve's t at one of the kernel's parameters. */
  tAt(parameter: number): number;
}

/** A hyperbola, a parabola or an offset curve is fitted with a spline through this many points. */
const FITTED_POINTS = 48;

export function curveFrom(
  adaptor: Adaptor3d_Curve,
  from = adaptor.FirstParameter(),
  to = adaptor.LastParameter(),
): ReadCurve {
  const at = (parameter: number): Vec3 => taken(adaptor.Value(parameter));
  const spread = (steps: number): Vec3[] =>
    Array.from({ length: steps + 1 }, (_, i) => at(from + ((to - from) * i) / steps));
  const evenly = (curve: Curve): ReadCurve => ({ curve, tAt: (parameter) => (parameter - from) / (to - from) });
  const type = adaptor.GetType();
  if (type === 'GeomAbs_Line') return evenly(segment(at(from), at(to)));
  if (type === 'GeomAbs_Circle' || type === 'GeomAbs_Ellipse') {
    const conic = type === 'GeomAbs_Circle' ? adaptor.Circle() : adaptor.Ellipse();
    const [long, short] =
      'Radius' in conic ? [conic.Radius(), conic.Radius()] : [conic.MajorRadius(), conic.MinorRadius()];
    const axes = conic.Position();
    const [u, v] = [scale(taken(axes.XDirection()), long), scale(taken(axes.YDirection()), short)];
    return evenly({ type: 'conic', centre: taken(axes.Location()), u, v, start: from, sweep: to - from });
  }
  const canonical = canonicalThrough(spread(SAMPLES));
  if (!canonical && type === 'GeomAbs_BSplineCurve') return evenly(splineFrom(adaptor.BSpline(), from, to));
  const tangent = (parameter: number): Vec3 => normalize(taken(adaptor.DN(parameter, 1)));
  const fitted = canonical
    ? undefined
    : fitNurbs(spread(FITTED_POINTS), { startTangent: tangent(from), endTangent: tangent(to) });
  const curve: Curve = canonical ?? (fitted ? { type: 'nurbs', ...fitted } : segment(at(from), at(to)));
  const tAt = (parameter: number): number =>
    curve.type === 'conic'
      ? conicParameter(carrierOf(curve), curve, at(parameter))
      : nearestOn(spanOf(curve), at(parameter));
  return { curve, tAt };
}
