/**
 * A frame as vectors. It runs the bitmap's own pipeline at a fine resolution, so the two agree in every dash and letter.
 * Exact visibility takes the z-buffer's place, and shaded faces are painted from the back.
 */

import { liangBarsky } from '../../clip/liang-barsky';
import { Region, withoutDoubledSides } from '../../clip/region';
import type { ClipWindow } from '../../clip/window';
import { boxesMeet, boxOfPoints } from '../../geometry/box';
import { Contours } from '../../geometry/contours';
import { toEye } from '../../geometry/eye';
import { inverse, transformInto, transformVector } from '../../geometry/matrix';
import type { Vec3 } from '../../geometry/vector';
import { dot, scale, unpack } from '../../geometry/vector';
import type { View } from '../../model/camera/camera';
import { eyeOf, pixelsPerUnit } from '../../model/camera/camera';
import type { Depth } from '../../model/camera/depth';
import { NON_ZERO } from '../../raster/protocol';
import { channelOf } from '../../raster/rgba';
import type { Frame } from '../../render/frame/frame';
import { traceOptionsOf, windowOf } from '../../render/frame/frame';
import type { FrameLayer } from '../../render/frame/sheet-layers';
import { layersOf, outlineOf, windowOfPolygon } from '../../render/frame/sheet-layers';
import { exactViewOf, occludersFor, removesLines } from '../../render/paint/exact-view';
import { litColour } from '../../render/paint/ray-painter';
import { hatchingFor } from '../../render/paint/render-settings';
import type { Scene } from '../../render/paint/solid-lines';
import { isCurve, needsSolidStyles, SolidLines } from '../../render/paint/solid-lines';
import { ClipStage } from '../../render/paint/trace/clip-stage';
import { VERTEX } from '../../render/paint/trace/flattener';
import type { TraceOptions } from '../../render/paint/trace/tracer';
import { Tracer } from '../../render/paint/trace/tracer';
import type { DisplayList } from '../../render/scene/display-list';
import { SpatialIndex } from '../../render/scene/spatial-index';
import type { Occluders } from '../../render/visibility/occluders';
import { VectorPlotter } from './plotter';
import type { VectorPage, VectorPrimitive } from './primitives';
import { checkVectorSize } from './size';
import type { VisibilityTest } from './visibility-test';

/** Curves are then flattened to within 0.005 mm. */
const VECTOR_DPI = 600;

function visibilityTestFor(
  occluders: Occluders,
  { worldToClip: toClip }: Depth,
  view: View,
  hidden: boolean,
): VisibilityTest {
  const toWorld = inverse(toClip);
  const point = new Float64Array(4);
  function inWorld([x, y, z]: Vec3): [Vec3, number] {
    transformInto(toWorld, x, y, z, 1, point, 0);
    return [scale(unpack(point, 0), 1 / point[3]), point[3]];
  }
  return (from, to) => {
    const [[a, overA], [b, overB]] = [inWorld(from), inWorld(to)];
    const onScreen = (t: number): number => (t === 1 ? 1 : (t * overA) / (t * overA + (1 - t) * overB));
    return occluders
      .stretchesOf(a, b, 0.5 / pixelsPerUnit(view))
      .filter((stretch) => stretch.hidden === hidden)
      .map((stretch) => ({ from: onScreen(stretch.from), to: onScreen(stretch.to) }));
  };
}

function paintFaces(lines: SolidLines, { view }: Scene, viewport: ClipWindow, plotter: VectorPlotter): void {
  const eye = eyeOf(view.camera);
  const stage = new ClipStage(plotter, viewport, liangBarsky, false, false);
  const shape = new Contours(VERTEX);
  for (const { piece, triangle, corners } of lines.fromTheBack(lines.assembly.pieces)) {
    const { body, toWorld, owner, box } = piece;
    const own = lines.colours[owner];
    const side = Math.sign(
      dot(transformVector(toWorld, unpack(body.facets, triangle)), toEye(eye, unpack(corners, 0))),
    );
    plotter.sealing = channelOf(own, 3) === 255;
    if (side <= 0 && body.closed && plotter.sealing && !(eye.w && boxesMeet(box, 0, boxOfPoints(eye.at)))) continue;

    shape.clear();
    for (let at = 0; at < corners.length; at += 3) {
      const vertex = shape.extend(1);
      transformInto(lines.depth.worldToClip, corners[at], corners[at + 1], corners[at + 2], 1, shape.data, vertex);
    }
    shape.endContour();
    plotter.setPen(litColour(piece, triangle, own, view.camera, side), 1);
    stage.fillClipped(stage.clipShape(shape), NON_ZERO);
  }
  plotter.sealing = false;
}

function traceSolids({ list, request }: FrameLayer, scene: Scene, options: TraceOptions, plotter: VectorPlotter): void {
  const { view } = scene;
  const { style = 'wireframe' } = view;
  const lines = new SolidLines(list, new SpatialIndex(), scene, plotter, options);
  if (style === 'wireframe') {
    lines.plain();
    lines.edges(false);
    lines.caps();
    return;
  }
  const lit = !removesLines(style);
  const occluders = occludersFor(lines.assembly, request.camera, true);
  if (style === 'see-through') lines.edges(false, lines.faint);
  if (lit) paintFaces(lines, scene, options.viewport, plotter);
  plotter.visibilityTest = visibilityTestFor(occluders, lines.depth, view, true);
  if (style === 'hidden-dashed') lines.plain(isCurve, lines.behind);
  const seen = visibilityTestFor(occluders, lines.depth, view, false);
  plotter.visibilityTest = style === 'see-through' ? undefined : seen;
  lines.plain();
  plotter.visibilityTest = seen;
  lines.caps(lit ? lines.dark : undefined);
  plotter.visibilityTest = undefined;
  lines.exactly(exactViewOf(list, { ...request, style: lit ? 'hidden' : style }), lit ? lines.dark : undefined);
}

export function vectorPageOf(list: DisplayList, given: Frame): VectorPage {
  const finer = VECTOR_DPI / given.settings.dpi;
  const page = { ...given.view, widthPx: given.view.widthPx * finer, heightPx: given.view.heightPx * finer };
  const settings = { ...given.settings, dpi: VECTOR_DPI };
  const whole = windowOf(page);
  const primitives: VectorPrimitive[] = [];
  for (const layer of layersOf(list, { ...given, view: page })) {
    const outline = outlineOf(layer, page, 0);
    const polygon =
      outline ?? [0, 1, 3, 2].map((corner): Vec3 => [corner & 1 ? whole.maxX : 0, corner & 2 ? whole.maxY : 0, 0]);
    for (const part of outline ? withoutDoubledSides([polygon]) : [polygon]) {
      const plotter = new VectorPlotter(primitives, new Region(part));
      const scene = { view: layer.view, settings, paper: layer.paper };
      const options = { ...traceOptionsOf(scene), viewport: windowOfPolygon(part) };
      checkVectorSize(layer.list, options);
      if (needsSolidStyles(layer.list, scene)) traceSolids(layer, scene, options, plotter);
      else
        new Tracer(layer.list, plotter, { ...options, restyle: hatchingFor(layer.paper) }).traceAll(new SpatialIndex());
    }
  }
  return {
    widthPx: page.widthPx,
    heightPx: page.heightPx,
    dpi: VECTOR_DPI,
    background: settings.background,
    primitives,
  };
}
