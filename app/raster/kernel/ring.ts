/**
 * A whole circle, by each pixel's true distance from it, so it has the profile of `thin-line.ts` and needs no
 * flattening. A row has two runs, which are mirror images; near the top and the bottom they are one. The runs of many
 * rows are found first, four rows at a time. Lengths are scaled by the pen's opacity, so a distance is a share of ink.
 */

import { bottom, halfWidth, ink, opacity, rowBytes, rowZero, top, width } from './band';
import { blendFour, evenBytes, oddBytes, spread } from './blend';
import { ceiled, floored, greatest, least, ROUNDER, rounded, roundToIntegers } from './lanes';
import { countSpans } from './trace';

const ROWS_AT_ONCE: i32 = 64;
// The runs are stored as one array for each field, with a word for each row.
const FIELD: usize = usize(ROWS_AT_ONCE) << 2;
const RISE_SQUARED: usize = 0;
/**
 * Each run stores its first pixel's address, that pixel's horizontal distance from the centre, and its number of groups
 * of four.
 */
const LEFT: usize = FIELD;
const RIGHT: usize = 4 * FIELD;
const ACROSS: usize = FIELD;
const GROUPS: usize = 2 * FIELD;
const found = memory.data(i32(7 * FIELD), 16);

function columnsOf(cuts: v128, lastColumns: v128): v128 {
  return i32x4.min_s(i32x4.max_s(roundToIntegers(cuts), i32x4.splat(0)), lastColumns);
}

function groupsOf(from: v128, to: v128): v128 {
  return i32x4.shr_s(i32x4.sub(i32x4.add(to, i32x4.splat(3)), from), 2);
}

function storeRun(run: usize, rows: v128, from: v128, groups: v128, centres: v128, strengths: v128): void {
  v128.store(run, i32x4.add(rows, i32x4.shl(from, 2)));
  v128.store(run, f32x4.mul(f32x4.sub(f32x4.convert_i32x4_s(from), centres), strengths), ACROSS);
  v128.store(run, groups, GROUPS);
}

function findRuns(firstRow: i32, end: usize, centreX: f32, centreY: f32, outer: f32, inner: f32): void {
  const zero = f32x4.splat(0);
  const centres = f32x4.splat(centreX);
  const strengths = f32x4.splat(f32(opacity));
  const lastColumns = i32x4.splat(width);
  let middles = f32x4.add(f32x4.splat(f32(firstRow)), f32x4(0.5, 1.5, 2.5, 3.5));
  let rows = i32x4.add(
    i32x4.splat(i32(rowZero) + firstRow * rowBytes),
    i32x4.mul(i32x4.splat(rowBytes), i32x4(0, 1, 2, 3)),
  );
  const fourRows = i32x4.splat(rowBytes << 2);
  let row = found;
  do {
    const rise = f32x4.sub(middles, f32x4.splat(centreY));
    const squared = f32x4.mul(rise, rise);
    const far = f32x4.sqrt(f32x4.pmax(f32x4.sub(f32x4.splat(outer * outer), squared), zero));
    const near = f32x4.sqrt(f32x4.pmax(f32x4.sub(f32x4.splat(inner * inner), squared), zero));
    const left = columnsOf(f32x4.sub(centres, far), lastColumns);
    const leftGroups = groupsOf(left, columnsOf(f32x4.sub(centres, near), lastColumns));
    const right = i32x4.max_s(
      columnsOf(f32x4.add(centres, near), lastColumns),
      i32x4.add(left, i32x4.shl(leftGroups, 2)),
    );
    v128.store(row, f32x4.mul(squared, f32x4.mul(strengths, strengths)), RISE_SQUARED);
    storeRun(row + LEFT, rows, left, leftGroups, centres, strengths);
    storeRun(
      row + RIGHT,
      rows,
      right,
      groupsOf(right, columnsOf(f32x4.add(centres, far), lastColumns)),
      centres,
      strengths,
    );
    middles = f32x4.add(middles, f32x4.splat(4));
    rows = i32x4.add(rows, fourRows);
    row += 16;
  } while (row < end);
}

/** Returns the coverage of four pixels. `shift` is `ROUNDER` minus the radius. */
function sharesAt(across: v128, riseSquared: v128, shift: v128, reaches: v128, peaks: v128): v128 {
  const away = spread(f32x4.add(f32x4.sqrt(f32x4.add(f32x4.mul(across, across), riseSquared)), shift));
  return i16x8.min_u(i16x8.sub_sat_u(reaches, i16x8.abs(away)), peaks);
}

function blendRuns(end: usize, radius: f32): void {
  const strength = f32(opacity);
  const evenInk = evenBytes(i32x4.splat(ink));
  const oddInk = oddBytes(i32x4.splat(ink));
  const lowBytes = i16x8.splat(255);
  const shift = f32x4.splat(ROUNDER - radius * strength);
  const reaches = i16x8.splat(i16(floored((halfWidth + 0.5) * strength)));
  const peaks = i16x8.splat(i16(rounded(least(halfWidth * 2, 1) * strength)));
  const lanes = f32x4.mul(f32x4(0.5, 1.5, 2.5, 3.5), f32x4.splat(strength));
  let row = found;
  do {
    const riseSquared = v128.load32_splat(row, RISE_SQUARED);
    countSpans(i32(load<i32>(row, LEFT + GROUPS) > 0) + i32(load<i32>(row, RIGHT + GROUPS) > 0));
    if (((load<i32>(row, LEFT + GROUPS) ^ 1) | (load<i32>(row, RIGHT + GROUPS) ^ 1)) === 0) {
      const left = f32x4.add(v128.load32_splat(row, LEFT + ACROSS), lanes);
      const right = f32x4.add(v128.load32_splat(row, RIGHT + ACROSS), lanes);
      blendFour(load<usize>(row, LEFT), evenInk, oddInk, sharesAt(left, riseSquared, shift, reaches, peaks), lowBytes);
      blendFour(
        load<usize>(row, RIGHT),
        evenInk,
        oddInk,
        sharesAt(right, riseSquared, shift, reaches, peaks),
        lowBytes,
      );
    } else {
      // One loop draws both runs, so the processor has only one loop exit to predict.
      const leftGroups = load<i32>(row, LEFT + GROUPS);
      const groups = leftGroups + max(load<i32>(row, RIGHT + GROUPS), 0);
      for (let group = 0; group < groups; group++) {
        const run = row + select(LEFT, RIGHT, group < leftGroups);
        const inRun = select(group, group - leftGroups, group < leftGroups);
        const across = f32x4.add(
          f32x4.add(v128.load32_splat(run, ACROSS), lanes),
          f32x4.convert_i32x4_s(i32x4.splat(4 * inRun * opacity)),
        );
        blendFour(
          load<usize>(run) + (usize(inRun) << 4),
          evenInk,
          oddInk,
          sharesAt(across, riseSquared, shift, reaches, peaks),
          lowBytes,
        );
      }
    }
    row += 4;
  } while (row < end);
}

export function drawRing(centreX: f32, centreY: f32, radius: f32): void {
  const outer = radius + halfWidth + 0.5;
  const inner = greatest(radius - halfWidth - 0.5, 0);
  const endRow = min(ceiled(centreY + outer - 0.5), bottom);
  for (let row = max(ceiled(centreY - outer - 0.5), top); row < endRow; row += ROWS_AT_ONCE) {
    const end = found + (usize(min(endRow - row, ROWS_AT_ONCE)) << 2);
    findRuns(row, end, centreX, centreY, outer, inner);
    blendRuns(end, radius);
  }
}
