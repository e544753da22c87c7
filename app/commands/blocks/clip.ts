import { UserError } from '../../base/errors';
import { inverse, type Matrix, multiply, transformPoint } from '../../geometry/matrix';
import { normalField } from '../../geometry/plane';
import { translation } from '../../geometry/transforms';
import { ORIGIN, scale, type Vec2, type Vec3 } from '../../geometry/vector';
import { type CommandContext, defineCommand } from '../../interaction/command';
import type { DrawingTables } from '../../model/document/drawing';
import { type Insert, placementMatrix } from '../../model/entities/insert';
import type { Shape } from '../../model/entities/registry';
import { findNamed } from '../../model/records/tables';
import { askForCorners, askForOutline, askForRectangleCorners } from '../draw/outlines';
import { askForEntries } from '../modify/transform';

const blockToWorld = (insert: Insert, { blocks }: DrawingTables): Matrix =>
  multiply(placementMatrix(insert), translation(scale(findNamed(blocks, insert.block)?.base ?? ORIGIN, -1)));

async function askForBoundary(context: CommandContext): Promise<{ corners: readonly Vec3[]; inverted: boolean }> {
  for (let inverted = false; ; inverted = !inverted) {
    const way = await context.ask.option(
      inverted ? 'Boundary of what is hidden' : 'Boundary of what shows',
      ['Select polyline', 'Polygonal', 'Rectangular', 'Invert clip'],
      { fallback: 'Rectangular' },
    );
    if (way === 'Invert clip') continue;
    const askFor = { 'Select polyline': askForOutline, Polygonal: askForCorners, Rectangular: askForRectangleCorners };
    return { corners: await askFor[way](context), inverted };
  }
}

export const xclip = defineCommand({
  name: 'xclip',
  aliases: ['xc'],
  title: 'Clip block',
  summary: 'Show only the part of a block or an external reference that lies inside a boundary, or outside it',
  group: 'Modify',
  async run(context) {
    const { ask, workspace, add } = context;
    const inserts = (await askForEntries(context)).flatMap(([id, entity]) =>
      entity.kind === 'insert' ? [[id, entity] as const] : [],
    );
    if (inserts.length === 0) throw new UserError('Only blocks and external references can be clipped');
    const clipped = inserts.filter(([, { clip }]) => clip);
    const action = await ask.option('Clipping', ['Delete', 'Polyline', 'New'], { fallback: 'New' });
    if (action !== 'New' && clipped.length === 0) throw new UserError('None of that is clipped');
    if (action === 'Delete') return workspace.put(clipped.map(([id, insert]) => [id, { ...insert, clip: undefined }]));
    if (action === 'Polyline')
      return add(
        ...clipped.map(([, insert]): Shape => {
          const m = blockToWorld(insert, workspace.tables);
          const vertices = (insert.clip?.points ?? []).map(([x, y]) => ({ at: transformPoint(m, [x, y, 0]) }));
          return { kind: 'polyline', vertices, closed: true, ...normalField(insert.normal ?? [0, 0, 1]) };
        }),
      );
    if (clipped.length > 0 && !(await ask.yes('Delete the old boundary?', true))) return;
    const { corners, inverted } = await askForBoundary(context);
    workspace.put(
      inserts.map(([id, insert]) => {
        const toBlock = inverse(blockToWorld(insert, workspace.tables));
        const points = corners.map((corner): Vec2 => {
          const [x, y] = transformPoint(toBlock, corner);
          return [x, y];
        });
        return [id, { ...insert, clip: { points, ...(inverted && { inverted }) } }];
      }),
    );
  },
});
