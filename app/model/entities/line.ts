import * as v from 'valibot';
import { transformPoint } from '../../geometry/matrix';
import { degreesOf } from '../../geometry/plane';
import { rotation } from '../../geometry/transforms';
import { addScaled, distance, lerp, normalize, subtract, X_AXIS, Z_AXIS } from '../../geometry/vector';
import { entityFields } from '../records/appearance';
import { lineCurves, lineFields } from '../records/curve-fields';
import { field, property } from '../records/property';
import { noReferences } from '../records/references';
import { type EntityKind, movingGrip } from './kind';
import { thicknessFields } from './thickness';

const schema = v.strictObject({ ...lineFields, ...thicknessFields, ...entityFields });
export type Line = Readonly<v.InferOutput<typeof schema>>;

const angleOf = ({ from, to }: Line): number => degreesOf(subtract(to, from), undefined);

export const line: EntityKind<Line> = {
  schema,
  role: 'geometry',
  mapReferences: noReferences,
  curves: lineCurves,
  describe: (entity, sink) => sink.stroke(lineCurves(entity), false),
  transform: (entity, m) => ({ ...entity, from: transformPoint(m, entity.from), to: transformPoint(m, entity.to) }),
  stretch: (entity, moved) => ({ ...entity, from: moved(entity.from), to: moved(entity.to) }),
  grips: (entity) => [
    { at: entity.from, move: (from) => ({ ...entity, from }) },
    { at: entity.to, move: (to) => ({ ...entity, to }) },
    movingGrip(line, entity, lerp(entity.from, entity.to, 0.5)),
  ],
  properties: [
    field('Start', 'point', 'from'),
    field('End', 'point', 'to'),
    property(
      'Length',
      'length',
      ({ from, to }) => distance(from, to),
      (entity, length) => ({
        ...entity,
        to: addScaled(entity.from, normalize(subtract(entity.to, entity.from), X_AXIS), length),
      }),
    ),
    property('Angle', 'angle', angleOf, (entity, degrees) =>
      line.transform(entity, rotation(entity.from, Z_AXIS, degrees - angleOf(entity))),
    ),
  ],
};
