import type { Shape } from '../../entities/registry';
import { normalField, normalOf } from '../../geometry/plane';
import { defineCommand } from '../command';

export const circle = defineCommand({
  name: 'circle',
  aliases: ['c'],
  title: 'Circle',
  summary: 'Draw a circle',
  group: 'Draw',
  async run({ ask, add, workspace }) {
    const centre = await ask.point('Centre');
    const make = (radius: number): Shape => ({
      kind: 'circle',
      centre,
      radius,
      ...normalField(normalOf(workspace.workPlane)),
    });
    const radius = await ask.length('Radius', { from: centre, options: ['Diameter'], preview: (r) => [make(r)] });
    if (radius !== 'Diameter') return add(make(radius));
    add(make((await ask.length('Diameter', { from: centre, preview: (d) => [make(d / 2)] })) / 2));
  },
});
