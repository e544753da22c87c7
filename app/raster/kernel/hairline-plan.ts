/**
 * Works out how to step along hairlines, four at a time and without a branch. Done line by line, this one long chain
 * of dependent sums takes as long as inking thirty pixels. Only the range of steps depends on the rows being drawn.
 */

import { bottom, top, width } from './band';
import { BLOCK_ENTRIES, CAPPED, ENTRY_BYTES, PEN } from './entries';
import { roundToIntegers } from './lanes';

/** The coverage across a line is tabulated for this many steps of the slope's square. */
export const SLOPES: i32 = 8;
export const PLACE_BITS: i32 = 12;
export const SLOPE_BITS: i32 = 30;

// A plan is stored as one row for each field, with a word for each line, so that four lines fill a vector.
const ROW: usize = BLOCK_ENTRIES << 2;
export const STEEP: usize = 0;
/** These fields hold the pixel of step 0 on the major axis, and the first and last steps to draw. */
export const ORIGIN: usize = ROW;
export const FROM: usize = 2 * ROW;
export const TO: usize = 3 * ROW;
/**
 * This field is the minor coordinate at step 0. It is half a pixel past where the ink begins, so it lies in the first
 * inked pixel.
 */
export const PLACE: usize = 4 * ROW;
export const SLOPE: usize = 5 * ROW;
export const SLOPE_INDEX: usize = 6 * ROW;
/** These fields hold the line's start and end on the major axis, in 256ths of a pixel from the origin. */
export const START: usize = 7 * ROW;
export const END: usize = 8 * ROW;
/**
 * These fields hold the ink's reach on the minor axis in 256ths of a pixel, and 256 over that reach. Both are rounded
 * down.
 */
export const REACH: usize = 9 * ROW;
export const FALL: usize = 10 * ROW;

export const plans = memory.data(i32(11 * ROW), 16);

/** `PLACE` would overflow beyond this, which is five times the largest picture. */
const FARTHEST_PX: f32 = 500000;

function either(chosen: v128, ifSo: v128, ifNot: v128): v128 {
  return v128.bitselect(ifSo, ifNot, chosen);
}

function scaled(values: v128, factor: f32): v128 {
  return f32x4.mul(values, f32x4.splat(factor));
}

function plus(values: v128, amount: f32): v128 {
  return f32x4.add(values, f32x4.splat(amount));
}

function flagsOf(entry: usize): v128 {
  const two = v128.load32_lane(entry + ENTRY_BYTES, v128.load32_zero(entry, PEN), 1, PEN);
  return v128.load32_lane(entry + 3 * ENTRY_BYTES, v128.load32_lane(entry + 2 * ENTRY_BYTES, two, 2, PEN), 3, PEN);
}

/** Plans the four entries from `entry` on. One that is no hairline gets a plan that nothing reads. */
export function planFour(entry: usize, plan: usize): void {
  const a = v128.load(entry);
  const b = v128.load(entry, ENTRY_BYTES);
  const c = v128.load(entry, 2 * ENTRY_BYTES);
  const d = v128.load(entry, 3 * ENTRY_BYTES);
  const firstStarts = f32x4.shuffle(a, b, 0, 4, 1, 5);
  const lastStarts = f32x4.shuffle(c, d, 0, 4, 1, 5);
  const firstEnds = f32x4.shuffle(a, b, 2, 6, 3, 7);
  const lastEnds = f32x4.shuffle(c, d, 2, 6, 3, 7);
  const x0 = i64x2.shuffle(firstStarts, lastStarts, 0, 2);
  const y0 = i64x2.shuffle(firstStarts, lastStarts, 1, 3);
  const x1 = i64x2.shuffle(firstEnds, lastEnds, 0, 2);
  const y1 = i64x2.shuffle(firstEnds, lastEnds, 1, 3);

  const steep = f32x4.gt(f32x4.abs(f32x4.sub(y1, y0)), f32x4.abs(f32x4.sub(x1, x0)));
  const major0 = either(steep, y0, x0);
  const major1 = either(steep, y1, x1);
  const minor0 = either(steep, x0, y0);
  const minor1 = either(steep, x1, y1);
  const backwards = f32x4.gt(major0, major1);
  const major = f32x4.pmin(major0, major1);
  const majorEnd = f32x4.pmax(major0, major1);
  const minor = either(backwards, minor1, minor0);
  const slope = f32x4.div(f32x4.sub(either(backwards, minor0, minor1), minor), plus(f32x4.sub(majorEnd, major), 1e-20));
  const slopeIndex = f32x4.nearest(scaled(f32x4.mul(slope, slope), f32(SLOPES)));
  const reach = f32x4.sqrt(plus(scaled(slopeIndex, f32(1) / f32(SLOPES)), 1));
  const perReach = f32x4.div(f32x4.splat(1), reach);
  const capped = i32x4.eq(v128.and(flagsOf(entry), i32x4.splat(i32(CAPPED))), i32x4.splat(i32(CAPPED)));
  const overhang = v128.and(scaled(perReach, 0.5), capped);
  const start = f32x4.sub(major, overhang);
  const origin = f32x4.floor(start);
  const end = f32x4.sub(f32x4.add(majorEnd, overhang), origin);
  const place = f32x4.add(f32x4.mul(plus(f32x4.sub(origin, major), 0.5), slope), f32x4.sub(plus(minor, 0.5), reach));

  // The steps that are kept lie within three pixels of the rows and columns being drawn.
  const tops = f32x4.splat(f32(top));
  const bottoms = f32x4.splat(f32(bottom));
  const widths = f32x4.splat(f32(width));
  const perSlope = f32x4.div(
    f32x4.splat(1),
    either(f32x4.lt(f32x4.abs(slope), f32x4.splat(1e-9)), f32x4.splat(1e-9), slope),
  );
  const atLow = f32x4.mul(f32x4.sub(plus(v128.andnot(tops, steep), -2.5), place), perSlope);
  const atHigh = f32x4.mul(f32x4.sub(plus(either(steep, widths, bottoms), 0.5), place), perSlope);
  const lowest = f32x4.pmax(f32x4.sub(v128.and(tops, steep), origin), f32x4.splat(0));
  const highest = f32x4.pmin(plus(f32x4.sub(either(steep, bottoms, widths), origin), -1), end);
  const from = f32x4.ceil(f32x4.pmax(f32x4.pmin(atLow, atHigh), lowest));
  const to = f32x4.floor(f32x4.pmin(f32x4.pmax(atLow, atHigh), highest));
  const near = f32x4.lt(f32x4.add(f32x4.add(f32x4.abs(place), f32x4.abs(origin)), end), f32x4.splat(FARTHEST_PX));
  const drawn = v128.and(f32x4.le(from, to), near);

  v128.store(plan, steep, STEEP);
  v128.store(plan, roundToIntegers(origin), ORIGIN);
  v128.store(plan, roundToIntegers(from), FROM);
  v128.store(plan, v128.or(roundToIntegers(to), v128.not(drawn)), TO);
  v128.store(plan, i32x4.trunc_sat_f32x4_s(scaled(place, f32(1 << PLACE_BITS))), PLACE);
  v128.store(plan, i32x4.trunc_sat_f32x4_s(scaled(slope, f32(1 << SLOPE_BITS))), SLOPE);
  v128.store(plan, roundToIntegers(slopeIndex), SLOPE_INDEX);
  v128.store(plan, roundToIntegers(scaled(f32x4.sub(start, origin), 256)), START);
  v128.store(plan, i32x4.trunc_sat_f32x4_s(plus(scaled(end, 256), 0.5)), END);
  v128.store(plan, roundToIntegers(f32x4.floor(scaled(reach, 256))), REACH);
  v128.store(plan, roundToIntegers(f32x4.floor(scaled(perReach, 256))), FALL);
}
