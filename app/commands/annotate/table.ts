/** Making a table, editing its cells, rows and columns, and exchanging it with a spreadsheet. */

import { UserError } from '../../base/errors';
import { readNamed } from '../../base/file-error';
import { type CellPlace, cellsAt, rowsOf, tableOf } from '../../editing/schedules';
import { readCsv, writeCsv } from '../../formats/csv/rows';
import { normalOrNone, pointIn } from '../../geometry/plane';
import type { Vec3 } from '../../geometry/vector';
import type { Command, CommandContext } from '../../interaction/command';
import { defineCommand } from '../../interaction/command';
import { WrongKind } from '../../interaction/picks';
import type { Click } from '../../interaction/prompt';
import { isRewritten } from '../../interaction/prompt';
import type { Workspace } from '../../interaction/workspace';
import type { EntityId } from '../../model/document/entity-table';
import { editableText } from '../../model/entities/editable-text';
import type { Shape } from '../../model/entities/registry';
import {
  checkTableSize,
  computedCellsWarning,
  isWithin,
  mapCells,
  merged,
  rangeOf,
  unmerged,
  withCell,
  withLineAdded,
  withLineRemoved,
} from '../../model/entities/table/grid';
import { boxOf, cellOf, cellText, shownCells } from '../../model/entities/table/layout';
import { type Address, cellName, MOST_LINES, type Table } from '../../model/entities/table/record';
import { letteringPlane } from '../../model/entities/text';
import { withField } from '../../model/records/references';
import { fromEditable, fromScript } from '../../model/text/mtext-editing';

export async function placeTable({ ask, workspace }: CommandContext, table: Omit<Table, 'layer'>): Promise<EntityId> {
  const make = (at: Vec3): Shape[] => [withField({ ...table, at }, 'normal', normalOrNone(workspace.workNormal))];
  return workspace.add(make(await ask.point('Top left corner', { preview: make })))[0];
}

export async function saveRows(
  { saveFile, say }: CommandContext,
  name: string,
  rows: readonly (readonly string[])[],
): Promise<void> {
  say(`Saved ${await saveFile('csv', `${name}.csv`, async () => ({ chunks: [writeCsv(rows)], warnings: () => [] }))}`);
}

const table = defineCommand({
  name: 'table',
  aliases: ['tb'],
  title: 'Table',
  summary: 'Draw an empty table, or one from a CSV file. Double-click a cell to write in it',
  group: 'Annotate',
  drawsOnFaces: true,
  variants: [
    { title: 'Table', answers: [] },
    { title: 'Table from a CSV file…', answers: ['file'] },
  ],
  async run(context) {
    const { ask, workspace, chooseFile } = context;
    const { resources, workNormal } = workspace;
    const columns = await ask.integer('Number of columns', [1, MOST_LINES], { options: ['File'], fallback: 5 });
    if (columns === 'File') {
      const { name, bytes } = await chooseFile('csv');
      await placeTable(
        context,
        readNamed(name, () => tableOf(readCsv(bytes), resources, workNormal)),
      );
      return;
    }
    const count =
      2 + (await ask.integer('Number of rows below the title and the headings', [1, MOST_LINES], { fallback: 4 }));
    checkTableSize(count, columns);
    const rows = Array.from({ length: count }, () => Array<string>(columns).fill(''));
    const id = await placeTable(context, tableOf(rows, resources, workNormal, true));
    context.keep();
    if (context.interactive) await editCell(context, id, { row: 0, column: 0 });
  },
});

export const cellUnder = (workspace: Workspace, { at }: Click): CellPlace | undefined =>
  cellsAt(workspace.entities, at).find(({ id }) => workspace.stateOf(id) !== 'hidden');

function outlineOf({ table: own, address }: CellPlace): Shape[] {
  const { left, right, top, bottom } = boxOf(own, address, cellOf(own, address).span);
  const vertices = [left, right, right, left].map((x, i) => ({
    at: pointIn(letteringPlane(own), x, i < 2 ? top : bottom),
  }));
  return [{ kind: 'polyline', vertices, closed: true, colour: 4, lineweightMm: 0.5 }];
}

function needCell(workspace: Workspace, click: Click): CellPlace {
  const cell = cellUnder(workspace, click);
  if (!cell) throw new UserError('Click inside a cell of a table');
  if (workspace.stateOf(cell.id) === 'locked') throw new UserError(`Layer "${cell.table.layer}" is locked`);
  return cell;
}

function change({ workspace, keep, say }: CommandContext, id: EntityId, next: Table): void {
  workspace.put([[id, next]]);
  keep();
  const warning = computedCellsWarning(next);
  if (warning) say(warning);
}

/** Edits a cell's text. In the window, Tab goes on to the next cell and adds a row after the last. */
export async function editCell(context: CommandContext, id: EntityId, first: Address): Promise<void> {
  const { ask, workspace, interactive } = context;
  const current = (): Table => workspace.entity(id) as Table;
  for (let address: Address | undefined = first; address; ) {
    const here: Address = address;
    const { withText, ...inPlace } = editableText<Table>(
      cellText(current(), here),
      interactive ? fromEditable : fromScript,
      (owner, text) => withCell(owner, here, { text, isComputed: undefined }),
    );
    let step = 0;
    const onTab = (by: number): void => {
      step = by;
    };
    const typed = await ask.text(cellName(here), { fallback: '', inPlace: { ...inPlace, onTab } });
    if (isRewritten(inPlace, typed)) change(context, id, withText(current(), typed));
    const place =
      shownCells(current()).findIndex(({ row, column }) => row === here.row && column === here.column) + step;
    if (place === shownCells(current()).length)
      change(context, id, withLineAdded(current(), 'row', current().cells.length - 1, 'after'));
    address = step ? shownCells(current())[place] : undefined;
  }
}

const CHANGES = ['Row', 'Column', 'Delete', 'Merge', 'Unmerge', 'Align'] as const;

async function changeGrid(context: CommandContext, option: (typeof CHANGES)[number]): Promise<void> {
  const { ask, workspace } = context;
  const askForCell = async (message: string, within?: EntityId): Promise<CellPlace> =>
    needCell(
      workspace,
      await ask.place(message, {
        preview: (click) => outlineOf(needCell(workspace, click)),
        refuse: (click) =>
          within !== undefined && needCell(workspace, click).id !== within && 'That cell is in another table',
      }),
    );
  if (option === 'Row' || option === 'Column') {
    const sides = option === 'Row' ? (['Above', 'Below'] as const) : (['Left', 'Right'] as const);
    const side = await ask.option(`Add a ${option.toLowerCase()}`, sides, { fallback: sides[1] });
    const { id, table: old, place } = await askForCell('Cell beside it');
    const axis = option === 'Row' ? 'row' : 'column';
    const isBefore = (side === sides[0]) !== (axis === 'row' && old.upwards === true);
    return change(context, id, withLineAdded(old, axis, place[axis], isBefore ? 'before' : 'after'));
  }
  if (option === 'Delete') {
    const axis = (await ask.option('Delete a', ['Row', 'Column'], { fallback: 'Row' })) === 'Row' ? 'row' : 'column';
    const { id, table: old, place } = await askForCell(`Cell in the ${axis}`);
    return change(context, id, withLineRemoved(old, axis, place[axis]));
  }
  const { id, table: old, address } = await askForCell(option === 'Unmerge' ? 'Merged cell' : 'First cell');
  if (option === 'Unmerge') return change(context, id, unmerged(old, address));
  const last = (await askForCell('Last cell', id)).address;
  if (option === 'Merge') return change(context, id, merged(old, address, last));
  const horizontal = ({ Left: 'left', Centre: 'centre', Right: 'right' } as const)[
    await ask.option('Align', ['Left', 'Centre', 'Right'])
  ];
  const range = rangeOf(old, address, last);
  change(
    context,
    id,
    mapCells(old, (cell, each) => (isWithin(range, each) ? { ...cell, horizontal } : cell)),
  );
}

const tabledit = defineCommand({
  name: 'tabledit',
  title: 'Edit table',
  summary: "Write in a table's cells, or add, delete, merge and align them",
  group: 'Annotate',
  async run(context) {
    const { ask, workspace } = context;
    for (;;) {
      const answer = await ask.place('Cell to write in', {
        options: CHANGES,
        ends: true,
        preview: (click) => outlineOf(needCell(workspace, click)),
      });
      if (answer === undefined) return;
      if (typeof answer === 'string') await changeGrid(context, answer);
      else {
        const { id, address } = needCell(workspace, answer);
        await editCell(context, id, address);
      }
    }
  },
});

const tableexport = defineCommand({
  name: 'tableexport',
  title: 'Export table as CSV…',
  summary: "Save a table's cells for a spreadsheet",
  group: 'Annotate',
  async run(context) {
    const { ask, workspace } = context;
    const [[, selected] = []] = workspace.selection.size === 1 ? workspace.entries(workspace.selection) : [];
    const chosen =
      selected?.kind === 'table'
        ? selected
        : await ask.entity('Table', ({ entity }) => {
            if (entity.kind !== 'table') throw new WrongKind('Pick a table');
            return entity;
          });
    if (chosen.cells.length === 0) throw new UserError('The cells of this table could not be read from its file');
    await saveRows(context, workspace.title || 'Table', rowsOf(chosen));
  },
});

export const TABLE_COMMANDS: readonly Command[] = [table, tabledit, tableexport];
