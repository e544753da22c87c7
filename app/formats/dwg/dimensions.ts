/** The groups of acad-ts's dimensions and their styles. */

import * as acad from '@node-projects/acad-ts';
import { toDegrees } from '../../geometry/angle';
import { caretsEscaped, type DwgPairs, hexOf } from './tags';

// biome-ignore format: a type a line
function dimensionPoints(own: acad.Dimension): [type: number, ...DwgPairs] {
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
    70, type + (dimension.isTextUserDefinedLocation ? 128 : 0), ...points,
  ];
}

// biome-ignore format: a group a few codes
export function dimensionStylePairs(style: acad.DimensionStyle): DwgPairs {
  return [
    3, style.postFix, 40, style.scaleFactor, 41, style.arrowSize, 42, style.extensionLineOffset,
    43, style.dimensionLineIncrement, 44, style.extensionLineExtension, 45, style.rounding, 47, style.plusTolerance,
    48, style.minusTolerance, 71, style.generateTolerances, 72, style.limitsGeneration, 73, style.textInsideHorizontal,
    75, style.suppressFirstExtensionLine, 76, style.suppressSecondExtensionLine, 77, style.textVerticalAlignment,
    78, style.zeroHandling, 140, style.textHeight, 142, style.tickSize, 144, style.linearScaleFactor,
    147, style.dimensionLineGap, 173, style.separateArrowBlocks, 178, style.textColor.index,
    179, style.angularDecimalPlaces, 271, style.decimalPlaces, 277, style.linearUnitFormat,
    278, style.decimalSeparator.charCodeAt(0), 340, hexOf(style.style), 341, hexOf(style.leaderArrow),
    342, hexOf(style.arrowBlock), 343, hexOf(style.dimArrow1),
  ];
}
