/** The groups of acad-ts's layouts and viewports. */

import type * as acad from '@node-projects/acad-ts';
import { toDegrees } from '../../geometry/angle';
import { type DwgPairs, each, hexOf } from './tags';

// biome-ignore format: a group a few codes
export function viewportPairs(viewport: acad.Viewport): DwgPairs {
  return [
    10, viewport.center, 40, viewport.width, 41, viewport.height, 69, viewport.id, 12, viewport.viewCenter,
    16, viewport.viewDirection, 17, viewport.viewTarget, 42, viewport.lensLength, 45, viewport.viewHeight,
    51, toDegrees(viewport.twistAngle), 90, viewport.status, 281, viewport.renderMode, 340, hexOf(viewport.boundary),
    ...each(331, viewport.frozenLayers.map(hexOf)),
  ];
}

// biome-ignore format: a group a few codes
export function layoutPairs(object: acad.Layout): DwgPairs {
  const { left, bottom, right, top } = object.unprintableMargin;
  return [
    100, '', 40, left, 41, bottom, 42, right, 43, top, 44, object.paperWidth, 45, object.paperHeight,
    46, object.plotOriginX, 47, object.plotOriginY, 72, object.paperUnits, 73, object.paperRotation,
    100, 'AcDbLayout', 1, object.name, 71, object.tabOrder, 330, hexOf(object.associatedBlock),
  ];
}
