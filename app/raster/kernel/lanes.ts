/** Arithmetic that V8 would otherwise do with branches, which a rasterizer's data mispredicts. */

/** Adding this to a float below 2^22 leaves the rounded value in the low bits of the sum. */
export const ROUNDER: f32 = 12582912;

export function roundToIntegers(values: v128): v128 {
  const rounder = f32x4.splat(ROUNDER);
  return i32x4.sub(f32x4.add(values, rounder), rounder);
}

/**
 * Rounds a value below 2^22. This is faster than `i32(value)`, which V8 guards with a second conversion and two
 * branches.
 */
export function rounded(value: f32): i32 {
  return reinterpret<i32>(value + ROUNDER) - reinterpret<i32>(ROUNDER);
}

export function floored(value: f32): i32 {
  return rounded(floor(value));
}

export function ceiled(value: f32): i32 {
  return rounded(ceil(value));
}

export function least(a: f32, b: f32): f32 {
  return f32x4.extract_lane(f32x4.pmin(f32x4.splat(a), f32x4.splat(b)), 0);
}

export function greatest(a: f32, b: f32): f32 {
  return f32x4.extract_lane(f32x4.pmax(f32x4.splat(a), f32x4.splat(b)), 0);
}
