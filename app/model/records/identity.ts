/** What makes a record the same one from one state of a drawing to the next, whatever its name or place. */

import * as v from 'valibot';

/** A number that belongs to one record of a drawing. It never changes, and is not used again. DXF writes it in hexadecimal. */
export type Handle = number;

export const handle = v.pipe(v.number(), v.safeInteger(), v.minValue(1));

/** Every record of a drawing has a handle. One that is not yet in a drawing, such as a preview, has none. */
export const identityFields = { handle: v.optional(handle) };

export type Identity = Readonly<v.InferOutput<v.ObjectSchema<typeof identityFields, undefined>>>;

/** Gives handles that no record of a drawing has had. */
export type HandleSource = () => Handle;

/** Returns the record without its identity, so that it is added as a new one. */
export function withoutIdentity<T extends Identity>(record: T): T {
  const { handle: _, ...rest } = record;
  return rest as T;
}

/** Gives a record the identity of the one that it replaces. */
export function withIdentityOf<T extends Identity>(old: Identity, record: T): T {
  return record.handle === old.handle ? record : { ...record, handle: old.handle };
}
