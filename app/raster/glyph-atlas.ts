/** Allocates glyph bitmaps in the kernel's atlas, and remembers where each one lies. */

import type { ClipWindow } from '../clip/window';
import { padWindow } from '../clip/window';
import type { Contours } from '../geometry/contours';
import {
  ATLAS_BYTES,
  CAP_ROUND,
  DISJOINT,
  DRAW_FILL,
  DRAW_POLYLINE,
  JOIN_ROUND,
  PEN_WIDTH,
  PEN_WORDS,
  POLYLINE_POINTS,
  SET_PEN,
  SHAPE_CONTOURS,
} from './protocol';
import { rgba } from './rgba';

/** A glyph's flattened outline at one size and rotation. */
export interface ScaledGlyph {
  /** The coordinates are pixels from the glyph's origin. */
  readonly shape: Contours;
  readonly box: ClipWindow;
  /** This is the pen's width for a stroked glyph, and zero for a filled one. */
  readonly widthPx: number;
  /** The atlas caches its last answer here, which saves a map lookup for every letter drawn. */
  entry: AtlasEntry | undefined;
}

export const SUBPIXEL_BITS = 2;
/** A glyph gets a separate bitmap for each of this many subpixel positions, both across and down. */
export const SUBPIXELS = 1 << SUBPIXEL_BITS;

export interface AtlasEntry {
  /** The entry is valid only while this is the atlas's current table. Clearing the atlas replaces the table. */
  readonly table: object;
  /** `left` and `top` lead from the pixel of the glyph's origin to the bitmap's corner. */
  readonly left: number;
  readonly top: number;
  readonly columns: number;
  readonly rows: number;
  /** Each subpixel position has its bitmap's byte offset in the atlas, or -1 until that bitmap is made. */
  readonly offsets: Int32Array;
}

export class GlyphAtlas {
  private known = new WeakMap<ScaledGlyph, AtlasEntry>();
  private used = 0;

  of(scaled: ScaledGlyph): AtlasEntry {
    const { entry } = scaled;
    if (entry !== undefined && entry.table === this.known) return entry;
    scaled.entry = this.known.get(scaled) ?? this.add(scaled);
    return scaled.entry;
  }

  private add(scaled: ScaledGlyph): AtlasEntry {
    const { minX, minY, maxX, maxY } = padWindow(scaled.box, scaled.widthPx > 0 ? scaled.widthPx / 2 + 1 : 0);
    const [left, top] = [Math.floor(minX), Math.floor(minY)];
    const [width, rows] = [Math.ceil(maxX + 1 - 1 / SUBPIXELS) - left, Math.ceil(maxY + 1 - 1 / SUBPIXELS) - top];
    const entry = {
      table: this.known,
      left,
      top,
      columns: (width + 3) & ~3,
      rows,
      offsets: new Int32Array(SUBPIXELS * SUBPIXELS).fill(-1),
    };
    this.known.set(scaled, entry);
    return entry;
  }

  /** Reserves room for one bitmap and returns its offset, or -1 if the atlas is full. */
  claim({ columns, rows }: AtlasEntry): number {
    if (this.used + 4 * columns * rows > ATLAS_BYTES) return -1;
    this.used += 4 * columns * rows;
    return this.used - 4 * columns * rows;
  }

  clear(): void {
    this.known = new WeakMap();
    this.used = 0;
  }
}

/** Encodes the batch that draws a glyph into its bitmap for one subpixel position. */
export function glyphBitmapBatch(
  { shape, widthPx }: ScaledGlyph,
  { left, top }: AtlasEntry,
  subpixel: number,
): Int32Array {
  const words = new Int32Array(PEN_WORDS + SHAPE_CONTOURS + POLYLINE_POINTS * shape.contourCount + 2 * shape.count);
  const floats = new Float32Array(words.buffer);
  const [x, y] = [(subpixel % SUBPIXELS) / SUBPIXELS - left, Math.floor(subpixel / SUBPIXELS) / SUBPIXELS - top];
  words.set([SET_PEN, rgba(255, 0, 255), 0, CAP_ROUND, JOIN_ROUND, DRAW_FILL, DISJOINT, shape.contourCount]);
  floats[PEN_WIDTH] = widthPx || 1;
  let at = widthPx > 0 ? PEN_WORDS : PEN_WORDS + SHAPE_CONTOURS;
  for (let contour = 0; contour < shape.contourCount; contour++) {
    const [from, to] = [shape.startOf(contour), shape.ends[contour]];
    if (widthPx > 0) words[at++] = DRAW_POLYLINE;
    words[at++] = to - from;
    if (widthPx > 0) words[at++] = 0;
    for (let i = from; i < to; i++) {
      floats[at++] = x + shape.data[2 * i];
      floats[at++] = y + shape.data[2 * i + 1];
    }
  }
  return words.subarray(0, at);
}
