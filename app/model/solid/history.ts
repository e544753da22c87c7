/** Adds features to a solid's history. The result lies in the first part's own space. */

import { columnOf, inverse } from '../../geometry/matrix';
import type { HalfSpace } from '../../geometry/plane';
import { magnitude, ORIGIN } from '../../geometry/vector';
import type { Operation } from './feature';
import type { History, PlacedRecipe, Recipe, SolidFeature } from './recipe';
import { placementOf, transformPart } from './recipe';
import { transformSurface } from './surfaces';

type WithoutId<F> = F extends unknown ? Omit<F, 'id'> : never;
export type NewFeature = WithoutId<SolidFeature>;

export const historyOf = (recipe: Recipe): History =>
  recipe.type === 'history' ? recipe : { type: 'history', base: { recipe, origin: ORIGIN }, features: [], nextId: 2 };

export function withFeatures({ recipe, origin, axes }: PlacedRecipe, added: readonly NewFeature[]): PlacedRecipe {
  const history = historyOf(recipe);
  const features = [...history.features, ...added.map((feature, i) => ({ ...feature, id: history.nextId + i }))];
  return { recipe: { ...history, features, nextId: history.nextId + added.length }, origin, axes };
}

/** A part of the world, in the space of another. */
export const toolFor = (target: PlacedRecipe, tool: PlacedRecipe): PlacedRecipe =>
  transformPart(tool, inverse(placementOf(target)));

export const combination = (type: Operation, [first, ...others]: readonly PlacedRecipe[]): PlacedRecipe =>
  withFeatures(
    first,
    others.map((part) => ({ type, tool: toolFor(first, part) })),
  );

export function slicedPart(part: PlacedRecipe, kept: HalfSpace): PlacedRecipe {
  const { origin, normal } = transformSurface({ type: 'plane', ...kept }, inverse(placementOf(part))) as HalfSpace;
  return withFeatures(part, [{ type: 'slice', origin, normal }]);
}

/** A length of the world, in a part's own space. */
export function lengthIn(part: PlacedRecipe, length: number): number {
  const factor = magnitude(columnOf(placementOf(part), 0));
  return Math.abs(factor - 1) < 1e-14 ? length : length / factor;
}
