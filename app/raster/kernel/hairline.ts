/**
 * The anti-aliased line of one pixel, which is most of any drawing. It has the profile of `thin-line.ts`, but steps
 * along its major axis in 32.32 fixed point. Its place at each step is an integer multiple of its slope, so it comes
 * out the same from wherever a band picks it up. Either way, a vector is four pixels of one row: a steep line blends
 * one for each step, and a shallow one takes four steps at a time and blends each row that they reach.
 */

import { PEN_COLOUR, WORD } from '../protocol';
import { bottom, inkOf, opacityOf, rowBytes, rowZero, top } from './band';
import { blendFour, evenBytes, oddBytes } from './blend';
import { ENTRY_BYTES, penOf } from './entries';
import {
  END,
  FALL,
  FROM,
  ORIGIN,
  PLACE,
  PLACE_BITS,
  planFour,
  plans,
  REACH,
  SLOPE,
  SLOPE_BITS,
  SLOPE_INDEX,
  SLOPES,
  START,
  STEEP,
  TO,
} from './hairline-plan';
import { countSpans } from './trace';

/** A steep line's shares are tabulated for each slope, and for this many bits of its place within a pixel. */
const TABLE_BITS: i32 = 6;
const profiles = memory.data((SLOPES + 1) << (TABLE_BITS + 4), 16);

for (let slope = 0; slope <= SLOPES; slope++) {
  const reach = sqrt(f32(slope) / f32(SLOPES) + 1);
  for (let entry = 0; entry < 4 << TABLE_BITS; entry++) {
    const distance = abs(f32((entry & 3) + 1) - reach - f32(entry >> 2) / f32(1 << TABLE_BITS));
    const share = i32(max<f32>(1 - distance / reach, 0) * 256 + 0.5);
    store<i32>(profiles + (((slope << (TABLE_BITS + 2)) + entry) << 2), share * 0x10001);
  }
}

function slopeOf(plan: usize): i64 {
  return i64(load<i32>(plan, SLOPE)) << (32 - SLOPE_BITS);
}

function placeAt(plan: usize, step: i32): i64 {
  return (i64(load<i32>(plan, PLACE)) << (32 - PLACE_BITS)) + slopeOf(plan) * step;
}

/** Blends one step of a steep line. The integer part of `place` is a quarter of the first pixel's address. */
function blendAcross(
  place: i64,
  profile: usize,
  gain: i32,
  plain: bool,
  evenInk: v128,
  oddInk: v128,
  lowBytes: v128,
): void {
  const whole = v128.load(profile + ((u32(place) >> (32 - TABLE_BITS)) << 4));
  // The gain is halved here, since 256 times 256 would overflow a 16-bit lane.
  const shares = plain ? whole : i16x8.shr_u(i16x8.mul(whole, i16x8.splat(i16((gain + 1) >> 1))), 7);
  blendFour(usize(place >> 32) << 2, evenInk, oddInk, shares, lowBytes);
}

function drawSteep(plan: usize, opacity: i32, evenInk: v128, oddInk: v128, lowBytes: v128): void {
  const from = load<i32>(plan, FROM);
  const to = load<i32>(plan, TO);
  const end = load<i32>(plan, END);
  const profile = profiles + (load<i32>(plan, SLOPE_INDEX) << (TABLE_BITS + 4));
  const firstRow = rowZero + usize((load<i32>(plan, ORIGIN) + from) * rowBytes);
  const step = slopeOf(plan) + (i64(rowBytes) << 30);
  let place = placeAt(plan, from) + (i64(firstRow) << 30) + (1 << (31 - TABLE_BITS));
  const lastPlace = place + step * (to - from);
  const firstCover = max(min(end - (from << 8), 256) - select(load<i32>(plan, START), 0, from === 0), 0);
  blendAcross(place, profile, (firstCover * opacity) >> 8, false, evenInk, oddInk, lowBytes);
  if (from === to) return;
  blendAcross(lastPlace, profile, (min(end - (to << 8), 256) * opacity) >> 8, false, evenInk, oddInk, lowBytes);
  place += step;
  if (opacity === 256)
    for (; place !== lastPlace; place += step) blendAcross(place, profile, 256, true, evenInk, oddInk, lowBytes);
  else
    for (; place !== lastPlace; place += step) blendAcross(place, profile, opacity, false, evenInk, oddInk, lowBytes);
}

function drawShallow(plan: usize, opacity: i32, evenInk: v128, oddInk: v128, lowBytes: v128): void {
  const from = load<i32>(plan, FROM) & ~3;
  const reach = load<i32>(plan, REACH);
  const slope = (load<i32>(plan, SLOPE) + (1 << (SLOPE_BITS - 9))) >> (SLOPE_BITS - 8);
  const rise = min(3 * slope, 0);
  // Four steps touch this many rows. Near the band's edge the rows are shifted inside it, and those that the line
  // misses get no ink.
  const rows = min((2 * reach + 3 * abs(slope) + 254) >> 8, bottom - top);
  const firstRow = top;
  const lastRow = bottom - rows;
  const stride = usize(rowBytes);
  const height = usize(rows) * stride;
  const step = slopeOf(plan) << 2;
  let place = placeAt(plan, from) + (i64(rise) << 24);
  let column = rowZero + (usize(load<i32>(plan, ORIGIN) + from) << 2);
  const endColumn = column + (usize(((load<i32>(plan, TO) - from) >> 2) + 1) << 4);

  // Distances are in 256ths of a pixel.
  const offsets = i16x8.sub(
    i16x8.splat(i16(256 - reach + rise)),
    i16x8.mul(i16x8.splat(i16(slope)), i16x8(0, 0, 1, 1, 2, 2, 3, 3)),
  );
  const reaches = i16x8.splat(i16(reach));
  const falls = i16x8.splat(i16((load<i32>(plan, FALL) * opacity) >> 9));
  const onePixel = i16x8.splat(256);
  let toEnd = i32x4.sub(i32x4.splat(load<i32>(plan, END) - (from << 8)), i32x4(0, 256, 512, 768));
  let unused = i32x4.replace_lane(i32x4.splat(0), 0, select(load<i32>(plan, START), 0, from === 0));
  do {
    const covers = i32x4.max_s(i32x4.sub(i32x4.min_s(toEnd, i32x4.splat(256)), unused), i32x4.splat(0));
    const gains = i16x8.shr_u(i32x4.mul(covers, falls), 8);
    const row = min(max(i32(place >> 32), firstRow), lastRow);
    let distances = i16x8.add(i16x8.splat(i16((row << 8) - i32(place >> 24))), offsets);
    let pixels = column + usize(row) * stride;
    const end = pixels + height;
    do {
      const shares = i16x8.shr_u(i16x8.mul(i16x8.sub_sat_u(reaches, i16x8.abs(distances)), gains), 7);
      blendFour(pixels, evenInk, oddInk, shares, lowBytes);
      distances = i16x8.add(distances, onePixel);
      pixels += stride;
    } while (pixels !== end);
    unused = i32x4.splat(0);
    toEnd = i32x4.sub(toEnd, i32x4.splat(1024));
    place += step;
    column += 16;
  } while (column !== endColumn);
}

/** Draws a run of a block's entries, each with its own pen. */
export function drawHairlines(first: usize, end: usize): void {
  let entry = first;
  let plan = plans;
  do {
    planFour(entry, plan);
    entry += 4 * ENTRY_BYTES;
    plan += 16;
  } while (entry < end);
  const lowBytes = i16x8.splat(255);
  for (entry = first, plan = plans; entry < end; entry += ENTRY_BYTES, plan += 4) {
    if (load<i32>(plan, TO) < 0) continue;
    countSpans(load<i32>(plan, TO) - load<i32>(plan, FROM) + 1);
    const colour = load<u32>(penOf(entry), PEN_COLOUR * WORD);
    const inks = i32x4.splat(inkOf(colour));
    if (load<i32>(plan, STEEP)) drawSteep(plan, opacityOf(colour), evenBytes(inks), oddBytes(inks), lowBytes);
    else drawShallow(plan, opacityOf(colour), evenBytes(inks), oddBytes(inks), lowBytes);
  }
}
