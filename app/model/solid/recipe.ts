/** How a solid was made: a primitive, and the features that were then applied to it. This is what a user edits. */

import * as v from 'valibot';
import type { Matrix } from '../../geometry/matrix';
import { columnOf, fromAxes, multiply } from '../../geometry/matrix';
import type { Vec3 } from '../../geometry/vector';
import { X_AXIS, Y_AXIS, Z_AXIS } from '../../geometry/vector';
import { curveRecordSchema } from '../records/curve-record';
import { count, direction, entityId, flag, listOf, name, notNegative, positive, real, vec3 } from '../records/values';
import type { Feature } from './feature';
import { featureSchemaWith } from './feature';
import { arePolygonsSound, polygonFields } from './polygons';

const loop = listOf(curveRecordSchema, 1);
const named = { name: v.optional(name) };
const blockFields = { ...named, length: positive, width: positive, height: positive };

const profileFields = {
  ...named,
  /** The first loop is the outline, and the others are holes. */
  loops: listOf(loop, 1),
  /** The number that names the face of each curve, once the profile has been edited. Until then they count from zero. */
  sides: v.optional(listOf(entityId)),
  /** No side has had this number or a greater one. */
  nextSide: v.optional(count),
};

export const MOST_HELIX_TURNS = 200;

/** Each stands on its own XY plane: a box or wedge from its corner, and a round one about the Z axis. */
const primitiveSchemas = {
  box: v.strictObject({ type: v.literal('box'), ...blockFields }),
  /** It is tall at x = 0. */
  wedge: v.strictObject({ type: v.literal('wedge'), ...blockFields }),
  cylinder: v.strictObject({ type: v.literal('cylinder'), ...named, radius: positive, height: positive }),
  cone: v.strictObject({
    type: v.literal('cone'),
    ...named,
    radius: positive,
    topRadius: notNegative,
    height: positive,
  }),
  sphere: v.strictObject({ type: v.literal('sphere'), ...named, radius: positive }),
  torus: v.pipe(
    v.strictObject({ type: v.literal('torus'), ...named, radius: positive, tubeRadius: positive }),
    v.check(({ radius, tubeRadius }) => tubeRadius < radius, 'Invalid torus: its tube is too thick'),
  ),
  extrusion: v.strictObject({
    type: v.literal('extrusion'),
    ...profileFields,
    height: positive,
    /** Half of the height lies on each side of the profile. */
    bothSides: flag,
    /** A positive taper leans the walls into the material. */
    taperDegrees: v.optional(v.pipe(real, v.gtValue(-90), v.ltValue(90))),
  }),
  /** The loops' x is the radius, and their y the height. */
  revolution: v.strictObject({
    type: v.literal('revolution'),
    ...profileFields,
    degrees: v.pipe(positive, v.maxValue(360)),
  }),
  /** The path leaves the origin along Z. */
  sweep: v.strictObject({ type: v.literal('sweep'), ...profileFields, path: loop }),
  /** A revolution that rises by its pitch at each turn. */
  coil: v.strictObject({
    type: v.literal('coil'),
    ...profileFields,
    pitch: positive,
    turns: v.pipe(positive, v.maxValue(MOST_HELIX_TURNS)),
    leftHanded: flag,
  }),
  /** Its sections lie in space. A ruled loft runs straight from each to the next. */
  loft: v.strictObject({ type: v.literal('loft'), ...named, sections: listOf(loop, 2), ruled: flag }),
  /** Another program's solid, in the kernel's own format. */
  imported: v.strictObject({ type: v.literal('imported'), ...named, brep: v.string() }),
  mesh: v.pipe(
    /** With `precision`, which is how far its points were rounded, its flat and round faces are recognized. */
    v.strictObject({ type: v.literal('mesh'), ...named, ...polygonFields, precision: v.optional(notNegative) }),
    v.check((mesh) => arePolygonsSound(mesh), 'Invalid mesh: its faces do not match its points'),
  ),
};

export type Primitive = Readonly<v.InferOutput<(typeof primitiveSchemas)[keyof typeof primitiveSchemas]>>;
export type PrimitiveOf<T extends Primitive['type']> = Extract<Primitive, { type: T }>;
export type Profiled = Extract<Primitive, { loops: unknown }>;

export interface History {
  readonly type: 'history';
  /** It counts as feature 1. */
  readonly base: PlacedRecipe;
  readonly features: readonly Feature<PlacedRecipe>[];
  /** No feature has had this id or a greater one. */
  readonly nextId: number;
  /** The kernel could not make it, so it is made of triangles. */
  readonly faceted?: boolean;
}

export type Recipe = Primitive | History;
export type SolidFeature = History['features'][number];

/** A recipe, with where its origin and axes lie. */
export interface PlacedRecipe {
  readonly recipe: Recipe;
  readonly origin: Vec3;
  /** Left out, they are those of the space that it lies in. */
  readonly axes?: readonly [Vec3, Vec3, Vec3];
}

export const recipeSchema: v.GenericSchema<Recipe> = v.lazy((input) => {
  const type = String((input as Partial<Recipe> | undefined)?.type);
  return Object.hasOwn(primitiveSchemas, type) ? primitiveSchemas[type as Primitive['type']] : historySchema;
}) as v.GenericSchema<Recipe>;

export const partFields = {
  recipe: recipeSchema,
  origin: vec3,
  axes: v.optional(v.strictTuple([direction, direction, direction]) as v.GenericSchema<readonly [Vec3, Vec3, Vec3]>),
};

const partSchema = v.strictObject(partFields);

const historySchema: v.GenericSchema<unknown> = v.strictObject({
  type: v.literal('history'),
  base: partSchema,
  features: listOf(featureSchemaWith(partSchema)),
  nextId: count,
  faceted: flag,
});

export const placementOf = ({ origin, axes = [X_AXIS, Y_AXIS, Z_AXIS] }: PlacedRecipe): Matrix =>
  fromAxes(...axes, origin);

export function placedBy(recipe: Recipe, m: Matrix): PlacedRecipe {
  const axes = [columnOf(m, 0), columnOf(m, 1), columnOf(m, 2)] as const;
  const plain = axes.every((axis, i) => axis.every((value, k) => Math.abs(value - Number(i === k)) < 1e-15));
  return { recipe, origin: columnOf(m, 3), axes: plain ? undefined : axes };
}

export const transformPart = (part: PlacedRecipe, m: Matrix): PlacedRecipe =>
  placedBy(part.recipe, multiply(m, placementOf(part)));

/** Whether a solid is made of triangles, since it involves a mesh or the kernel could not make it. */
export function isFaceted(recipe: Recipe): boolean {
  if (recipe.type !== 'history') return recipe.type === 'mesh';
  return recipe.faceted === true || isFaceted(recipe.base.recipe) || recipe.features.some(bringsFacets);
}

/** The imported solid that a recipe starts from, however it has been cut since. */
export function importedBaseOf(recipe: Recipe): PrimitiveOf<'imported'> | undefined {
  if (recipe.type === 'history') return importedBaseOf(recipe.base.recipe);
  return recipe.type === 'imported' ? recipe : undefined;
}

export const bringsFacets = (feature: SolidFeature): boolean =>
  'tool' in feature && !feature.suppressed && isFaceted(feature.tool.recipe);
