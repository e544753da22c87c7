/** What the overlay shows: the entity under the pointer, the command's preview, and a selection rectangle. */
import type { Click, Prompt } from '../../app/commands/prompt';
import { entityUnder } from '../../app/commands/selection';
import type { Shape } from '../../app/entities/registry';
import { Contours } from '../../app/geometry/contours';
import type { Vec2 } from '../../app/geometry/vector';
import type { Plotter } from '../../app/raster/plotter';
import { CAP_SQUARE, DISJOINT, JOIN_MITRE } from '../../app/raster/protocol';
import { faded, type Rgba, toHex } from '../../app/raster/rgba';
import { SpatialIndex } from '../../app/scene/spatial-index';
import { project, type View } from '../../app/view/camera';
import { drawHighlight, traceOptionsOf } from '../../app/view/frame';
import { Tracer } from '../../app/view/trace/tracer';
import type { Editor } from '../editor/editor';
import { palette, screenSettings } from '../editor/theme';

function drawRectangle(plotter: Plotter, view: View, corners: readonly Vec2[], colour: Rgba): void {
  const width = Math.round(devicePixelRatio);
  const crisp = (value: number, limit: number): number =>
    Math.round(Math.max(-9, Math.min(value, limit + 9))) + width / 2;
  const outline = new Contours(2);
  for (const [i, j] of [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ])
    outline.push(crisp(corners[i][0], view.widthPx), crisp(corners[j][1], view.heightPx));
  outline.endContour();
  plotter.setPen(faded(colour, 0.14), 1);
  plotter.fill(outline, DISJOINT);
  plotter.setPen(colour, width, CAP_SQUARE, JOIN_MITRE);
  plotter.polyline(outline, true);
}

function previewOf({ from, preview, wants }: Prompt, pointer: Click): Shape[] {
  const shapes = preview?.(pointer) ?? [];
  const drawsItself = shapes.some((shape) => shape.kind === 'line' || shape.kind === 'polyline');
  const colour = toHex(palette().selection) as `#${string}`;
  const band: Shape[] =
    from && wants === 'point' && !drawsItself
      ? [{ kind: 'line', from, to: pointer.at, colour, lineweightMm: 0.1, linetype: 'Continuous' }]
      : [];
  return [...band, ...shapes];
}

/** `view` is in device pixels. A preview shows in every viewport, and the rest only in the one that has the pointer. */
export function feedbackFor(editor: Editor, view: View, hasPointer: boolean): (plotter: Plotter) => void {
  const { workspace, runner } = editor;
  const { pointer } = workspace;
  const { prompt } = runner;
  if (!pointer) return () => {};
  const options = traceOptionsOf({ view, settings: screenSettings(editor) });

  if (prompt?.rectangle && prompt.from) {
    const corner = hasPointer ? project(view, prompt.from) : undefined;
    const pixel: Vec2 = [pointer.pixel[0] * devicePixelRatio, pointer.pixel[1] * devicePixelRatio];
    if (!corner) return () => {};
    const crossing = prompt.rectangle === 'by-direction' ? pixel[0] < corner[0] : prompt.rectangle === 'crossing';
    return (plotter) =>
      drawRectangle(plotter, view, [corner, pixel], crossing ? palette().crossing : palette().selection);
  }
  if (!prompt || prompt.wants === 'entities') {
    const hovered = hasPointer ? entityUnder(workspace, pointer) : undefined;
    return (plotter) =>
      hovered !== undefined && drawHighlight(workspace.list, [hovered], palette().hover, plotter, options);
  }
  const extras = workspace.compiler.listOfExtras(
    workspace.drawing,
    previewOf(prompt, pointer).map((shape) => workspace.dressed(shape)),
  );
  return (plotter) => new Tracer(extras, plotter, options).traceAll(new SpatialIndex());
}
