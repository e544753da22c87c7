/** Making, editing and removing blocks. */

import { UserError } from '../../base/errors';
import { needNamed, PURGEABLE, unusedIn, withRecord } from '../../editing/tables';
import type { Command } from '../../interaction/command';
import { defineCommand } from '../../interaction/command';
import type { Workspace } from '../../interaction/workspace';
import { checkBlocks } from '../../model/document/block-limits';
import { blocksUsedBy, inDrawingOrder, unlinked, withBlockClosed } from '../../model/document/blocks';
import type { EntityId } from '../../model/document/entity-table';
import { entriesOf, toPages } from '../../model/document/entity-table';
import type { Entity } from '../../model/entities/registry';
import type { Named } from '../../model/records/tables';
import { findNamed, nameKey, namesOf } from '../../model/records/tables';
import { askForLettering } from '../annotate/text';
import { askForEntries } from '../modify/transform';
import { askForBlock, attributesFor, insertOf } from './insert';

/** Gives each insert of a block the attributes that the block now defines. One that it has already stays as it is. */
function withAttributesInStep(workspace: Workspace, name: string): void {
  const block = needNamed(workspace.drawing.blocks, name, 'block');
  const changes: [EntityId, Entity][] = [];
  for (const [id, entity] of entriesOf(workspace.drawing.entities)) {
    if (entity.kind !== 'insert' || nameKey(entity.block) !== nameKey(name)) continue;
    const missing = attributesFor(block, entity, () => undefined)?.filter(
      ({ tag }) => !entity.attributes?.some((own) => own.tag === tag),
    );
    if (missing?.length) changes.push([id, { ...entity, attributes: [...(entity.attributes ?? []), ...missing] }]);
  }
  workspace.put(changes);
}

const block = defineCommand({
  name: 'block',
  aliases: ['b'],
  title: 'Make block',
  summary: 'Make a named block of objects. In the window an insert takes their place; in a script they are removed',
  group: 'Draw',
  async run(context) {
    const { ask, workspace, interactive, say } = context;
    const { blocks } = workspace.drawing;
    const typed = (
      await ask.text('Name', {
        refuse: (text) =>
          (text.trim() === '' || text.trim().startsWith('*')) && 'A name cannot be blank or begin with *',
      })
    ).trim();
    const old = findNamed(blocks, typed);
    if (old && !(await ask.yes(`Redefine "${old.name}"?`, false))) return;
    const name = old?.name ?? typed;
    const base = await ask.point('Base point');
    const entries = inDrawingOrder(await askForEntries(context));
    const record = { name, base, entities: entries.map(([, entity]) => unlinked(entity)) };
    if (blocksUsedBy(record.entities, workspace.drawing).has(nameKey(name)))
      throw new UserError('A block cannot contain itself');
    workspace.put(entries.map(([id]) => [id, null]));
    workspace.become({ ...workspace.drawing, blocks: withRecord(blocks, record) });
    withAttributesInStep(workspace, name);
    if (interactive) workspace.add([insertOf(workspace, record, { at: base, normal: undefined })]);
    checkBlocks(workspace.drawing);
    workspace.memory.block = name;
    say(`Block "${name}" holds ${entries.length}`);
  },
});

const attdef = defineCommand({
  name: 'attdef',
  aliases: ['att'],
  title: 'Define attribute',
  summary: 'Place text that is filled in for each insert, once it is part of a block',
  group: 'Draw',
  async run(context) {
    const { ask, add } = context;
    // AutoCAD first asks for modes, which its scripts pass over with an Enter.
    const tag = (await ask.text('Tag', { optional: true })) ?? (await ask.text('Tag'));
    const prompt = (await ask.text('Question to ask', { optional: true })) ?? '';
    const text = (await ask.text('Default value', { optional: true })) ?? '';
    add({ ...(await askForLettering(context, tag)), text, attribute: { tag, prompt } });
  },
});

const bedit = defineCommand({
  name: 'bedit',
  aliases: ['be'],
  title: 'Edit block',
  summary: 'Show a block alone, to change it with any tool',
  group: 'Modify',
  async run(context) {
    const { workspace } = context;
    const { drawing, viewports } = workspace;
    if (workspace.sheet) throw new UserError('Blocks are edited on the Model tab');
    if (drawing.editing) throw new UserError(`Block "${drawing.editing.block}" is being edited; close it first`);
    const [[, chosen] = []] = workspace.selection.size === 1 ? workspace.entries(workspace.selection) : [];
    const { name, entities } =
      chosen?.kind === 'insert' ? needNamed(drawing.blocks, chosen.block, 'block') : await askForBlock(context);
    workspace.select([]);
    workspace.become({ ...drawing, entities: toPages(entities), editing: { block: name, model: drawing.entities } });
    workspace.memory.camerasOfModel = viewports.all;
    for (const { id } of viewports.all) viewports.zoomToExtents(id);
  },
});

const bclose = defineCommand({
  name: 'bclose',
  aliases: ['bc'],
  title: 'Close block',
  summary: 'Go back from a block to the drawing',
  group: 'Modify',
  variants: [{ title: 'Save and close block', answers: ['save'] }],
  async run({ ask, workspace }) {
    const { editing } = workspace.drawing;
    if (!editing) throw new UserError('No block is being edited');
    const keep = (await ask.option('Changes to the block', ['Save', 'Discard'], { fallback: 'Save' })) === 'Save';
    workspace.select([]);
    workspace.become(withBlockClosed(workspace.drawing, keep));
    withAttributesInStep(workspace, editing.block);
    checkBlocks(workspace.drawing);
    for (const { id, camera } of workspace.memory.camerasOfModel) workspace.viewports.setCamera(id, camera);
  },
});

const TABLES = {
  Blocks: 'blocks',
  LAyers: 'layers',
  LTypes: 'linetypes',
  Dimstyles: 'dimensionStyles',
  STyles: 'textStyles',
  Images: 'images',
} as const;

const purge = defineCommand({
  name: 'purge',
  aliases: ['pu'],
  title: 'Purge',
  summary: 'Remove blocks, layers, linetypes, styles and images that nothing uses',
  group: 'Format',
  async run({ ask, workspace, say }) {
    const which = await ask.option('Unused', ['All', ...(Object.keys(TABLES) as (keyof typeof TABLES)[])], {
      fallback: 'All',
    });
    const wanted = await ask.text('Name, or * for all', { fallback: '*' });
    const confirms = await ask.yes('Ask about each?', false);
    const gone: string[] = [];
    for (const table of which === 'All' ? PURGEABLE : [TABLES[which]]) {
      const doomed = new Set<Named>();
      for (const record of unusedIn(workspace.drawing, table)) {
        if (
          (wanted === '*' || nameKey(wanted) === nameKey(record.name)) &&
          (!confirms || (await ask.yes(`Purge "${record.name}"?`, false)))
        )
          doomed.add(record);
      }
      const rest = (workspace.drawing[table] as readonly Named[]).filter((record) => !doomed.has(record));
      if (doomed.size > 0) workspace.become({ ...workspace.drawing, [table]: rest });
      gone.push(...namesOf([...doomed]));
    }
    say(gone.length > 0 ? `Purged ${gone.join(', ')}` : 'Nothing like that is unused');
  },
});

export const BLOCK_COMMANDS: readonly Command[] = [block, attdef, bedit, bclose, purge];
