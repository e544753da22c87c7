import { samePoint } from '../../geometry/tolerance';
import type { Vec3 } from '../../geometry/vector';
import { defineCommand } from '../../interaction/command';
import { notAt } from '../../interaction/refusals';
import { settledEnds } from '../../interaction/snap/deferred';
import type { Snap } from '../../interaction/snap/kinds';
import type { Shape } from '../../model/entities/registry';

const makeLine = (from: Vec3, to: Vec3): Shape => ({ kind: 'line', from, to });

export const line = defineCommand({
  name: 'line',
  aliases: ['l'],
  title: 'Line',
  summary: 'Draw straight lines, end to end',
  group: 'Draw',
  drawsOnFaces: true,
  async run({ ask, add, workspace }) {
    const { store } = workspace;
    const points = [await ask.point('First point')];
    const firstSnap = workspace.lastSnap;
    const ends = (to: Vec3, snap?: Snap): [Vec3, Vec3] =>
      points.length === 1
        ? settledEnds([points[0], to], [firstSnap, snap], workspace.workNormal)
        : [points[points.length - 1], to];
    const marks: number[] = [];
    for (;;) {
      const from = points[points.length - 1];
      const answer = await ask.point('Next point', {
        from,
        options: points.length > 2 ? ['Close', 'Undo'] : points.length > 1 ? ['Undo'] : [],
        ends: true,
        preview: (to) => [makeLine(...ends(to, workspace.pointer?.snap))],
        refuse: notAt(from),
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
        const [start, end] = ends(answer, workspace.lastSnap);
        points.splice(-1, 1, start, end);
        marks.push(store.mark);
        add(makeLine(start, end));
      }
    }
  },
});
