/** Reads the exact surface of one of the kernel's faces. */

import type { BRepAdaptor_Surface } from 'replicad-opencascadejs';
import { TURN } from '../../../geometry/angle';
import { arcAbout, arcThrough } from '../../../geometry/circles';
import type { Curve } from '../../../geometry/curve';
import { pointAt, sampleParameters, segment } from '../../../geometry/curve';
import { fromAxes, inverse, multiply } from '../../../geometry/matrix';
import { frameOf, heightAbove } from '../../../geometry/plane';
import { transformCurve } from '../../../geometry/transforms';
import type { Vec3 } from '../../../geometry/vector';
import {
  addScaled,
  cross,
  distance,
  dot,
  lerp,
  magnitude,
  normalize,
  ORIGIN,
  scale,
  subtract,
  X_AXIS,
  Y_AXIS,
} from '../../../geometry/vector';
import type { Surface } from '../surfaces';
import { FREE_FORM } from '../surfaces';
import { curveFrom } from './curves';
import { consume, oc } from './occt';
import type { Shape } from './topology';
import { asFace, taken } from './topology';

const pointOn = (surface: BRepAdaptor_Surface, u: number, v: number): Vec3 => taken(surface.EvalD0(u, v));

/** The normal of the surface's parameters, whichever way its face is turned. */
const normalOn = (surface: BRepAdaptor_Surface, u: number, v: number): Vec3 =>
  normalize(cross(taken(surface.EvalDN(u, v, 1, 0)), taken(surface.EvalDN(u, v, 0, 1))), ORIGIN);

/** The unit normal, out of the solid, at each of some places on a face. It is zero at a pole. */
export function outwardNormals(face: Shape): (u: number, v: number) => Vec3 {
  const surface = new oc.BRepAdaptor_Surface(asFace(face), false);
  const sense = face.Orientation() === 'TopAbs_REVERSED' ? -1 : 1;
  return (u, v) => scale(normalOn(surface, u, v), sense);
}

/** The kernel turns an axis either way as a part changes. Silhouettes are named by their side of it, so it is given one way. */
const steadied = (axis: Vec3): Vec3 => scale(axis, dot(axis, [0.113, 0.371, 1]) < 0 ? -1 : 1);

/** A cone, sphere, torus or other surface whose first parameter is the angle about its axis. */
function turnedFrom(surface: BRepAdaptor_Surface, low: number, high: number): Surface {
  const widthAt = (v: number): number => distance(pointOn(surface, 0, v), pointOn(surface, Math.PI, v));
  const [widest] = [low, 0.6 * low + 0.4 * high, high].sort((a, b) => widthAt(b) - widthAt(a));
  const origin = lerp(pointOn(surface, 0, widest), pointOn(surface, Math.PI, widest), 0.5);
  const [x, y] = [0, Math.PI / 2].map((u) => normalize(subtract(pointOn(surface, u, widest), origin)));
  const axis = steadied(normalize(cross(x, y)));
  const type = surface.GetType();
  const at = (v: number): Vec3 => pointOn(surface, 0, v);
  const arc =
    type === 'GeomAbs_Sphere' || type === 'GeomAbs_Torus' ? arcThrough(at(low), at(low + 1), at(low + 2)) : undefined;
  const meridian: Curve = arc
    ? { ...arc, sweep: Math.sign(arc.sweep) * (high - low) }
    : type === 'GeomAbs_Cone'
      ? segment(at(low), at(high))
      : curveFrom(surface.BasisCurve(), low, high).curve;
  if (!liesAcross(meridian, origin, y, 1e-7 * widthAt(widest))) return FREE_FORM;
  const flat = multiply(fromAxes(X_AXIS, Y_AXIS, ORIGIN, ORIGIN), inverse(frameOf({ origin, x, y: axis })));
  return { type: 'turned', origin, axis, profile: transformCurve(meridian, flat) };
}

const liesAcross = (curve: Curve, origin: Vec3, normal: Vec3, slack: number): boolean =>
  sampleParameters(curve).every((t) => Math.abs(heightAbove({ origin, normal }, pointAt(curve, t))) <= slack);

/** A spline surface that is flat is taken for its plane, so that it can be drawn on and drilled. */
function planeAmong(
  surface: BRepAdaptor_Surface,
  at: (s: number, t: number) => [number, number],
  sense: number,
): Surface | undefined {
  const origin = pointOn(surface, ...at(0.5, 0.5));
  const normal = scale(normalOn(surface, ...at(0.5, 0.5)), sense);
  const shares = [0, 0.17, 0.41, 0.63, 0.86, 1];
  const points = shares.flatMap((s) => shares.map((t) => pointOn(surface, ...at(s, t))));
  const slack = 1e-9 * Math.max(...points.map((point) => distance(point, origin)));
  const isFlat =
    magnitude(normal) > 0 && points.every((point) => Math.abs(heightAbove({ origin, normal }, point)) <= slack);
  return isFlat ? { type: 'plane', origin, normal } : undefined;
}

export function surfaceOfFace(face: Shape): Surface {
  return consume(new oc.BRepAdaptor_Surface(asFace(face), true), (surface): Surface => {
    const [u0, u1] = [surface.FirstUParameter(), surface.LastUParameter()];
    const [v0, v1] = [surface.FirstVParameter(), surface.LastVParameter()];
    const sense = face.Orientation() === 'TopAbs_REVERSED' ? -1 : 1;
    const type = surface.GetType();
    if (type === 'GeomAbs_Plane')
      return { type: 'plane', origin: pointOn(surface, 0, 0), normal: scale(normalOn(surface, 0, 0), sense) };
    if (type === 'GeomAbs_Cylinder') {
      const cylinder = surface.Cylinder();
      const axes = cylinder.Position();
      const along = steadied(taken(axes.Direction()));
      const centre = addScaled(taken(axes.Location()), taken(axes.Direction()), v0);
      const start = addScaled(centre, taken(axes.XDirection()), cylinder.Radius());
      return { type: 'swept', curve: arcAbout(centre, start, TURN, along), along };
    }
    if (type === 'GeomAbs_Cone' || type === 'GeomAbs_Sphere' || type === 'GeomAbs_Torus')
      return turnedFrom(surface, v0, v1);
    const plane = planeAmong(surface, (s, t) => [u0 + s * (u1 - u0), v0 + t * (v1 - v0)], sense);
    if (plane) return plane;
    if (type === 'GeomAbs_SurfaceOfRevolution') return turnedFrom(surface, v0, v1);
    if (type !== 'GeomAbs_SurfaceOfExtrusion') return FREE_FORM;
    const [along, { curve }] = [steadied(taken(surface.Direction())), curveFrom(surface.BasisCurve(), u0, u1)];
    const size = distance(pointAt(curve, 0), pointAt(curve, 0.5));
    return liesAcross(curve, pointAt(curve, 0), along, 1e-9 * size) ? { type: 'swept', curve, along } : FREE_FORM;
  });
}
