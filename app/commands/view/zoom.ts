import { UserError } from '../../base/errors';
import { defineCommand } from '../../interaction/command';
import { project } from '../../model/camera/camera';
import { zoomAbout, zoomToWindow } from '../../render/picking/navigation';

export const zoom = defineCommand({
  name: 'zoom',
  aliases: ['z'],
  title: 'Zoom',
  summary: 'Zoom to the whole drawing or to a window',
  group: 'View',
  transparent: true,
  variants: [
    { title: 'Zoom to extents', answers: ['extents'], shortcut: 'CmdOrCtrl+0' },
    { title: 'Zoom to a window', answers: ['window'] },
    { title: 'Zoom in', answers: ['in'], shortcut: 'CmdOrCtrl+=' },
    { title: 'Zoom out', answers: ['out'], shortcut: 'CmdOrCtrl+-' },
  ],
  async run({ ask, workspace: { viewports } }) {
    const answer = await ask.point('First corner', {
      options: ['Extents', 'All', 'Window', 'In', 'OUt'],
      fallback: 'Extents',
    });
    if (answer === 'Extents' || answer === 'All') return viewports.zoomToExtents(viewports.active.id);
    if (answer === 'In' || answer === 'OUt') {
      const view = viewports.viewOf();
      return viewports.setCamera(
        viewports.active.id,
        zoomAbout(view, [view.widthPx / 2, view.heightPx / 2], answer === 'In' ? 1.5 : 1 / 1.5),
      );
    }
    const first = answer === 'Window' ? await ask.point('First corner') : answer;
    const second = await ask.point('Opposite corner', { from: first, rectangle: 'window' });
    const view = viewports.viewOf();
    const [a, b] = [project(view, first), project(view, second)];
    if (!a || !b) throw new UserError('A corner is behind the eye');
    viewports.setCamera(viewports.active.id, zoomToWindow(view, a, b));
  },
});
