/** Finds where a command ends, and the box round its points. */
import {
  CORNER_WORDS,
  CUT_WORDS,
  DRAW_GLYPH,
  DRAW_IMAGE,
  DRAW_LINE,
  DRAW_POLYLINE,
  DRAW_RING,
  DRAW_TESTED,
  DRAW_TRIANGLE,
  GLYPH_COLUMNS,
  GLYPH_LEFT,
  GLYPH_WORDS,
  IMAGE_COLUMNS,
  IMAGE_LEFT,
  IMAGE_ROWS,
  IMAGE_TEXELS,
  LINE_POINTS,
  POLYLINE_COUNT,
  POLYLINE_POINTS,
  RING_CENTRE,
  RING_RADIUS,
  RING_WORDS,
  SHAPE_CONTOUR_COUNT,
  SHAPE_CONTOURS,
  TESTED_DEPTH_COUNT,
  TESTED_DEPTHS,
  TRIANGLE_CORNERS,
  TRIANGLE_CUT_COUNT,
  TRIANGLE_WORDS,
  WORD,
} from '../protocol';

/** The least and greatest x and y of the command that was last measured. */
export let lowest: v128 = f32x4.splat(0);
export let highest: v128 = f32x4.splat(0);

/** Returns the address after the points. */
function measurePoints(points: usize, count: i32, stride: usize): usize {
  const end = points + usize(count) * stride;
  let low = lowest;
  let high = highest;
  for (let at = points; at < end; at += stride) {
    const point = v128.load64_zero(at);
    low = f32x4.pmin(low, point);
    high = f32x4.pmax(high, point);
  }
  lowest = low;
  highest = high;
  return end;
}

/** Returns the address of the drawing command that a `DRAW_TESTED` command wraps. */
export function testedPart(command: usize): usize {
  return command + TESTED_DEPTHS * WORD + (usize(load<i32>(command, TESTED_DEPTH_COUNT * WORD)) << 2);
}

/** Returns the address of the next command. */
export function measure(command: usize): usize {
  lowest = f32x4.splat(1e7);
  highest = f32x4.splat(-1e7);
  if (load<i32>(command) === DRAW_LINE) return measurePoints(command + LINE_POINTS * WORD, 2, 8);
  if (load<i32>(command) === DRAW_RING) {
    const radius = v128.load32_splat(command, RING_RADIUS * WORD);
    lowest = f32x4.sub(v128.load64_zero(command, RING_CENTRE * WORD), radius);
    highest = f32x4.add(v128.load64_zero(command, RING_CENTRE * WORD), radius);
    return command + RING_WORDS * WORD;
  }
  if (load<i32>(command) === DRAW_GLYPH) {
    lowest = v128.load64_zero(command, GLYPH_LEFT * WORD);
    highest = f32x4.add(lowest, f32x4.convert_i32x4_s(v128.load64_zero(command, GLYPH_COLUMNS * WORD)));
    return command + GLYPH_WORDS * WORD;
  }
  const at = load<i32>(command) === DRAW_TESTED ? testedPart(command) : command;
  if (load<i32>(at) === DRAW_POLYLINE)
    return measurePoints(at + POLYLINE_POINTS * WORD, load<i32>(at, POLYLINE_COUNT * WORD), 8);
  if (load<i32>(at) === DRAW_TRIANGLE) {
    measurePoints(at + TRIANGLE_CORNERS * WORD, 3, usize(CORNER_WORDS) << 2);
    return at + (usize(TRIANGLE_WORDS + CUT_WORDS * load<i32>(at, TRIANGLE_CUT_COUNT * WORD)) << 2);
  }
  if (load<i32>(at) === DRAW_IMAGE) {
    measurePoints(at + IMAGE_LEFT * WORD, 2, 8);
    return at + (usize(IMAGE_TEXELS + load<i32>(at, IMAGE_COLUMNS * WORD) * load<i32>(at, IMAGE_ROWS * WORD)) << 2);
  }
  let end = at + SHAPE_CONTOURS * WORD;
  for (let contour = load<i32>(at, SHAPE_CONTOUR_COUNT * WORD); contour > 0; contour--)
    end = measurePoints(end + 4, load<i32>(end), 8);
  return end;
}
