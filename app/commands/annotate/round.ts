/** Dimensions of radius, diameter and angle. */

import { UserError } from '../../base/errors';
import { isCircular } from '../../geometry/along';
import { lineCrossing } from '../../geometry/crossings';
import { type Conic, isFullTurn, pointAt } from '../../geometry/curve';
import { normalOrNone, planeOf } from '../../geometry/plane';
import { touchAt } from '../../geometry/tolerance';
import { uprightNormal } from '../../geometry/transforms';
import type { Vec3 } from '../../geometry/vector';
import { add, cross, dot, lerp, normalize, subtract } from '../../geometry/vector';
import type { CommandContext } from '../../interaction/command';
import { defineCommand } from '../../interaction/command';
import { curveAt, WrongKind } from '../../interaction/picks';
import { notAt } from '../../interaction/refusals';
import { ON_CURVES } from '../../interaction/snap/kinds';
import type { EntityId } from '../../model/document/entity-table';
import type { Dimension } from '../../model/entities/dimension/record';
import { addDimension, measuring, newDimension, placeDimension } from './placing';

/** A circle or arc, with the points that define its radius. */
export function askForCircle(
  { ask }: CommandContext,
  onlyArcs = false,
): Promise<{ id: EntityId; conic: Conic; points: Vec3[] }> {
  return ask.entity(onlyArcs ? 'Arc' : 'Circle or arc', (picked) => {
    const conic = curveAt(picked);
    if (!isCircular(conic)) throw new WrongKind('Pick a circle or an arc');
    if (onlyArcs && isFullTurn(conic)) throw new WrongKind('Pick an arc');
    const rim = (isFullTurn(conic) ? [0] : [0, 0.5, 1]).map((t) => pointAt(conic, t));
    return { id: picked.id, conic, points: [conic.centre, ...rim] };
  });
}

async function radial(context: CommandContext, type: 'radius' | 'diameter'): Promise<void> {
  const { id, conic, points } = await askForCircle(context);
  const normal = uprightNormal(cross(conic.u, conic.v), context.workspace.workNormal);

  await placeDimension(context, {
    among: [id],
    plane: planeOf(normal, conic.centre),
    definitionAt: (location) => ({ type, points, location }),
  });
}

export const dimradius = defineCommand({
  name: 'dimradius',
  aliases: ['dra', 'dimrad'],
  title: 'Radius dimension',
  summary: 'Dimension the radius of a circle or arc',
  group: 'Annotate',
  run: (context) => radial(context, 'radius'),
});

export const dimdiameter = defineCommand({
  name: 'dimdiameter',
  aliases: ['ddi', 'dimdia'],
  title: 'Diameter dimension',
  summary: 'Dimension the diameter of a circle or arc',
  group: 'Annotate',
  run: (context) => radial(context, 'diameter'),
});

export const dimarc = defineCommand({
  name: 'dimarc',
  aliases: ['dar'],
  title: 'Arc length dimension',
  summary: 'Dimension the length along an arc',
  group: 'Annotate',
  async run(context) {
    const { id, conic, points } = await askForCircle(context, true);
    const normal = uprightNormal(cross(conic.u, conic.v), context.workspace.workNormal);
    await placeDimension(context, {
      among: [id],
      plane: planeOf(normal, conic.centre),
      definitionAt: (location) => ({ type: 'arc', points, location }),
    });
  },
});

export const dimjogged = defineCommand({
  name: 'dimjogged',
  aliases: ['djo', 'jog'],
  title: 'Jogged radius dimension',
  summary: 'Dimension a radius whose centre is far away',
  group: 'Annotate',
  async run(context) {
    const { ask, workspace } = context;
    const { id, conic, points } = await askForCircle(context);
    const normal = normalOrNone(uprightNormal(cross(conic.u, conic.v), workspace.workNormal));
    const centre = await ask.point('Point that stands for the centre');
    const make = (location: Vec3, at: Vec3): Omit<Dimension, 'layer'>[] => [
      measuring(workspace, newDimension(workspace, { type: 'radius', points, location, jog: { centre, at }, normal }), [
        id,
      ]),
    ];
    const location = await ask.point('Place of the dimension', {
      refuse: notAt(conic.centre),
      preview: (to) => make(to, lerp(centre, to, 0.5)),
    });
    const jog = await ask.point('Place of the jog', { preview: (at) => make(location, at) });
    addDimension(context, make(location, jog)[0], [id]);
  },
});

export interface AngleArms {
  readonly type: 'angular' | 'sector';
  readonly points: readonly Vec3[];
  readonly among?: EntityId[];
  /** A point in the angle that was picked. */
  readonly within: Vec3;
}

export async function askForAngle({ ask }: CommandContext): Promise<AngleArms> {
  const first = await ask.entity(
    'Line or arc, or Enter for a vertex',
    (picked) => {
      const curve = curveAt(picked);
      if (curve.type !== 'segment' && !isCircular(curve)) throw new WrongKind('Pick a line, an arc or a circle');
      return { ...picked, curve };
    },
    { optional: true },
  );
  if (first?.curve.type === 'segment') {
    const { curve: line, id, at } = first;
    return ask.entity('Second line', (picked): AngleArms => {
      const other = curveAt(picked);
      if (other.type !== 'segment') throw new WrongKind('Pick a line');
      if (!lineCrossing(line, other)) throw new UserError('The lines are parallel');
      return {
        type: 'angular',
        points: [line.from, line.to, other.from, other.to],
        among: [id, picked.id],
        within: lerp(at, picked.at, 0.5),
      };
    });
  }
  const conic = first?.curve.type === 'conic' ? first.curve : undefined;
  if (first && conic && !isFullTurn(conic))
    return {
      type: 'sector',
      points: [conic.centre, pointAt(conic, 0), pointAt(conic, 1)],
      among: [first.id],
      within: pointAt(conic, 0.5),
    };
  const vertex = conic?.centre ?? (await ask.point('Vertex'));
  const arm = (message: string): Promise<Vec3> =>
    ask.point(message, { from: vertex, refuse: notAt(vertex), attraction: ON_CURVES });
  const start = first?.at ?? (await arm('Point on the first arm'));
  const end = await arm('Point on the second arm');
  const halfway = add(normalize(subtract(start, vertex)), normalize(subtract(end, vertex)));
  return { type: 'sector', points: [vertex, start, end], within: add(vertex, normalize(halfway, [0.6, 0.8, 0])) };
}

export const dimangular = defineCommand({
  name: 'dimangular',
  aliases: ['dan', 'dimang'],
  title: 'Angular dimension',
  summary: 'Dimension the angle between two lines, of an arc, or at a vertex',
  group: 'Annotate',
  async run(context) {
    const { type, points, among } = await askForAngle(context);
    const { workNormal } = context.workspace;
    const [first, second] = [
      subtract(points[1], points[0]),
      subtract(points[points.length - 1], points[type === 'sector' ? 0 : 2]),
    ];
    const level = [first, second].every((arm) => Math.abs(dot(arm, workNormal)) <= touchAt(points[0]));
    const plane = planeOf(
      level ? workNormal : uprightNormal(normalize(cross(first, second), workNormal), workNormal),
      points[0],
    );
    await placeDimension(context, { among, plane, definitionAt: (location) => ({ type, points, location }) });
  },
});
