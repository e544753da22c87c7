/** The folders that fonts are looked for in, and the font files that they hold. */

import { type Dirent, readdirSync, readFileSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import * as v from 'valibot';
import { decodeText } from '../../app/base/encoding';
import { UserError } from '../../app/base/errors';

export const FONT_FILE = /\.(shx|tt[fc]|otf)$/i;
/** This file of the profile lists the folders that were chosen in the settings. */
export const FOLDERS_FILE = 'font-folders.json';
/** These limits keep a search short if a folder such as the home is named. */
const [DEEPEST, MOST_FOLDERS] = [4, 2000];

const listIn = (text: string): string[] => text.split(delimiter).filter(Boolean);

export function installedFolders(): string[] {
  const { CASEMENT_SYSTEM_FONTS, WINDIR = 'C:\\Windows', LOCALAPPDATA, XDG_DATA_HOME } = process.env;
  if (CASEMENT_SYSTEM_FONTS !== undefined) return listIn(CASEMENT_SYSTEM_FONTS);
  const home = homedir();
  if (process.platform === 'win32')
    return [
      join(LOCALAPPDATA ?? join(home, 'AppData', 'Local'), 'Microsoft', 'Windows', 'Fonts'),
      join(WINDIR, 'Fonts'),
    ];
  if (process.platform === 'darwin') return [join(home, 'Library/Fonts'), '/Library/Fonts', '/System/Library/Fonts'];
  const own = join(XDG_DATA_HOME || join(home, '.local/share'), 'fonts');
  return [own, join(home, '.fonts'), '/usr/local/share/fonts', '/usr/share/fonts'];
}

/** Adds a folder of `--font-dir` to the environment, which is how it reaches the editor too. */
export function addFontFolder(folder: string): void {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new UserError(`${folder}: there is no such folder`);
  process.env.CASEMENT_FONT_DIRS = [...givenFolders(), resolve(folder)].join(delimiter);
}

export const givenFolders = (): string[] => listIn(process.env.CASEMENT_FONT_DIRS ?? '');

/** The folder in which Electron keeps the profile, for the command line, which runs without Electron. */
export function usualProfile(): string {
  const { APPDATA, XDG_CONFIG_HOME } = process.env;
  if (process.platform === 'win32') return join(APPDATA ?? join(homedir(), 'AppData', 'Roaming'), 'Casement');
  if (process.platform === 'darwin') return join(homedir(), 'Library/Application Support/Casement');
  return join(XDG_CONFIG_HOME || join(homedir(), '.config'), 'Casement');
}

export function chosenFolders(profile: string): string[] {
  try {
    return v.parse(v.array(v.string()), JSON.parse(decodeText(readFileSync(join(profile, FOLDERS_FILE)))));
  } catch {
    return [];
  }
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return [];
  }
}

/** The fonts in a folder and below it, the nearest first. */
export function fontFilesUnder(top: string): string[] {
  const [folders, files] = [[{ folder: top, depth: 0 }], [] as string[]];
  for (const { folder, depth } of folders)
    for (const entry of entriesOf(folder)) {
      const path = join(folder, entry.name);
      if (FONT_FILE.test(entry.name)) files.push(path);
      else if ((entry.isDirectory() || entry.isSymbolicLink()) && depth < DEEPEST && folders.length < MOST_FOLDERS)
        folders.push({ folder: path, depth: depth + 1 });
    }
  return files;
}

/** The fonts in a drawing's folder, and in `fonts` there. Links are not followed, since they came with the drawing. */
export function fontFilesBeside(drawing: string): string[] {
  const top = dirname(drawing);
  const inner = entriesOf(top).filter((entry) => entry.isDirectory() && /^fonts$/i.test(entry.name));
  return [top, ...inner.map(({ name }) => join(top, name))].flatMap((folder) =>
    entriesOf(folder).flatMap((entry) =>
      entry.isFile() && FONT_FILE.test(entry.name) ? join(folder, entry.name) : [],
    ),
  );
}
