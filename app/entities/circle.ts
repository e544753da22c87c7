import * as v from 'valibot';
import { appearanceFields } from '../document/appearance';
import { field, property } from '../document/property';
import { normal, positive, vec3 } from '../document/values';
import { TURN } from '../geometry/angle';
import type { Conic } from '../geometry/curve';
import { quadrantsOf } from '../geometry/curve';
import { transformPoint } from '../geometry/matrix';
import { normalOrNone, planeOf } from '../geometry/plane';
import { flatImage } from '../geometry/transforms';
import { distance, scale, type Vec3 } from '../geometry/vector';
import { type EntityKind, movingGrip } from './kind';
import { thicknessFields } from './thickness';

export const circleFields = { kind: v.literal('circle'), centre: vec3, radius: positive, normal };
const schema = v.strictObject({ ...circleFields, ...thicknessFields, ...appearanceFields });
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
  transform(entity, m) {
    const image = flatImage(m, planeOf(entity.normal));
    return {
      ...entity,
      centre: transformPoint(m, entity.centre),
      radius: entity.radius * image.factor,
      normal: normalOrNone(image.normal),
    };
  },
  grips: (entity) => [
    movingGrip(circle, entity, entity.centre),
    ...quadrantsOf(circleConic(entity)).map((at) => ({
      at,
      move: (to: Vec3) => ({ ...entity, radius: distance(entity.centre, to) }),
    })),
  ],
  properties: [
    field('Centre', 'point', 'centre'),
    field('Radius', 'length', 'radius'),
    property(
      'Diameter',
      'length',
      ({ radius }) => 2 * radius,
      (entity, diameter) => ({ ...entity, radius: diameter / 2 }),
    ),
    property('Length', 'length', ({ radius }) => TURN * radius),
    property('Area', 'area', ({ radius }) => Math.PI * radius ** 2),
  ],
};
