import { UserError } from '../../base/errors';
import { defineCommand } from '../../interaction/command';
import type { Picked } from '../../interaction/picks';
import { WrongKind } from '../../interaction/picks';
import type { InPlace } from '../../interaction/prompt';
import { layOutDimension } from '../../model/entities/dimension/layout';
import type { Insert } from '../../model/entities/insert';
import { withAttribute } from '../../model/entities/insert';
import type { Resources } from '../../model/entities/kind';
import { layOutLeader } from '../../model/entities/leader';
import type { MText } from '../../model/entities/mtext';
import type { Entity } from '../../model/entities/registry';
import type { Text } from '../../model/entities/text';
import { fromEditable, fromScript, toEditable } from '../../model/text/mtext-editing';

/** The text that an entity holds, as it is edited. */
interface Editable extends InPlace {
  readonly tag?: string;
  withText(owner: Entity, text: string): Entity;
}

function lettered(
  value: Text | MText,
  store: typeof fromEditable,
): Pick<Editable, 'entity' | 'initial'> & { stored(text: string): string } {
  return value.kind === 'text'
    ? { entity: value, initial: value.text, stored: (text) => text }
    : { entity: value, initial: toEditable(value.text), stored: (text) => store(text, value.text) };
}

export function editablesOf(entity: Entity, resources: Resources, store = fromEditable): Editable[] {
  if (entity.kind === 'text' || entity.kind === 'mtext') {
    const { stored, ...shown } = lettered(entity, store);
    return [{ ...shown, withText: (_, text) => ({ ...entity, text: stored(text) }) }];
  }
  if (entity.kind === 'insert') {
    return (entity.attributes ?? []).map(({ tag, value }, i) => {
      const { stored, ...shown } = lettered(value, store);
      return { ...shown, tag, withText: (owner, text) => withAttribute(owner as Insert, i, { text: stored(text) }) };
    });
  }
  if (entity.kind === 'leader' && entity.note) {
    const { note } = entity;
    return [
      {
        entity: layOutLeader(entity).texts[0],
        initial: note.text,
        withText: (_, text) => ({ ...entity, note: { ...note, text } }),
      },
    ];
  }
  if (entity.kind !== 'dimension' || !entity.definition) return [];
  const [{ at, height, rotationDegrees, normal, layer, style }] = layOutDimension(
    entity,
    entity.definition,
    resources,
  ).texts;
  const shown: Text = {
    kind: 'text',
    text: '',
    at,
    height,
    rotationDegrees,
    normal,
    layer,
    style,
    horizontal: 'centre',
    vertical: 'middle',
  };
  return [
    {
      entity: shown,
      initial: entity.text ?? '<>',
      withText: (_, text) => ({ ...entity, text: text === '<>' ? undefined : text }),
    },
  ];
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
