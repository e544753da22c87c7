import * as v from 'valibot';
import { appearanceFields } from '../document/appearance';
import type { Property } from '../document/property';
import { field, property } from '../document/property';
import { real } from '../document/values';
import { toRadians, wrap } from '../geometry/angle';
import { arcThrough } from '../geometry/circles';
import type { Conic } from '../geometry/curve';
import { bulgeCurve, curveLength, pointAt } from '../geometry/curve';
import { transformCurve } from '../geometry/transforms';
import { type Vec3, Z_AXIS } from '../geometry/vector';
import { circleConic, circleFields } from './circle';
import { withConic } from './conic-fields';
import { type EntityKind, movingGrip } from './kind';
import { thicknessFields } from './thickness';

/** Anticlockwise about the normal; a negative sweep runs clockwise. */
export const sweepFields = { startDegrees: real, sweepDegrees: v.pipe(real, v.minValue(-360), v.maxValue(360)) };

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

export const arcFields = { ...circleFields, kind: v.literal('arc'), ...sweepFields };
const schema = v.strictObject({ ...arcFields, ...thicknessFields, ...appearanceFields });
export type Arc = Readonly<v.InferOutput<typeof schema>>;

export function arcConic(shape: Omit<Arc, 'layer'>): Conic {
  return { ...circleConic(shape), start: toRadians(shape.startDegrees), sweep: toRadians(shape.sweepDegrees) };
}

export const arc: EntityKind<Arc> = {
  schema,
  curves: (entity) => [arcConic(entity)],
  describe: (entity, sketch) => sketch.stroke([arcConic(entity)], false),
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
