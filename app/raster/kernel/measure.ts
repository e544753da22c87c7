/** Finds where a command ends, and the box round its points. */
import {
  CORNER_WORDS,
  DRAW_IMAGE,
  DRAW_LINE,
  DRAW_POLYLINE,
  DRAW_RING,
  DRAW_STAMP,
  DRAW_TESTED,
  DRAW_TRIANGLE,
  IMAGE_HEADER_WORDS,
  TRIANGLE_WORDS,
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

/** The drawing command within a tested one. */
export function testedPart(command: usize): usize {
  return command + 12 + (usize(load<i32>(command, 8)) << 2);
}

/** Returns the address of the next command. */
export function measure(command: usize): usize {
  lowest = f32x4.splat(1e7);
  highest = f32x4.splat(-1e7);
  if (load<i32>(command) === DRAW_LINE) return measurePoints(command + 4, 2, 8);
  if (load<i32>(command) === DRAW_RING) {
    const radius = v128.load32_splat(command, 12);
    lowest = f32x4.sub(v128.load64_zero(command, 4), radius);
    highest = f32x4.add(v128.load64_zero(command, 4), radius);
    return command + 16;
  }
  if (load<i32>(command) === DRAW_STAMP) {
    lowest = v128.load64_zero(command, 4);
    highest = f32x4.add(lowest, f32x4.convert_i32x4_s(v128.load64_zero(command, 12)));
    return command + 24;
  }
  const at = load<i32>(command) === DRAW_TESTED ? testedPart(command) : command;
  if (load<i32>(at) === DRAW_POLYLINE) return measurePoints(at + 12, load<i32>(at, 4), 8);
  if (load<i32>(at) === DRAW_TRIANGLE) {
    measurePoints(at + 12, 3, usize(CORNER_WORDS) << 2);
    return at + (usize(TRIANGLE_WORDS + 3 * load<i32>(at, 8)) << 2);
  }
  if (load<i32>(at) === DRAW_IMAGE) {
    measurePoints(at + 4, 2, 8);
    return at + (usize(IMAGE_HEADER_WORDS + load<i32>(at, 56) * load<i32>(at, 60)) << 2);
  }
  let end = at + 12;
  for (let contour = load<i32>(at, 8); contour > 0; contour--) end = measurePoints(end + 4, load<i32>(end), 8);
  return end;
}
