/** The exact surface that each triangle of a solid stands for. It gives true normals, round edges and corners. */

import { carrierOf, isCircular, nearestOn, tangentAt } from '../../geometry/along';
import type { Curve } from '../../geometry/curve';
import { pointAt } from '../../geometry/curve';
import type { Matrix } from '../../geometry/matrix';
import { columnOf, transformPoint, transformVector, volumeFactor } from '../../geometry/matrix';
import type { HalfSpace, Plane } from '../../geometry/plane';
import { coordinatesIn, heightAbove, planeOf, pointIn, vectorIn } from '../../geometry/plane';
import { samePoint } from '../../geometry/tolerance';
import { isSquarePair, scaling, transformCurve } from '../../geometry/transforms';
import type { Vec3 } from '../../geometry/vector';
import { addScaled, cross, distance, dot, magnitude, normalize, ORIGIN, scale, subtract } from '../../geometry/vector';

interface Faceted {
  /** For a mesh whose facets may be coarser than a solid's: twice what its chords stray by, as a share of its size. */
  readonly stray?: number;
}

export type Surface =
  | ({ readonly type: 'plane' } & HalfSpace)
  /** A flat curve, moved at right angles to its plane along a unit vector. */
  | ({ readonly type: 'swept'; readonly curve: Curve; readonly along: Vec3 } & Faceted)
  /** A curve of (radius, height), turned about a unit axis. */
  | ({ readonly type: 'turned'; readonly origin: Vec3; readonly axis: Vec3; readonly profile: Curve } & Faceted)
  /** One smooth face, such as a spline surface, that is known by the kernel's triangles and edges. */
  | { readonly type: 'free-form' }
  /** Nothing is known of it but its triangles. */
  | { readonly type: 'free' };

export type Turned = Extract<Surface, { type: 'turned' }>;

export const FREE: Surface = { type: 'free' };
export const FREE_FORM: Surface = { type: 'free-form' };

/** An uneven scale leaves only planes exact. */
export function transformSurface(surface: Surface, m: Matrix): Surface {
  const turn = (vector: Vec3): Vec3 => normalize(transformVector(m, vector));
  if (surface.type === 'plane') {
    const { x, y } = planeOf(surface.normal);
    const normal = scale(normalize(cross(turn(x), turn(y))), Math.sign(volumeFactor(m)));
    return { type: 'plane', origin: transformPoint(m, surface.origin), normal };
  }
  const [x, y, z] = [0, 1, 2].map((k) => columnOf(m, k));
  if (surface.type === 'free' || surface.type === 'free-form') return surface;
  if (!isSquarePair(x, y) || !isSquarePair(y, z)) return FREE_FORM;
  if (surface.type === 'swept')
    return { ...surface, curve: transformCurve(surface.curve, m), along: turn(surface.along) };
  return {
    ...surface,
    origin: transformPoint(m, surface.origin),
    axis: turn(surface.axis),
    profile: transformCurve(surface.profile, scaling(ORIGIN, magnitude(x))),
  };
}

/** The half-plane from a turned surface's axis through a point. Its x is the radius and its y the height. */
export function meridianOf({ origin, axis }: Turned, point: Vec3): Plane {
  const offset = subtract(point, origin);
  return { origin, x: normalize(addScaled(offset, axis, -dot(offset, axis)), planeOf(axis).x), y: axis };
}

export function sphereOf(surface: Surface): { centre: Vec3; radius: number } | undefined {
  if (surface.type !== 'turned' || !isCircular(surface.profile)) return undefined;
  const { centre, u } = surface.profile;
  return Math.abs(centre[0]) < 1e-9 * magnitude(u)
    ? { centre: addScaled(surface.origin, surface.axis, centre[1]), radius: magnitude(u) }
    : undefined;
}

/** The plane that touches a surface nearest to a point. Its normal may point either way. */
export function tangentPlaneOf(surface: Surface, point: Vec3): HalfSpace | undefined {
  if (surface.type === 'free' || surface.type === 'free-form') return undefined;
  if (surface.type === 'plane') return surface;
  if (surface.type === 'swept') {
    const { curve, along } = surface;
    if (isCircular(curve)) {
      const offset = subtract(point, curve.centre);
      const normal = normalize(addScaled(offset, along, -dot(offset, along)), normalize(curve.u));
      return { origin: addScaled(curve.centre, normal, magnitude(curve.u)), normal };
    }
    const t = nearestOn(carrierOf(curve), addScaled(point, along, dot(subtract(pointAt(curve, 0), point), along)));
    return { origin: pointAt(curve, t), normal: cross(tangentAt(curve, t), along) };
  }
  const meridian = meridianOf(surface, point);
  const [radius, height] = coordinatesIn(meridian, point);
  const t = nearestOn(carrierOf(surface.profile), [radius, height, 0]);
  const [[x, y], [dx, dy]] = [pointAt(surface.profile, t), tangentAt(surface.profile, t)];
  return { origin: pointIn(meridian, x, y), normal: vectorIn(meridian, dy, -dx) };
}

/** The sine of the angle within which two surfaces may be tangent, given that the point is only near where they meet. */
const GRAZING = 0.05;

interface Meeting {
  readonly point: Vec3;
  /** Where a surface only touches another, the point is free to slide along a line. `lean` is 0 where they are tangent. */
  readonly loose?: { readonly along: Vec3; readonly lean: number; readonly gap: number };
}

function settledOn(surfaces: readonly Surface[], near: Vec3): Meeting {
  let point = near;
  let spent: Vec3[] = [];
  let grazing: HalfSpace | undefined;
  for (let round = 0; round < 6; round++) {
    [spent, grazing] = [[], undefined];
    for (const plane of surfaces.flatMap((surface) => tangentPlaneOf(surface, point) ?? [])) {
      const free = spent.reduce((rest, taken) => addScaled(rest, taken, -dot(rest, taken)), plane.normal);
      if (magnitude(free) < GRAZING) grazing = plane;
      else {
        point = addScaled(point, free, -heightAbove(plane, point) / dot(free, plane.normal));
        spent.push(normalize(free));
      }
    }
  }
  if (!grazing || spent.length !== 2) return { point };
  const along = cross(spent[0], spent[1]);
  return { point, loose: { along, lean: dot(grazing.normal, along), gap: Math.abs(heightAbove(grazing, point)) } };
}

/** Slides a loose meeting, by the secant method, to where its surfaces are tangent, as at the end of a fillet in a section. */
function tangencyNear(surfaces: readonly Surface[], start: Meeting, reach: number): Vec3 {
  if (!start.loose || Math.abs(start.loose.lean) < 1e-12) return start.point;
  const { along } = start.loose;
  let [before, leanBefore, slide] = [0, start.loose.lean, reach / 1000];
  for (let round = 0; round < 10 && Math.abs(slide) <= reach; round++) {
    const { point, loose } = settledOn(surfaces, addScaled(start.point, along, slide));
    if (!loose) break;
    if (Math.abs(loose.lean) < 1e-11) return loose.gap < 1e-7 * reach ? point : start.point;
    [before, leanBefore, slide] = [
      slide,
      loose.lean,
      slide - (loose.lean * (slide - before)) / (loose.lean - leanBefore),
    ];
  }
  return start.point;
}

/** Where some surfaces truly meet, near a point at which their triangles do. The point itself, where that is further than `reach`. */
export function meetingOf(surfaces: readonly Surface[], near: Vec3, reach: number): Vec3 {
  if (reach === 0) return near;
  const point = tangencyNear(surfaces, settledOn(surfaces, near), reach);
  return distance(point, near) <= reach && !samePoint(point, near) ? point : near;
}

/** Whether a surface is straight in one direction, as a cylinder or a cone is. Its silhouettes are then lines. */
export const isRuled = (surface: Surface): boolean =>
  surface.type === 'swept' || (surface.type === 'turned' && surface.profile.type === 'segment');

export function axisOf(surface: Surface): { origin: Vec3; along: Vec3 } | undefined {
  if (surface.type === 'turned') return { origin: surface.origin, along: surface.axis };
  return surface.type === 'swept' && isCircular(surface.curve)
    ? { origin: surface.curve.centre, along: surface.along }
    : undefined;
}
