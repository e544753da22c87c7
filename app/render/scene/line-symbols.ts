/** The text and shapes in a linetype, as polylines. Text is always in the pen font. */

import { memoize } from '../../base/memoize';
import { cosSin } from '../../geometry/angle';
import { pointAt } from '../../geometry/curve';
import type { Vec2 } from '../../geometry/vector';
import type { Linetype, LinetypeSymbol } from '../../model/records/tables';
import { findNamed, type LINETYPE_SHAPES } from '../../model/records/tables';
import { missingGlyph, strokeGlyph } from '../../model/text/stroke-font';
import type { DisplayList } from './display-list';
import { allChunks } from './display-list';

export interface SymbolLines {
  /** The symbol stands at the end of the dash with this index. */
  readonly after: number;
  /** The coordinates run along the line and to its left, in drawing units. */
  readonly lines: readonly (readonly Vec2[])[];
  readonly reach: number;
}

/** The compiler gives a symbol the strokes of a shape from a user's file. */
type DrawnSymbol = LinetypeSymbol & { readonly strokes?: readonly (readonly Vec2[])[] };

export const NO_SYMBOLS: readonly SymbolLines[] = [];
/** A larger symbol is not drawn, since culling has to allow for every symbol's reach. */
export const LARGEST_SYMBOL_PX = 2000;

const arc = (x: number, y: number, fromDegrees: number, steps: number): Vec2[] =>
  Array.from({ length: steps + 1 }, (_, i) => {
    const [cos, sin] = cosSin(fromDegrees - 15 * i);
    return [x + cos, y + sin];
  });

// biome-ignore format: a shape a line
const SHAPES: Readonly<Record<(typeof LINETYPE_SHAPES)[number], readonly Vec2[]>> = {
  track1: [[0, -1], [0, 1]],
  zig: [[0, 0], [1, 1], [2, 0]],
  box: [[0, -1], [2, -1], [2, 1], [0, 1], [0, -1]],
  circ1: arc(1, 0, 180, 24),
  bat: [[0, 0], ...arc(1, 2, 180, 12), [2, 0]],
};

/** A line of text in the pen font, with a capital one unit high. */
export function lettersOf(text: string): Vec2[][] {
  let x = 0;
  return [...text].flatMap((character) => {
    const { contours, advance } = strokeGlyph(character) ?? missingGlyph();
    x += advance;
    return contours
      .filter((contour) => contour.length > 0)
      .map((contour) =>
        [pointAt(contour[0], 0), ...contour.map((curve) => pointAt(curve, 1))].map(
          ([u, w]): Vec2 => [x - advance + u, w],
        ),
      );
  });
}

export function symbolLinesOf({ symbols }: Linetype, scale: number): readonly SymbolLines[] {
  return (
    symbols?.map(({ after, text = '', shape, strokes, size, offset, rotationDegrees }: DrawnSymbol) => {
      const [cos, sin] = cosSin(rotationDegrees);
      const lines = (strokes ?? (shape ? [SHAPES[shape]] : lettersOf(text))).map((line) =>
        line.map(
          ([x, y]): Vec2 => [
            scale * (offset[0] + size * (x * cos - y * sin)),
            scale * (offset[1] + size * (x * sin + y * cos)),
          ],
        ),
      );
      return {
        after,
        lines,
        reach: lines.flat().reduce((most, point) => Math.max(most, Math.hypot(...point)), scale * size),
      };
    }) ?? NO_SYMBOLS
  );
}

const reaches = memoize<DisplayList, number>();

/** How far from its line any symbol of a drawing may reach. */
export function symbolReachIn(list: DisplayList): number {
  return reaches(list, () => {
    const { linetypes, layers, linetypeScale } = list.tables;
    if (!linetypes.some(({ symbols }) => symbols)) return 0;
    const appearances = allChunks(list).flatMap(({ appearances }) => appearances);
    const used = new Set([...layers, ...appearances].map(({ linetype }) => findNamed(linetypes, linetype ?? '')));
    const scale =
      linetypeScale * appearances.reduce((most, appearance) => Math.max(most, appearance.linetypeScale ?? 1), 1);
    return Math.max(
      0,
      ...[...used].flatMap((linetype) => (linetype ? symbolLinesOf(linetype, scale) : [])).map(({ reach }) => reach),
    );
  });
}
