/** Grips, snap markers and the other small signs on the overlay. They keep their size at any zoom. */

import { outcode2d, padWindow } from '../../app/clip/window';
import { cosSin } from '../../app/geometry/angle';
import { Contours } from '../../app/geometry/contours';
import type { Plane } from '../../app/geometry/plane';
import { normalOf } from '../../app/geometry/plane';
import type { Vec2, Vec3 } from '../../app/geometry/vector';
import { addScaled } from '../../app/geometry/vector';
import type { Snap } from '../../app/interaction/snap/kinds';
import type { View } from '../../app/model/camera/camera';
import { pixelsPerUnit, project } from '../../app/model/camera/camera';
import type { Plotter } from '../../app/raster/plotter';
import { CAP_SQUARE, DISJOINT, JOIN_MITRE } from '../../app/raster/protocol';
import type { Rgba } from '../../app/raster/rgba';
import { faded } from '../../app/raster/rgba';
import { windowOf } from '../../app/render/frame/frame';
import { palette } from '../state/theme';
import { AXIS_COLOURS } from './space-lines';

type Outline = readonly Vec2[];

const SQUARE: Outline = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
  [-1, -1],
];
const RING: Outline = Array.from({ length: 25 }, (_, i) => cosSin(15 * i));
const CROSS: Outline[] = [
  [
    [-1, -1],
    [1, 1],
  ],
  [
    [-1, 1],
    [1, -1],
  ],
];
const PLUS: Outline[] = [
  [
    [-1, 0],
    [1, 0],
  ],
  [
    [0, -1],
    [0, 1],
  ],
];

// biome-ignore format: a stroke a line
const WARNING: Outline[] = [
  [[0, 0.3], [1.15, 2.3], [-1.15, 2.3], [0, 0.3]],
  [[0, 1], [0, 1.55]],
  [[0, 1.9], [0, 1.95]],
];

/** These are the snap markers that drafters know from other programs, with y down. */
const MARKERS: Readonly<Record<Snap['kind'], readonly Outline[]>> = {
  end: [SQUARE],
  middle: [
    [
      [-1.1, 0.9],
      [0, -1.1],
      [1.1, 0.9],
      [-1.1, 0.9],
    ],
  ],
  centre: [RING],
  quadrant: [
    [
      [-1.2, 0],
      [0, -1.2],
      [1.2, 0],
      [0, 1.2],
      [-1.2, 0],
    ],
  ],
  intersection: CROSS,
  node: [RING, ...CROSS],
  perpendicular: [
    [
      [-1, -1],
      [-1, 1],
      [1, 1],
    ],
    [
      [-1, 0],
      [0, 0],
      [0, 1],
    ],
  ],
  tangent: [
    RING,
    [
      [-1.1, -1],
      [1.1, -1],
    ],
  ],
  nearest: [
    [
      [-1, -1],
      [1, -1],
      [-1, 1],
      [1, 1],
      [-1, -1],
    ],
  ],
  // biome-ignore format: a stroke
  insertion: [[[-1, -1], [0.3, -1], [0.3, -0.3], [1, -0.3], [1, 1], [-0.3, 1], [-0.3, 0.3], [-1, 0.3], [-1, -1]]],
  centroid: [RING, ...PLUS],
  apparent: [SQUARE, ...CROSS],
  // biome-ignore format: two strokes
  parallel: [[[-1, 0.6], [0.3, -1]], [[-0.3, 1], [1, -0.6]]],
  extension: PLUS,
  vanishing: [RING, ...PLUS],
  guide: [],
  grid: PLUS,
};

export class OverlaySymbols {
  constructor(
    private readonly plotter: Plotter,
    private readonly view: View,
  ) {}

  snap({ kind, at }: Snap): void {
    this.stroke(MARKERS[kind], at, 6, palette().crossing, 1.8);
  }

  tracked(at: Vec3): void {
    this.stroke(PLUS, at, 4, palette().crossing, 1.2);
  }

  flag(at: Vec3): void {
    this.stroke([RING], at, 11, palette().fault, 2);
  }

  /** A warning triangle that hangs below a point, where it leaves a dimension's figure clear. */
  warning(at: Vec3): void {
    this.stroke(WARNING, at, 8, palette().fault, 1.8);
  }

  grip(at: Vec3, hot: boolean): void {
    for (const [sizePx, colour] of [
      [hot ? 6 : 5, palette().background],
      [hot ? 5 : 4, hot ? palette().fault : palette().selection],
    ]) {
      const square = this.placed(SQUARE, at, sizePx);
      this.plotter.setPen(colour, 1);
      if (square) this.plotter.fill(square, DISJOINT);
    }
  }

  /** The grip of a section, with an arrow towards the side that is cut away. */
  slider(at: Vec3, normal: Vec3): void {
    const [x, y] = this.seenAlong(at, normal);
    const head: Outline = [
      [0.7 * x + 0.17 * y, 0.7 * y - 0.17 * x],
      [x, y],
      [0.7 * x - 0.17 * y, 0.7 * y + 0.17 * x],
    ];
    this.stroke(
      [
        [
          [0, 0],
          [x, y],
        ],
        head,
      ],
      at,
      34,
      palette().selection,
      2,
    );
    this.grip(at, false);
  }

  vanishingPoint(at: Vec3, colour: Rgba): void {
    this.stroke([RING, ...PLUS], at, 6, colour, 1.5);
  }

  axes(plane: Plane): void {
    [plane.x, plane.y, normalOf(plane)].forEach((axis, k) => {
      this.stroke([[[0, 0], this.seenAlong(plane.origin, axis)]], plane.origin, 32, AXIS_COLOURS[k], 2);
    });
  }

  /** A unit vector at a point as it is seen, foreshortened. */
  private seenAlong(at: Vec3, axis: Vec3): Vec2 {
    const [from, to] = [0, 1 / pixelsPerUnit(this.view)].map(
      (step) => project(this.view, addScaled(at, axis, step)) ?? [0, 0],
    );
    const length = Math.max(Math.hypot(to[0] - from[0], to[1] - from[1]), 1);
    return [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
  }

  /** Draws the rectangle between two pixels, which may be far outside the view. */
  rectangle(corners: readonly Vec2[], colour: Rgba): void {
    const { plotter, view } = this;
    const width = Math.round(devicePixelRatio);
    const crisp = (value: number, limit: number): number =>
      Math.round(Math.max(-9, Math.min(value, limit + 9))) + width / 2;
    const outline = new Contours(2);
    for (const corner of [0, 1, 3, 2])
      outline.push(crisp(corners[corner & 1][0], view.widthPx), crisp(corners[corner >> 1][1], view.heightPx));
    outline.endContour();
    plotter.setPen(faded(colour, 0.14), 1);
    plotter.fill(outline, DISJOINT);
    plotter.setPen(colour, width, CAP_SQUARE, JOIN_MITRE);
    plotter.polyline(outline, true);
  }

  private stroke(outlines: readonly Outline[], at: Vec3, sizePx: number, colour: Rgba, widthPx: number): void {
    this.plotter.setPen(colour, widthPx * devicePixelRatio);
    for (const outline of outlines) {
      const points = this.placed(outline, at, sizePx);
      if (points) this.plotter.polyline(points, false);
    }
  }

  private placed(outline: Outline, at: Vec3, sizePx: number): Contours | undefined {
    const pixel = project(this.view, at);
    const size = Math.round(sizePx * devicePixelRatio);
    if (!pixel || outcode2d(padWindow(windowOf(this.view), size), ...pixel)) return undefined;
    const points = new Contours(2);
    for (const [x, y] of outline) points.push(Math.round(pixel[0]) + x * size, Math.round(pixel[1]) + y * size);
    points.endContour();
    return points;
  }
}
