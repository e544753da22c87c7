/** Rasterizes a view that has sections, or solids in a style other than wireframe. */

import type { ClipWindow } from '../../clip/window';
import { LIGHT, PAINT, WRITE_DEPTH } from '../../raster/protocol';
import type { Rasterizer } from '../../raster/rasterizer';
import { BLACK, channelOf } from '../../raster/rgba';
import type { DisplayList } from '../scene/display-list';
import type { SpatialIndex } from '../scene/spatial-index';
import type { Piece } from '../visibility/assembly';
import { removesLines } from './exact-view';
import { FacePainter } from './face-painter';
import { plainOverFaces } from './ink-on-faces';
import { paintByRays } from './ray-painter';
import type { Scene } from './solid-lines';
import { isCurve, SolidLines } from './solid-lines';
import type { TraceOptions } from './trace/tracer';

function withLinesRemoved(
  lines: SolidLines,
  faces: FacePainter,
  { settings, exact, view }: Scene,
  rasterizer: Rasterizer,
): void {
  // Painting the background again covers the grid.
  const action = WRITE_DEPTH | (channelOf(settings.background, 3) === 255 ? PAINT : 0);
  for (const piece of lines.assembly.pieces) faces.piece(piece, action, settings.background, true);
  if (view.style === 'hidden-dashed') {
    rasterizer.depthTest = { ...lines.depth, hidden: true };
    lines.plain(isCurve, lines.behind);
    if (!exact) lines.edges(true, lines.behind);
  }
  rasterizer.depthTest = lines.depth;
  lines.plain();
  lines.caps();
  if (!exact) lines.edges(true);
  rasterizer.depthTest = undefined;
  if (exact) lines.exactly(exact);
}

function shaded(lines: SolidLines, faces: FacePainter, { settings, view }: Scene, rasterizer: Rasterizer): void {
  const { mono, surfaces } = settings;
  const { assembly, colours } = lines;
  const isClear = ({ owner }: Piece): boolean => channelOf(colours[owner], 3) < 255;
  const clear = assembly.pieces.filter(isClear);
  const opaque = assembly.pieces.filter((piece) => !isClear(piece));
  // Ray casting and depth sorting paint while the z-buffer is empty. It is filled after them, to test the lines.
  if (surfaces === 'ray-casting')
    paintByRays({ ...assembly, pieces: opaque }, colours, view, faces.scissor, rasterizer);
  if (surfaces === 'depth-sort')
    for (const face of lines.fromTheBack(opaque)) faces.face(face, PAINT | LIGHT, colours[face.piece.owner], mono);
  for (const piece of opaque)
    faces.piece(piece, WRITE_DEPTH | (surfaces ? 0 : PAINT | LIGHT), colours[piece.owner], mono);
  rasterizer.depthTest = lines.depth;
  if (clear.length > 0) {
    lines.edges(true, lines.faint);
    for (const face of lines.fromTheBack(clear)) faces.face(face, PAINT | LIGHT, colours[face.piece.owner], mono);
  }
  plainOverFaces(lines, settings, rasterizer);
  for (const piece of clear) faces.piece(piece, WRITE_DEPTH, BLACK, true);
  lines.caps(lines.dark);
  lines.edges(true, lines.dark);
  rasterizer.depthTest = undefined;
}

export function drawSolids(
  list: DisplayList,
  index: SpatialIndex,
  scene: Scene,
  rasterizer: Rasterizer,
  options: TraceOptions & { readonly scissor: ClipWindow },
): void {
  const lines = new SolidLines(list, index, scene, rasterizer, options);
  const { style = 'wireframe' } = scene.view;
  if (style === 'wireframe') {
    lines.plain();
    lines.edges(false);
    lines.caps();
    return;
  }
  rasterizer.clearDepth();
  (removesLines(style) ? withLinesRemoved : shaded)(
    lines,
    new FacePainter(rasterizer, scene.view, lines.depth, options.scissor, options.viewport),
    scene,
    rasterizer,
  );
}
