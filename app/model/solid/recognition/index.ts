/**
 * Recognizes the planes, cylinders and cones of a mesh that came as bare triangles. The triangles are gathered into flat
 * facets, rounds are grown over those, the facets of any other curved surface are set aside, and what is left is made
 * regular. Last, each point moves onto its surfaces, by no more than some of the file's own rounding. What is in doubt
 * stays free, and is drawn and measured as its triangles are.
 */

import { TURN } from '../../../geometry/angle';
import { arcAbout } from '../../../geometry/circles';
import { segment } from '../../../geometry/curve';
import { heightAbove, planeOf } from '../../../geometry/plane';
import type { Vec3 } from '../../../geometry/vector';
import { addScaled, distance, dot, magnitude, normalize, subtract } from '../../../geometry/vector';
import type { TriangleMesh } from '../mesh';
import type { Surface } from '../surfaces';
import { FREE, tangentPlaneOf } from '../surfaces';
import type { Cone } from './cone-fit';
import { freeFacetsOf } from './curved';
import { Facets } from './facets';
import { isLargeAndOrganic } from './organic';
import { Regularizer } from './regularize';
import type { Round } from './rounds';
import { roundsOf } from './rounds';

/** A point lies on a surface if it is within this many roundings of a coordinate. */
const ROUNDINGS = 4;
/** Surfaces that meet at a shallow angle would move their common point far, so it moves this many tolerances at most. */
const MOST_SHIFT = 4;
/**
 * A noisy scan has a sharp fold at nearly every triangle. Beyond this many, lone triangles are not worth calling faces.
 */
const MOST_LONE_TRIANGLES = 2000;

function surfaceOfCone({ origin, axis, radius, slope }: Cone, { points, step }: Round): Surface {
  // The hundredth keeps the middle of a chord within reach after rounding.
  const stray = 2.01 * (1 - Math.cos(step / 2));
  if (slope === 0)
    return {
      type: 'swept',
      curve: arcAbout(origin, addScaled(origin, planeOf(axis).x, radius), TURN, axis),
      along: axis,
      stray,
    };
  const heights = points.map((point) => dot(subtract(point, origin), axis));
  const [low, high] = [Math.min, Math.max].map((pick): Vec3 => {
    const height = heights.reduce((a, b) => pick(a, b));
    return radius + slope * height > 0 ? [radius + slope * height, height, 0] : [0, -radius / slope, 0];
  });
  return { type: 'turned', origin, axis, profile: segment(low, high), stray };
}

/** Planes come first, since a corner on a chord of a round is not on the round. */
function settled(point: Vec3, surfaces: readonly Surface[], tolerance: number): Vec3 {
  const spent: Vec3[] = [];
  let at = point;
  for (const surface of [...surfaces].sort((a, b) => Number(b.type === 'plane') - Number(a.type === 'plane'))) {
    const plane = tangentPlaneOf(surface, at);
    if (!plane) continue;
    const free = spent.reduce((rest, taken) => addScaled(rest, taken, -dot(rest, taken)), plane.normal);
    if (magnitude(free) < 0.005) continue;
    const next = addScaled(at, free, -heightAbove(plane, at) / dot(free, plane.normal));
    if (distance(next, point) > MOST_SHIFT * tolerance) continue;
    at = next;
    spent.push(normalize(free));
  }
  return at;
}

/** Each face that is not free, as its facets, the largest first. */
function facesOf(facets: Facets, free: Uint8Array, owners: Int32Array): number[][] {
  const rounds = new Map<number, number[]>();
  const [flat, lone]: number[][][] = [[], []];
  for (let facet = 0; facet < facets.count; facet++) {
    if (free[facet]) continue;
    if (owners[facet] < 0) (facets.sizeOf(facet) > 1 ? flat : lone).push([facet]);
    else if (rounds.has(owners[facet])) rounds.get(owners[facet])?.push(facet);
    else rounds.set(owners[facet], [facet]);
  }
  return [...rounds.values(), ...flat, ...(lone.length > MOST_LONE_TRIANGLES ? [] : lone)]
    .map((face) => ({ face, area: face.reduce((sum, facet) => sum + facets.areas[facet], 0) }))
    .filter(({ area }) => area > 0)
    .sort((a, b) => b.area - a.area)
    .map(({ face }) => face);
}

/** `precision` is the most by which a coordinate was rounded. The first surface of the result is the free one. */
export function recognized(mesh: TriangleMesh, precision: number): TriangleMesh {
  if (isLargeAndOrganic(mesh)) return mesh;
  const tolerance = ROUNDINGS * precision;
  const facets = new Facets(mesh, tolerance);
  const { rounds, owners } = roundsOf(facets);
  const regularizer = new Regularizer(precision, tolerance);
  const surfaces = [FREE];
  const surfaceIds = new Uint32Array(mesh.surfaceIds.length);
  const meeting = new Map<number, Surface[]>();
  for (const face of facesOf(facets, freeFacetsOf(facets, rounds, owners), owners)) {
    const round = rounds[owners[face[0]]];
    const points = [...new Set(face.flatMap((facet) => facets.pointsOf(facet)))];
    const places = round?.points ?? points.map((point) => facets.place(point));
    const plane = round ? undefined : regularizer.plane(places, facets.normalOf(face[0]));
    if (!round && !plane) continue;
    const surface: Surface = plane
      ? { type: 'plane', ...plane }
      : surfaceOfCone(regularizer.cone(places, round.cone), round);
    for (const facet of face) for (const t of facets.trianglesOf(facet)) surfaceIds[t] = surfaces.length;
    for (const point of points) meeting.set(point, [...(meeting.get(point) ?? []).slice(0, 5), surface]);
    surfaces.push(surface);
  }
  if (surfaces.length === 1) return mesh;
  const positions = mesh.positions.slice();
  for (const [point, own] of meeting) positions.set(settled(facets.place(point), own, tolerance), 3 * point);
  return { ...mesh, positions, surfaces, surfaceIds };
}
