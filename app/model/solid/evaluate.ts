/** Works out a recipe's mesh. Recipes are immutable, so each is worked out once, and its copies share the result. */

import { UserError } from '../../base/errors';
import { memoize } from '../../base/memoize';
import { TURN } from '../../geometry/angle';
import { boxOfPoints, diagonalOf, middleOf } from '../../geometry/box';
import { arcAbout } from '../../geometry/circles';
import { curveLength, segment, segmentsThrough } from '../../geometry/curve';
import type { Loop } from '../../geometry/loops';
import { fromAxes } from '../../geometry/matrix';
import type { HalfSpace } from '../../geometry/plane';
import { frameOf, heightAbove, planeOf, pointIn } from '../../geometry/plane';
import type { Vec2, Vec3 } from '../../geometry/vector';
import { addScaled, lerp, normalize, ORIGIN, X_AXIS, Y_AXIS, Z_AXIS } from '../../geometry/vector';
import { curvesOfRecord } from '../records/curve-record';
import type { Body } from './body';
import { bodyOf, transformBody } from './body';
import { combined } from './booleans';
import type { Mass, TriangleMesh } from './mesh';
import { massOf, transformMesh } from './mesh';
import { meshOfPolygons } from './polygons';
import { pulled } from './pull';
import type { PlacedRecipe, Recipe } from './recipe';
import { placementOf } from './recipe';
import { extruded, revolved } from './sweeps';

const ringOf = (...corners: Vec2[]): Loop => segmentsThrough([...corners, corners[0]].map(([x, y]): Vec3 => [x, y, 0]));
const circleAt = (x: number, radius: number): Loop => [arcAbout([x, 0, 0], [x + radius, 0, 0], TURN, Z_AXIS)];
const blockOf = (length: number, width: number, height: number): TriangleMesh =>
  extruded([ringOf([0, 0], [length, 0], [length, width], [0, width])], height, 1);

function sliced(mesh: TriangleMesh, { origin, normal }: HalfSpace): TriangleMesh {
  const box = boxOfPoints(mesh.positions);
  const height = heightAbove({ origin, normal: normalize(normal) }, middleOf(box));
  const reach = diagonalOf(box) + Math.abs(height) || 1;
  const plane = planeOf(normal, addScaled(middleOf(box), normalize(normal), -height));
  return combined('subtract', [
    mesh,
    transformMesh(
      blockOf(2 * reach, 2 * reach, 2 * reach),
      frameOf({ ...plane, origin: pointIn(plane, -reach, -reach) }),
    ),
  ]);
}

function build(recipe: Recipe, fineness: number): TriangleMesh {
  const meshFor = (part: PlacedRecipe): TriangleMesh =>
    transformMesh(meshOfRecipe(part.recipe, fineness), placementOf(part));
  switch (recipe.type) {
    case 'box':
      return blockOf(recipe.length, recipe.width, recipe.height);
    case 'wedge':
      return transformMesh(
        extruded([ringOf([0, 0], [recipe.length, 0], [0, recipe.height])], recipe.width, 1),
        fromAxes(X_AXIS, Z_AXIS, Y_AXIS, ORIGIN),
      );
    case 'cylinder':
      return extruded([circleAt(0, recipe.radius)], recipe.height, fineness);
    case 'cone':
      return revolved(
        [
          ringOf([0, 0], [recipe.radius, 0], [recipe.topRadius, recipe.height], [0, recipe.height]).filter(
            (side) => curveLength(side) > 0,
          ),
        ],
        360,
        fineness,
      );
    case 'sphere':
      return revolved(
        [
          [
            arcAbout(ORIGIN, [0, -recipe.radius, 0], Math.PI, Z_AXIS),
            segment([0, recipe.radius, 0], [0, -recipe.radius, 0]),
          ],
        ],
        360,
        fineness,
      );
    case 'torus':
      return revolved([circleAt(recipe.radius, recipe.tubeRadius)], 360, fineness);
    case 'extrusion':
      return extruded(
        recipe.loops.map((loop) => loop.flatMap(curvesOfRecord)),
        recipe.height,
        fineness,
      );
    case 'revolution':
      return revolved(
        recipe.loops.map((loop) => loop.flatMap(curvesOfRecord)),
        recipe.degrees,
        fineness,
      );
    case 'mesh':
      return meshOfPolygons(recipe);
    case 'slice':
      return sliced(meshFor(recipe.parts[0]), recipe);
    case 'pull':
      return pulled(meshFor(recipe.parts[0]), recipe.surface, recipe.at, recipe.distance);
    default:
      return combined(recipe.type, recipe.parts.map(meshFor));
  }
}

const meshes = [1, 2].map(() => memoize<Recipe, TriangleMesh>());

/** A fineness of 2 halves every chord. */
export const meshOfRecipe = (recipe: Recipe, fineness = 1): TriangleMesh =>
  meshes[fineness - 1](recipe, () => build(recipe, fineness));

const bodies = memoize<Recipe | PlacedRecipe, Body>();

export function bodyOfPart(part: PlacedRecipe): Body {
  return bodies(part, () =>
    transformBody(
      bodies(part.recipe, () => bodyOf(meshOfRecipe(part.recipe))),
      placementOf(part),
    ),
  );
}

/** Chords fall short by the square of their length, so two meshes tell what is left to the true surface. */
export function massOfPart(part: PlacedRecipe): Mass {
  const measure = (fineness: number): Mass =>
    massOf(transformMesh(meshOfRecipe(part.recipe, fineness), placementOf(part)));
  const coarse = measure(1);
  if (meshOfRecipe(part.recipe).surfaces.every(({ type }) => type === 'plane' || type === 'free')) return coarse;
  const fine = measure(2);
  const limit = (key: 'volume' | 'area'): number => fine[key] + (fine[key] - coarse[key]) / 3;
  return { volume: limit('volume'), area: limit('area'), centroid: lerp(coarse.centroid, fine.centroid, 4 / 3) };
}

/** Throws where nothing is left of it. */
export function needSubstance<T extends PlacedRecipe>(part: T, reason = 'Nothing would be left of the solid'): T {
  if (meshOfRecipe(part.recipe).triangles.length === 0) throw new UserError(reason);
  return part;
}
