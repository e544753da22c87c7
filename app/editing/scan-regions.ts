/** Finds the room round a point in the pixels of a scanned plan. Its outline runs along the inner edge of the ink. */

import { memoize } from '../base/memoize';
import { inConicAxes } from '../geometry/along';
import { pointIn } from '../geometry/plane';
import { fittedPolygon } from '../geometry/polygon-fit';
import type { Vec2, Vec3 } from '../geometry/vector';
import { magnitude, subtract } from '../geometry/vector';
import type { Image } from '../model/entities/image';
import { THICKEST_WALL_MM, WIDEST_DOOR_MM, withDoorsShut } from '../raster/door-swings';
import type { FloodFill, Mask } from '../raster/flood-fill';
import {
  distancesTo,
  floodFill,
  leakFrom,
  outlineOf,
  paperIn,
  withoutSmallMarks,
  withRecesses,
} from '../raster/flood-fill';
import type { Bitmap, Texture } from '../raster/texture';

/** A larger scan is searched at half its size, or less. */
const MOST_PIXELS = 12e6;
const FIT_TOLERANCE_PX = 2;

/** Letters and specks smaller than this, and than a twentieth of the scan, are no side of an opening. */
const LETTER_MM = 400;

const papers = memoize<Bitmap, { pxPerMm?: number; paper?: Mask }>();

function paperOf(bitmap: Bitmap, pxPerMm: number): Mask {
  const last = papers(bitmap, () => ({}));
  if (!last.paper || last.pxPerMm !== pxPerMm) {
    last.paper = withDoorsShut(paperIn(bitmap), pxPerMm);
    last.pxPerMm = pxPerMm;
  }
  return last.paper;
}

interface Found {
  readonly fill: FloodFill;
  readonly corners?: readonly Vec3[];
}

export class Scan {
  private readonly paper: Mask;
  /** The pixels that a square as wide as the gap can stand on. It cannot pass a narrower opening. */
  private readonly open: Mask;
  private readonly reachPx: number;
  private readonly pxPerMm: number;
  private readonly found: { readonly pixels: Mask; readonly result: Found }[] = [];

  constructor(
    private readonly image: Image,
    texture: Texture,
    gap: number,
    unitMm: number,
  ) {
    const bitmap = texture.find(({ width, height }) => width * height <= MOST_PIXELS) as Bitmap;
    this.pxPerMm = bitmap.width / magnitude(image.x) / unitMm;
    const paper = paperOf(bitmap, this.pxPerMm);
    this.reachPx = Math.round((gap * bitmap.width) / magnitude(image.x) / 2);
    this.paper = this.reachPx > 0 ? withoutSmallMarks(paper, 2 * this.reachPx) : paper;
    this.open =
      this.reachPx > 0
        ? { ...paper, data: Uint8Array.from(distancesTo(this.paper, 0), (room) => Number(room > this.reachPx)) }
        : paper;
  }

  /** Gives nothing for a point on ink, or too near it. A fill that leaks has no corners. */
  at(point: Vec3): Found | undefined {
    const { open, reachPx } = this;
    const [x, y] = this.pixelOf(point);
    const known = this.found.find(({ pixels }) => pixels.data[y * open.width + x]);
    const seed = known ? undefined : this.seedNear(x, y);
    if (!seed) return known?.result;
    const fill = floodFill(open, ...seed);
    const pixels =
      reachPx > 0 && !fill.reachesEdge
        ? withRecesses(
            { ...open, data: Uint8Array.from(distancesTo(fill.filled, 1), (away) => Number(away <= reachPx)) },
            this.paper,
          )
        : fill.filled;
    const polygon = fill.reachesEdge ? [] : fittedPolygon(outlineOf(pixels), FIT_TOLERANCE_PX).reverse();
    const result = { fill, ...(polygon.length > 2 && { corners: polygon.map(([u, v]) => this.pointOf(u, v)) }) };
    this.found.splice(0, this.found.length - 7);
    this.found.push({ pixels, result });
    return result;
  }

  /** The opening by which the fill from a point gets out. */
  leakAt(point: Vec3): { at: Vec3; width: number } | undefined {
    const seed = this.seedNear(...this.pixelOf(point));
    const { paper, pxPerMm } = this;
    const doorway = { width: WIDEST_DOOR_MM * pxPerMm, depth: THICKEST_WALL_MM * pxPerMm };
    const leak =
      seed && leakFrom(withoutSmallMarks(paper, Math.min(LETTER_MM * pxPerMm, paper.width / 20)), ...seed, doorway);
    return (
      leak && {
        at: this.pointOf(leak.x + 0.5, leak.y + 0.5),
        width: (leak.widthPx * magnitude(this.image.x)) / this.paper.width,
      }
    );
  }

  /** A point near a wall has no room for the square, so the search moves out from it, across paper only. */
  private seedNear(x: number, y: number): [number, number] | undefined {
    const { width, height, data } = this.open;
    for (const [dx, dy] of [0, 1, -1].flatMap((i) => [0, 1, -1].map((k) => [i, k]))) {
      for (let step = 0; step <= this.reachPx; step++) {
        const [u, v] = [x + dx * step, y + dy * step];
        if (u < 0 || v < 0 || u >= width || v >= height || !this.paper.data[v * width + u]) break;
        if (data[v * width + u]) return [u, v];
      }
    }
    return undefined;
  }

  private pixelOf(point: Vec3): [number, number] {
    const [u, v] = sharesIn(this.image, point);
    const { width, height } = this.paper;
    return [Math.min(Math.floor(u * width), width - 1), Math.min(Math.floor((1 - v) * height), height - 1)];
  }

  private pointOf(x: number, y: number): Vec3 {
    return pointIn(this.image, x / this.paper.width, 1 - y / this.paper.height);
  }
}

/** A point's place in an image, as shares of its two sides. */
export function sharesIn({ origin, x, y }: Image, point: Vec3): Vec2 {
  return inConicAxes({ type: 'conic', centre: origin, u: x, v: y, start: 0, sweep: 1 }, subtract(point, origin));
}
