/** The groups of acad-ts's dimensions and their styles. */

import * as acad from '@node-projects/acad-ts';
import { toDegrees } from '../../geometry/angle';
import { JoggedDimension } from './dimension-patches';
import { caretsEscaped, type DwgPairs, hexOf } from './tags';

// biome-ignore format: a type a line
function dimensionPoints(own: acad.Dimension): [type: number, ...DwgPairs] {
  if (own instanceof JoggedDimension) return [9, 13, own.shownCentre, 14, own.jog, 15, own.angleVertex];
  if (own instanceof acad.DimensionArc) return [8, 100, 'AcDbArcDimension', 13, own.firstPoint, 14, own.secondPoint, 15, own.center, 40, own.startAngle, 41, own.endAngle];
  if (own instanceof acad.DimensionLinear) return [0, 13, own.firstPoint, 14, own.secondPoint, 50, toDegrees(own.rotation)];
  if (own instanceof acad.DimensionAligned) return [1, 13, own.firstPoint, 14, own.secondPoint];
  if (own instanceof acad.DimensionAngular2Line) return [2, 13, own.firstPoint, 14, own.secondPoint, 15, own.angleVertex, 16, own.dimensionArc];
  if (own instanceof acad.DimensionDiameter) return [3, 15, own.angleVertex];
  if (own instanceof acad.DimensionRadius) return [4, 15, own.angleVertex];
  if (own instanceof acad.DimensionAngular3Pt) return [5, 13, own.firstPoint, 14, own.secondPoint, 15, own.angleVertex];
  if (own instanceof acad.DimensionOrdinate) return [own.isOrdinateTypeX ? 70 : 6, 13, own.featureLocation, 14, own.leaderEndpoint];
  return [0];
}

// biome-ignore format: a group a few codes
export function dimensionPairs(dimension: acad.Dimension): DwgPairs {
  const [type, ...points] = dimensionPoints(dimension);
  return [
    2, dimension.block?.name, 3, dimension.style?.name, 1, caretsEscaped(dimension.text), 10, dimension.definitionPoint,
    11, dimension.textMiddlePoint, 12, dimension.insertionPoint, 51, toDegrees(dimension.horizontalDirection),
    53, toDegrees(dimension.textRotation), 74, dimension.flipArrow1, 75, dimension.flipArrow2,
    70, type + (dimension.isTextUserDefinedLocation ? 128 : 0), ...points,
  ];
}

/** A dimension variable holds only an index, so a true colour gives the nearest of the palette. */
const indexOf = (colour: acad.Color): number => (colour.isTrueColor ? colour.getApproxIndex() : colour.index);

// biome-ignore format: a group a few codes
export function dimensionStylePairs(style: acad.DimensionStyle): DwgPairs {
  // R14 has the older variables for the format and the fit, whose fields acad-ts shares with the newer ones.
  const isR14 = (style.document?.header?.version ?? Infinity) < acad.ACadVersion.AC1015;
  return [
    3, style.postFix, 4, style.alternateDimensioningSuffix, 40, style.scaleFactor, 41, style.arrowSize,
    42, style.extensionLineOffset, 43, style.dimensionLineIncrement, 44, style.extensionLineExtension, 45, style.rounding,
    46, style.dimensionLineExtension, 47, style.plusTolerance, 48, style.minusTolerance, 49, style.fixedExtensionLineLength,
    50, style.joggedRadiusDimensionTransverseSegmentAngle, 69, style.textBackgroundFillMode, 70, indexOf(style.textBackgroundColor),
    71, style.generateTolerances, 72, style.limitsGeneration, 73, style.textInsideHorizontal, 74, style.textOutsideHorizontal,
    75, style.suppressFirstExtensionLine, 76, style.suppressSecondExtensionLine, 77, style.textVerticalAlignment,
    78, style.zeroHandling, 79, style.angularZeroHandling, 90, style.arcLengthSymbolPosition, 140, style.textHeight,
    141, style.centerMarkSize, 142, style.tickSize, 143, style.alternateUnitScaleFactor, 144, style.linearScaleFactor,
    145, style.textVerticalPosition, 146, style.toleranceScaleFactor, 147, style.dimensionLineGap, 148, style.alternateUnitRounding,
    170, style.alternateUnitDimensioning, 171, style.alternateUnitDecimalPlaces, 172, style.textOutsideExtensions,
    173, style.separateArrowBlocks, 174, style.textInsideExtensions, 175, style.suppressOutsideExtensions,
    176, indexOf(style.dimensionLineColor), 177, indexOf(style.extensionLineColor), 178, indexOf(style.textColor),
    179, style.angularDecimalPlaces, 271, style.decimalPlaces, 272, style.toleranceDecimalPlaces, 273, style.alternateUnitFormat,
    274, style.alternateUnitToleranceDecimalPlaces, 275, style.angularUnit,
    ...(isR14 ? [270, style.dimensionUnit] : [276, style.fractionFormat, 277, style.linearUnitFormat]),
    278, style.decimalSeparator.charCodeAt(0), 279, style.textMovement, 280, style.textHorizontalAlignment,
    281, style.suppressFirstDimensionLine, 282, style.suppressSecondDimensionLine, 283, style.toleranceAlignment,
    284, style.toleranceZeroHandling, 285, style.alternateUnitZeroHandling, 286, style.alternateUnitToleranceZeroHandling,
    288, style.cursorUpdate, 289, Math.min(style.dimensionFit, 3), 290, style.isExtensionLineLengthFixed,
    340, hexOf(style.style), 341, hexOf(style.leaderArrow), 342, hexOf(style.arrowBlock), 343, hexOf(style.dimArrow1),
    344, hexOf(style.dimArrow2), 345, hexOf(style.lineType), 346, hexOf(style.lineTypeExt1), 347, hexOf(style.lineTypeExt2),
    371, style.dimensionLineWeight, 372, style.extensionLineWeight,
  ];
}
