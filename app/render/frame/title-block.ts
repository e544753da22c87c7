/** A sheet's border and title block, after ISO 5457 and ISO 7200. They are made afresh from the sheet's record. */

import type { ClipWindow } from '../../clip/window';
import { between, padWindow } from '../../clip/window';
import type { Matrix } from '../../geometry/matrix';
import { multiply, transformPoint } from '../../geometry/matrix';
import { scaling, translation } from '../../geometry/transforms';
import type { Vec2, Vec3 } from '../../geometry/vector';
import { ORIGIN } from '../../geometry/vector';
import type { Drawing } from '../../model/document/drawing';
import type { Sheet, SheetSetup, TitleField } from '../../model/document/sheet';
import { sheetUnitMm, TITLE_FIELDS, tablesOnSheet, viewportsOn } from '../../model/document/sheet';
import type { Entity, Shape } from '../../model/entities/registry';
import { kindOf } from '../../model/entities/registry';
import type { Text } from '../../model/entities/text';
import { layOutText } from '../../model/entities/text';
import { polygonBoundary, rectangleBoundary } from '../../model/entities/viewport';
import { isFeetAndInches } from '../../model/records/number-format';
import { paperNameOf } from '../../model/records/papers';
import { fullSize, scaleTextIn } from '../../model/records/scales';
import { modelUnitOf } from '../../model/records/tables';
import type { Fonts } from '../../model/text/fonts';

/** What a title block fills itself in with. */
export interface SheetFacts {
  /** The name of the drawing's file. */
  readonly title: string;
  /** The date is today's, in the form 2026-01-31. */
  readonly date: string;
}

const BLOCK_MM = { width: 180, height: 36 };
const ZONE_MM = 50;
const BAND_MM = 5;

/** Gives a shape an appearance that belongs to no layer, so that no layer can hide it. */
export const inked = (shape: Shape, lineweightMm: number): Entity => ({ ...shape, layer: '', lineweightMm }) as Entity;

export const lineBetween = (from: Vec3, to: Vec3, lineweightMm: number): Entity =>
  inked({ kind: 'line', from, to }, lineweightMm);

export const lettered = (text: string, at: Vec3, height: number, more: Partial<Text> = {}): Text =>
  inked({ kind: 'text', text, at, height, horizontal: 'centre', vertical: 'middle', ...more }, 0.25) as Text;

/** Returns the area inside the border, in millimetres from the paper's corner. The left margin is wider, for filing. */
function borderMm({ sizeMm: [width, height] }: SheetSetup): ClipWindow {
  const margin = Math.min(10, width / 15, height / 15);
  return { minX: 2 * margin, minY: margin, maxX: width - margin, maxY: height - margin };
}

/** Small paper gets a smaller block. */
const blockFactor = ({ minX, maxX, minY, maxY }: ClipWindow): number =>
  Math.min(1, (maxX - minX) / BLOCK_MM.width, (maxY - minY) / BLOCK_MM.height / 3);

const mmToSheet = (sheet: SheetSetup): Matrix =>
  multiply(translation([...sheet.origin, 0]), scaling(ORIGIN, 1 / sheetUnitMm(sheet)));

/** Returns the area that is free for views, in the sheet's coordinates. */
export function drawingAreaOf(sheet: SheetSetup): ClipWindow {
  const border = borderMm(sheet);
  const low = transformPoint(mmToSheet(sheet), [
    border.minX,
    border.minY + (sheet.titleBlock ? BLOCK_MM.height * blockFactor(border) : 0),
    0,
  ]);
  const high = transformPoint(mmToSheet(sheet), [border.maxX, border.maxY, 0]);
  return between([low[0], low[1]], [high[0], high[1]]);
}

function borderOfSheet(border: ClipWindow): Entity[] {
  const framed = (window: ClipWindow, weight: number): Entity => inked(rectangleBoundary(window)[0], weight);
  if (border.minY < 2 * BAND_MM) return [framed(border, 0.7)];
  const zones = [0, 1].flatMap((axis) => {
    const [low, high, near, far] =
      axis === 0
        ? [border.minX, border.maxX, border.minY, border.maxY]
        : [border.maxY, border.minY, border.minX, border.maxX];
    const count = Math.min(2 * Math.max(1, Math.round(Math.abs(high - low) / ZONE_MM / 2)), 24);
    const place = (zone: number, across: number): Vec3 => {
      const along = low + ((high - low) * zone) / count;
      return axis === 0 ? [along, across, 0] : [across, along, 0];
    };
    return [
      [near, -BAND_MM],
      [far, BAND_MM],
    ].flatMap(([edge, outwards]) =>
      Array.from({ length: count }, (_, zone) => [
        lettered(
          axis === 0 ? `${zone + 1}` : 'ABCDEFGHJKLMNPQRSTUVWXYZ'[zone],
          place(zone + 0.5, edge + outwards / 2),
          2.5,
        ),
        ...(zone > 0
          ? [lineBetween(place(zone, edge), place(zone, edge + outwards), 2 * zone === count ? 0.7 : 0.25)]
          : []),
      ]).flat(),
    );
  });
  return [framed(border, 0.7), framed(padWindow(border, BAND_MM), 0.25), ...zones];
}

/** A cone's frustum from the side and from its end. In first angle the end view lies at its wide end, and in third at its narrow. */
function projectionSymbol(projection: Sheet['projection'], [x, y]: Vec2): Entity[] {
  const [cone, rings] = projection === 'first' ? [x - 5, x + 5] : [x + 5, x - 5];
  const corners: Vec3[] = [
    [cone - 3, y - 1.4, 0],
    [cone + 3, y - 2.8, 0],
    [cone + 3, y + 2.8, 0],
    [cone - 3, y + 1.4, 0],
  ];
  return [
    inked(polygonBoundary(corners)[0], 0.35),
    ...[1.4, 2.8].map((radius) => inked({ kind: 'circle', centre: [rings, y, 0], radius }, 0.35)),
    ...[cone, rings].map((middle) => lineBetween([middle - 4, y, 0], [middle + 4, y, 0], 0.13)),
    lineBetween([rings, y - 3.4, 0], [rings, y + 3.4, 0], 0.13),
  ];
}

/** Returns the scale of the sheet's first view that is not a detail. */
export function mainScaleOf(sheet: Sheet): number | undefined {
  return viewportsOn(sheet).find(([, { marker, camera }]) => marker?.type !== 'detail' && !camera.focalLengthMm)?.[1]
    .scale;
}

function titleBlockOf(sheet: Sheet, drawing: Drawing, facts: SheetFacts, fonts: Fonts): Entity[] {
  const given = sheet.titleBlock ?? {};
  const main = mainScaleOf(sheet);
  const units = modelUnitOf(drawing);
  const field = (key: TitleField, usual = ''): [string, string] => [TITLE_FIELDS[key], given[key] || usual];
  const place = drawing.sheets.findIndex(({ name }) => name === sheet.name) + 1;
  const ratio = main ? scaleTextIn(main / fullSize(tablesOnSheet(drawing, sheet)), drawing) : '';
  const unit = isFeetAndInches(drawing.settings.format) && sheet.isPlan ? 'ft, in' : units === 'none' ? '' : units;
  const [upper, lower]: TitleField[] = sheet.isPlan ? ['project', 'client'] : ['tolerances', 'material'];
  const [upperWidth, numberWidth] = sheet.isPlan ? [65, 40] : [40, 65];
  // biome-ignore format: a row a line, with the width of each cell
  const rows: [bottom: number, top: number, cells: [number, string, string][]][] = [
    [20, 36, [[50, ...field('owner')], [130, ...field('title', facts.title)]]],
    [10, 20, [[25, 'Scale', ratio], [25, 'Units', unit], [upperWidth, ...field(upper)], [numberWidth, ...field('number')], [25, ...field('revision')]]],
    [0, 10, [[50, ...field('author')], [40, ...field('date', facts.date)], [40, ...field(lower)], [25, 'Size', paperNameOf(sheet.sizeMm) ?? ''], [25, 'Sheet', `${place} of ${drawing.sheets.length}`]]],
  ];
  const cells = rows.flatMap(([bottom, top, row]) => {
    let left = 0;
    return row.flatMap(([width, label, value]) => {
      const plain = { horizontal: undefined, vertical: undefined };
      const text = lettered(
        value,
        [left + 1.5, bottom + (top - bottom > 10 ? 3.5 : 1.6), 0],
        label === 'Title' ? 6 : 3.2,
        plain,
      );
      const room = (width - 3) / layOutText(text, { tables: drawing, fonts }).width;
      const parts = [
        lineBetween([left, bottom, 0], [left, top, 0], left === 0 ? 0.7 : 0.25),
        lettered(label, [left + 1.5, top - 2.9, 0], 1.8, plain),
        { ...text, height: text.height * Math.min(room, 1) },
      ];
      left += width;
      return parts;
    });
  });
  return [
    ...rows.map(([, top]) => lineBetween([0, top, 0], [BLOCK_MM.width, top, 0], top === BLOCK_MM.height ? 0.7 : 0.25)),
    ...cells,
  ];
}

export function frameOfSheet(sheet: Sheet, drawing: Drawing, facts: SheetFacts, fonts: Fonts): Entity[] {
  if (!sheet.titleBlock) return [];
  const border = borderMm(sheet);
  const factor = blockFactor(border);
  const beside = border.maxX - border.minX > factor * (BLOCK_MM.width + 28);
  const toBlock = multiply(
    translation([border.maxX - factor * BLOCK_MM.width, border.minY, 0]),
    scaling(ORIGIN, factor),
  );
  const symbol = sheet.isPlan
    ? []
    : projectionSymbol(sheet.projection, beside ? [-14, 6] : [BLOCK_MM.width - 14, BLOCK_MM.height + 6]);
  const block = [...titleBlockOf(sheet, drawing, facts, fonts), ...symbol].map((entity) =>
    kindOf(entity).transform(entity, toBlock),
  );
  return [...borderOfSheet(border), ...block].map((entity) => kindOf(entity).transform(entity, mmToSheet(sheet)));
}
