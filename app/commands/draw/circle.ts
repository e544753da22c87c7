import { leastBy } from '../../base/collections';
import { UserError } from '../../base/errors';
import { TURN } from '../../geometry/angle';
import type { Curve } from '../../geometry/curve';
import { normalField } from '../../geometry/plane';
import { tangentCircles, touchPoints } from '../../geometry/tangent-circles';
import { samePoint } from '../../geometry/tolerance';
import type { Contact } from '../../geometry/touching-circle';
import { touchingCircle } from '../../geometry/touching-circle';
import type { Vec3 } from '../../geometry/vector';
import { distance, lerp } from '../../geometry/vector';
import type { CommandContext } from '../../interaction/command';
import { defineCommand } from '../../interaction/command';
import type { Picked } from '../../interaction/picks';
import { curveAt } from '../../interaction/picks';
import { needArc, notAt } from '../../interaction/refusals';
import type { Snap } from '../../interaction/snap/kinds';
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

const contactAt = (near: Vec3, snap: Snap | undefined): Contact => ({
  near,
  curve: snap?.kind === 'tangent' && snap.deferred ? snap.span?.curve : undefined,
});

function touching(workspace: Workspace, contacts: readonly [Contact, Contact, Contact]): Shape {
  const [a, b, c] = contacts.map(({ near }) => near);
  if (!contacts.some(({ curve }) => curve))
    return shapeOfCurve({ ...needArc(a, b, c), sweep: TURN }, workspace.workNormal);
  const found = touchingCircle(contacts, workspace.workNormal);
  if (!found) throw new UserError('No circle touches all three');
  return circleOn(workspace, found.centre, found.radius);
}

async function byThreePoints({ ask, workspace }: CommandContext): Promise<Shape> {
  const attraction = { defers: true };
  const first = contactAt(await ask.point('First point'), workspace.lastSnap);
  const second = contactAt(
    await ask.point('Second point', { from: first.near, attraction, refuse: notAt(first.near) }),
    workspace.lastSnap,
  );
  const make = (at: Vec3): Shape[] => {
    const snap = [workspace.lastSnap, workspace.pointer?.snap].find((each) => each && samePoint(each.at, at));
    return [touching(workspace, [first, second, contactAt(at, snap)])];
  };
  return make(await ask.point('Third point', { from: second.near, attraction, preview: make }))[0];
}

async function byThreeTangents({ ask, workspace }: CommandContext): Promise<Shape> {
  const take = (picked: Picked): Contact => ({ curve: curveAt(picked), near: picked.at });
  const [first, second] = [
    await ask.entity('First curve to touch', take),
    await ask.entity('Second curve to touch', take),
  ];
  return ask.entity('Third curve to touch', (picked) => touching(workspace, [first, second, take(picked)]), {
    preview: (shape) => [shape],
  });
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
  summary: 'Draw a circle by its centre, by two or three points, or to touch two or three curves',
  group: 'Draw',
  drawsOnFaces: true,
  variants: [
    { title: 'Circle', answers: [] },
    { title: 'Circle by two points', answers: ['2p'] },
    { title: 'Circle by three points', answers: ['3p'] },
    { title: 'Circle by two tangents and radius', answers: ['ttr'] },
    { title: 'Circle on three tangents', answers: ['3t'] },
  ],
  async run(context) {
    const answer = await context.ask.point('Centre', { options: ['3P', '2P', 'Ttr', '3T'] });
    const ways = { '3P': byThreePoints, '2P': byTwoPoints, Ttr: byTangents, '3T': byThreeTangents };
    context.add(await (typeof answer === 'string' ? ways[answer](context) : byCentre(context, answer)));
  },
});
