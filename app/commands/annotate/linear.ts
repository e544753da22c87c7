/** Dimensions of length, alone and in rows. */

import { leastBy } from '../../base/collections';
import { UserError } from '../../base/errors';
import { isFullTurn, pointAt } from '../../geometry/curve';
import { toEye } from '../../geometry/eye';
import type { Plane } from '../../geometry/plane';
import { planeOf, turned } from '../../geometry/plane';
import { touchAt } from '../../geometry/tolerance';
import type { Vec3 } from '../../geometry/vector';
import { addScaled, cross, dot, lerp, magnitude, normalize, scale, subtract, Z_AXIS } from '../../geometry/vector';
import type { CommandContext } from '../../interaction/command';
import { defineCommand } from '../../interaction/command';
import type { Picked } from '../../interaction/picks';
import { curveAt, WrongKind } from '../../interaction/picks';
import { notAt } from '../../interaction/refusals';
import { ON_CURVES } from '../../interaction/snap/kinds';
import type { Workspace } from '../../interaction/workspace';
import { eyeOf } from '../../model/camera/camera';
import type { EntityId } from '../../model/document/entity-table';
import { measuringDirection } from '../../model/entities/dimension/measure';
import type { Definition, Dimension } from '../../model/entities/dimension/record';
import { dimensionStyleOf, unitsPerMm } from '../../model/entities/dimension/record';
import type { Entity } from '../../model/entities/registry';
import type { Tables } from '../../model/records/tables';
import { addDimension, measuring, placeDimension } from './placing';

async function askForEnds({ ask }: CommandContext): Promise<{ points: Vec3[]; among?: EntityId[] }> {
  const first = await ask.point('First point, or Enter to pick an object', { optional: true, attraction: ON_CURVES });
  if (first)
    return {
      points: [first, await ask.point('Second point', { from: first, refuse: notAt(first), attraction: ON_CURVES })],
    };
  return ask.entity('Line, arc or circle', (picked) => {
    const curve = curveAt(picked);
    return {
      points: [0, curve.type === 'conic' && isFullTurn(curve) ? 0.5 : 1].map((t) => pointAt(curve, t)),
      among: [picked.id],
    };
  });
}

/** Beside the points it is upright, and above or below them level. */
export function directionFor([a, b]: readonly Vec3[], location: Vec3, plane: Plane): Vec3 {
  const beyond = (axis: Vec3): number =>
    Math.abs(dot(subtract(location, lerp(a, b, 0.5)), axis)) - Math.abs(dot(subtract(b, a), axis)) / 2;
  const flat = (axis: Vec3): boolean => Math.abs(dot(subtract(b, a), axis)) <= touchAt(a);
  return flat(plane.x) || (!flat(plane.y) && beyond(plane.x) > beyond(plane.y)) ? plane.y : plane.x;
}

/** The work plane, raised to the points; or where they do not lie level and that shows, an upright through both. */
export function planeFor(
  { workPlane, workNormal, viewports }: Workspace,
  [a, b]: readonly Vec3[],
  aligned: boolean,
): Plane {
  const eye = normalize(toEye(eyeOf(viewports.active.camera), a));
  const along = subtract(b, a);
  const level = Math.abs(dot(along, workNormal)) <= touchAt(a);
  if (level || (!aligned && Math.abs(dot(eye, workNormal)) > 0.999))
    return { ...workPlane, origin: dot(along, eye) > 0 && !level ? b : a };
  const sideways = cross(along, workNormal);
  const normal =
    magnitude(sideways) > touchAt(a)
      ? normalize(sideways)
      : (leastBy([workPlane.y, workPlane.x], (axis) => -Math.abs(dot(axis, eye)).toFixed(6)) as Vec3);
  // Seen edge on, the upright could not be pointed in.
  const seen =
    Math.abs(dot(normal, eye)) > 0.05 || magnitude(sideways) <= touchAt(a)
      ? normal
      : normalize(cross(cross(along, eye), along));
  return planeOf(scale(seen, dot(seen, eye) < 0 ? -1 : 1), a);
}

export const dimlinear = defineCommand({
  name: 'dimlinear',
  aliases: ['dli', 'dimlin'],
  title: 'Linear dimension',
  summary: 'Dimension a level, upright or turned distance',
  group: 'Annotate',
  async run(context) {
    const { ask, workspace } = context;
    const { points, among } = await askForEnds(context);
    const plane = planeFor(workspace, points, false);
    let along: Vec3 | undefined;
    await placeDimension(context, {
      among,
      plane,
      definitionAt: (location) => ({
        type: 'linear',
        points,
        location,
        along: along ?? directionFor(points, location, plane),
      }),
      options: ['Horizontal', 'Vertical', 'Rotated'],
      async onOption(option) {
        along = turned(
          plane,
          option === 'Rotated' ? await ask.angle('Angle', { from: points[0] }) : option === 'Vertical' ? 90 : 0,
        ).x;
      },
    });
  },
});

export const dimaligned = defineCommand({
  name: 'dimaligned',
  aliases: ['dal', 'dimali'],
  title: 'Aligned dimension',
  summary: 'Dimension the true distance between two points',
  group: 'Annotate',
  async run(context) {
    const { points, among } = await askForEnds(context);
    await placeDimension(context, {
      among,
      plane: planeFor(context.workspace, points, true),
      definitionAt: (location) => ({ type: 'aligned', points, location }),
    });
  },
});

export const dimordinate = defineCommand({
  name: 'dimordinate',
  aliases: ['dor', 'dimord'],
  title: 'Ordinate dimension',
  summary: "Dimension a point's x or y from the origin, or from another datum",
  group: 'Annotate',
  async run(context) {
    const { ask, workspace } = context;
    const {
      memory,
      workPlane: { x, y },
    } = workspace;
    let feature = await ask.point('Feature', { options: ['Datum'], attraction: ON_CURVES });
    if (feature === 'Datum') {
      memory.datum = await ask.point('Datum', { attraction: ON_CURVES });
      feature = await ask.point('Feature', { attraction: ON_CURVES });
    }
    const points = [memory.datum ?? workspace.workPlane.origin, feature];
    let along: Vec3 | undefined;
    const across = (leader: Vec3): Vec3 => (Math.abs(dot(leader, y)) >= Math.abs(dot(leader, x)) ? x : y);
    await placeDimension(context, {
      definitionAt: (location) => ({
        type: 'ordinate',
        points,
        location,
        along: along ?? across(subtract(location, points[1])),
      }),
      plane: { x, y, origin: feature },
      options: ['Xdatum', 'Ydatum'],
      onOption(option) {
        along = option === 'Xdatum' ? x : y;
      },
    });
  },
});

type Base = Dimension & { readonly definition: Definition };

const canLead = (entity: Entity | undefined): entity is Base =>
  entity?.kind === 'dimension' && ['linear', 'aligned', 'ordinate'].includes(entity.definition?.type ?? '');

function nextAfter(base: Base, to: Vec3, stacked: boolean, drawing: Tables): Base {
  const { type, points, location, normal } = base.definition;
  const along = measuringDirection(base.definition);
  const across = cross(normal ?? Z_AXIS, along);
  const shared = { ...base, text: undefined, order: undefined, detached: undefined };
  if (type === 'ordinate')
    return {
      ...shared,
      definition: {
        type,
        points: [points[0], to],
        location: addScaled(to, across, dot(subtract(location, to), across)),
        along,
        normal,
      },
    };
  const style = dimensionStyleOf(base, drawing);
  const step = stacked
    ? style.baselineSpacingMm * unitsPerMm(style, drawing) * (dot(subtract(location, points[0]), across) < 0 ? -1 : 1)
    : 0;
  const from = points[stacked ? 0 : 1];
  if (Math.abs(dot(subtract(to, from), along)) <= touchAt(to))
    throw new UserError('There is nothing to measure that way');
  const middle = lerp(from, to, 0.5);
  return {
    ...shared,
    definition: {
      type: 'linear',
      points: [from, to],
      location: addScaled(middle, across, dot(subtract(location, middle), across) + step),
      along,
      normal,
    },
  };
}

async function inRow(context: CommandContext, stacked: boolean): Promise<void> {
  const { ask, workspace, keep } = context;
  /** The end that it is picked nearer to is the one that is gone on from. */
  function take({ entity, at }: Picked): Base {
    if (!canLead(entity)) throw new WrongKind('Pick a linear, aligned or ordinate dimension');
    const { definition } = entity;
    const [first, second] = definition.points.map((point) =>
      Math.abs(dot(subtract(at, point), measuringDirection(definition))),
    );
    const swap = definition.type !== 'ordinate' && first < second !== stacked;
    return swap ? { ...entity, definition: { ...definition, points: [...definition.points].reverse() } } : entity;
  }
  const last = workspace.memory.dimensions
    .map((id) => workspace.entity(id))
    .filter(canLead)
    .pop();
  const steps = [{ base: last ?? (await ask.entity('Dimension to go on from', take)), mark: workspace.store.mark }];
  for (;;) {
    const { base } = steps[steps.length - 1];
    const make = (to: Vec3): Base[] => [measuring(workspace, nextAfter(base, to, stacked, workspace.tables))];
    const answer = await ask.point('Next point', {
      options: steps.length > 1 ? ['Select', 'Undo'] : ['Select'],
      ends: true,
      preview: make,
      attraction: ON_CURVES,
    });
    if (answer === undefined) return;
    if (answer === 'Undo') workspace.store.rollBack(steps.pop()?.mark);
    else
      steps.push({
        mark: workspace.store.mark,
        base: answer === 'Select' ? await ask.entity('Dimension to go on from', take) : make(answer)[0],
      });
    if (typeof answer !== 'string') addDimension(context, make(answer)[0]);
    keep();
  }
}

export const dimbaseline = defineCommand({
  name: 'dimbaseline',
  aliases: ['dba', 'dimbase'],
  title: 'Baseline dimensions',
  summary: 'Stack more dimensions from the first point of the last one',
  group: 'Annotate',
  run: (context) => inRow(context, true),
});

export const dimcontinue = defineCommand({
  name: 'dimcontinue',
  aliases: ['dco', 'dimcont'],
  title: 'Continued dimensions',
  summary: 'Chain more dimensions from the end of the last one',
  group: 'Annotate',
  run: (context) => inRow(context, false),
});
