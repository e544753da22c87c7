/**
 * The invisible text of a PDF. Its font has one blank glyph, and gives each character a code that maps back to Unicode,
 * so any script can be searched without its font being embedded.
 */

import * as fontkit from 'fontkit/core';
import { TTFFont } from 'fontkit/formats/TTFFont';
import { CAPITAL_EMS, short, type VectorPrimitive } from '../../plot/vector/primitives';

fontkit.registerFormat(TTFFont);

const RESOURCE = 'Search';
const NAME = 'SEARCH+Blank';
const INVISIBLE = '3 Tr';
const [EM, USUAL_WIDTH] = [1000, 600];
const MOST_IN_A_RANGE = 100;

const hex = (code: number): string => code.toString(16).padStart(4, '0');

function unicodeMap(characters: readonly string[]): string {
  const pairs = characters.map(
    (character, i) =>
      `<${hex(i + 1)}> <${character
        .split('')
        .map((unit) => hex(unit.charCodeAt(0)))
        .join('')}>`,
  );
  const lines = [
    '/CIDInit /ProcSet findresource begin 12 dict begin begincmap',
    '/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def',
    '/CMapName /Adobe-Identity-UCS def /CMapType 2 def',
    '1 begincodespacerange <0000> <ffff> endcodespacerange',
  ];
  for (let i = 0; i < pairs.length; i += MOST_IN_A_RANGE) {
    const range = pairs.slice(i, i + MOST_IN_A_RANGE);
    lines.push(`${range.length} beginbfchar`, ...range, 'endbfchar');
  }
  return [...lines, 'endcmap CMapName currentdict /CMap defineresource pop end end'].join('\n');
}

export class SearchableText {
  private readonly font: fontkit.Font;
  private readonly codes = new Map<string, { readonly code: number; readonly width: number }>();
  private dictionary: PDFKit.PDFKitReference | undefined;

  /** `font` gives the blank glyph, and the proportions of the letters that it has. */
  constructor(
    private readonly pdf: PDFKit.PDFDocument,
    font: Uint8Array,
  ) {
    this.font = fontkit.create(font) as fontkit.Font;
  }

  add({ text, map: [a, b, c, d, x, y], width }: VectorPrimitive & { type: 'text' }): void {
    const letters = [...text].map((character) => this.letterOf(character));
    const stretch = (width * EM) / letters.reduce((sum, letter) => sum + letter.width, 0);
    const matrix = [a * stretch, b * stretch, c / CAPITAL_EMS, d / CAPITAL_EMS, x, y].map((part) => short(part, 4));
    this.dictionary ??= this.pdf.ref({});
    this.pdf.page.fonts[RESOURCE] = this.dictionary;
    const codes = letters.map(({ code }) => hex(code)).join('');
    this.pdf.addContent(`BT ${INVISIBLE} /${RESOURCE} 1 Tf ${matrix.join(' ')} Tm <${codes}> Tj ET`);
  }

  /** Writes the font, once all the text has been added. */
  finish(): void {
    if (!this.dictionary) return;
    const written = (data: object, content?: Uint8Array): PDFKit.PDFKitReference => {
      const reference = this.pdf.ref(data);
      reference.end(content);
      return reference;
    };
    const subset = this.font.createSubset();
    const blank = Number(subset.includeGlyph(this.font.glyphForCodePoint(32)));
    const file = subset.encode();
    const descriptor = written({
      Type: 'FontDescriptor',
      FontName: NAME,
      Flags: 4,
      FontBBox: [0, -200, EM, 900],
      ItalicAngle: 0,
      Ascent: 900,
      Descent: -200,
      CapHeight: CAPITAL_EMS * EM,
      StemV: 0,
      FontFile2: written({ Length1: file.length }, file),
    });
    const descendant = written({
      Type: 'Font',
      Subtype: 'CIDFontType2',
      BaseFont: NAME,
      // PDFKit writes a plain string as a name, and a String object as a string.
      CIDSystemInfo: { Registry: Object('Adobe'), Ordering: Object('Identity'), Supplement: 0 },
      FontDescriptor: descriptor,
      W: [1, [...this.codes.values()].map(({ width }) => width)],
      CIDToGIDMap: written(
        {},
        Uint8Array.from({ length: 2 * this.codes.size + 2 }, (_, i) => (i % 2) * blank),
      ),
    });
    Object.assign(this.dictionary.data, {
      Type: 'Font',
      Subtype: 'Type0',
      BaseFont: NAME,
      Encoding: 'Identity-H',
      DescendantFonts: [descendant],
      ToUnicode: written({}, new TextEncoder().encode(unicodeMap([...this.codes.keys()]))),
    });
    this.dictionary.end(undefined);
  }

  private letterOf(character: string): { readonly code: number; readonly width: number } {
    const known = this.codes.get(character);
    if (known) return known;
    const { font } = this;
    const point = character.codePointAt(0) as number;
    const own = font.hasGlyphForCodePoint(point) ? font.glyphForCodePoint(point).advanceWidth : 0;
    const letter = { code: this.codes.size + 1, width: Math.round((own * EM) / font.unitsPerEm) || USUAL_WIDTH };
    this.codes.set(character, letter);
    return letter;
  }
}
