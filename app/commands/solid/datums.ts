/** Asking for an axis or a plane in space. */

import { UserError } from '../../base/errors';
import { tangentAt } from '../../geometry/along';
import type { HalfSpace, Plane } from '../../geometry/plane';
import { normalOf } from '../../geometry/plane';
import { touchAt } from '../../geometry/tolerance';
import type { Vec3 } from '../../geometry/vector';
import { cross, magnitude, normalize, ORIGIN, subtract } from '../../geometry/vector';
import type { CommandContext } from '../../interaction/command';
import { needFace, outlineOfFace, traced } from '../../interaction/faces';
import { curveAt, WrongKind } from '../../interaction/picks';
import { notAt } from '../../interaction/refusals';

export interface Axis {
  readonly origin: Vec3;
  /** The axis's direction is a unit vector. */
  readonly along: Vec3;
}

const axesOfPlane = (plane: Plane): Record<'X' | 'Y' | 'Z', Vec3> => ({ X: plane.x, Y: plane.y, Z: normalOf(plane) });

/** With `throughOrigin`, X, Y and Z are the work plane's own axes, and no point is asked for. */
export async function askForAxis({ ask, workspace }: CommandContext, throughOrigin: boolean): Promise<Axis> {
  const origin = await ask.point('First point of the axis', {
    options: ['Object', 'Xaxis', 'Yaxis', 'Zaxis'],
    unlisted: ['2points'],
  });
  if (origin === 'Object') {
    return ask.entity('Line or edge', (picked) => {
      const curve = curveAt(picked);
      if (curve.type !== 'segment') throw new WrongKind('Pick a straight line');
      return { origin: curve.from, along: tangentAt(curve, 0) };
    });
  }
  if (typeof origin !== 'string' || origin === '2points') {
    const from = origin === '2points' ? await ask.point('First point of the axis') : origin;
    return {
      origin: from,
      along: normalize(subtract(await ask.point('Second point', { from, refuse: notAt(from) }), from)),
    };
  }
  const { workPlane } = workspace;
  const along = axesOfPlane(workPlane)[origin[0] as 'X' | 'Y' | 'Z'];
  return {
    along,
    origin: throughOrigin ? workPlane.origin : await ask.point('Point on the axis', { fallback: workPlane.origin }),
  };
}

export function needPlaneThrough(origin: Vec3, second: Vec3, third: Vec3): Plane {
  const x = normalize(subtract(second, origin));
  const normal = cross(x, subtract(third, origin));
  if (magnitude(normal) <= touchAt(third)) throw new UserError('The three points lie in a row');
  return { origin, x, y: cross(normalize(normal), x) };
}

async function byThreePoints({ ask }: CommandContext, origin: Vec3): Promise<HalfSpace> {
  const second = await ask.point('Second point', { from: origin, refuse: notAt(origin) });
  const third = await ask.point('Third point', {
    from: origin,
    refuse: (at) => void needPlaneThrough(origin, second, at),
  });
  return { origin, normal: normalOf(needPlaneThrough(origin, second, third)) };
}

export const PLANE_OPTIONS = ['3points', 'XY', 'YZ', 'ZX', 'Face', 'Zaxis'] as const;

/**
 * Finishes asking for a plane after its first prompt. Two points give the plane through them, square to the work plane.
 */
export async function planeFrom(
  context: CommandContext,
  first: Vec3 | (typeof PLANE_OPTIONS)[number],
  points: 2 | 3,
): Promise<HalfSpace> {
  const { ask, workspace } = context;
  if (first === '3points') return byThreePoints(context, await ask.point('First point'));
  if (first === 'Face') {
    const face = await ask.face('Flat face', needFace, { preview: (each) => traced(outlineOfFace(each)) });
    return { origin: face.at, normal: face.normal };
  }
  if (first === 'Zaxis') {
    const origin = await ask.point('Point on the plane');
    return {
      origin,
      normal: normalize(
        subtract(await ask.point('Point on its normal', { from: origin, refuse: notAt(origin) }), origin),
      ),
    };
  }
  if (typeof first === 'string') {
    const normal = axesOfPlane(workspace.workPlane)[({ XY: 'Z', YZ: 'X', ZX: 'Y' } as const)[first]];
    return { normal, origin: await ask.point('Point on the plane', { fallback: workspace.workPlane.origin }) };
  }
  if (points === 3) return byThreePoints(context, first);
  const across = (to: Vec3): Vec3 => cross(subtract(to, first), workspace.workNormal);
  const second = await ask.point('Second point', { from: first, refuse: (at) => notAt(ORIGIN)(across(at)) });
  return { origin: first, normal: normalize(across(second)) };
}

export async function askForPlane(context: CommandContext, points: 2 | 3): Promise<HalfSpace> {
  return planeFrom(
    context,
    await context.ask.point('First point of the plane', { options: PLANE_OPTIONS, fallback: '3points' }),
    points,
  );
}
