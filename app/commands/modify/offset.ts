import { offsetOf } from '../../editing/offset';
import type { Vec3 } from '../../geometry/vector';
import { defineCommand } from '../../interaction/command';
import { changeableCurve } from '../../interaction/picks';
import type { Entity } from '../../model/entities/registry';

export const offset = defineCommand({
  name: 'offset',
  aliases: ['o'],
  title: 'Offset',
  summary: 'Draw a parallel copy of a curve',
  group: 'Modify',
  async run({ ask, workspace, keep }) {
    const { memory, store } = workspace;
    const given = await ask.length('Distance', { options: ['Through'], fallback: memory.offset ?? 'Through' });
    memory.offset = given;
    const by = given === 'Through' ? undefined : given;
    const marks: number[] = [];
    for (;;) {
      const picked = await ask.entity('Curve to offset', changeableCurve, {
        options: marks.length > 0 ? ['Exit', 'Undo'] : ['Exit'],
        ends: true,
      });
      if (picked === undefined || picked === 'Exit') return;
      if (picked === 'Undo') {
        store.rollBack(marks.pop());
        continue;
      }
      const make = (at: Vec3): Entity[] => offsetOf(picked.path, at, by, workspace.workNormal);
      const at =
        by === undefined
          ? await ask.point('Through point', { ends: true, preview: make })
          : (await ask.place('Point on that side', { ends: true, preview: (click) => make(click.at) }))?.at;
      if (!at) return;
      marks.push(store.mark);
      workspace.add(make(at));
      keep();
    }
  },
});
