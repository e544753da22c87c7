/** The groups of acad-ts's tables. It reads their cells only before version 2010, and their formats only in part. */

import type * as acad from '@node-projects/acad-ts';
import { caretsEscaped, type DwgPairs, hexOf } from './tags';

// biome-ignore format: a group a few codes
const cellPairs = ({ type, borderWidth, borderHeight, rotation, content, styleOverride }: acad.TableEntityCell): DwgPairs => [
  171, type, 175, borderWidth, 176, borderHeight, 145, rotation, 344, hexOf(content?.field),
  1, caretsEscaped(String(content?.cadValue.formattedValue || (content?.cadValue.value ?? ''))),
  7, styleOverride.textStyle?.name, 140, styleOverride.textHeight || undefined, 170, styleOverride.cellAlignment || undefined,
];

// biome-ignore format: a group a few codes
export function tablePairs(table: acad.TableEntity): DwgPairs {
  const { rows, columns, rotation } = table;
  const direction = rows.length > 0 ? table.horizontalDirection : { x: Math.cos(rotation), y: Math.sin(rotation), z: 0 };
  return [
    2, table.block?.name, 10, table.insertPoint, 100, 'AcDbTable', 342, hexOf(table.style), 11, direction,
    ...rows.flatMap(({ height }) => [141, height]), ...columns.flatMap(({ width }) => [142, width]),
    ...rows.flatMap(({ cells }) => cells.flatMap(cellPairs)),
  ];
}

// biome-ignore format: a group a few codes
export const tableStylePairs = (style: acad.TableStyle): DwgPairs => [
  100, '', 3, '', 70, style.flowDirection, 40, style.horizontalCellMargin, 41, style.verticalCellMargin,
  280, style.suppressTitle, 281, style.suppressHeaderRow,
  ...[style.dataCellStyle, style.titleCellStyle, style.headerCellStyle].flatMap((format) =>
    [7, format?.textStyle?.name ?? '', 140, format?.textHeight, 170, format?.cellAlignment]),
];
