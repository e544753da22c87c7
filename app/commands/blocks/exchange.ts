/** Blocks from the supplied library and from files, blocks to files, and their schedule. */

import { UserError } from '../../base/errors';
import { scheduleOf, scheduleOfModel } from '../../editing/block-counts';
import { adopted, copiesOf } from '../../editing/copies';
import { tableOf } from '../../editing/schedules';
import { needNamed, withRecord } from '../../editing/tables';
import { drawingFormatOf, writeAnyModel } from '../../formats/save';
import { scaling, translation } from '../../geometry/transforms';
import { ORIGIN, scale } from '../../geometry/vector';
import type { Command, CommandContext } from '../../interaction/command';
import { defineCommand } from '../../interaction/command';
import { askToUse } from '../../interaction/selection';
import type { Workspace } from '../../interaction/workspace';
import { blocksUsedBy } from '../../model/document/blocks';
import type { Block, Drawing } from '../../model/document/drawing';
import { newDrawing } from '../../model/document/drawing';
import { entitiesIn, entriesOf, entriesOfKind, inDrawingOrder, toPages } from '../../model/document/entity-table';
import { clonesOf, withHandles } from '../../model/document/handles';
import type { Entity } from '../../model/entities/registry';
import { kindOf } from '../../model/entities/registry';
import { isImperial } from '../../model/records/scales';
import {
  findNamed,
  freshName,
  lengthUnitOf,
  modelUnitOf,
  nameKey,
  namesOf,
  readoutSettingsOf,
} from '../../model/records/tables';
import { UNIT_MM } from '../../model/records/units';
import { Compiler } from '../../render/scene/compiler';
import { placeTable, saveRows } from '../annotate/table';
import { askToPlace, definitionsIn, ownBlocks } from './insert';
import { entitiesOfItem, LIBRARY } from './library-items';

function define(workspace: Workspace, name: string, members: readonly Entity[]): Block {
  const record = { name, base: ORIGIN, entities: toPages(clonesOf(members, workspace.store.newHandle)) };
  workspace.update((drawing) => ({ ...drawing, blocks: withRecord(drawing.blocks, record) }));
  return needNamed(workspace.drawing.blocks, name, 'block');
}

async function place(context: CommandContext, block: Block): Promise<void> {
  context.workspace.memory.block = block.name;
  await askToPlace(context, block, { quick: true, turns: true });
}

/** Each kind and size of door or window has a mark of its own, so that a mark on the plan names one row of the schedule. */
function withFreeMarks(members: readonly Entity[], { blocks, entities }: Drawing): Entity[] {
  const taken = new Set([
    ...blocks.flatMap(definitionsIn).map(({ text }) => text),
    ...entriesOfKind(entities, 'insert').flatMap(([, { attributes = [] }]) =>
      attributes.map(({ value }) => value.text),
    ),
  ]);
  return members.map((member) => {
    if (member.kind !== 'text' || !member.attribute) return member;
    const letters = member.text.replace(/\d+$/, '');
    let number = 1;
    while (taken.has(letters + number)) number++;
    return { ...member, text: letters + number };
  });
}

const library = defineCommand({
  name: 'library',
  title: 'Place a supplied block',
  summary: 'Place a door, a window, a fixture or a fastener, made to the size that is given',
  group: 'Draw',
  drawsOnFaces: true,
  variants: [],
  async run(context) {
    const { ask, workspace } = context;
    const item = await ask.parsed('Item', (name) => needNamed(LIBRARY, name, 'supplied block'), {
      suggestions: namesOf(LIBRARY),
    });
    const unit = lengthUnitOf(workspace.tables);
    const sizesMm: number[] = [];
    for (const { message, mm, inches } of item.sizes) {
      const usualMm = isImperial(unit) && inches ? inches * UNIT_MM.in : mm;
      sizesMm.push((await ask.length(message, { fallback: usualMm / UNIT_MM[unit] })) * UNIT_MM[unit]);
    }
    const inInches = isImperial(unit) && item.sizes.some(({ inches }) => inches);
    const sizes = sizesMm.map((mm) => Number((mm / (inInches ? UNIT_MM.in : 1)).toFixed(3))).join('x');
    const name = `${item.name} ${item.group === 'Fasteners' ? 'M' : ''}${sizes}${inInches ? 'in' : ''}`.trim();
    const members = entitiesOfItem(item, sizesMm, UNIT_MM[unit]);
    // A block of that name that the drawing has is used only if it is this one, or else another size might be placed.
    const shapeOf = (entities: readonly Entity[]): string =>
      JSON.stringify(
        entities.map((entity) =>
          kindOf(entity)
            .grips(entity, workspace.resources)
            .map(({ at }) => at.map((value) => value.toPrecision(6))),
        ),
      );
    const old = workspace.drawing.blocks.find(
      (block) => block.name.startsWith(name) && shapeOf(entitiesIn(block.entities)) === shapeOf(members),
    );
    const { drawing } = workspace;
    await place(context, old ?? define(workspace, freshName(drawing.blocks, name), withFreeMarks(members, drawing)));
  },
});

const insertfile = defineCommand({
  name: 'insertfile',
  title: 'Insert a drawing as a block…',
  summary: "Place another drawing's model as a block, converted to this drawing's unit",
  group: 'Draw',
  drawsOnFaces: true,
  async run(context) {
    const { ask, workspace, say } = context;
    const { drawing: source, path, warnings } = await context.chooseDrawing();
    const stem = path.replace(/^.*[\\/]|\.\w+$/g, '').replace(/^\*+/, '') || 'Drawing';
    const entries = inDrawingOrder(entriesOf(source.entities));
    if (entries.length === 0) throw new UserError(`The model of ${path} is empty`);
    const old = findNamed(workspace.drawing.blocks, stem);
    const redefines =
      old &&
      !old.external &&
      old !== workspace.block &&
      (await ask.yes(`Redefine "${old.name}"? No places it as it is`, false));
    if (old && !old.external && !redefines) return place(context, old);
    const taken = adopted(
      { source, entries, units: modelUnitOf(source), base: ORIGIN },
      workspace.drawing,
      lengthUnitOf(workspace.tables),
    );
    workspace.update(() => taken.drawing);
    const members = taken.entries.map(([, entity]) =>
      taken.factor === 1 ? entity : kindOf(entity).transform(entity, scaling(ORIGIN, taken.factor)),
    );
    const isFree = redefines && !blocksUsedBy(members, workspace.drawing.blocks).has(nameKey(old.name));
    for (const warning of warnings) say(warning);
    if (source.settings.units === 'none') say(`${path} names no unit, so its numbers are taken as they are`);
    await place(context, define(workspace, isFree ? old.name : freshName(workspace.drawing.blocks, stem), members));
  },
});

const wblock = defineCommand({
  name: 'wblock',
  aliases: ['w'],
  title: 'Write a block to a file…',
  summary: 'Save a block, or some objects, as a drawing of its own',
  group: 'File',
  async run(context) {
    const { ask, workspace, say } = context;
    const { drawing: source, tables } = workspace;
    const block =
      workspace.selection.size > 0
        ? undefined
        : await ask.parsed('Block, or Enter to select objects', (name) => needNamed(tables.blocks, name, 'block'), {
            optional: true,
            suggestions: namesOf(ownBlocks(tables)),
          });
    const base = block?.base ?? (await ask.point('Base point'));
    const entries = block ? [...entriesOf(block.entities)] : workspace.entries(await askToUse(context));
    const { units, format, decimals, linetypeScale } = readoutSettingsOf(tables);
    const empty = newDrawing();
    const target = { ...empty, settings: { ...empty.settings, units, format, decimals, linetypeScale } };
    const taken = adopted({ source, entries, units, base }, target, units);
    let handle = 0;
    const entities = toPages(copiesOf(taken.entries, [translation(scale(base, -1))], () => ++handle));
    const written = withHandles({ ...taken.drawing, entities }).drawing;
    const saved = await context.saveFile('drawing', `${block?.name ?? 'Block'}.casement`, (name) =>
      writeAnyModel(written, drawingFormatOf(name) ?? 'casement', new Compiler(workspace.compiler.fonts)),
    );
    say(`Saved ${saved}`);
  },
});

const bcount = defineCommand({
  name: 'bcount',
  aliases: ['count', 'dataextraction', 'attext'],
  title: 'Schedule of blocks',
  summary: 'Count blocks by their attributes, in the selection or the whole model, as a table or a CSV file',
  group: 'Annotate',
  async run(context) {
    const { ask, workspace, say } = context;
    const { drawing, selection } = workspace;
    const hiddenLayers = namesOf(drawing.layers.filter(({ frozen }) => frozen));
    const selected = selection.size > 0 ? workspace.entries(selection).map(([, entity]) => entity) : undefined;
    const pattern = await ask.text('Blocks to count, such as *door*', {
      fallback: '*',
      suggestions: namesOf(ownBlocks(drawing)),
    });
    const rows = selected
      ? scheduleOf(selected, drawing.blocks, pattern)
      : scheduleOfModel(drawing, { pattern, hiddenLayers });
    if (rows.length === 1) throw new UserError('No such block is placed');
    const output = await ask.option('Give the count as', ['Table', 'Csv', 'List'], { fallback: 'Table' });
    if (output === 'Csv') return saveRows(context, `${workspace.title || 'Blocks'} schedule`, rows);
    if (output === 'List')
      return say(
        rows
          .slice(1)
          .map((row) => row.filter(Boolean).join(' · '))
          .join('\n'),
      );
    const title = await ask.text('Title', { fallback: 'Schedule', isProse: true });
    const table = tableOf(
      [[title, ...rows[0].slice(1).fill('')], ...rows],
      workspace.resources,
      workspace.workNormal,
      true,
    );
    await placeTable(context, selected ? table : { ...table, count: { pattern, hiddenLayers, rows } });
    if (selected) say('A schedule of a selection does not follow later changes');
  },
});

export const EXCHANGE_COMMANDS: readonly Command[] = [library, insertfile, wblock, bcount];
