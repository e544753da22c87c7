import { addScaled, dot, subtract, type Vec3 } from '../../geometry/vector';
import { project } from '../../model/camera/camera';
import { evaluate, type Notation } from '../../model/records/expression';
import type { Click } from '../prompt';

/** Nearer to the base than this, the pointer shows no side: a hand moves so much in letting go of the button. */
const LEAST_SHOWN_PX = 4;

/** A bare length goes to the side of `from` that the pointer shows. One with a sign counts along `axis`, as in a script. */
export function heightTowards(
  text: string,
  notation: Notation,
  { from, axis }: { readonly from: Vec3; readonly axis: Vec3 },
  pointer: Click | undefined,
): number {
  const length = evaluate(text, notation);
  if (!pointer || /^\s*[-+−]/.test(text)) return length;
  const shown = dot(subtract(pointer.at, from), axis);
  const [base, tip] = [from, addScaled(from, axis, shown)].map((point) => project(pointer.view, point));
  const isPlain = !base || !tip || Math.hypot(tip[0] - base[0], tip[1] - base[1]) >= LEAST_SHOWN_PX;
  return shown < 0 && isPlain ? -length : length;
}
