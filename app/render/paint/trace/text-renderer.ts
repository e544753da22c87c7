/**
 * Draws runs of glyphs at three levels of detail. Text too small to read is greeked as a faint line, small glyphs come
 * from the bitmap atlas, and the rest are drawn from their outlines.
 */

import { outcode2d } from '../../../clip/window';
import { Contours } from '../../../geometry/contours';
import { identity, transformInto } from '../../../geometry/matrix';
import type { GlyphShape } from '../../../model/text/fonts';
import type { Shortcuts } from '../../../raster/plotter';
import { CAP_BUTT, DISJOINT } from '../../../raster/protocol';
import { faded } from '../../../raster/rgba';
import { mapOfPlane } from '../../scene/op-bounds';
import { GLYPH_SHAPE, GLYPH_SIZE, GLYPH_X, GLYPHS_FIRST, GLYPHS_PLANE, nextOp } from '../../scene/ops';
import type { Pen } from '../render-settings';
import type { ClipStage } from './clip-stage';
import { type Flattener, VERTEX } from './flattener';
import { flattenedGlyph, LARGEST_BITMAP_PX, LARGEST_CACHED_PX, ScaledFont } from './glyph-cache';
import { Space } from './space';

/** Text under this height cannot be read, so it is greeked with about the opacity that its letters would average. */
const SMALLEST_READ_PX = 1.5;
const GREEKING_OPACITY = 0.45;

export class TextRenderer {
  private readonly shape = new Contours(VERTEX);
  private readonly glyphSpace = new Space();
  private readonly runToClip = identity();
  private font: ScaledFont | undefined;

  constructor(
    private readonly stage: ClipStage,
    private readonly glyphs: readonly GlyphShape[],
    private readonly flattener: Flattener,
  ) {}

  draw(ops: Float64Array, at: number, space: Space, pen: Pen): void {
    const { glyphSpace, stage } = this;
    const run = mapOfPlane(space.toClip, ops, at + GLYPHS_PLANE, this.runToClip);
    const m = glyphSpace.setModel(run).toClip;
    const sizePx = glyphSpace.pixelsPerUnit;
    const first = at + GLYPHS_FIRST;
    const end = nextOp(ops, at);
    const bitmaps = stage.shortcuts?.smooth && sizePx <= LARGEST_BITMAP_PX ? stage.shortcuts : undefined;
    if (bitmaps && sizePx < SMALLEST_READ_PX) {
      const last = end - GLYPH_SIZE;
      this.drawGreeked(
        ops[first + GLYPH_X],
        ops[last + GLYPH_X] + this.glyphs[ops[last + GLYPH_SHAPE]].advance,
        sizePx,
        pen,
      );
      return;
    }
    if (bitmaps) this.font = ScaledFont.of(run, penWidthFor(pen, sizePx), this.font);
    stage.plotter.lettering?.(
      run,
      Array.from({ length: (end - first) / GLYPH_SIZE }, (_, i) => ({
        ...this.glyphs[ops[first + GLYPH_SIZE * i + GLYPH_SHAPE]],
        x: ops[first + GLYPH_SIZE * i + GLYPH_X],
      })),
    );
    for (let i = first; i < end; i += GLYPH_SIZE) {
      if (bitmaps && this.drawBitmap(ops, i, bitmaps)) continue;
      const glyph = this.glyphs[ops[i + GLYPH_SHAPE] | 0];
      for (let row = 0; row < 16; row += 4) m[row + 3] = run[row + 3] + run[row] * ops[i + GLYPH_X];
      const heightPx = sizePx / m[15];
      if (!glyph.filled) stage.setPen(pen.lineColour, penWidthFor(pen, heightPx));
      if (heightPx > 0 && heightPx <= LARGEST_CACHED_PX) this.glyph(flattenedGlyph(glyph, heightPx), glyph.filled, m);
      else if (!glyph.filled) this.glyph(flattenedGlyph(glyph, 1), false, m);
      else
        stage.fillClipped(
          stage.clipShape(this.flattener.flatten(glyph.path, 0, glyph.path.length, glyphSpace, stage.window, false)),
          DISJOINT,
        );
    }
  }

  private drawGreeked(from: number, to: number, heightPx: number, pen: Pen): void {
    const { data } = this.shape;
    data[0] = from;
    data[3] = to;
    data[1] = data[4] = 0.5;
    data[2] = data[5] = 0;
    this.stage.setPen(faded(pen.lineColour, Math.min(GREEKING_OPACITY * heightPx, 1)), 1, CAP_BUTT);
    this.stage.drawSegment(this.runToClip, data, 0);
  }

  /**
   * Draws a glyph from the atlas, or returns false if it needs true clipping. At the viewport's edge the kernel
   * scissors it.
   */
  private drawBitmap(ops: Float64Array, at: number, shortcuts: Shortcuts): boolean {
    const { runToClip: run } = this;
    const { segment: point, viewport } = this.stage;
    const shape = ops[at + GLYPH_SHAPE] | 0;
    const scaled = (this.font as ScaledFont).scaledGlyphOf(this.glyphs[shape], shape);
    const { box } = scaled;
    const margin = scaled.widthPx + 3;
    const x = run[3] + run[0] * ops[at + GLYPH_X];
    const y = run[7] + run[4] * ops[at + GLYPH_X];
    const beyond = outcode2d(viewport, x + box.minX - margin, y + box.minY - margin);
    const farBeyond = outcode2d(viewport, x + box.maxX + margin, y + box.maxY + margin);
    if (beyond | farBeyond && this.stage.narrowed) return false;
    this.stage.watcher?.settled(beyond & farBeyond ? 'rejected' : beyond | farBeyond ? 'clipped' : 'accepted', 1);
    point[0] = x;
    point[1] = y;
    if (!(beyond & farBeyond)) shortcuts.glyphBitmap(scaled, point);
    return true;
  }

  private glyph(flat: Contours, filled: boolean, toClip: Float64Array): void {
    const { shape, stage } = this;
    shape.clear();
    for (let contour = 0; contour < flat.contourCount; contour++) {
      const start = flat.startOf(contour);
      let vertex = shape.extend(flat.ends[contour] - start);
      for (let i = 2 * start; i < 2 * flat.ends[contour]; i += 2, vertex += VERTEX)
        transformInto(toClip, flat.data[i], flat.data[i + 1], 0, 1, shape.data, vertex);
      shape.endContour();
      if (filled) continue;
      stage.drawPolyline(shape, false);
      shape.clear();
    }
    if (filled) stage.fillClipped(stage.clipShape(shape), DISJOINT);
  }
}

/** A stroked letter only a few pen widths high would be a blot, so the pen thins with the letter. */
const penWidthFor = (pen: Pen, heightPx: number): number =>
  Math.min(pen.widthPx, Math.max(Math.abs(heightPx) / 7, 0.3));
