/** Rays and construction lines. */
import * as v from 'valibot';
import { appearanceFields } from '../document/appearance';
import { direction, vec3 } from '../document/values';
import type { EntityKind } from './kind';

const fields = { origin: vec3, direction, ...appearanceFields };
const raySchema = v.strictObject({ kind: v.literal('ray'), ...fields });
const xlineSchema = v.strictObject({ kind: v.literal('xline'), ...fields });
export type Ray = Readonly<v.InferOutput<typeof raySchema>>;
export type Xline = Readonly<v.InferOutput<typeof xlineSchema>>;

export const ray: EntityKind<Ray> = {
  schema: raySchema,
  describe: (entity, sketch) => sketch.endless(entity.origin, entity.direction, false),
};

export const xline: EntityKind<Xline> = {
  schema: xlineSchema,
  describe: (entity, sketch) => sketch.endless(entity.origin, entity.direction, true),
};
