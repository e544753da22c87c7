/** TrueType and OpenType fonts, read and shaped by fontkit. */

import * as fontkit from 'fontkit/core';
import { TrueTypeCollection } from 'fontkit/formats/TrueTypeCollection';
import { TTFFont } from 'fontkit/formats/TTFFont';
import { ArabicShaper } from 'fontkit/shapers/ArabicShaper';
import { HebrewShaper } from 'fontkit/shapers/HebrewShaper';
import { IndicShaper } from 'fontkit/shapers/IndicShaper';
import { ThaiShaper } from 'fontkit/shapers/ThaiShaper';
import { UserError } from '../../base/errors';
import { type Curve, segment } from '../../geometry/curve';
import { clampedUniformKnots } from '../../geometry/nurbs';
import { ORIGIN, type Vec2 } from '../../geometry/vector';
import { type GlyphDrawing, type GlyphSource, slanted } from './glyph-drawing';

fontkit.registerFormat(TTFFont);
fontkit.registerFormat(TrueTypeCollection);
for (const shaper of [ArabicShaper, HebrewShaper, IndicShaper, ThaiShaper]) fontkit.registerShaper(shaper);

/** Many fonts have no diameter sign, and the slashed O is the usual stand-in. */
const LOOKALIKES = new Map([
  ['⌀', 'Ø'],
  ['∅', 'Ø'],
]);
/** A font of symbols keeps its characters from here on. */
export const SYMBOL_AREA = 0xf000;
const USUAL_CAPITAL_EMS = 0.7;

export interface OutlineOptions {
  /** The font's place in a collection. */
  readonly index?: number;
  /** An upright font is slanted. */
  readonly italic?: boolean;
  /** Widths are those of a font whose capitals are this many ems high. */
  readonly capitalEms?: number;
}

function open(bytes: Uint8Array, index: number): fontkit.Font {
  const file = fontkit.create(bytes);
  const font = 'fonts' in file ? file.fonts[index] : file;
  const { tables } = (font as unknown as { directory: { tables: Record<string, { offset: number; length: number }> } })
    .directory;
  if (Object.values(tables).some(({ offset, length }) => offset + length > bytes.length))
    throw new UserError('it is cut short');
  return font;
}

function contoursOf(glyph: fontkit.Glyph, [across, up]: Vec2, rise: number): Curve[][] {
  const contours: Curve[][] = [];
  let pen = ORIGIN;
  for (const { command, args } of glyph.path.commands) {
    const start = contours.at(-1)?.[0];
    if (command === 'closePath') {
      const first = start?.type === 'segment' ? start.from : start?.type === 'nurbs' ? start.points[0] : pen;
      if (first[0] !== pen[0] || first[1] !== pen[1]) contours.at(-1)?.push(segment(pen, first));
      continue;
    }
    const points = [pen];
    for (let i = 0; i < args.length; i += 2) points.push([args[i] / across, (args[i + 1] + rise) / up, 0]);
    const degree = points.length - 1;
    if (command === 'moveTo') contours.push([]);
    else if (degree === 1) contours.at(-1)?.push(segment(pen, points[1]));
    else contours.at(-1)?.push({ type: 'nurbs', degree, points, knots: clampedUniformKnots(degree + 1, degree) });
    pen = points[degree];
  }
  return contours.filter((curves) => curves.length > 0);
}

export function openOutlineFont(
  bytes: Uint8Array,
  { index = 0, italic, capitalEms }: OutlineOptions = {},
): GlyphSource {
  const font = open(bytes, index);
  const has = (code: number): boolean => font.hasGlyphForCodePoint(code);
  // Drafting programs size text by its capital A. The height that a font declares is not always that.
  const heights = [has(65) ? font.glyphForCodePoint(65).bbox.maxY : 0, font['OS/2']?.capHeight];
  const up = heights.find((height) => height > 0) ?? USUAL_CAPITAL_EMS * font.unitsPerEm;
  const across = capitalEms ? capitalEms * font.unitsPerEm : up;
  if (!(up > 0)) throw new UserError('its letters have no height');
  const isUpright = !font.italicAngle && !font['OS/2']?.fsSelection.italic;

  function draw(glyph: fontkit.Glyph, rise = 0): GlyphDrawing {
    const contours = contoursOf(glyph, [across, up], rise);
    const drawing = { contours, advance: glyph.advanceWidth / across, filled: true };
    return italic && isUpright ? slanted(drawing) : drawing;
  }
  return {
    glyph(character) {
      const own = character.codePointAt(0) as number;
      const code = [own, LOOKALIKES.get(character)?.codePointAt(0), own < 256 && !has(65) && SYMBOL_AREA + own].find(
        (each) => each && has(each),
      );
      return code ? draw(font.glyphForCodePoint(code)) : undefined;
    },
    shape(word, rightToLeft) {
      if (![...word.replace(/\p{Cf}/gu, '')].every((letter) => has(letter.codePointAt(0) as number))) return undefined;
      const { glyphs, positions } = font.layout(word, [], null, null, rightToLeft ? 'rtl' : 'ltr');
      let x = 0;
      const placed = positions.map(({ xAdvance, xOffset, yOffset }, i) => {
        x += xAdvance;
        return {
          key: `${glyphs[i].id} ${yOffset}`,
          x: (x - xAdvance + xOffset) / across,
          draw: () => draw(glyphs[i], yOffset),
        };
      });
      return { glyphs: placed, advance: x / across };
    },
  };
}
