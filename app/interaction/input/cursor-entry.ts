/**
 * Handles typing at the cursor. Of a length and an angle, or of two sides, either may be left for the pointer to give.
 */

import { unlessRefused } from '../../base/errors';
import { coordinatesIn, degreesOf, normalOf, turned, vectorIn } from '../../geometry/plane';
import type { Vec3 } from '../../geometry/vector';
import { addScaled, distance, normalize, subtract } from '../../geometry/vector';
import { workPlaneOf } from '../../model/camera/camera';
import { evaluate, evaluateAngle, lengthNotationOf } from '../../model/records/expression';
import type { Click, Prompt } from '../prompt';
import type { Workspace } from '../workspace';
import { looksLikePoint, parsePoint } from './typed-point';

/** The two values as typed so far. The second is undefined until it has been moved on to. */
export function cursorFields(text: string, { measures }: Prompt): readonly [string, string | undefined] | undefined {
  const match = (measures === 'sides' ? /^@([^,<]*),([^,<]*)$/ : /^@([^,<]*)<([^,<]*)$/).exec(text);
  if (match) return [match[1], match[2]];
  return /^([-+.\d(][^,<@]*)?$/.test(text) ? [text, undefined] : undefined;
}

/** What Tab makes of the text: it moves on to the second value. */
export function withNextField(text: string, prompt: Prompt): string | undefined {
  const fields =
    prompt.wants === 'point' &&
    prompt.from &&
    prompt.measures !== 'angle' &&
    !prompt.axis &&
    cursorFields(text, prompt);
  if (!fields || fields[1] !== undefined) return undefined;
  return `@${fields[0]}${prompt.measures === 'sides' ? ',' : '<'}`;
}

/** The text with a value that was left out taken from the pointer. */
export function completedAtCursor(text: string, prompt: Prompt | undefined, pointer: Click | undefined): string {
  const [first, second] = (prompt?.wants === 'point' && cursorFields(text, prompt)) || [];
  if (!prompt?.from || !pointer || second === undefined) return text;
  const plane = { ...workPlaneOf(pointer.view), origin: prompt.from };
  const [x, y] = coordinatesIn(plane, pointer.at);
  if (prompt.measures === 'sides') return `@${first || x},${second || y}`;
  return `@${first || Math.hypot(x, y)}<${second || degreesOf(vectorIn(plane, x, y), normalOf(plane))}`;
}

/** The point that the text would give if it were entered now, for a preview. */
export function pointBeingTyped(text: string, prompt: Prompt, pointer: Click, workspace: Workspace): Vec3 | undefined {
  const { from, measures } = prompt;
  const notation = lengthNotationOf(workspace.tables);
  const plane = workPlaneOf(pointer.view);
  return unlessRefused(() => {
    if (looksLikePoint(text))
      return parsePoint(
        completedAtCursor(text, prompt, pointer),
        prompt.typedIn ?? workspace.planeForTyped(text),
        from ?? workspace.lastPoint,
        notation,
      );
    const origin = prompt.axis || measures ? undefined : pointer.snap?.origin;
    if (origin && text !== '')
      return addScaled(origin, normalize(subtract(pointer.at, origin), plane.x), evaluate(text, notation));
    if (!from || text === '' || measures === 'sides') return undefined;
    if (prompt.axis)
      return addScaled(from, prompt.axis, prompt.typedHeight?.(text, pointer) ?? evaluate(text, notation));
    if (measures === 'angle')
      return addScaled(from, turned(plane, evaluateAngle(text, notation)).x, distance(from, pointer.at));
    return addScaled(from, normalize(subtract(pointer.at, from), plane.x), evaluate(text, notation));
  });
}
