import * as v from 'valibot';
import { appearanceFields } from '../document/appearance';
import { vec3 } from '../document/values';
import { type Curve, segment } from '../geometry/curve';
import type { EntityKind } from './kind';

export const lineFields = { kind: v.literal('line'), from: vec3, to: vec3 };
const schema = v.strictObject({ ...lineFields, ...appearanceFields });
export type Line = Readonly<v.InferOutput<typeof schema>>;

export const lineCurves = ({ from, to }: Omit<Line, 'layer'>): Curve[] => [segment(from, to)];

export const line: EntityKind<Line> = {
  schema,
  curves: lineCurves,
  describe: (entity, sketch) => sketch.stroke(lineCurves(entity), false),
};
