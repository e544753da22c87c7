/** Schemas of the values that records are made of. A record's type is inferred from its schema, so they cannot drift. */
import * as v from 'valibot';
import { MAX_MAGNITUDE } from '../../base/limits';
import type { Vec2, Vec3 } from '../../geometry/vector';

export const real = v.pipe(v.number(), v.minValue(-MAX_MAGNITUDE), v.maxValue(MAX_MAGNITUDE));
export const positive = v.pipe(real, v.gtValue(0));
export const notNegative = v.pipe(real, v.minValue(0));
export const fraction = v.pipe(real, v.minValue(0), v.maxValue(1));
export const count = v.pipe(v.number(), v.safeInteger(), v.minValue(1));
export const name = v.pipe(v.string(), v.nonEmpty());
export const flag = v.optional(v.boolean());

export const vec2: v.GenericSchema<Vec2> = v.strictTuple([real, real]);
export const vec3: v.GenericSchema<Vec3> = v.strictTuple([real, real, real]);
export const direction: v.GenericSchema<Vec3> = v.pipe(
  vec3,
  v.check((vector) => vector.some((part) => part !== 0), 'Invalid direction: it has no length'),
);
/** A flat entity's unit normal defaults to +Z. */
export const normal = v.optional(direction);

export function listOf<T>(item: v.GenericSchema<T>, atLeast = 0): v.GenericSchema<readonly T[]> {
  return v.pipe(v.array(item), v.minLength(atLeast));
}

export const entityId = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
