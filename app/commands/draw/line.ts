import type { Shape } from '../../entities/registry';
import { samePoint } from '../../geometry/tolerance';
import type { Vec3 } from '../../geometry/vector';
import { defineCommand } from '../command';

export const makeLine = (from: Vec3, to: Vec3): Shape => ({ kind: 'line', from, to });

export const line = defineCommand({
  name: 'line',
  aliases: ['l'],
  title: 'Line',
  summary: 'Draw straight lines, end to end',
  group: 'Draw',
  async run({ ask, add, workspace: { store } }) {
    const points = [await ask.point('First point')];
    const marks: number[] = [];
    for (;;) {
      const from = points[points.length - 1];
      const answer = await ask.point('Next point', {
        from,
        options: points.length > 2 ? ['Close', 'Undo'] : points.length > 1 ? ['Undo'] : [],
        ends: true,
        preview: (to) => [makeLine(from, to)],
        refuse: (to) => samePoint(from, to) && 'That is the same point again',
      });
      if (answer === undefined) return;
      if (answer === 'Close') {
        if (!samePoint(from, points[0])) add(makeLine(from, points[0]));
        return;
      }
      if (answer === 'Undo') {
        points.pop();
        store.rollBack(marks.pop());
      } else {
        points.push(answer);
        marks.push(store.mark);
        add(makeLine(from, answer));
      }
    }
  },
});
