/** Choosing the active viewport's direction, projection and style. */

import * as v from 'valibot';
import { UserError } from '../../base/errors';
import { needNamed, withRecord } from '../../editing/tables';
import { toDegrees, wrap } from '../../geometry/angle';
import { angleBetween } from '../../geometry/circles';
import { normalOf, type Plane, WORLD_PLANE } from '../../geometry/plane';
import { ORIGIN } from '../../geometry/vector';
import type { Command, CommandContext } from '../../interaction/command';
import { defineCommand } from '../../interaction/command';
import { anyValue, notAt } from '../../interaction/refusals';
import type { Workspace } from '../../interaction/workspace';
import type { Camera } from '../../model/camera/camera';
import { axesOf, cameraAt, cameraSchema, STYLE_TITLES, viewStateOf, withLensShift } from '../../model/camera/camera';
import type { ViewName } from '../../model/camera/standard-views';
import {
  DEFAULT_FOCAL_LENGTH_MM,
  STANDARD_VIEWS,
  standardCamera,
  VIEW_NAMES,
  vanishingPointsOf,
} from '../../model/camera/standard-views';
import { nameKey, namesOf } from '../../model/records/tables';
import { lookingFrom, widenedToShow } from '../../render/picking/navigation';

const LISTED = { Top: 'top', Front: 'front', RIght: 'right', Iso: 'iso', Perspective: 'three-point' } as const;
const NAMED = {
  ...LISTED,
  Bottom: 'bottom',
  BAck: 'back',
  Left: 'left',
  DImetric: 'dimetric',
  TRimetric: 'trimetric',
  CAValier: 'cavalier',
  CABinet: 'cabinet',
  'PLan-oblique': 'plan-oblique',
  'ONe-point': 'one-point',
  'TWo-point': 'two-point',
  'THree-point': 'three-point',
} as const satisfies Record<string, ViewName>;
const CORNERS = { SWiso: 225, SEiso: 315, NEiso: 45, NWiso: 135 };

const keysOf = <T extends object>(record: T): (keyof T & string)[] => Object.keys(record) as (keyof T & string)[];

async function useSaved({ ask, workspace }: CommandContext, action: 'Save' | 'Restore' | 'Delete'): Promise<void> {
  const { viewports, tables } = workspace;
  const suggestions = namesOf(tables.views);
  if (action === 'Save') {
    const name = (
      await ask.text('Name of the view', { suggestions, refuse: (text) => text.trim() === '' && 'A view needs a name' })
    ).trim();
    if (VIEW_NAMES.some((standard) => standard === nameKey(name))) throw new UserError(`"${name}" is a standard view`);
    return workspace.update((drawing) => ({
      ...drawing,
      views: withRecord(drawing.views, { name, ...viewStateOf(viewports.active) }),
    }));
  }
  const saved = await ask.parsed('Name of the view', (name) => needNamed(tables.views, name, 'saved view'), {
    suggestions,
  });
  if (action === 'Restore') viewports.setViewState(viewports.active.id, viewStateOf(saved));
  else
    workspace.update((drawing) => ({
      ...drawing,
      views: drawing.views.filter(({ handle }) => handle !== saved.handle),
    }));
}

const view = defineCommand({
  name: 'view',
  aliases: ['v'],
  title: 'View',
  summary: 'Look from a standard direction, or save and restore views',
  group: 'View',
  transparent: true,
  variants: [
    ...VIEW_NAMES.map((name) => ({ title: `${STANDARD_VIEWS[name].title} view`, answers: [name] })),
    { title: 'Save this view…', answers: ['save'] },
    { title: 'Restore a view…', answers: ['restore'] },
    { title: 'Delete a saved view…', answers: ['delete'] },
  ],
  async run(context) {
    const { ask } = context;
    const { viewports } = context.workspace;
    const first = await ask.option('View', [...keysOf(LISTED), 'Save', 'Restore', 'Delete'], {
      unlisted: [...keysOf(NAMED), ...keysOf(CORNERS), 'Orthographic'],
    });
    if (first === 'Save' || first === 'Restore' || first === 'Delete') return useSaved(context, first);
    const answer =
      first === 'Orthographic' ? await ask.option('View', ['Top', 'Bottom', 'Front', 'BAck', 'Left', 'Right']) : first;
    const { id, camera } = viewports.active;
    if (answer in CORNERS)
      viewports.orientAndFit(id, {
        ...standardCamera('iso', camera),
        azimuthDegrees: CORNERS[answer as keyof typeof CORNERS],
      });
    else viewports.showView(id, answer === 'Right' ? 'right' : NAMED[answer as keyof typeof NAMED]);
  },
});

/** A command that gives the active viewport another camera. */
function cameraCommand(
  command: Omit<Command, 'run' | 'group'>,
  next: (context: CommandContext, camera: Camera) => Promise<Camera>,
  refit: boolean,
): Command {
  return {
    ...command,
    group: 'View',
    transparent: true,
    async run(context) {
      const { viewports } = context.workspace;
      const { id, camera } = viewports.active;
      const changed = await next(context, camera);
      if (!v.is(cameraSchema, changed)) throw new UserError('That value is out of range');
      if (refit) viewports.orientAndFit(id, changed);
      else viewports.setCamera(id, changed);
    },
  };
}

/**
 * Typed points ignore an automatic work plane. It turns with the view, so the same input would give another view the
 * next time.
 */
const fixedPlaneOf = ({ viewports }: Workspace): Plane => viewports.active.workPlane ?? WORLD_PLANE;

const vpoint = cameraCommand(
  {
    name: 'vpoint',
    title: 'View from a direction…',
    summary: 'Look from any direction, given as a point or as two angles',
  },
  async ({ ask, workspace }, camera) => {
    const answer = await ask.point('Direction of the eye', {
      typedIn: fixedPlaneOf(workspace),
      options: ['Rotate'],
      refuse: notAt(ORIGIN),
    });
    if (answer !== 'Rotate') return lookingFrom(camera, answer);
    const azimuthDegrees = wrap(await ask.angle('Angle round from X', { fallback: camera.azimuthDegrees }), 360);
    return {
      target: camera.target,
      height: camera.height,
      azimuthDegrees,
      elevationDegrees: await ask.angle('Angle up from the ground', { fallback: camera.elevationDegrees }),
    };
  },
  true,
);

const plan = cameraCommand(
  {
    name: 'plan',
    title: 'Face the work plane',
    summary: 'Look square on to the work plane',
    variants: [{ title: 'Face the work plane', answers: [''] }],
  },
  async ({ ask, workspace }, camera) => {
    const plane =
      (await ask.option('Plane', ['Current', 'World'], { fallback: 'Current' })) === 'World'
        ? WORLD_PLANE
        : workspace.workPlane;
    const facing = lookingFrom(camera, normalOf(plane));
    const twistDegrees = -toDegrees(angleBetween(axesOf(facing).right, plane.x, normalOf(plane)));
    return Math.abs(twistDegrees) < 1e-9 ? facing : { ...facing, twistDegrees };
  },
  true,
);

const placeCamera = cameraCommand(
  {
    name: 'camera',
    aliases: ['cam'],
    title: 'Place the eye…',
    summary: 'Look in perspective from one point towards another',
  },
  async ({ ask, workspace }, camera) => {
    const typedIn = fixedPlaneOf(workspace);
    const eye = await ask.point('Eye', { typedIn });
    return cameraAt(
      eye,
      await ask.point('Target', { from: eye, typedIn, refuse: notAt(eye) }),
      camera.focalLengthMm ?? DEFAULT_FOCAL_LENGTH_MM,
    );
  },
  false,
);

const lens = cameraCommand(
  {
    name: 'lens',
    aliases: ['lenslength'],
    title: 'Lens…',
    summary: 'Set the focal length and lens shift of a perspective, or make the view parallel',
  },
  async ({ ask }, camera) => {
    const { shift = [0, 0], height, focalLengthMm = DEFAULT_FOCAL_LENGTH_MM } = camera;
    const answer = await ask.number('Focal length in mm', {
      options: ['Shift', 'Parallel'],
      fallback: focalLengthMm,
      refuse: (mm) => !(mm >= 2 && mm <= 5000) && 'It must be from 2 to 5000',
    });
    if (answer === 'Parallel') return { ...withLensShift(camera, [0, 0]), focalLengthMm: undefined };
    if (answer !== 'Shift') return { ...camera, oblique: undefined, focalLengthMm: answer };
    const askFor = async (way: string, now: number): Promise<number> =>
      (await ask.number(`Shift ${way}, in % of the height`, { fallback: (100 * now) / height, refuse: anyValue })) /
      100;
    return withLensShift({ ...camera, oblique: undefined, focalLengthMm }, [
      await askFor('to the right', shift[0]),
      await askFor('upwards', shift[1]),
    ]);
  },
  false,
);

const oblique = cameraCommand(
  {
    name: 'vpoblique',
    title: 'Oblique angle and depth…',
    summary: 'Draw depth at an angle, with the facing plane in its true shape',
  },
  async ({ ask }, camera) => {
    const angleDegrees = await ask.angle('Angle at which depth recedes', {
      fallback: camera.oblique?.angleDegrees ?? 45,
    });
    const depthFactor = await ask.number('Depth factor', { fallback: camera.oblique?.depthFactor ?? 0.5 });
    return { ...withLensShift(camera, [0, 0]), focalLengthMm: undefined, oblique: { angleDegrees, depthFactor } };
  },
  true,
);

const STYLES = {
  Wireframe: 'wireframe',
  Hidden: 'hidden',
  Dashed: 'hidden-dashed',
  Shaded: 'shaded',
  Xray: 'see-through',
} as const;
const OTHER_NAMES = {
  '2dwireframe': 'wireframe',
  'Hidden-dashed': 'hidden-dashed',
  'SEE-through': 'see-through',
  Realistic: 'shaded',
  Conceptual: 'shaded',
} as const;

const vscurrent = defineCommand({
  name: 'vscurrent',
  aliases: ['vs', 'shademode'],
  title: 'Style',
  summary: 'Show the active viewport as wireframe, with lines hidden, shaded or see-through',
  group: 'View',
  transparent: true,
  variants: keysOf(STYLES).map((option) => ({ title: `${STYLE_TITLES[STYLES[option]]} style`, answers: [option] })),
  async run({ ask, workspace: { viewports } }) {
    const answer = await ask.option('Style', keysOf(STYLES), { unlisted: keysOf(OTHER_NAMES) });
    viewports.setViewState(viewports.active.id, { style: { ...STYLES, ...OTHER_NAMES }[answer] });
  },
});

const vanishing = defineCommand({
  name: 'vanishing',
  title: 'Vanishing points',
  summary: 'Show or hide the vanishing points and horizon of a perspective. Shown, they can be snapped to',
  group: 'View',
  transparent: true,
  run({ workspace: { viewports }, say }) {
    const { id, camera, vanishingPoints } = viewports.active;
    if (!camera.focalLengthMm && !vanishingPoints) throw new UserError('Only a perspective view has vanishing points');
    // Zooming moves the eye, which leaves vanishing points where they are on the screen. Only a wider lens brings them
    // into view.
    const points = vanishingPoints ? [] : vanishingPointsOf(camera).map(({ at }) => at);
    const wider = widenedToShow(viewports.viewOf(), points, 4);
    viewports.setViewState(id, { camera: wider, vanishingPoints: !vanishingPoints || undefined });
    if (wider.height > camera.height) say('The lens was widened to take them in. The eye has not moved');
  },
});

export const PROJECTION_COMMANDS: readonly Command[] = [
  view,
  vscurrent,
  vpoint,
  plan,
  placeCamera,
  lens,
  oblique,
  vanishing,
];
