import * as v from 'valibot';
import { curveLength } from '../../geometry/curve';
import { fitNurbs } from '../../geometry/fit';
import { transformPoint, transformVector } from '../../geometry/matrix';
import { normalize, type Vec3 } from '../../geometry/vector';
import { entityFields } from '../records/appearance';
import { soundSpline, splineCurve, splineFields } from '../records/curve-fields';
import { property } from '../records/property';
import { noReferences } from '../records/references';
import type { EntityKind } from './kind';

const schema = soundSpline(v.strictObject({ ...splineFields, ...entityFields }));
export type Spline = Readonly<v.InferOutput<typeof schema>>;

/** The points that it was drawn through, or else its control points. */
const handlesOf = (entity: Spline): readonly Vec3[] => entity.fit?.points ?? entity.points;

function withHandles(entity: Spline, points: readonly Vec3[]): Spline {
  if (!entity.fit) return { ...entity, points };
  const fitted = fitNurbs(points, entity.fit);
  return fitted ? { ...entity, weights: undefined, ...fitted, fit: { ...entity.fit, points } } : entity;
}

export const spline: EntityKind<Spline> = {
  schema,
  role: 'geometry',
  mapReferences: noReferences,
  curves: (entity) => [splineCurve(entity)],
  describe: (entity, sink) => sink.stroke([splineCurve(entity)], false),
  transform(entity, m) {
    const place = (point: Vec3): Vec3 => transformPoint(m, point);
    const turn = (tangent?: Vec3): Vec3 | undefined => tangent && normalize(transformVector(m, tangent));
    const { fit } = entity;
    return {
      ...entity,
      points: entity.points.map(place),
      fit: fit && {
        ...fit,
        points: fit.points.map(place),
        startTangent: turn(fit.startTangent),
        endTangent: turn(fit.endTangent),
      },
    };
  },
  stretch: (entity, moved) => withHandles(entity, handlesOf(entity).map(moved)),
  grips: (entity) =>
    handlesOf(entity).map((at, i, all) => ({
      at,
      move: (to) =>
        withHandles(
          entity,
          all.map((point, k) => (k === i ? to : point)),
        ),
    })),
  properties: [
    property('Degree', 'number', ({ degree }) => degree),
    property('Length', 'length', (entity) => curveLength(splineCurve(entity))),
  ],
};
