import * as v from 'valibot';
import { wrap } from '../../geometry/angle';
import { curveLength, isFullTurn, quadrantsOf } from '../../geometry/curve';
import { transformPoint, transformVector } from '../../geometry/matrix';
import { normalOrNone, planeOf } from '../../geometry/plane';
import { flatImage } from '../../geometry/transforms';
import { distance, magnitude, scale, type Vec3 } from '../../geometry/vector';
import { entityFields } from '../records/appearance';
import { ellipseConic, ellipseFields } from '../records/curve-fields';
import { field, property } from '../records/property';
import { noReferences } from '../records/references';
import { sweepProperties } from './arc';
import { type EntityKind, movingGrip } from './kind';

const schema = v.strictObject({ ...ellipseFields, ...entityFields });
export type Ellipse = Readonly<v.InferOutput<typeof schema>>;

const withMinor = (entity: Ellipse, radius: number): Ellipse => ({
  ...entity,
  ratio: radius / magnitude(entity.major),
});

function withMajor(entity: Ellipse, radius: number): Ellipse {
  const factor = radius / magnitude(entity.major);
  return { ...entity, major: scale(entity.major, factor), ratio: entity.ratio / factor };
}

export const ellipse: EntityKind<Ellipse> = {
  schema,
  role: 'geometry',
  mapReferences: noReferences,
  curves: (entity) => [ellipseConic(entity)],
  describe(entity, sink) {
    const conic = ellipseConic(entity);
    sink.stroke([conic], isFullTurn(conic));
  },
  transform(entity, m) {
    const image = flatImage(m, planeOf(entity.normal));
    const startDegrees = image.mirrored ? wrap(-entity.startDegrees - entity.sweepDegrees, 360) : entity.startDegrees;
    return {
      ...entity,
      centre: transformPoint(m, entity.centre),
      major: transformVector(m, entity.major),
      startDegrees,
      normal: normalOrNone(image.normal),
    };
  },
  grips: (entity) => [
    movingGrip(ellipse, entity, entity.centre),
    ...quadrantsOf(ellipseConic(entity)).map((at, i) => ({
      at,
      move: (to: Vec3) => (i % 2 ? withMinor : withMajor)(entity, distance(entity.centre, to)),
    })),
  ],
  properties: [
    field('Centre', 'point', 'centre'),
    property('Major radius', 'length', ({ major }) => magnitude(major), withMajor),
    property('Minor radius', 'length', ({ major, ratio }) => magnitude(major) * ratio, withMinor),
    ...sweepProperties<Ellipse>(),
    property('Length', 'length', (entity) => curveLength(ellipseConic(entity))),
  ],
};
