/** How the model is seen through a viewport on a sheet. */

import { LruCache, memoize } from '../../base/memoize';
import type { ClipWindow } from '../../clip/window';
import { loopPolygon, polygonContains } from '../../geometry/loops';
import type { Matrix } from '../../geometry/matrix';
import { fromAxes, multiply, transformPoint } from '../../geometry/matrix';
import { pointIn, WORLD_PLANE } from '../../geometry/plane';
import type { Vec2, Vec3 } from '../../geometry/vector';
import { add, dot, subtract, Z_AXIS } from '../../geometry/vector';
import type { Camera, Size, View } from '../../model/camera/camera';
import { axesOf, pointUnder, project, viewStateOf, worldToPicture } from '../../model/camera/camera';
import { standardCamera } from '../../model/camera/standard-views';
import type { EntityId } from '../../model/document/entity-table';
import type { Sheet } from '../../model/document/sheet';
import { viewportsOn } from '../../model/document/sheet';
import type { SheetViewport } from '../../model/entities/viewport';
import { boundaryOf, middleOfWindow, windowRound } from '../../model/entities/viewport';
import { nameKey } from '../../model/records/tables';
import { withHeight, zoomToExtents } from '../picking/navigation';
import type { DisplayList } from '../scene/display-list';

/** Returns the map from the model to the sheet, with the z and w of `worldToPicture`. */
export function modelToPaper({ camera, at, scale: size }: Pick<SheetViewport, 'camera' | 'at' | 'scale'>): Matrix {
  const toPicture = worldToPicture(camera);
  const [x, y] = add(transformPoint(toPicture, camera.target), [...(camera.shift ?? [0, 0]), 0]);
  return multiply(fromAxes([size, 0, 0], [0, size, 0], Z_AXIS, [at[0] - size * x, at[1] - size * y, 0]), toPicture);
}

/** The view of the model that has the same pixels as a view of the sheet. */
export function viewThrough(viewport: SheetViewport, page: View): View {
  const { camera, at, scale: size } = viewport;
  const middle = pointUnder(page, [page.widthPx / 2, page.heightPx / 2]);
  const [shiftX, shiftY] = camera.shift ?? [0, 0];
  const shift: Vec2 = [shiftX + (middle[0] - at[0]) / size, shiftY + (middle[1] - at[1]) / size];
  return {
    ...viewStateOf(viewport),
    widthPx: page.widthPx,
    heightPx: page.heightPx,
    camera: { ...withHeight(camera, page.camera.height / size), shift },
  };
}

/** Returns the viewport that would give a view. This is the inverse of `viewThrough`. */
export function viewportShowing(viewport: SheetViewport, view: View, page: View): SheetViewport {
  const exactly = page.camera.height / view.camera.height;
  const size = Math.abs(exactly / viewport.scale - 1) < 1e-9 ? viewport.scale : exactly;
  const window = windowRound(viewport);
  const at = middleOfWindow(window);
  const under = pointUnder(view, project(page, at) as Vec2);
  const { shift: _, ...camera } = withHeight(view.camera, (window.maxY - window.minY) / size);
  const { right, up } = axesOf(camera);
  const offset = subtract(under, camera.target);
  const placed: Camera = camera.focalLengthMm
    ? { ...camera, shift: [dot(offset, right), dot(offset, up)] }
    : { ...camera, target: under };
  return { ...viewport, ...viewStateOf(view), camera: placed, at, scale: size };
}

/** Shows all of a list in the viewport's window, from its camera's direction. */
export function showingAll(viewport: SheetViewport, list: DisplayList): SheetViewport {
  const window = windowRound(viewport);
  const [widthPx, heightPx] = [window.maxX - window.minX, window.maxY - window.minY];
  const camera = zoomToExtents({ widthPx, heightPx, camera: viewport.camera }, list);
  return { ...viewport, camera, at: middleOfWindow(window), scale: heightPx / camera.height };
}

const lists = memoize<DisplayList, LruCache<DisplayList>>();

/** What a sheet decides about the model as its viewports show it. */
export type SheetSettings = Pick<Sheet, 'linetypeScale' | 'scalesDashes'>;

/** The model at the viewport's annotation scale, without the layers that it freezes, and with dashes of the size that the sheet asks for. */
export function listThrough(
  list: DisplayList,
  viewport: SheetViewport,
  sheet: SheetSettings = { linetypeScale: 1 },
): DisplayList {
  const { frozenLayers = [], annotation } = viewport;
  const linetypeScale = sheet.scalesDashes ? list.tables.linetypeScale : sheet.linetypeScale / viewport.scale;
  return lists(list, () => new LruCache(64)).getOr(JSON.stringify([frozenLayers, linetypeScale, annotation]), () => {
    const frozen = new Set(frozenLayers.map(nameKey));
    const layers =
      frozen.size === 0
        ? list.tables.layers
        : list.tables.layers.map((layer) => (frozen.has(nameKey(layer.name)) ? { ...layer, frozen: true } : layer));
    return { ...list, paper: undefined, tables: { ...list.tables, layers, linetypeScale, annotation } };
  });
}

export const holdsPoint = (viewport: SheetViewport, point: Vec3): boolean =>
  polygonContains(loopPolygon(boundaryOf(viewport), WORLD_PLANE), point);

/** Finds the frontmost viewport that contains a point of the sheet. */
export const viewportAt = (sheet: Sheet, point: Vec3): [EntityId, SheetViewport] | undefined =>
  viewportsOn(sheet).findLast(([, viewport]) => holdsPoint(viewport, point));

/** The point of the model under a point of the sheet, in the plane through the camera's target. */
export function modelPointUnder({ camera, at, scale: size }: SheetViewport, point: Vec3): Vec3 {
  const { right, up } = axesOf(camera);
  const [shiftX, shiftY] = camera.shift ?? [0, 0];
  return pointIn(
    { origin: camera.target, x: right, y: up },
    shiftX + (point[0] - at[0]) / size,
    shiftY + (point[1] - at[1]) / size,
  );
}

/** A view of a sheet that shows a window of it, centred and never stretched. */
export function viewOfPaper(window: ClipWindow, size: Size, margin = 1): View {
  const height =
    margin * Math.max(window.maxY - window.minY, ((window.maxX - window.minX) * size.heightPx) / size.widthPx);
  return {
    widthPx: size.widthPx,
    heightPx: size.heightPx,
    camera: standardCamera('top', { target: middleOfWindow(window), height }),
  };
}
