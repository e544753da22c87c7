/**
 * Source-over blending into premultiplied RGBA: each channel moves towards the opaque ink by the pixel's share of 256.
 * The even and the odd bytes are worked on as two vectors of 16-bit lanes, which needs no shuffle across lanes.
 */

export function evenBytes(pixels: v128): v128 {
  return i16x8.shr_u(i16x8.shl(pixels, 8), 8);
}

export function oddBytes(pixels: v128): v128 {
  return i16x8.shr_u(pixels, 8);
}

/** Copies the low half of each 32-bit lane into its high half. */
export function spread(shares: v128): v128 {
  return i16x8.shuffle(shares, shares, 0, 0, 2, 2, 4, 4, 6, 6);
}

/**
 * Blends ink into four pixels. `shares` comes from `spread`. `lowBytes` is 255 in every 16-bit lane, and is passed in
 * so that it stays in a register.
 */
export function blended(old: v128, evenInk: v128, oddInk: v128, shares: v128, lowBytes: v128): v128 {
  const evenStep = i16x8.shr_u(i16x8.mul(i16x8.sub(evenInk, v128.and(old, lowBytes)), shares), 8);
  const oddStep = v128.andnot(i16x8.mul(i16x8.sub(oddInk, oddBytes(old)), shares), lowBytes);
  return i8x16.add(old, v128.or(evenStep, oddStep));
}

export function blendFour(pixels: usize, evenInk: v128, oddInk: v128, shares: v128, lowBytes: v128): void {
  v128.store(pixels, blended(v128.load(pixels), evenInk, oddInk, shares, lowBytes));
}

/** Blends one share of ink into the pixels from `from` up to `to`: four of them, or a greater multiple. */
export function blendSpan(from: usize, to: usize, colour: u32, share: i32): void {
  const solid = i32x4.splat(colour);
  if (share === 256) {
    // The last stores may overlap earlier ones, so the span's length costs one branch prediction instead of two.
    const last = to - 16;
    let at = from;
    for (; at + 48 < last; at += 64) {
      v128.store(at, solid);
      v128.store(at, solid, 16);
      v128.store(at, solid, 32);
      v128.store(at, solid, 48);
    }
    v128.store(at, solid);
    v128.store(min(at + 16, last), solid);
    v128.store(min(at + 32, last), solid);
    v128.store(last, solid);
  } else if (share > 0) {
    const evenInk = evenBytes(solid);
    const oddInk = oddBytes(solid);
    const shares = i16x8.splat(i16(share));
    const lowBytes = i16x8.splat(255);
    for (let at = from; at < to; at += 16) blendFour(at, evenInk, oddInk, shares, lowBytes);
  }
}
