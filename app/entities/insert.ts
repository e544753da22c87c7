import * as v from 'valibot';
import { appearanceFields } from '../document/appearance';
import { count, listOf, name, normal, real, vec2, vec3 } from '../document/values';
import { fromAxes, type Matrix } from '../geometry/matrix';
import { normalOf, vectorIn } from '../geometry/plane';
import { add, scale } from '../geometry/vector';
import type { EntityKind } from './kind';
import { mtext } from './mtext';
import { letteringPlane, text } from './text';

/** A block put somewhere: scaled about its base point, turned about the normal, and moved to `at`. */
export const placementFields = {
  block: name,
  at: vec3,
  scale: v.optional(vec3),
  rotationDegrees: v.optional(real),
  normal,
};
export type Placement = Readonly<v.InferOutput<v.ObjectSchema<typeof placementFields, undefined>>>;

const schema = v.strictObject({
  kind: v.literal('insert'),
  ...placementFields,
  /** Repeats along the turned axes. The spacing is not scaled. */
  grid: v.optional(v.strictObject({ columns: count, rows: count, spacing: vec2 })),
  /** The values stand where they are seen, in the same space as the insert. */
  attributes: v.optional(listOf(v.strictObject({ tag: v.string(), value: v.union([text.schema, mtext.schema]) }))),
  ...appearanceFields,
});
export type Insert = Readonly<v.InferOutput<typeof schema>>;

export function placementMatrix(placement: Placement): Matrix {
  const plane = letteringPlane(placement);
  const [x, y, z] = placement.scale ?? [1, 1, 1];
  return fromAxes(scale(plane.x, x), scale(plane.y, y), scale(normalOf(plane), z), placement.at);
}

export const insert: EntityKind<Insert> = {
  schema,
  describe(entity, sketch, surroundings) {
    const { grid } = entity;
    const plane = letteringPlane(entity);
    const repeats = grid && {
      ...grid,
      columnStep: scale(plane.x, grid.spacing[0]),
      rowStep: scale(plane.y, grid.spacing[1]),
    };
    sketch.instance(entity.block, placementMatrix(entity), repeats);
    const cells = entity.attributes ? (grid?.columns ?? 1) * (grid?.rows ?? 1) : 0;
    for (let cell = 0; cell < cells; cell++) {
      const shift =
        grid &&
        vectorIn(plane, (cell % grid.columns) * grid.spacing[0], Math.floor(cell / grid.columns) * grid.spacing[1]);
      for (const attribute of entity.attributes ?? []) {
        const value = shift ? { ...attribute.value, at: add(attribute.value.at, shift) } : attribute.value;
        sketch.setAppearance(value, entity);
        if (value.kind === 'text') text.describe(value, sketch, surroundings);
        else mtext.describe(value, sketch, surroundings);
      }
    }
  },
};
