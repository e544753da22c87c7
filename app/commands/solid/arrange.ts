/** Rotates, mirrors and arrays in 3D, about any axis or plane. */

import type { Entries } from '../../editing/copies';
import type { Matrix } from '../../geometry/matrix';
import { pointIn } from '../../geometry/plane';
import { reflection, rotation, translation } from '../../geometry/transforms';
import { normalize, ORIGIN, subtract } from '../../geometry/vector';
import type { Command, CommandContext } from '../../interaction/command';
import { defineCommand } from '../../interaction/command';
import { notAt, notWithinATurn, notZero } from '../../interaction/refusals';
import { checkCount, MOST_COPIES, turnsAbout, withoutTurning } from '../modify/array';
import { addCopies, applyMap, askForEntries } from '../modify/transform';
import { askForAxis, askForPlane } from './datums';

const rotate3d = defineCommand({
  name: 'rotate3d',
  aliases: ['3drotate', '3r'],
  title: 'Rotate in 3D',
  summary: 'Turn objects about any axis',
  group: 'Solid',
  async run(context) {
    const entries = await askForEntries(context);
    const { origin, along } = await askForAxis(context, false);
    applyMap(context.workspace, entries, rotation(origin, along, await context.ask.angle('Angle')), false);
  },
});

const mirror3d = defineCommand({
  name: 'mirror3d',
  aliases: ['3dmirror'],
  title: 'Mirror in 3D',
  summary: 'Reflect objects in any plane',
  group: 'Solid',
  async run(context) {
    const entries = await askForEntries(context);
    const { origin, normal } = await askForPlane(context, 3);
    const erasing = await context.ask.yes('Erase the originals?', false);
    applyMap(context.workspace, entries, reflection(origin, normal), !erasing);
  },
});

async function inLevels({ ask, workspace }: CommandContext, entries: Entries): Promise<Matrix[]> {
  const names = ['rows', 'columns', 'levels'];
  const [counts, steps]: number[][] = [[], []];
  for (const name of names) counts.push(await ask.integer(`Number of ${name}`, [1, MOST_COPIES], { fallback: 1 }));
  const [rows, columns, levels] = counts;
  checkCount(entries, rows * columns * levels);
  for (const [i, name] of names.entries())
    steps.push(counts[i] > 1 ? await ask.length(`Distance between ${name}`, { refuse: notZero }) : 0);
  const plane = { ...workspace.workPlane, origin: ORIGIN };
  return Array.from({ length: rows * columns * levels }, (_, i) =>
    translation(
      pointIn(
        plane,
        (i % columns) * steps[1],
        (Math.floor(i / columns) % rows) * steps[0],
        Math.floor(i / columns / rows) * steps[2],
      ),
    ),
  ).slice(1);
}

async function roundAxis({ ask, workspace }: CommandContext, entries: Entries): Promise<Matrix[]> {
  const count = await ask.integer('Number of items', [2, MOST_COPIES], { fallback: 6 });
  checkCount(entries, count);
  const filled = await ask.angle('Angle to fill', { fallback: 360, refuse: notWithinATurn });
  const turning = await ask.yes('Turn the items too?', true);
  const from = await ask.point('Centre of the array');
  const axis = normalize(subtract(await ask.point('Second point on the axis', { from, refuse: notAt(from) }), from));
  const turns = turnsAbout(from, axis, count, filled);
  return turning ? turns : withoutTurning(workspace, entries, turns);
}

const array3d = defineCommand({
  name: '3darray',
  aliases: ['3a'],
  title: 'Array in 3D',
  summary: 'Repeat objects in rows, columns and levels, or round any axis',
  group: 'Solid',
  async run(context) {
    const entries = await askForEntries(context);
    const way = await context.ask.option('Type of array', ['Rectangular', 'Polar'], { fallback: 'Rectangular' });
    addCopies(context.workspace, entries, await (way === 'Polar' ? roundAxis : inLevels)(context, entries));
  },
});

export const ARRANGE_COMMANDS: readonly Command[] = [rotate3d, mirror3d, array3d];
