/** The dots on the work plane. */
import { Contours } from '../../geometry/contours';
import { transformInto } from '../../geometry/matrix';
import { coordinatesIn, type Plane, pointIn } from '../../geometry/plane';
import { axesOf, pixelsPerUnit, pointOnPlane, type View, workPlaneOf, worldToClip } from '../../model/camera/camera';
import type { Plotter } from '../../raster/plotter';
import { DISJOINT } from '../../raster/protocol';
import { faded, type Rgba } from '../../raster/rgba';
import { SCREEN_DPI } from './render-settings';

const CLOSEST_PX = 22;
/** In a slanting view the dots fade out this many steps from the middle. */
const REACH = 40;

/** The least of 1, 2 or 5 times a power of ten that keeps the dots apart. */
export function gridSpacing(view: View, dpi: number): number {
  const least = (CLOSEST_PX * dpi) / SCREEN_DPI / pixelsPerUnit(view);
  const decade = 10 ** Math.floor(Math.log10(least));
  return decade * ([1, 2, 5].find((step) => step * decade >= least) ?? 10);
}

function facesEye({ camera }: View, plane: Plane): boolean {
  return !camera.focalLengthMm && Math.abs(coordinatesIn(plane, axesOf(camera).back)[2]) > 0.99;
}

export function drawGrid(view: View, dpi: number, colour: Rgba, plotter: Plotter): void {
  const plane = workPlaneOf(view);
  const middle = pointOnPlane(view, [view.widthPx / 2, view.heightPx / 2], plane) ?? view.camera.target;
  const spacing = gridSpacing(view, dpi);
  const [column, row] = coordinatesIn(plane, middle).map((value) => Math.round(value / spacing));
  const square = facesEye(view, plane);
  const reach = square
    ? Math.ceil(Math.hypot(view.widthPx, view.heightPx) / 2 / (spacing * pixelsPerUnit(view))) + 1
    : REACH;
  const toClip = worldToClip(view);
  const sizePx = Math.max(1, Math.round((1.4 * dpi) / SCREEN_DPI));
  const point = new Float64Array(4);
  const dot = new Contours(2);
  for (let j = -reach; j <= reach; j++) {
    for (let i = -reach; i <= reach; i++) {
      transformInto(toClip, ...pointIn(plane, (column + i) * spacing, (row + j) * spacing), 1, point, 0);
      const [x, y] = [Math.round(point[0] / point[3] - sizePx / 2), Math.round(point[1] / point[3] - sizePx / 2)];
      const strength = square ? 1 : Math.min(1, 2 - (2 * Math.hypot(i, j)) / REACH);
      if (!(strength > 0 && point[2] >= 0 && x > -sizePx && y > -sizePx && x < view.widthPx && y < view.heightPx))
        continue;
      dot.clear();
      for (const corner of [0, 1, 3, 2]) dot.push(x + (corner & 1) * sizePx, y + (corner >> 1) * sizePx);
      dot.endContour();
      plotter.setPen(faded(colour, strength), 1);
      plotter.fill(dot, DISJOINT);
    }
  }
}
