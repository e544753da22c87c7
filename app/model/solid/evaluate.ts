/** The body, faces and mass of a solid as it stands. Recipes are immutable, so copies of a solid share the results. */

import { UserError } from '../../base/errors';
import { memoize } from '../../base/memoize';
import { transformPoint, volumeFactor } from '../../geometry/matrix';
import type { Body } from './body';
import { bodyOf, transformBody } from './body';
import type { Mass } from './mesh';
import { limitMassOf } from './mesh';
import type { PlainRecipe } from './primitives';
import { isPlain, meshOfPlain } from './primitives';
import type { PlacedRecipe } from './recipe';
import { placementOf } from './recipe';
import type { Boundary, SolidShape } from './shape';
import { boundaryOf, isShapeOf } from './shape';

/** A solid that is not plain has its shape once it has been built. */
export interface Part extends PlacedRecipe {
  readonly shape?: SolidShape;
}

export const isBuilt = ({ recipe, shape }: Part): boolean => isPlain(recipe) || isShapeOf(recipe, shape);

function needShape({ recipe, shape }: Part): SolidShape {
  if (!isShapeOf(recipe, shape)) throw new UserError('The solid has changed, and has not been built again');
  return shape;
}

const ownBoundaryOf = (part: Part): Boundary =>
  isPlain(part.recipe) ? meshOfPlain(part.recipe as PlainRecipe) : boundaryOf(needShape(part));

const bodies = memoize<Boundary | Part, Body>();

/** The body in the solid's own space. */
export function ownBodyOf(part: Part): Body {
  const boundary = ownBoundaryOf(part);
  const { names: _, bodyEdges, ...mesh } = boundary;
  return bodies(boundary, () => bodyOf(mesh, bodyEdges && { bodyEdges }));
}

export const bodyOfPart = (part: Part): Body =>
  bodies(part, () =>
    part.axes || part.origin.some(Boolean) ? transformBody(ownBodyOf(part), placementOf(part)) : ownBodyOf(part),
  );

/** One name for each surface of the body. */
export const faceNamesOf = (part: Part): readonly string[] => ownBoundaryOf(part).names;

export function massOfPart(part: Part): Mass {
  const { volume, area, centroid } = isPlain(part.recipe)
    ? limitMassOf((fineness) => meshOfPlain(part.recipe as PlainRecipe, fineness))
    : needShape(part);
  const placement = placementOf(part);
  const factor = Math.abs(volumeFactor(placement));
  return { volume: volume * factor, area: area * factor ** (2 / 3), centroid: transformPoint(placement, centroid) };
}
