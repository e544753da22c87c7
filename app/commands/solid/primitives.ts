/** The simple solids. Each stands on the work plane. */

import { UserError } from '../../base/errors';
import { fromAxes } from '../../geometry/matrix';
import type { Plane } from '../../geometry/plane';
import { coordinatesIn, frameOf, normalField, normalOf, planeOf, pointIn } from '../../geometry/plane';
import { touchAt } from '../../geometry/tolerance';
import type { Vec3 } from '../../geometry/vector';
import { addScaled, distance, normalize, scale, subtract, X_AXIS, Y_AXIS, Z_AXIS } from '../../geometry/vector';
import type { Command, CommandContext } from '../../interaction/command';
import { notAt, notBelowZero, notZero } from '../../interaction/refusals';
import type { Workspace } from '../../interaction/workspace';
import type { Shape } from '../../model/entities/registry';
import type { Part } from '../../model/solid/evaluate';
import type { Recipe } from '../../model/solid/recipe';
import { placedBy } from '../../model/solid/recipe';
import { makeRectangle } from '../draw/rectangle';

export const solidOf = (part: Part): Shape => ({ kind: 'solid', ...part });

/** Places a solid on a plane. With a negative height it hangs below the plane. */
function standing(recipe: Recipe, plane: Plane, height = 1): Shape[] {
  return [solidOf(placedBy(recipe, frameOf(height < 0 ? { ...plane, y: scale(plane.y, -1) } : plane)))];
}

function blockOn(type: 'box' | 'wedge', plane: Plane, sizes: Vec3, centred: boolean): Shape[] {
  if (sizes.some((size) => Math.abs(size) <= touchAt(plane.origin))) throw new UserError(`The ${type} would be flat`);
  const [length, width, height] = sizes.map(Math.abs);
  // A wedge slopes and rises the way that it was drawn. A box is the same from every corner.
  const signs = sizes.map((size, k) => (type === 'wedge' && k !== 1 ? Math.sign(size) : 1));
  const [x, y, z] = sizes.map((size, k) =>
    centred ? (-signs[k] * Math.abs(size)) / 2 : Math.sign(size) === signs[k] ? 0 : size,
  );
  const axes = fromAxes(scale(plane.x, signs[0]), plane.y, scale(normalOf(plane), signs[2]), pointIn(plane, x, y, z));
  return [solidOf(placedBy({ type, length, width, height }, axes))];
}

async function askForHeight<const O extends string = never>(
  { ask }: CommandContext,
  from: Vec3,
  axis: Vec3,
  preview: (height: number) => Shape[],
  options: readonly O[] = [],
): Promise<number | O> {
  const answer = await ask.height('Height', { from, axis, preview, options: ['2Point', ...options] });
  return answer === '2Point'
    ? ask.length('Second point', { from: await ask.point('First point') })
    : (answer as number | O);
}

async function drawBlock(context: CommandContext, type: 'box' | 'wedge'): Promise<void> {
  const { ask, workspace, add } = context;
  const first = await ask.point('First corner', { options: ['Centre'] });
  const centred = first === 'Centre';
  const origin = centred ? await ask.point('Centre') : first;
  const reach = centred ? 2 : 1;
  const planeNow = (): Plane => ({ ...workspace.workPlane, origin });
  function byCorner(corner: Vec3): Shape[] {
    const plane = planeNow();
    const [x, y, z] = scale(coordinatesIn(plane, corner), reach);
    if (Math.abs(z) > touchAt(corner) || Math.min(Math.abs(x), Math.abs(y)) <= touchAt(corner))
      return blockOn(type, plane, [x, y, z], centred);
    return makeRectangle({ ...plane, origin: centred ? pointIn(plane, -x / 2, -y / 2) : origin }, corner);
  }
  const corner = await ask.point('Opposite corner', {
    from: origin,
    measures: 'sides',
    options: ['Cube', 'Length'],
    preview: byCorner,
  });
  const plane = planeNow();
  const make = (sizes: Vec3): Shape[] => blockOn(type, plane, sizes, centred);
  if (corner === 'Cube') {
    const side = await ask.length('Length', { from: origin, preview: (size) => make([size, size, size]) });
    return add(...make([side, side, side]));
  }
  const [x, y, z] =
    corner === 'Length'
      ? [
          await ask.length('Length', { from: origin, refuse: notZero }),
          await ask.length('Width', { from: origin, refuse: notZero }),
          0,
        ]
      : scale(coordinatesIn(plane, corner), reach);
  const from = corner === 'Length' ? origin : corner;
  const height =
    Math.abs(z) > touchAt(origin)
      ? z
      : await askForHeight(context, from, normalOf(plane), (size) => make([x, y, size]));
  add(...make([x, y, height]));
}

async function askForRadius(
  { ask }: CommandContext,
  message: string,
  from: Vec3,
  preview: (radius: number) => Shape[],
  fallback?: number,
): Promise<number> {
  const answer = await ask.length(message, { from, options: ['Diameter'], preview, fallback });
  return answer === 'Diameter'
    ? (await ask.length('Diameter', { from, preview: (size) => preview(size / 2) })) / 2
    : answer;
}

const ringAt = (workspace: Workspace, centre: Vec3, radius: number): Shape[] => [
  { kind: 'circle', centre, radius, ...normalField(workspace.workNormal) },
];

async function drawRound(context: CommandContext, type: 'cylinder' | 'cone'): Promise<void> {
  const { ask, workspace, add } = context;
  const { memory } = workspace;
  const origin = await ask.point('Centre of the base');
  const radius = await askForRadius(
    context,
    'Radius',
    origin,
    (size) => ringAt(workspace, origin, size),
    memory.radius,
  );
  memory.radius = radius;
  const plane = { ...workspace.workPlane, origin };
  let topRadius = 0;
  const make = (height: number, base = plane): Shape[] =>
    standing(
      type === 'cone'
        ? { type, radius, topRadius, height: Math.abs(height) }
        : { type, radius, height: Math.abs(height) },
      base,
      height,
    );
  const reaching = (end: Vec3): Shape[] =>
    make(distance(origin, end), planeOf(normalize(subtract(end, origin)), origin));
  for (;;) {
    const answer = await askForHeight(
      context,
      origin,
      normalOf(plane),
      make,
      type === 'cone' ? ['Axis end', 'Top radius'] : ['Axis end'],
    );
    if (typeof answer === 'number') return add(...make(answer));
    if (answer === 'Axis end')
      return add(
        ...reaching(await ask.point('End of the axis', { from: origin, refuse: notAt(origin), preview: reaching })),
      );
    topRadius = await ask.length('Top radius', { from: origin, fallback: topRadius, refuse: notBelowZero });
  }
}

async function drawSphere(context: CommandContext): Promise<void> {
  const { ask, workspace, add } = context;
  const origin = await ask.point('Centre');
  const preview = (radius: number): Shape[] =>
    [X_AXIS, Y_AXIS, Z_AXIS].map((normal) => ({ kind: 'circle', centre: origin, radius, normal }));
  const radius = await askForRadius(context, 'Radius', origin, preview);
  add(...standing({ type: 'sphere', radius }, { ...workspace.workPlane, origin }));
}

async function drawTorus(context: CommandContext): Promise<void> {
  const { ask, workspace, add } = context;
  const origin = await ask.point('Centre');
  const radius = await askForRadius(context, 'Radius', origin, (size) => ringAt(workspace, origin, size));
  const plane = { ...workspace.workPlane, origin };
  const from =
    workspace.pointer && !workspace.pointer.typed && context.interactive
      ? addScaled(origin, normalize(subtract(workspace.pointer.at, origin), plane.x), radius)
      : pointIn(plane, radius, 0);
  const tubeRadius = await askForRadius(context, 'Radius of the tube', from, (tube) => {
    if (tube >= radius) throw new UserError("The tube's radius must be less than the torus's");
    return [-tube, tube].flatMap((offset) => ringAt(workspace, origin, radius + offset));
  });
  add(...standing({ type: 'torus', radius, tubeRadius }, plane));
}

const primitive = (name: string, aliases: string[], summary: string, run: Command['run']): Command => ({
  name,
  aliases,
  title: name[0].toUpperCase() + name.slice(1),
  summary,
  group: 'Solid',
  drawsOnFaces: true,
  run,
});

export const PRIMITIVE_COMMANDS: readonly Command[] = [
  primitive('box', [], 'Make a box from two corners and a height', (context) => drawBlock(context, 'box')),
  primitive('cylinder', ['cyl'], 'Make a cylinder from its base and its height', (context) =>
    drawRound(context, 'cylinder'),
  ),
  primitive('cone', [], 'Make a cone, with a point or a flat top', (context) => drawRound(context, 'cone')),
  primitive('sphere', [], 'Make a sphere from its centre and radius', drawSphere),
  primitive('wedge', ['we'], 'Make a wedge that is tall at its first corner', (context) => drawBlock(context, 'wedge')),
  primitive('torus', ['tor'], 'Make a ring from its radius and that of its tube', drawTorus),
];
