import type { ClipWindow } from '../../clip/window';
import { emptyBox } from '../../geometry/box';
import { multiply } from '../../geometry/matrix';
import { translation } from '../../geometry/transforms';
import { scale } from '../../geometry/vector';
import { eyeDistance, pixelsPerUnit, worldToPicture } from '../../model/camera/camera';
import { depthOf } from '../../model/camera/depth';
import { WRITE_DEPTH } from '../../raster/protocol';
import type { Pixels, Rasterizer } from '../../raster/rasterizer';
import { BLACK } from '../../raster/rgba';
import { FacePainter } from '../paint/face-painter';
import type { Scene } from '../paint/solid-lines';
import type { DisplayList } from '../scene/display-list';
import { growByBody } from '../scene/wire';
import { assemblyOf } from '../visibility/assembly';
import { solidsIn } from '../visibility/placements';

/**
 * A band of a depth image. Red and green are the high byte of a 16-bit number and blue the low:
 * 65535 at the nearest point of
 * the solids, 1 at the furthest, evenly between by distance, and 0 where there is none.
 */
export function drawDepth(
  list: DisplayList,
  { view, settings }: Pick<Scene, 'view' | 'settings'>,
  rows: ClipWindow,
  rasterizer: Rasterizer,
): Pixels {
  const { camera } = view;
  const assembly = assemblyOf(solidsIn(list, settings.plotting), view.sections);
  const faces = new FacePainter(rasterizer, view, depthOf(view), rows);
  rasterizer.clearDepth();
  for (const piece of assembly.pieces) faces.piece(piece, WRITE_DEPTH, BLACK, true);
  const box = emptyBox();
  const toPicture = multiply(
    worldToPicture({ ...camera, focalLengthMm: undefined }),
    translation(scale(camera.target, -1)),
  );
  for (const { body, toWorld } of assembly.pieces) growByBody(box, multiply(toPicture, toWorld), body);
  const [zoom, away] = [pixelsPerUnit(view), eyeDistance(camera)];
  const [furthest, nearest] = [box[2], Math.min(box[5], away)];
  const reversedDepths = rasterizer.readDepths();
  const pixels = new Uint8ClampedArray(4 * reversedDepths.length);
  reversedDepths.forEach((value, i) => {
    pixels[4 * i + 3] = 255;
    if (value < -1e37) return;
    const nearer = camera.focalLengthMm ? away - (away * away * zoom) / value : value / zoom;
    const level =
      1 +
      Math.round(65534 * Math.max(0, Math.min(nearest > furthest ? (nearer - furthest) / (nearest - furthest) : 1, 1)));
    pixels[4 * i] = pixels[4 * i + 1] = level >> 8;
    pixels[4 * i + 2] = level & 255;
  });
  return pixels;
}
