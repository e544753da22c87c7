/** What a dimension is taken apart into, and its text as that is edited. */

import type { EditableText } from '../editable-text';
import type { Exploded, Resources } from '../kind';
import { layOutDimension } from './layout';
import type { Dimension } from './record';
import { ownTextOf, withOwnText } from './text';

export function explodeDimension(entity: Dimension, resources: Resources): Exploded | undefined {
  const { picture, definition } = entity;
  if (picture) return { placement: { ...picture, withoutPoints: true } };
  return definition && { graphics: { ...layOutDimension(entity, definition, resources), normal: definition.normal } };
}

export function textsOfDimension(entity: Dimension, resources: Resources): EditableText<Dimension>[] {
  if (!entity.definition) return [];
  const [{ at, height, rotationDegrees, normal, layer, style }] = layOutDimension(
    entity,
    entity.definition,
    resources,
  ).texts;
  const placed = { at, height, rotationDegrees, normal, layer, style };
  return [
    {
      entity: { kind: 'text', text: '', ...placed, horizontal: 'centre', vertical: 'middle' },
      initial: ownTextOf(entity),
      withText: withOwnText,
    },
  ];
}
