/** Works out an exported picture's size and camera from what was asked for. */

import { UserError } from '../base/errors';
import { between } from '../clip/window';
import { boxCorners, isEmptyBox } from '../geometry/box';
import { dot, type Vec2 } from '../geometry/vector';
import { type Camera, pictureAxesOf, project, type Size, type View } from '../model/camera/camera';
import type { SheetSetup } from '../model/document/sheet';
import { paperOf, sheetUnitMm } from '../model/document/sheet';
import { UNIT_MM, type Unit } from '../model/records/units';
import { viewOfPaper } from '../render/frame/through';
import { MM_PER_INCH } from '../render/paint/render-settings';
import { extentsSeenBy, withHeight, zoomToExtents } from '../render/picking/navigation';
import type { DisplayList } from '../render/scene/display-list';
import { extentsOf } from '../render/scene/extents';

const DEFAULT_SIZE: Size = { widthPx: 1920, heightPx: 1080 };
/** A picture that is sized to its drawing gets this margin, so that the lines at its edge are whole. */
const MARGIN_MM = 5;
/** The lens may be widened to at most this multiple of the usual field of view. */
const WIDEST_LENS = 6;

export function sizeAt([widthMm, heightMm]: Vec2, dpi: number): Size {
  const pixels = (mm: number): number => Math.max(1, Math.round((mm * dpi) / MM_PER_INCH));
  return { widthPx: pixels(widthMm), heightPx: pixels(heightMm) };
}

/** A sheet, or a window of it. It is at full size, unless a size or a scale says otherwise. */
export function layOutSheet({ window, size, dpi, scale }: Omit<LayoutRequest, 'camera'>, sheet: SheetSetup): View {
  const area = window ? between(...window) : paperOf(sheet);
  const mmPerUnit = (scale ?? 1) * sheetUnitMm(sheet);
  const view = viewOfPaper(
    area,
    size ?? sizeAt([(area.maxX - area.minX) * mmPerUnit, (area.maxY - area.minY) * mmPerUnit], dpi),
  );
  return size && !scale
    ? view
    : { ...view, camera: { ...view.camera, height: (view.heightPx * MM_PER_INCH) / dpi / mmPerUnit } };
}

export interface LayoutRequest {
  readonly camera: Camera;
  /** The eye stays where the camera has it, and is not moved to fit the drawing. */
  readonly fixedEye: boolean;
  /** The camera already shows what is wanted, as a saved view's does. */
  readonly framed?: boolean;
  /** The two corners count from the projected origin in a parallel view, and from the target in perspective. */
  readonly window?: readonly [Vec2, Vec2];
  readonly size?: Size;
  readonly dpi: number;
  /** Paper length over model length. */
  readonly scale?: number;
}

export function layOutPicture(request: LayoutRequest, list: DisplayList, units: Unit): View {
  const { window, dpi, scale } = request;
  const span: Vec2 | undefined = window && [
    Math.abs(window[1][0] - window[0][0]),
    Math.abs(window[1][1] - window[0][1]),
  ];
  const mmPerUnit = scale && scale * UNIT_MM[units];
  const size = request.size ?? (mmPerUnit ? sizeAt(paperFor(request, list, span, mmPerUnit), dpi) : DEFAULT_SIZE);
  const skipFit = request.fixedEye || request.framed || (window && !request.camera.focalLengthMm);
  let camera = skipFit ? request.camera : zoomToExtents({ ...size, camera: request.camera }, list);
  if (window && span) {
    const { right, up } = pictureAxesOf(camera);
    const middle = (axis: number): number =>
      (window[0][axis] + window[1][axis]) / 2 - (camera.focalLengthMm ? 0 : dot(camera.target, axis ? up : right));
    camera = {
      ...withHeight(camera, Math.max(span[1], (span[0] * size.heightPx) / size.widthPx)),
      shift: [middle(0), middle(1)],
    };
  } else if (request.fixedEye) {
    camera = withHeight(camera, heightToSeeAll({ ...size, camera }, list));
  }
  if (mmPerUnit) camera = withHeight(camera, (size.heightPx * MM_PER_INCH) / dpi / mmPerUnit);
  return { ...size, camera };
}

function paperFor({ camera }: LayoutRequest, list: DisplayList, span: Vec2 | undefined, mmPerUnit: number): Vec2 {
  if (span) return [span[0] * mmPerUnit, span[1] * mmPerUnit];
  const box = extentsSeenBy(camera, list);
  if (isEmptyBox(box)) throw new UserError('the drawing is empty, so a scale gives no size');
  return [(box[3] - box[0]) * mmPerUnit + 2 * MARGIN_MM, (box[4] - box[1]) * mmPerUnit + 2 * MARGIN_MM];
}

/** Chooses the lens for a fixed eye. Where part of the drawing is beside or behind the eye, the lens stays. */
function heightToSeeAll(view: View, list: DisplayList): number {
  const corners = boxCorners(extentsOf(list)).map((corner) => project(view, corner));
  const share = (pixel: Vec2 | undefined): number =>
    pixel
      ? Math.max(Math.abs(pixel[0] / view.widthPx - 0.5), Math.abs(pixel[1] / view.heightPx - 0.5)) * 2.1
      : Infinity;
  const needed = Math.max(0, ...corners.map(share));
  return view.camera.height * (needed > 0 && needed < WIDEST_LENS ? needed : 1);
}
