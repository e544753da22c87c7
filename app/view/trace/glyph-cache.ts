/** Glyphs flattened once for each power of two of their size, in their own coordinates. */
import { Contours } from '../../geometry/contours';
import { fromAxes } from '../../geometry/matrix';
import type { GlyphShape } from '../../scene/display-list';
import { Flattener, VERTEX } from './flattener';
import { Space } from './space';

/** A larger glyph is flattened afresh, over its visible part. */
export const LARGEST_CACHED_PX = 512;

const EVERYWHERE = { minX: -1e9, minY: -1e9, maxX: 1e9, maxY: 1e9 };
const flattener = new Flattener();
const cache = new WeakMap<GlyphShape, Contours[]>();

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
