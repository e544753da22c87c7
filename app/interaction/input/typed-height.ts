import { addScaled, dot, subtract, type Vec3 } from '../../geometry/vector';
import { project } from '../../model/camera/camera';
import { evaluate, type Notation } from '../../model/records/expression';
import type { Click } from '../prompt';

/**
 * Within this distance of the base, the pointer indicates no direction, since a hand moves this much in releasing the
 * button.
 */
const LEAST_SHOWN_PX = 4;

/** Reads a typed height. A bare length goes to the pointer's side of `from`, and a signed one counts along `axis`. */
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
