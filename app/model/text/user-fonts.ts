/** The fonts that the user has, opened as a drawing asks for them. One that is damaged is reported, and left out. */

import { messageOf, UserError } from '../../base/errors';
import { bareFontName } from './font-names';
import type { GlyphSource } from './glyph-drawing';
import { openOutlineFont } from './outline-font';
import { isShx, readShx, type ShxFile } from './shx/file';
import { shxFont } from './shx/font';
import { type ShapeStrokes, strokesOfShape } from './shx/program';

export interface FontRequest {
  /** A family, or a file's name with or without its extension. */
  readonly name: string;
  readonly bold: boolean;
  readonly italic: boolean;
}

export interface FontFile {
  readonly name: string;
  /** The font's place in a collection. */
  readonly index: number;
  /** This throws if the file cannot be read. */
  read(): Uint8Array;
}

export type FontFinder = (request: FontRequest) => FontFile | undefined;

export class UserFonts {
  /** Why each file could not be used, by its name. */
  readonly damaged = new Map<string, string>();
  private readonly sources = new Map<string, GlyphSource | undefined>();
  private readonly shapeFiles = new Map<string, ShxFile | undefined>();

  constructor(private readonly find: FontFinder) {}

  font(font: string, bold = false, italic = false): GlyphSource | undefined {
    const name = bareFontName(font);
    const key = `${name.toLowerCase()}|${bold}|${italic}`;
    if (!this.sources.has(key)) {
      const file = name ? this.find({ name, bold, italic }) : undefined;
      this.sources.set(key, file && this.open(file, italic));
    }
    return this.sources.get(key);
  }

  shapeFile(font: string): ShxFile | undefined {
    const name = `${bareFontName(font).replace(/\.sh[xp]$/i, '')}.shx`.toLowerCase();
    if (!this.shapeFiles.has(name)) {
      const file = this.find({ name, bold: false, italic: false });
      this.shapeFiles.set(name, file && this.guarded(file.name, () => readShx(file.read())));
    }
    return this.shapeFiles.get(name);
  }

  /** A shape of a file, by its name or its number. */
  shape(font: string, shape: string | number): ShapeStrokes | undefined {
    const file = this.shapeFile(font);
    const number = typeof shape === 'number' ? shape : file?.numbers.get(shape.toUpperCase());
    if (number === undefined || !file?.programs.has(number)) return undefined;
    return this.guarded(bareFontName(font), () => strokesOfShape(file, number));
  }

  /** A font is read a glyph at a time, so damage may show only at one of them. */
  private open({ name, index, read }: FontFile, italic: boolean): GlyphSource | undefined {
    const source = this.guarded(name, () => {
      const bytes = read();
      return isShx(bytes) || /\.shx$/i.test(name) ? shxFont(readShx(bytes)) : openOutlineFont(bytes, { index, italic });
    });
    return (
      source && {
        glyph: (character) => this.guarded(name, () => source.glyph(character)),
        shape:
          source.shape &&
          ((word, rightToLeft) =>
            this.guarded(name, () => {
              const shaped = source.shape?.(word, rightToLeft);
              for (const glyph of shaped?.glyphs ?? []) glyph.draw();
              return shaped;
            })),
      }
    );
  }

  private guarded<T>(name: string, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!this.damaged.has(name))
        this.damaged.set(
          name,
          error instanceof UserError ? messageOf(error) : 'it is not a valid TrueType or OpenType font',
        );
      return undefined;
    }
  }
}
