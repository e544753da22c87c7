/**
 * Finds a seeded dialogue that takes a command to its end. Answers at random seldom get there, and each costs a frame in
 * the window, so they are tried without one first, and the window is given only the best.
 */

import { pointAt } from '../../app/geometry/curve';
import { pointOnPlane, project, workPlaneOf } from '../../app/model/camera/camera';
import { kindOf } from '../../app/model/entities/registry';
import { entitiesOf } from './session';

const TRIES = 300;
/** A command that has ended well so often without changing the drawing is taken to be one that only reports. */
const MOST_COMPLETIONS = 8;
const MOST_ANSWERS = 12;
const WORDS = ['Note', 'Two words', '1', '1:2', 'A4', '0.5', '0'];
const NUMBERS = ['1', '2', '3', '4', '5', '12', '30'];
const MARGIN_PX = 10;
/** The view cube lies over the top right corner of a viewport. */
const CUBE_PX = 150;

/** Places on the entities, and for a viewport places within it. */
function landmarksOf(workspace, random) {
  return entitiesOf(workspace).map((entity) => {
    const curves = kindOf(entity).curves?.(entity) ?? [];
    const onCurves = curves.flatMap((curve) => [0.5, random(0.1, 0.9)].map((t) => pointAt(curve, t)));
    if (entity.kind === 'viewport') return [...onCurves, entity.at];
    return onCurves.length > 0
      ? onCurves
      : kindOf(entity)
          .grips(entity, workspace.resources)
          .map(({ at }) => at);
  });
}

/** One of `{ pixel }`, `{ option }`, `{ typed }` and `{}`, which is Enter. Only what no click can say is typed. */
function stepFor(prompt, view, landmarks, random) {
  const pick = (list) => list[Math.floor(random(0, list.length))];
  const { wants, options, takesEnter, suggestions = [] } = prompt;
  if (options.length > 0 && random() < (wants === 'value' ? 0.6 : 0.12)) return { option: pick(options) };
  if (takesEnter && !prompt.inPlace && random() < 0.4) return {};
  if (wants === 'text') return { typed: pick(suggestions.length > 0 && random() < 0.7 ? suggestions : WORDS) };
  if (wants === 'value') return { typed: pick(NUMBERS) };
  const { widthPx, heightPx } = view;
  for (;;) {
    const landmark = random() < (wants === 'entities' ? 0.8 : 0.3) && pick(pick(landmarks) ?? []);
    const [x, y] = (landmark && project(view, landmark)) || [random(0, widthPx), random(0, heightPx)];
    const inside = Math.min(x, y, widthPx - x, heightPx - y) > MARGIN_PX;
    if (inside && Math.max(widthPx - x, y) > CUBE_PX) return { pixel: [Math.round(x), Math.round(y)] };
  }
}

function inputOf({ pixel, option, typed }, view) {
  return pixel ? { pixel, view, at: pointOnPlane(view, pixel, workPlaneOf(view)) } : (option ?? typed ?? '');
}

/** `fresh` gives a session in the state that the window will be in. A dialogue that changes the drawing is preferred. */
export async function rehearse(command, fresh, random) {
  const { variants = [] } = command;
  let best = { merit: -1 };
  let completions = 0;
  for (let attempt = 0; attempt < TRIES && best.merit < 2 && completions < MOST_COMPLETIONS; attempt++) {
    const { workspace, runner, errors } = await fresh();
    const [view, { revision }, steps] = [workspace.viewports.viewOf(), workspace.store, []];
    const landmarks = landmarksOf(workspace, random);
    const { answers = [] } = variants[Math.floor(random(0, variants.length))] ?? {};
    await runner.start(command, answers);
    const asks = runner.prompt !== undefined;
    for (let turn = 0; runner.prompt && turn < 2 * MOST_ANSWERS && steps.length < MOST_ANSWERS; turn++) {
      const [step, { prompt }] = [stepFor(runner.prompt, view, landmarks, random), runner];
      await runner.answer(inputOf(step, view));
      if (runner.prompt === prompt) errors.pop();
      else steps.push(step);
    }
    const completes = !runner.command && errors.length === 0;
    const merit = completes ? 1 + Number(workspace.store.revision !== revision) : 0;
    if (merit > best.merit) best = { answers, steps, merit };
    completions += Number(completes);
    if (!asks && attempt >= 2 * variants.length) break;
  }
  return best;
}
