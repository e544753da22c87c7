/**
 * Reads a table from the block in which its author's program drew it. That block shows each number as it was formatted,
 * and each cell with all its overrides applied. It is also all that the library gives of a table in a DWG from 2010 on.
 */

import { pointAt } from '../../../geometry/curve';
import { transformPoint } from '../../../geometry/matrix';
import { translation } from '../../../geometry/transforms';
import { add, ORIGIN, scale, subtract, type Vec3 } from '../../../geometry/vector';
import { type Insert, insert, placementMatrix } from '../../../model/entities/insert';
import type { MText } from '../../../model/entities/mtext';
import { BY_LAYER, type Stroke } from '../../../model/entities/pieces';
import { type Entity, kindOf } from '../../../model/entities/registry';
import {
  addressAt,
  boxOf,
  edgesOf,
  levelOf,
  ownersOf,
  totalOf,
  turnedAlignment,
} from '../../../model/entities/table/layout';
import type { Address, Border, Cell, Table } from '../../../model/entities/table/record';
import { MOST_CELLS } from '../../../model/entities/table/record';
import { BY_BLOCK } from '../../../model/records/appearance';
import { BASE_LAYER } from '../../../model/records/tables';
import { type ReadContext, unless } from './context';

export type Grid = Pick<Table, 'columnWidths' | 'rowHeights' | 'upwards' | 'margins' | 'cells'>;
type Sizes = Omit<Grid, 'cells' | 'margins'>;
type Line = Extract<Entity, { kind: 'line' }>;

/** Two grid lines are the same one where they are nearer than this share of the table's size. */
const SAME_LINE = 1e-7;

function strokeOf({ colour, linetype, lineweightMm }: Entity): Stroke {
  return {
    ...(colour !== BY_BLOCK && { colour: colour ?? BY_LAYER }),
    ...(linetype !== BY_BLOCK && { linetype: linetype ?? BY_LAYER }),
    ...(lineweightMm !== BY_BLOCK && { lineweightMm: lineweightMm ?? BY_LAYER }),
  };
}

const linesIn = (members: readonly Entity[]): Line[] =>
  members.filter((each): each is Line => each.kind === 'line' && String(each.from) !== String(each.to));

/** The drawn stretches of the grid's lines, each one cell long. Undefined where a line does not follow the grid. */
function rulesOf(sizes: Sizes, members: readonly Entity[]): Map<string, Border> | undefined {
  const xs = edgesOf(sizes.columnWidths);
  const ys = edgesOf(sizes.rowHeights).map((_, row) => levelOf(sizes, row));
  const near = SAME_LINE * (totalOf(sizes.columnWidths) + totalOf(sizes.rowHeights));
  const placeIn = (edges: readonly number[], at: number): number =>
    edges.findIndex((edge) => Math.abs(edge - at) <= near);
  const rules = new Map<string, Border>();
  for (const line of linesIn(members)) {
    const [[left, right], [top, bottom]] = [xs, ys].map((edges, axis) =>
      [line.from, line.to].map((end) => placeIn(edges, end[axis])).sort((a, b) => a - b),
    );
    if (left < 0 || top < 0 || (left < right && top < bottom)) return undefined;
    const border = line.invisible ? { hidden: true } : strokeOf(line);
    for (let column = left; column < right; column++) rules.set(`top ${top} ${column}`, border);
    for (let row = top; row < bottom; row++) rules.set(`left ${row} ${left}`, border);
  }
  return rules;
}

/** A text is anchored on its cell's margin, which may be nothing, so it is looked for a little further in. */
function placeOfText(
  sizes: Sizes,
  { at: [x, y], horizontal = 'left', vertical = 'top', height }: MText,
): Address | undefined {
  const inwards = { left: 1, centre: 0, right: -1, top: -1, middle: 0, bottom: 1 };
  return addressAt(sizes, x + 1e-3 * height * inwards[horizontal], y + 1e-3 * height * inwards[vertical]);
}

/** Places with no line between them are one merged cell, unless both hold a text. */
function spansOf(sizes: Sizes, rules: ReadonlyMap<string, Border>, texts: readonly MText[]): Cell['span'][][] {
  const [rows, columns] = [sizes.rowHeights.length, sizes.columnWidths.length];
  const filled = new Set(texts.map((text) => placeOfText(sizes, text)).map((at) => `${at?.row} ${at?.column}`));
  const taken = new Set<string>();
  const range = (from: number, count: number): number[] => Array.from({ length: count }, (_, i) => from + i);
  return range(0, rows).map((row) =>
    range(0, columns).map((column) => {
      if (taken.has(`${row} ${column}`)) return undefined;
      let held = 0;
      function take(places: readonly string[], side: string): boolean {
        const more = places.filter((place) => filled.has(place)).length;
        if (held + more > 1 || places.some((place) => taken.has(place) || rules.has(`${side} ${place}`))) return false;
        held += more;
        for (const place of places) taken.add(place);
        return true;
      }
      take([`${row} ${column}`], 'none');
      const span = { rows: 1, columns: 1 };
      while (column + span.columns < columns && take([`${row} ${column + span.columns}`], 'left')) span.columns++;
      const nextRow = (): string[] => range(column, span.columns).map((each) => `${row + span.rows} ${each}`);
      while (row + span.rows < rows && take(nextRow(), 'top')) span.rows++;
      return span.rows * span.columns > 1 ? span : undefined;
    }),
  );
}

function sizesBetween(places: readonly number[]): number[] {
  const sorted = [0, ...places].sort((a, b) => a - b);
  const edges = sorted.filter((at, i) => i === 0 || at - sorted[i - 1] > SAME_LINE * sorted[sorted.length - 1]);
  return edges.slice(1).map((edge, i) => edge - edges[i]);
}

/** The grid that a picture's lines make, with empty cells. Undefined where they make none. */
export function gridOfPicture(members: readonly Entity[]): Grid | undefined {
  const ends = linesIn(members).flatMap(({ from, to }): Vec3[] => [from, to]);
  const sizes = {
    ...unless(false, 'upwards', ends.reduce((sum, [, y]) => sum + y, 0) > 0),
    columnWidths: sizesBetween(ends.map(([x]) => Math.abs(x))),
    rowHeights: sizesBetween(ends.map(([, y]) => Math.abs(y))),
  };
  const count = sizes.columnWidths.length * sizes.rowHeights.length;
  const rules = count > 0 && count <= MOST_CELLS ? rulesOf(sizes, members) : undefined;
  if (!rules) return undefined;
  const texts = members.filter((each) => each.kind === 'mtext');
  const { height = Math.min(...sizes.rowHeights) / 2, style } = texts.at(-1) ?? {};
  const empty: Cell = { text: '', height, ...(style && { style }), horizontal: 'centre', vertical: 'middle' };
  const cells = spansOf(sizes, rules, texts).map((line) => line.map((span) => (span ? { ...empty, span } : empty)));
  return { ...sizes, margins: [height / 3, height / 3], cells };
}

/** The margins that the texts keep, by the width that they wrap at and by those that hang from a cell's top. */
function marginsOf(grid: Grid, placed: readonly (readonly [MText, Address])[]): Grid['margins'] {
  let [across, down] = grid.margins;
  for (const [{ width, vertical, at, rotationDegrees }, address] of placed) {
    const { left, right, top } = boxOf(grid, address, grid.cells[address.row][address.column].span);
    if (rotationDegrees) continue;
    if (width && width <= right - left) across = (right - left - width) / 2;
    if (!vertical) down = Math.max(top - at[1], 0);
  }
  return [across, down];
}

function textFields(text: MText, before: string): Partial<Cell> {
  const turns = Math.round((text.rotationDegrees ?? 0) / 90) & 3;
  const alignment = { horizontal: text.horizontal ?? 'left', vertical: text.vertical ?? 'top' };
  return {
    text: before ? `${before}\\P${text.text}` : text.text,
    height: text.height,
    style: text.style,
    colour: strokeOf(text).colour,
    ...turnedAlignment(alignment, -turns),
    quarterTurns: (turns || undefined) as Cell['quarterTurns'],
  };
}

const middleOfFill = ({ loops }: Extract<Entity, { kind: 'hatch' }>): number[] => {
  const corners = loops.flat().flatMap((curve) => (curve.kind === 'polyline' ? curve.vertices : []));
  return [0, 1].map((axis) => corners.reduce((sum, { at }) => sum + at[axis], 0) / corners.length);
};

/** A block's base point may lie far from its cell, so it is found by its curves. */
function middleOfBlock(member: Insert, context: ReadContext): Vec3 {
  const { base = ORIGIN, members = [] } = context.blockNamed(member.block) ?? {};
  const curves = members.flatMap((each) => kindOf(each).curves?.(each) ?? []);
  const points = curves.flatMap((curve) => [pointAt(curve, 0), pointAt(curve, 0.5)]);
  if (points.length === 0) return member.at;
  const middle = scale(points.reduce(add), 1 / points.length);
  return transformPoint(placementMatrix(member), subtract(middle, base));
}

/** The grid with what the picture shows in each cell. Undefined where the picture holds anything that fits no cell. */
export function withPicturedCells(grid: Grid, members: readonly Entity[], context: ReadContext): Grid | undefined {
  const rules = rulesOf(grid, members);
  if (!rules) return undefined;
  const owners = ownersOf(grid.cells);
  const cells = grid.cells.map((line, row) =>
    line.map(({ borders: _borders, fill: _fill, block: _block, ...cell }, column): Cell => {
      const keys = {
        top: `top ${row} ${column}`,
        left: `left ${row} ${column}`,
        ...(row === grid.cells.length - 1 && { bottom: `top ${row + 1} ${column}` }),
        ...(column === line.length - 1 && { right: `left ${row} ${column + 1}` }),
      };
      const isInside = (side: string): boolean =>
        (side === 'top' && owners[row - 1]?.[column] === owners[row][column]) ||
        (side === 'left' && owners[row][column - 1] === owners[row][column]);
      const borders = Object.entries(keys)
        .map(([side, key]): [string, Border] => [side, rules.get(key) ?? (isInside(side) ? {} : { hidden: true })])
        .filter(([, border]) => Object.keys(border).length > 0);
      return { ...cell, text: '', ...(borders.length > 0 && { borders: Object.fromEntries(borders) }) };
    }),
  );
  const placed: [MText, Address][] = [];
  for (const member of members) {
    if (member.kind === 'line' || member.kind === 'point' || member.invisible) continue;
    const [x, y] =
      member.kind === 'hatch' ? middleOfFill(member) : member.kind === 'insert' ? middleOfBlock(member, context) : [];
    const place = member.kind === 'mtext' ? placeOfText(grid, member) : addressAt(grid, x, y);
    if (!place) return undefined;
    const address = owners[place.row][place.column];
    const cell = cells[address.row][address.column];
    const change = (fields: Partial<Cell>): void => {
      cells[address.row][address.column] = { ...cell, ...fields };
    };
    if (member.kind === 'mtext') {
      placed.push([member, address]);
      change(textFields(member, cell.text));
    } else if (member.kind === 'hatch' && member.colour !== BY_BLOCK) change({ fill: member.colour });
    else if (member.kind === 'insert' && !cell.block) {
      const { left, right, top, bottom } = boxOf(grid, address, cell.span);
      const { handle: _handle, foreign: _foreign, attributes, ...bare } = member;
      const values = attributes?.map(({ tag, value: { handle: _own, foreign: _data, ...value } }) => ({ tag, value }));
      const toMiddle = translation([-(left + right) / 2, -(top + bottom) / 2, 0]);
      change({ block: insert.transform({ ...bare, layer: BASE_LAYER, attributes: values }, toMiddle) });
    } else return undefined;
  }
  return { ...grid, margins: marginsOf(grid, placed), cells };
}
