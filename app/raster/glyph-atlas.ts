/** Keeps track of the small shapes that the kernel holds ready to blend. */

import type { ClipWindow } from '../clip/window';
import { padWindow } from '../clip/window';
import type { Contours } from '../geometry/contours';
import {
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
  STAMP_BYTES,
} from './protocol';
import { rgba } from './rgba';

/** A shape as it lies under one linear map. */
export interface Strike {
  /** In pixels from its origin. */
  readonly shape: Contours;
  readonly box: ClipWindow;
  /** Zero where it is filled. */
  readonly widthPx: number;
  /** What a shelf last gave for it, which saves looking it up for every letter. */
  stamps: Stamps | undefined;
}

export const PLACE_BITS = 2;
/** A stamp is made for each of so many places within a pixel, across and down. */
export const PLACES = 1 << PLACE_BITS;

export interface Stamps {
  /** They are good for as long as their shelf keeps this table. */
  readonly table: object;
  /** From the pixel of the strike's origin to the stamp's corner. */
  readonly left: number;
  readonly top: number;
  readonly columns: number;
  readonly rows: number;
  /** For each place, where its stamp lies, or -1. */
  readonly offsets: Int32Array;
}

export class GlyphAtlas {
  private known = new WeakMap<Strike, Stamps>();
  private used = 0;

  of(strike: Strike): Stamps {
    const { stamps } = strike;
    if (stamps !== undefined && stamps.table === this.known) return stamps;
    strike.stamps = this.known.get(strike) ?? this.add(strike);
    return strike.stamps;
  }

  private add(strike: Strike): Stamps {
    const { minX, minY, maxX, maxY } = padWindow(strike.box, strike.widthPx > 0 ? strike.widthPx / 2 + 1 : 0);
    const [left, top] = [Math.floor(minX), Math.floor(minY)];
    const [width, rows] = [Math.ceil(maxX + 1 - 1 / PLACES) - left, Math.ceil(maxY + 1 - 1 / PLACES) - top];
    const stamps = {
      table: this.known,
      left,
      top,
      columns: (width + 3) & ~3,
      rows,
      offsets: new Int32Array(PLACES * PLACES).fill(-1),
    };
    this.known.set(strike, stamps);
    return stamps;
  }

  /** Gives -1 where the shelf is full. */
  claim({ columns, rows }: Stamps): number {
    if (this.used + 4 * columns * rows > STAMP_BYTES) return -1;
    this.used += 4 * columns * rows;
    return this.used - 4 * columns * rows;
  }

  clear(): void {
    this.known = new WeakMap();
    this.used = 0;
  }
}

/** The words of the batch that draws a strike into the stamp for one place. */
export function stampBatch({ shape, widthPx }: Strike, { left, top }: Stamps, place: number): Int32Array {
  const words = new Int32Array(PEN_WORDS + SHAPE_CONTOURS + POLYLINE_POINTS * shape.contourCount + 2 * shape.count);
  const floats = new Float32Array(words.buffer);
  const [x, y] = [(place % PLACES) / PLACES - left, Math.floor(place / PLACES) / PLACES - top];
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
