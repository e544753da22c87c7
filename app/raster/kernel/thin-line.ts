/**
 * Anti-aliased lines up to two pixels wide, four pixels at a time. A pixel's coverage is a box filter across the line
 * times one along it, both by true distance, so a diagonal weighs the same as a horizontal; Wu's two-pixel method
 * leaves it 29% lighter. At a gentle corner both segments stop dead on the bisector, so each pixel of a flattened curve
 * is blended once and the curve shows no beads. Every row is worked out from the ends alone, whatever the band.
 */

import { CAP_BUTT } from '../protocol';
import { bottom, cap, halfWidth, ink, opacity, rowBytes, rowZero, top, width } from './band';
import { blendFour, evenBytes, oddBytes, spread } from './blend';
import { ROUNDER, roundToIntegers } from './lanes';
import { NODE_BYTES, NODE_UNIT_X, NODE_UNIT_Y, NODE_Y } from './nodes';
import { countSpans } from './trace';

/** The cosine of the sharpest corner that is cut on its bisector. Sharper ones get two caps. */
const GENTLE: f32 = 0.5;
/** Multiplying an end's one-pixel ramp by this turns it into a sharp step. */
const STEP: f32 = 4096;

/** Draws one segment. Each end fades by a linear ramp, given as its level at that end and its gradient in x and y. */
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
  const margin = f32x4.splat(reach * (abs(ux) + abs(uy)));
  const start = f32x4(x0, y0, -x0, -y0);
  const lowest = f32x4.sub(f32x4.pmin(start, f32x4(x1, y1, -x1, -y1)), margin);
  const box = roundToIntegers(f32x4.mul(lowest, f32x4(1, 1, -1, -1)));
  const left = max(i32x4.extract_lane(box, 0), 0);
  const firstRow = max(i32x4.extract_lane(box, 1), top);
  const right = min(i32x4.extract_lane(box, 2), width);
  const endRow = min(i32x4.extract_lane(box, 3), bottom);
  if (firstRow >= endRow || left >= right) return;
  countSpans(endRow - firstRow);

  // The start of each row's run is stepped in 48.16 fixed point, so it comes out the same from any first row.
  const level = abs(uy) < 1e-3;
  const perRise: f32 = level ? 0 : 1 / uy;
  const halfRun: f32 = level ? 1e6 : reach * abs(perRise);
  const runPx = i32(halfRun * 2) + 1;
  const baseRow = i32x4.extract_lane(box, 1);
  const runStep = i64(ux * perRise * 65536);
  let runStart =
    i64((x0 + 0.5 - halfRun + (f32(baseRow) + 0.5 - y0) * ux * perRise) * 65536) + runStep * (firstRow - baseRow);

  // The lanes of these are the distance across the line, and the two ends' ramps, scaled to the pen's opacity.
  const strength = f32(opacity);
  const scales = f32x4(1, strength, strength, 0);
  const perX = f32x4.mul(f32x4(uy, startX, endX, 0), scales);
  const perY = f32x4.mul(f32x4(-ux, startY, endY, 0), scales);
  const atStart = f32x4.mul(f32x4(0, startLevel, endLevel + endX * (x0 - x1) + endY * (y0 - y1), 0), scales);
  const acrossPerX = f32x4.shuffle(perX, perX, 0, 0, 0, 0);
  const startPerX = f32x4.shuffle(perX, perX, 1, 1, 1, 1);
  const endPerX = f32x4.shuffle(perX, perX, 2, 2, 2, 2);
  const lanes = f32x4.sub(f32x4(0.5, 1.5, 2.5, 3.5), f32x4.splat(x0));
  const evenInk = evenBytes(i32x4.splat(ink));
  const oddInk = oddBytes(i32x4.splat(ink));
  const lowBytes = i16x8.splat(255);
  const zero = f32x4.splat(0);
  const peak = f32x4.splat(halfWidth < 0.5 ? halfWidth * 2 : 1);
  const reaches = f32x4.splat(reach);
  const strengths = f32x4.splat(strength);
  const rounder = f32x4.splat(ROUNDER);
  const stride = usize(rowBytes);

  let row = rowZero + usize(firstRow) * stride;
  const end = rowZero + usize(endRow) * stride;
  const one = f32x4.splat(1);
  const firstY = f32x4.splat(y0);
  let centreY = f32x4.splat(f32(firstRow) + 0.5);
  do {
    const from = i32(runStart >> 16);
    const to = min(from + runPx, right);
    const atRow = f32x4.add(f32x4.mul(f32x4.sub(centreY, firstY), perY), atStart);
    let x = min(max(from, left), right);
    do {
      const dx = f32x4.add(f32x4.convert_i32x4_s(i32x4.splat(x)), lanes);
      const distance = f32x4.abs(f32x4.add(f32x4.mul(dx, acrossPerX), f32x4.shuffle(atRow, atRow, 0, 0, 0, 0)));
      const across = f32x4.pmin(f32x4.pmax(f32x4.sub(reaches, distance), zero), peak);
      const afterStart = f32x4.add(f32x4.mul(dx, startPerX), f32x4.shuffle(atRow, atRow, 1, 1, 1, 1));
      const beforeEnd = f32x4.add(f32x4.mul(dx, endPerX), f32x4.shuffle(atRow, atRow, 2, 2, 2, 2));
      const along = f32x4.pmin(f32x4.pmax(f32x4.pmin(afterStart, beforeEnd), zero), strengths);
      blendFour(row + (usize(x) << 2), evenInk, oddInk, spread(f32x4.add(f32x4.mul(across, along), rounder)), lowBytes);
      x += 4;
    } while (x < to);
    row += stride;
    runStart += runStep;
    centreY = f32x4.add(centreY, one);
  } while (row !== end);
}

function capLevel(): f32 {
  return cap === CAP_BUTT ? 0.5 : halfWidth + 0.5;
}

/** `nodes` is from `prepareNodes`. */
export function thinPolyline(nodes: usize, segments: i32, closed: bool): void {
  const last = nodes + usize(segments - 1) * NODE_BYTES;
  for (let node = nodes; node <= last; node += NODE_BYTES) {
    const ux = load<f32>(node, NODE_UNIT_X);
    const uy = load<f32>(node, NODE_UNIT_Y);
    const before = node === nodes ? last : node - NODE_BYTES;
    const after = node === last ? nodes : node + NODE_BYTES;
    const beforeX = load<f32>(before, NODE_UNIT_X);
    const beforeY = load<f32>(before, NODE_UNIT_Y);
    const afterX = load<f32>(after, NODE_UNIT_X);
    const afterY = load<f32>(after, NODE_UNIT_Y);
    const startJoined = closed || node !== nodes;
    const endJoined = closed || node !== last;
    const startCut = startJoined && ux * beforeX + uy * beforeY > GENTLE;
    const endCut = endJoined && ux * afterX + uy * afterY > GENTLE;
    drawSegment(
      load<f32>(node),
      load<f32>(node, NODE_Y),
      load<f32>(node, NODE_BYTES),
      load<f32>(node, NODE_BYTES + NODE_Y),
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
