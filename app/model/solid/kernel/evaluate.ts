/** Works out the shape of any recipe. */

import { UserError } from '../../../base/errors';
import { loadBooleans } from '../booleans';
import { KERNEL_CANNOT } from '../build';
import { limitMassOf } from '../mesh';
import type { Recipe } from '../recipe';
import { isFaceted } from '../recipe';
import type { SolidShape } from '../shape';
import { packShape } from '../shape';
import { FacetedReplay } from './faceted';
import { exactOf } from './history';
import { loadOpenCascade, orRefuse } from './occt';
import { tessellated } from './tessellate';
import { massOfShape } from './topology';

async function facetedShapeOf(recipe: Recipe): Promise<SolidShape> {
  await loadBooleans();
  const throughout = recipe.type === 'history' && recipe.faceted === true;
  const coarse = await new FacetedReplay(1, throughout).meshOf(recipe);
  const isCurved = coarse.surfaces.some(({ type }) => type === 'swept' || type === 'turned');
  const fine = isCurved ? await new FacetedReplay(2, throughout).meshOf(recipe) : coarse;
  return packShape(
    recipe,
    coarse,
    limitMassOf((fineness) => (fineness === 1 ? coarse : fine)),
    coarse.faults,
  );
}

export async function shapeOf(recipe: Recipe): Promise<SolidShape> {
  if (isFaceted(recipe)) return facetedShapeOf(recipe);
  await loadOpenCascade();
  const exact = exactOf(recipe);
  return orRefuse(KERNEL_CANNOT, () => {
    const mass = massOfShape(exact.shape);
    if (!(mass.volume > 0)) throw new UserError('It encloses nothing');
    return packShape(recipe, tessellated(exact), mass, exact.faults);
  });
}
