/** Which of the supplied fonts stands in for the one that a drawing names. */

export const OUTLINE_FACES = ['regular', 'bold', 'italic', 'bold-italic'] as const;
export type OutlineFace = (typeof OUTLINE_FACES)[number];
export type Face = 'stroke' | OutlineFace;

/** Pen fonts are often named without their `.shx`. */
const PEN_FONT =
  /\.(shx|lff|cxf)$|^(|standard|txt|monotxt|simplex|complex|italic[ct]?|roman[sdct]|iso\w{0,3}|script[sc])$/i;

export function faceFor(font: string, bold = false, italic = false): Face {
  if (PEN_FONT.test(font.trim())) return 'stroke';
  const heavy = bold || /bold|black|(bd|bi|blk)\.ttf$/i.test(font);
  const slanted = italic || /italic|oblique|(arial|times|cour|verdana|calibri)n?b?i\.ttf$/i.test(font);
  if (heavy) return slanted ? 'bold-italic' : 'bold';
  return slanted ? 'italic' : 'regular';
}
