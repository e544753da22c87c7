/**
 * Where curves meet, in space. Lines and circles are solved outright. Otherwise one curve is put into the other's
 * equation and the roots are found between its samples and turning points, so that touching counts as well as
 * crossing. Every answer is then checked against both curves, and an end that lies on the other curve is always one.
 */

import Flatbush from 'flatbush';
import { conicParameter, inConicAxes, isCircular, nearestOn, type Span, samplesOf, spanOf } from './along';
import { type Conic, type Curve, derivativeAt, pointAt, type Segment, segment } from './curve';
import type { Nurbs } from './nurbs';
import { coordinatesIn, type Plane } from './plane';
import { rootsAmong } from './roots';
import { touchAt, touches, UNITLESS_TOLERANCE } from './tolerance';
import { add, addScaled, cross, distance, dot, magnitude, normalize, subtract, type Vec3 } from './vector';

export interface Crossing {
  readonly point: Vec3;
  /** The crossing lies at parameter `first` on the first span, and `second` on the second. */
  readonly first: number;
  readonly second: number;
}

/** The parameters at which two lines come closest, unless they are parallel. */
function closestOnLines(from: Vec3, along: Vec3, otherFrom: Vec3, otherAlong: Vec3): [number, number] | undefined {
  const normal = cross(along, otherAlong);
  const size = dot(normal, normal);
  if (size <= UNITLESS_TOLERANCE ** 2 * dot(along, along) * dot(otherAlong, otherAlong)) return undefined;
  const gap = subtract(otherFrom, from);
  return [dot(cross(gap, otherAlong), normal) / size, dot(cross(gap, along), normal) / size];
}

export function lineCrossing(a: Segment, b: Segment): Vec3 | undefined {
  const found = closestOnLines(a.from, derivativeAt(a, 0), b.from, derivativeAt(b, 0));
  return found && pointAt(a, found[0]);
}

function lineAndConic(line: Segment, conic: Conic): Vec3[] {
  const [along, normal] = [derivativeAt(line, 0), normalize(cross(conic.u, conic.v))];
  const offset = subtract(line.from, conic.centre);
  if (Math.abs(dot(along, normal)) > 1e-7 * magnitude(along))
    return [pointAt(line, -dot(offset, normal) / dot(along, normal))];
  const [[x, y], [dx, dy]] = [inConicAxes(conic, offset), inConicAxes(conic, along)];
  const speed = Math.hypot(dx, dy);
  const foot = -(x * dx + y * dy) / speed ** 2;
  const miss = Math.abs(x * dy - y * dx) / speed;
  if ((1 - miss) * magnitude(conic.u) < touchAt(conic.centre) / 4) return [pointAt(line, foot)];
  const half = Math.sqrt((1 - miss) * (1 + miss)) / speed;
  return [pointAt(line, foot - half), pointAt(line, foot + half)];
}

function twoCircles(a: Conic, b: Conic): Vec3[] {
  const apart = distance(a.centre, b.centre);
  if (apart <= touchAt(a.centre)) return [];
  const towards = normalize(subtract(b.centre, a.centre));
  const foot = addScaled(a.centre, towards, (apart ** 2 + dot(a.u, a.u) - dot(b.u, b.u)) / (2 * apart));
  return lineAndConic(segment(foot, add(foot, cross(normalize(cross(a.u, a.v)), subtract(b.centre, a.centre)))), a);
}

/**
 * A curve's implicit equation. It gives a value that is zero on the curve, and that value's derivative along a
 * direction.
 */
type Equation = (point: Vec3, direction: Vec3) => [value: number, rate: number];

function equationOf(other: Segment | Conic, points: readonly Vec3[]): Equation {
  if (other.type === 'conic') {
    return (point, direction) => {
      const [[x, y], [dx, dy]] = [inConicAxes(other, subtract(point, other.centre)), inConicAxes(other, direction)];
      return [x * x + y * y - 1, 2 * (x * dx + y * dy)];
    };
  }
  const along = derivativeAt(other, 0);
  const normal = points
    .map((point) => cross(along, subtract(point, other.from)))
    .reduce((a, b) => (dot(b, b) > dot(a, a) ? b : a));
  const side = normalize(cross(normal, along));
  return (point, direction) => [dot(subtract(point, other.from), side), dot(direction, side)];
}

function byEquation(span: Span, other: Segment | Conic): Vec3[] {
  const { curve } = span;
  const samples = samplesOf(span);
  const points = samples.map((t) => pointAt(curve, t));
  const equation = equationOf(other, points);
  const at = (t: number): [number, number] => equation(pointAt(curve, t), derivativeAt(curve, t));
  if (samples.every((t) => Math.abs(at(t)[0]) < 1e-9)) return [];
  const turns = rootsAmong((t) => at(t)[1], samples);
  const roots = rootsAmong(
    (t) => at(t)[0],
    [...samples, ...turns].sort((a, b) => a - b),
  );
  return [...turns, ...roots].map((t) => pointAt(curve, t));
}

/** Intersects two splines by Newton's method, starting from each pair of chords that come near each other. */
function twoSplines(a: Span, b: Span): [s: number, t: number][] {
  const chordsOf = (span: Span): { t: number; middle: Vec3; reach: number }[] => {
    const samples = samplesOf(span);
    const points = samples.map((t) => pointAt(span.curve, t));
    return samples.slice(1).map((to, i) => ({
      t: (samples[i] + to) / 2,
      middle: pointAt(segment(points[i], points[i + 1]), 0.5),
      reach: 0.6 * distance(points[i], points[i + 1]),
    }));
  };
  const within = ({ from, to }: Span, t: number): number => Math.max(from, Math.min(t, to));
  const others = chordsOf(b);
  return chordsOf(a).flatMap((first) =>
    others.flatMap((second): [number, number][] => {
      if (distance(first.middle, second.middle) > first.reach + second.reach) return [];
      let [s, t] = [first.t, second.t];
      for (let i = 0; i < 30; i++) {
        const step = closestOnLines(
          pointAt(a.curve, s),
          derivativeAt(a.curve, s),
          pointAt(b.curve, t),
          derivativeAt(b.curve, t),
        );
        const [nextS, nextT] = step ? [within(a, s + step[0]), within(b, t + step[1])] : [s, t];
        if (Math.abs(nextS - s) + Math.abs(nextT - t) < 1e-14) break;
        [s, t] = [nextS, nextT];
      }
      return touches(pointAt(a.curve, s), pointAt(b.curve, t)) ? [[s, t]] : [];
    }),
  );
}

/** Returns each t at which a spline crosses itself. */
export function selfCrossingsOf(curve: Curve): number[] {
  if (curve.type !== 'nurbs') return [];
  const span = spanOf(curve);
  return twoSplines(span, span).flatMap(([s, t]) =>
    touches(pointAt(curve, s), pointAt(curve, (s + t) / 2)) || Math.abs(s - t) === 1 ? [] : [s],
  );
}

function candidatesOf(a: Span, b: Span): Vec3[] {
  const rank = ({ curve }: Span): number => ['segment', 'conic', 'nurbs'].indexOf(curve.type);
  if (rank(a) > rank(b)) return candidatesOf(b, a);
  const [simple, other] = [a.curve, b.curve];
  if (simple.type === 'nurbs') return twoSplines(a, b).map(([s]) => pointAt(simple, s));
  if (simple.type === 'segment' && other.type === 'segment')
    return [lineCrossing(simple, other)].filter((point) => point !== undefined);
  if (simple.type === 'segment' && other.type === 'conic') return lineAndConic(simple, other);
  return isCircular(simple) && isCircular(other) ? twoCircles(simple, other) : byEquation(b, simple);
}

/** The t at which a span passes through a point, if it does. */
export function parameterOn(span: Span, point: Vec3): number | undefined {
  const { curve, from, to } = span;
  const t =
    curve.type === 'conic' ? Math.max(from, Math.min(conicParameter(span, curve, point), to)) : nearestOn(span, point);
  return touches(point, pointAt(curve, t)) ? t : undefined;
}

/** Returns a span's end points. A full circle or ellipse has none. */
export function endsOf({ curve, from, to }: Span): Vec3[] {
  const whole = curve.type === 'conic' && Math.abs(curve.sweep * (to - from)) > 2 * Math.PI - 1e-9;
  return whole ? [] : [from, to].filter(Number.isFinite).map((t) => pointAt(curve, t));
}

/** Tests the boxes of two splines' control points, since a spline never leaves that box. */
function liesApart({ points }: Nurbs, { points: others }: Nurbs): boolean {
  const slack = touchAt(points[0]);
  const below = (low: readonly Vec3[], high: readonly Vec3[], k: number): boolean =>
    low.reduce((most, point) => Math.max(most, point[k]), -Infinity) + slack <
    high.reduce((least, point) => Math.min(least, point[k]), Infinity);
  return [0, 1, 2].some((k) => below(points, others, k) || below(others, points, k));
}

export function crossingsOf(a: Span, b: Span): Crossing[] {
  if (a.curve.type === 'nurbs' && b.curve.type === 'nurbs' && liesApart(a.curve, b.curve)) return [];
  const found: Crossing[] = [];
  // Tangent curves stay within the tolerance of each other over about its square root, but count as meeting only once.
  const tangent = (crossing: Crossing, first: number, second: number): boolean =>
    distance(crossing.point, pointAt(a.curve, first)) < Math.sqrt(touchAt(crossing.point)) &&
    (a.curve.type !== 'segment' || b.curve.type !== 'segment') &&
    touches(pointAt(a.curve, (crossing.first + first) / 2), pointAt(b.curve, (crossing.second + second) / 2));
  for (const point of [...endsOf(a), ...endsOf(b), ...candidatesOf(a, b)]) {
    const first = parameterOn(a, point);
    const second = first === undefined ? undefined : parameterOn(b, point);
    if (first === undefined || second === undefined) continue;
    if (!found.some((crossing) => touches(crossing.point, point) || tangent(crossing, first, second)))
      found.push({ point, first, second });
  }
  return found;
}

/** A rectangle in the plane that holds a curve, as its least and greatest x and y. */
export function rectangleOf(curve: Curve, plane: Plane): [number, number, number, number] {
  const points =
    curve.type === 'nurbs' ? curve.points : samplesOf({ curve, from: 0, to: 1 }).map((t) => pointAt(curve, t));
  const slack =
    touchAt(points[0]) +
    (curve.type === 'conic'
      ? 0.002 * (magnitude(curve.u) + magnitude(curve.v)) * Math.min(1, curve.sweep ** 2 * 100)
      : 0);
  const box: [number, number, number, number] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const point of points) {
    const [x, y] = coordinatesIn(plane, point);
    box.splice(
      0,
      4,
      Math.min(box[0], x - slack),
      Math.min(box[1], y - slack),
      Math.max(box[2], x + slack),
      Math.max(box[3], y + slack),
    );
  }
  return box;
}

export function indexCurves(curves: readonly Curve[], plane: Plane): Flatbush {
  const tree = new Flatbush(curves.length);
  for (const curve of curves) tree.add(...rectangleOf(curve, plane));
  tree.finish();
  return tree;
}

/** For each curve of a flat set, its ends and the values of t at which the others meet it, in order. */
export function cutsAmong(curves: readonly Curve[], plane: Plane): number[][] {
  const cuts = curves.map((curve) => [0, 1, ...selfCrossingsOf(curve)]);
  const tree = curves.length > 0 ? indexCurves(curves, plane) : undefined;
  curves.forEach((curve, i) => {
    for (const j of tree?.search(...rectangleOf(curve, plane), (other) => other > i) ?? []) {
      for (const { first, second } of crossingsOf({ curve, from: 0, to: 1 }, { curve: curves[j], from: 0, to: 1 })) {
        cuts[i].push(first);
        cuts[j].push(second);
      }
    }
  });
  return cuts.map((ts, i) => distinctCuts(curves[i], ts));
}

function distinctCuts(curve: Curve, ts: number[]): number[] {
  const apart = (from: number, to: number): boolean =>
    !touches(pointAt(curve, from), pointAt(curve, to)) ||
    !touches(pointAt(curve, from), pointAt(curve, (from + to) / 2));
  const kept = [0];
  for (const t of ts.sort((a, b) => a - b)) if (apart(kept[kept.length - 1], t) && apart(t, 1)) kept.push(t);
  return [...kept, 1];
}
