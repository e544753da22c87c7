/** Prepares images for drawing, as mipmaps. */
import type { Contours } from '../geometry/contours';
import type { Matrix } from '../geometry/matrix';
import { cross, dot, scale, type Vec3 } from '../geometry/vector';

/** RGBA bytes from the top row down. */
export interface Bitmap {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
}

/** A mipmap: premultiplied levels that halve from the full size down to one texel. */
export type Texture = readonly Bitmap[];

function halved({ width, height, data }: Bitmap): Bitmap {
  const [columns, rows] = [Math.ceil(width / 2), Math.ceil(height / 2)];
  const half = new Uint8Array(4 * columns * rows);
  for (let y = 0, to = 0; y < rows; y++) {
    const [upper, lower] = [8 * y * width, 4 * Math.min(2 * y + 1, height - 1) * width];
    for (let x = 0; x < columns; x++) {
      const next = 4 * Math.min(2 * x + 1, width - 1);
      for (let k = 0; k < 4; k++)
        half[to++] =
          (data[upper + 8 * x + k] + data[upper + next + k] + data[lower + 8 * x + k] + data[lower + next + k] + 2) >>
          2;
    }
  }
  return { width: columns, height: rows, data: half };
}

export function toTexture(bitmap: Bitmap): Texture {
  const data = bitmap.data.slice();
  for (let at = 0; at < data.length; at += 4) {
    if (data[at + 3] < 255) for (let k = at; k < at + 3; k++) data[k] = (data[k] * data[at + 3] + 127) / 255;
  }
  const levels: Bitmap[] = [{ ...bitmap, data }];
  for (let last = levels[0]; last.width * last.height > 1; last = levels[levels.length - 1]) levels.push(halved(last));
  return levels;
}

/** The part of one level of a texture that is in view. */
export interface Patch {
  /** The least and greatest x and y of the pixels that it may cover. */
  readonly box: readonly number[];
  /** This 3x3 matrix, stored by rows, maps a pixel's (x, y, 1) to a homogeneous texel. */
  readonly toTexel: readonly number[];
  /** This is the image's outline after clipping, in pixels. */
  readonly visible: Contours;
  readonly columns: number;
  readonly rows: number;
  rowAt(row: number): Int32Array;
}

/** `toClip` maps the picture's unit square, and `visible` is what clipping left of that, in pixels. */
export function patchOf(texture: Texture, toClip: Matrix, visible: Contours): Patch | undefined {
  const [across, up, origin] = [0, 1, 3].map((k): Vec3 => [toClip[k], toClip[4 + k], toClip[12 + k]]);
  const determinant = dot(across, cross(up, origin));
  const [toU, toV, toW] = [cross(up, origin), cross(origin, across), cross(across, up)].map((row) =>
    scale(row, 1 / determinant),
  );
  const pixels = Array.from(
    { length: visible.count },
    (_, i): Vec3 => [visible.data[i * visible.stride], visible.data[i * visible.stride + 1], 1],
  );
  const places = pixels.map(
    (pixel): Vec3 => [dot(toU, pixel) / dot(toW, pixel), 1 - dot(toV, pixel) / dot(toW, pixel), 1],
  );
  const areaOf = (points: Vec3[]): number =>
    Math.abs(points.reduce((sum, point, i) => sum + cross(point, points[(i + 1) % points.length])[2], 0));
  const texelsToAPixel = Math.sqrt((areaOf(places) * texture[0].width * texture[0].height) / areaOf(pixels));
  if (!Number.isFinite(texelsToAPixel)) return undefined;

  const { width, height, data } =
    texture[Math.max(0, Math.min(Math.floor(Math.log2(texelsToAPixel) + 0.3), texture.length - 1))];
  const rangeOf = (points: Vec3[], axis: number): number[] =>
    [Math.min, Math.max].map((pick) => pick(...points.map((point) => point[axis])));
  const texelRange = (axis: number, size: number): number[] =>
    rangeOf(places, axis).map((share, end) =>
      Math.max(end, Math.min(Math.floor(share * size) + (end ? 2 : -1), size - 1 + end)),
    );
  const [[left, right], [top, bottom], xs, ys] = [
    texelRange(0, width),
    texelRange(1, height),
    rangeOf(pixels, 0),
    rangeOf(pixels, 1),
  ];
  const texels = new Int32Array(data.buffer, data.byteOffset, width * height);
  return {
    box: [xs[0], ys[0], xs[1], ys[1]],
    visible,
    toTexel: [
      ...toU.map((u, k) => u * width - left * toW[k]),
      ...toV.map((v, k) => (height - top) * toW[k] - v * height),
      ...toW,
    ],
    columns: right - left,
    rows: bottom - top,
    rowAt: (row) => texels.subarray((top + row) * width + left, (top + row) * width + right),
  };
}
