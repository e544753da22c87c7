/** An entity of a type that Casement does not read, such as an ACIS solid or a proxy. It is not drawn, and goes back out in DXF. */

import * as v from 'valibot';
import { entityFields } from '../records/appearance';
import { groups } from '../records/foreign';
import { property } from '../records/property';
import { noReferences } from '../records/references';
import { flag, name } from '../records/values';
import type { EntityKind } from './kind';

export const foreignEntitySchema = v.strictObject({
  kind: v.literal('foreign'),
  /** Its type in DXF. */
  type: name,
  /** All its groups after those that every entity has. */
  groups,
  /** A command moved it, which its groups cannot follow. The DXF writer tells of that. */
  isDisplaced: flag,
  ...entityFields,
});
export type ForeignEntity = Readonly<v.InferOutput<typeof foreignEntitySchema>>;

export const foreign: EntityKind<ForeignEntity> = {
  schema: foreignEntitySchema,
  mapReferences: noReferences,
  role: 'notation',
  describe() {},
  transform: (entity) => ({ ...entity, isDisplaced: true }),
  grips: () => [],
  properties: [property('Type', 'text', ({ type }) => type)],
};
