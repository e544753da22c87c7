/** Makes profiles of curves that were drawn: closed, flat, and with loops inside loops as holes. */

import { leastBy } from '../../base/collections';
import { UserError } from '../../base/errors';
import { isCircular, spanOf, tangentAt } from '../../geometry/along';
import { crossingsOf, indexCurves, rectangleOf, selfCrossingsOf } from '../../geometry/crossings';
import type { Curve } from '../../geometry/curve';
import { curveLength, pointAt, reverseCurve, sampleParameters } from '../../geometry/curve';
import type { Loop } from '../../geometry/loops';
import { loopPolygon, polygonContains, signedArea } from '../../geometry/loops';
import { fromAxes, inverse, multiply } from '../../geometry/matrix';
import type { Plane } from '../../geometry/plane';
import { coordinatesIn, frameOf, normalOf, planeOf } from '../../geometry/plane';
import { touchAt, touches } from '../../geometry/tolerance';
import { transformCurve } from '../../geometry/transforms';
import type { Vec3 } from '../../geometry/vector';
import {
  cross,
  distance,
  dot,
  magnitude,
  normalize,
  ORIGIN,
  scale,
  subtract,
  X_AXIS,
  Y_AXIS,
} from '../../geometry/vector';
import type { CurveRecord } from '../records/curve-record';
import { recordOfCurve } from '../records/curve-record';
import type { PlacedRecipe, PrimitiveOf, Recipe } from './recipe';
import { placedBy } from './recipe';

export interface Profile {
  readonly plane: Plane;
  /** The outline, and then its holes. */
  readonly loops: readonly Loop[];
}

const placeText = (point: Vec3): string => point.map((value) => Number(value.toFixed(4))).join();

function closedLoops(runs: readonly (readonly Curve[])[]): Loop[] {
  const left = runs
    .map((run) => run.filter((curve) => curveLength(curve) > touchAt(pointAt(curve, 0))))
    .filter((run) => run.length > 0);
  const endOf = (run: readonly Curve[], t: number): Vec3 => pointAt(run[t * (run.length - 1)], t);
  const loops: Loop[] = [];
  for (let loop = left.shift(); loop; loop = left.shift()) {
    for (let tip = endOf(loop, 1); !touches(tip, endOf(loop, 0)); tip = endOf(loop, 1)) {
      const index = left.findIndex((run) => touches(endOf(run, 0), tip) !== touches(endOf(run, 1), tip));
      if (index < 0) throw new UserError(`The profile is open at ${placeText(tip)}`);
      const [next] = left.splice(index, 1);
      loop.push(...(touches(endOf(next, 0), tip) ? next : next.map(reverseCurve).reverse()));
    }
    loops.push(loop);
  }
  return loops;
}

/** Its normal is on the side of `usual`, or where it stands square to that, of the eye in the standard views. */
function planeOfLoop(loop: Loop, usual: Vec3): Plane {
  const points = loop.flatMap((curve) => sampleParameters(curve).map((t) => pointAt(curve, t)));
  const offsets = points.map((point) => subtract(point, points[0]));
  const furthest = leastBy(offsets, (offset) => -magnitude(offset)) as Vec3;
  const across = leastBy(
    offsets.map((offset) => cross(furthest, offset)),
    (normal) => -magnitude(normal),
  ) as Vec3;
  if (magnitude(across) <= touchAt(points[0]) * magnitude(furthest))
    throw new UserError('The profile encloses nothing');
  const normal = normalize(across);
  if (offsets.some((offset) => Math.abs(dot(offset, normal)) > 10 * touchAt(points[0])))
    throw new UserError('The profile is not flat');
  const side = Math.abs(dot(normal, usual)) > 1e-6 ? dot(normal, usual) : dot(normal, [1, -1.1, 9]);
  return planeOf(scale(normal, side < 0 ? -1 : 1), points[0]);
}

/** Throws where a loop meets itself, and gives the pairs of loops that meet each other. */
function meetings(loops: readonly Loop[], plane: Plane): Set<string> {
  const pieces = loops.flatMap((loop, owner) => loop.map((curve, place) => ({ curve, owner, place })));
  const tree = indexCurves(
    pieces.map(({ curve }) => curve),
    plane,
  );
  const found = new Set<string>();
  const refuse = (point: Vec3): never => {
    throw new UserError(`The profile crosses itself at ${placeText(point)}`);
  };
  pieces.forEach(({ curve, owner, place }, i) => {
    for (const t of selfCrossingsOf(curve)) refuse(pointAt(curve, t));
    for (const other of tree.search(...rectangleOf(curve, plane), (j) => j > i).map((j) => pieces[j])) {
      const joints = [
        ...(other.place === place + 1 ? [1] : []),
        ...(other.place - place === loops[owner].length - 1 ? [0] : []),
      ];
      for (const { point } of crossingsOf(spanOf(curve), spanOf(other.curve))) {
        if (other.owner !== owner) found.add(`${owner} ${other.owner}`).add(`${other.owner} ${owner}`);
        else if (!joints.some((t) => distance(pointAt(curve, t), point) < Math.sqrt(touchAt(point)))) refuse(point);
      }
    }
  });
  return found;
}

/** Loops that cross each other are separate profiles. */
function nested(loops: readonly Loop[], plane: Plane): Profile[] {
  const met = meetings(loops, plane);
  const polygons = loops.map((loop) => loopPolygon(loop, plane));
  const areas = loops.map((loop) => Math.abs(signedArea(loop, normalOf(plane))));
  const bySize = [...loops.keys()].sort((a, b) => areas[a] - areas[b]);
  const holes = new Map<number, number[]>();
  for (const i of [...bySize].reverse()) {
    const holder = bySize.find(
      (j) => areas[j] > areas[i] && !met.has(`${i} ${j}`) && polygonContains(polygons[j], polygons[i][0]),
    );
    const siblings = holder === undefined ? undefined : holes.get(holder);
    if (siblings?.some((j) => met.has(`${i} ${j}`)))
      throw new UserError('Two holes in the profile meet each other; trim them into one');
    if (siblings) siblings.push(i);
    else holes.set(i, []);
  }
  return [...holes]
    .sort(([a], [b]) => a - b)
    .map(([outline, inner]) => ({
      plane: { ...plane, origin: pointAt(loops[outline][0], 0) },
      loops: [outline, ...inner].map((i) => loops[i]),
    }));
}

/** Each run is the curves of one object, end to end. */
export function profilesOf(runs: readonly (readonly Curve[])[], usualNormal: Vec3): Profile[] {
  const groups: { plane: Plane; loops: Loop[] }[] = [];
  for (const loop of closedLoops(runs)) {
    const plane = planeOfLoop(loop, usualNormal);
    const group = groups.find(
      (other) =>
        dot(normalOf(other.plane), normalOf(plane)) > 1 - 1e-12 &&
        Math.abs(coordinatesIn(other.plane, plane.origin)[2]) <= touchAt(plane.origin),
    );
    if (group) group.loops.push(loop);
    else groups.push({ plane, loops: [loop] });
  }
  return groups.flatMap(({ plane, loops }) => nested(loops, plane));
}

export function loopsIn(plane: Plane, loops: readonly Loop[]): CurveRecord[][] {
  const flat = multiply(fromAxes(X_AXIS, Y_AXIS, ORIGIN, ORIGIN), inverse(frameOf(plane)));
  return loops.map((loop) => loop.map((curve) => recordOfCurve(transformCurve(curve, flat))));
}

/** A circle makes a cylinder and a rectangle a box, whose sizes can all be edited. */
function primitiveOf({ plane, loops: [loop, ...holes] }: Profile, height: number): PlacedRecipe | undefined {
  const up = scale(normalOf(plane), Math.sign(height));
  const placed = (recipe: Recipe, x: Vec3, origin: Vec3): PlacedRecipe =>
    placedBy(recipe, fromAxes(x, cross(up, x), up, origin));
  const [first] = loop;
  if (holes.length > 0) return undefined;
  if (isCircular(first) && loop.every((curve) => isCircular(curve) && touches(curve.centre, first.centre)))
    return placed({ type: 'cylinder', radius: magnitude(first.u), height: Math.abs(height) }, plane.x, first.centre);
  const square =
    loop.length === 4 &&
    loop.every(
      (curve, i) =>
        curve.type === 'segment' && Math.abs(dot(tangentAt(curve, 0), tangentAt(loop[(i + 1) % 4], 0))) < 1e-13,
    );
  if (!square) return undefined;
  const sides = signedArea(loop, up) > 0 ? loop : loop.map(reverseCurve).reverse();
  const along = leastBy(sides.keys(), (i) => -dot(tangentAt(sides[i], 0), plane.x)) as number;
  const [length, width] = [along, (along + 1) % 4].map((i) => curveLength(sides[i]));
  return placed(
    { type: 'box', length, width, height: Math.abs(height) },
    tangentAt(sides[along], 0),
    pointAt(sides[along], 0),
  );
}

export type ExtrusionOptions = Pick<PrimitiveOf<'extrusion'>, 'bothSides' | 'taperDegrees'>;

/** A negative height goes against the plane's normal. */
export function extrusionOf({ plane, loops }: Profile, height: number, options: ExtrusionOptions = {}): PlacedRecipe {
  return (
    (options.bothSides || options.taperDegrees ? undefined : primitiveOf({ plane, loops }, height)) ??
    placedBy(
      { type: 'extrusion', loops: loopsIn(plane, loops), height: Math.abs(height), ...options },
      fromAxes(plane.x, plane.y, scale(normalOf(plane), Math.sign(height)), plane.origin),
    )
  );
}

/** Anticlockwise, seen from the axis's end. */
export function revolutionOf({ plane, loops }: Profile, from: Vec3, to: Vec3, degrees: number): PlacedRecipe {
  if ([from, to].some((point) => Math.abs(coordinatesIn(plane, point)[2]) > 10 * touchAt(point)))
    throw new UserError('The axis must lie in the plane of the profile');
  const axis = scale(normalize(subtract(to, from)), Math.sign(degrees));
  const side = cross(axis, normalOf(plane));
  const radii = loopPolygon(loops[0], { origin: from, x: side, y: axis })
    .map(([radius]) => radius)
    .filter((radius) => Math.abs(radius) > touchAt(from));
  if (radii.some((radius) => radius * radii[0] < 0)) throw new UserError('The axis passes through the profile');
  const outwards = scale(side, Math.sign(radii[0]));
  return placedBy(
    { type: 'revolution', loops: loopsIn({ origin: from, x: outwards, y: axis }, loops), degrees: Math.abs(degrees) },
    fromAxes(outwards, cross(axis, outwards), axis, from),
  );
}
