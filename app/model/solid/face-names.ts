/**
 * Names each face of a solid by the feature that made it and the side of that feature, such as `3.end`.
 *
 * Features are numbered in the order in which they were made. A later operation only appends to that order, and no size
 * comes into a name. A primitive's sides are the curves of its profile, by number, and the `start` and `end` of its sweep.
 * A slice has the one side `cut`. A face that is pushed or pulled keeps its name, and so do the walls that it lengthens.
 */

import { memoize } from '../../base/memoize';
import { meshOfRecipe } from './evaluate';
import type { Recipe } from './recipe';

export interface FaceNames {
  /** One for each surface of the recipe's mesh. */
  readonly names: readonly string[];
  readonly features: number;
}

function hasEnds(recipe: Recipe): boolean {
  if (recipe.type === 'revolution') return recipe.degrees < 360;
  return ['box', 'wedge', 'cylinder', 'extrusion'].includes(recipe.type);
}

/** `earlier` is the number of features that come before those of this recipe. */
function namesAfter(recipe: Recipe, earlier: number): FaceNames {
  let features = earlier;
  const inherited = ('parts' in recipe ? recipe.parts : []).flatMap((part) => {
    const inner = namesAfter(part.recipe, features);
    features = inner.features;
    return inner.names;
  });
  if ('parts' in recipe && recipe.type !== 'slice' && recipe.type !== 'pull') return { names: inherited, features };

  const feature = features + 1;
  const { surfaces, pulledFrom = [] } = meshOfRecipe(recipe);
  const count = surfaces.length - inherited.length;
  function nameOf(side: number): string {
    if (recipe.type === 'slice') return `${feature}.cut`;
    if (recipe.type === 'pull') {
      const { surface, continues } = pulledFrom[side];
      return continues ? inherited[surface] : `${feature}.wall(${inherited[surface]})`;
    }
    return `${feature}.${hasEnds(recipe) && side >= count - 2 ? ['start', 'end'][side - count + 2] : side}`;
  }
  return { names: [...inherited, ...Array.from({ length: count }, (_, side) => nameOf(side))], features: feature };
}

const known = memoize<Recipe, FaceNames>();

export const faceNamesOf = (recipe: Recipe): FaceNames => known(recipe, () => namesAfter(recipe, 0));
