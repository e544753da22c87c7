import { UserError } from '../../base/errors';
import { matchesWildcards } from '../../base/wildcards';
import { needNamed } from '../../editing/tables';
import { defineCommand } from '../../interaction/command';
import { propertyRows } from '../../interaction/properties';
import { anyValue } from '../../interaction/refusals';
import { askForSelection, shownIds } from '../../interaction/selection';
import type { Entity } from '../../model/entities/registry';
import type { Tables } from '../../model/records/tables';

export const select = defineCommand({
  name: 'select',
  title: 'Select',
  summary: 'Select objects for the next command',
  group: 'Edit',
  variants: [{ title: 'Select all', answers: ['all', ''], shortcut: 'CmdOrCtrl+A' }],
  keepsSelection: true,
  async run(context) {
    await askForSelection(context, 'Select objects');
    context.workspace.previousSelection = [...context.workspace.selection];
  },
});

export const selectSimilar = defineCommand({
  name: 'selectsimilar',
  title: 'Select similar',
  summary: 'Select everything of the same kind, layer and block as what is selected',
  group: 'Edit',
  keepsSelection: true,
  async run(context) {
    const { workspace } = context;
    if (workspace.selection.size === 0) await askForSelection(context, 'Select objects');
    const keyOf = (entity: Entity): string =>
      JSON.stringify([entity.kind, entity.layer, entity.kind === 'insert' && entity.block]);
    const wanted = new Set(workspace.entries(workspace.selection).map(([, entity]) => keyOf(entity)));
    workspace.select(
      workspace
        .entries(shownIds(workspace))
        .filter(([, entity]) => wanted.has(keyOf(entity)))
        .map(([id]) => id),
    );
  },
});

const OPERATORS = ['=', '<>', '<', '>'] as const;

/** What QSELECT can compare: the entity properties, and then each kind's own, as the Properties panel shows them. */
function valuesOf(entity: Entity, tables: Tables): Map<string, { text?: string; value: unknown }> {
  const { layer, colour = 'ByLayer', linetype = 'ByLayer' } = entity;
  const common = Object.entries({ Layer: layer, Colour: colour, Linetype: linetype }).map(
    ([label, value]) => [label, { text: String(value), value }] as const,
  );
  const own = propertyRows([entity], tables).map(
    ({ property, text }) => [property.label, { text, value: property.get(entity, tables) }] as const,
  );
  return new Map([...own, ...common]);
}

export const qselect = defineCommand({
  name: 'qselect',
  aliases: ['filter'],
  title: 'Quick select',
  summary: 'Select by kind and by the value of a property, in the selection or in the whole drawing',
  group: 'Edit',
  keepsSelection: true,
  async run({ ask, workspace, say }) {
    const { tables, selection } = workspace;
    const oneOf = (message: string, names: readonly string[]): Promise<string> =>
      ask.parsed(
        message,
        (text) =>
          needNamed(
            names.map((name) => ({ name })),
            text,
            message.toLowerCase(),
          ).name,
        { fallback: names[0], suggestions: names },
      );
    const all = workspace.entries(selection.size > 0 ? selection : shownIds(workspace));
    if (all.length === 0) throw new UserError('There is nothing to select');
    const kind = await oneOf('Kind', ['Any', ...new Set(all.map(([, entity]) => entity.kind))]);
    let found = all.filter(([, entity]) => kind === 'Any' || entity.kind === kind);
    const labels = kind === 'Any' ? ['Layer', 'Colour', 'Linetype'] : valuesOf(found[0][1], tables).keys();
    const label = await oneOf('Property', ['Any', ...labels]);
    if (label !== 'Any') {
      const values = found.map(([, entity]) => valuesOf(entity, tables).get(label));
      const isNumber = values.every((each) => typeof each?.value === 'number') && label !== 'Colour';
      const operator = await oneOf('Operator', isNumber ? OPERATORS : OPERATORS.slice(0, 2));
      const suggestions = [...new Set(values.map((each) => each?.text ?? ''))].slice(0, 200);
      const wanted = isNumber
        ? await ask.length('Value', { refuse: anyValue })
        : await ask.text('Value, with * for any text', { suggestions });
      found = found.filter((_, i) => {
        const { text = '', value = 0 } = values[i] ?? {};
        const difference = Number(value) - Number(wanted);
        const isEqual =
          typeof wanted === 'string'
            ? matchesWildcards(text, wanted)
            : Math.abs(difference) <= 1e-9 * Math.max(1, Math.abs(wanted));
        return operator === '=' ? isEqual : !isEqual && (operator === '<>' || difference < 0 === (operator === '<'));
      });
    }
    workspace.select(found.map(([id]) => id));
    say(`Selected ${found.length} of ${all.length}`);
  },
});
