/** The small files that Casement keeps for its user: the settings, the font and block folders and the recent drawings. */

import { existsSync } from 'node:fs';
import { mkdir, readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import * as v from 'valibot';
import { decodeText } from '../../app/base/encoding';
import { writeAtomically } from '../atomic-file';
import { chosenFolders, FOLDERS_FILE } from '../fonts/folders';

const MOST_RECENT = 12;

export class Profile {
  /** Reads and writes run one at a time, so that the last write wins. */
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly folder: string) {}

  readPreferences(): Promise<string | undefined> {
    return this.inTurn(() => this.read('settings.json'));
  }

  writePreferences(text: string): Promise<void> {
    return this.inTurn(() => this.write('settings.json', text));
  }

  /** Gives the font folders as they are shown, after any change. */
  changeFontFolders(change?: (folders: string[]) => string[]): Promise<string[]> {
    return this.inTurn(async () => {
      if (change) await this.write(FOLDERS_FILE, JSON.stringify(change(chosenFolders(this.folder))));
      return chosenFolders(this.folder).map((folder) => shownFolder(join(folder, 'font')));
    });
  }

  libraryFolder(chosen?: string): Promise<string | undefined> {
    return this.inTurn(async () => {
      if (chosen) await this.write('library.txt', chosen);
      return this.read('library.txt');
    });
  }

  /** Lists the recent files that still exist, latest first. */
  recent(): Promise<string[]> {
    return this.inTurn(async () => (await this.readRecent()).filter((path) => existsSync(path)));
  }

  remember(path: string): Promise<void> {
    return this.inTurn(async () =>
      this.write(
        'recent.json',
        JSON.stringify([...new Set([path, ...(await this.readRecent())])].slice(0, MOST_RECENT)),
      ),
    );
  }

  /** Settles once everything asked for so far is on the disk. */
  flushed(): Promise<unknown> {
    return this.queue;
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => {});
    return result;
  }

  private readRecent(): Promise<string[]> {
    return this.read('recent.json')
      .then((text) => v.parse(v.array(v.string()), JSON.parse(text ?? '[]')))
      .catch(() => []);
  }

  private read(name: string): Promise<string | undefined> {
    return readFile(join(this.folder, name)).then(decodeText, () => undefined);
  }

  private async write(name: string, text: string): Promise<void> {
    await mkdir(this.folder, { recursive: true });
    await writeAtomically(join(this.folder, name), [Buffer.from(text)]);
  }
}

export function shownFolder(path: string): string {
  return path.startsWith(join(homedir(), '/')) ? `~${dirname(path).slice(homedir().length)}` : dirname(path);
}
