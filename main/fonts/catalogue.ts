/** Finds the file of a font that a drawing names: beside the drawing, in the user's folders, or installed. */

import { readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { UserError } from '../../app/base/errors';
import { fullNameOfFile } from '../../app/model/text/font-names';
import type { FontFile, FontRequest } from '../../app/model/text/user-fonts';
import { causeOf } from '../file-errors';
import { chosenFolders, FONT_FILE, fontFilesBeside, fontFilesUnder, givenFolders, installedFolders } from './folders';
import { fontsIn, type NamedFont } from './font-names';

const LARGEST_FONT_BYTES = 2 ** 27;

interface Entry extends NamedFont {
  readonly path: string;
}

const keyOf = (name: string): string =>
  name
    .normalize('NFC')
    .toLowerCase()
    .replace(/[\s_-]/g, '');
const isShx = (path: string): boolean => /\.shx$/i.test(path);

function stampOf(path: string): string | undefined {
  try {
    const found = statSync(path);
    return found.isFile() ? `${found.size} ${found.mtimeMs}` : undefined;
  } catch {
    return undefined;
  }
}

function fileOf(path: string, index = 0): FontFile {
  function read(): Uint8Array {
    try {
      if (statSync(path).size > LARGEST_FONT_BYTES) throw new UserError('it is past the limit of 128 MB');
      return readFileSync(path);
    } catch (error) {
      throw causeOf(error, 'read');
    }
  }
  return { name: basename(path), index, read };
}

export class FontCatalogue {
  private readonly known = new Map<string, { readonly stamp: string; readonly entries: Entry[] }>();

  /** `profile` is the folder that holds the user's settings. */
  constructor(private readonly profile: string) {}

  find({ name, bold, italic }: FontRequest, drawing: string | undefined): FontFile | undefined {
    const stem = name.replace(FONT_FILE, '');
    const files = (stem === name ? ['.shx', '.ttf', '.ttc', '.otf'] : [name.slice(stem.length)]).map((end) =>
      keyOf(stem + end),
    );
    const family = keyOf(fullNameOfFile(stem));
    const isOfFamily = (key: string, { families }: Entry): boolean => families.some((each) => keyOf(each) === key);
    for (const paths of this.places(drawing)) {
      const [path] = files.flatMap((file) => paths.filter((each) => keyOf(basename(each)) === file && stampOf(each)));
      if (path && (isShx(path) || this.entriesOf(path).length === 0)) return fileOf(path);
      if (isShx(name)) continue;
      const [inFile] = path ? this.entriesOf(path) : [];
      if (inFile && !bold && !italic && stem !== name) return fileOf(path);
      const entries = paths.flatMap((each) => this.entriesOf(each));
      const ofFamily = entries.find((entry) => isOfFamily(family, entry));
      const named = entries.find(({ fullNames }) => fullNames.some((each) => keyOf(each) === family));
      const exact = stem !== name && inFile ? inFile : ofFamily ? undefined : (named ?? inFile);
      const found = exact ?? ofFamily;
      if (!found) continue;
      const misfit = (entry: Entry): number =>
        2 * Number(entry.bold !== (bold || exact?.bold === true)) +
        Number(entry.italic !== (italic || exact?.italic === true));
      const best = entries
        .filter((entry) => isOfFamily(keyOf(found.families[0] ?? ''), entry))
        .reduce((best, entry) => (misfit(entry) < misfit(best) ? entry : best), found);
      return fileOf(best.path, best.index);
    }
    return undefined;
  }

  /** The families and the SHX files that a text style may name. */
  names(drawing: string | undefined): string[] {
    const names = [...this.places(drawing)]
      .flat()
      .flatMap((path) =>
        isShx(path)
          ? basename(path).toLowerCase()
          : this.entriesOf(path).flatMap(({ families }) => families.slice(0, 1)),
      );
    return [...new Set(names)].filter((name) => !name.startsWith('.')).sort((a, b) => a.localeCompare(b));
  }

  private *places(drawing: string | undefined): Generator<string[]> {
    if (drawing) yield fontFilesBeside(drawing);
    for (const folder of [...givenFolders(), ...chosenFolders(this.profile)]) yield fontFilesUnder(folder);
    yield installedFolders().flatMap(fontFilesUnder);
  }

  private entriesOf(path: string): Entry[] {
    const stamp = isShx(path) ? undefined : stampOf(path);
    if (!stamp) return [];
    if (this.known.get(path)?.stamp !== stamp)
      this.known.set(path, { stamp, entries: fontsIn(path).map((font) => ({ ...font, path })) });
    return this.known.get(path)?.entries ?? [];
  }
}
