import type { Contours } from '../geometry/contours';
import type { Matrix } from '../geometry/matrix';
import type { Vec3 } from '../geometry/vector';
import type { ScaledGlyph } from './glyph-atlas';
import type {
  CAP_BUTT,
  CAP_ROUND,
  CAP_SQUARE,
  DISJOINT,
  EVEN_ODD,
  JOIN_BEVEL,
  JOIN_MITRE,
  JOIN_ROUND,
  NON_ZERO,
} from './protocol';
import type { Rgba } from './rgba';
import type { Patch } from './texture';

export type FillRule = typeof EVEN_ODD | typeof NON_ZERO | typeof DISJOINT;
export type Cap = typeof CAP_ROUND | typeof CAP_BUTT | typeof CAP_SQUARE;
export type Join = typeof JOIN_ROUND | typeof JOIN_MITRE | typeof JOIN_BEVEL;

export interface Letter {
  readonly character: string;
  readonly x: number;
  readonly advance: number;
}

export interface Shortcuts {
  /** This is true if the picture is antialiased. Otherwise `ring` and `glyphBitmap` must not be called. */
  readonly smooth: boolean;
  dot(point: Float64Array): void;
  /** Strokes a circle. `point` holds the centre's x and y, and then the radius. */
  ring(point: Float64Array): void;
  glyphBitmap(scaled: ScaledGlyph, point: Float64Array): void;
}

/** Takes clipped geometry in pixels. The rasterizer is one plotter, and picking is another. */
export interface Plotter {
  /** Caps and joins are round unless given. */
  setPen(colour: Rgba, widthPx: number, cap?: Cap, join?: Join): void;
  /** Strokes the segment from the x and y at the start of `points` to those at `endAt`. */
  line(points: Float64Array, endAt: number): void;
  /** Strokes all the vertices as one line. */
  polyline(points: Contours, closed: boolean): void;
  fill(shape: Contours, rule: FillRule): void;
  /**
   * A plotter of pixels offers these fast paths. Each takes the x and y at the start of `point`, and scissors at the
   * picture's edge.
   */
  readonly shortcuts?: Shortcuts;
  /**
   * Draws an image with the pen's opacity. A plotter that only measures omits this, and sees just the image's frame.
   */
  image?(patch: Patch): void;
  /**
   * Masks what `draw` plots to a polygon. Nothing that it plots may lie further than `reachPx` from the polygon's box.
   */
  within?(polygon: readonly Vec3[], draw: () => void, reachPx?: number): void;
  /** Receives the characters of a run of glyphs, for searchable text. `toClip` takes a capital's height as 1. */
  lettering?(toClip: Matrix, letters: readonly Letter[]): void;
}

/** This plotter discards everything. It is for a trace in which another painter takes the ops. */
export const NO_PLOTTER: Plotter = { setPen() {}, line() {}, polyline() {}, fill() {} };
