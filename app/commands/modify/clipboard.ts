/** Cut, copy and paste, within a drawing or between open ones. */

import { UserError } from '../../base/errors';
import { adopted } from '../../editing/copies';
import { boxMin, isEmptyBox } from '../../geometry/box';
import type { Matrix } from '../../geometry/matrix';
import { multiply } from '../../geometry/matrix';
import { scaling, translation } from '../../geometry/transforms';
import type { Vec3 } from '../../geometry/vector';
import { ORIGIN, scale, subtract } from '../../geometry/vector';
import type { Command, CommandContext } from '../../interaction/command';
import { askToChange, askToUse } from '../../interaction/selection';
import type { EntityId } from '../../model/document/entity-table';
import { findNamed, lengthUnitOf, namesOf } from '../../model/records/tables';
import { extentsOf } from '../../render/scene/extents';
import { addCopies, previewUnder } from './transform';

async function take(context: CommandContext, ids: readonly EntityId[], given?: Vec3): Promise<void> {
  const { workspace, clipboard, say } = context;
  const box = extentsOf(workspace.list, { only: ids, includeHidden: true });
  clipboard.content = {
    source: workspace.drawing,
    units: lengthUnitOf(workspace.tables),
    entries: workspace.entries(ids),
    base: given ?? (isEmptyBox(box) ? ORIGIN : boxMin(box)),
  };
  say(`${ids.length} on the clipboard`);
}

async function paste({ ask, workspace, say, clipboard: { content } }: CommandContext, inPlace: boolean): Promise<void> {
  if (!content) throw new UserError('Nothing has been copied');
  // The preview needs the blocks and layers, so they come in before the place is asked for.
  const { drawing, entries, factor } = adopted(content, workspace.drawing, lengthUnitOf(workspace.tables));
  const renamed = drawing.blocks
    .slice(workspace.drawing.blocks.length)
    .filter(({ name }) => !name.startsWith('*') && !findNamed(content.source.blocks, name));
  if (renamed.length > 0)
    say(`This drawing has other blocks of the same names, so these come in as ${namesOf(renamed).join(', ')}`);
  workspace.update(() => drawing);
  const to = (at: Vec3): Matrix =>
    multiply(translation(subtract(at, scale(content.base, factor))), scaling(ORIGIN, factor));
  addCopies(workspace, entries, [
    inPlace
      ? scaling(ORIGIN, factor)
      : to(await ask.point('Place', { preview: (at) => previewUnder(entries, to(at)) })),
  ]);
}

export const CLIPBOARD_COMMANDS: readonly Command[] = [
  {
    name: 'cutclip',
    title: 'Cut',
    summary: 'Move objects to the clipboard',
    group: 'Edit',
    shortcut: 'CmdOrCtrl+X',
    async run(context) {
      const ids = await askToChange(context);
      await take(context, ids);
      context.workspace.put(ids.map((id) => [id, null]));
    },
  },
  {
    name: 'copyclip',
    title: 'Copy to clipboard',
    summary: 'Copy objects, to paste here or in another drawing',
    group: 'Edit',
    shortcut: 'CmdOrCtrl+C',
    run: async (context) => take(context, await askToUse(context)),
  },
  {
    name: 'copybase',
    title: 'Copy with a base point',
    summary: 'Copy objects, with the point to paste them by',
    group: 'Edit',
    shortcut: 'CmdOrCtrl+Shift+C',
    async run(context) {
      const base = await context.ask.point('Base point');
      await take(context, await askToUse(context), base);
    },
  },
  {
    name: 'pasteclip',
    title: 'Paste',
    summary: 'Place what was copied, with its layers, styles and blocks',
    group: 'Edit',
    shortcut: 'CmdOrCtrl+V',
    run: (context) => paste(context, false),
  },
  {
    name: 'pasteorig',
    title: 'Paste in place',
    summary: 'Paste at the coordinates that it was copied from',
    group: 'Edit',
    run: (context) => paste(context, true),
  },
];
