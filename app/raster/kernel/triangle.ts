/**
 * Edge-function triangles. The corners are snapped to a grid of 256 to the pixel, on which the three edge functions are
 * exact in doubles. So each row's run is solved for and not searched, and a centre on a shared edge belongs to just one
 * of its triangles. Over the run, four pixels at a time, the edge functions are the barycentric weights. Depth uses
 * them directly, and colour and normal divide them by w.
 *
 * A part that depth sorting has split off is drawn as its whole triangle, narrowed by its cuts. A new corner would be
 * moved by the grid, and open a crack beside the neighbour that was not split there.
 */

import {
  AMBIENT,
  CORNER_COLOUR,
  CORNER_DEPTH,
  CORNER_INVERSE_W,
  CORNER_NORMAL,
  CORNER_WORDS,
  CUT_WORDS,
  LIGHT,
  LIGHT_X,
  LIGHT_Y,
  LIGHT_Z,
  PAINT,
  TRIANGLE_ACTION,
  TRIANGLE_CORNERS,
  TRIANGLE_CUT_COUNT,
  WORD,
  WRITE_DEPTH,
} from '../protocol';
import { bottom, rowBytes, rowZero, top, width } from './band';
import { blended, evenBytes, oddBytes, spread } from './blend';
import { toDepth, toSlope } from './depth';
import { roundToIntegers } from './lanes';
import { countSpans } from './trace';

const GRID: f64 = 256;
const CORNER_BYTES: usize = usize(CORNER_WORDS) << 2;

/** The corners, in clockwise order on the screen. */
let first: usize = 0;
let second: usize = 0;
let third: usize = 0;
let runStart: f64 = 0;
let runEnd: f64 = 0;

/** Snaps a coordinate to the subpixel grid, counting from the centre of pixel 0. */
function onGrid(address: usize): f64 {
  return nearest(f64(load<f32>(address)) * GRID) - GRID / 2;
}

/** Narrows the run to where `atZero + x * perPixel` is above zero, or is zero on a left or top edge. */
function narrowRun(atZero: f64, perPixel: f64, perRow: f64): void {
  if (perPixel > 0) runStart = max(runStart, ceil(-atZero / perPixel));
  else if (perPixel < 0) runEnd = min(runEnd, ceil(-atZero / perPixel));
  else if (atZero < 0 || (atZero === 0 && perRow < 0)) runEnd = 0;
}

function weighted(a: f32, b: f32, c: f32, towardsB: v128, towardsC: v128): v128 {
  return f32x4.add(
    f32x4.splat(a),
    f32x4.add(f32x4.mul(towardsB, f32x4.splat(b - a)), f32x4.mul(towardsC, f32x4.splat(c - a))),
  );
}

function floatsAt(offset: usize, towardsB: v128, towardsC: v128): v128 {
  return weighted(load<f32>(first + offset), load<f32>(second + offset), load<f32>(third + offset), towardsB, towardsC);
}

function channelAt(offset: usize, towardsB: v128, towardsC: v128, brightness: v128): v128 {
  const mixed = weighted(
    f32(load<u8>(first + offset)),
    f32(load<u8>(second + offset)),
    f32(load<u8>(third + offset)),
    towardsB,
    towardsC,
  );
  return roundToIntegers(f32x4.pmax(f32x4.pmin(f32x4.mul(mixed, brightness), f32x4.splat(255)), f32x4.splat(0)));
}

function brightnessAt(towardsB: v128, towardsC: v128): v128 {
  const x = floatsAt(CORNER_NORMAL * WORD, towardsB, towardsC);
  const y = floatsAt((CORNER_NORMAL + 1) * WORD, towardsB, towardsC);
  const z = floatsAt((CORNER_NORMAL + 2) * WORD, towardsB, towardsC);
  const squared = f32x4.add(
    f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y)),
    f32x4.add(f32x4.mul(z, z), f32x4.splat(1e-12)),
  );
  const lit = f32x4.add(
    f32x4.add(f32x4.mul(x, f32x4.splat(f32(LIGHT_X))), f32x4.mul(y, f32x4.splat(f32(LIGHT_Y)))),
    f32x4.mul(z, f32x4.splat(f32(LIGHT_Z))),
  );
  return f32x4.add(f32x4.splat(f32(AMBIENT)), f32x4.div(lit, f32x4.sqrt(squared)));
}

function coloursAt(secondWeights: v128, thirdWeights: v128, lit: bool): v128 {
  const w = f32x4.div(f32x4.splat(1), floatsAt(CORNER_INVERSE_W * WORD, secondWeights, thirdWeights));
  const towardsB = f32x4.mul(f32x4.mul(secondWeights, v128.load32_splat(second, CORNER_INVERSE_W * WORD)), w);
  const towardsC = f32x4.mul(f32x4.mul(thirdWeights, v128.load32_splat(third, CORNER_INVERSE_W * WORD)), w);
  const brightness = lit ? brightnessAt(towardsB, towardsC) : f32x4.splat(1);
  return v128.or(
    v128.or(
      channelAt(CORNER_COLOUR * WORD, towardsB, towardsC, brightness),
      i32x4.shl(channelAt(CORNER_COLOUR * WORD + 1, towardsB, towardsC, brightness), 8),
    ),
    v128.or(
      i32x4.shl(channelAt(CORNER_COLOUR * WORD + 2, towardsB, towardsC, brightness), 16),
      i32x4.splat(0xff000000),
    ),
  );
}

export function drawTriangle(command: usize): void {
  const action = load<i32>(command, TRIANGLE_ACTION * WORD);
  first = command + TRIANGLE_CORNERS * WORD;
  const cuts = first + 3 * CORNER_BYTES;
  const cutsEnd = cuts + usize(load<i32>(command, TRIANGLE_CUT_COUNT * WORD)) * CUT_WORDS * WORD;
  const ax = onGrid(first);
  const ay = onGrid(first + 4);
  second = first + CORNER_BYTES;
  third = second + CORNER_BYTES;
  const turn = (onGrid(second) - ax) * (onGrid(third + 4) - ay) - (onGrid(second + 4) - ay) * (onGrid(third) - ax);
  if (!(abs(turn) > 0)) return;
  if (turn < 0) {
    second = third;
    third = first + CORNER_BYTES;
  }
  const area = abs(turn);
  const bx = onGrid(second) - ax;
  const by = onGrid(second + 4) - ay;
  const cx = onGrid(third) - ax;
  const cy = onGrid(third + 4) - ay;
  const endRow = min(i32(ceil((ay + max(max(by, cy), 0)) / GRID)), bottom);
  const riseB = f64(load<f32>(second, CORNER_DEPTH * WORD) - load<f32>(first, CORNER_DEPTH * WORD));
  const riseC = f64(load<f32>(third, CORNER_DEPTH * WORD) - load<f32>(first, CORNER_DEPTH * WORD));
  const perX = riseB * cy - riseC * by;
  const perY = riseC * bx - riseB * cx;
  const slopes = f32x4.splat(f32((sqrt(perX * perX + perY * perY) * GRID) / area));
  const rounding = abs(load<f32>(first, CORNER_DEPTH * WORD)) + f32(abs(riseB) + abs(riseC));
  const least = f32x4.splat(rounding * 1e-6 + 1e-3);
  const secondStep = f32x4.splat(f32((cy * GRID) / area));
  const thirdStep = f32x4.splat(f32((-by * GRID) / area));
  const alpha = i32(load<u8>(first, CORNER_COLOUR * WORD + 3));
  const shares = spread(i32x4.splat(alpha + (alpha >> 7)));
  const lowBytes = i16x8.splat(255);
  const even =
    load<u32>(first, CORNER_COLOUR * WORD) === load<u32>(second, CORNER_COLOUR * WORD) &&
    load<u32>(first, CORNER_COLOUR * WORD) === load<u32>(third, CORNER_COLOUR * WORD);
  const flat =
    even &&
    !v128.any_true(
      v128.or(
        v128.xor(v128.load(first, CORNER_NORMAL * WORD), v128.load(second, CORNER_NORMAL * WORD)),
        v128.xor(v128.load(first, CORNER_NORMAL * WORD), v128.load(third, CORNER_NORMAL * WORD)),
      ),
    );
  const flatColours =
    flat && action & PAINT ? coloursAt(f32x4.splat(0), f32x4.splat(0), (action & LIGHT) !== 0) : slopes;

  for (let row = max(i32(ceil((ay + min(min(by, cy), 0)) / GRID)), top); row < endRow; row++) {
    const y = f64(row) * GRID - ay;
    const secondAtZero = -ax * cy - y * cx;
    const thirdAtZero = y * bx + ax * by;
    runStart = 0;
    runEnd = f64(width);
    narrowRun(secondAtZero, cy * GRID, -cx);
    narrowRun(thirdAtZero, -by * GRID, bx);
    narrowRun(area - secondAtZero - thirdAtZero, (by - cy) * GRID, cx - bx);
    for (let cut = cuts; cut < cutsEnd; cut += CUT_WORDS * WORD) {
      const atFirst = f64(load<f32>(cut));
      const toSecond = f64(load<f32>(cut + (turn < 0 ? 8 : 4))) - atFirst;
      const toThird = f64(load<f32>(cut + (turn < 0 ? 4 : 8))) - atFirst;
      narrowRun(
        atFirst * area + toSecond * secondAtZero + toThird * thirdAtZero,
        (toSecond * cy - toThird * by) * GRID,
        toThird * bx - toSecond * cx,
      );
    }
    if (runStart >= runEnd) continue;
    countSpans(1);
    const secondStart = f32x4.splat(f32((secondAtZero + runStart * cy * GRID) / area));
    const thirdStart = f32x4.splat(f32((thirdAtZero - runStart * by * GRID) / area));
    const length = f32x4.splat(f32(runEnd - runStart));
    const pixels = rowZero + usize(row) * usize(rowBytes);
    const end = pixels + (usize(runEnd) << 2);
    let pixel = pixels + (usize(runStart) << 2);
    let steps = f32x4(0, 1, 2, 3);
    do {
      const secondWeights = f32x4.add(secondStart, f32x4.mul(steps, secondStep));
      const thirdWeights = f32x4.add(thirdStart, f32x4.mul(steps, thirdStep));
      const depth = floatsAt(CORNER_DEPTH * WORD, secondWeights, thirdWeights);
      const oldDepth = v128.load(pixel + toDepth);
      const oldSlopes = v128.load(pixel + toSlope);
      // Of two coplanar faces the later must show, so this bias covers the error from snapping their corners to the
      // grid.
      const tie = f32x4.add(f32x4.mul(f32x4.pmin(slopes, oldSlopes), f32x4.splat(1.0 / 128)), least);
      const shown = v128.and(f32x4.lt(steps, length), f32x4.gt(f32x4.add(depth, tie), oldDepth));
      if (action & WRITE_DEPTH) {
        v128.store(pixel + toDepth, v128.bitselect(depth, oldDepth, shown));
        v128.store(pixel + toSlope, v128.bitselect(slopes, oldSlopes, shown));
      }
      if (action & PAINT && v128.any_true(shown)) {
        const old = v128.load(pixel);
        let colours = flat ? flatColours : coloursAt(secondWeights, thirdWeights, (action & LIGHT) !== 0);
        if (alpha < 255) colours = blended(old, evenBytes(colours), oddBytes(colours), shares, lowBytes);
        v128.store(pixel, v128.bitselect(colours, old, shown));
      }
      steps = f32x4.add(steps, f32x4.splat(4));
      pixel += 16;
    } while (pixel < end);
  }
}
