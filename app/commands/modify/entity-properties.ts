/** Commands that change how objects look, and not their shape. */

import { UserError } from '../../base/errors';
import { reordered } from '../../editing/ordering';
import { withLinetype } from '../../editing/tables';
import type { Command } from '../../interaction/command';
import { defineCommand } from '../../interaction/command';
import { askOnce, askToChange, askToUse } from '../../interaction/selection';
import { inDrawingOrder } from '../../model/document/entity-table';
import type { Entity } from '../../model/entities/registry';
import { kindOf } from '../../model/entities/registry';
import type { Appearance } from '../../model/records/appearance';
import { entityPropertiesOf } from '../../model/records/appearance';
import { askForColour, askForLinetype, askForLineweight } from '../format/current-properties';
import { askForLayer } from '../format/layer';

/** Copies to `target` the properties of its kind that it shares with `source`, beyond the appearance. */
function matchedKind(source: Entity, target: Entity): Entity {
  if ((source.kind === 'text' || source.kind === 'mtext') && (target.kind === 'text' || target.kind === 'mtext'))
    return { ...target, style: source.style, height: source.height };
  return (source.kind === target.kind && kindOf(target).matchStyle?.(target, source)) || target;
}

export const matchprop = defineCommand({
  name: 'matchprop',
  aliases: ['ma'],
  title: 'Match properties',
  summary: 'Give objects the layer, colour, linetype, weight and style of another',
  group: 'Modify',
  async run(context) {
    const { ask, workspace, keep } = context;
    const [[, chosen] = []] = workspace.selection.size === 1 ? workspace.entries(workspace.selection) : [];
    const source = chosen ?? (await ask.entity('Object to copy from', ({ entity }) => entity));
    for (;;) {
      workspace.select([]);
      if (!(await askOnce(context, 'Objects to change'))) return;
      const free = [...workspace.selection].filter((id) => workspace.stateOf(id) === 'free');
      if (free.length < workspace.selection.size)
        context.say(`${workspace.selection.size - free.length} on a locked layer left as they are`);
      workspace.put(
        workspace
          .entries(free)
          .map(([id, entity]) => [id, { ...matchedKind(source, entity), ...entityPropertiesOf(source) }]),
      );
      keep();
    }
  },
});

export const draworder = defineCommand({
  name: 'draworder',
  aliases: ['dr'],
  title: 'Draw order',
  summary: 'Put objects in front of others, or behind them',
  group: 'Modify',
  variants: [],
  async run(context) {
    const { ask, workspace } = context;
    const ids = await askToChange(context);
    const way = await ask.option('Place', ['Above', 'Under', 'Front', 'Back'], { fallback: 'Back' });
    if (way === 'Front' || way === 'Back') return workspace.put(reordered(workspace.entities, ids, way === 'Front'));
    workspace.select([]);
    const marks = inDrawingOrder(workspace.entries(await askToUse(context, 'Select what they go by')))
      .map(([id]) => id)
      .filter((id) => !ids.includes(id));
    if (marks.length === 0) throw new UserError('Select objects other than those that move');
    workspace.put(reordered(workspace.entities, ids, way === 'Above', marks.at(way === 'Above' ? -1 : 0)));
  },
});

export const ORDER_COMMANDS: readonly Command[] = [true, false].map((front) => ({
  name: front ? 'tofront' : 'toback',
  title: front ? 'Bring to front' : 'Send to back',
  summary: `Draw objects ${front ? 'over' : 'under'} all others`,
  group: 'Modify',
  async run(context) {
    const ids = await askToChange(context);
    context.workspace.put(reordered(context.workspace.entities, ids, front));
  },
}));

export const chprop = defineCommand({
  name: 'chprop',
  title: 'Change properties',
  summary: 'Set the layer, colour, linetype, weight or transparency of objects',
  group: 'Modify',
  variants: [],
  async run(context) {
    const { ask, workspace } = context;
    const ids = await askToChange(context);
    for (;;) {
      const what = await ask.option('Property', ['Colour', 'LAyer', 'LType', 'ltScale', 'LWeight', 'TRansparency'], {
        ends: true,
      });
      if (!what) return;
      const change: Partial<Appearance> = await {
        Colour: async () => ({ colour: await askForColour(context) }),
        LAyer: async () => ({ layer: (await askForLayer(context)).name }),
        LType: async () => ({ linetype: await askForLinetype(context) }),
        ltScale: async () => ({ linetypeScale: await ask.number('Linetype scale') }),
        LWeight: async () => ({ lineweightMm: await askForLineweight(context) }),
        TRansparency: async () => ({ transparency: (await ask.integer('Transparency in per cent', [0, 90])) / 100 }),
      }[what]();
      workspace.update((drawing) => withLinetype(drawing, change.linetype));
      workspace.put(workspace.entries(ids).map(([id, entity]) => [id, { ...entity, ...change }]));
    }
  },
});
