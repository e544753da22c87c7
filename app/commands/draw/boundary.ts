import { entityOfCurves } from '../../editing/join';
import { floorOf } from '../../editing/rooms';
import { ORIGIN } from '../../geometry/vector';
import { defineCommand } from '../../interaction/command';
import type { Click } from '../../interaction/prompt';
import type { Hatch } from '../../model/entities/hatch';
import { curvesOfRecord } from '../../model/records/curve-record';
import { RegionPicker, veilOver } from './region-picker';

export const boundary = defineCommand({
  name: 'boundary',
  aliases: ['bo', 'bpoly'],
  title: 'Boundary',
  summary: 'Draw a closed polyline round the region that holds a point, in the drawing or in a scan',
  group: 'Draw',
  drawsOnFaces: true,
  async run({ ask, workspace, keep, say }) {
    const picker = new RegionPicker(workspace);
    const like = workspace.applyDefaults({ kind: 'point', at: ORIGIN });
    let withIslands = true;
    const loopsAt = ({ at }: Click): Hatch['loops'][] =>
      picker.at(at).map((region) => (withIslands ? region : floorOf(region)).loops);
    for (;;) {
      const answer = await ask.place('Point inside', {
        picksArea: true,
        options: ['Gap', 'Islands'],
        ends: true,
        refuse: picker.refuse,
        preview: (click) => loopsAt(click).map((loops) => veilOver(loops, workspace)),
      });
      if (!answer) return;
      if (answer === 'Gap') await picker.askForGap(ask);
      else if (answer === 'Islands') withIslands = await ask.yes('Outline the islands too?', withIslands);
      else {
        const made = loopsAt(answer)[0].map((loop) =>
          entityOfCurves(like, loop.flatMap(curvesOfRecord), true, workspace.workNormal),
        );
        workspace.add(made);
        say(`Made ${made.length} ${made.length > 1 ? 'outlines' : 'outline'}`);
        keep();
      }
    }
  },
});
