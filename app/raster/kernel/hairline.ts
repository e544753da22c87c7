/**
 * The anti-aliased line of one pixel, which is most of any drawing. It has the profile of `thin-line.ts`, but steps
 * along its major axis in fixed point, and blends the three pixels across it as one vector of 16-bit lanes. Its place
 * at each step is an integer multiple of its slope, so it comes out the same from wherever a band picks it up.
 */

import { CAP_BUTT } from '../protocol';
import { bottom, cap, ink, opacity, rowBytes, rowZero, top, width } from './band';
import { blended, evenBytes, oddBytes } from './blend';
import { greatest, least } from './lanes';
import { countSpans } from './trace';

/** One pixel, in 32.32 fixed point. */
const ONE: f32 = 4294967296;

/** The profile is tabulated for these many steps of the slope's square, and of the line's place within a pixel. */
const SLOPES: i32 = 8;
const PLACE_BITS: i32 = 6;
const HALF_AND_ROUNDING: f32 = f32(0.5) / f32(1 << PLACE_BITS) + 0.5;
const profiles = memory.data((SLOPES + 1) << (PLACE_BITS + 4), 16);
/** For each slope, how far the ink reaches along the minor axis, and the inverse of that. */
const reaches = memory.data((SLOPES + 1) << 3, 8);

for (let slope = 0; slope <= SLOPES; slope++) {
  const reach = sqrt(f32(slope) / f32(SLOPES) + 1);
  store<f32>(reaches + (slope << 3), reach);
  store<f32>(reaches + (slope << 3), f32(1) / reach, 4);
  for (let entry = 0; entry < 4 << PLACE_BITS; entry++) {
    const distance = abs(f32((entry & 3) + 1) - reach - f32(entry >> 2) / f32(1 << PLACE_BITS));
    const share = i32(max<f32>(1 - distance / reach, 0) * 256 + 0.5);
    store<i32>(profiles + (((slope << (PLACE_BITS + 2)) + entry) << 2), share * 0x10001);
  }
}

/** `place` is half a pixel past where the line's reach begins, so it lies in the first pixel that gets ink. */
function sharesAt(profile: usize, place: i64, gain: i32): v128 {
  const shares = v128.load(profile + ((u32(place) >> (32 - PLACE_BITS)) << 4));
  return gain === 256 ? shares : i16x8.shr_u(i16x8.mul(shares, i16x8.splat(i16(gain))), 8);
}

function blendColumn(pixel: usize, stride: usize, evenInk: v128, oddInk: v128, shares: v128, lowBytes: v128): void {
  const old = v128.load32_lane(pixel + 2 * stride, v128.load32_lane(pixel + stride, v128.load32_zero(pixel), 1), 2);
  const now = blended(old, evenInk, oddInk, shares, lowBytes);
  v128.store32_lane(pixel, now, 0);
  v128.store32_lane(pixel + stride, now, 1);
  v128.store32_lane(pixel + 2 * stride, now, 2);
}

/** Keeps the lanes of the rows from `row` down that lie in the band. */
function inBand(shares: v128, row: i32): v128 {
  const rows = i32x4.add(i32x4.splat(row - top), i32x4(0, 1, 2, 3));
  return v128.and(shares, i32x4.lt_u(rows, i32x4.splat(bottom - top)));
}

export function hairline(x0: f32, y0: f32, x1: f32, y1: f32): void {
  const steep = abs(y1 - y0) > abs(x1 - x0);
  const given = f32x4(x0, y0, x1, y1);
  const turned = v128.bitselect(f32x4.shuffle(given, given, 1, 0, 3, 2), given, i32x4.splat(-i32(steep)));
  const backwards = f32x4.extract_lane(turned, 0) > f32x4.extract_lane(turned, 2);
  const ends = v128.bitselect(f32x4.shuffle(turned, turned, 2, 3, 0, 1), turned, i32x4.splat(-i32(backwards)));
  const major = f32x4.extract_lane(ends, 0);
  const minor = f32x4.extract_lane(ends, 1);
  const slope = (f32x4.extract_lane(ends, 3) - minor) / (f32x4.extract_lane(ends, 2) - major + 1e-20);
  if (!(abs(slope) <= 1)) return;
  const slopeIndex = i32(slope * slope * f32(SLOPES) + 0.5);
  const profile = profiles + (slopeIndex << (PLACE_BITS + 4));
  const reach = load<f32>(reaches + (slopeIndex << 3));
  const overhang: f32 = cap === CAP_BUTT ? 0 : load<f32>(reaches + (slopeIndex << 3), 4) * 0.5;
  const start = major - overhang;
  const end = f32x4.extract_lane(ends, 2) + overhang;
  const firstStep = i32(floor(start));
  const lastStep = i32(floor(end));
  const firstPlace = minor + (floor(start) + 0.5 - major) * slope + HALF_AND_ROUNDING - reach;

  let from = max(firstStep, select(top, 0, steep));
  let to = min(lastStep, select(bottom, width, steep) - 1);
  // The steps that are kept lie within three pixels of the band, where its padding takes the stray lanes.
  const low = f32(select(0, top, steep)) - 2.5;
  const high = f32(select(width, bottom, steep)) + 0.5;
  const lastPlace = firstPlace + f32(lastStep - firstStep) * slope;
  if (least(firstPlace, lastPlace) < low || greatest(firstPlace, lastPlace) > high) {
    if (greatest(firstPlace, lastPlace) < low || least(firstPlace, lastPlace) > high) return;
    const atLow = (low - firstPlace) / slope;
    const atHigh = (high - firstPlace) / slope;
    from = max(from, firstStep + i32(ceil(greatest(least(atLow, atHigh), 0))));
    to = min(to, firstStep + i32(floor(least(greatest(atLow, atHigh), 1e7))));
  }
  if (from > to) return;
  countSpans(to - from + 1);

  const placeStep = i64(slope * ONE);
  let place = i64(firstPlace * ONE) + placeStep * (from - firstStep);
  const fullGain = opacity;
  const strength = f32(opacity);
  const firstGain = i32(strength * (least(floor(start) + 1, end) - start) + 0.5);
  const lastGain = i32(strength * (end - greatest(floor(end), start)) + 0.5);
  const evenInk = evenBytes(i32x4.splat(ink));
  const oddInk = oddBytes(i32x4.splat(ink));
  const lowBytes = i16x8.splat(255);
  const stride = usize(rowBytes);
  let gain = select(firstGain, select(lastGain, fullGain, from === lastStep), from === firstStep);
  let step = from;
  if (steep) {
    let row = rowZero + usize(from) * stride;
    do {
      const pixel = row + (usize(place >> 32) << 2);
      const shares = sharesAt(profile, place, gain);
      v128.store(pixel, blended(v128.load(pixel), evenInk, oddInk, shares, lowBytes));
      row += stride;
      place += placeStep;
      gain = select(lastGain, fullGain, ++step === lastStep);
    } while (step <= to);
    return;
  }
  const firstRow = top;
  const wholeRows = u32(max(bottom - top - 2, 0));
  let column = rowZero + (usize(from) << 2);
  do {
    const row = i32(place >> 32);
    let shares = sharesAt(profile, place, gain);
    if (u32(row - firstRow) >= wholeRows) shares = inBand(shares, row);
    blendColumn(column + usize(row) * stride, stride, evenInk, oddInk, shares, lowBytes);
    column += 4;
    place += placeStep;
    gain = select(lastGain, fullGain, ++step === lastStep);
  } while (step <= to);
}
