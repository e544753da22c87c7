import { UserError, unlessRefused } from '../../base/errors';
import { defineCommand } from '../../interaction/command';
import { faceUnder, needFace, traced } from '../../interaction/faces';
import type { Click } from '../../interaction/prompt';
import { notZero } from '../../interaction/refusals';
import type { Shape } from '../../model/entities/registry';
import { bodyOfPart } from '../../model/solid/evaluate';
import type { FaceReference } from '../../model/solid/feature';
import { lengthIn, withFeatures } from '../../model/solid/history';
import { builtWithNew, exactTargetOf, putPart } from './building';
import { faceReferenceOf, outlineOfSurfaces, surfaceUnder } from './picking';

export const shell = defineCommand({
  name: 'shell',
  title: 'Shell',
  summary: 'Hollow a solid, leaving walls of one thickness and any faces open',
  group: 'Solid',
  async run(context) {
    const { ask, workspace } = context;
    const target = await ask.entity('Solid to hollow', ({ id }) => exactTargetOf(workspace, id));
    const { part } = target;
    const open = new Map<number, FaceReference>();
    function under(click: Click): [surface: number, FaceReference] {
      const face = needFace(faceUnder(workspace, click));
      if (face.id !== target.id) throw new UserError('That face is of another solid');
      return [surfaceUnder(part, face), faceReferenceOf(part, face)];
    }
    function preview(click: Click): Shape[] {
      const shown = [...open.keys(), unlessRefused(() => under(click)[0])];
      return shown.flatMap((surface) => traced(outlineOfSurfaces(bodyOfPart(part), (id) => id === surface)));
    }
    for (;;) {
      const message = `Face to leave open${open.size > 0 ? ` (${open.size} picked)` : ''}`;
      const click = await ask.place(message, { optional: true, preview, refuse: (each) => void under(each) });
      if (!click) break;
      const [surface, reference] = under(click);
      if (!open.delete(surface)) open.set(surface, reference);
    }
    const thickness = await ask.length('Thickness, inwards', {
      fallback: workspace.memory.shellThickness,
      refuse: notZero,
    });
    const changed = withFeatures(part, [
      { type: 'shell', open: [...open.values()], thickness: lengthIn(part, thickness) },
    ]);
    putPart(workspace, target, await builtWithNew(context, part, changed));
    workspace.memory.shellThickness = thickness;
  },
});
