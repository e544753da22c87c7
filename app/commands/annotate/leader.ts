import { normalField } from '../../geometry/plane';
import type { Vec3 } from '../../geometry/vector';
import { defineCommand } from '../../interaction/command';
import { notAt } from '../../interaction/refusals';
import { currentDimensionStyle, paperMillimetre } from '../../model/entities/dimension/record';
import type { Leader } from '../../model/entities/leader';
import { layOutLeader } from '../../model/entities/leader';
import { askForLines } from './text';

export const leader = defineCommand({
  name: 'leader',
  aliases: ['le', 'lead', 'qleader'],
  title: 'Leader',
  summary: 'Draw an arrow with a note',
  group: 'Annotate',
  async run(context) {
    const { ask, add, workspace } = context;
    const { tables, store } = workspace;
    const style = currentDimensionStyle(tables);
    const mm = paperMillimetre(tables);
    const make = (through: readonly Vec3[], text?: string): Omit<Leader, 'layer'> => ({
      kind: 'leader',
      points: through,
      arrowSize: style.arrowSizeMm * mm,
      note: text === undefined ? undefined : { text, height: style.textHeightMm * mm, style: style.textStyle },
      ...normalField(workspace.workNormal),
    });
    const points = [await ask.point('Tip of the arrow')];
    for (;;) {
      const from = points[points.length - 1];
      const begun = points.length > 1;
      const answer = await ask.point('Next point', {
        from,
        options: begun ? ['Annotation', 'Undo'] : [],
        fallback: begun ? 'Annotation' : undefined,
        refuse: notAt(from),
        preview: (to) => [make([...points, to])],
      });
      if (answer === 'Annotation') break;
      if (answer === 'Undo') points.pop();
      else points.push(answer);
    }
    const mark = store.mark;
    add(make(points));
    const [entity] = layOutLeader(workspace.applyDefaults(make(points, '')) as Leader).texts;
    const text = await askForLines(context, { entity, initial: '' });
    store.rollBack(mark);
    add(make(points, text.trim() ? text : undefined));
  },
});
