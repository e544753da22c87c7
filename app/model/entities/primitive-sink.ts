import type { Curve } from '../../geometry/curve';
import type { Loop } from '../../geometry/loops';
import type { Matrix } from '../../geometry/matrix';
import type { Plane } from '../../geometry/plane';
import type { Vec2, Vec3 } from '../../geometry/vector';
import type { Appearance } from '../records/appearance';
import type { PatternLine } from '../records/patterns';
import type { Body } from '../solid/body';
import type { PlacedGlyph } from '../text/fonts';

export interface Repeats {
  readonly columns: number;
  readonly rows: number;
  readonly columnStep: Vec3;
  readonly rowStep: Vec3;
}

/** A mask is filled with the background colour. So is a text's backing, but only in a monochrome plot. */
export type FillKind = 'even-odd' | 'non-zero' | 'mask' | 'backing';

/** A block's clip boundary, in the block's coordinates. */
export interface BlockClip {
  readonly points: readonly Vec2[];
  /** If this is set, the outside of the polygon shows instead of the inside. */
  readonly inverted?: boolean;
  readonly frame?: boolean;
}

/** The one interface to which an entity describes itself, in exact curves and its own space. */
export interface PrimitiveSink {
  /** Changes from the entity's own appearance for what follows. A part with an `owner` inherits as if in its block. */
  setAppearance(appearance: Appearance, owner?: Appearance): void;
  /** What follows is notation in a plane. Seen edge on it would pass for an edge, so then it is not drawn. */
  facing(normal: Vec3): void;
  /** A chain of curves, drawn with the lineweight and linetype. With `restartDashes` each curve has its own dashes. */
  stroke(curves: readonly Curve[], closed: boolean, restartDashes?: boolean): void;
  /** A stroke whose width is in drawing units. `outline` is the area it covers, by the non-zero rule. */
  ribbon(curves: readonly Curve[], closed: boolean, width: number, outline: readonly Loop[]): void;
  endless(origin: Vec3, direction: Vec3, bothWays: boolean): void;
  /** A point's symbol, which keeps its size on screen. */
  marker(at: Vec3, style: number): void;
  fill(loops: readonly Loop[], rule: FillKind): void;
  /** Hatch lines, given in `plane`, inside the loops by the even-odd rule. */
  pattern(loops: readonly Loop[], plane: Plane, lines: readonly PatternLine[]): void;
  /** Glyphs along the plane's x axis. A capital is one unit high. */
  glyphs(plane: Plane, glyphs: readonly PlacedGlyph[]): void;
  /** A picture from the drawing's table, with its lower left corner at the plane's origin and its sides along the axes. */
  image(name: string, plane: Plane, clip?: readonly Vec2[]): void;
  /** Draws a body's faces and edges. */
  body(body: Body): void;
  /** A block, whose base point `placement` takes as the origin. */
  instance(block: string, placement: Matrix, repeats?: Repeats, clip?: BlockClip): void;
}
