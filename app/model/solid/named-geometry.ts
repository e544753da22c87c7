/**
 * Names a body's vertices, edges and silhouettes from the names of its faces, using only what a boundary representation
 * also knows. A vertex is the faces that meet there, with the handedness of their normals, which tells apart the two
 * places where a line meets a cylinder. An edge is the faces along it, with the names of its ends. A silhouette is its
 * face and the side of the axis. The face that a viewport's section plane makes is called `section`.
 */

import { groupBy } from '../../base/collections';
import { memoize } from '../../base/memoize';
import { extremeOf } from '../../geometry/along';
import { TURN } from '../../geometry/angle';
import { arcAbout } from '../../geometry/circles';
import type { Curve } from '../../geometry/curve';
import { pointAt, reverseCurve, segment } from '../../geometry/curve';
import { frameOf, heightAbove } from '../../geometry/plane';
import { toleranceIn } from '../../geometry/tolerance';
import { transformCurve } from '../../geometry/transforms';
import type { Vec3 } from '../../geometry/vector';
import { addScaled, cross, dot, magnitude, normalize, scale, subtract, unpack } from '../../geometry/vector';
import type { NamedCurve, NamedGeometry, NamedPoint, Viewpoint } from '../records/anchor';
import type { Body } from './body';
import { curvesOfBodyEdge, strayOf } from './body-edges';
import { endOnCirclesOf } from './cylinders';
import { cornersOf } from './mesh';
import { distanceToTriangle } from './pull';
import { sectioned } from './section';
import { silhouetteEnds } from './silhouette-ends';
import { type Surface, sphereOf, tangentPlaneOf } from './surfaces';
import { virtualSharpsOf } from './virtual-sharps';

type FaceNamer = (surface: number) => string;

/** Below this volume between three unit normals, two of the faces are tangent and the vertex has no handedness. */
const TANGENT_VOLUME = 1e-3;

/** For each point of an edge, the faces there by name, each with one of its triangles. */
function facesAtPoints(
  { bodyEdges, triangles, surfaceIds }: Body,
  nameOf: FaceNamer,
): Map<number, Map<string, number>> {
  const faces = new Map(bodyEdges.flatMap(({ points }) => points.map((point) => [point, new Map<string, number>()])));
  triangles.forEach((point, corner) => {
    const triangle = Math.floor(corner / 3);
    faces.get(point)?.set(nameOf(surfaceIds[triangle]), triangle);
  });
  return faces;
}

function vertexName(body: Body, faces: ReadonlyMap<string, number>, at: Vec3, mirrored: boolean): string {
  const names = [...faces.keys()].sort();
  const [a, b, c] = names.slice(0, 3).map((name) => {
    const triangle = faces.get(name) as number;
    const facet = unpack(body.facets, triangle);
    const exact = tangentPlaneOf(body.surfaces[body.surfaceIds[triangle]], at)?.normal ?? facet;
    return scale(exact, Math.sign(dot(exact, facet)));
  });
  const volume = c ? dot(a, cross(b, c)) : 0;
  const hand = Math.abs(volume) < TANGENT_VOLUME ? [] : [volume > 0 !== mirrored ? 'right' : 'left'];
  return [...names, ...hand].join(' ');
}

function verticesAndEdges(body: Body, nameOf: FaceNamer, mirrored: boolean): NamedGeometry {
  const faces = facesAtPoints(body, nameOf);
  const facesAt = (point: number): Map<string, number> => faces.get(point) as Map<string, number>;
  const vertices = new Map<number, NamedPoint>();
  function vertexAt(point: number, at: Vec3): string {
    const vertex = vertices.get(point) ?? { name: vertexName(body, facesAt(point), at, mirrored), at };
    vertices.set(point, vertex);
    return vertex.name;
  }
  const curves = body.bodyEdges.flatMap((edge): NamedCurve[] => {
    const { points, exact } = edge;
    const [first, last] = [points[0], points[points.length - 1]];
    const pieces = curvesOfBodyEdge(edge, body.positions);
    const ends: NamedCurve['ends'] =
      first === last
        ? undefined
        : [vertexAt(first, pointAt(pieces[0], 0)), vertexAt(last, pointAt(pieces[pieces.length - 1], 1))];
    // The chords of an edge that has no exact curve are not the same from one size to the next.
    if (!exact) return pieces.map((curve) => ({ name: '', curve }));
    const along = [...facesAt(first).keys()].filter((name) => points.every((point) => facesAt(point).has(name)));
    return [{ name: `edge ${along.sort().join(' ')}`, curve: exact.curve, ends }];
  });
  const sharps = virtualSharpsOf(body, nameOf);
  const corners = sharps.vertices.map(({ faces: round, at }) => ({ name: vertexName(body, round, at, mirrored), at }));
  const real = new Set(curves.map(({ name }) => name));
  return {
    points: [...vertices.values(), ...corners],
    curves: [...curves, ...sharps.curves.filter(({ name }) => !real.has(name))],
  };
}

/** The true silhouettes of a surface, by side. `corners` gives the points of its face. */
function silhouettesOn(surface: Surface, toEye: Vec3, corners: () => Vec3[]): [side: string, curve: Curve][] {
  const ball = sphereOf(surface);
  if (ball) {
    const across = normalize(cross(toEye, Math.abs(toEye[2]) < 0.9 ? [0, 0, 1] : [1, 0, 0]));
    return [['round', arcAbout(ball.centre, addScaled(ball.centre, across, ball.radius), TURN, toEye)]];
  }
  const bothSides = (axis: Vec3, curveTowards: (side: Vec3) => Curve): [string, Curve][] => {
    const right = cross(axis, toEye);
    if (magnitude(right) < 1e-9) return [];
    return [1, -1].map((sign) => [sign > 0 ? 'right' : 'left', curveTowards(scale(normalize(right), sign))]);
  };
  if (surface.type === 'turned' && Math.abs(dot(surface.axis, toEye)) < 1e-9) {
    const { origin, axis } = surface;
    const runsUp = pointAt(surface.profile, 0)[1] <= pointAt(surface.profile, 1)[1];
    const profile = runsUp ? surface.profile : reverseCurve(surface.profile);
    return bothSides(axis, (x) => transformCurve(profile, frameOf({ origin, x, y: axis })));
  }
  if (surface.type !== 'swept' || surface.curve.type !== 'conic') return [];
  const { curve, along } = surface;
  const heights = corners().map((corner) => dot(subtract(corner, curve.centre), along));
  const [low, high] = [Math.min, Math.max].map((pick) => heights.reduce((a, b) => pick(a, b)));
  return bothSides(along, (side) => {
    const foot = extremeOf(curve, side) ?? curve.centre;
    return segment(addScaled(foot, along, low), addScaled(foot, along, high));
  });
}

function silhouettes(body: Body, nameOf: FaceNamer, toEye: Vec3): NamedCurve[] {
  const { surfaces, surfaceIds } = body;
  const curved = [...surfaceIds.keys()].filter((t) => ['swept', 'turned'].includes(surfaces[surfaceIds[t]].type));
  return [...groupBy(curved, (t) => nameOf(surfaceIds[t]))].flatMap(([face, triangles]) => {
    const surface = surfaces[surfaceIds[triangles[0]]];
    const stray = strayOf([surface]) + toleranceIn(body.box);
    const silhouette = {
      chordError: stray / 2,
      isOnFace: (point: Vec3): boolean => triangles.some((t) => distanceToTriangle(cornersOf(body, t), point) <= stray),
    };
    return silhouettesOn(surface, toEye, () => triangles.flatMap((t) => cornersOf(body, t))).map(([side, curve]) => ({
      name: `silhouette ${face} ${side}`,
      curve,
      silhouette,
    }));
  });
}

/** Where faces of two features are flush, a boolean gives their overlap to either, so each must stand for the other. */
function canonicalNames({ surfaces, box }: Body, faces: readonly string[]): (name: string) => string {
  function firstFlushWith(face: string): string | undefined {
    const own = surfaces[faces.lastIndexOf(face)];
    if (own?.type !== 'plane') return undefined;
    const isFlush = (other: Surface): boolean =>
      other.type === 'plane' &&
      dot(own.normal, other.normal) > 1 - 1e-12 &&
      Math.abs(heightAbove(own, other.origin)) <= toleranceIn(box);
    return faces[surfaces.findIndex(isFlush)];
  }
  const known = new Map<string, string | undefined>();
  function planeOf(face: string): string | undefined {
    if (!known.has(face)) known.set(face, face.startsWith('section') ? face : firstFlushWith(face));
    return known.get(face);
  }
  return (name) => {
    const words = name.split(' ').filter((word) => word !== 'left' && word !== 'right');
    // Planes meet in one point, but a vertex on a curved face needs its handedness, which depends on the exact names.
    if (words[0] !== 'edge' && !words.every(planeOf)) return name;
    return [...new Set(words.map((word) => planeOf(word) ?? word))].sort().join(' ');
  };
}

const uncut = memoize<Body, NamedGeometry>();

/** `faces` names the body's surfaces. `mirrored` says that it lies the other way round from how it was made. */
export function namedGeometryOf(
  whole: Body,
  faces: readonly string[],
  mirrored: boolean,
  viewpoint?: Viewpoint,
): NamedGeometry {
  const planes = (viewpoint?.sections ?? []).map(({ origin, normal }) => ({ origin, normal: normalize(normal) }));
  const body = planes.reduce(sectioned, whole);
  function nameOf(surface: number): string {
    if (surface < faces.length) return faces[surface];
    const cap = body.surfaces[surface];
    return `section${planes.findIndex(({ normal }) => cap.type === 'plane' && cap.normal === normal) || ''}`;
  }
  const named = (): NamedGeometry => verticesAndEdges(body, nameOf, mirrored);
  const { points, curves } = body === whole ? uncut(body, named) : named();
  const outlines = viewpoint?.eye.w === 0 ? silhouettes(body, nameOf, normalize(viewpoint.eye.at)) : [];
  const endOn = viewpoint ? endOnCirclesOf(body, viewpoint.eye) : [];
  const circles = endOn.map(({ surface, circle }) => ({ name: `silhouette ${nameOf(surface)} end`, curve: circle }));
  return {
    points: [...points, ...silhouetteEnds(outlines, curves)],
    curves: [...curves, ...circles, ...outlines],
    canonical: canonicalNames(whole, faces),
  };
}
