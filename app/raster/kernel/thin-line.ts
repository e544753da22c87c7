/**
 * Anti-aliased lines up to two pixels wide, four pixels at a time. A pixel's coverage is a box filter across the line
 * times one along it, both by true distance, so a diagonal weighs the same as a horizontal; Wu's two-pixel method
 * leaves it 29% lighter. At a gentle corner both segments stop dead on the bisector, so each pixel of a flattened curve
 * is blended once and the curve shows no beads. Every row is worked out from the ends alone, whatever the band.
 */
import { CAP_BUTT } from '../protocol';
import { bottom, cap, halfWidth, ink, opacity, rowBytes, rowZero, top, width } from './band';
import { blendFour, widenInk } from './blend';

/** The cosine of the sharpest corner that is cut on its bisector. Sharper ones get two caps. */
const GENTLE: f32 = 0.5;
/** Makes an end's one-pixel ramp a step. */
const STEP: f32 = 4096;

/** An end's coverage is its level at that end, and changes by its (x, y) for each pixel that one moves. */
function drawSegment(
  x0: f32,
  y0: f32,
  x1: f32,
  y1: f32,
  ux: f32,
  uy: f32,
  startX: f32,
  startY: f32,
  startLevel: f32,
  endX: f32,
  endY: f32,
  endLevel: f32,
): void {
  const reach = halfWidth + 0.5;
  const margin = reach * (abs(ux) + abs(uy));
  const firstRow = max(i32(ceil(min(y0, y1) - margin - 0.5)), top);
  const endRow = min(i32(ceil(max(y0, y1) + margin - 0.5)), bottom);
  const left = max(i32(ceil(min(x0, x1) - margin - 0.5)), 0);
  const right = min(i32(ceil(max(x0, x1) + margin - 0.5)), width);
  if (firstRow >= endRow || left >= right) return;

  const level = abs(uy) < 1e-3;
  const xPerRow: f32 = level ? 0 : ux / uy;
  const halfRun: f32 = level ? 1e6 : reach / abs(uy);
  const runPx = i32(halfRun * 2) + 1;
  const runStart = x0 + 0.5 - halfRun;
  const wideInk = widenInk(ink);
  const zero = f32x4.splat(0);
  const one = f32x4.splat(1);
  const peak = f32x4.splat(min<f32>(2 * halfWidth, 1));
  const reaches = f32x4.splat(reach);
  const strength = f32x4.splat(f32(opacity));
  // Adding 2^23 leaves a float's rounded value in its low bits, which is far cheaper than a saturating conversion.
  const rounder = f32x4.splat(8388608);
  const lanes = f32x4.sub(f32x4(0.5, 1.5, 2.5, 3.5), f32x4.splat(x0));
  const acrossPerX = f32x4.splat(uy);
  const startPerX = f32x4.splat(startX);
  const endPerX = f32x4.splat(endX);
  const endAtStart = endLevel + endX * (x0 - x1) + endY * (y0 - y1);
  const stride = usize(rowBytes);

  let row = rowZero + usize(firstRow) * stride;
  for (let y = firstRow; y < endRow; y++, row += stride) {
    const dy = f32(y) + 0.5 - y0;
    const from = i32(runStart + dy * xPerRow);
    const to = min(from + runPx, right);
    const acrossAtRow = f32x4.splat(dy * ux);
    const startAtRow = f32x4.splat(startLevel + dy * startY);
    const endAtRow = f32x4.splat(endAtStart + dy * endY);
    for (let x = max(from, left); x < to; x += 4) {
      const dx = f32x4.add(f32x4.convert_i32x4_s(i32x4.splat(x)), lanes);
      const distance = f32x4.abs(f32x4.sub(f32x4.mul(dx, acrossPerX), acrossAtRow));
      const across = f32x4.pmin(f32x4.pmax(f32x4.sub(reaches, distance), zero), peak);
      const afterStart = f32x4.pmin(f32x4.add(f32x4.mul(dx, startPerX), startAtRow), one);
      const beforeEnd = f32x4.pmin(f32x4.add(f32x4.mul(dx, endPerX), endAtRow), one);
      const along = f32x4.pmax(f32x4.sub(f32x4.add(afterStart, beforeEnd), one), zero);
      blendFour(row + (usize(x) << 2), wideInk, f32x4.add(f32x4.mul(f32x4.mul(across, along), strength), rounder));
    }
  }
}

function capLevel(): f32 {
  return cap === CAP_BUTT ? 0.5 : halfWidth + 0.5;
}

export function thinLine(x0: f32, y0: f32, x1: f32, y1: f32): void {
  const length = sqrt((x1 - x0) * (x1 - x0) + (y1 - y0) * (y1 - y0));
  const ux: f32 = length > 0 ? (x1 - x0) / length : 1;
  const uy: f32 = length > 0 ? (y1 - y0) / length : 0;
  drawSegment(x0, y0, x1, y1, ux, uy, ux, uy, capLevel(), -ux, -uy, capLevel());
}

/** `nodes` is from `prepareNodes`. */
export function thinPolyline(nodes: usize, segments: i32, closed: bool): void {
  const last = nodes + usize(segments - 1) * 20;
  for (let node = nodes; node <= last; node += 20) {
    const ux = load<f32>(node, 8);
    const uy = load<f32>(node, 12);
    const before = node === nodes ? last : node - 20;
    const after = node === last ? nodes : node + 20;
    const beforeX = load<f32>(before, 8);
    const beforeY = load<f32>(before, 12);
    const afterX = load<f32>(after, 8);
    const afterY = load<f32>(after, 12);
    const startJoined = closed || node !== nodes;
    const endJoined = closed || node !== last;
    const startCut = startJoined && ux * beforeX + uy * beforeY > GENTLE;
    const endCut = endJoined && ux * afterX + uy * afterY > GENTLE;
    drawSegment(
      load<f32>(node),
      load<f32>(node, 4),
      load<f32>(node, 20),
      load<f32>(node, 24),
      ux,
      uy,
      startCut ? (ux + beforeX) * STEP : ux,
      startCut ? (uy + beforeY) * STEP : uy,
      startCut ? 0.5 : startJoined ? halfWidth + 0.5 : capLevel(),
      endCut ? -(ux + afterX) * STEP : -ux,
      endCut ? -(uy + afterY) * STEP : -uy,
      endCut ? 0.5 : endJoined ? halfWidth + 0.5 : capLevel(),
    );
  }
}
