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
    300, '', 41, data.textHeight, 140, data.arrowheadSize, 145, data.landingGap,
    ...(data.hasTextContents ? text : block), 111, data.baseDirection, 112, data.baseVertical,
    ...data.leaderRoots.flatMap((root) => [
      302, '', 10, root.connectionPoint, 11, root.direction, 40, root.landingDistance, 271, root.textAttachmentDirection,
      ...root.lines.flatMap(({ points }) => [304, '', ...each(10, points)]),
    ]),
    301, '', 170, leader.pathType, 91, packedColour(leader.lineColor), 171, leader.leaderLineWeight,
    291, leader.enableDogleg, 292, leader.textFrame, 342, hexOf(leader.arrowhead),
    ...leader.blockAttributes.flatMap((attribute) => [330, hexOf(attribute.attributeDefinition), 302, attribute.text]),
  ];
}
