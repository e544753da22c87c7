/** The dots on the work plane. */

import { Contours } from '../../geometry/contours';
import { transformInto } from '../../geometry/matrix';
import { coordinatesIn, type Plane, pointIn } from '../../geometry/plane';
import type { Vec2 } from '../../geometry/vector';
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

/** The places of the dots, by column and row. In an isometric grid every other column is raised by half a row. */
export class Lattice {
  private readonly columnStep: number;

  constructor(
    private readonly spacing: number,
    private readonly isometric: boolean,
  ) {
    this.columnStep = isometric ? (spacing * Math.sqrt(3)) / 2 : spacing;
  }

  place(column: number, row: number): Vec2 {
    const tidy = (value: number): number => Number(value.toPrecision(15));
    return [tidy(column * this.columnStep), tidy((row + this.rise(column)) * this.spacing)];
  }

  nearest(x: number, y: number): Vec2 {
    const column = Math.round(x / this.columnStep);
    return [column, Math.round(y / this.spacing - this.rise(column))];
  }

  private rise(column: number): number {
    return this.isometric && column % 2 !== 0 ? 0.5 : 0;
  }
}

function facesEye({ camera }: View, plane: Plane): boolean {
  return !camera.focalLengthMm && Math.abs(coordinatesIn(plane, axesOf(camera).back)[2]) > 0.99;
}

export function drawGrid(view: View, dpi: number, colour: Rgba, plotter: Plotter, isometric = false): void {
  const plane = workPlaneOf(view);
  const middle = pointOnPlane(view, [view.widthPx / 2, view.heightPx / 2], plane) ?? view.camera.target;
  const spacing = gridSpacing(view, dpi);
  const lattice = new Lattice(spacing, isometric);
  const [across, up] = coordinatesIn(plane, middle);
  const [column, row] = lattice.nearest(across, up);
  const square = facesEye(view, plane);
  const reach = square
    ? Math.ceil(
        Math.hypot(view.widthPx, view.heightPx) / (isometric ? Math.sqrt(3) : 2) / (spacing * pixelsPerUnit(view)),
      ) + 1
    : REACH;
  const toClip = worldToClip(view);
  const sizePx = Math.max(1, Math.round((1.4 * dpi) / SCREEN_DPI));
  const point = new Float64Array(4);
  const dot = new Contours(2);
  for (let j = -reach; j <= reach; j++) {
    for (let i = -reach; i <= reach; i++) {
      transformInto(toClip, ...pointIn(plane, ...lattice.place(column + i, row + j)), 1, point, 0);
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
