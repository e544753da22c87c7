import * as v from 'valibot';
import { TURN } from '../../geometry/angle';
import { quadrantsOf } from '../../geometry/curve';
import { transformPoint } from '../../geometry/matrix';
import { normalOrNone, planeOf } from '../../geometry/plane';
import { flatImage } from '../../geometry/transforms';
import { distance, type Vec3 } from '../../geometry/vector';
import { entityFields } from '../records/appearance';
import { circleConic, circleFields } from '../records/curve-fields';
import { field, property } from '../records/property';
import { noReferences } from '../records/references';
import { type EntityKind, movingGrip } from './kind';
import { thicknessFields } from './thickness';

const schema = v.strictObject({ ...circleFields, ...thicknessFields, ...entityFields });
export type Circle = Readonly<v.InferOutput<typeof schema>>;

export const circle: EntityKind<Circle> = {
  schema,
  role: 'geometry',
  mapReferences: noReferences,
  curves: (entity) => [circleConic(entity)],
  describe: (entity, sink) => sink.stroke([circleConic(entity)], true),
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
