/** Has the kernel work out a solid whose recipe has changed. */

import * as v from 'valibot';
import { UserError } from '../../base/errors';
import type { Part } from './evaluate';
import { askKernel, kernelJob } from './kernel-client';
import { isPlain } from './primitives';
import type { History, PlacedRecipe, Recipe } from './recipe';
import { recipeSchema } from './recipe';
import type { SolidShape } from './shape';

export const SHAPE_JOB = kernelJob<Recipe, SolidShape>('shape');

/** It gives a history of format version 1 with names for the faces that it pulls. */
export const NAME_PULLS_JOB = kernelJob<History, History>('name pulls');

export const NOTHING_LEFT = 'Nothing would be left of the solid';
export const CUTS_NOTHING = 'It does not meet the solid, so it cuts nothing away';
export const KERNEL_CANNOT = 'The kernel cannot make a valid solid of it';

/** A feature that fails is passed over, and its reason is among the shape's faults. It throws where the base fails. */
export async function built({ recipe, origin, axes }: PlacedRecipe): Promise<Part> {
  if (!v.is(recipeSchema, recipe)) throw new UserError('The result would have no size, or lie out of range');
  return { recipe, origin, axes, shape: isPlain(recipe) ? undefined : await askKernel(SHAPE_JOB, recipe) };
}

export const faultsOf = ({ shape }: Part): [feature: string, reason: string][] => Object.entries(shape?.faults ?? {});

/** Booleans of triangles succeed where faces only touch, which the kernel's may not. */
export async function builtSomehow(part: PlacedRecipe, isFault: (feature: string) => boolean): Promise<Part> {
  const failures = (made: Part): number =>
    faultsOf(made).filter(([feature, reason]) => isFault(feature) && reason === KERNEL_CANNOT).length;
  const exact = await built(part);
  if (failures(exact) === 0 || part.recipe.type !== 'history') return exact;
  const faceted = await built({ ...part, recipe: { ...part.recipe, faceted: true } });
  return faultsOf(faceted).length < faultsOf(exact).length ? faceted : exact;
}
