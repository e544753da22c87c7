import * as v from 'valibot';
import { appearanceFields } from '../document/appearance';
import { real } from '../document/values';
import { toRadians } from '../geometry/angle';
import type { Conic } from '../geometry/curve';
import { circleConic, circleFields } from './circle';
import type { EntityKind } from './kind';

/** Anticlockwise about the normal; a negative sweep runs clockwise. */
export const sweepFields = { startDegrees: real, sweepDegrees: v.pipe(real, v.minValue(-360), v.maxValue(360)) };

export const arcFields = { ...circleFields, kind: v.literal('arc'), ...sweepFields };
const schema = v.strictObject({ ...arcFields, ...appearanceFields });
export type Arc = Readonly<v.InferOutput<typeof schema>>;

export function arcConic(shape: Omit<Arc, 'layer'>): Conic {
  return { ...circleConic(shape), start: toRadians(shape.startDegrees), sweep: toRadians(shape.sweepDegrees) };
}

export const arc: EntityKind<Arc> = {
  schema,
  curves: (entity) => [arcConic(entity)],
  describe: (entity, sketch) => sketch.stroke([arcConic(entity)], false),
};
