/** An annotation scale is the number of drawing units to a unit of the paper, such as 50 for 1:50. */

import * as v from 'valibot';
import { listOf, positive, vec3 } from './values';

/** An annotative entity is stored as it is at `scale`. At each other scale it is resized, and may stand elsewhere. */
export const annotativeSchema = v.strictObject({
  scale: positive,
  /** `shift` moves a text, a block or a dimension line, and `textShift` a dimension's text. */
  others: listOf(v.strictObject({ scale: positive, shift: v.optional(vec3), textShift: v.optional(vec3) })),
});
export type Annotative = Readonly<v.InferOutput<typeof annotativeSchema>>;

/** The scale that one form of an entity is for. The stored form also lists the scales that have forms of their own. */
export interface FormScale {
  readonly scale: number;
  readonly others?: readonly number[];
}

/** How a viewport shows annotative entities. */
export interface AnnotationView {
  readonly scale: number;
  readonly hidesOtherScales?: boolean;
}

const isSame = (a: number, b: number): boolean => Math.abs(a / b - 1) < 1e-9;

/** Where there is no annotation scale, as in the Model tab, the stored form shows. */
export function showsForm({ scale, others }: FormScale, view: AnnotationView | undefined): boolean {
  if (!view) return others !== undefined;
  if (isSame(scale, view.scale)) return true;
  return others !== undefined && !view.hidesOtherScales && !others.some((other) => isSame(other, view.scale));
}
