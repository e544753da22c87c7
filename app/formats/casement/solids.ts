/** Builds the solids that a file holds with no shape, as version 1 does, or with one that is not theirs. */

import { messageOf } from '../../base/errors';
import { FileError } from '../../base/file-error';
import type { Drawing } from '../../model/document/drawing';
import { entriesOfKind } from '../../model/document/entity-table';
import { mapEntities, spacesOf } from '../../model/document/spaces';
import type { Entity } from '../../model/entities/registry';
import type { Solid } from '../../model/entities/solid';
import { builtSomehow, NAME_PULLS_JOB } from '../../model/solid/build';
import type { Part } from '../../model/solid/evaluate';
import { faceNamesOf } from '../../model/solid/evaluate';
import { askKernel } from '../../model/solid/kernel-client';
import { isPlain } from '../../model/solid/primitives';
import { isFaceted } from '../../model/solid/recipe';
import { digestOfRecipe } from '../../model/solid/shape';

function isWhole(solid: Solid): boolean {
  try {
    return isPlain(solid.recipe) || faceNamesOf(solid).length > 0;
  } catch {
    return false;
  }
}

async function rebuilt(solid: Solid, isVersion1: boolean): Promise<Part> {
  try {
    const { recipe } = solid;
    const named = isVersion1 && recipe.type === 'history' ? await askKernel(NAME_PULLS_JOB, recipe) : recipe;
    return await builtSomehow({ ...solid, recipe: named }, () => isVersion1);
  } catch (error) {
    throw new FileError(`it cannot be made from its recipe: ${messageOf(error)}`, `the solid at ${solid.origin}`);
  }
}

export async function withSolidsBuilt(
  drawing: Drawing,
  isVersion1: boolean,
): Promise<{ drawing: Drawing; warnings: string[] }> {
  const lacking = spacesOf(drawing)
    .flatMap(({ entities }) => entriesOfKind(entities, 'solid').map(([, solid]) => solid))
    .filter((solid) => !isWhole(solid));
  if (lacking.length === 0) return { drawing, warnings: [] };
  const byRecipe = new Map<number, Part>();
  const replacements = new Map<Entity, Solid>();
  for (const solid of lacking) {
    const key = digestOfRecipe(solid.recipe);
    const { recipe, shape } = byRecipe.get(key) ?? (await rebuilt(solid, isVersion1));
    byRecipe.set(key, { ...solid, recipe, shape });
    replacements.set(solid, { ...solid, recipe, shape });
  }
  const stale = lacking.filter(({ shape }) => shape).length;
  const faceted = lacking.filter(
    (solid) => !isFaceted(solid.recipe) && isFaceted((replacements.get(solid) as Solid).recipe),
  );
  return {
    drawing: mapEntities(drawing, (entity) => replacements.get(entity) ?? entity),
    warnings: [
      ...(stale > 0 ? [`Solids whose stored shapes did not match their features were built again: ${stale}`] : []),
      ...(faceted.length > 0
        ? [`Solids that the kernel cannot make exactly stay made of triangles: ${faceted.length}`]
        : []),
    ],
  };
}
