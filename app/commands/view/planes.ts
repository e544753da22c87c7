/** The active viewport's work plane and section planes. */

import { leastBy } from '../../base/collections';
import { UserError } from '../../base/errors';
import { middleOf } from '../../geometry/box';
import { pointAt } from '../../geometry/curve';
import { toEye } from '../../geometry/eye';
import { transformVector } from '../../geometry/matrix';
import type { HalfSpace, Plane } from '../../geometry/plane';
import { heightAbove, normalOf, planeOf, WORLD_PLANE } from '../../geometry/plane';
import { touchAt, touches } from '../../geometry/tolerance';
import { rotation } from '../../geometry/transforms';
import type { Vec3 } from '../../geometry/vector';
import {
  add,
  addScaled,
  cross,
  dot,
  normalize,
  ORIGIN,
  scale,
  subtract,
  X_AXIS,
  Y_AXIS,
  Z_AXIS,
} from '../../geometry/vector';
import type { Command, CommandContext } from '../../interaction/command';
import { defineCommand } from '../../interaction/command';
import { needFace, outlineOfFace, traced } from '../../interaction/faces';
import { anyValue, notAt } from '../../interaction/refusals';
import { axesOf, eyeOf, towardsEye } from '../../model/camera/camera';
import { curvesOfBodyEdge } from '../../model/solid/body-edges';
import { extentsOf } from '../../render/scene/extents';
import { bodyInWorld } from '../../render/visibility/assembly';
import { needPlaneThrough, PLANE_OPTIONS, planeFrom } from '../solid/datums';

async function byPoints({ ask, workspace }: CommandContext, origin: Vec3): Promise<Plane> {
  const old = workspace.workPlane;
  const onX = await ask.point('Point on the X axis', { from: origin, optional: true, refuse: notAt(origin) });
  if (!onX) return { ...old, origin };
  const third = await ask.point('Point on the plane, towards Y', {
    from: origin,
    optional: true,
    refuse: (at) => void needPlaneThrough(origin, onX, at),
  });
  const sideways = normalize(cross(normalOf(old), subtract(onX, origin)), old.y);
  return needPlaneThrough(origin, onX, third ?? add(origin, sideways));
}

async function askForWorkPlane(context: CommandContext): Promise<Plane | undefined> {
  const { ask, workspace } = context;
  const answer = await ask.point('Origin of the work plane', {
    options: ['Face', 'World', 'Automatic', 'View', 'X', 'Y', 'Z', 'ZAxis'],
    unlisted: ['3point'],
    fallback: 'World',
  });
  if (typeof answer !== 'string' || answer === '3point')
    return byPoints(context, answer === '3point' ? await ask.point('Origin') : answer);
  if (answer === 'World' || answer === 'Automatic') return answer === 'World' ? WORLD_PLANE : undefined;
  if (answer === 'Face') {
    const face = await ask.face('Flat face', needFace, { preview: (each) => traced(outlineOfFace(each)) });
    const { bodyEdges, positions } = bodyInWorld(face.piece);
    const corners = bodyEdges
      .flatMap((bodyEdge) => curvesOfBodyEdge(bodyEdge, positions))
      .map((curve) => (curve.type === 'conic' ? curve.centre : pointAt(curve, 0)));
    const onFace = corners.filter(
      (corner) => Math.abs(heightAbove({ origin: face.at, normal: face.normal }, corner)) <= touchAt(corner),
    );
    const straight = outlineOfFace(face)
      .map(({ from }) => from)
      .filter((corner) => onFace.some((other) => touches(corner, other)));
    const plane = planeOf(face.normal);
    const lowerLeft = leastBy(straight.length > 0 ? straight : onFace, (corner) =>
      dot(corner, addScaled(plane.y, plane.x, 0.999)),
    );
    return { ...plane, origin: lowerLeft ?? face.at };
  }
  if (answer === 'ZAxis') {
    const { origin, normal } = await planeFrom(context, 'Zaxis', 3);
    return planeOf(normal, origin);
  }
  const old = workspace.workPlane;
  const { right, up } = axesOf(workspace.viewports.active.camera);
  if (answer === 'View') return { origin: old.origin, x: right, y: up };
  const turn = rotation(
    ORIGIN,
    { X: old.x, Y: old.y, Z: normalOf(old) }[answer],
    await ask.angle(`Angle about ${answer}`, { fallback: 90 }),
  );
  return { origin: old.origin, x: transformVector(turn, old.x), y: transformVector(turn, old.y) };
}

const ucs = defineCommand({
  name: 'ucs',
  aliases: ['workplane'],
  title: 'Work plane',
  summary: 'Set the plane that the active viewport draws on, and that typed points count from',
  group: 'Solid',
  transparent: true,
  variants: [
    { title: 'Work plane on a face', answers: ['face'] },
    { title: 'Work plane by three points', answers: ['3point'] },
    { title: 'Work plane on the ground', answers: ['world'] },
    { title: 'Work plane follows the view', answers: ['automatic'] },
  ],
  async run(context) {
    const { viewports } = context.workspace;
    const workPlane = await askForWorkPlane(context);
    viewports.setViewState(viewports.active.id, { workPlane });
  },
});

const MOST_SECTIONS = 6;

const sectionplane = defineCommand({
  name: 'sectionplane',
  aliases: ['splane'],
  title: 'Section',
  summary: 'Cut the near side away in the active viewport, and hatch the cut. The model stays whole',
  group: 'Solid',
  transparent: true,
  variants: [
    { title: 'Add a section', answers: [] },
    { title: 'Section through the middle', answers: ['middle'] },
    { title: 'Flip the section', answers: ['reverse'] },
    { title: 'Remove the sections', answers: ['clear'] },
  ],
  async run(context) {
    const { ask, workspace } = context;
    const { viewports } = workspace;
    const { id, camera, sections = [] } = viewports.active;
    const set = (next: readonly HalfSpace[]): void =>
      viewports.setViewState(id, { sections: next.length > 0 ? next : undefined });
    const answer = await ask.point('First point of the plane', {
      options: [...PLANE_OPTIONS, 'Middle', 'Offset', 'Reverse', 'Clear'],
    });
    if (answer === 'Clear') return set([]);
    if (answer === 'Reverse' || answer === 'Offset') {
      const last = sections.at(-1);
      if (!last) throw new UserError('This viewport has no section');
      const by =
        answer === 'Offset' ? await ask.length('Distance towards the side that is cut away', { refuse: anyValue }) : 0;
      return set([
        ...sections.slice(0, -1),
        { origin: addScaled(last.origin, last.normal, by), normal: scale(last.normal, answer === 'Reverse' ? -1 : 1) },
      ]);
    }
    if (sections.length >= MOST_SECTIONS) throw new UserError(`A viewport can have ${MOST_SECTIONS} sections at most`);
    const middle = middleOf(extentsOf(workspace.list));
    const towards = towardsEye(camera);
    const facing = leastBy(
      [Y_AXIS, X_AXIS, Z_AXIS].filter((axis) => sections.every(({ normal }) => Math.abs(dot(normal, axis)) < 0.999)),
      (axis) => -Math.abs(dot(axis, towards)).toFixed(6),
    );
    const plane =
      answer === 'Middle'
        ? { origin: middle, normal: facing ?? normalize(towards) }
        : await planeFrom(context, answer, 2);
    const normal = scale(plane.normal, dot(plane.normal, toEye(eyeOf(camera), plane.origin)) < -1e-9 ? -1 : 1);
    // A section's grip stands at its origin, so the origin is put in the middle of the model.
    set([...sections, { origin: addScaled(middle, plane.normal, -heightAbove(plane, middle)), normal }]);
    viewports.raise(id);
  },
});

export const PLANE_COMMANDS: readonly Command[] = [ucs, sectionplane];
