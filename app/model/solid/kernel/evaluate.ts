/** Works out the shape of any recipe. */

import { UserError, unlessRefused } from '../../../base/errors';
import { loadBooleans } from '../booleans';
import { KERNEL_CANNOT } from '../build';
import { historyOf } from '../history';
import type { Mass } from '../mesh';
import { limitMassOf, massOf } from '../mesh';
import type { History, Recipe, SolidFeature } from '../recipe';
import { isFaceted } from '../recipe';
import type { Boundary, SolidShape } from '../shape';
import { packShape } from '../shape';
import { FacetedReplay } from './faceted';
import type { Faults } from './history';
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

/** The triangles and the integrals are found apart, so where they disagree the kernel has gone wrong without knowing. */
const MOST_DISAGREEMENT = 0.02;

function soundShapeOf(recipe: Recipe): { boundary: Boundary; mass: Mass; faults: Faults } | undefined {
  const exact = exactOf(recipe);
  const made = unlessRefused(() =>
    orRefuse(KERNEL_CANNOT, () => ({ boundary: tessellated(exact), mass: massOfShape(exact.shape) })),
  );
  if (!made || !(made.mass.volume > 0)) return undefined;
  const agrees = Math.abs(massOf(made.boundary).volume / made.mass.volume - 1) < MOST_DISAGREEMENT;
  // Another program's solid is shown as well as it can be.
  const isImported = historyOf(recipe).base.recipe.type === 'imported';
  return agrees || isImported ? { ...made, faults: exact.faults } : undefined;
}

/** The feature after which a history is no longer sound. */
function culpritIn(history: History): SolidFeature | undefined {
  const { features } = history;
  return features.findLast(
    ({ suppressed }, i) => !suppressed && soundShapeOf({ ...history, features: features.slice(0, i) }),
  );
}

export async function shapeOf(recipe: Recipe): Promise<SolidShape> {
  if (isFaceted(recipe)) return facetedShapeOf(recipe);
  await loadOpenCascade();
  const passedOver: Record<string, string> = {};
  for (let rest = recipe; ; ) {
    const sound = soundShapeOf(rest);
    if (sound) return packShape(recipe, sound.boundary, sound.mass, { ...sound.faults, ...passedOver });
    const history = historyOf(rest);
    const culprit = culpritIn(history);
    if (!culprit) throw new UserError(KERNEL_CANNOT);
    passedOver[culprit.id] = KERNEL_CANNOT;
    rest = { ...history, features: history.features.filter((feature) => feature !== culprit) };
  }
}
