import * as v from 'valibot';
import { appearanceFields } from '../document/appearance';
import { property } from '../document/property';
import { count, direction, flag, listOf, positive, real, vec3 } from '../document/values';
import type { NurbsCurve } from '../geometry/curve';
import { curveLength } from '../geometry/curve';
import { fitNurbs } from '../geometry/fit';
import { transformPoint, transformVector } from '../geometry/matrix';
import { type Nurbs, nurbsFault } from '../geometry/nurbs';
import { normalize, type Vec3 } from '../geometry/vector';
import type { EntityKind } from './kind';

export const splineFields = {
  kind: v.literal('spline'),
  degree: count,
  points: listOf(vec3, 2),
  knots: listOf(real),
  weights: v.optional(listOf(positive)),
  /** What the control points were worked out from, where the spline was drawn through points. */
  fit: v.optional(
    v.strictObject({
      points: listOf(vec3, 2),
      closed: flag,
      startTangent: v.optional(direction),
      endTangent: v.optional(direction),
    }),
  ),
};

/** Adds the check that a spline's numbers agree with each other. */
export function soundSpline<T extends Nurbs>(fields: v.GenericSchema<T>): v.GenericSchema<T> {
  return v.pipe(
    fields,
    v.check(
      (nurbs) => !nurbsFault(nurbs),
      (issue) => `Invalid spline: ${nurbsFault(issue.input)}`,
    ),
  );
}

const schema = soundSpline(v.strictObject({ ...splineFields, ...appearanceFields }));
export type Spline = Readonly<v.InferOutput<typeof schema>>;

export function splineCurve({ degree, points, knots, weights }: Nurbs): NurbsCurve {
  return { type: 'nurbs', degree, points, knots, weights };
}

/** The points that it was drawn through, or else its control points. */
const handlesOf = (entity: Spline): readonly Vec3[] => entity.fit?.points ?? entity.points;

function withHandles(entity: Spline, points: readonly Vec3[]): Spline {
  if (!entity.fit) return { ...entity, points };
  const fitted = fitNurbs(points, entity.fit);
  return fitted ? { ...entity, weights: undefined, ...fitted, fit: { ...entity.fit, points } } : entity;
}

export const spline: EntityKind<Spline> = {
  schema,
  curves: (entity) => [splineCurve(entity)],
  describe: (entity, sketch) => sketch.stroke([splineCurve(entity)], false),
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
