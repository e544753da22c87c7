/**
 * Canonical recognition. Some programs write every edge and face as a B-spline, and then a hole has no centre and no
 * diameter. An edge that is a line or a circle, and a face that is a plane or a cylinder, are spelled again as those. A spline
 * counts only if it strays from that shape by less than a hundred-thousandth of its size.
 */

import { arcThrough } from '../../geometry/circles';
import { evaluateNurbs, type Nurbs } from '../../geometry/nurbs';
import { planeOf } from '../../geometry/plane';
import type { Vec3 } from '../../geometry/vector';
import { addScaled, cross, distance, dot, magnitude, normalize, subtract } from '../../geometry/vector';
import { type DataSection, type Reference, real } from './data-section';
import type { Instance } from './instance';
import { type SplineNet, splineCurveOf, splineNetOf } from './splines';

const STRAY_SHARE = 1e-5;
/** A line or a plane can be written exactly, so it is held to much more. */
const FLAT_SHARE = 1e-9;
/** The radius of a shallow arc is known only as well as its height. */
const STRAY_SHARE_OF_HEIGHT = 5e-5;

interface Circle {
  readonly centre: Vec3;
  readonly axis: Vec3;
  readonly start: Vec3;
}

const largest = (values: readonly number[]): number => values.reduce((most, value) => Math.max(most, value), 0);
const reachOf = (points: readonly Vec3[]): number => largest(points.map((point) => distance(point, points[0])));
const offLine = (point: Vec3, from: Vec3, along: Vec3): number => magnitude(cross(subtract(point, from), along));

function samplesOf(spline: Nurbs): Vec3[] {
  const knots = [...new Set(spline.knots.slice(spline.degree, spline.points.length + 1))];
  const steps = 2 * spline.degree + 2;
  const places = knots
    .slice(1)
    .flatMap((to, i) => Array.from({ length: steps }, (_, k) => knots[i] + ((to - knots[i]) * k) / steps));
  return [...places, knots[knots.length - 1]].map((t) => evaluateNurbs(spline, t)[0]);
}

/** The direction of points that lie in order on a line. */
function lineAlong(points: readonly Vec3[]): Vec3 | undefined {
  const chord = subtract(points[points.length - 1], points[0]);
  if (!magnitude(chord)) return undefined;
  const along = normalize(chord);
  const slack = FLAT_SHARE * magnitude(chord);
  const fits = (point: Vec3, i: number): boolean =>
    offLine(point, points[0], along) <= slack && (i === 0 || dot(subtract(point, points[i - 1]), along) >= -slack);
  return points.every(fits) ? along : undefined;
}

/** The circle that points lie on, about whose axis they run anticlockwise. */
function circleThrough(points: readonly Vec3[]): Circle | undefined {
  const [start, last, reach] = [points[0], points.length - 1, reachOf(points)];
  const isNearlyClosed = distance(start, points[last]) < reach / 2;
  const [middle, end] = (isNearlyClosed ? [1 / 3, 2 / 3] : [1 / 2, 1]).map((share) => points[Math.round(share * last)]);
  const arc = arcThrough(start, middle, end);
  if (!arc) return undefined;
  const [axis, radius] = [normalize(cross(arc.u, arc.v)), magnitude(arc.u)];
  const height = offLine(middle, start, normalize(subtract(end, start)));
  const slack = Math.min(STRAY_SHARE * reach, STRAY_SHARE_OF_HEIGHT * height);
  const strayOf = (point: Vec3): number =>
    Math.hypot(distance(point, arc.centre) - radius, dot(subtract(point, arc.centre), axis));
  return points.every((point) => strayOf(point) <= slack) ? { centre: arc.centre, axis, start } : undefined;
}

const addCircular = (data: DataSection, type: string, { centre, axis, start }: Circle): Reference =>
  data.add(
    `${type}('',${data.axes(centre, axis, normalize(subtract(start, centre)))},${real(Number(distance(start, centre).toPrecision(12)))})`,
  );

/** The new curve runs the same way as the spline. */
function addCurve(data: DataSection, spline: Nurbs): Reference | undefined {
  const along = lineAlong(spline.points);
  if (along) {
    const vector = data.add(`VECTOR('',${data.add(`DIRECTION('',(${along.map(real)}))`)},1.)`);
    return data.add(`LINE('',${data.point(spline.points[0])},${vector})`);
  }
  const circle = circleThrough(samplesOf(spline));
  return circle && addCircular(data, 'CIRCLE', circle);
}

function addPlane(data: DataSection, { alongU }: SplineNet): Reference | undefined {
  const points = alongU.flatMap((line) => line.points);
  // The net's cells, added up, face the way that the surface does.
  let area: Vec3 = [0, 0, 0];
  for (const [j, { points: next }] of alongU.slice(1).entries())
    for (let i = 1; i < next.length; i++)
      area = addScaled(
        area,
        cross(subtract(alongU[j].points[i], next[i - 1]), subtract(next[i], alongU[j].points[i - 1])),
        1,
      );
  const reach = reachOf(points);
  if (magnitude(area) <= STRAY_SHARE * reach ** 2) return undefined;
  const normal = normalize(area);
  if (points.some((point) => Math.abs(dot(subtract(point, points[0]), normal)) > FLAT_SHARE * reach)) return undefined;
  return data.add(`PLANE('',${data.axes(points[0], normal, planeOf(normal).x)})`);
}

/** The circle that `rulings` sweep along themselves, and whether its axis points their way. */
function cylinderOf(rulings: readonly Nurbs[], sections: readonly Nurbs[]): [Circle, isAlong: boolean] | undefined {
  const directions = rulings.map(({ points }) => lineAlong(points));
  const along = directions[0];
  if (!along || !directions.every((each) => each && distance(each, along) <= FLAT_SHARE)) return undefined;
  const [first] = sections;
  const weights = (section: Nurbs): number[] => (section.weights ?? []).map((weight, _, all) => weight / all[0]);
  if (
    sections.some((section) => weights(section).some((weight, i) => Math.abs(weight - weights(first)[i]) > FLAT_SHARE))
  )
    return undefined;
  const samples = samplesOf(first);
  const circle = circleThrough(
    samples.map((point) => addScaled(point, along, -dot(subtract(point, samples[0]), along))),
  );
  return circle && [circle, dot(circle.axis, along) > 0];
}

/** Gives the new surface, and whether it faces the way that the spline does. A cylinder faces away from its axis. */
function addSurface(data: DataSection, net: SplineNet): [Reference, agrees: boolean] | undefined {
  const plane = addPlane(data, net);
  if (plane) return [plane, true];
  const roundInU = cylinderOf(net.alongV, net.alongU);
  const found = roundInU ?? cylinderOf(net.alongU, net.alongV);
  return found && [addCircular(data, 'CYLINDRICAL_SURFACE', found[0]), found[1] === Boolean(roundInU)];
}

/** The record of an edge or a face on its canonical geometry, or undefined where it stays as it is. */
export function canonicalRecord(
  data: DataSection,
  instance: Instance,
  copy: (other: Instance) => Reference,
): string | undefined {
  if (instance.types.length > 1) return undefined;
  if (instance.is('EDGE_CURVE')) {
    const given = instance.link(3);
    const spline = splineCurveOf(
      given.is('SURFACE_CURVE', 'SEAM_CURVE', 'INTERSECTION_CURVE') ? given.link(1, 'SURFACE_CURVE', 1) : given,
    );
    const curve = spline && addCurve(data, spline);
    return curve && `EDGE_CURVE('',${copy(instance.link(1))},${copy(instance.link(2))},${curve},.${instance.word(4)}.)`;
  }
  const net = instance.is('ADVANCED_FACE', 'FACE_SURFACE') ? splineNetOf(instance.link(2)) : undefined;
  const found = net && addSurface(data, net);
  if (!found) return undefined;
  const sense = (instance.word(3) === 'T') === found[1] ? 'T' : 'F';
  return `ADVANCED_FACE('',(${instance.links(1).map(copy)}),${found[0]},.${sense}.)`;
}
