import * as v from 'valibot';
import { appearanceFields } from '../document/appearance';
import { placementFields, placementMatrix } from './insert';
import type { EntityKind } from './kind';

const schema = v.strictObject({
  kind: v.literal('dimension'),
  /** The block in which another program drew it. */
  picture: v.strictObject(placementFields),
  ...appearanceFields,
});
export type Dimension = Readonly<v.InferOutput<typeof schema>>;

export const dimension: EntityKind<Dimension> = {
  schema,
  describe: ({ picture }, sketch) => sketch.instance(picture.block, placementMatrix(picture)),
};
