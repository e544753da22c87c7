/** Changes to a table's rows, columns and cells. */

import { UserError } from '../../../base/errors';
import type { Resources } from '../kind';
import { layOutMText } from '../mtext';
import { boxOf, cellOf, cellText, ownersOf, shownCells } from './layout';
import { type Address, type Cell, cellName, MOST_CELLS, MOST_LINES, type Table } from './record';

export type Axis = 'row' | 'column';

/** AutoCAD gives a row this share of the text height more than the capitals need, for descenders. */
const DESCENDER_ROOM = 1 / 3;
const LINE_PITCH = 5 / 3;

export const rowHeightFor = (textHeight: number, margin: number, lines = 1): number =>
  textHeight * (1 + DESCENDER_ROOM + (lines - 1) * LINE_PITCH) + 2 * margin;

export function checkTableSize(rows: number, columns: number): void {
  if (Math.max(rows, columns) > MOST_LINES || rows * columns > MOST_CELLS)
    throw new UserError(
      `A table holds at most ${MOST_CELLS.toLocaleString('en')} cells and ${MOST_LINES.toLocaleString('en')} rows or columns, and this one would have ${rows} rows of ${columns}`,
    );
}

export const mapCells = (table: Table, map: (cell: Cell, address: Address) => Cell): Table => ({
  ...table,
  cells: table.cells.map((line, row) => line.map((cell, column) => map(cell, { row, column }))),
});

export const withCell = (table: Table, { row, column }: Address, change: Partial<Cell>): Table => ({
  ...table,
  cells: table.cells.map((line, r) =>
    r === row ? line.map((cell, c) => (c === column ? { ...cell, ...change } : cell)) : line,
  ),
});

const blank = ({ block: _block, span: _span, isComputed: _computed, ...format }: Cell): Cell => ({
  ...format,
  text: '',
});

/** The same table with rows for columns, so that each change is written once. Only its grid has a meaning. */
function transposed(table: Table): Table {
  const flipped = ({ span, ...cell }: Cell): Cell =>
    span ? { ...cell, span: { rows: span.columns, columns: span.rows } } : cell;
  return {
    ...table,
    rowHeights: table.columnWidths,
    columnWidths: table.rowHeights,
    cells: table.columnWidths.map((_, column) => table.cells.map((line) => flipped(line[column]))),
  };
}

const along = (axis: Axis, table: Table, change: (table: Table) => Table): Table =>
  axis === 'row' ? change(table) : transposed(change(transposed(table)));

function withSpan({ span: _, ...cell }: Cell, rows: number, columns: number): Cell {
  return rows * columns > 1 ? { ...cell, span: { rows, columns } } : cell;
}

/**
 * Puts an empty row or column beside another, whose size and formats it takes. A merged cell that it passes through
 * grows, and so does one that runs the whole way across, such as a title.
 */
export function withLineAdded(table: Table, axis: Axis, beside: number, side: 'before' | 'after'): Table {
  checkTableSize(table.rowHeights.length + Number(axis === 'row'), table.columnWidths.length + Number(axis !== 'row'));
  const at = side === 'before' ? beside : beside + 1;
  return along(axis, table, (old) => {
    const added = old.cells[beside].map(blank);
    const grown = mapCells(old, (cell, { row, column }) => {
      const { rows = 1, columns = 1 } = cell.span ?? {};
      const runsAcross = rows > 1 && rows === old.cells.length;
      if (!runsAcross && !(row < at && at < row + rows)) return cell;
      if (at > 0) return withSpan(cell, rows + 1, columns);
      added[column] = withSpan(cell, rows + 1, columns);
      return blank(cell);
    });
    const inserted = <T>(list: readonly T[], item: T): T[] => [...list.slice(0, at), item, ...list.slice(at)];
    return {
      ...old,
      cells: inserted(grown.cells, added),
      rowHeights: inserted(old.rowHeights, old.rowHeights[beside]),
    };
  });
}

/** A merged cell that begins in the row or column and goes on past it keeps its content. */
export function withLineRemoved(table: Table, axis: Axis, at: number): Table {
  return along(axis, table, (old) => {
    if (old.cells.length === 1) throw new UserError(`A table needs at least one ${axis}; erase the table instead`);
    const shrunk = mapCells(old, (cell, { row, column }) => {
      const heir = row === at + 1 && (old.cells[at][column].span?.rows ?? 1) > 1 ? old.cells[at][column] : undefined;
      const { rows = 1, columns = 1 } = (heir ?? cell).span ?? {};
      return heir || (row < at && at < row + rows) ? withSpan(heir ?? cell, rows - 1, columns) : cell;
    });
    const kept = (_: unknown, i: number): boolean => i !== at;
    return { ...old, cells: shrunk.cells.filter(kept), rowHeights: old.rowHeights.filter(kept) };
  });
}

/** The smallest range of whole cells that holds two places. */
export function rangeOf(table: Table, from: Address, to: Address): readonly [first: Address, last: Address] {
  const first = { row: Math.min(from.row, to.row), column: Math.min(from.column, to.column) };
  const last = { row: Math.max(from.row, to.row), column: Math.max(from.column, to.column) };
  for (const { row, column } of shownCells(table)) {
    const { rows = 1, columns = 1 } = table.cells[row][column].span ?? {};
    const end = { row: row + rows - 1, column: column + columns - 1 };
    const meets = row <= last.row && end.row >= first.row && column <= last.column && end.column >= first.column;
    if (meets && !(isWithin([first, last], { row, column }) && isWithin([first, last], end)))
      return rangeOf(
        table,
        { row: Math.min(row, first.row), column: Math.min(column, first.column) },
        { row: Math.max(end.row, last.row), column: Math.max(end.column, last.column) },
      );
  }
  return [first, last];
}

export const isWithin = ([first, last]: readonly [Address, Address], { row, column }: Address): boolean =>
  row >= first.row && row <= last.row && column >= first.column && column <= last.column;

/** The merged cell keeps the one content among them. Several are refused, since all but one would be lost. */
export function merged(table: Table, from: Address, to: Address): Table {
  const [first, last] = rangeOf(table, from, to);
  const filled = shownCells(table).filter(
    (address) => isWithin([first, last], address) && (cellOf(table, address).text || cellOf(table, address).block),
  );
  if (filled.length > 1)
    throw new UserError(
      `${cellName(filled[0])} and ${cellName(filled[1])} both hold something; empty one of them first`,
    );
  const kept = { ...cellOf(table, filled[0] ?? first), borders: cellOf(table, first).borders };
  return mapCells(table, (cell, address) => {
    if (address.row === first.row && address.column === first.column)
      return withSpan(kept, last.row - first.row + 1, last.column - first.column + 1);
    return isWithin([first, last], address) ? blank(cell) : cell;
  });
}

export const unmerged = (table: Table, { row, column }: Address): Table =>
  withCell(table, ownersOf(table.cells)[row][column], { span: undefined });

export function withSize(table: Table, axis: Axis, index: number, size: number): Table {
  const key = axis === 'row' ? 'rowHeights' : 'columnWidths';
  return { ...table, [key]: table[key].map((old, i) => (i === index ? size : old)) };
}

/** Makes rows taller where their texts need it. Without `which`, it looks at every cell. */
export function withRowsGrown(table: Table, resources: Resources, which = shownCells(table)): Table {
  const rowHeights = [...table.rowHeights];
  for (const address of which) {
    const { text, height, span, quarterTurns = 0 } = cellOf(table, address);
    if (!text || quarterTurns % 2) continue;
    const needed =
      layOutMText(cellText(table, address), resources).height + DESCENDER_ROOM * height + 2 * table.margins[1];
    const last = address.row + (span?.rows ?? 1) - 1;
    const room = rowHeights.slice(address.row, last + 1).reduce((sum, each) => sum + each, 0);
    if (needed > room * (1 + 1e-6)) rowHeights[last] += needed - room;
  }
  return rowHeights.some((height, i) => height !== table.rowHeights[i]) ? { ...table, rowHeights } : table;
}

/** The cells whose content or room an edit has changed. The others keep their rows, whatever font stands in for theirs. */
export function changedCells(old: Table, now: Table): Address[] {
  const keyOf = (table: Table, address: Address): string => {
    const { text, height, style, span } = cellOf(table, address);
    const { left, right, top, bottom } = boxOf(table, address, span);
    return JSON.stringify([
      text,
      height,
      style,
      table.margins,
      (right - left).toPrecision(9),
      (top - bottom).toPrecision(9),
    ]);
  };
  const before = new Set(shownCells(old).map((address) => keyOf(old, address)));
  return shownCells(now).filter((address) => !before.has(keyOf(now, address)));
}

/** A sentence on the cells whose values will not follow an edit. Undefined where there are none. */
export function computedCellsWarning(table: Table): string | undefined {
  const names = shownCells(table).flatMap((address) => (cellOf(table, address).isComputed ? cellName(address) : []));
  if (names.length === 0) return undefined;
  const listed = names.slice(0, 8).join(', ') + (names.length > 8 ? ` and ${names.length - 8} more` : '');
  return `Formulas and fields are not worked out again, so check the value in ${listed}`;
}
