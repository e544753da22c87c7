/** The text that an entity holds, as the editor in the window and TEXTEDIT see it. */

import { type fromEditable, toEditable } from '../text/mtext-editing';
import type { MText } from './mtext';
import type { Text } from './text';

export interface EditableText<E> {
  /** This entity gives the editor its position, size and slope. */
  readonly entity: Text | MText;
  readonly initial: string;
  /** Only for MTEXT. The window's editor puts the whole text here, with its formats, beside the characters that it answers. */
  readonly formatted?: { codes: string };
  /** The tag is present if the text is an attribute. */
  readonly tag?: string;
  withText(owner: E, typed: string): E;
}

/** Turns what was typed into MTEXT, given the MTEXT that it replaces. */
export type MTextEncoder = typeof fromEditable;

/** Makes a text editable. It is either the owner itself, or a part of the owner that `put` replaces. */
export function editableText<E>(
  entity: Text | MText,
  encode: MTextEncoder,
  put: (owner: E, text: string) => E,
): EditableText<E> {
  if (entity.kind === 'text') return { entity, initial: entity.text, withText: put };
  const formatted = { codes: entity.text };
  const codesFor = (typed: string): string =>
    formatted.codes !== entity.text && toEditable(formatted.codes) === typed
      ? formatted.codes
      : encode(typed, entity.text);
  return {
    entity,
    initial: toEditable(entity.text),
    formatted,
    withText: (owner, typed) => put(owner, codesFor(typed)),
  };
}
