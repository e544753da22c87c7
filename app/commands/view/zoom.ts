import { UserError } from '../../base/errors';
import { boxCorners, isEmptyBox } from '../../geometry/box';
import type { Vec2, Vec3 } from '../../geometry/vector';
import { defineCommand } from '../../interaction/command';
import { askToUse } from '../../interaction/selection';
import type { Workspace } from '../../interaction/workspace';
import type { Camera, View } from '../../model/camera/camera';
import { project } from '../../model/camera/camera';
import type { EntityId } from '../../model/document/entity-table';
import { evaluate } from '../../model/records/expression';
import { pan, zoomAbout, zoomToExtents, zoomToWindow } from '../../render/picking/navigation';
import { extentsOf } from '../../render/scene/extents';

const middleOf = (view: View): Vec2 => [view.widthPx / 2, view.heightPx / 2];

/** A factor counts from the present view with `x`, from the paper with `xp`, and alone from the whole drawing. */
function parseZoom(text: string, workspace: Workspace): Camera {
  const { viewports, through, list } = workspace;
  const [, number, suffix] = /^(.*?)(xp?)?$/.exec(text.toLowerCase()) as RegExpExecArray;
  const factor = evaluate(number, { format: 'decimal' });
  if (!(factor > 0)) throw new UserError('It must be more than zero');
  if (suffix === 'xp' && (!through || through[1].locked))
    throw new UserError('XP sets the scale of an unlocked viewport that is being worked in');
  const view = viewports.viewOf();
  const by =
    suffix === 'x'
      ? factor
      : through && suffix
        ? factor / through[1].scale
        : (factor * view.camera.height) / zoomToExtents(view, list).height;
  return zoomAbout(view, middleOf(view), by);
}

function cameraShowing(view: View, points: readonly Vec3[], margin: number): Camera {
  const pixels = points.map((point) => project(view, point));
  if (!pixels.every((pixel) => pixel !== undefined)) throw new UserError('A corner is behind the eye');
  const [least, most] = [Math.min, Math.max].map(
    (pick): Vec2 => [pick(...pixels.map(([x]) => x)), pick(...pixels.map(([, y]) => y))],
  );
  const camera = zoomToWindow(view, least, most);
  return margin === 1 ? camera : zoomAbout({ ...view, camera }, middleOf(view), 1 / margin);
}

export function zoomToObjects({ viewports, list }: Workspace, ids: readonly EntityId[], margin = 1.15): void {
  const box = extentsOf(list, { only: ids, includeHidden: true });
  if (isEmptyBox(box)) return;
  viewports.remember(viewports.active.id);
  viewports.setCamera(viewports.active.id, cameraShowing(viewports.viewOf(), boxCorners(box), margin));
}

export const zoom = defineCommand({
  name: 'zoom',
  aliases: ['z'],
  title: 'Zoom',
  summary: 'Zoom to the whole drawing, a window, some objects or the previous view, or by a factor such as 2x',
  group: 'View',
  transparent: true,
  variants: [
    { title: 'Zoom to extents', answers: ['extents'], shortcut: 'CmdOrCtrl+0' },
    { title: 'Zoom to a window', answers: ['window'] },
    { title: 'Zoom to objects', answers: ['object'] },
    { title: 'Zoom to the previous view', answers: ['previous'] },
    { title: 'Zoom in', answers: ['in'], shortcut: 'CmdOrCtrl+=' },
    { title: 'Zoom out', answers: ['out'], shortcut: 'CmdOrCtrl+-' },
  ],
  async run(context) {
    const { ask, workspace } = context;
    const { viewports } = workspace;
    const byFactor = (text: string): Camera => parseZoom(text, workspace);
    const answer = await ask.pointOr('First corner, or a factor', byFactor, {
      options: ['Extents', 'All', 'Window', 'Object', 'Previous', 'Scale', 'In', 'OUt'],
      fallback: 'Extents',
    });
    if (answer === 'Previous') return viewports.goBack(viewports.active.id);
    if (answer === 'Object') return zoomToObjects(workspace, await askToUse(context));
    viewports.remember(viewports.active.id);
    const show = (camera: Camera): void => viewports.setCamera(viewports.active.id, camera);
    if (answer === 'Extents' || answer === 'All') return viewports.zoomToExtents(viewports.active.id);
    if (answer === 'In' || answer === 'OUt') return show(byFactor(answer === 'In' ? '1.5x' : '1/1.5x'));
    if (answer === 'Scale') return show(await ask.parsed('Factor', byFactor));
    if (answer !== 'Window' && 'target' in answer) return show(answer);
    const first = answer === 'Window' ? await ask.point('First corner') : answer;
    const second = await ask.point('Opposite corner', { from: first, rectangle: 'window' });
    show(cameraShowing(viewports.viewOf(), [first, second], 1));
  },
});

export const panCommand = defineCommand({
  name: 'pan',
  aliases: ['p'],
  title: 'Pan',
  summary: 'Move the view from one point to another',
  group: 'View',
  transparent: true,
  async run({ ask, workspace: { viewports } }) {
    const from = await ask.place('Drag the drawing, or give a base point');
    const to = await ask.place('Second point', { from: from.at });
    const view = viewports.viewOf();
    const [a, b] = [project(view, from.at), project(view, to.at)];
    if (!a || !b) throw new UserError('A point is behind the eye');
    viewports.remember(viewports.active.id);
    viewports.setCamera(viewports.active.id, pan(view, [b[0] - a[0], b[1] - a[1]]));
  },
});

export const regen = defineCommand({
  name: 'regen',
  aliases: ['re', 'regenall', 'redraw', 'redrawall'],
  title: 'Regenerate',
  summary: 'Look for the fonts again, and draw everything afresh',
  group: 'View',
  transparent: true,
  run: ({ workspace }) => workspace.compiler.fonts.lookAgain(),
});
