/** Makes the viewports of an engineering drawing: the standard views, and those that are taken from another. */

import { UserError } from '../../base/errors';
import { between, padWindow } from '../../clip/window';
import { toDegrees, wrap } from '../../geometry/angle';
import { boxMax, boxMin, diagonalOf, isEmptyBox, middleOf } from '../../geometry/box';
import { angleBetween } from '../../geometry/circles';
import { transformVector } from '../../geometry/matrix';
import { vectorIn } from '../../geometry/plane';
import { rotation } from '../../geometry/transforms';
import type { Vec3 } from '../../geometry/vector';
import { cross, dot, normalize, ORIGIN, scale, subtract, X_AXIS, Z_AXIS } from '../../geometry/vector';
import type { Camera } from '../../model/camera/camera';
import { axesOf } from '../../model/camera/camera';
import { standardCamera } from '../../model/camera/standard-views';
import { blocksUsedBy } from '../../model/document/blocks';
import type { Drawing } from '../../model/document/drawing';
import { entityAt, entriesOfKind } from '../../model/document/entity-table';
import type { Sheet } from '../../model/document/sheet';
import { sheetUnitMm, tablesOnSheet, viewportsOn } from '../../model/document/sheet';
import { currentDimensionStyle } from '../../model/entities/dimension/record';
import type { SheetViewport } from '../../model/entities/viewport';
import { middleOfWindow, rectangleBoundary, roundBoundary } from '../../model/entities/viewport';
import type { Handle } from '../../model/records/identity';
import { isFeetAndInches } from '../../model/records/number-format';
import { PAPERS, turnedPaper } from '../../model/records/papers';
import { fullSize, isImperial, standardScale } from '../../model/records/scales';
import type { Layer } from '../../model/records/tables';
import { modelUnitOf, nameKey, namesOf, newLayer } from '../../model/records/tables';
import { UNIT_MM } from '../../model/records/units';
import { listThrough, modelPointUnder } from '../../render/frame/through';
import { drawingAreaOf } from '../../render/frame/title-block';
import { extentsSeenBy, lookingFrom, zoomToExtents } from '../../render/picking/navigation';
import type { DisplayList } from '../../render/scene/display-list';
import { extentsOf } from '../../render/scene/extents';
import { solidsIn } from '../../render/visibility/placements';
import { fittedRound, inLineWith } from './associativity';

export const VIEWPORT_LAYER: Layer = { ...newLayer('Viewports'), colour: '#a9b8d0', lineweightMm: 0.13, plot: false };

/** Between views, and round them, for the dimensions. */
const ROOM_MM = 26;

/** A drawing is taken for a building's where its notation is sized for 1:20 or less, or it is in feet and inches. */
export const isPlan = (drawing: Drawing): boolean =>
  currentDimensionStyle(drawing).scale >= 20 || isFeetAndInches(drawing.settings.format);

/** The scale that a plan's notation was sized for, if the plan fits at that, and else the largest standard one. */
export function fittingScale(most: number, drawing: Drawing): number {
  const own = 1 / currentDimensionStyle(drawing).scale;
  return isPlan(drawing) && own < 1 && own <= most ? own : standardScale(most, modelUnitOf(drawing));
}

export function newSheet(drawing: Drawing, name: string): Sheet {
  const last = drawing.sheets.at(-1);
  const imperial = isImperial(modelUnitOf(drawing));
  const usual = {
    sizeMm: turnedPaper(PAPERS[imperial ? 'ANSI-B' : 'A3'], true),
    projection: imperial ? 'third' : 'first',
    titleBlock: {},
  } as const;
  const { sizeMm, projection, titleBlock } = last?.titleBlock ? last : usual;
  return {
    name,
    sizeMm,
    units: 'mm',
    origin: [0, 0],
    linetypeScale: UNIT_MM[modelUnitOf(drawing)],
    projection,
    titleBlock,
    ...((last?.titleBlock ? last.isPlan : isPlan(drawing)) && { isPlan: true }),
    entities: [],
  };
}

/** A parallel camera whose picture has these directions of the model to its right and towards its eye. */
function cameraAlong(right: Vec3, back: Vec3, from: Camera): Camera {
  const tidy = (degrees: number): number => Number(degrees.toFixed(9)) + 0;
  const facing = lookingFrom(from, [tidy(back[0]) && back[0], tidy(back[1]) && back[1], back[2]]);
  const camera = {
    ...facing,
    azimuthDegrees: tidy(facing.azimuthDegrees),
    elevationDegrees: tidy(facing.elevationDegrees),
  };
  const twistDegrees = wrap(tidy(-toDegrees(angleBetween(axesOf(camera).right, right, back))), 360);
  return twistDegrees === 0 ? camera : { ...camera, twistDegrees };
}

/** The view that lies in a direction from its parent on the sheet, folded out as the projection has it. */
export function foldedOut(
  parent: SheetViewport,
  towards: Vec3,
  projection: Sheet['projection'],
  at: Vec3,
): SheetViewport {
  if (parent.camera.focalLengthMm || parent.camera.oblique)
    throw new UserError('A view can be taken only from one that is square on');
  const { right, up } = axesOf(parent.camera);
  const inModel = vectorIn({ origin: ORIGIN, x: right, y: up }, towards[0], towards[1]);
  const fold = rotation(ORIGIN, cross(axesOf(parent.camera).back, inModel), projection === 'third' ? 90 : -90);
  const camera = cameraAlong(
    transformVector(fold, right),
    transformVector(fold, axesOf(parent.camera).back),
    parent.camera,
  );
  const { layer, scale: size, style, frozenLayers, centreLines } = parent;
  const boundary = rectangleBoundary(padWindow(between([at[0], at[1]], [at[0], at[1]]), 1));
  const view: SheetViewport = {
    kind: 'viewport',
    boundary,
    at,
    scale: size,
    camera,
    style,
    frozenLayers,
    centreLines,
    locked: true,
    fitted: true,
    parent: parent.handle,
    alignment: towards,
    layer,
  };
  return inLineWith(view, parent, towards);
}

export function nextLetter({ sheets }: Drawing): string {
  const used = new Set(sheets.flatMap(viewportsOn).map(([, { marker }]) => marker?.letter));
  const letters = 'ABCDEFGHJKLMNPRSTUVWXYZ';
  for (let i = 0; ; i++) {
    const letter = letters[i % letters.length] + (Math.floor(i / letters.length) || '');
    if (!used.has(letter)) return letter;
  }
}

/** The cut through two points of the parent, seen so that it lies at `at`. */
export function sectionView(
  parent: SheetViewport,
  [a, b]: readonly Vec3[],
  at: Vec3,
  sheet: Sheet,
  letter: string,
): SheetViewport {
  const across = normalize(cross(Z_AXIS, subtract(b, a)));
  const view = foldedOut(parent, scale(across, dot(subtract(at, a), across) < 0 ? -1 : 1), sheet.projection, at);
  const [from, to] = [a, b].map((point) => modelPointUnder(parent, point));
  return {
    ...view,
    style: 'hidden',
    sections: [{ origin: from, normal: axesOf(view.camera).back }],
    marker: { type: 'section', letter, from, to },
  };
}

export function detailView(
  parent: SheetViewport,
  centre: Vec3,
  radius: number,
  size: number,
  at: Vec3,
  letter: string,
): SheetViewport {
  const target = modelPointUnder(parent, centre);
  const { layer, camera, style, sections, frozenLayers, centreLines } = parent;
  const { right, up } = axesOf(camera);
  const offset = subtract(target, camera.target);
  return {
    kind: 'viewport',
    boundary: roundBoundary(at, (radius * size) / parent.scale),
    at,
    scale: size,
    camera: { ...camera, shift: [dot(offset, right), dot(offset, up)] },
    style,
    sections,
    frozenLayers,
    centreLines,
    locked: true,
    parent: parent.handle,
    marker: { type: 'detail', letter, centre: target, radius: radius / parent.scale },
    layer,
  };
}

/** Front, top, side and isometric, the first of which gets the handle `first`. A drawing with no solids gets one view from the top. */
export function standardViews(drawing: Drawing, sheet: Sheet, model: DisplayList, first: Handle): SheetViewport[] {
  const { placements } = solidsIn(model);
  const owners = [...new Set(placements.flatMap(({ id }) => entityAt(drawing.entities, id) ?? []))];
  const used = blocksUsedBy(owners, drawing.blocks);
  // Freezing the layer of an insert at any depth would hide the solids within it.
  const inner = drawing.blocks.flatMap(({ name, entities }) =>
    used.has(nameKey(name)) ? entriesOfKind(entities, 'insert') : [],
  );
  const solidLayers = new Set([
    ...placements.map(({ style }) => style.layer.name),
    ...[...owners, ...inner.map(([, insert]) => insert)].map(({ layer }) => layer),
  ]);
  // What was drawn or noted in the model would be seen edge on in most of the views.
  const frozenLayers =
    placements.length > 0
      ? namesOf(drawing.layers).filter((name) => !solidLayers.has(name) && name !== VIEWPORT_LAYER.name)
      : [];
  const plain = {
    kind: 'viewport',
    boundary: [],
    at: ORIGIN,
    scale: 1,
    camera: standardCamera('top'),
    frozenLayers,
    locked: true,
    fitted: true,
    layer: VIEWPORT_LAYER.name,
  } as const;
  const list = listThrough(model, plain);
  const box = extentsOf(list);
  if (isEmptyBox(box)) throw new UserError('The model is empty');
  const [width, depth, height] = subtract(boxMax(box), boxMin(box));
  const area = drawingAreaOf(sheet);
  const [across, down] = [area.maxX - area.minX, area.maxY - area.minY];
  const room = Math.min(ROOM_MM / sheetUnitMm(sheet), across / 9, down / 9);
  const unit = fullSize(tablesOnSheet(drawing, sheet));
  const fitting = (...ratios: number[]): number =>
    unit * standardScale(Math.min(...ratios, 100 * unit) / unit, modelUnitOf(drawing));
  const from = { target: middleOf(box), height: diagonalOf(box) || 1 };
  const fitted = (view: SheetViewport): SheetViewport => fittedRound(view, model, sheet);
  if (placements.length === 0)
    return [
      fitted({
        ...plain,
        at: middleOfWindow(area),
        scale:
          unit *
          fittingScale(Math.min((across - room / 2) / width, (down - room / 2) / depth, 100 * unit) / unit, drawing),
        camera: standardCamera('top', from),
      }),
    ];

  const size = fitting((across - 3 * room) / (width + depth), (down - 3 * room) / (height + depth));
  const [gapX, gapY] = [(across - size * (width + depth)) / 3, (down - size * (height + depth)) / 3];
  const whole = (place: number): number => Math.round(place * sheetUnitMm(sheet)) / sheetUnitMm(sheet);
  const sense = sheet.projection === 'first' ? -1 : 1;
  const edge = sense < 0 ? area.maxY : area.minY;
  const [left, right] = [area.minX + 0.8 * gapX + (size * width) / 2, area.maxX - 1.2 * gapX - (size * depth) / 2].map(
    whole,
  );
  const [near, far] = [
    edge + sense * (gapY + (size * height) / 2),
    edge + sense * (down - gapY - (size * depth) / 2),
  ].map(whole);
  const front: SheetViewport = {
    ...plain,
    handle: first,
    at: [left, near, 0],
    scale: size,
    camera: standardCamera('front', from),
    style: 'hidden-dashed',
    centreLines: true,
  };
  const isoBox = extentsSeenBy(standardCamera('iso'), list);
  const corner = between(
    [left + (size * width) / 2 + room, near + sense * ((size * height) / 2 + room / 2)],
    [area.maxX - room / 3, edge + sense * (down - room / 3)],
  );
  const isoSize = fitting(
    size,
    (corner.maxX - corner.minX) / (isoBox[3] - isoBox[0]),
    (corner.maxY - corner.minY) / (isoBox[4] - isoBox[1]),
  );
  const isoCamera = {
    ...zoomToExtents({ widthPx: 1, heightPx: 1, camera: standardCamera('iso', from) }, list),
    height: from.height,
  };
  return [
    front,
    foldedOut(front, [0, sense, 0], sheet.projection, [left, far, 0]),
    foldedOut(front, X_AXIS, sheet.projection, [right, near, 0]),
    { ...plain, at: middleOfWindow(corner), scale: isoSize, camera: isoCamera, style: 'hidden' } as const,
  ].map(fitted);
}
