/** The forms that an annotative entity takes at its annotation scales. */

import { multiply } from '../../geometry/matrix';
import { planeOf } from '../../geometry/plane';
import { scaling, translation } from '../../geometry/transforms';
import { add, ORIGIN } from '../../geometry/vector';
import type { Annotative, FormScale } from '../records/annotation-scales';
import { transformPattern } from '../records/patterns';
import { type Entity, kindOf } from './registry';

/** Only the notation is resized. What a dimension measures, a hatch fills or a leader points at stays where it is. */
function formAt(
  entity: Entity,
  { scale, shift = ORIGIN, textShift = shift }: Annotative['others'][number],
  ratio: number,
): Entity {
  if (entity.kind === 'dimension') {
    const { definition: old, overrides } = entity;
    if (!old) return entity;
    const definition = { ...old, location: add(old.location, shift), textAt: old.textAt && add(old.textAt, textShift) };
    return { ...entity, definition, picture: undefined, overrides: { ...overrides, scale } };
  }
  if (entity.kind === 'hatch') {
    const { pattern, normal } = entity;
    if (!pattern) return entity;
    return {
      ...entity,
      pattern: transformPattern(pattern, planeOf(normal, pattern.origin), scaling(pattern.origin, ratio)),
    };
  }
  if (entity.kind === 'leader') return { ...entity, arrowSize: entity.arrowSize * ratio };
  if (entity.kind !== 'text' && entity.kind !== 'mtext' && entity.kind !== 'insert' && entity.kind !== 'tolerance')
    return entity;
  return kindOf(entity).transform(entity, multiply(translation(shift), scaling(entity.at, ratio)));
}

/** The stored form comes first. */
export function formsOf(entity: Entity, { scale, others }: Annotative): [Entity, FormScale][] {
  return [
    [entity, { scale, others: others.map((other) => other.scale) }],
    ...others.map((other): [Entity, FormScale] => [formAt(entity, other, other.scale / scale), { scale: other.scale }]),
  ];
}
