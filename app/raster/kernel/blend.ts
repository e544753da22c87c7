/** Source-over blending into premultiplied RGBA: each channel moves towards the opaque ink by the pixel's share. */

/** Two pixels of ink as eight 16-bit channels. */
export function widenInk(colour: u32): v128 {
  return i16x8.extend_low_i8x16_u(i32x4.splat(colour));
}

/** Blends four pixels. `shares` holds four 32-bit lanes from 0 to 32767. */
export function blendFour(pixels: usize, wideInk: v128, shares: v128): void {
  const old = v128.load(pixels);
  const low = i16x8.extend_low_i8x16_u(old);
  const high = i16x8.extend_high_i8x16_u(old);
  const lowShares = i8x16.shuffle(shares, shares, 0, 1, 0, 1, 0, 1, 0, 1, 4, 5, 4, 5, 4, 5, 4, 5);
  const highShares = i8x16.shuffle(shares, shares, 8, 9, 8, 9, 8, 9, 8, 9, 12, 13, 12, 13, 12, 13, 12, 13);
  const newLow = i16x8.add(low, i16x8.q15mulr_sat_s(i16x8.sub(wideInk, low), lowShares));
  const newHigh = i16x8.add(high, i16x8.q15mulr_sat_s(i16x8.sub(wideInk, high), highShares));
  v128.store(pixels, i8x16.narrow_i16x8_u(newLow, newHigh));
}

/** Blends one share of ink into the pixels from `from` up to `to`, a multiple of four of them. */
export function blendSpan(from: usize, to: usize, colour: u32, share: i32): void {
  if (share === 32767) {
    const solid = i32x4.splat(colour);
    for (let at = from; at < to; at += 16) v128.store(at, solid);
  } else if (share > 0) {
    const wideInk = widenInk(colour);
    const shares = i32x4.splat(share);
    for (let at = from; at < to; at += 16) blendFour(at, wideInk, shares);
  }
}
