/** Fillets and chamfers. Each finds where to cut two curves, and what to put between the cuts. */

import { leastBy } from '../base/collections';
import { UserError } from '../base/errors';
import { carrierOf, nearestOn, stepAlong, tangentAt } from '../geometry/along';
import { angleBetween, arcAbout, shortArc } from '../geometry/circles';
import { crossingsOf, lineCrossing } from '../geometry/crossings';
import { type Curve, curveLength, derivativeAt, pointAt, segment } from '../geometry/curve';
import { tangentCircles, touchPoints } from '../geometry/tangent-circles';
import { touchAt, touches } from '../geometry/tolerance';
import { cross, distance, dot, lerp, subtract, type Vec3 } from '../geometry/vector';
import type { Entity } from '../model/entities/registry';
import { asPolyline, endOf, type Path, type Place, pieceOf, placeNear, startOf, stretchesOf } from './path';

/** A radius, or the two distances of a chamfer. */
export type CornerSize = number | readonly [number, number];

/** A curve, and the t at which it was picked. */
type Side = readonly [curve: Curve, picked: number];

interface Corner {
  readonly ts: readonly [number, number];
  /** For each curve, whether the part that stays is the one before its cut. */
  readonly keepsStart: readonly [boolean, boolean];
  /** The link runs from the first curve's cut to the second's. A sharp corner has none. */
  readonly link?: Curve;
}

const tooLarge = (size: CornerSize): UserError =>
  new UserError(
    typeof size === 'number'
      ? 'The radius is too large for these curves'
      : 'The distances are too large for these curves',
  );

function betweenParallels([[a, picked], [b]]: readonly Side[], normal: Vec3): Corner {
  const t = picked < 0.5 ? 0 : 1;
  const other = nearestOn(carrierOf(b), pointAt(a, t));
  const [from, to] = [pointAt(a, t), pointAt(b, other)];
  if (touches(from, to)) throw new UserError('The lines lie along each other');
  const sweep = Math.PI * Math.sign(dot(normal, cross(tangentAt(a, t), subtract(to, from)))) * (t === 1 ? 1 : -1);
  return {
    ts: [t, other],
    keepsStart: [t === 1, (t === 1) === dot(tangentAt(a, 0), tangentAt(b, 0)) > 0],
    link: arcAbout(lerp(from, to, 0.5), from, sweep, normal),
  };
}

function rounded(sides: readonly [Side, Side], radius: number, normal: Vec3): Corner {
  const [[a], [b]] = sides;
  if (a.type === 'segment' && b.type === 'segment' && !lineCrossing(a, b)) return betweenParallels(sides, normal);
  const picks = sides.map(([curve, t]) => pointAt(curve, t));
  const sideOf = (curve: Curve, point: Vec3): number => {
    const t = nearestOn(carrierOf(curve), point);
    return Math.sign(dot(normal, cross(derivativeAt(curve, t), subtract(point, pointAt(curve, t)))));
  };
  // The arc lies in the angle between the two picks: on the side of each curve that the other was picked on.
  const wanted = [sideOf(a, picks[1]), sideOf(b, picks[0])];
  const circles = tangentCircles([a, b], radius, normal);
  const inAngle = circles.filter((circle) => circle.sides.every((side, k) => side !== -wanted[k]));
  const best = leastBy(inAngle, (circle) =>
    touchPoints([a, b], circle).reduce((sum, point, k) => sum + distance(point, picks[k]), 0),
  );
  if (!best) throw new UserError('No arc of that radius touches both curves there');
  const [from, to] = touchPoints([a, b], best);
  if (touches(from, to)) throw new UserError('The curves already meet smoothly');
  const link = shortArc(best.centre, from, to, normal);
  return {
    ts: best.ts,
    keepsStart: [
      dot(tangentAt(a, best.ts[0]), tangentAt(link, 0)) > 0,
      dot(tangentAt(b, best.ts[1]), tangentAt(link, 1)) < 0,
    ],
    link,
  };
}

function bevelled(sides: readonly [Side, Side], lengths: readonly [number, number]): Corner {
  const [[a], [b]] = sides;
  const picks = sides.map(([curve, t]) => pointAt(curve, t));
  const crossing = leastBy(
    crossingsOf(carrierOf(a), carrierOf(b)),
    ({ point }) => distance(point, picks[0]) + distance(point, picks[1]),
  );
  if (!crossing) throw new UserError('The curves do not meet, however far they are extended');
  const meet = [crossing.first, crossing.second];
  const [first, second] = sides.map(([, picked], k) =>
    Math.abs(picked - meet[k]) > 1e-9 ? picked < meet[k] : meet[k] > 0.5,
  );
  const [s, t] = [first, second].map((keeps, k) => stepAlong(sides[k][0], meet[k], keeps ? -lengths[k] : lengths[k]));
  if (s === undefined || t === undefined) throw tooLarge(lengths);
  const [from, to] = [pointAt(a, s), pointAt(b, t)];
  return { ts: [s, t], keepsStart: [first, second], link: touches(from, to) ? undefined : segment(from, to) };
}

function cornerOf(sides: readonly [Side, Side], size: CornerSize, normal: Vec3): Corner {
  if (typeof size !== 'number') return bevelled(sides, size);
  const parallel =
    sides[0][0].type === 'segment' && sides[1][0].type === 'segment' && !lineCrossing(sides[0][0], sides[1][0]);
  return size > 0 || parallel ? rounded(sides, size, normal) : bevelled(sides, [0, 0]);
}

/** How far past a curve's own end a cut may fall by rounding, in t. */
const slackOf = (curve: Curve): number => touchAt(pointAt(curve, 0)) / curveLength(curve);

export interface Cornered {
  /** What becomes of each of the two entities. A circle or other closed curve is left whole. */
  readonly pieces: readonly (readonly Entity[])[];
  readonly link?: Curve;
}

export function cornered(
  paths: readonly [Path, Path],
  picks: readonly [Vec3, Vec3],
  size: CornerSize,
  normal: Vec3,
): Cornered {
  const places = paths.map((path, k) => placeNear(path, picks[k]));
  const [first, second] = places.map(({ index, t }, k): Side => [paths[k].spans[index].curve, t]);
  const { ts, keepsStart, link } = cornerOf([first, second], size, normal);
  const pieces = paths.map((path, k) => {
    const cut: Place = { index: places[k].index, t: ts[k] };
    const { curve, from, to } = path.spans[cut.index];
    if (path.closed) return [path.entity];
    if (keepsStart[k] ? cut.t < from - slackOf(curve) : cut.t > to + slackOf(curve)) throw tooLarge(size);
    return keepsStart[k] ? pieceOf(path, startOf(path), cut) : pieceOf(path, cut, endOf(path));
  });
  return { pieces, link };
}

interface Cut {
  from: number;
  to: number;
  /** This is the fillet or chamfer that follows the piece. */
  link?: Curve;
  dropped?: boolean;
}

/** Cuts the corner between two pieces of a polyline, and says whether it fits into what is left of them. */
function cutCorner(
  path: Path,
  cuts: Cut[],
  [i, j]: readonly [number, number],
  size: CornerSize,
  normal: Vec3,
): boolean {
  const [a, b] = [path.spans[i].curve, path.spans[j].curve];
  const near = (curve: Curve): number => (curve.type === 'segment' ? 0.5 : 0.1);
  const { ts, keepsStart, link } = cornerOf(
    [
      [a, 1 - near(a)],
      [b, near(b)],
    ],
    size,
    normal,
  );
  if (!keepsStart[0] || keepsStart[1] || ts[0] < cuts[i].from - slackOf(a) || ts[1] > cuts[j].to + slackOf(b))
    return false;
  Object.assign(cuts[i], { to: ts[0], link });
  cuts[j].from = ts[1];
  return true;
}

function rebuilt(path: Path, cuts: readonly Cut[], closed: boolean, normal: Vec3): Entity {
  const stretches = cuts.flatMap(({ from, to, link, dropped }, index) => {
    const own =
      dropped || to <= from ? [] : stretchesOf({ ...path, closed: false }, { index, t: from }, { index, t: to });
    return link ? [...own, { curve: link, startWidth: own[0]?.endWidth, endWidth: own[0]?.endWidth }] : own;
  });
  return asPolyline(path.entity, stretches, closed, normal);
}

const uncut = (path: Path): Cut[] => path.spans.map(() => ({ from: 0, to: 1 }));

/**
 * Fillets or chamfers one corner of a polyline. The picked pieces must be neighbours, or have one between them, which
 * is removed.
 */
export function withCorner(path: Path, picks: readonly [Vec3, Vec3], size: CornerSize, normal: Vec3): Entity {
  const count = path.spans.length;
  const [first, second] = picks.map((pick) => placeNear(path, pick).index);
  const steps = (from: number, to: number): number =>
    to > from ? to - from : path.closed ? to - from + count : Infinity;
  const closing = !path.closed && count > 3 && Math.abs(first - second) === count - 1;
  const swapped = closing ? first < second : steps(second, first) < steps(first, second);
  const [i, j] = swapped ? [second, first] : [first, second];
  if (first === second || (steps(i, j) > 2 && !closing))
    throw new UserError('Pick two neighbouring pieces of the polyline');
  const cuts = uncut(path);
  if (steps(i, j) === 2) cuts[(i + 1) % count].dropped = true;
  if (!cutCorner(path, cuts, [i, j], swapped && typeof size !== 'number' ? [size[1], size[0]] : size, normal))
    throw tooLarge(size);
  return rebuilt(path, cuts, path.closed || closing, normal);
}

/** Fillets or chamfers every sharp corner of a polyline that has room for it. */
export function withAllCorners(path: Path, size: CornerSize, normal: Vec3): { entity: Entity; missed: number } {
  const cuts = uncut(path);
  let [done, missed] = [0, 0];
  for (let i = 0; i < path.spans.length - (path.closed ? 0 : 1); i++) {
    const j = (i + 1) % path.spans.length;
    if (Math.abs(angleBetween(tangentAt(path.spans[i].curve, 1), tangentAt(path.spans[j].curve, 0), normal)) < 1e-7)
      continue;
    try {
      if (cutCorner(path, cuts, [i, j], size, normal)) done++;
      else missed++;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      missed++;
    }
  }
  if (done === 0) throw missed > 0 ? tooLarge(size) : new UserError('The polyline has no sharp corner');
  return { entity: rebuilt(path, cuts, path.closed, normal), missed };
}
