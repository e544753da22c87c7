import { UserError } from '../../base/errors';
import { toDegrees } from '../../geometry/angle';
import type { Matrix } from '../../geometry/matrix';
import { fromAxes, inverse, multiply } from '../../geometry/matrix';
import { planeOf } from '../../geometry/plane';
import { touchAt, UNITLESS_TOLERANCE } from '../../geometry/tolerance';
import { rotation, scaling, translation } from '../../geometry/transforms';
import type { Vec3 } from '../../geometry/vector';
import { cross, dot, magnitude, normalize, subtract } from '../../geometry/vector';
import { defineCommand } from '../../interaction/command';
import { notAt } from '../../interaction/refusals';
import { applyMap, askForEntries, previewUnder } from './transform';

type Pair = readonly [source: Vec3, destination: Vec3];

/** The frame whose x axis runs from the first point to the second, and whose y axis leans towards the third. */
function frameThrough(origin: Vec3, ahead: Vec3, aside: Vec3): Matrix {
  const x = normalize(subtract(ahead, origin));
  const z = cross(x, subtract(aside, origin));
  if (magnitude(z) <= touchAt(origin)) throw new UserError('The three points lie in a row');
  return fromAxes(x, cross(normalize(z), x), normalize(z), origin);
}

function alignment([first, second, third]: readonly Pair[], normal: Vec3, scales = false): Matrix {
  const shift = translation(subtract(first[1], first[0]));
  if (!second) return shift;
  const [source, destination] = [0, 1].map((k) => subtract(second[k], first[k]));
  if (third)
    return multiply(frameThrough(first[1], second[1], third[1]), inverse(frameThrough(first[0], second[0], third[0])));
  const square = cross(normalize(source), normalize(destination));
  const isLevel = [source, destination].every(
    (vector) => Math.abs(dot(normalize(vector), normal)) < UNITLESS_TOLERANCE,
  );
  const axis = isLevel
    ? normal
    : magnitude(square) > UNITLESS_TOLERANCE
      ? normalize(square)
      : planeOf(normalize(source)).x;
  const turn = rotation(
    first[1],
    axis,
    toDegrees(Math.atan2(dot(square, axis), dot(normalize(source), normalize(destination)))),
  );
  return multiply(scaling(first[1], scales ? magnitude(destination) / magnitude(source) : 1), multiply(turn, shift));
}

export const align = defineCommand({
  name: 'align',
  aliases: ['al', '3dalign'],
  title: 'Align',
  summary: 'Move, turn and scale objects so that up to three of their points meet others',
  group: 'Modify',
  async run(context) {
    const { ask, workspace } = context;
    const entries = await askForEntries(context);
    const pairs: Pair[] = [];
    for (const ordinal of ['First', 'Second', 'Third']) {
      const isNew =
        (k: number) =>
        (at: Vec3): string | false =>
          pairs.length > 0 && notAt(pairs[0][k])(at);
      const source = await ask.point(`${ordinal} source point`, { optional: pairs.length > 0, refuse: isNew(0) });
      if (!source) break;
      const destination = await ask.point(`${ordinal} destination point`, {
        from: source,
        refuse: isNew(1),
        preview: (at) => previewUnder(entries, alignment([...pairs, [source, at]], workspace.workNormal)),
      });
      pairs.push([source, destination]);
    }
    const scales = pairs.length === 2 && (await ask.yes('Scale the objects to fit?', false));
    applyMap(workspace, entries, alignment(pairs, workspace.workNormal, scales), false);
  },
});
