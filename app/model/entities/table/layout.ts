/** Where a table's cells lie, and the pieces that draw them. */

import { memoize } from '../../../base/memoize';
import { multiply } from '../../../geometry/matrix';
import { coordinatesIn, frameOf, normalField, normalOf, pointIn } from '../../../geometry/plane';
import { translation } from '../../../geometry/transforms';
import type { Vec3 } from '../../../geometry/vector';
import { insert } from '../insert';
import type { MText } from '../mtext';
import { fillWithin, ownedBy, type Piece, strokedAs, strokeThrough } from '../pieces';
import { letteringPlane } from '../text';
import { ACROSS, type Address, type Border, type Cell, DOWN, type Side, type Table } from './record';

type Sizes = Pick<Table, 'columnWidths' | 'rowHeights' | 'upwards'>;

/** A rectangle along the table's axes, from its `at`. */
export interface CellBox {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

const runningSums = memoize<readonly number[], number[]>();

/** Where each row or column begins, and then where the last ends. */
export const edgesOf = (sizes: readonly number[]): number[] =>
  runningSums(sizes, () => {
    const edges = [0];
    for (const size of sizes) edges.push(edges[edges.length - 1] + size);
    return edges;
  });

export const totalOf = (sizes: readonly number[]): number => edgesOf(sizes)[sizes.length];

export const levelOf = ({ rowHeights, upwards }: Sizes, edge: number): number =>
  upwards ? edgesOf(rowHeights)[edge] : 0 - edgesOf(rowHeights)[edge];

export function boxOf(table: Sizes, { row, column }: Address, span: Cell['span'] = { rows: 1, columns: 1 }): CellBox {
  const xs = edgesOf(table.columnWidths);
  const levels = [levelOf(table, row), levelOf(table, row + span.rows)];
  return { left: xs[column], right: xs[column + span.columns], top: Math.max(...levels), bottom: Math.min(...levels) };
}

const owners = memoize<Table['cells'], Address[][]>();

/** For each place in the grid, the cell that is shown there. */
export const ownersOf = (cells: Table['cells']): Address[][] =>
  owners(cells, () => {
    const grid = cells.map((): Address[] => []);
    cells.forEach((line, row) => {
      line.forEach(({ span }, column) => {
        if (grid[row][column]) return;
        const owner = { row, column };
        for (const covered of grid.slice(row, row + (span?.rows ?? 1)))
          for (let c = column; c < column + (span?.columns ?? 1); c++) covered[c] ??= owner;
      });
    });
    return grid;
  });

/** The cells that no merged cell covers, row by row. */
export const shownCells = ({ cells }: Pick<Table, 'cells'>): Address[] => [...new Set(ownersOf(cells).flat())];

export const cellOf = ({ cells }: Pick<Table, 'cells'>, { row, column }: Address): Cell => cells[row][column];

/** The place in the grid that holds a point along the table's axes. */
export function addressAt(table: Sizes, x: number, y: number): Address | undefined {
  const indexOf = (sizes: readonly number[], along: number): number =>
    along < -1e-9 * totalOf(sizes)
      ? -1
      : edgesOf(sizes).findIndex((edge, i) => i > 0 && along <= edge * (1 + 1e-9)) - 1;
  const [row, column] = [indexOf(table.rowHeights, table.upwards ? y : -y), indexOf(table.columnWidths, x)];
  return row < 0 || column < 0 ? undefined : { row, column };
}

export function placeUnder(table: Table, point: Vec3): Address | undefined {
  const [x, y] = coordinatesIn(letteringPlane(table), point);
  return addressAt(table, x, y);
}

/** An alignment in the cell as one along the axes of a text that is turned. Negative turns go the other way. */
export function turnedAlignment(
  { horizontal, vertical }: Pick<Cell, 'horizontal' | 'vertical'>,
  quarterTurns: number,
): Pick<Cell, 'horizontal' | 'vertical'> {
  let [across, down] = [ACROSS.indexOf(horizontal), DOWN.indexOf(vertical)];
  for (let turn = 0; turn < (quarterTurns + 4) % 4; turn++) [across, down] = [2 - down, across];
  return { horizontal: ACROSS[across], vertical: DOWN[down] };
}

export function cellText(table: Table, address: Address): MText {
  const cell = cellOf(table, address);
  const { text, height, style, quarterTurns = 0 } = cell;
  const { left, right, top, bottom } = boxOf(table, address, cell.span);
  const [across, down] = table.margins;
  const [roomAcross, roomDown] = [right - left - 2 * across, top - bottom - 2 * down];
  const x = left + across + (roomAcross * ACROSS.indexOf(cell.horizontal)) / 2;
  const y = top - down - (roomDown * DOWN.indexOf(cell.vertical)) / 2;
  const width = quarterTurns % 2 ? roomDown : roomAcross;
  return {
    kind: 'mtext',
    ...strokedAs(table, { colour: cell.colour }),
    ...{ text, height, style },
    ...turnedAlignment(cell, quarterTurns),
    at: pointIn(letteringPlane(table), x, y),
    rotationDegrees: (table.rotationDegrees ?? 0) + 90 * quarterTurns || undefined,
    width: width > 0 ? width : undefined,
    normal: table.normal,
  };
}

/** How one side of a place in the grid is drawn. The top is the side towards the first row. */
export function borderOf({ cells }: Pick<Table, 'cells'>, { row, column }: Address, side: Side): Border {
  const beyond = side === 'bottom' ? cells[row + 1]?.[column] : side === 'right' ? cells[row][column + 1] : undefined;
  return (beyond ? beyond.borders?.[side === 'bottom' ? 'top' : 'left'] : cells[row][column].borders?.[side]) ?? {};
}

const sameBorder = (a: Border, b: Border): boolean =>
  a.hidden === b.hidden && a.colour === b.colour && a.linetype === b.linetype && a.lineweightMm === b.lineweightMm;

/** One line for each stretch of a grid line that is drawn alike. */
function gridLines(table: Table): Piece[] {
  const plane = letteringPlane(table);
  const grid = ownersOf(table.cells);
  const [rows, columns] = [table.rowHeights.length, table.columnWidths.length];
  const xs = edgesOf(table.columnWidths);
  const lines: Piece[] = [];
  function rule(count: number, borderAt: (i: number) => Border, cornerAt: (i: number) => Vec3): void {
    for (let from = 0, to = 1; from < count; from = to++) {
      const border = borderAt(from);
      while (to < count && sameBorder(borderAt(to), border)) to++;
      if (!border.hidden) lines.push(strokeThrough([cornerAt(from), cornerAt(to)], strokedAs(table, border)));
    }
  }
  const corner = (row: number, column: number): Vec3 => pointIn(plane, xs[column], levelOf(table, row));
  for (let row = 0; row <= rows; row++) {
    const borderAt = (column: number): Border =>
      grid[row - 1]?.[column] === grid[row]?.[column]
        ? { hidden: true }
        : borderOf(table, { row: Math.min(row, rows - 1), column }, row < rows ? 'top' : 'bottom');
    rule(columns, borderAt, (column) => corner(row, column));
  }
  for (let column = 0; column <= columns; column++) {
    const borderAt = (row: number): Border =>
      grid[row][column - 1] === grid[row][column]
        ? { hidden: true }
        : borderOf(table, { row, column: Math.min(column, columns - 1) }, column < columns ? 'left' : 'right');
    rule(rows, borderAt, (row) => corner(row, column));
  }
  return lines;
}

export function tablePieces(table: Table): Piece[] {
  const plane = letteringPlane(table);
  const normal = normalOf(plane);
  const [fills, texts, blocks]: Piece[][] = [[], [], []];
  for (const address of shownCells(table)) {
    const { text, fill, block, span } = cellOf(table, address);
    const { left, right, top, bottom } = boxOf(table, address, span);
    if (fill) {
      const ring = [left, right, right, left].map((x, i) => pointIn(plane, x, i < 2 ? top : bottom));
      fills.push(fillWithin([ring], normal, strokedAs(table, { colour: fill })));
    }
    if (text) texts.push(cellText(table, address));
    if (!block) continue;
    const m = multiply(frameOf(plane), translation([(left + right) / 2, (top + bottom) / 2, 0]));
    blocks.push({ ...ownedBy(table, insert.transform(block, m)), ...normalField(normal) });
  }
  return [...fills, ...gridLines(table), ...texts, ...blocks];
}
