/** What makes a record the same one from one state of a drawing to the next, whatever its name or place. */

import * as v from 'valibot';
import { copyOfForeign, foreignSchema, type Handle, handle } from './foreign';

export { type Handle, handle };

export const identityFields = {
  /** Every record of a drawing has a handle. One that is not yet in a drawing, such as a preview, has none. */
  handle: v.optional(handle),
  foreign: v.optional(foreignSchema),
};

export type Identity = Readonly<v.InferOutput<v.ObjectSchema<typeof identityFields, undefined>>>;

/** Gives handles that no record of a drawing has had. */
export type HandleSource = () => Handle;

/** An insert's attributes are records of their own in DXF, so those that were read from it have identities too. */
interface WithAttributes {
  readonly attributes?: readonly { readonly value: Identity }[];
}

/** Returns the record without its identity, so that it is added as a new one. It has a copy of the foreign data. */
export function withoutIdentity<T extends Identity>(record: T): T {
  const { handle: _, group: __, ...rest } = record as T & { group?: string };
  const { attributes } = record as WithAttributes;
  if (!record.foreign && !attributes) return rest as T;
  return {
    ...(rest as T),
    ...(record.foreign && { foreign: copyOfForeign(record.foreign) }),
    ...(attributes && { attributes: attributes.map((each) => ({ ...each, value: withoutIdentity(each.value) })) }),
  };
}

/** Gives a record the identity and the foreign data of the one that it replaces. */
export function withIdentityOf<T extends Identity>(old: Identity, record: T): T {
  if (record.handle === old.handle && (record.foreign || !old.foreign)) return record;
  const { foreign: _, ...rest } = record;
  return { ...(rest as T), handle: old.handle, ...(old.foreign && { foreign: old.foreign }) };
}

/** Gives a piece that was cut from a record a copy of its foreign data. The DXF type fits only a piece of the same kind. */
export function withForeignOf<T extends Identity & { readonly kind: string }>(whole: T, piece: T): T {
  if (!whole.foreign) return piece;
  const { type: _, ...untyped } = whole.foreign;
  const foreign = piece.kind === whole.kind ? whole.foreign : untyped;
  return Object.keys(foreign).length > 0 ? { ...piece, foreign: copyOfForeign(foreign) } : piece;
}
