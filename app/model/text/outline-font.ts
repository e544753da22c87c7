import * as fontkit from 'fontkit/core';
import { TTFFont } from 'fontkit/formats/TTFFont';
import { type Curve, segment } from '../../geometry/curve';
import { clampedUniformKnots } from '../../geometry/nurbs';
import { ORIGIN, type Vec3 } from '../../geometry/vector';
import type { GlyphDrawing } from './stroke-font';

fontkit.registerFormat(TTFFont);

/** Arimo has no diameter sign, and its slashed O is the usual stand-in. */
const LOOKALIKES = new Map([
  ['⌀', 'Ø'],
  ['∅', 'Ø'],
]);

/** Reads a TrueType file, and gives a character's outline with a capital one unit high. */
export function openOutlineFont(bytes: Uint8Array): (character: string) => GlyphDrawing | undefined {
  const font = fontkit.create(bytes) as fontkit.Font;
  // Drafting programs size text by its capital A. The height that a font declares is not always that.
  const capital = font.glyphForCodePoint(65).bbox.maxY;
  return (character) => {
    const code = (LOOKALIKES.get(character) ?? character).codePointAt(0) as number;
    if (!font.hasGlyphForCodePoint(code)) return undefined;
    const glyph = font.glyphForCodePoint(code);
    const contours: Curve[][] = [];
    let pen = ORIGIN;
    for (const { command, args } of glyph.path.commands) {
      if (command === 'closePath') continue;
      const points = [pen];
      for (let i = 0; i < args.length; i += 2) points.push([args[i] / capital, args[i + 1] / capital, 0] as Vec3);
      const degree = points.length - 1;
      if (command === 'moveTo') contours.push([]);
      else if (degree === 1) contours.at(-1)?.push(segment(pen, points[1]));
      else contours.at(-1)?.push({ type: 'nurbs', degree, points, knots: clampedUniformKnots(degree + 1, degree) });
      pen = points[degree];
    }
    return { contours, advance: glyph.advanceWidth / capital };
  };
}
