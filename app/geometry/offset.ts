/**
 * Offsets a flat chain of curves. Each piece is moved sideways, and an outside corner is closed by running both
 * pieces on until they meet. The result is then cut wherever it crosses itself, each cut piece that has come nearer to
 * the original than the distance is dropped, and what is left is chained up again. So arcs stay arcs, and loops go.
 * Ellipses and splines have no exact offset, and become cubics within a millionth of their size.
 */
import { carrierOf, distanceTo, isCircular, leastBy, samplesOf, spanOf, subCurve, tangentAt } from './along';
import { TURN } from './angle';
import { arcAbout, shortArc } from './circles';
import { crossingsOf, cutsAmong, indexCurves } from './crossings';
import { type Conic, type Curve, curveLength, derivativeAt, pointAt, segment } from './curve';
import { coordinatesIn, type Plane, planeOf } from './plane';
import { touchAt, touches } from './tolerance';
import { addScaled, cross, distance, dot, magnitude, scale, subtract, type Vec3 } from './vector';

export interface Chain {
  readonly curves: readonly Curve[];
  readonly closed: boolean;
}

const FIT = 1e-6;

/** To the left of the curve, seen from the normal. */
export function besideAt(curve: Curve, t: number, left: number, normal: Vec3): Vec3 {
  return addScaled(pointAt(curve, t), cross(normal, tangentAt(curve, t)), left);
}

function fittedOffset(curve: Curve, left: number, normal: Vec3, share: number): Curve[] {
  const at = (t: number): Vec3 => besideAt(curve, t, left, normal);
  const allowed = share * (curveLength(curve) + Math.abs(left));
  function fit(from: number, to: number, halvings: number): Curve[] {
    // Just inside the piece, so that a corner of the spline at its end is not stepped over.
    const [a, b, c, d] = [1e-9, 1 / 3, 2 / 3, 1 - 1e-9].map((share) => at(from + share * (to - from)));
    const control = (near: Vec3, second: Vec3, third: Vec3, far: Vec3): Vec3 =>
      addScaled(
        addScaled(addScaled(near, subtract(second, near), 3), subtract(third, near), -1.5),
        subtract(far, near),
        1 / 3,
      );
    const cubic: Curve = {
      type: 'nurbs',
      degree: 3,
      points: [a, control(a, b, c, d), control(d, c, b, a), d],
      knots: [0, 0, 0, 0, 1, 1, 1, 1],
    };
    const close = [1 / 6, 0.5, 5 / 6].every(
      (share) => distance(pointAt(cubic, share), at(from + share * (to - from))) <= allowed,
    );
    return close || halvings === 0
      ? [cubic]
      : [...fit(from, (from + to) / 2, halvings - 1), ...fit((from + to) / 2, to, halvings - 1)];
  }
  const samples = samplesOf(spanOf(curve)).filter(
    (_, i, all) => i % 4 === 0 || i === all.length - 1 || (curve.type === 'nurbs' && curve.degree === 1),
  );
  return samples.slice(1).flatMap((to, i) => fit(samples[i], to, 6));
}

/** The curve moved to its left. An arc that passes through its centre comes out on the other side. */
export function rawOffset(curve: Curve, left: number, normal: Vec3, fit: number = FIT): Curve[] {
  if (curve.type === 'segment') return [segment(besideAt(curve, 0, left, normal), besideAt(curve, 1, left, normal))];
  if (!isCircular(curve)) return fittedOffset(curve, left, normal, fit);
  const radius = magnitude(curve.u) - left * Math.sign(curve.sweep * dot(normal, cross(curve.u, curve.v)));
  const factor = radius / magnitude(curve.u);
  return Math.abs(radius) <= touchAt(curve.centre)
    ? []
    : [{ ...curve, u: scale(curve.u, factor), v: scale(curve.v, factor) }];
}

/** What closes the gap that the offsets of two pieces leave outside their corner. */
function cornerOf(before: Curve, after: Curve, left: number, normal: Vec3): Curve[] {
  const [corner, from, to] = [pointAt(after, 0), besideAt(before, 1, left, normal), besideAt(after, 0, left, normal)];
  const [incoming, outgoing] = [tangentAt(before, 1), tangentAt(after, 0)];
  const turn = dot(normal, cross(incoming, outgoing));
  if (touches(from, to)) return [];
  if (Math.abs(turn) < 1e-9 && dot(incoming, outgoing) < 0)
    return [arcAbout(corner, from, -Math.sign(left) * Math.PI, normal)];
  // An inside corner's gap is bridged only to cut the pieces there; the bridge itself is always too near.
  if (turn * left > 0) return [segment(from, corner), segment(corner, to)];
  const [a, b] = [before, after].map((curve) =>
    curve.type === 'segment' || isCircular(curve) ? rawOffset(curve, left, normal)[0] : undefined,
  );
  const meetings =
    a && b ? crossingsOf(carrierOf(a), carrierOf(b)).filter(({ first, second }) => first > 1 && second < 0) : [];
  const meeting = leastBy(meetings, ({ point }) => distance(point, corner));
  return a && b && meeting
    ? [subCurve(a, 1, meeting.first), subCurve(b, meeting.second, 0)]
    : [shortArc(corner, from, to, normal)];
}

/** Two pieces in a row as one, where they are parts of one line or circle. */
export function merged(a: Curve, b: Curve): Curve | undefined {
  if (a.type === 'segment' && b.type === 'segment') {
    const whole = segment(a.from, b.to);
    return dot(derivativeAt(a, 0), derivativeAt(b, 0)) > 0 && distanceTo(spanOf(whole), a.to) <= touchAt(a.to)
      ? whole
      : undefined;
  }
  if (
    !isCircular(a) ||
    !isCircular(b) ||
    !touches(a.centre, b.centre) ||
    dot(tangentAt(a, 1), tangentAt(b, 0)) < 0.999999
  )
    return undefined;
  const sweep = Math.abs(a.sweep) + Math.abs(b.sweep);
  return sweep < TURN - 1e-6 ? { ...(a as Conic), sweep: Math.sign(a.sweep) * sweep } : undefined;
}

export function simplified({ curves, closed }: Chain): Chain {
  const result: Curve[] = [];
  for (const curve of curves) {
    const both = result.length > 0 ? merged(result[result.length - 1], curve) : undefined;
    result.splice(both ? -1 : result.length, 1, both ?? curve);
  }
  const seam = closed && result.length > 2 ? merged(result[result.length - 1], result[0]) : undefined;
  return { curves: seam ? [seam, ...result.slice(1, -1)] : result, closed };
}

/** Where the offset crossed itself the chain changes to the other branch, which is the one further down the list. */
function chainUp(pieces: readonly Curve[], reach: number): Chain[] {
  const left = pieces.map((curve) => ({ curve, start: pointAt(curve, 0), end: pointAt(curve, 1) }));
  const chains: Chain[] = [];
  while (left.length > 0) {
    const head = Math.max(
      0,
      left.findIndex(({ start }) => !left.some(({ end }) => distance(end, start) <= reach)),
    );
    const links = left.splice(head, 1);
    const closes = (): boolean => distance(links[links.length - 1].end, links[0].start) <= reach;
    while (!closes()) {
      const next = left.map(({ start }) => distance(start, links[links.length - 1].end) <= reach).lastIndexOf(true);
      if (next < 0) break;
      links.push(...left.splice(next, 1));
    }
    chains.push({ curves: links.map(({ curve }) => curve), closed: closes() });
  }
  return chains;
}

function clearOf(source: readonly Curve[], plane: Plane, least: number): (point: Vec3) => boolean {
  const tree = indexCurves(source, plane);
  return (point) => {
    const [x, y] = coordinatesIn(plane, point);
    return tree
      .search(x - least, y - least, x + least, y + least)
      .every((i) => distanceTo(spanOf(source[i]), point) >= least);
  };
}

/** There may be several chains, or none. A negative distance is to the right. */
export function offsetChain({ curves: given, closed }: Chain, left: number, normal: Vec3): Chain[] {
  const source = given.filter((curve) => curveLength(curve) > touchAt(pointAt(curve, 0)));
  if (source.length === 0) return [];
  const plane = planeOf(normal, pointAt(source[0], 0));
  const sideOf = (by: number): Curve[] =>
    source.flatMap((curve, i) => [
      ...rawOffset(curve, by, normal),
      ...(closed || i + 1 < source.length ? cornerOf(curve, source[(i + 1) % source.length], by, normal) : []),
    ]);
  const raw = sideOf(left);
  const exact = source.every((curve) => curve.type === 'segment' || isCircular(curve));
  // Whatever bounds the zone that is too near: the other side, and a circle about each end and corner.
  const corners = [...source.map((curve) => pointAt(curve, 0)), pointAt(source[source.length - 1], 1)];
  const cutters = [
    ...sideOf(-left),
    ...corners.map((corner) => arcAbout(corner, addScaled(corner, plane.x, left), TURN, normal)),
  ];
  const size = source.reduce((sum, curve) => sum + curveLength(curve), Math.abs(left));
  const slack = exact ? 4 * touchAt(plane.origin) : 4 * FIT * size;
  const isClear = clearOf(source, plane, Math.abs(left) - slack);

  const cuts = cutsAmong([...raw, ...cutters], plane);
  const pieces = raw.flatMap((curve, i) => cuts[i].slice(1).map((to, k) => subCurve(curve, cuts[i][k], to)));
  const kept = pieces.filter((piece) => [0.5, 0, 1, 0.25, 0.75].every((t) => isClear(pointAt(piece, t))));
  const worthKeeping = (chain: Chain): boolean =>
    chain.curves.reduce((sum, curve) => sum + curveLength(curve), 0) > 100 * slack && !isFolded(chain, slack);
  const chains = chainUp(kept, exact ? slack : slack / 50)
    .filter(worthKeeping)
    .map(simplified);
  // Only a loop that crosses itself can be left with nothing but open pieces.
  return closed && chains.some((chain) => chain.closed) ? chains.filter((chain) => chain.closed) : chains;
}

/** Runs out and back along one line, as a strip does when it is offset inwards by half its width. */
function isFolded({ curves, closed }: Chain, slack: number): boolean {
  const onAnother = (curve: Curve): boolean =>
    curves.some((other) => other !== curve && distanceTo(spanOf(other), pointAt(curve, 0.5)) <= slack);
  return closed && curves.every(onAnother);
}
