/** The groups of acad-ts's texts and attributes. */

import * as acad from '@node-projects/acad-ts';
import { toDegrees } from '../../geometry/angle';
import { caretsEscaped, colourPairs, type DwgPairs, each } from './tags';

// biome-ignore format: a group a few codes
export function textPairs(text: acad.TextEntity, verticalCode: number): DwgPairs {
  return [
    1, caretsEscaped(text.value), 7, text.style?.name, 10, text.insertPoint, 11, text.alignmentPoint, 40, text.height,
    41, text.widthFactor, 50, toDegrees(text.rotation), 51, toDegrees(text.obliqueAngle), 71, text.mirror,
    72, text.horizontalAlignment, verticalCode, text.verticalAlignment,
  ];
}

// biome-ignore format: a group a few codes
export function mtextPairs(text: acad.MText): DwgPairs {
  const { columnData: columns } = text;
  return [
    1, caretsEscaped(text.value), 7, text.style?.name, 10, text.insertPoint, 11, text.alignmentPoint, 40, text.height,
    41, text.rectangleWidth, 44, text.lineSpacing, 73, text.lineSpacingStyle, 46, text.rectangleHeight, 71, text.attachmentPoint,
    72, text.drawingDirection, 90, text.backgroundFillFlags, 45, text.backgroundScale, ...colourPairs(text.backgroundColor, 63, 421),
    ...(columns?.columnType ? [101, '', 71, columns.columnType, 72, columns.columnCount, 42, text.horizontalWidth] : []),
    ...(columns?.columnType ? [44, columns.width, 45, columns.gutter, ...each(46, columns.heights)] : []),
  ];
}

export function attributePairs(attribute: acad.AttributeBase): DwgPairs {
  const lines = attribute.attributeType === acad.AttributeType.SingleLine ? undefined : attribute.mText;
  const prompt = attribute instanceof acad.AttributeDefinition ? attribute.prompt : undefined;
  return [
    ...textPairs(attribute, 74),
    2,
    attribute.tag,
    3,
    prompt,
    70,
    attribute.flags,
    ...(lines ? [101, '', ...mtextPairs(lines)] : []),
  ];
}
