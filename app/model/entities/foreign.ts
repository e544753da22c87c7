/** An entity of a type that Casement does not read, such as an ACIS solid or a proxy. It shows the picture that it stores, if any, and goes back out in DXF. */

import * as v from 'valibot';
import { entityFields } from '../records/appearance';
import { groups } from '../records/foreign';
import { property } from '../records/property';
import { withField } from '../records/references';
import { flag, name } from '../records/values';
import { mapPlacementReferences, placementFields, placementMatrix, transformPlacement } from './insert';
import type { EntityKind } from './kind';

/** The names of the blocks that hold foreign entities' pictures begin so. */
export const FOREIGN_PICTURE_PREFIX = '*Proxy';

export const foreignEntitySchema = v.strictObject({
  kind: v.literal('foreign'),
  /** Its type in DXF. */
  type: name,
  /** All its groups after those that every entity has. There are none where a DWG gave only its picture. */
  groups,
  picture: v.optional(v.strictObject(placementFields)),
  /** A command moved it, which its groups cannot follow. The DXF writer tells of that. */
  isDisplaced: flag,
  ...entityFields,
});
export type ForeignEntity = Readonly<v.InferOutput<typeof foreignEntitySchema>>;

export const foreign: EntityKind<ForeignEntity> = {
  schema: foreignEntitySchema,
  mapReferences: (entity, map) =>
    withField(entity, 'picture', entity.picture && mapPlacementReferences(entity.picture, map)),
  instances: ({ picture }) => picture && { block: picture.block, count: 1 },
  role: 'notation',
  describe({ picture }, sink) {
    if (picture) sink.instance(picture.block, placementMatrix(picture));
  },
  transform: (entity, m) => ({
    ...entity,
    ...(entity.picture && { picture: transformPlacement(entity.picture, m) }),
    isDisplaced: true,
  }),
  explode: ({ picture }) => picture && { placement: picture },
  grips: () => [],
  properties: [property('Type', 'text', ({ type }) => type)],
};

export const isUnshown = (entity: { readonly kind: string; readonly picture?: unknown }): boolean =>
  entity.kind === 'foreign' && !entity.picture;
