/** Takes one op at a time from its own space to the clip stage. */

import { Contours } from '../../../geometry/contours';
import { identity, transformInto, transformPointInto } from '../../../geometry/matrix';
import { CONIC, CONIC_SIZE, POINT_VERB_SIZE, VERB_POINT } from '../../../geometry/packed-path';
import { markerLines } from '../../../model/records/point-symbols';
import type { GlyphShape } from '../../../model/text/fonts';
import type { FillRule } from '../../../raster/plotter';
import { CAP_BUTT, EVEN_ODD, JOIN_MITRE, NON_ZERO } from '../../../raster/protocol';
import { faded } from '../../../raster/rgba';
import { patchOf, type Texture } from '../../../raster/texture';
import { NO_SYMBOLS } from '../../scene/line-symbols';
import { clipPolygonOf, mapOfPlane } from '../../scene/op-bounds';
import * as op from '../../scene/ops';
import type { Pen } from '../render-settings';
import { type ClipStage, divide } from './clip-stage';
import { Dasher } from './dasher';
import { Flattener, VERTEX, VERTEX_DISTANCE } from './flattener';
import { Hatcher } from './hatcher';
import type { Space } from './space';
import { TextRenderer } from './text-renderer';

/** A wider dashed ribbon is drawn whole, because the clip window would have to grow with it. */
const WIDEST_DASHED_PX = 1000;

/** White paper becomes a grey on which both white lines and the scan's own black ones stand out. */
const IMAGE_DIMMING = 0.6;

export class OpPainter {
  private readonly flattener = new Flattener();
  private readonly dasher: Dasher;
  private readonly hatcher: Hatcher;
  private readonly shape = new Contours(VERTEX);
  private readonly textRenderer: TextRenderer;
  private readonly runToClip = identity();

  constructor(
    private readonly stage: ClipStage,
    glyphs: readonly GlyphShape[],
    private readonly markerRadiusPx: number,
    /** For picking, a hatch is its whole area. */
    private readonly solidPatterns: boolean,
  ) {
    this.dasher = new Dasher(stage);
    this.hatcher = new Hatcher(stage, this.dasher);
    this.textRenderer = new TextRenderer(stage, glyphs, this.flattener);
  }

  paint(ops: Float64Array, at: number, space: Space, pen: Pen): void {
    const end = op.nextOp(ops, at);
    const code = ops[at] | 0;
    this.stage.usePen(pen, code === op.FILL);
    if (pen.dashes.length > 0 || code === op.PATTERN)
      this.dasher.symbols = code !== op.PATTERN && pen.dashes === pen.style.dashes ? pen.style.symbols : NO_SYMBOLS;
    if (code === op.LINE && pen.dashes.length === 0) this.stage.drawSegment(space.toClip, ops, at + op.LINE_FROM);
    else if (code === op.LINE) this.dashedLine(ops, at, space, pen);
    else if (code === op.STROKE) this.stroke(ops, at + op.STROKE_PATH, end, ops[at + op.STROKE_FLAGS] | 0, space, pen);
    else if (code === op.GLYPHS) this.textRenderer.draw(ops, at, space, pen);
    else if (code === op.FILL && ops[at + op.FILL_RULE] < 0) this.mask(ops, at, space, pen);
    else if (code === op.FILL) this.fill(ops, at + op.FILL_PATH, end, (ops[at + op.FILL_RULE] | 0) as FillRule, space);
    else if (code === op.PATTERN) this.pattern(ops, at, space, pen);
    else if (code === op.RIBBON) this.ribbon(ops, at, space, pen);
    else if (code === op.MARKER) this.marker(ops, at, space);
    else if (code === op.ENDLESS) this.endless(ops, at, space, pen);
  }

  /** An image that has no texture, or is being highlighted, shows only its frame. */
  image(ops: Float64Array, at: number, space: Space, pen: Pen, texture: Texture | undefined): void {
    if (!texture || pen.outlinesOnly) return;
    const { shape, stage } = this;
    const toClip = mapOfPlane(space.toClip, ops, at + op.IMAGE_PLANE, this.runToClip);
    function draw(): void {
      shape.clear();
      for (const corner of [0, 1, 3, 2])
        transformInto(toClip, corner & 1, corner >> 1, 0, 1, shape.data, shape.extend(1));
      shape.endContour();
      stage.usePen(pen, true);
      const visible = stage.clipShape(shape);
      stage.drawPatch(texture && patchOf(texture, toClip, visible));
      if (!pen.dimsImages) return;
      stage.setPen(faded(pen.maskColour, IMAGE_DIMMING), 1);
      stage.fillClipped(visible, NON_ZERO);
    }
    if (ops[at + op.OP_LENGTH] > op.IMAGE_CLIP)
      stage.within(clipPolygonOf(ops, at, op.IMAGE_CLIP), toClip, pen.widthPx + 4, draw);
    else draw();
  }

  private dashedLine(ops: Float64Array, at: number, space: Space, pen: Pen): void {
    const { shape } = this;
    const from = at + op.LINE_FROM;
    const to = at + op.LINE_END;
    transformPointInto(space.toClip, ops, from, shape.data, 0);
    transformPointInto(space.toClip, ops, to, shape.data, VERTEX);
    shape.data[VERTEX_DISTANCE] = 0;
    shape.data[VERTEX + VERTEX_DISTANCE] = space.worldLength(
      ops[to] - ops[from],
      ops[to + 1] - ops[from + 1],
      ops[to + 2] - ops[from + 2],
    );
    this.dasher.drawPath(shape, 0, 1, pen.dashes);
  }

  private stroke(ops: Float64Array, from: number, to: number, flags: number, space: Space, pen: Pen): void {
    const dashed = pen.dashes.length > 0;
    if (
      !dashed &&
      flags & op.CLOSED &&
      to - from === POINT_VERB_SIZE + CONIC_SIZE &&
      ops[from + POINT_VERB_SIZE] === CONIC &&
      this.stage.drawRing(space.toClip, ops, from + POINT_VERB_SIZE)
    )
      return;
    const points = this.flattener.flatten(ops, from, to, space, this.stage.window, dashed);
    if (!dashed) {
      this.stage.drawPolyline(points, (flags & op.CLOSED) !== 0);
    } else if (flags & op.RESTART_DASHES) {
      const { corners } = this.flattener;
      for (let i = 1; i < corners.length; i++) this.dasher.drawPath(points, corners[i - 1], corners[i], pen.dashes);
    } else if (points.count > 0) {
      this.dasher.drawPath(points, 0, points.count - 1, pen.dashes);
    }
  }

  private clipped(ops: Float64Array, from: number, to: number, space: Space): Contours {
    return this.stage.clipShape(this.flattener.flatten(ops, from, to, space, this.stage.window, false));
  }

  private fill(ops: Float64Array, from: number, to: number, rule: FillRule, space: Space): void {
    this.stage.fillClipped(this.clipped(ops, from, to, space), rule);
  }

  private mask(ops: Float64Array, at: number, space: Space, pen: Pen): void {
    if (!pen.outlinesOnly && (ops[at + op.FILL_RULE] === op.MASK || pen.mono))
      this.stage.setPen(pen.maskColour, pen.widthPx);
    this.fill(ops, at + op.FILL_PATH, op.nextOp(ops, at), EVEN_ODD, space);
  }

  private pattern(ops: Float64Array, at: number, space: Space, pen: Pen): void {
    const boundary = this.clipped(ops, op.patternPathAt(ops, at), op.nextOp(ops, at), space);
    if (this.solidPatterns) this.stage.fillClipped(boundary, EVEN_ODD);
    else this.hatcher.draw(ops, at, space, boundary, pen);
  }

  private ribbon(ops: Float64Array, at: number, space: Space, pen: Pen): void {
    const outline = op.ribbonOutlineAt(ops, at);
    transformPointInto(space.toClip, ops, at + op.RIBBON_CENTRE + VERB_POINT, this.shape.data, 0);
    const widthPx = (ops[at + op.RIBBON_WIDTH] * space.pixelsPerUnit) / Math.abs(this.shape.data[3]);
    if (pen.dashes.length > 0 && widthPx <= WIDEST_DASHED_PX) {
      this.stage.setPen(pen.lineColour, Math.max(widthPx, 1), CAP_BUTT, JOIN_MITRE);
      this.stroke(ops, at + op.RIBBON_CENTRE, outline, ops[at + op.RIBBON_FLAGS], space, pen);
      return;
    }
    // Seen from afar or edge on, the outline alone would fade away.
    const facing = space.affine && Math.abs(space.toClip[2]) + Math.abs(space.toClip[6]) === 0;
    if (widthPx > 1 || !space.affine) this.fill(ops, outline, op.nextOp(ops, at), NON_ZERO, space);
    if (widthPx > 1 && facing) return;
    this.stage.setPen(pen.lineColour, 1, CAP_BUTT);
    this.stroke(ops, at + op.RIBBON_CENTRE, outline, ops[at + op.RIBBON_FLAGS], space, pen);
  }

  private endless(ops: Float64Array, at: number, space: Space, pen: Pen): void {
    const { dasher } = this;
    const direction = at + op.ENDLESS_DIRECTION;
    const unit = 1 / space.worldLength(ops[direction], ops[direction + 1], ops[direction + 2]);
    transformPointInto(space.toClip, ops, at + op.ENDLESS_ORIGIN, dasher.line, 0);
    transformInto(
      space.toClip,
      ops[direction] * unit,
      ops[direction + 1] * unit,
      ops[direction + 2] * unit,
      0,
      dasher.line,
      4,
    );
    dasher.setPattern(pen.dashes);
    dasher.drawLine(ops[at + op.ENDLESS_BOTH_WAYS] ? -Infinity : 0, Infinity);
  }

  private marker(ops: Float64Array, at: number, space: Space): void {
    const centre = this.stage.segment;
    transformPointInto(space.toClip, ops, at + op.MARKER_POINT, centre, 0);
    if (centre[2] < 0 && !space.affine) return;
    divide(centre, 0);
    const [x, y, z] = centre;
    for (const line of markerLines(ops[at + op.MARKER_STYLE])) {
      this.shape.clear();
      for (const [dx, dy] of line) {
        const vertex = this.shape.extend(1);
        this.shape.data.set([x + dx * this.markerRadiusPx, y - dy * this.markerRadiusPx, z, 1], vertex);
      }
      this.stage.drawPolyline(this.shape, false);
    }
  }
}
