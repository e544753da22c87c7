/** How a solid was made. This is what is saved, so its sizes stay editable; the mesh is worked out from it. */

import * as v from 'valibot';
import type { Matrix } from '../../geometry/matrix';
import { columnOf, fromAxes, inverse, multiply } from '../../geometry/matrix';
import type { HalfSpace } from '../../geometry/plane';
import type { Vec3 } from '../../geometry/vector';
import { ORIGIN, X_AXIS, Y_AXIS, Z_AXIS } from '../../geometry/vector';
import { curveRecordSchema } from '../records/curve-record';
import { direction, entityId, listOf, notNegative, positive, real, vec3 } from '../records/values';
import type { Operation } from './booleans';
import { arePolygonsSound, polygonFields } from './polygons';
import { transformSurface } from './surfaces';

const loops = listOf(listOf(curveRecordSchema, 1), 1);
const blockFields = { length: positive, width: positive, height: positive };

/** Each stands on its own XY plane: a box or wedge from its corner, and a round one about the Z axis. */
const simpleSchemas = {
  box: v.strictObject({ type: v.literal('box'), ...blockFields }),
  /** It is tall at x = 0. */
  wedge: v.strictObject({ type: v.literal('wedge'), ...blockFields }),
  cylinder: v.strictObject({ type: v.literal('cylinder'), radius: positive, height: positive }),
  cone: v.strictObject({ type: v.literal('cone'), radius: positive, topRadius: notNegative, height: positive }),
  sphere: v.strictObject({ type: v.literal('sphere'), radius: positive }),
  torus: v.pipe(
    v.strictObject({ type: v.literal('torus'), radius: positive, tubeRadius: positive }),
    v.check(({ radius, tubeRadius }) => tubeRadius < radius, 'Invalid torus: its tube is too thick'),
  ),
  /** The first loop is the outline, and the others are holes. */
  extrusion: v.strictObject({ type: v.literal('extrusion'), loops, height: positive }),
  /** The loops' x is the radius, and their y the height. */
  revolution: v.strictObject({ type: v.literal('revolution'), loops, degrees: v.pipe(positive, v.maxValue(360)) }),
  mesh: v.pipe(
    v.strictObject({ type: v.literal('mesh'), ...polygonFields }),
    v.check((mesh) => arePolygonsSound(mesh), 'Invalid mesh: its faces do not match its points'),
  ),
};

export type SimpleRecipe = Readonly<v.InferOutput<(typeof simpleSchemas)[keyof typeof simpleSchemas]>>;

export type Recipe =
  | SimpleRecipe
  | { readonly type: Operation; readonly parts: readonly PlacedRecipe[] }
  /** Keeps what lies behind a plane. */
  | { readonly type: 'slice'; readonly parts: readonly [PlacedRecipe]; readonly origin: Vec3; readonly normal: Vec3 }
  /** Moves a flat face outwards: of the faces on that surface of the part, the one nearest to `at`. */
  | {
      readonly type: 'pull';
      readonly parts: readonly [PlacedRecipe];
      readonly surface: number;
      readonly at: Vec3;
      readonly distance: number;
    };

/** A recipe, with where its origin and axes lie. */
export interface PlacedRecipe {
  readonly recipe: Recipe;
  readonly origin: Vec3;
  /** Left out, they are those of the space that it lies in. */
  readonly axes?: readonly [Vec3, Vec3, Vec3];
}

const recipeSchema: v.GenericSchema<Recipe> = v.lazy((input) => {
  const type = String((input as Partial<Recipe> | undefined)?.type);
  return Object.hasOwn(simpleSchemas, type) ? simpleSchemas[type as SimpleRecipe['type']] : compoundSchema;
}) as v.GenericSchema<Recipe>;

export const partFields = {
  recipe: recipeSchema,
  origin: vec3,
  axes: v.optional(v.strictTuple([direction, direction, direction]) as v.GenericSchema<readonly [Vec3, Vec3, Vec3]>),
};

const partSchema = v.strictObject(partFields);

const compoundSchema: v.GenericSchema<unknown> = v.variant('type', [
  v.strictObject({ type: v.picklist(['union', 'subtract', 'intersect']), parts: listOf(partSchema, 2) }),
  v.strictObject({ type: v.literal('slice'), parts: v.strictTuple([partSchema]), origin: vec3, normal: direction }),
  v.strictObject({
    type: v.literal('pull'),
    parts: v.strictTuple([partSchema]),
    surface: entityId,
    at: vec3,
    distance: real,
  }),
]);

export const placementOf = ({ origin, axes = [X_AXIS, Y_AXIS, Z_AXIS] }: PlacedRecipe): Matrix =>
  fromAxes(...axes, origin);

export function placedBy(recipe: Recipe, m: Matrix): PlacedRecipe {
  const axes = [columnOf(m, 0), columnOf(m, 1), columnOf(m, 2)] as const;
  const plain = axes.every((axis, i) => axis.every((value, k) => Math.abs(value - Number(i === k)) < 1e-15));
  return { recipe, origin: columnOf(m, 3), axes: plain ? undefined : axes };
}

export const transformPart = (part: PlacedRecipe, m: Matrix): PlacedRecipe =>
  placedBy(part.recipe, multiply(m, placementOf(part)));

/** The result lies in the first part's own space, where that part's faces are square to the axes. Repeating an operation lengthens its list. */
export function combination(type: Operation, [first, ...others]: readonly PlacedRecipe[]): PlacedRecipe {
  const toFirst = inverse(placementOf(first));
  const own = first.recipe.type === type ? first.recipe.parts : [{ recipe: first.recipe, origin: ORIGIN }];
  return placedBy({ type, parts: [...own, ...others.map((part) => transformPart(part, toFirst))] }, placementOf(first));
}

export function slicedPart(part: PlacedRecipe, kept: HalfSpace): PlacedRecipe {
  const { origin, normal } = transformSurface({ type: 'plane', ...kept }, inverse(placementOf(part))) as HalfSpace;
  return placedBy(
    { type: 'slice', parts: [{ recipe: part.recipe, origin: ORIGIN }], origin, normal },
    placementOf(part),
  );
}
