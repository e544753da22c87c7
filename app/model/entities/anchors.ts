/** Gives a point of an entity's named geometry an anchor, and finds the point that an anchor names. */

import { carrierOf, distanceTo, extremeOf, nearestOn, spanOf, tangentAt } from '../../geometry/along';
import { type Conic, type Curve, isFullTurn, pointAt } from '../../geometry/curve';
import { touchAt } from '../../geometry/tolerance';
import { cross, distance, dot, normalize, scale, subtract, type Vec3 } from '../../geometry/vector';
import { type Anchor, type NamedCurve, type NamedGeometry, UNNAMED } from '../records/anchor';

/** Booleans move a slanting face by a hair, so places on a solid agree less closely than those on curves. */
export const anchorTolerance = (point: Vec3): number => 20 * touchAt(point);

export const coincide = (a: Vec3, b: Vec3): boolean => distance(a, b) <= anchorTolerance(a);

/** The anchors of a chain of curves. Their names hold the count, so none resolves once a vertex is gained or lost. */
export function namedChain(chain: readonly Curve[]): NamedGeometry {
  const last = chain[chain.length - 1];
  const corners = chain.filter((curve) => curve.type !== 'conic' || !isFullTurn(curve)).map((each) => pointAt(each, 0));
  if (corners.length > 0 && !coincide(corners[0], pointAt(last, 1))) corners.push(pointAt(last, 1));
  return {
    points: corners.map((at, i) => ({ name: `vertex ${i + 1} of ${corners.length}`, at })),
    curves: chain.map((curve, i) => ({ name: `piece ${i + 1} of ${chain.length}`, curve })),
  };
}

const CHAIN_NAME = /(vertex|piece) \d+ of \d+$/;

/** The vertices and pieces of the chain that a name belongs to. In a block that is one member among many. */
export function chainNamed(geometry: NamedGeometry, name: string): NamedGeometry | undefined {
  if (!CHAIN_NAME.test(name)) return undefined;
  const owner = name.replace(CHAIN_NAME, '');
  const isOwn = (item: { readonly name: string }): boolean => item.name.replace(CHAIN_NAME, '') === owner;
  return { points: geometry.points.filter(isOwn), curves: geometry.curves.filter(isOwn) };
}

const liesOn = ({ curve, silhouette }: NamedCurve, point: Vec3): boolean =>
  distanceTo(spanOf(curve), point) <= anchorTolerance(point) && (silhouette?.isOnFace(point) ?? true);

const isSameName = ({ canonical }: NamedGeometry, a: string, b: string | undefined): boolean =>
  a === b || (canonical !== undefined && b !== undefined && canonical(a) === canonical(b));

function withName<T extends { readonly name: string }>(
  geometry: NamedGeometry,
  items: readonly T[],
  name: string,
): T[] {
  const exact = items.filter((item) => item.name === name);
  return exact.length > 0 ? exact : items.filter((item) => isSameName(geometry, name, item.name));
}

/** The curves that an anchor may mean. Where it counts along one, that is the piece with its ends, or else with one of them. */
export function curvesNamed(geometry: NamedGeometry, { name, ends }: Anchor): NamedCurve[] {
  const named = withName(geometry, geometry.curves, name);
  if (named.length === 0 && geometry.chords) return geometry.chords().filter((chord) => chord.name === name);
  if (!ends) return named;
  const sharing = (count: number): NamedCurve[] =>
    named.filter(
      (curve) => ends.filter((end) => curve.ends?.some((own) => isSameName(geometry, end, own))).length === count,
    );
  return sharing(2).length > 0 ? sharing(2) : sharing(1);
}

function placeOn(
  geometry: NamedGeometry,
  named: NamedCurve,
  { at, ends }: Anchor,
  wholeCircle: boolean,
): Vec3 | undefined {
  const { curve } = named;
  if (at === 'centre') return curve.type === 'conic' ? curve.centre : undefined;
  if (typeof at === 'object') {
    const point = curve.type === 'conic' ? extremeOf(curve, at) : undefined;
    return point && (wholeCircle || liesOn(named, point)) ? point : undefined;
  }
  const reversed = ends?.every((end, i) => !isSameName(geometry, end, named.ends?.[i]));
  const point = pointAt(curve, typeof at !== 'number' ? 0.5 : reversed ? 1 - at : at);
  return named.silhouette?.isOnFace(point) === false ? undefined : point;
}

/**
 * The point that an anchor names, or undefined where it names none or several. With `wholeCircle` the point may lie on
 * the missing part of an arc, as that of a radius may.
 */
export function resolveAnchor(geometry: NamedGeometry, anchor: Anchor, wholeCircle = false): Vec3 | undefined {
  if (anchor.name === UNNAMED.name) return undefined;
  const found =
    anchor.at === undefined
      ? withName(geometry, geometry.points, anchor.name).map(({ at }) => at)
      : curvesNamed(geometry, anchor).flatMap((curve) => {
          const point = placeOn(geometry, curve, anchor, wholeCircle);
          return point ? [point] : [];
        });
  return found.every((point) => coincide(point, found[0])) ? found[0] : undefined;
}

/** The direction in which a point of a conic is the furthest. */
function outwardsAt(conic: Conic, point: Vec3): Vec3 {
  const normal = normalize(cross(tangentAt(conic, nearestOn(carrierOf(conic), point)), cross(conic.u, conic.v)));
  const outwards = scale(normal, Math.sign(dot(normal, subtract(point, conic.centre))));
  const tidy = (part: number): number => (Math.abs(part) < 1e-12 ? 0 : part);
  return [tidy(outwards[0]), tidy(outwards[1]), tidy(outwards[2])];
}

const isQuadrant = (direction: Vec3): boolean => direction.filter(Boolean).length === 1;

/** It names a place somewhere along a curve, which is not a feature of the entity in its own right. */
export const isSliding = ({ name, at }: Anchor): boolean => name === UNNAMED.name || typeof at === 'number';

/** It names a place on a curve that another curve may mark by crossing there: any but a centre or a quadrant. */
export const isAlongCurve = (anchor: Anchor): boolean =>
  isSliding(anchor) || anchor.at === 'middle' || (typeof anchor.at === 'object' && !isQuadrant(anchor.at));

/** The best name for a point: a vertex, a centre, a quadrant, a middle, and last a place along a curve. */
export function anchorAt(geometry: NamedGeometry, point: Vec3): Anchor | undefined {
  const through = geometry.curves.filter((curve) => liesOn(curve, point));
  const onConics = through.flatMap(({ name, curve }) =>
    curve.type === 'conic' ? [{ name, at: outwardsAt(curve, point) }] : [],
  );
  const along = (named: NamedCurve, at: Anchor['at']): Anchor => ({
    name: named.name,
    at,
    ...(named.ends && { ends: named.ends }),
  });
  const isOpen = ({ curve }: NamedCurve): boolean => curve.type !== 'conic' || !isFullTurn(curve);
  const candidates: Anchor[] = [
    ...geometry.points.filter(({ at }) => coincide(at, point)).map(({ name }) => ({ name })),
    ...geometry.curves
      .filter(({ curve }) => curve.type === 'conic' && coincide(curve.centre, point))
      .map(({ name }): Anchor => ({ name, at: 'centre' })),
    ...onConics.filter(({ at }) => isQuadrant(at)),
    ...through.filter((named) => isOpen(named) && !named.silhouette).map((named) => along(named, 'middle')),
    ...onConics,
    ...through.map((named) => along(named, nearestOn(spanOf(named.curve), point))),
  ];
  const namesIt = (anchor: Anchor): boolean => coincide(point, resolveAnchor(geometry, anchor) ?? [Infinity, 0, 0]);
  const onChord = (): Anchor | undefined => {
    const chords = geometry.chords?.().filter((chord) => liesOn(chord, point));
    return chords && anchorAt({ points: [], curves: chords }, point);
  };
  return candidates.find(namesIt) ?? onChord() ?? (candidates.length > 0 ? UNNAMED : undefined);
}

/**
 * The anchors for a radius or diameter, all on one curve, so that its centre cannot stay behind with a concentric one.
 * `rim` is a point of a circle, or an arc's start, middle and end.
 */
export function radialAnchors(
  geometry: NamedGeometry,
  rim: readonly Vec3[],
  isCentre: (centre: Vec3) => boolean,
): Anchor[] | undefined {
  for (const { name, curve, ends } of geometry.curves) {
    if (curve.type !== 'conic' || !isCentre(curve.centre)) continue;
    const anchors = rim.map((point): Anchor => {
      const at = rim.length > 1 ? [0, 0.5, 1].find((t) => coincide(pointAt(curve, t), point)) : undefined;
      return at === undefined ? { name, at: outwardsAt(curve, point) } : { name, at, ...(ends && { ends }) };
    });
    const all: Anchor[] = [{ name, at: 'centre' }, ...anchors];
    const [centre, ...found] = all.map((anchor) => resolveAnchor(geometry, anchor, true));
    if (centre && found.every((point, i) => point && coincide(point, rim[i]))) return all;
  }
  return undefined;
}
