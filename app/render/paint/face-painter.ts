/**
 * Takes faces to the rasterizer. A body outside the frustum is dropped whole, and then each triangle that is outside
 * it, faces away, or covers no pixel's centre. What crosses the frustum goes through Sutherland-Hodgman on six planes,
 * carrying its barycentric weights.
 */

import { memoize } from '../../base/memoize';
import { clipPolygon3d } from '../../clip/sutherland-hodgman';
import { watch } from '../../clip/watch';
import type { ClipWindow } from '../../clip/window';
import { NEAR, outcode3d, padWindow } from '../../clip/window';
import { Contours } from '../../geometry/contours';
import type { Matrix } from '../../geometry/matrix';
import {
  columnOf,
  fromAxes,
  inverse,
  multiply,
  transformInto,
  transformPoint,
  transformPointInto,
} from '../../geometry/matrix';
import { heightAbove } from '../../geometry/plane';
import type { Vec3 } from '../../geometry/vector';
import { magnitude, ORIGIN, unpack } from '../../geometry/vector';
import type { View } from '../../model/camera/camera';
import { axesOf } from '../../model/camera/camera';
import type { Depth } from '../../model/camera/depth';
import type { Body } from '../../model/solid/body';
import { cornersOf } from '../../model/solid/mesh';
import {
  CORNER_COLOUR,
  CORNER_DEPTH,
  CORNER_INVERSE_W,
  CORNER_NORMAL,
  CORNER_WORDS,
  LIGHT,
} from '../../raster/protocol';
import type { Rasterizer } from '../../raster/rasterizer';
import type { Rgba } from '../../raster/rgba';
import { mix } from '../../raster/rgba';
import { Frustum } from '../scene/frustum';
import type { Piece } from '../visibility/assembly';
import type { SortedFace } from '../visibility/depth-sort';

/** A vertex being clipped is x, y, z and w, and then the barycentric weights of the second and third corners. */
const CLIPPED = 6;
const WEIGHT_B = 4;
const WEIGHT_C = 5;
const NO_CUTS: readonly Vec3[] = [];

export class FacePainter {
  private readonly window: ClipWindow;
  private readonly frustum = new Frustum();
  private readonly toEyeAxes: Matrix;
  private readonly polygon = new Contours(CLIPPED);
  private readonly spare = new Contours(CLIPPED);
  /** The corners are laid out as the rasterizer's protocol requires. */
  private readonly corners = new Contours(CORNER_WORDS);
  private readonly turns = memoize<Piece, Matrix>();

  constructor(
    private readonly rasterizer: Rasterizer,
    view: View,
    private readonly depth: Depth,
    readonly scissor: ClipWindow,
    viewport: ClipWindow = { minX: 0, minY: 0, maxX: view.widthPx, maxY: view.heightPx },
  ) {
    const { right, up, back } = axesOf(view.camera);
    this.window = padWindow(viewport, 1);
    this.toEyeAxes = inverse(fromAxes(right, up, back, ORIGIN));
    this.frustum.set(depth.worldToClip, padWindow(scissor, 1));
  }

  /** A mesh's own colours are used unless `plain` is set. */
  piece(piece: Piece, action: number, colour: Rgba, plain: boolean): void {
    if (this.frustum.rejects(piece.box, 0)) return;
    const { positions, triangles, closed } = piece.body;
    const { polygon, scissor } = this;
    const m = multiply(this.depth.worldToClip, piece.toWorld);
    const count = positions.length / 3;
    const [points, pixels, codes] = [new Float64Array(4 * count), new Float64Array(2 * count), new Uint8Array(count)];
    let beyondAny = 0;
    for (let i = 0; i < count; i++) {
      transformPointInto(m, positions, 3 * i, points, 4 * i);
      pixels[2 * i] = points[4 * i] / points[4 * i + 3];
      pixels[2 * i + 1] = points[4 * i + 1] / points[4 * i + 3];
      codes[i] = outcode3d(this.window, points, 4 * i);
      beyondAny |= codes[i];
    }
    // Through a hole, or from within, the backs of faces are what is seen.
    const backsHidden = closed && !(beyondAny & (1 << NEAR));
    const turn = this.turnOf(piece);
    let [drawn, whole] = [0, 0];
    for (let at = 0; at < triangles.length; at += 3) {
      const a = triangles[at];
      const b = triangles[at + 1];
      const c = triangles[at + 2];
      if (codes[a] & codes[b] & codes[c]) continue;
      const crosses = codes[a] | codes[b] | codes[c];
      if (!(crosses & (1 << NEAR)) && isCulled(pixels, 2 * a, 2 * b, 2 * c, scissor, backsHidden)) continue;
      drawn++;
      if (!crosses) whole++;
      polygon.clear();
      polygon.extend(3);
      for (let corner = 0, to = 0; corner < 3; corner++) {
        for (let k = 0; k < 4; k++) polygon.data[to++] = points[4 * triangles[at + corner] + k];
        polygon.data[to++] = corner & 1;
        polygon.data[to++] = corner >> 1;
      }
      polygon.endContour();
      this.draw(
        crosses ? clipPolygon3d(this.window, polygon, this.spare) : polygon,
        piece.body,
        at,
        turn,
        action,
        colour,
        plain,
      );
    }
    watch.current?.settled('culled', triangles.length / 3 - drawn);
    watch.current?.settled('accepted', whole);
  }

  face({ piece, triangle, corners: part, cuts }: SortedFace, action: number, colour: Rgba, plain: boolean): void {
    const { polygon } = this;
    const split = cuts.some((cut) => cut);
    const corners = split
      ? cornersOf(piece.body, triangle).map((corner) => transformPoint(piece.toWorld, corner))
      : [0, 1, 2].map((i) => unpack(part, i));
    polygon.clear();
    corners.forEach(([x, y, z], corner) => {
      const at = polygon.extend(1);
      transformInto(this.depth.worldToClip, x, y, z, 1, polygon.data, at);
      polygon.data[at + WEIGHT_B] = corner & 1;
      polygon.data[at + WEIGHT_C] = corner >> 1;
    });
    polygon.endContour();
    const depths = split
      ? cuts.flatMap((cut) => (cut ? [corners.map((corner) => -heightAbove(cut, corner))] : []))
      : NO_CUTS;
    this.draw(
      clipPolygon3d(this.window, polygon, this.spare),
      piece.body,
      3 * triangle,
      this.turnOf(piece),
      action,
      colour,
      plain,
      depths,
    );
  }

  private turnOf(piece: Piece): Matrix {
    return this.turns(piece, () => {
      const size = magnitude(columnOf(piece.toWorld, 0));
      return multiply(this.toEyeAxes, piece.toWorld).map((value) => value / size);
    });
  }

  /** `first` is the triangle's first corner. Each cut is how far behind some plane each corner lies. */
  private draw(
    { data, count }: Contours,
    body: Body,
    first: number,
    turn: Matrix,
    action: number,
    colour: Rgba,
    plain: boolean,
    cuts: readonly (readonly number[])[] = NO_CUTS,
  ): void {
    const { corners, depth } = this;
    corners.clear();
    corners.extend(count);
    const out = corners.data;
    for (let i = 0, from = 0, to = 0; i < count; i++, from += CLIPPED, to += CORNER_WORDS) {
      out[to] = data[from] / data[from + 3];
      out[to + 1] = data[from + 1] / data[from + 3];
      out[to + CORNER_DEPTH] = (depth.zero - data[from + 2] / data[from + 3]) * depth.factor;
      out[to + CORNER_INVERSE_W] = 1 / data[from + 3];
      out[to + CORNER_COLOUR] =
        plain || !body.colours ? colour : colourAt(body, first, data[from + WEIGHT_B], data[from + WEIGHT_C], colour);
    }
    if (action & LIGHT) {
      let area = 0;
      for (let i = 2; i < count; i++) area += turnAt(out, 0, (i - 1) * CORNER_WORDS, i * CORNER_WORDS);
      for (let i = 0; i < count; i++)
        putNormal(
          body,
          first,
          data[i * CLIPPED + WEIGHT_B],
          data[i * CLIPPED + WEIGHT_C],
          turn,
          area > 0 ? -1 : 1,
          out,
          i * CORNER_WORDS + CORNER_NORMAL,
        );
    }
    const onScreen = cuts === NO_CUTS ? cuts : cuts.map((cut) => cutOnScreen(cut, data, count));
    for (let i = 2; i < count; i++) this.rasterizer.triangle(action, out, 0, i - 1, i, onScreen);
  }
}

/** Divided by w, a cut is linear across the screen. */
function cutOnScreen([a, b, c]: readonly number[], clipped: Float64Array, count: number): number[] {
  return Array.from(
    { length: count },
    (_, i) =>
      (a + (b - a) * clipped[i * CLIPPED + WEIGHT_B] + (c - a) * clipped[i * CLIPPED + WEIGHT_C]) /
      clipped[i * CLIPPED + 3],
  );
}

/** Returns twice a triangle's signed area on the screen. With y down, it is negative if the triangle faces the eye. */
function turnAt(p: Float64Array, a: number, b: number, c: number): number {
  return (p[b] - p[a]) * (p[c + 1] - p[a + 1]) - (p[b + 1] - p[a + 1]) * (p[c] - p[a]);
}

/** Snapping to the kernel's subpixel grid may move a corner this far. */
const GRID_PX = 1 / 128;

function isCulled(
  p: Float64Array,
  a: number,
  b: number,
  c: number,
  scissor: ClipWindow,
  backsHidden: boolean,
): boolean {
  const turn = turnAt(p, a, b, c);
  if (turn === 0 || (backsHidden && turn > 0)) return true;
  const firstRow = Math.max(Math.ceil(Math.min(p[a + 1], p[b + 1], p[c + 1]) - 0.5 - GRID_PX), scissor.minY);
  if (firstRow > Math.min(Math.max(p[a + 1], p[b + 1], p[c + 1]) - 0.5 + GRID_PX, scissor.maxY)) return true;
  return Math.ceil(Math.min(p[a], p[b], p[c]) - 0.5 - GRID_PX) > Math.max(p[a], p[b], p[c]) - 0.5 + GRID_PX;
}

function putNormal(
  { normals, normalIds }: Body,
  first: number,
  second: number,
  third: number,
  m: Matrix,
  side: number,
  out: Float64Array,
  at: number,
): void {
  const a = 3 * normalIds[first];
  const b = 3 * normalIds[first + 1];
  const c = 3 * normalIds[first + 2];
  out[at] = out[at + 1] = out[at + 2] = 0;
  for (let k = 0; k < 3; k++) {
    const part =
      side * (normals[a + k] + second * (normals[b + k] - normals[a + k]) + third * (normals[c + k] - normals[a + k]));
    for (let row = 0; row < 3; row++) out[at + row] += m[4 * row + k] * part;
  }
}

/** Interpolates a mesh's vertex colours, and takes the alpha from `usual`. */
function colourAt(
  { colours = new Int32Array(), triangles }: Body,
  first: number,
  second: number,
  third: number,
  usual: Rgba,
): Rgba {
  const onFarSide = mix(colours[triangles[first + 1]], colours[triangles[first + 2]], third / (second + third || 1));
  return (mix(colours[triangles[first]], onFarSide, Math.min(second + third, 1)) & 0xffffff) | (usual & 0xff000000);
}
