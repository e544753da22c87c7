/** Makes tables from rows of text, and finds the cell under a point. */

import { normalField } from '../geometry/plane';
import { ORIGIN, type Vec3 } from '../geometry/vector';
import { type EntityId, type EntityTable, entriesOfKind } from '../model/document/entity-table';
import { currentDimensionStyle, paperMillimetre } from '../model/entities/dimension/record';
import type { Resources } from '../model/entities/kind';
import { layOutMText } from '../model/entities/mtext';
import { checkTableSize, rowHeightFor, withRowsGrown } from '../model/entities/table/grid';
import { ownersOf, placeUnder } from '../model/entities/table/layout';
import type { Address, Cell, Table } from '../model/entities/table/record';
import { BASE_LAYER } from '../model/records/tables';
import { plainMText } from '../model/text/mtext-codes';
import { escapeMText } from '../model/text/mtext-editing';

/** These count in heights of the text. A cell that is wider than the widest wraps. */
const [MARGIN, NARROWEST, WIDEST, EMPTY_WIDTH, TITLE_HEIGHT] = [0.5, 4, 40, 10, 1.25];

/** A first row with only its first cell filled is a title. The row of headings is centred, and numbers stand at the right. */
export function tableOf(
  rows: readonly (readonly string[])[],
  resources: Resources,
  normal: Vec3,
  hasTitle = rows.length > 1 && rows[0].length > 1 && rows[0].slice(1).every((text) => !text),
): Omit<Table, 'layer'> {
  const columns = rows[0].length;
  checkTableSize(rows.length, columns);
  const { textHeightMm, textStyle: style } = currentDimensionStyle(resources.tables);
  const height = textHeightMm * paperMillimetre(resources.tables);
  const margin = MARGIN * height;
  const headings = Number(hasTitle);
  const isNumeric = rows[0].map((_, i) => {
    const body = rows.slice(headings + 1).flatMap((row) => row[i] || []);
    return body.length > 0 && body.every((text) => /^[-+]?[\d.,\s]+$/.test(text));
  });
  const cells = rows.map((row, r) =>
    row.map(
      (text, i): Cell => ({
        text: escapeMText(text),
        height: r < headings ? TITLE_HEIGHT * height : height,
        style,
        horizontal: r <= headings ? 'centre' : isNumeric[i] ? 'right' : 'left',
        vertical: 'middle',
        ...(r < headings && i === 0 && columns > 1 && { span: { rows: 1, columns } }),
      }),
    ),
  );
  const widthOf = (cell: Cell): number =>
    cell.text
      ? layOutMText(
          { kind: 'mtext', layer: BASE_LAYER, at: ORIGIN, text: cell.text, height: cell.height, style },
          resources,
        ).width
      : 0;
  const columnWidths = rows[0].map((_, i) => {
    const widest =
      cells.slice(headings).reduce((most, row) => Math.max(most, widthOf(row[i])), 0) / height || EMPTY_WIDTH;
    return Math.ceil(Math.max(NARROWEST, Math.min(widest, WIDEST)) + 0.5) * height + 2 * margin;
  });
  const table: Table = {
    kind: 'table',
    layer: BASE_LAYER,
    at: ORIGIN,
    ...normalField(normal),
    columnWidths,
    rowHeights: cells.map(([cell]) => rowHeightFor(cell.height, margin)),
    margins: [margin, margin],
    cells,
  };
  const { layer: _, ...shape } = withRowsGrown(table, resources);
  return shape;
}

/** A cell that a merged one covers is empty. */
export function rowsOf({ cells }: Table): string[][] {
  const owners = ownersOf(cells);
  return cells.map((line, row) =>
    line.map(({ text }, column) =>
      owners[row][column].row === row && owners[row][column].column === column ? plainMText(text) : '',
    ),
  );
}

export interface CellPlace {
  readonly id: EntityId;
  readonly table: Table;
  /** The place in the grid, and the cell that is shown there. */
  readonly place: Address;
  readonly address: Address;
}

/** The topmost table comes first. */
export function cellsAt(entities: EntityTable, point: Vec3): CellPlace[] {
  return entriesOfKind(entities, 'table')
    .reverse()
    .flatMap(([id, table]) => {
      const place = placeUnder(table, point);
      return place ? [{ id, table, place, address: ownersOf(table.cells)[place.row][place.column] }] : [];
    });
}
