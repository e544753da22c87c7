/** An ACAD_TABLE, its style, and the block that holds its picture. */

import { exploded } from '../../../editing/explode';
import { ORIGIN } from '../../../geometry/vector';
import { BY_LAYER, type Stroke } from '../../../model/entities/pieces';
import type { Entity } from '../../../model/entities/registry';
import { borderOf, ownersOf } from '../../../model/entities/table/layout';
import { ACROSS, type Address, type Cell, DOWN, SIDES, type Table } from '../../../model/entities/table/record';
import { letteringPlane } from '../../../model/entities/text';
import { BY_BLOCK } from '../../../model/records/appearance';
import type { Groups } from '../../../model/records/foreign';
import { BASE_LAYER, STANDARD_STYLE } from '../../../model/records/tables';
import { BORDER_CODES, CELL_TYPES, TABLE_OVERRIDES } from '../compound-codes';
import { placeIn } from '../foreign-rules';
import { isAtLeast, VERSION_CODES } from '../versions';
import type { WriteContext } from './context';
import { beginEntity, type EntityWriter, inObject, textStyleName, weightCode } from './entity-properties';
import { attributeValuesOf } from './multileaders';
import { strokeColourIndex } from './multilines';
import { putSourceGraphics, sourceGroupsOf } from './source';
import { mtextPieces } from './strings';
import { styleObjectFor } from './style-objects';
import type { Pairs } from './tags';

/** AutoCAD always sets these: the table has a block, and its direction and its grid lines follow. */
const TABLE_FLAGS = 22;
/** A cell's flags for its alignment, whether it is filled, its fill, its colour, its text style and its height. */
const CELL_FORMATS = 0x3f;
/** The flags for the colour, the weight and the visibility of a cell's top. Each further side is one bit higher. */
const BORDER_FLAGS = [0x40, 0x400, 0x4000];
const TEXT_VALUE = 4;
const WHITE = 7;

/** The members of a table's block, which is placed by the table's corner and direction. */
export function tablePictureOf(entity: Table, { drawing, fonts }: WriteContext): Entity[] {
  const { columnWidths, rowHeights, upwards, margins, cells, picture } = entity;
  const ofBlock = { layer: BASE_LAYER, colour: BY_BLOCK, linetype: BY_BLOCK, lineweightMm: BY_BLOCK } as const;
  const bare: Table = {
    kind: 'table',
    ...ofBlock,
    at: ORIGIN,
    columnWidths,
    rowHeights,
    upwards,
    margins,
    cells,
    picture,
  };
  return (exploded(bare, drawing, fonts) ?? []).map((piece) => {
    if (piece.kind !== 'polyline' || piece.vertices.length !== 2) return piece;
    const { layer, colour, linetype, lineweightMm, vertices } = piece;
    return { kind: 'line', layer, colour, linetype, lineweightMm, from: vertices[0].at, to: vertices[1].at };
  });
}

const alignmentOf = ({ horizontal, vertical }: Cell): number =>
  1 + ACROSS.indexOf(horizontal) + 3 * DOWN.indexOf(vertical);

// biome-ignore format: a group a few codes
function stylePairs({ cells, margins }: Table, name: string, context: WriteContext): Pairs {
  const formats = [cells.length - 1, 0, Math.min(1, cells.length - 1)].map((row) => cells[row][0]);
  return [
    100, 'AcDbTableStyle', 280, isAtLeast(context.version, '2010') ? 0 : undefined, 3, name, 70, 0, 71, 0,
    40, margins[0], 41, margins[1], 280, 0, 281, 0,
    ...formats.flatMap((cell) => [
      7, textStyleName(cell.style, context), 140, cell.height, 170, alignmentOf(cell), 62, 0, 63, WHITE, 283, 0,
      ...(isAtLeast(context.version, '2007') ? [90, TEXT_VALUE, 91, 0, 1, ''] : []),
      ...[0, 1, 2, 3, 4, 5].flatMap((edge) => [274 + edge, -2, 284 + edge, 1, 64 + edge, 0]),
    ]),
  ];
}

const weightOf = ({ lineweightMm: mm }: Stroke): number | undefined =>
  mm === undefined || mm === BY_BLOCK ? undefined : mm === BY_LAYER ? -1 : weightCode(mm);

// biome-ignore format: a group a few codes
function cellPairs(entity: Table, address: Address, context: WriteContext): Pairs {
  const cell = entity.cells[address.row][address.column];
  const owner = ownersOf(entity.cells)[address.row][address.column];
  const isLate = isAtLeast(context.version, '2007');
  const borders = SIDES.map((side) => borderOf(entity, address, side)).map((border) => [
    border.colour === undefined ? undefined : strokeColourIndex(border.colour), weightOf(border), border.hidden ? 1 : undefined,
  ]);
  const sum = (parts: readonly number[]): number => parts.reduce((all, part) => all + part, 0);
  const flags = CELL_FORMATS + sum(borders.flatMap((values, side) => values.map((value, k) => (value === undefined ? 0 : BORDER_FLAGS[k] << side))));
  const edges = sum(borders.map((values, side) => (values.some((value) => value !== undefined) ? 1 << side : 0)));
  const pieces = mtextPieces(cell.text, context.version);
  const text = (piece: number, last: number): Pairs => [...pieces.slice(0, -1).flatMap((each) => [piece, each]), last, pieces.at(-1) ?? ''];
  const blockName = cell.block && !cell.text && context.nameIn('blocks', cell.block.block);
  const values = cell.block && blockName ? attributeValuesOf(cell.block, context) : [];
  if (cell.block && cell.text) context.report.note('Wrote {n} blocks that share a cell with a text only into the pictures of their tables');
  return [
    171, blockName ? CELL_TYPES.block : CELL_TYPES.text, 172, edges,
    173, Number(owner.row !== address.row || owner.column !== address.column), 174, 0,
    175, cell.span?.columns ?? 1, 176, cell.span?.rows ?? 1, ...(isLate ? [91, flags] : [177, (flags << 16) >> 16]), 178, 0,
    145, ((cell.quarterTurns ?? 0) * Math.PI) / 2,
    ...(blockName
      ? [340, context.handleOf(`BLOCK_RECORD ${blockName}`), 144, cell.block?.scale?.[1] ?? 1, 179, values.length,
         ...values.flatMap(([definition, value]) => [331, definition, 300, value])]
      : isLate ? [] : text(2, 1)),
    7, textStyleName(cell.style, context), 140, cell.height, 170, alignmentOf(cell), 64, strokeColourIndex(cell.colour),
    63, strokeColourIndex(cell.fill ?? WHITE), 283, Number(cell.fill === undefined),
    ...SIDES.flatMap((side, i) => BORDER_CODES[side].flatMap((code, k) => [code, borders[i][k]])),
    ...(isLate
      ? [92, 0, 301, 'CELL_VALUE', ...(cell.text ? [93, 2, 90, TEXT_VALUE, ...text(2, 1)] : [93, 3, 90, 0, 91, 0]),
         94, 0, 300, '', ...text(303, 302), 304, 'ACVALUE_END']
      : []),
  ];
}

// biome-ignore format: a group a few codes
function putGrid(entity: Table, context: WriteContext): void {
  const { out } = context;
  const { rowHeights, columnWidths, margins, cells } = entity;
  const { flow, across, down } = TABLE_OVERRIDES;
  out.put(90, TABLE_FLAGS, 91, rowHeights.length, 92, columnWidths.length, 93, flow + across + down, 94, 0, 95, 0, 96, 0);
  out.put(70, Number(entity.upwards === true), 40, margins[0], 41, margins[1]);
  for (const height of rowHeights) out.put(141, height);
  for (const width of columnWidths) out.put(142, width);
  for (const row of cells.keys())
    for (const column of columnWidths.keys()) out.put(...cellPairs(entity, { row, column }, context));
}

/** The source's groups from its grid on. Those before it give the table's place, its block and its style. */
function gridGroupsOf(source: Groups | undefined, { drawing, version }: WriteContext): Groups | undefined {
  const wasLate = (drawing.foreign?.version ?? '') >= VERSION_CODES[2007];
  const from = source ? placeIn(source, 100, 'AcDbTable') : -1;
  if (!source || from < 0 || wasLate !== isAtLeast(version, '2007')) return undefined;
  const start = source.findIndex((code, i) => i > from && i % 2 === 0 && code === 90);
  return start < 0 ? undefined : source.slice(start);
}

export const writeTable: EntityWriter<'table'> = (entity, owner, context) => {
  const { out, records, report } = context;
  const placed = records.place(entity);
  const source = gridGroupsOf(sourceGroupsOf(entity, placed, context), context);
  const block = context.pictures.get(entity) as string;
  const pairsFor = (name: string): Pairs => stylePairs(entity, name, context);
  const style = styleObjectFor(context, 'TABLESTYLE', entity.style ?? STANDARD_STYLE, pairsFor);
  beginEntity('ACAD_TABLE', entity, owner, context, placed);
  if (source) putSourceGraphics(entity, context);
  out.put(100, 'AcDbBlockReference', 2, block, 10, inObject(entity.at, entity.normal), 210, entity.normal);
  out.put(100, 'AcDbTable', 280, isAtLeast(context.version, '2010') ? 0 : undefined);
  out.put(342, style.handle, 343, context.handleOf(`BLOCK_RECORD ${block}`), 11, letteringPlane(entity).x);
  if (source) return out.putForeign(source);
  putGrid(entity, context);
  for (const { isComputed } of entity.cells.flat())
    if (isComputed) report.note('Wrote {n} formulas and fields of tables as their values');
};
