/** A view of the model as a flat drawing at 1:1, with its hidden lines worked out exactly. */

import { memoize } from '../../base/memoize';
import type { ClipWindow } from '../../clip/window';
import { exploded } from '../../editing/explode';
import { withLinetype, withRecord } from '../../editing/tables';
import { diagonalOf } from '../../geometry/box';
import type { Matrix } from '../../geometry/matrix';
import { fromAxes, identity, isAffine, multiply } from '../../geometry/matrix';
import { dot, ORIGIN, X_AXIS, Y_AXIS, Z_AXIS } from '../../geometry/vector';
import type { View } from '../../model/camera/camera';
import { axesOf, eyeOf, pictureToClip, worldToClip, worldToPicture } from '../../model/camera/camera';
import type { Drawing } from '../../model/document/drawing';
import { entityAt, toPages } from '../../model/document/entity-table';
import { unlinked } from '../../model/document/handles';
import type { Insert } from '../../model/entities/insert';
import type { MText } from '../../model/entities/mtext';
import type { Entity } from '../../model/entities/registry';
import { kindOf } from '../../model/entities/registry';
import type { Text } from '../../model/entities/text';
import { entityPropertiesOf } from '../../model/records/appearance';
import { findNamed, nameKey, newLayer } from '../../model/records/tables';
import { UNIT_MM } from '../../model/records/units';
import type { Fonts } from '../../model/text/fonts';
import { NO_PLOTTER } from '../../raster/plotter';
import { traceOptionsOf } from '../../render/frame/frame';
import { removesLines } from '../../render/paint/exact-view';
import type { PaperSizes, Pen } from '../../render/paint/render-settings';
import { PAPER_SETTINGS, penOf } from '../../render/paint/render-settings';
import { EDGE_MM } from '../../render/paint/solid-lines';
import type { Space } from '../../render/paint/trace/space';
import { Tracer } from '../../render/paint/trace/tracer';
import { extentsSeenBy } from '../../render/picking/navigation';
import type { Compiler } from '../../render/scene/compiler';
import { BODY, FILL, FILL_RULE, GLYPHS, LINE, MASK, nextOp, PATTERN, STROKE } from '../../render/scene/ops';
import { SpatialIndex } from '../../render/scene/spatial-index';
import { Style } from '../../render/scene/styles';
import { assemblyOf } from '../../render/visibility/assembly';
import { edgesOf, partsOfCurve } from '../../render/visibility/hidden-lines';
import { solidsIn } from '../../render/visibility/placements';
import { checkVectorSize } from '../vector/size';
import type { OpGeometry } from './op-curves';
import { geometryOfOp } from './op-curves';
import { appearanceFor, Projector } from './projector';

export interface FlatRequest {
  readonly view: View;
  /** The window is in the coordinates of `worldToPicture`, and defaults to all that the view shows. */
  readonly window?: ClipWindow;
  readonly plotting: boolean;
  readonly paper?: PaperSizes;
}

const HIDDEN = 'Hidden';
/** A view of this size gets hidden dashes of the usual length. */
const USUAL_SIZE_MM = 200;

function windowShownBy(view: View): ClipWindow {
  const m = pictureToClip(view);
  return {
    minX: -m[3] / m[0],
    maxX: (view.widthPx - m[3]) / m[0],
    minY: (view.heightPx - m[7]) / m[5],
    maxY: -m[7] / m[5],
  };
}

/** An entity's texts at any depth, each with its style. */
function textsIn(entity: Entity, owner: Style, drawing: Drawing, fonts: Fonts): { text: Text | MText; style: Style }[] {
  const style = owner.of(entity);
  if (entity.kind === 'text' || entity.kind === 'mtext') return [{ text: entity, style }];
  const others =
    entity.kind === 'insert' && !entity.grid
      ? { ...drawing, blocks: drawing.blocks.filter(({ name }) => nameKey(name) !== nameKey(entity.block)) }
      : drawing;
  const parts = entity.kind === 'polyline' || style.suppressed ? undefined : exploded(entity, drawing, fonts);
  return parts?.flatMap((part) => textsIn(part, owner, others, fonts)) ?? [];
}

export function flatDrawingOf(
  drawing: Drawing,
  compiler: Compiler,
  { view, window = windowShownBy(view), plotting, paper }: FlatRequest,
): { flat: Drawing; warnings: readonly string[] } {
  const list = compiler.listOf(drawing);
  checkVectorSize(list, traceOptionsOf({ view, settings: PAPER_SETTINGS }));
  const solids = solidsIn(list, plotting);
  const assembly = assemblyOf(solids, view.sections);
  const projector = new Projector(view, window, assembly);
  const { camera } = view;
  const size = Math.hypot(window.maxX - window.minX, window.maxY - window.minY);
  const geometryAt = (ops: Float64Array, at: number, toWorld: Matrix, hatchFactor = paper?.hatchFactor): OpGeometry =>
    geometryOfOp(ops, at, toWorld, list.glyphs, camera.target, 1e4 * size, hatchFactor);
  const heavier = memoize<Style, Style>();
  const edgeStyle = (style: Style): Style =>
    paper && style.lineweightMm === 0
      ? heavier(style, () => Style.model(list.tables).of({ ...appearanceFor(style), lineweightMm: EDGE_MM }))
      : style;

  for (const edge of edgesOf(
    assembly,
    projector.occluders,
    eyeOf(camera),
    removesLines(view.style) || view.style === 'shaded',
  ))
    projector.addParts([edge], edgeStyle(solids.placements[edge.owner].style), true);
  for (const { caps, owner } of assembly.pieces)
    for (let at = 0; caps && at < caps.ops.length; at = nextOp(caps.ops, at))
      for (const curve of geometryAt(caps.ops, at, identity(), paper && paper.sectionSpacing / caps.spacing).curves)
        projector.addParts(partsOfCurve(projector.occluders, curve), solids.placements[owner].style, false);

  const settings = { ...PAPER_SETTINGS, plotting };
  const toPicture = worldToPicture(camera);
  const flatten = multiply(fromAxes(X_AXIS, Y_AXIS, ORIGIN, ORIGIN), toPicture);
  const facesEye = ({ normal = Z_AXIS }: Text | MText): boolean =>
    isAffine(toPicture) && dot(normal, axesOf(camera).back) > 1 - 1e-12;
  let lettered = false;
  function paint(ops: Float64Array, at: number, { toWorld }: Space, { style }: Pen): void {
    if (ops[at] === GLYPHS && lettered) return;
    if (ops[at] === FILL && ops[at + FILL_RULE] === MASK)
      projector.warnings.note('Left out {n} wipeouts, so what they hide shows');
    const geometry = geometryAt(ops, at, toWorld);
    if (ops[at] === PATTERN && geometry.curves.length === 0)
      projector.warnings.note('Left out {n} hatches that are too fine or too coarse to write as lines');
    projector.addGeometry(geometry, style, ops[at] === LINE || ops[at] === STROKE);
  }
  const painter = { paint, image: () => projector.warnings.note('Wrote only the frames of {n} images') };
  const m = pictureToClip(view);
  const viewport = {
    minX: m[0] * window.minX + m[3],
    minY: m[5] * window.maxY + m[7],
    maxX: m[0] * window.maxX + m[3],
    maxY: m[5] * window.minY + m[7],
  };
  const tracer = new Tracer(list, NO_PLOTTER, {
    worldToClip: worldToClip(view),
    viewport,
    settings,
    painter,
    wants: (code) => code !== BODY,
  });
  const model = Style.model(list.tables);
  tracer.forEachInView(new SpatialIndex(), (id) => {
    // Text that faces the eye stays text. Any other is written as the shapes of its letters.
    const texts = textsIn(entityAt(drawing.entities, id) as Entity, model, drawing, compiler.fonts);
    if ((entityAt(drawing.entities, id) as Insert).clip) projector.warnings.note('Wrote {n} clipped blocks whole');
    lettered = texts.every(({ text }) => facesEye(text));
    for (const { text, style } of lettered ? texts : [])
      if (penOf(style, settings) && projector.imageOf(text.at))
        projector.shapes.push({
          ...unlinked(kindOf(text).transform(text, flatten)),
          ...entityPropertiesOf(appearanceFor(style)),
        });
    tracer.trace(id);
  });

  const { units, linetypeScale } = drawing.settings;
  const extent = Math.min(size, diagonalOf(extentsSeenBy(camera, list)) || size);
  const lines = projector.lines({
    layer: HIDDEN,
    linetype: HIDDEN,
    linetypeScale: 2 ** Math.round(Math.log2((extent * UNIT_MM[units]) / USUAL_SIZE_MM)) / linetypeScale,
  });
  const tables = view.style !== 'hidden-dashed' ? drawing : withLinetype(drawing, HIDDEN);
  const layers =
    view.style !== 'hidden-dashed'
      ? drawing.layers
      : withRecord(drawing.layers, {
          ...(findNamed(drawing.layers, HIDDEN) ?? {
            ...newLayer(HIDDEN),
            colour: 8,
            linetype: HIDDEN,
            lineweightMm: 0.18,
          }),
          on: true,
          frozen: false,
        });
  const flat = {
    ...tables,
    layers,
    blocks: [],
    images: [],
    views: [],
    sheets: [],
    viewports: [],
    editing: undefined,
    entities: toPages([...projector.shapes, ...lines]),
  };
  return { flat, warnings: projector.warnings.lines };
}
