import * as v from 'valibot';
import { appearanceFields } from '../document/appearance';
import { count, direction, flag, listOf, positive, real, vec3 } from '../document/values';
import type { NurbsCurve } from '../geometry/curve';
import { type Nurbs, nurbsFault } from '../geometry/nurbs';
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

export const spline: EntityKind<Spline> = {
  schema,
  curves: (entity) => [splineCurve(entity)],
  describe: (entity, sketch) => sketch.stroke([splineCurve(entity)], false),
};
