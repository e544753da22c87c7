/** What the Pipeline panel draws over a viewport: the outcode regions, the step of clipping, and the scanline. */

import { liangBarsky } from '../../app/clip/liang-barsky';
import { limitOf, MIN_Y, NEAR, outcode2d } from '../../app/clip/window';
import { Contours } from '../../app/geometry/contours';
import type { Vec2 } from '../../app/geometry/vector';
import type { Size } from '../../app/model/camera/camera';
import type { ClipStep, Scanline } from '../../app/plot/inspect/steps';
import { outcodeText } from '../../app/plot/inspect/steps';
import type { Plotter } from '../../app/raster/plotter';
import type { Rgba } from '../../app/raster/rgba';
import { faded } from '../../app/raster/rgba';
import type { Frame } from '../../app/render/frame/frame';
import { windowOf } from '../../app/render/frame/frame';
import { ClipStage } from '../../app/render/paint/trace/clip-stage';
import { VERTEX } from '../../app/render/paint/trace/flattener';
import { lettersOf } from '../../app/render/scene/line-symbols';
import { palette } from './theme';

const LABEL_PX = 10;

/** Strokes lines that are given in pixels, clipped to a picture. */
export function strokerOf(
  size: Size,
  plotter: Plotter,
): (points: readonly Vec2[], colour: Rgba, widthPx: number) => void {
  const stage = new ClipStage(plotter, windowOf(size), liangBarsky, true, true);
  const line = new Contours(VERTEX);
  return (points, colour, widthPx) => {
    line.clear();
    for (const [x, y] of points) line.push(x, y);
    stage.setPen(colour, widthPx * devicePixelRatio);
    stage.drawPolyline(line, false);
  };
}

export function drawInspection(
  { view, clipWindow }: Frame,
  step: ClipStep | undefined,
  row: number | undefined,
  scanline: Scanline | undefined,
  plotter: Plotter,
): void {
  const stroke = strokerOf(view, plotter);
  const { ink, crossing, fault } = palette();
  const window = clipWindow ?? windowOf(view);
  const level = (y: number): Vec2[] => [
    [0, y],
    [view.widthPx, y],
  ];
  const boundaryLine = (boundary: number): Vec2[] =>
    boundary >= MIN_Y
      ? level(limitOf(window, boundary))
      : [
          [limitOf(window, boundary), 0],
          [limitOf(window, boundary), view.heightPx],
        ];

  for (let region = 0; clipWindow && region < 9; region++) {
    const size = LABEL_PX * devicePixelRatio;
    const [x, y] = [
      [0, window.minX, window.maxX][region % 3] + size,
      [0, window.minY, window.maxY][Math.floor(region / 3)] + 2 * size,
    ];
    if (region < NEAR) stroke(boundaryLine(region), faded(ink, 0.45), 1);
    for (const letter of lettersOf(outcodeText(outcode2d(window, x, y))))
      stroke(
        letter.map(([u, w]) => [x + size * u, y - size * w]),
        faded(ink, 0.8),
        1,
      );
  }
  if (step?.boundary !== undefined && step.boundary < NEAR) stroke(boundaryLine(step.boundary), fault, 2);
  for (const shape of step?.shapes ?? []) {
    stroke(step?.closed ? [...shape, ...shape.slice(0, 1)] : shape, crossing, 2.5);
    for (const corner of shape.length <= 64 ? shape : []) stroke([corner, corner], crossing, 8);
  }
  if (row !== undefined) stroke(level(row + 0.5), fault, 1);
  for (const { from, to } of scanline?.edges ?? []) stroke([from, to], crossing, 2);
}
