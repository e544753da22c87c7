/** What a vector page is made of, in its pixels with y down. It is already clipped, and nothing in it is hidden. */

import type { ClipWindow } from '../../clip/window';
import type { Vec3 } from '../../geometry/vector';
import type { Size } from '../../model/camera/camera';
import type { Cap, Join } from '../../raster/plotter';
import type { Rgba } from '../../raster/rgba';

export interface VectorPen {
  readonly colour: Rgba;
  readonly widthPx: number;
  readonly cap: Cap;
  readonly join: Join;
}

export type VectorPrimitive =
  | { readonly type: 'stroke'; readonly pen: VectorPen; readonly lines: (readonly Vec3[])[] }
  /** A `sealed` fill is a face, which is outlined finely in its own colour so that no crack shows beside the next. */
  | {
      readonly type: 'fill';
      readonly colour: Rgba;
      readonly loops: readonly (readonly Vec3[])[];
      readonly evenOdd: boolean;
      readonly sealed: boolean;
    }
  | { readonly type: 'image'; readonly png: Uint8Array; readonly box: ClipWindow }
  /**
   * Invisible text lies over its letters' shapes, for searching and copying. It runs from left to right. `map` takes the cap height as 1, with y
   * up.
   */
  | { readonly type: 'text'; readonly text: string; readonly map: readonly number[]; readonly width: number };

export interface VectorPage extends Size {
  readonly dpi: number;
  readonly background: Rgba;
  readonly primitives: readonly VectorPrimitive[];
}

export const SEAL_MM = 0.12;
/** This is the cap height, in ems, of the font that carries the invisible text. */
export const CAPITAL_EMS = 0.688;

export const isRing = (line: readonly Vec3[]): boolean =>
  line.length > 3 && Math.hypot(line[0][0] - line[line.length - 1][0], line[0][1] - line[line.length - 1][1]) < 1e-3;

/** Rounds a coordinate to a tenth of a pixel, or to more decimal places. */
export const short = (value: number, places = 1): number => Math.round(value * 10 ** places) / 10 ** places;
