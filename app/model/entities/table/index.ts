/** Rows and columns of cells, each with a text or a block. */

import { type Matrix, transformPoint } from '../../../geometry/matrix';
import { coordinatesIn, degreesOf, normalOrNone, pointIn } from '../../../geometry/plane';
import { flatImage, scaling } from '../../../geometry/transforms';
import { dot, ORIGIN, scale, Z_AXIS } from '../../../geometry/vector';
import { field, type Property, property } from '../../records/property';
import { mapList, mapOptionalName, withField } from '../../records/references';
import { namesOf, STANDARD_STYLE } from '../../records/tables';
import { withLengthsScaled } from '../../text/mtext-writing';
import { editableText } from '../editable-text';
import { insert, type Placement, placementMatrix } from '../insert';
import { type EntityKind, type Grip, movingGrip } from '../kind';
import { describePieces, mapStrokeReferences } from '../pieces';
import { letteringPlane } from '../text';
import { changedCells, mapCells, withCell, withRowsGrown, withSize } from './grid';
import { cellText, edgesOf, levelOf, shownCells, tablePieces, totalOf } from './layout';
import { type Cell, cellName, SIDES, schema, type Table } from './record';

export function picturePlacement({ picture, at, rotationDegrees, normal }: Table): Placement | undefined {
  if (!picture) return undefined;
  const { block, scale: factor } = picture;
  return { block, at, rotationDegrees, normal, ...(factor && { scale: [factor, factor, factor] }) };
}

function scaledTable(entity: Table, factor: number): Table {
  const times = (sizes: readonly number[]): number[] => sizes.map((size) => size * factor);
  const { picture, margins } = entity;
  return {
    ...mapCells(entity, (cell) => ({
      ...cell,
      height: cell.height * factor,
      text: withLengthsScaled(cell.text, factor),
      ...(cell.block && { block: insert.transform(cell.block, scaling(ORIGIN, factor)) }),
    })),
    columnWidths: times(entity.columnWidths),
    rowHeights: times(entity.rowHeights),
    margins: [margins[0] * factor, margins[1] * factor],
    picture: picture && { ...picture, scale: (picture.scale ?? 1) * factor },
  };
}

/** A mirrored table covers the mirror image of its place, and still reads the right way round. */
function transformTable(entity: Table, m: Matrix): Table {
  const plane = letteringPlane(entity);
  const { x, normal, mirrored, factor } = flatImage(m, plane);
  const backwards = mirrored && dot(x, plane.x) < -1e-9;
  const corner = backwards
    ? pointIn(plane, totalOf(entity.columnWidths), 0)
    : pointIn(plane, 0, mirrored ? levelOf(entity, entity.rowHeights.length) : 0);
  return {
    ...(factor === 1 ? entity : scaledTable(entity, factor)),
    at: transformPoint(m, corner),
    rotationDegrees: degreesOf(backwards ? scale(x, -1) : x, normal) || undefined,
    normal: normalOrNone(normal),
  };
}

/** There is a grip at the end of each column along the first edge, and one at the end of each row along the left. */
function sizeGrips(entity: Table): Grip<Table>[] {
  const plane = letteringPlane(entity);
  const xs = edgesOf(entity.columnWidths);
  const flow = entity.upwards ? 1 : -1;
  const columns = entity.columnWidths.map(
    (_, i): Grip<Table> => ({
      at: pointIn(plane, xs[i + 1], 0),
      axis: plane.x,
      move(to) {
        const width = coordinatesIn(plane, to)[0] - xs[i];
        return width > 2 * entity.margins[0] ? withSize(entity, 'column', i, width) : undefined;
      },
    }),
  );
  const rows = entity.rowHeights.map(
    (_, i): Grip<Table> => ({
      at: pointIn(plane, 0, levelOf(entity, i + 1)),
      axis: plane.y,
      move(to) {
        const height = flow * (coordinatesIn(plane, to)[1] - levelOf(entity, i));
        return height > 2 * entity.margins[1] ? withSize(entity, 'row', i, height) : undefined;
      },
    }),
  );
  return [...columns, ...rows].map(({ move, ...grip }) => ({
    ...grip,
    move: (to) => move(to) && withoutPicture(move(to) as Table),
  }));
}

const withoutPicture = ({ picture: _, ...entity }: Table): Table => entity;

/** The last cell stands for the body of the table, as the title and the headings come first. */
const bodyCell = ({ cells }: Table): Cell | undefined => cells.at(-1)?.at(-1);

function totalProperty(label: string, key: 'columnWidths' | 'rowHeights'): Property<Table> {
  return property(
    label,
    'length',
    (entity) => totalOf(entity[key]) || undefined,
    (entity, total) => ({ ...entity, [key]: entity[key].map((size) => (size * total) / totalOf(entity[key])) }),
  );
}

export const table: EntityKind<Table> = {
  schema,
  role: 'notation',
  mapReferences(entity, map) {
    function mapCell(cell: Cell): Cell {
      let { borders } = cell;
      for (const side of SIDES)
        if (borders?.[side]) borders = withField(borders, side, mapStrokeReferences(borders[side], map));
      const next = withField(mapOptionalName(cell, 'style', 'textStyles', map), 'borders', borders);
      return withField(next, 'block', cell.block && insert.mapReferences(cell.block, map));
    }
    const { picture, count } = entity;
    const cells = mapList(entity.cells, (line) => mapList(line, mapCell));
    const renamed = picture && withField(picture, 'block', map.name('blocks', picture.block) ?? picture.block);
    const hidden =
      count &&
      withField(
        count,
        'hiddenLayers',
        mapList(count.hiddenLayers, (each) => map.name('layers', each)),
      );
    return withField(withField(withField(entity, 'cells', cells), 'picture', renamed), 'count', hidden);
  },
  attachment: {
    markAt: ({ count, at }) => count && at,
    title: ({ count }) => `schedule of ${count?.pattern ?? 'blocks'}`,
    released: (entity) => ({ ...entity, count: undefined, detached: undefined }),
  },
  instances: ({ picture }) => picture && { block: picture.block, count: 1 },
  furtherBlocks: ({ cells }) => cells.flat().flatMap(({ block }) => block?.block ?? []),
  describe(entity, sink, resources) {
    sink.facing(entity.normal ?? Z_AXIS);
    const placement = picturePlacement(entity);
    if (placement) sink.instance(placement.block, placementMatrix(placement));
    else describePieces(tablePieces(entity), sink, resources);
  },
  transform: transformTable,
  grips: (entity) => [movingGrip(table, entity, entity.at), ...sizeGrips(entity)],
  explode: (entity) => (entity.picture ? { placement: picturePlacement(entity) } : { pieces: tablePieces(entity) }),
  texts: (entity, _, encode) =>
    shownCells(entity).map((address) => ({
      ...editableText<Table>(cellText(entity, address), encode, (owner, text) =>
        withCell(owner, address, { text, isComputed: undefined }),
      ),
      tag: cellName(address),
    })),
  afterEdit(old, now, resources) {
    const isSame = (['cells', 'rowHeights', 'columnWidths', 'margins'] as const).every((key) => old[key] === now[key]);
    if (isSame || now.cells.length === 0) return now;
    const isScaled = old.cells.length > 0 && old.margins !== now.margins && old.columnWidths !== now.columnWidths;
    return isScaled ? now : withRowsGrown(withoutPicture(now), resources, changedCells(old, now));
  },
  properties: [
    property('Rows', 'number', ({ rowHeights }) => rowHeights.length || undefined),
    property('Columns', 'number', ({ columnWidths }) => columnWidths.length || undefined),
    totalProperty('Table width', 'columnWidths'),
    totalProperty('Table height', 'rowHeights'),
    property(
      'Text height',
      'length',
      (entity) => bodyCell(entity)?.height,
      (entity, height) =>
        mapCells(entity, (cell) => ({ ...cell, height: (cell.height * height) / (bodyCell(entity)?.height ?? 1) })),
    ),
    {
      ...property<Table, 'choice'>(
        'Text style',
        'choice',
        (entity) => bodyCell(entity) && (bodyCell(entity)?.style ?? STANDARD_STYLE),
        (entity, style) => mapCells(entity, (cell) => ({ ...cell, style })),
      ),
      choices: ({ textStyles }) => namesOf(textStyles),
    },
    field('Position', 'point', 'at'),
    field('Rotation', 'angle', 'rotationDegrees', 0),
  ],
};
