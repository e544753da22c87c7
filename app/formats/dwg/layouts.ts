/** The groups of acad-ts's layouts and viewports. They are given whole, so that a page setup can be carried. */

import * as acad from '@node-projects/acad-ts';
import { memoize } from '../../base/memoize';
import { toDegrees } from '../../geometry/angle';
import { type DwgPairs, each, hexOf } from './tags';

const orders = memoize<object, acad.Viewport[]>();

/**
 * A DWG does not number its viewports. The one in which the paper itself is seen looks at its own centre. AutoCAD puts
 * it first, but Revit puts it second.
 */
function numberOf(viewport: acad.Viewport): number {
  const block = viewport.owner;
  if (!(block instanceof acad.BlockRecord)) return viewport.id;
  const order = orders(block, () => {
    const all = [...block.entities].filter((entity) => entity instanceof acad.Viewport);
    const showsPaper = ({ center, viewCenter, height }: acad.Viewport): boolean =>
      Math.hypot(center.x - viewCenter.x, center.y - viewCenter.y) <= 1e-6 * height;
    const own = all.find(showsPaper) ?? all[0];
    return [own, ...all.filter((other) => other !== own)];
  });
  return order.indexOf(viewport) + 1;
}

// biome-ignore format: a group a few codes
export function viewportPairs(viewport: acad.Viewport): DwgPairs {
  const number = numberOf(viewport);
  return [
    100, 'AcDbViewport', 10, viewport.center, 40, viewport.width, 41, viewport.height, 68, number, 69, number,
    12, viewport.viewCenter, 13, viewport.snapBase, 14, viewport.snapSpacing, 15, viewport.gridSpacing,
    16, viewport.viewDirection, 17, viewport.viewTarget, 42, viewport.lensLength, 43, viewport.frontClipPlane,
    44, viewport.backClipPlane, 45, viewport.viewHeight, 50, toDegrees(viewport.snapAngle),
    51, toDegrees(viewport.twistAngle), 72, viewport.circleZoomPercent, ...each(331, viewport.frozenLayers.map(hexOf)),
    90, viewport.status, 340, hexOf(viewport.boundary), 1, viewport.styleSheetName ?? '', 281, viewport.renderMode,
    71, viewport.ucsPerViewport, 74, viewport.displayUcsIcon, 110, viewport.ucsOrigin, 111, viewport.ucsXAxis,
    112, viewport.ucsYAxis, 79, viewport.ucsOrthographicType, 146, viewport.elevation,
  ];
}

// biome-ignore format: a group a few codes
export function pageSetupPairs(layout: acad.PlotSettings): DwgPairs {
  const { left, bottom, right, top } = layout.unprintableMargin;
  return [
    100, 'AcDbPlotSettings', 1, layout.pageName ?? '', 2, layout.systemPrinterName ?? '', 4, layout.paperSize ?? '',
    6, layout.plotViewName ?? '', 40, left, 41, bottom, 42, right, 43, top, 44, layout.paperWidth, 45, layout.paperHeight,
    46, layout.plotOriginX, 47, layout.plotOriginY, 48, layout.windowLowerLeftX, 49, layout.windowLowerLeftY,
    140, layout.windowUpperLeftX, 141, layout.windowUpperLeftY, 142, layout.numeratorScale, 143, layout.denominatorScale,
    70, layout.flags, 72, layout.paperUnits, 73, layout.paperRotation, 74, layout.plotType, 7, layout.styleSheet ?? '',
    75, layout.scaledFit, 76, layout.shadePlotMode, 77, layout.shadePlotResolutionMode, 78, layout.shadePlotDPI,
    147, layout.standardScale, 148, layout.paperImageOrigin.x, 149, layout.paperImageOrigin.y,
  ];
}

// biome-ignore format: a group a few codes
export function layoutPairs(layout: acad.Layout): DwgPairs {
  return [
    ...pageSetupPairs(layout),
    100, 'AcDbLayout', 1, layout.name, 70, layout.layoutFlags, 71, layout.tabOrder, 10, layout.minLimits,
    11, layout.maxLimits, 12, layout.insertionBasePoint, 14, layout.minExtents, 15, layout.maxExtents,
    146, layout.elevation, 13, layout.origin, 16, layout.xAxis, 17, layout.yAxis, 76, layout.ucsOrthographicType,
    330, hexOf(layout.associatedBlock), 331, hexOf(layout.lastActiveViewport),
  ];
}
