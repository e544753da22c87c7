import { fitNurbs } from '../../geometry/fit';
import type { Vec3 } from '../../geometry/vector';
import { defineCommand } from '../../interaction/command';
import { notAt } from '../../interaction/refusals';
import type { Shape } from '../../model/entities/registry';

function through(points: readonly Vec3[], closed?: true): Shape[] {
  const fitted = fitNurbs(points, { closed });
  return fitted ? [{ kind: 'spline', ...fitted, fit: { points: [...points], closed } }] : [];
}

export const spline = defineCommand({
  name: 'spline',
  aliases: ['spl'],
  title: 'Spline',
  summary: 'Draw a smooth curve through points',
  group: 'Draw',
  drawsOnFaces: true,
  async run({ ask, add }) {
    const points = [await ask.point('First point')];
    for (;;) {
      const from = points[points.length - 1];
      const answer = await ask.point('Next point', {
        from,
        options: points.length > 2 ? ['Close', 'Undo'] : points.length > 1 ? ['Undo'] : [],
        ends: true,
        refuse: notAt(from),
        preview: (to) => through([...points, to]),
      });
      if (answer === undefined) return add(...through(points));
      if (answer === 'Close') return add(...through(points, true));
      if (answer === 'Undo') points.pop();
      else points.push(answer);
    }
  },
});
