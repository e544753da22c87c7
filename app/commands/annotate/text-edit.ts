import { UserError } from '../../base/errors';
import type { Vec3 } from '../../geometry/vector';
import { defineCommand } from '../../interaction/command';
import type { Picked } from '../../interaction/picks';
import { WrongKind } from '../../interaction/picks';
import { isRewritten } from '../../interaction/prompt';
import type { EditableText } from '../../model/entities/editable-text';
import type { Resources } from '../../model/entities/kind';
import type { Entity } from '../../model/entities/registry';
import { kindOf } from '../../model/entities/registry';
import { ownersOf, placeUnder } from '../../model/entities/table/layout';
import { fromEditable, fromScript } from '../../model/text/mtext-editing';
import { editCell } from './table';

export function editablesOf(entity: Entity, resources: Resources, encode = fromEditable): EditableText<Entity>[] {
  return kindOf(entity).texts?.(entity, resources, encode) ?? [];
}

type Chosen = Pick<Picked, 'id' | 'entity'> & { readonly at?: Vec3 };

export const textedit = defineCommand({
  name: 'textedit',
  aliases: ['ed', 'ddedit', 'attedit', 'ate'],
  title: 'Edit text',
  summary:
    "Change text, a block's attributes, a leader's note, a table's cell or a dimension's text, where <> is its measurement",
  group: 'Annotate',
  async run(context) {
    const { ask, workspace, keep, interactive } = context;
    function take(picked: Chosen): Chosen {
      if (editablesOf(picked.entity, workspace.resources).length === 0) throw new WrongKind('That has no text');
      if (workspace.stateOf(picked.id) === 'locked') throw new UserError(`Layer "${picked.entity.layer}" is locked`);
      return picked;
    }
    const [chosen] = workspace.selection.size === 1 ? workspace.entries(workspace.selection) : [];
    const { id, entity, at } = chosen
      ? take({ id: chosen[0], entity: chosen[1], at: workspace.pointer?.at })
      : await ask.entity('Text to edit', take);
    workspace.select([]);
    if (entity.kind === 'table') {
      const { row, column } = (at && placeUnder(entity, at)) ?? { row: 0, column: 0 };
      return editCell(context, id, ownersOf(entity.cells)[row][column]);
    }
    let current: Entity = entity;
    const store = interactive ? fromEditable : fromScript;
    for (const { tag, withText, ...inPlace } of editablesOf(entity, workspace.resources, store)) {
      const typed = await ask.text(tag ?? 'Text', { optional: true, inPlace });
      if (typed === undefined || !isRewritten(inPlace, typed)) continue;
      current = withText(current, typed);
      workspace.put([[id, current]]);
      keep();
    }
  },
});
