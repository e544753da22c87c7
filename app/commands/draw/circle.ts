import { leastBy } from '../../base/collections';
import { UserError } from '../../base/errors';
import { TURN } from '../../geometry/angle';
import type { Curve } from '../../geometry/curve';
import { normalField } from '../../geometry/plane';
import { tangentCircles, touchPoints } from '../../geometry/tangent-circles';
import type { Vec3 } from '../../geometry/vector';
import { distance, lerp } from '../../geometry/vector';
import type { CommandContext } from '../../interaction/command';
import { defineCommand } from '../../interaction/command';
import type { Picked } from '../../interaction/picks';
import { curveAt } from '../../interaction/picks';
import { needArc, notAt } from '../../interaction/refusals';
import type { Workspace } from '../../interaction/workspace';
import type { Shape } from '../../model/entities/registry';
import { shapeOfCurve } from '../../model/records/curve-record';

const circleOn = (workspace: Workspace, centre: Vec3, radius: number): Shape => ({
  kind: 'circle',
  centre,
  radius,
  ...normalField(workspace.workNormal),
});

async function byCentre({ ask, workspace }: CommandContext, centre: Vec3): Promise<Shape> {
  const { memory } = workspace;
  const make = (radius: number): Shape[] => [circleOn(workspace, centre, radius)];
  const answer = await ask.length('Radius', {
    from: centre,
    options: ['Diameter'],
    fallback: memory.radius,
    preview: make,
  });
  memory.radius =
    answer === 'Diameter' ? (await ask.length('Diameter', { from: centre, preview: (d) => make(d / 2) })) / 2 : answer;
  return make(memory.radius)[0];
}

async function byTwoPoints({ ask, workspace }: CommandContext): Promise<Shape> {
  const from = await ask.point('First end of the diameter');
  const make = (to: Vec3): Shape[] => [circleOn(workspace, lerp(from, to, 0.5), distance(from, to) / 2)];
  return make(await ask.point('Second end of the diameter', { from, preview: make, refuse: notAt(from) }))[0];
}

async function byThreePoints({ ask, workspace }: CommandContext): Promise<Shape> {
  const first = await ask.point('First point');
  const second = await ask.point('Second point', { from: first, refuse: notAt(first) });
  const make = (third: Vec3): Shape[] => [
    shapeOfCurve({ ...needArc(first, second, third), sweep: TURN }, workspace.workNormal),
  ];
  return make(await ask.point('Third point', { from: second, preview: make }))[0];
}

async function byTangents({ ask, workspace }: CommandContext): Promise<Shape> {
  const take = (picked: Picked): { curve: Curve; at: Vec3 } => ({ curve: curveAt(picked), at: picked.at });
  const picks = [await ask.entity('First curve to touch', take), await ask.entity('Second curve to touch', take)];
  const curves = [picks[0].curve, picks[1].curve] as const;
  function make(radius: number): Shape[] {
    const best = leastBy(tangentCircles(curves, radius, workspace.workNormal), (candidate) =>
      touchPoints(curves, candidate).reduce((sum, point, k) => sum + distance(point, picks[k].at), 0),
    );
    if (!best) throw new UserError('No circle of that radius touches both');
    return [circleOn(workspace, best.centre, radius)];
  }
  workspace.memory.radius = await ask.length('Radius', { fallback: workspace.memory.radius, preview: make });
  return make(workspace.memory.radius)[0];
}

export const circle = defineCommand({
  name: 'circle',
  aliases: ['c'],
  title: 'Circle',
  summary: 'Draw a circle by its centre, by two or three points, or to touch two curves',
  group: 'Draw',
  variants: [
    { title: 'Circle', answers: [] },
    { title: 'Circle by two points', answers: ['2p'] },
    { title: 'Circle by three points', answers: ['3p'] },
    { title: 'Circle by two tangents and radius', answers: ['ttr'] },
  ],
  async run(context) {
    const answer = await context.ask.point('Centre', { options: ['3P', '2P', 'Ttr'] });
    const ways = { '3P': byThreePoints, '2P': byTwoPoints, Ttr: byTangents };
    context.add(await (typeof answer === 'string' ? ways[answer](context) : byCentre(context, answer)));
  },
});
