import * as v from 'valibot';
import { appearanceFields } from '../document/appearance';
import { flag, listOf, normal, notNegative, vec3 } from '../document/values';
import { type Curve, derivativeAt, segmentsThrough } from '../geometry/curve';
import { fitNurbs } from '../geometry/fit';
import type { Loop } from '../geometry/loops';
import { addScaled, cross, normalize, type Vec3, X_AXIS, Z_AXIS } from '../geometry/vector';
import type { EntityKind } from './kind';

const schema = v.strictObject({
  kind: v.literal('leader'),
  /** The arrow is at the first. */
  points: listOf(vec3, 2),
  /** Zero for no arrow. */
  arrowSize: notNegative,
  curved: flag,
  normal,
  ...appearanceFields,
});
export type Leader = Readonly<v.InferOutput<typeof schema>>;

/** The closed arrow of the drafting standards, three times as long as it is wide. `back` points away from the tip. */
export function arrowhead(tip: Vec3, back: Vec3, size: number, planeNormal: Vec3): Loop {
  const along = normalize(back, X_AXIS);
  const base = addScaled(tip, along, size);
  const side = cross(planeNormal, along);
  return segmentsThrough([tip, addScaled(base, side, size / 6), addScaled(base, side, -size / 6), tip]);
}

export const leader: EntityKind<Leader> = {
  schema,
  describe({ points, arrowSize, curved, normal = Z_AXIS }, sketch) {
    const fitted = curved ? fitNurbs(points) : undefined;
    const curves: Curve[] = fitted ? [{ type: 'nurbs', ...fitted }] : segmentsThrough(points);
    sketch.stroke(curves, false);
    if (arrowSize > 0) sketch.fill([arrowhead(points[0], derivativeAt(curves[0], 0), arrowSize, normal)], 'non-zero');
  },
};
