/** An ACAD_TABLE. Its groups and its style give its grid, and its picture gives what each cell shows. */

import { Unusable } from '../../../base/report';
import { degreesOf, normalField } from '../../../geometry/plane';
import { ORIGIN, X_AXIS } from '../../../geometry/vector';
import { BY_LAYER, type Stroke } from '../../../model/entities/pieces';
import type { Border, Cell, Table } from '../../../model/entities/table/record';
import { ACROSS, DOWN, MOST_CELLS, SIDES } from '../../../model/entities/table/record';
import { BASE_LAYER, nameKey } from '../../../model/records/tables';
import { BORDER_CODES, CELL_TYPES, TABLE_OVERRIDES } from '../compound-codes';
import { type EntityReader, type ReadContext, unless } from './context';
import { type DxfRecord, positiveOr } from './record';
import { withSource } from './source';
import { unescaped } from './strings';
import { type Grid, gridOfPicture, withPicturedCells } from './table-pictures';

const [USUAL_HEIGHT, USUAL_MARGIN] = [0.18, 0.06];
const INDEX_OF_LAYER = 256;
/** A style lists its formats in this order. */
const [DATA, TITLE, HEADINGS] = [0, 1, 2];

const indexedColour = (index: number): Stroke['colour'] =>
  index === INDEX_OF_LAYER ? BY_LAYER : index > 0 && index < INDEX_OF_LAYER ? index : undefined;

/** The text as it is shown. From version 2007 on, a cell holds its value first, and then that. */
function textOf(cell: DxfRecord): string {
  const [piece, last] = cell.rawText(302) ? [303, 302] : [cell.has(3) ? 3 : 2, 1];
  return unescaped([...cell.splitAt(piece).map((part) => part.rawText(piece)), cell.rawText(last)].join(''));
}

function bordersOf(cell: DxfRecord): Pick<Cell, 'borders'> {
  const borders = SIDES.flatMap((side): [string, Border][] => {
    const [colour, weight, isHidden] = BORDER_CODES[side].map((code) => cell.number(code, -1));
    const border = {
      ...unless(false, 'hidden', isHidden === 1),
      ...unless(undefined, 'colour', indexedColour(colour)),
      ...(weight >= 0 && { lineweightMm: weight / 100 }),
    };
    return Object.keys(border).length > 0 ? [[side, border]] : [];
  });
  return borders.length > 0 ? { borders: Object.fromEntries(borders) } : {};
}

function cellOf(cell: DxfRecord, format: DxfRecord | undefined, { tables, objects }: ReadContext): Cell {
  const number = (code: number, styleCode: number, usual = 0): number =>
    cell.number(code, format?.number(styleCode, usual) ?? usual);
  const alignment = number(170, 170, 1) - 1;
  const isFilled = cell.has(283) ? cell.number(283) === 0 : format?.number(283) === 1;
  const fill = isFilled ? indexedColour(number(63, 63)) : undefined;
  const block = cell.number(171) === CELL_TYPES.block ? objects.nameOf(cell.handle(340)) : '';
  const size = positiveOr(cell.number(144), 1);
  const turns = Math.round((2 * cell.number(145)) / Math.PI) & 3;
  return {
    text: block ? '' : textOf(cell),
    height: positiveOr(heightIn(cell), format?.number(140) || USUAL_HEIGHT),
    ...unless(undefined, 'style', tables.textStyleName(cell.name(7) || (format?.name(7) ?? ''))),
    horizontal: ACROSS[alignment % 3] ?? 'left',
    vertical: DOWN[Math.floor(alignment / 3)] ?? 'top',
    ...(turns > 0 && { quarterTurns: turns as Cell['quarterTurns'] }),
    ...unless(undefined, 'colour', indexedColour(number(64, 62))),
    ...(typeof fill === 'number' && { fill }),
    ...bordersOf(cell),
    ...(block && { block: { kind: 'insert', layer: BASE_LAYER, block, at: ORIGIN, scale: [size, size, size] } }),
    ...unless(false, 'isComputed', cell.handle(344) !== ''),
  };
}

/** A value that is a number has the same group code as the text height, and lies between groups 301 and 304. */
const heightIn = (cell: DxfRecord): number => cell.before(301).number(140) || cell.after(304).number(140);

function gridOf(data: DxfRecord, context: ReadContext): Grid | undefined {
  const head = data.before(171);
  const [rowHeights, columnWidths, given] = [head.numbers(141), head.numbers(142), data.splitAt(171)];
  const [rows, columns] = [rowHeights.length, columnWidths.length];
  const isSound = [...rowHeights, ...columnWidths].every((size) => positiveOr(size, 0) > 0);
  if (given.length === 0 || given.length !== rows * columns || given.length > MOST_CELLS || !isSound) return undefined;
  const style = context.objects.recordOf(head.handle(342))?.after(3);
  const formats = style?.splitAt(7) ?? [];
  const overrides = head.after(93);
  const own = (flag: number, code: number, usual = 0): number =>
    (head.number(93) & flag && overrides.has(code) ? overrides : style)?.number(code, usual) ?? usual;
  const leading = [
    ...(own(TABLE_OVERRIDES.noTitle, 280) ? [] : [TITLE]),
    ...(own(TABLE_OVERRIDES.noHeadings, 281) ? [] : [HEADINGS]),
  ];
  const cells = rowHeights.map((_, row) =>
    columnWidths.map((_, column): Cell => {
      const record = given[row * columns + column];
      const count = (code: number, most: number): number => Math.max(1, Math.min(record.number(code) | 0, most));
      const span = { rows: count(176, rows - row), columns: count(175, columns - column) };
      const cell = cellOf(record, formats[leading[row] ?? DATA], context);
      return span.rows * span.columns > 1 ? { ...cell, span } : cell;
    }),
  );
  const margin = (flag: number, code: number): number => Math.abs(own(flag, code, USUAL_MARGIN));
  return {
    ...unless(false, 'upwards', own(TABLE_OVERRIDES.flow, 70) === 1),
    columnWidths,
    rowHeights,
    margins: [margin(TABLE_OVERRIDES.across, 40), margin(TABLE_OVERRIDES.down, 41)],
    cells,
  };
}

const NO_GRID: Grid = { columnWidths: [], rowHeights: [], margins: [0, 0], cells: [] };

export const readTable: EntityReader = (record, context) => {
  const data = record.after(100, 'AcDbTable');
  const placing = record.before(171);
  const block = placing.name(2);
  const { members = [] } = context.blockNamed(block) ?? {};
  const hasPicture = context.objects.filledBlocks.has(nameKey(block));
  const given = gridOf(data, context);
  const outline = given ?? gridOfPicture(members);
  const grid = (outline && members.length > 0 && withPicturedCells(outline, members, context)) || given;
  if (!grid && !hasPicture) throw new Unusable('it has neither cells nor a stored picture');
  if (!grid)
    context.report.note('The cells of {n} tables could not be read, so only their pictures are shown', record.place);
  const shape: Omit<Table, 'layer'> = {
    kind: 'table',
    at: placing.objectPoint(10),
    ...unless(0, 'rotationDegrees', degreesOf(placing.point(11, X_AXIS), placing.normal)),
    ...normalField(placing.normal),
    ...(grid ?? NO_GRID),
    ...(hasPicture && { picture: { block } }),
    ...unless(undefined, 'style', context.objects.entryNameOf(data.handle(342))),
  };
  return withSource(shape, record, context);
};
