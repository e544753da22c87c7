/** Making, editing and removing blocks. */

import { UserError } from '../../base/errors';
import { checkIsOwn } from '../../editing/external-references';
import { withBlockRestored } from '../../editing/imports';
import { needNamed, unusedIn, withoutRecords, withRecord } from '../../editing/tables';
import type { Command } from '../../interaction/command';
import { defineCommand } from '../../interaction/command';
import { blocksUsedBy } from '../../model/document/blocks';
import type { Drawing, NamedRecord } from '../../model/document/drawing';
import { entitiesIn, inDrawingOrder, toPages } from '../../model/document/entity-table';
import { clonesOf } from '../../model/document/handles';
import { mapEntities } from '../../model/document/spaces';
import type { BlockEdit } from '../../model/document/store';
import { REFERRED_TABLE_NAMES } from '../../model/records/references';
import { findNamed, nameKey, namesOf } from '../../model/records/tables';
import { askForLettering } from '../annotate/text';
import { askForEntries } from '../modify/transform';
import { closeProfile } from '../solid/profile-edit';
import { askForBlock, attributesFor, definitionsIn, insertOf } from './insert';

/** Gives each insert of a block the attributes that the block now defines. Existing attributes are left as they are. */
function withAttributesInStep(drawing: Drawing, name: string): Drawing {
  const block = needNamed(drawing.blocks, name, 'block');
  if (definitionsIn(block).length === 0) return drawing;
  return mapEntities(drawing, (entity) => {
    if (entity.kind !== 'insert' || nameKey(entity.block) !== nameKey(name)) return entity;
    const missing = attributesFor(block, entity, () => undefined)?.filter(
      ({ tag }) => !entity.attributes?.some((own) => own.tag === tag),
    );
    return missing?.length ? { ...entity, attributes: [...(entity.attributes ?? []), ...missing] } : entity;
  });
}

const block = defineCommand({
  name: 'block',
  aliases: ['b'],
  title: 'Make block',
  summary: 'Make a named block of objects. In the window an insert takes their place; in a script they are removed',
  group: 'Draw',
  async run(context) {
    const { ask, workspace, interactive, say } = context;
    const typed = (
      await ask.text('Name', {
        refuse: (text) =>
          (text.trim() === '' || text.trim().startsWith('*')) && 'A name cannot be blank or begin with *',
      })
    ).trim();
    const old = findNamed(workspace.drawing.blocks, typed);
    checkIsOwn(old, workspace.drawing.blocks);
    if (old && !(await ask.yes(`Redefine "${old.name}"?`, false))) return;
    const name = old?.name ?? typed;
    const base = await ask.point('Base point');
    const entries = inDrawingOrder(await askForEntries(context));
    const members = entries.map(([, entity]) => entity);
    if (blocksUsedBy(members, workspace.drawing.blocks).has(nameKey(name)) || name === workspace.block?.name)
      throw new UserError('A block cannot contain itself');
    const record = { name, base, entities: toPages(clonesOf(members, workspace.store.newHandle)) };
    workspace.put(entries.map(([id]) => [id, null]));
    workspace.update((drawing) =>
      withAttributesInStep({ ...drawing, blocks: withRecord(drawing.blocks, record) }, name),
    );
    if (interactive) workspace.add([insertOf(workspace, record, { at: base, normal: undefined })]);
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
  drawsOnFaces: true,
  async run(context) {
    const { ask, add } = context;
    // AutoCAD first asks for modes, which its scripts pass over with an Enter.
    const tag = (await ask.text('Tag', { optional: true })) ?? (await ask.text('Tag'));
    const prompt = (await ask.text('Question to ask', { optional: true, isProse: true })) ?? '';
    const text = (await ask.text('Default value', { optional: true, isProse: true })) ?? '';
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
    const { modelViewports: viewports, store, block: edited } = workspace;
    if (edited) throw new UserError(`Block "${edited.name}" is being edited; close it first`);
    const [[, chosen] = []] = workspace.selection.size === 1 ? workspace.entries(workspace.selection) : [];
    const wanted =
      chosen?.kind === 'insert'
        ? needNamed(workspace.drawing.blocks, chosen.block, 'block')
        : await askForBlock(context);
    checkIsOwn(wanted, workspace.drawing.blocks);
    workspace.select([]);
    store.editBlock({ handle: wanted.handle, opened: workspace.drawing });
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
  async run(context) {
    const { ask, workspace } = context;
    const { store } = workspace;
    if (!workspace.block) throw new UserError('No block is being edited');
    const keep = (await ask.option('Changes to the block', ['Save', 'Discard'], { fallback: 'Save' })) === 'Save';
    const [edited, { opened, profile }] = [workspace.block, store.blockEdit as BlockEdit];
    if (profile) return closeProfile(context, profile, keep);
    workspace.select([]);
    workspace.update((drawing) =>
      keep ? withAttributesInStep(drawing, edited.name) : withBlockRestored(drawing, edited, opened),
    );
    store.editBlock(undefined);
    for (const { id, camera } of workspace.memory.camerasOfModel) workspace.modelViewports.setCamera(id, camera);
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
    for (const table of which === 'All' ? REFERRED_TABLE_NAMES : [TABLES[which]]) {
      const unused = (): NamedRecord[] => unusedIn(workspace.drawing, table, workspace.block);
      const chosen = new Set<string>();
      for (const { name } of unused())
        if (
          (wanted === '*' || nameKey(wanted) === nameKey(name)) &&
          (!confirms || (await ask.yes(`Purge "${name}"?`, false)))
        )
          chosen.add(name);
      // A block that stays needs the blocks that it holds, even where nothing shows it.
      const staying = table === 'blocks' ? workspace.drawing.blocks.filter(({ name }) => !chosen.has(name)) : [];
      const held = blocksUsedBy(
        staying.flatMap(({ entities }) => entitiesIn(entities)),
        workspace.drawing.blocks,
      );
      const purged = unused().filter(({ name }) => chosen.has(name) && !held.has(nameKey(name)));
      if (purged.length > 0) workspace.update((drawing) => withoutRecords(drawing, table, purged));
      gone.push(...namesOf(purged));
    }
    say(gone.length > 0 ? `Purged ${gone.join(', ')}` : 'Nothing like that is unused');
  },
});

export const BLOCK_COMMANDS: readonly Command[] = [block, attdef, bedit, bclose, purge];
