import { UserError } from '../../base/errors';
import { defineCommand } from '../../interaction/command';
import type { Picked } from '../../interaction/picks';
import { WrongKind } from '../../interaction/picks';
import type { EditableText } from '../../model/entities/editable-text';
import type { Resources } from '../../model/entities/kind';
import type { Entity } from '../../model/entities/registry';
import { kindOf } from '../../model/entities/registry';
import { fromEditable, fromScript } from '../../model/text/mtext-editing';

export function editablesOf(entity: Entity, resources: Resources, encode = fromEditable): EditableText<Entity>[] {
  return kindOf(entity).texts?.(entity, resources, encode) ?? [];
}

export const textedit = defineCommand({
  name: 'textedit',
  aliases: ['ed', 'ddedit', 'attedit', 'ate'],
  title: 'Edit text',
  summary: "Change text, a block's attributes, a leader's note or a dimension's text, where <> is its measurement",
  group: 'Annotate',
  async run({ ask, workspace, keep, interactive }) {
    function take(picked: Pick<Picked, 'id' | 'entity'>): Pick<Picked, 'id' | 'entity'> {
      if (editablesOf(picked.entity, workspace.resources).length === 0) throw new WrongKind('That has no text');
      if (workspace.stateOf(picked.id) === 'locked') throw new UserError(`Layer "${picked.entity.layer}" is locked`);
      return picked;
    }
    const [chosen] = workspace.selection.size === 1 ? workspace.entries(workspace.selection) : [];
    const { id, entity } = chosen ? take({ id: chosen[0], entity: chosen[1] }) : await ask.entity('Text to edit', take);
    workspace.select([]);
    let current = entity;
    const store = interactive ? fromEditable : fromScript;
    for (const { tag, withText, ...inPlace } of editablesOf(entity, workspace.resources, store)) {
      const typed = await ask.text(tag ?? 'Text', { optional: true, inPlace });
      if (typed === undefined || typed === inPlace.initial) continue;
      current = withText(current, typed);
      workspace.put([[id, current]]);
      keep();
    }
  },
});
