import { defineCommand } from '../../interaction/command';
import { entriesOfKind } from '../../model/document/entity-table';
import { askForCorners, askForPickedOutline, askForRectangleCorners } from './outlines';

export const wipeout = defineCommand({
  name: 'wipeout',
  title: 'Wipeout',
  summary: 'Hide what lies under an outline',
  group: 'Draw',
  drawsOnFaces: true,
  async run(context) {
    const { ask, add, workspace } = context;
    const wipeouts = entriesOfKind(workspace.entities, 'wipeout');
    // DXF has one setting for all frames, so a new wipeout is like the others.
    const frame = wipeouts.every(([, each]) => each.frame) || undefined;
    const answer = await ask.point('First corner', {
      options: ['Frames', 'Polyline', 'Rectangle'],
      fallback: 'Polyline',
    });
    if (answer === 'Frames') {
      const shows = (await ask.option('Frames', ['ON', 'OFf'], { fallback: frame ? 'OFf' : 'ON' })) === 'ON';
      return workspace.put(wipeouts.map(([id, each]) => [id, { ...each, frame: shows || undefined }]));
    }
    if (answer !== 'Polyline')
      return add({
        kind: 'wipeout',
        frame,
        points: await (answer === 'Rectangle' ? askForRectangleCorners(context) : askForCorners(context, answer)),
      });
    const { id, corners } = await askForPickedOutline(context);
    add({ kind: 'wipeout', frame, points: corners });
    if ((await ask.yes('Erase the polyline?', false)) && workspace.stateOf(id) === 'free') workspace.put([[id, null]]);
  },
});
