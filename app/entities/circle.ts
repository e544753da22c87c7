import * as v from 'valibot';
import { appearanceFields } from '../document/appearance';
import { normal, positive, vec3 } from '../document/values';
import { TURN } from '../geometry/angle';
import type { Conic } from '../geometry/curve';
import { planeOf } from '../geometry/plane';
import { scale } from '../geometry/vector';
import type { EntityKind } from './kind';

export const circleFields = { kind: v.literal('circle'), centre: vec3, radius: positive, normal };
const schema = v.strictObject({ ...circleFields, ...appearanceFields });
export type Circle = Readonly<v.InferOutput<typeof schema>>;

export function circleConic(shape: Pick<Circle, 'centre' | 'radius' | 'normal'>): Conic {
  const { x, y } = planeOf(shape.normal);
  return {
    type: 'conic',
    centre: shape.centre,
    u: scale(x, shape.radius),
    v: scale(y, shape.radius),
    start: 0,
    sweep: TURN,
  };
}

export const circle: EntityKind<Circle> = {
  schema,
  curves: (entity) => [circleConic(entity)],
  describe: (entity, sketch) => sketch.stroke([circleConic(entity)], true),
};
