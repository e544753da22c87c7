/** Glyphs flattened once for each power of two of their size, in their own coordinates. */

import { LruCache } from '../../../base/memoize';
import { emptyBox, growAlong } from '../../../geometry/box';
import { Contours } from '../../../geometry/contours';
import type { Matrix } from '../../../geometry/matrix';
import { fromAxes } from '../../../geometry/matrix';
import type { GlyphShape } from '../../../model/text/fonts';
import type { ScaledGlyph } from '../../../raster/glyph-atlas';
import { Flattener, VERTEX } from './flattener';
import { Space } from './space';

/** A larger glyph is flattened afresh, over its visible part. */
export const LARGEST_CACHED_PX = 512;

const EVERYWHERE = { minX: -1e9, minY: -1e9, maxX: 1e9, maxY: 1e9 };
const flattener = new Flattener();
const cache = new WeakMap<GlyphShape, Contours[]>();

/**
 * Up to this size a glyph is drawn as a bitmap. Its matrix is rounded to 1 / `STEPS`, and its position to a quarter
 * pixel.
 */
export const LARGEST_BITMAP_PX = 24;
const STEPS = 64;
const fonts = new LruCache<ScaledFont>(64);

interface CachedGlyph extends ScaledGlyph {
  readonly glyph: GlyphShape;
}

/** The glyphs at one size, rotation and pen width. */
export class ScaledFont {
  private readonly known = new Map<GlyphShape, CachedGlyph>();
  /** This direct-mapped cache in front of `known` is indexed by the low byte of a glyph's number. */
  private readonly latest = new Array<CachedGlyph | undefined>(256).fill(undefined);

  private constructor(private readonly map: readonly number[]) {}

  static of(toClip: Matrix, widthPx: number, last: ScaledFont | undefined): ScaledFont {
    const rounded = (value: number): number => Math.round(value * STEPS);
    const map = last?.map;
    if (
      map &&
      map[0] === rounded(toClip[0]) &&
      map[1] === rounded(toClip[1]) &&
      map[2] === rounded(toClip[4]) &&
      map[3] === rounded(toClip[5]) &&
      map[4] === rounded(widthPx)
    )
      return last;
    const own = [toClip[0], toClip[1], toClip[4], toClip[5], widthPx].map(rounded);
    return fonts.getOr(own.join(), () => new ScaledFont(own));
  }

  scaledGlyphOf(glyph: GlyphShape, number: number): ScaledGlyph {
    const latest = this.latest[number & 255];
    if (latest !== undefined && latest.glyph === glyph) return latest;
    const scaled = this.known.get(glyph) ?? this.add(glyph);
    this.latest[number & 255] = scaled;
    return scaled;
  }

  private add(glyph: GlyphShape): CachedGlyph {
    const [a, b, c, d, widthPx] = this.map.map((value) => value / STEPS);
    const flat = flattenedGlyph(glyph, Math.max(Math.hypot(a, c), Math.hypot(b, d)));
    const [shape, box] = [new Contours(2, flat.count), emptyBox()];
    for (let contour = 0; contour < flat.contourCount; contour++) {
      for (let at = 2 * flat.startOf(contour); at < 2 * flat.ends[contour]; at += 2) {
        shape.push(a * flat.data[at] + b * flat.data[at + 1], c * flat.data[at] + d * flat.data[at + 1]);
        for (let k = 0; k < 2; k++) growAlong(box, k, shape.data[at + k]);
      }
      shape.endContour();
    }
    const scaled = {
      glyph,
      entry: undefined,
      shape,
      box: { minX: box[0], minY: box[1], maxX: box[3], maxY: box[4] },
      widthPx: glyph.filled ? 0 : widthPx,
    };
    this.known.set(glyph, scaled);
    return scaled;
  }
}

export function flattenedGlyph(shape: GlyphShape, heightPx: number): Contours {
  const level = 32 - Math.clz32(heightPx);
  let levels = cache.get(shape);
  if (!levels) {
    levels = [];
    cache.set(shape, levels);
  }
  if (levels[level]) return levels[level];
  const size = 2 ** level;
  const space = new Space().setModel(fromAxes([size, 0, 0], [0, size, 0], [0, 0, 0], [0, 0, 0]));
  const flat = flattener.flatten(shape.path, 0, shape.path.length, space, EVERYWHERE, false);
  const glyph = new Contours(2);
  for (let contour = 0; contour < flat.contourCount; contour++) {
    for (let i = flat.startOf(contour); i < flat.ends[contour]; i++)
      glyph.push(flat.data[i * VERTEX] / size, flat.data[i * VERTEX + 1] / size);
    glyph.endContour();
  }
  levels[level] = glyph;
  return glyph;
}
