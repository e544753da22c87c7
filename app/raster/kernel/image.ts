/** Draws a picture in perspective: each pixel's centre is mapped to the texels, and the four round it are mixed. */
import {
  IMAGE_BOTTOM,
  IMAGE_COLUMNS,
  IMAGE_LEFT,
  IMAGE_MATRIX,
  IMAGE_RIGHT,
  IMAGE_ROWS,
  IMAGE_TEXELS,
  IMAGE_TOP,
  WORD,
} from '../protocol';
import { bottom, opacity, rowBytes, rowZero, top, width } from './band';
import { roundToIntegers } from './lanes';

function channelsAt(address: usize): v128 {
  return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(address))));
}

function mixed(from: v128, to: v128, share: f32): v128 {
  return f32x4.add(from, f32x4.mul(f32x4.sub(to, from), f32x4.splat(share)));
}

function matrixColumn(command: usize, column: usize): v128 {
  const first = command + (column + IMAGE_MATRIX) * WORD;
  return f32x4(load<f32>(first), load<f32>(first, 3 * WORD), load<f32>(first, 6 * WORD), 0);
}

export function drawImage(command: usize): void {
  const columns = load<i32>(command, IMAGE_COLUMNS * WORD);
  const rows = load<i32>(command, IMAGE_ROWS * WORD);
  const texels = command + IMAGE_TEXELS * WORD;
  const left = max(i32(load<f32>(command, IMAGE_LEFT * WORD)), 0);
  const right = min(i32(ceil(load<f32>(command, IMAGE_RIGHT * WORD))), width);
  const endRow = min(i32(ceil(load<f32>(command, IMAGE_BOTTOM * WORD))), bottom);
  const perX = matrixColumn(command, 0);
  const perY = matrixColumn(command, 1);
  const atOrigin = matrixColumn(command, 2);
  const strength = f32x4.splat(f32(opacity) / 256);
  for (let y = max(i32(load<f32>(command, IMAGE_TOP * WORD)), top); y < endRow; y++) {
    const atRow = f32x4.add(atOrigin, f32x4.mul(perY, f32x4.splat(f32(y) + 0.5)));
    for (let x = left; x < right; x++) {
      const mapped = f32x4.add(atRow, f32x4.mul(perX, f32x4.splat(f32(x) + 0.5)));
      const divided = f32x4.div(mapped, f32x4.shuffle(mapped, mapped, 2, 2, 2, 2));
      const u = f32x4.extract_lane(divided, 0);
      const v = f32x4.extract_lane(divided, 1);
      if (!(f32x4.extract_lane(mapped, 2) > 0 && u >= 0 && v >= 0 && u < f32(columns) && v < f32(rows))) continue;
      const column = i32(u + 0.5);
      const row = i32(v + 0.5);
      const above = texels + (usize(max(row - 1, 0) * columns) << 2);
      const below = texels + (usize(min(row, rows - 1) * columns) << 2);
      const before = usize(max(column - 1, 0)) << 2;
      const after = usize(min(column, columns - 1)) << 2;
      const across = u + 0.5 - f32(column);
      const upper = mixed(channelsAt(above + before), channelsAt(above + after), across);
      const lower = mixed(channelsAt(below + before), channelsAt(below + after), across);
      const source = f32x4.mul(mixed(upper, lower, v + 0.5 - f32(row)), strength);
      const pixel = rowZero + usize(y) * usize(rowBytes) + (usize(x) << 2);
      const behind = f32x4.mul(channelsAt(pixel), f32x4.splat(f32(1) - f32x4.extract_lane(source, 3) / 255));
      const words = roundToIntegers(f32x4.add(source, behind));
      const halves = i16x8.narrow_i32x4_s(words, words);
      v128.store32_lane(pixel, i8x16.narrow_i16x8_u(halves, halves), 0);
    }
  }
}
