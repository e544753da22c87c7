import { normalField } from '../../geometry/plane';
import type { Vec3 } from '../../geometry/vector';
import { addScaled } from '../../geometry/vector';
import { defineCommand } from '../../interaction/command';
import { notBelowZero } from '../../interaction/refusals';
import { withWidth } from '../../model/entities/polyline/record';
import type { Shape } from '../../model/entities/registry';

export const donut = defineCommand({
  name: 'donut',
  aliases: ['do'],
  title: 'Donut',
  summary: 'Draw filled rings or discs',
  group: 'Draw',
  drawsOnFaces: true,
  async run({ ask, add, workspace }) {
    const { memory } = workspace;
    const [usualInside, usualOutside] = memory.donut ?? [0.5, 1];
    const inside = await ask.length('Inside diameter', { fallback: usualInside, refuse: notBelowZero });
    const outside = await ask.length('Outside diameter', {
      fallback: usualOutside > inside ? usualOutside : 2 * inside,
      refuse: (value) => value <= inside && 'It must be more than the inside diameter',
    });
    memory.donut = [inside, outside];
    const make = (centre: Vec3): Shape[] => {
      const { workPlane, workNormal } = workspace;
      const vertices = [-1, 1].map((side) => ({
        at: addScaled(centre, workPlane.x, (side * (inside + outside)) / 4),
        bulge: 1,
      }));
      return [
        withWidth(
          { kind: 'polyline' as const, vertices, closed: true, ...normalField(workNormal) },
          (outside - inside) / 2,
        ),
      ];
    };
    for (;;) {
      const centre = await ask.point('Centre', { ends: true, preview: make });
      if (!centre) return;
      add(...make(centre));
    }
  },
});
