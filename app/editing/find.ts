/** Finding and replacing words in all of a drawing: its model, its sheets and its own blocks. */

import type { Drawing } from '../model/document/drawing';
import type { EntityId } from '../model/document/entity-table';
import { entriesOf } from '../model/document/entity-table';
import { isBorrowed } from '../model/document/external';
import type { Space } from '../model/document/spaces';
import { spacesOf } from '../model/document/spaces';
import type { EditableText } from '../model/entities/editable-text';
import type { Resources } from '../model/entities/kind';
import type { Entity } from '../model/entities/registry';
import { kindOf } from '../model/entities/registry';
import { findNamed } from '../model/records/tables';
import type { Fonts } from '../model/text/fonts';
import { fromEditable } from '../model/text/mtext-editing';

export interface Search {
  readonly words: string;
  readonly matchesCase?: boolean;
  readonly isWholeWord?: boolean;
}

export interface Match {
  readonly space: Space;
  readonly id: EntityId;
  /** The entity's texts that hold the words. */
  readonly texts: readonly string[];
  readonly isLocked: boolean;
}

function patternOf({ words, matchesCase, isWholeWord }: Search): RegExp {
  const literal = words.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
  return new RegExp(
    isWholeWord ? `(?<![\\p{L}\\p{N}])${literal}(?![\\p{L}\\p{N}])` : literal,
    matchesCase ? 'gu' : 'giu',
  );
}

const textsOf = (entity: Entity, resources: Resources): EditableText<Entity>[] =>
  entity.kind === 'dimension' && !entity.text ? [] : (kindOf(entity).texts?.(entity, resources, fromEditable) ?? []);

export function matchesIn(drawing: Drawing, fonts: Fonts, search: Search): Match[] {
  const pattern = patternOf(search);
  const isOwn = ({ key }: Space): boolean => {
    const block = key.type === 'blocks' ? drawing.blocks.find(({ handle }) => handle === key.handle) : undefined;
    return !block || !(/^\*[^U]/i.test(block.name) || block.external || isBorrowed(block, drawing.blocks));
  };
  return (search.words ? spacesOf(drawing).filter(isOwn) : []).flatMap((space) =>
    [...entriesOf(space.entities)].flatMap(([id, entity]) => {
      const texts = textsOf(entity, { tables: drawing, fonts }).flatMap(({ initial }) =>
        initial.search(pattern) < 0 ? [] : initial,
      );
      return texts.length > 0
        ? [{ space, id, texts, isLocked: findNamed(drawing.layers, entity.layer)?.locked === true }]
        : [];
    }),
  );
}

/** The formats of the words stay with what replaces them. The `<>` in a dimension's text is no word. */
export function withReplaced(entity: Entity, search: Search, replacement: string, resources: Resources): Entity {
  return textsOf(entity, resources).reduce((current, { initial, withText }) => {
    const parts = entity.kind === 'dimension' ? initial.split('<>') : [initial];
    const typed = parts.map((part) => part.replace(patternOf(search), () => replacement)).join('<>');
    return typed === initial ? current : withText(current, typed);
  }, entity);
}
