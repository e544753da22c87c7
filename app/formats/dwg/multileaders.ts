/** The groups of acad-ts's multileaders. */

import type * as acad from '@node-projects/acad-ts';
import { caretsEscaped, type DwgPairs, each, hexOf, packedColour } from './tags';

// biome-ignore format: a group a few codes
export function multileaderPairs(leader: acad.MultiLeader): DwgPairs {
  const data = leader.contextData;
  const text = [
    304, caretsEscaped(data.textLabel), 11, data.textNormal, 340, hexOf(data.textStyle), 12, data.textLocation, 13, data.direction,
    43, data.boundaryWidth, 45, data.lineSpacingFactor, 90, packedColour(data.textColor), 171, data.textAttachmentPoint,
    91, packedColour(data.backgroundFillColor), 141, data.backgroundScaleFactor, 291, data.backgroundFillEnabled,
    292, data.backgroundMaskFillOn,
  ];
  const block = [
    341, hexOf(data.blockContent), 14, data.blockContentNormal, 15, data.blockContentLocation,
    16, data.blockContentScale, 46, data.blockContentRotation, 93, packedColour(data.blockContentColor),
  ];
  return [
    300, '', 40, data.scaleFactor, 41, data.textHeight, 140, data.arrowheadSize, 145, data.landingGap,
    174, data.textLeftAttachment, 175, data.textRightAttachment,
    ...(data.hasTextContents ? text : block), 111, data.baseDirection, 112, data.baseVertical,
    ...data.leaderRoots.flatMap((root) => [
      302, '', 10, root.connectionPoint, 11, root.direction, 40, root.landingDistance, 271, root.textAttachmentDirection,
      ...root.breakStartEndPointsPairs.flatMap(({ startPoint, endPoint }) => [12, startPoint, 13, endPoint]),
      ...root.lines.flatMap((line) => [
        304, '', ...each(10, line.points), ...line.startEndPoints.flatMap(({ startPoint, endPoint }) => [11, startPoint, 12, endPoint]),
        91, line.index, 92, packedColour(line.lineColor), 340, hexOf(line.lineType), 171, line.lineWeight,
        40, line.arrowheadSize, 341, hexOf(line.arrowhead), 93, line.overrideFlags, 305, '',
      ]),
      303, '',
    ]),
    272, data.textBottomAttachment, 273, data.textTopAttachment,
    301, '', 340, hexOf(leader.style), 170, leader.pathType, 91, packedColour(leader.lineColor),
    341, hexOf(leader.leaderLineType), 171, leader.leaderLineWeight,
    291, leader.enableDogleg, 292, leader.textFrame, 342, hexOf(leader.arrowhead),
    ...leader.blockAttributes.flatMap((attribute) => [330, hexOf(attribute.attributeDefinition), 302, caretsEscaped(attribute.text)]),
  ];
}

// biome-ignore format: a group a few codes
export const multileaderStylePairs = (style: acad.MultiLeaderStyle): DwgPairs => [
  100, 'AcDbMLeaderStyle', 179, 2, 170, style.contentType, 171, style.multiLeaderDrawOrder, 172, style.leaderDrawOrder,
  90, style.maxLeaderSegmentsPoints, 40, style.firstSegmentAngleConstraint, 41, style.secondSegmentAngleConstraint,
  173, style.pathType, 91, packedColour(style.lineColor), 340, hexOf(style.leaderLineType), 92, style.leaderLineWeight,
  290, style.enableLanding, 42, style.landingGap, 291, style.enableDogleg, 43, style.landingDistance,
  3, style.description ?? '', 341, hexOf(style.arrowhead), 44, style.arrowheadSize, 300, style.defaultTextContents ?? '',
  342, hexOf(style.textStyle), 174, style.textLeftAttachment, 178, style.textRightAttachment, 175, style.textAngle,
  176, style.textAlignment, 93, packedColour(style.textColor), 45, style.textHeight, 292, style.textFrame,
  297, style.textAlignAlwaysLeft, 46, style.alignSpace, 343, hexOf(style.blockContent),
  94, packedColour(style.blockContentColor), 47, style.blockContentScaleX, 49, style.blockContentScaleY,
  140, style.blockContentScaleZ, 293, style.enableBlockContentScale, 141, style.blockContentRotation,
  294, style.enableBlockContentRotation, 177, style.blockContentConnection, 142, style.scaleFactor,
  295, style.overwritePropertyValue, 296, style.isAnnotative, 143, style.breakGapSize,
];
