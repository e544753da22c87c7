/** DIVIDE and MEASURE, which put points or blocks along a curve. */

import { curvesOf, endOf, pointOf, startOf } from '../../editing/path';
import { placesAlong, tangentAt } from '../../geometry/along';
import type { Curve } from '../../geometry/curve';
import { lengthOfAll, pointAt } from '../../geometry/curve';
import { degreesOf } from '../../geometry/plane';
import { distance } from '../../geometry/vector';
import { shown } from '../../interaction/ask';
import type { CommandContext } from '../../interaction/command';
import { defineCommand } from '../../interaction/command';
import { finiteCurve } from '../../interaction/picks';
import type { Workspace } from '../../interaction/workspace';
import type { Block } from '../../model/document/drawing';
import type { Shape } from '../../model/entities/registry';
import { askForBlock, insertOf } from '../blocks/insert';

const MOST_MARKS = 32_767;

/** Makes the points or blocks that lie at the given lengths along a path. The lengths must be in order. */
function marksAt(
  workspace: Workspace,
  curves: readonly Curve[],
  lengths: readonly number[],
  block?: { record: Block; aligned: boolean },
): Shape[] {
  return placesAlong(curves, lengths).map(({ curve, t }) => {
    const at = pointAt(curve, t);
    if (!block) return { kind: 'point', at };
    return insertOf(workspace, block.record, {
      at,
      rotationDegrees: block.aligned ? degreesOf(tangentAt(curve, t), workspace.workNormal) : 0,
    });
  });
}

async function run(context: CommandContext, byCount: boolean): Promise<void> {
  const { ask, workspace, say } = context;
  const { path, at } = await ask.entity('Curve', finiteCurve);
  const whole = lengthOfAll(curvesOf(path));
  const refuse = (length: number): string | false =>
    !(length > 0 && length <= whole && whole / length <= MOST_MARKS) &&
    `It must be from ${shown(whole / MOST_MARKS)} to ${shown(whole)}`;
  const askForStep = async (options: 'Block'[]): Promise<number | 'Block'> => {
    if (!byCount) return ask.length('Length of each part', { options, refuse });
    const count = await ask.integer('Number of parts', [2, MOST_MARKS], { options });
    return count === 'Block' ? count : whole / count;
  };
  const first = await askForStep(['Block']);
  const block =
    first === 'Block'
      ? { record: await askForBlock(context), aligned: await ask.yes('Turn it with the curve?', true) }
      : undefined;
  const step = first === 'Block' ? ((await askForStep([])) as number) : first;
  const count = byCount ? Math.round(whole / step) - (path.closed ? 0 : 1) : Math.floor(whole / step + 1e-9);
  const fromEnd =
    !byCount && !path.closed && distance(at, pointOf(path, endOf(path))) < distance(at, pointOf(path, startOf(path)));
  const lengths = Array.from({ length: count }, (_, i) => (fromEnd ? whole - (count - i) * step : (i + 1) * step));
  workspace.add(marksAt(workspace, curvesOf(path), lengths, block));
  if (!block && workspace.tables.settings.pointStyle === 0)
    say(`Placed ${count} points. They can be snapped to, and a point style in the settings makes them easier to see`);
}

export const divide = defineCommand({
  name: 'divide',
  aliases: ['div'],
  title: 'Divide',
  summary: 'Mark a number of equal parts of a curve',
  group: 'Modify',
  run: (context) => run(context, true),
});

export const measure = defineCommand({
  name: 'measure',
  aliases: ['me'],
  title: 'Divide by length',
  summary: 'Mark parts of a given length along a curve',
  group: 'Modify',
  run: (context) => run(context, false),
});
