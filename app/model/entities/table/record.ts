import * as v from 'valibot';
import { entityFields } from '../../records/appearance';
import { colourSchema } from '../../records/colour';
import { count, flag, listOf, name, normal, notNegative, positive, real, vec3 } from '../../records/values';
import { insert } from '../insert';
import { sourceSchema, strokeFields } from '../pieces';

export const ACROSS = ['left', 'centre', 'right'] as const;
export const DOWN = ['top', 'middle', 'bottom'] as const;
export const SIDES = ['top', 'right', 'bottom', 'left'] as const;
export type Side = (typeof SIDES)[number];

/** DXF counts merged rows and columns in 16 bits, and far fewer cells than that squared can be read on a sheet. */
export const MOST_LINES = 32_767;
export const MOST_CELLS = 100_000;

const borderSchema = v.strictObject({ hidden: flag, ...strokeFields });
export type Border = Readonly<v.InferOutput<typeof borderSchema>>;
const border = v.optional(borderSchema);

const cellSchema = v.strictObject({
  /** The text holds MTEXT's codes. */
  text: v.string(),
  height: positive,
  style: v.optional(name),
  /** Where the content lies in the cell. */
  horizontal: v.picklist(ACROSS),
  vertical: v.picklist(DOWN),
  /** The text is turned anticlockwise by this many right angles. */
  quarterTurns: v.optional(v.picklist([1, 2, 3])),
  colour: strokeFields.colour,
  fill: v.optional(colourSchema),
  /** A merged cell covers this many rows and columns. What the covered cells hold is not shown. */
  span: v.optional(v.strictObject({ rows: count, columns: count })),
  /** Where two cells share an edge, the lower or the right one decides how it is drawn. */
  borders: v.optional(v.strictObject({ top: border, right: border, bottom: border, left: border })),
  /** The block is placed from the middle of the cell, along the table's axes. */
  block: v.optional(insert.schema),
  /** The text is the value of a formula or a field, which Casement does not work out. */
  isComputed: flag,
});
export type Cell = Readonly<v.InferOutput<typeof cellSchema>>;

const fields = v.strictObject({
  kind: v.literal('table'),
  /** The corner at which the first row and the first column begin. */
  at: vec3,
  rotationDegrees: v.optional(real),
  normal,
  /** The rows go up from the first, as in a parts list over a title block. */
  upwards: flag,
  columnWidths: listOf(positive),
  rowHeights: listOf(positive),
  /** The least space between a cell's content and its sides, across and down. */
  margins: v.strictTuple([notNegative, notNegative]),
  /** A list for each row. A table that has none could be read only as its picture. */
  cells: listOf(listOf(cellSchema, 1)),
  /** The block in which another program drew the table. It is shown until the cells are edited. */
  picture: v.optional(v.strictObject({ block: name, scale: v.optional(positive) })),
  /** The name of its style in DXF. The cells hold all that they take from there. */
  style: v.optional(name),
  source: sourceSchema,
  /** For a schedule of the model's blocks: what it counts, the layers that it passes over, and its headings and rows when last counted. */
  count: v.optional(
    v.strictObject({ pattern: v.string(), hiddenLayers: listOf(name), rows: listOf(listOf(v.string()), 2) }),
  ),
  /** The count has changed, and the table could not be rewritten. It is marked. */
  detached: flag,
  ...entityFields,
});
export type Table = Readonly<v.InferOutput<typeof fields>>;

function isRectangular({ cells, rowHeights, columnWidths, picture }: Table): boolean {
  const fits = (row: readonly Cell[], r: number): boolean =>
    row.length === columnWidths.length &&
    row.every(({ span }, c) => !span || (r + span.rows <= cells.length && c + span.columns <= row.length));
  return cells.length === rowHeights.length && cells.every(fits) && (cells.length > 0 || picture !== undefined);
}

export const schema: v.GenericSchema<Table> = v.pipe(
  fields,
  v.check(isRectangular, 'Invalid table: its cells do not match its rows and columns'),
);

export interface Address {
  readonly row: number;
  readonly column: number;
}

/** A spreadsheet's name for a cell, such as `B3`. */
export function cellName({ row, column }: Address): string {
  let letters = '';
  for (let rest = column + 1; rest > 0; rest = Math.floor((rest - 1) / 26))
    letters = String.fromCharCode(65 + ((rest - 1) % 26)) + letters;
  return `${letters}${row + 1}`;
}
