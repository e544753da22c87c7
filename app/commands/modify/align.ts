import { UserError } from '../../base/errors';
import { toDegrees } from '../../geometry/angle';
import type { Matrix } from '../../geometry/matrix';
import { fromAxes, inverse, multiply } from '../../geometry/matrix';
import type { Plane } from '../../geometry/plane';
import { frameOf, normalOf, planeOf } from '../../geometry/plane';
import { touchAt, UNITLESS_TOLERANCE } from '../../geometry/tolerance';
import { rotation, scaling, translation } from '../../geometry/transforms';
import type { Vec3 } from '../../geometry/vector';
import { add, cross, dot, magnitude, normalize, subtract } from '../../geometry/vector';
import type { CommandContext } from '../../interaction/command';
import { defineCommand } from '../../interaction/command';
import { notAt } from '../../interaction/refusals';
import type { Shape } from '../../model/entities/registry';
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
  aliases: ['al'],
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
      const source = await ask.point(`${ordinal} source point`, {
        optional: pairs.length > 0,
        refuse: (at) => isNew(0)(at) || (pairs.length === 2 && void frameThrough(pairs[0][0], pairs[1][0], at)),
      });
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

/** The frame of one to three points. What they leave open is as the work plane has it. */
function frameOfPoints([origin, ahead, aside]: readonly Vec3[], plane: Plane): Matrix {
  if (!ahead) return frameOf({ ...plane, origin });
  const sideways = cross(normalOf(plane), normalize(subtract(ahead, origin)));
  return frameThrough(origin, ahead, aside ?? add(origin, magnitude(sideways) > 1e-9 ? normalize(sideways) : plane.y));
}

/** Asks for the second and third points of a frame. `ending` is the option that leaves them out. */
async function askForFrame(
  { ask, workspace }: CommandContext,
  first: Vec3,
  messages: readonly string[],
  ending: 'Continue' | 'eXit',
  preview?: (points: readonly Vec3[]) => Shape[],
): Promise<Vec3[]> {
  const points = [first];
  for (const message of messages) {
    const answer = await ask.point(message, {
      from: first,
      options: [ending],
      fallback: ending,
      refuse: (at) => notAt(first)(at) || void frameOfPoints([...points, at], workspace.workPlane),
      preview: preview && ((at) => preview([...points, at])),
    });
    if (typeof answer === 'string') break;
    points.push(answer);
  }
  return points;
}

export const align3d = defineCommand({
  name: '3dalign',
  aliases: ['3al'],
  title: 'Align in 3D',
  summary: 'Move and turn objects so that the plane of three of their points lies on another',
  group: 'Solid',
  async run(context) {
    const { ask, workspace } = context;
    const entries = await askForEntries(context);
    const answer = await ask.point('Base point', { options: ['Copy'] });
    const base = answer === 'Copy' ? await ask.point('Base point') : answer;
    const source = await askForFrame(context, base, ['Second point', 'Third point'], 'Continue');
    // The plane is fixed here, since it may change as the pointer goes from one viewport to another.
    const plane = workspace.workPlane;
    const mapTo = (destination: readonly Vec3[]): Matrix =>
      multiply(frameOfPoints(destination, plane), inverse(frameOfPoints(source, plane)));
    const preview = (destination: readonly Vec3[]): Shape[] => previewUnder(entries, mapTo(destination));
    const first = await ask.point('First destination point', { from: base, preview: (at) => preview([at]) });
    const messages = ['Second destination point', 'Third destination point'];
    applyMap(
      workspace,
      entries,
      mapTo(await askForFrame(context, first, messages, 'eXit', preview)),
      answer === 'Copy',
    );
  },
});
