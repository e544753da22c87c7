/** Points, rays, construction lines and centre marks. */

import { needNamed, withLinetype } from '../../editing/tables';
import { isCircular } from '../../geometry/along';
import { toDegrees } from '../../geometry/angle';
import { angleBetween } from '../../geometry/circles';
import { transformVector } from '../../geometry/matrix';
import { planeOf, turned } from '../../geometry/plane';
import { rotation, uprightNormal } from '../../geometry/transforms';
import type { Vec3 } from '../../geometry/vector';
import { addScaled, cross, magnitude, normalize, scale, subtract } from '../../geometry/vector';
import type { CommandContext } from '../../interaction/command';
import { defineCommand } from '../../interaction/command';
import type { Picked } from '../../interaction/picks';
import { curveAt, WrongKind } from '../../interaction/picks';
import { notAt } from '../../interaction/refusals';
import { paperMillimetre } from '../../model/entities/dimension/record';
import type { Shape } from '../../model/entities/registry';
import { periodOf } from '../../render/paint/trace/dasher';

const endless = (kind: 'ray' | 'xline', origin: Vec3, direction: Vec3): Shape[] => [
  { kind, origin, direction: normalize(direction) },
];

async function throughEach({ ask, add }: CommandContext, make: (through: Vec3) => Shape[], from?: Vec3): Promise<void> {
  for (;;) {
    const through = await ask.point('Through point', { from, ends: true, preview: make, refuse: from && notAt(from) });
    if (!through) return;
    add(...make(through));
  }
}

export const point = defineCommand({
  name: 'point',
  aliases: ['po'],
  title: 'Point',
  summary: 'Place a point',
  group: 'Draw',
  drawsOnFaces: true,
  async run({ ask, add }) {
    add({ kind: 'point', at: await ask.point('Point') });
  },
});

export const ray = defineCommand({
  name: 'ray',
  title: 'Ray',
  summary: 'Draw lines from a point that never end',
  group: 'Draw',
  drawsOnFaces: true,
  async run(context) {
    const origin = await context.ask.point('Start point');
    await throughEach(context, (through) => endless('ray', origin, subtract(through, origin)), origin);
  },
});

export const xline = defineCommand({
  name: 'xline',
  aliases: ['xl'],
  title: 'Construction line',
  summary: 'Draw lines that have no end either way',
  group: 'Draw',
  drawsOnFaces: true,
  async run(context) {
    const { ask, workspace } = context;
    const answer = await ask.point('Point', { options: ['Horizontal', 'Vertical', 'Angle', 'Bisect'] });
    if (typeof answer !== 'string')
      return throughEach(context, (through) => endless('xline', answer, subtract(through, answer)), answer);
    if (answer === 'Bisect') {
      const vertex = await ask.point('Vertex of the angle');
      const arm = normalize(
        subtract(await ask.point('Point on the first arm', { from: vertex, refuse: notAt(vertex) }), vertex),
      );
      const halving = (through: Vec3): Vec3 =>
        transformVector(
          rotation(
            vertex,
            workspace.workNormal,
            toDegrees(angleBetween(arm, subtract(through, vertex), workspace.workNormal)) / 2,
          ),
          arm,
        );
      return throughEach(context, (through) => endless('xline', vertex, halving(through)), vertex);
    }
    const degrees = answer === 'Angle' ? await ask.angle('Angle', { fallback: 0 }) : answer === 'Vertical' ? 90 : 0;
    return throughEach(context, (through) => endless('xline', through, turned(workspace.workPlane, degrees).x));
  },
});

/** How far a centre line runs past its circle, in millimetres on paper. */
const OVERRUN_MM = 3;

export const centermark = defineCommand({
  name: 'centermark',
  aliases: ['cm', 'centremark', 'dimcenter'],
  title: 'Centre mark',
  summary: 'Cross circles and arcs with centre lines',
  group: 'Annotate',
  async run({ ask, add, workspace }) {
    const overrun = OVERRUN_MM * paperMillimetre(workspace.tables);
    workspace.update((drawing) => withLinetype(drawing, 'Center'));
    function make(picked: Picked): Shape[] {
      const conic = curveAt(picked);
      if (conic.type !== 'conic') throw new WrongKind('Pick a circle, an arc or an ellipse');
      const { x, y } = planeOf(uprightNormal(cross(conic.u, conic.v)));
      return (isCircular(conic) ? [x, y].map((axis) => scale(axis, magnitude(conic.u))) : [conic.u, conic.v]).map(
        (axis) => {
          const reach = magnitude(axis) + Math.min(overrun, magnitude(axis) / 2);
          const [from, to] = [-reach, reach].map((length) => addScaled(conic.centre, normalize(axis), length));
          // With two periods of dashes, a long dash falls across the centre.
          const period =
            periodOf(needNamed(workspace.tables.linetypes, 'Center', 'linetype').dashes) *
            workspace.tables.settings.linetypeScale;
          return {
            kind: 'line',
            from,
            to,
            linetype: 'Center',
            linetypeScale: period > 0 ? (0.85 * reach) / period / Math.ceil(reach / (12 * overrun)) : undefined,
          };
        },
      );
    }
    for (;;) {
      const lines = await ask.entity('Circle or arc', make, { ends: true, preview: (shapes) => shapes });
      if (!lines) return;
      add(...lines);
    }
  },
});
