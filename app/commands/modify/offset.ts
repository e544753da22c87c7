import { offsetOf } from '../../editing/offset';
import { pathOf } from '../../editing/path';
import type { Vec3 } from '../../geometry/vector';
import { defineCommand } from '../../interaction/command';
import type { PickedPath } from '../../interaction/picks';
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
    let given: number | string = '';
    while (typeof given !== 'number' && given !== 'Through') {
      const erasing = memory.offsetErases ? ' (erasing the source)' : '';
      given = await ask.length(`Distance${erasing}`, {
        options: ['Through', 'Erase', 'Layer'],
        fallback: memory.offset ?? 'Through',
      });
      if (given === 'Erase') memory.offsetErases = await ask.yes('Erase the source?', memory.offsetErases ?? false);
      if (given === 'Layer') {
        const fallback = memory.offsetsToCurrentLayer ? 'Current' : 'Source';
        memory.offsetsToCurrentLayer =
          (await ask.option('Layer of the copies', ['Current', 'Source'], { fallback })) === 'Current';
      }
    }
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
      let [source, many]: [Pick<PickedPath, 'id' | 'path'> | undefined, boolean] = [picked, false];
      while (source) {
        const { id, path }: Pick<PickedPath, 'id' | 'path'> = source;
        const layer = memory.offsetsToCurrentLayer ? workspace.tables.settings.currentLayer : path.entity.layer;
        const make = (at: Vec3): Entity[] =>
          offsetOf(path, at, by, workspace.workNormal).map((entity) => ({ ...entity, layer }));
        const question = { options: ['Exit', 'Multiple'], ends: true } as const;
        const answer =
          by === undefined
            ? await ask.point('Through point', { ...question, preview: make })
            : await ask.place('Point on that side', { ...question, preview: (click) => make(click.at) });
        if (answer === 'Exit' || (!answer && !many)) return;
        if (!answer) break;
        many ||= answer === 'Multiple';
        if (answer === 'Multiple') continue;
        marks.push(store.mark);
        const made = make('view' in answer ? answer.at : answer);
        const [added] = workspace.add(made);
        if (memory.offsetErases) workspace.put([[id, null]]);
        keep();
        const next = many && made.length > 0 ? pathOf(made[0]) : undefined;
        source = next && { id: added, path: next };
      }
    }
  },
});
