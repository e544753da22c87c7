/** What the overlay shows: the entity under the pointer, the command's preview, guides, grips and snaps. */

import { detachedPlaces } from '../../app/editing/detached';
import type { Curve } from '../../app/geometry/curve';
import { curveLength, segment } from '../../app/geometry/curve';
import { samePoint } from '../../app/geometry/tolerance';
import type { Vec2 } from '../../app/geometry/vector';
import { traced as outlineOf } from '../../app/interaction/faces';
import { gripsOf, gripsUnder } from '../../app/interaction/grips';
import { picksAt } from '../../app/interaction/picks';
import type { Click } from '../../app/interaction/prompt';
import type { View } from '../../app/model/camera/camera';
import { pixelsPerUnit, project } from '../../app/model/camera/camera';
import { vanishingPointsOf } from '../../app/model/camera/standard-views';
import type { Entity } from '../../app/model/entities/registry';
import type { Colour } from '../../app/model/records/colour';
import { AUTOMATIC } from '../../app/model/records/colour';
import { shapeOfCurve } from '../../app/model/records/curve-record';
import type { Plotter } from '../../app/raster/plotter';
import type { Rgba } from '../../app/raster/rgba';
import { CLEAR, faded, toHex } from '../../app/raster/rgba';
import { drawHighlight, traceOptionsOf } from '../../app/render/frame/frame';
import type { Pen } from '../../app/render/paint/render-settings';
import { isCurve, isPlain } from '../../app/render/paint/solid-lines';
import type { TraceOptions } from '../../app/render/paint/trace/tracer';
import { Tracer } from '../../app/render/paint/trace/tracer';
import { SpatialIndex } from '../../app/render/scene/spatial-index';
import type { Editor } from '../editor/editor';
import { inDevicePixels } from '../engine/layout';
import { palette, screenSettings } from '../state/theme';
import { OverlaySymbols } from './overlay-symbols';
import type { Preview } from './preview';
import { previewAt } from './preview';
import { AXIS_COLOURS, spaceLines } from './space-lines';

type Layer = (plotter: Plotter) => void;

const DASH_PX = 4;

/** The rubber band and the lines that a snap was lined up with. */
function guidesOf(editor: Editor, { entities }: Preview): Entity[] {
  const { pointer } = editor.workspace;
  const { from, wants, measures, rectangle } = editor.runner.prompt ?? {};
  if (!pointer || rectangle) return [];
  const line = (curve: Curve, colour: Rgba): Entity => ({
    ...shapeOfCurve(curve),
    layer: editor.workspace.tables.settings.currentLayer,
    colour: toHex(colour) as Colour,
    lineweightMm: 0.1,
  });
  const drawsItself =
    editor.runner.command?.group === 'Draw' && entities.some(({ kind }) => kind === 'line' || kind === 'polyline');
  const band =
    from && wants !== 'value' && measures !== 'sides' && !drawsItself
      ? [line(segment(from, pointer.at), palette().selection)]
      : [];
  return [
    ...band,
    ...(pointer.snap?.guides ?? [])
      .filter(({ curve }) => curveLength(curve) > 0)
      .map(({ curve }) => line(curve, palette().crossing)),
  ];
}

function traced({ workspace }: Editor, entities: readonly Entity[], options: TraceOptions): Layer[] {
  if (entities.length === 0) return [];
  const extras = workspace.listOf(entities);
  return [(plotter) => new Tracer(extras, plotter, options).traceAll(new SpatialIndex())];
}

/** Over lit faces, what follows the pointer has a rim of the background's colour, which it is made to stand out from. */
function cased(editor: Editor, view: View, entities: readonly Entity[], options: TraceOptions): Layer[] {
  const rim = (pen: Pen): Pen => {
    const own = options.restyle?.(pen) ?? pen;
    return { ...own, lineColour: palette().background, fillColour: CLEAR, widthPx: own.widthPx + 2 * devicePixelRatio };
  };
  const isLit = view.style === 'shaded' || view.style === 'see-through';
  return [
    ...(isLit
      ? traced(editor, entities, { ...options, restyle: rim, wants: (code) => isCurve(code) || !isPlain(code) })
      : []),
    ...traced(editor, entities, options),
  ];
}

function symbolLayer(editor: Editor, view: View, pointer: Click | undefined): Layer {
  const {
    workspace,
    runner: { prompt, command },
    cursor,
  } = editor;
  const grips = !prompt || command?.name === 'grip' ? gripsOf(workspace) : [];
  const hot = prompt?.from ?? (pointer && grips.length > 0 ? gripsUnder(workspace, pointer)[0]?.at : undefined);
  const corner = pointer && prompt?.rectangle && prompt.from && project(view, prompt.from);
  return (plotter) => {
    const symbols = new OverlaySymbols(plotter, view);
    if (corner) {
      const pixel: Vec2 = [pointer.pixel[0] * devicePixelRatio, pointer.pixel[1] * devicePixelRatio];
      const crossing = prompt.rectangle === 'by-direction' ? pixel[0] < corner[0] : prompt.rectangle === 'crossing';
      symbols.rectangle([corner, pixel], crossing ? palette().crossing : palette().selection);
    }
    for (const { at } of grips) symbols.grip(at, hot !== undefined && samePoint(at, hot));
    for (const { origin, normal } of view.sections ?? []) symbols.slider(origin, normal);
    for (const { at, axis } of view.vanishingPoints ? vanishingPointsOf(view.camera) : [])
      symbols.vanishingPoint(at, AXIS_COLOURS[axis]);
    if (view.workPlane) symbols.axes(view.workPlane);
    for (const at of detachedPlaces(workspace.entities)) symbols.warning(at);
    for (const at of workspace.flags) symbols.flag(at);
    if (!pointer || prompt?.wants !== 'point') return;
    if (pointer.face) symbols.axes({ ...pointer.face.plane, origin: pointer.at });
    for (const at of cursor.snapper.marks) symbols.tracked(at);
    if (pointer.snap) symbols.snap(pointer.snap);
  };
}

/** `view` is in device pixels. Previews and grips show in every viewport, and the rest only in the one that has the pointer. */
export function feedbackFor(editor: Editor, view: View, hasPointer: boolean): Layer {
  const {
    workspace,
    runner: { prompt },
  } = editor;
  const pointer = hasPointer ? workspace.pointer : undefined;
  const options = {
    ...traceOptionsOf({ view, settings: screenSettings(workspace.tables.settings.showLineweights) }),
    sections: undefined,
  };
  const preview = previewAt(editor);
  const picks = !prompt || (prompt.wants === 'entities' && !prompt.from && preview.entities.length === 0);
  const [under] = pointer && picks ? picksAt(workspace, pointer) : [];
  // Lighting up a solid's every edge whenever the pointer crosses a face would spoil the picture.
  const hovered = under && (prompt || !('triangle' in under)) ? under.id : undefined;
  const dash = (DASH_PX * devicePixelRatio) / pixelsPerUnit(view);
  const [, through] = workspace.through ?? [];
  const paper =
    through && traceOptionsOf({ view: inDevicePixels(workspace.sheetViewports.paperView), settings: options.settings });
  const outline = outlineOf(workspace.dynamicPlane.face?.outline ?? []).map((shape) => ({
    ...workspace.applyDefaults(shape),
    layer: workspace.tables.settings.currentLayer,
  }));
  const layers: Layer[] = [
    ...(through && paper
      ? traced(editor, [{ ...through, layer: '' }], {
          ...paper,
          restyle: (pen) => ({ ...pen, lineColour: palette().selection, widthPx: 2.5 * devicePixelRatio }),
        })
      : []),
    ...traced(editor, spaceLines(workspace.list, view), {
      ...options,
      restyle: (pen) => ({ ...pen, dashes: [3 * dash, -dash], lineColour: faded(pen.lineColour, 0.7) }),
    }),
    (plotter) =>
      hovered !== undefined &&
      drawHighlight(workspace.list, [hovered], palette().hover, plotter, { ...options, sections: view.sections }),
    ...cased(editor, view, outline, { ...options, restyle: (pen) => ({ ...pen, lineColour: palette().selection }) }),
    ...cased(editor, view, preview.entities, {
      ...options,
      restyle: (pen) => ({
        ...pen,
        widthPx:
          pen.widthPx +
          (prompt?.wants === 'entities' && editor.runner.command?.group === 'Modify' ? devicePixelRatio : 0),
        // The automatic colour would be lost against lit faces.
        lineColour: view.style === 'shaded' && pen.style.colour === AUTOMATIC ? palette().selection : pen.lineColour,
      }),
    }),
    ...traced(editor, guidesOf(editor, preview), { ...options, restyle: (pen) => ({ ...pen, dashes: [dash, -dash] }) }),
    symbolLayer(editor, view, pointer),
  ];
  return (plotter) => {
    for (const layer of layers) layer(plotter);
  };
}
