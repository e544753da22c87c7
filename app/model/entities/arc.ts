import * as v from 'valibot';
import { toRadians, wrap } from '../../geometry/angle';
import { arcThrough } from '../../geometry/circles';
import type { Conic } from '../../geometry/curve';
import { bulgeCurve, curveLength, pointAt } from '../../geometry/curve';
import { transformCurve } from '../../geometry/transforms';
import { type Vec3, Z_AXIS } from '../../geometry/vector';
import { entityFields } from '../records/appearance';
import { withConic } from '../records/conic-fields';
import { arcConic, arcFields } from '../records/curve-fields';
import type { Property } from '../records/property';
import { field, property } from '../records/property';
import { noReferences } from '../records/references';
import { type EntityKind, movingGrip } from './kind';
import { thicknessFields } from './thickness';

export function sweepProperties<T extends { startDegrees: number; sweepDegrees: number }>(): Property<T>[] {
  const endOf = (entity: T): number => entity.startDegrees + entity.sweepDegrees;
  const between = (entity: T, start: number, end: number): T => ({
    ...entity,
    startDegrees: start,
    sweepDegrees: wrap(end - start, 360) || 360,
  });
  return [
    property(
      'Start angle',
      'angle',
      (entity) => wrap(entity.startDegrees, 360),
      (entity, start) => between(entity, start, endOf(entity)),
    ),
    property(
      'End angle',
      'angle',
      (entity) => wrap(endOf(entity), 360),
      (entity, end) => between(entity, entity.startDegrees, end),
    ),
  ];
}
const schema = v.strictObject({ ...arcFields, ...thicknessFields, ...entityFields });
export type Arc = Readonly<v.InferOutput<typeof schema>>;

export const arc: EntityKind<Arc> = {
  schema,
  role: 'geometry',
  mapReferences: noReferences,
  curves: (entity) => [arcConic(entity)],
  describe: (entity, sink) => sink.stroke([arcConic(entity)], false),
  transform: (entity, m) => withConic(entity, transformCurve(arcConic(entity), m) as Conic),
  stretch(entity, moved) {
    const [from, to] = [0, 1].map((t) => moved(pointAt(arcConic(entity), t)));
    const curve = bulgeCurve(from, to, Math.tan(toRadians(entity.sweepDegrees) / 4), entity.normal ?? Z_AXIS);
    return curve.type === 'conic' ? withConic(entity, curve) : entity;
  },
  grips(entity) {
    const points = [0, 0.5, 1].map((t) => pointAt(arcConic(entity), t));
    const through = (i: number, to: Vec3): Arc | undefined => {
      const [a, b, c] = points.map((point, k) => (k === i ? to : point));
      const conic = arcThrough(a, b, c);
      return conic && withConic(entity, conic);
    };
    return [
      movingGrip(arc, entity, entity.centre),
      ...points.map((at, i) => ({ at, move: (to: Vec3) => through(i, to) })),
    ];
  },
  properties: [
    field('Centre', 'point', 'centre'),
    field('Radius', 'length', 'radius'),
    ...sweepProperties<Arc>(),
    property('Length', 'length', (entity) => curveLength(arcConic(entity))),
  ],
};
